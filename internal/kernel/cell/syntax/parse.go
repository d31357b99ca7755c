package syntax

//lint:file-ignore SA1019 The parser's resolution of names is enough to find what a cell may need from earlier ones, and needs no type checking.

import (
	"bytes"
	"cmp"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/godoc"
)

// Parse parses a cell.
//
// A var declaration is at package level, with Go's order of initialisation,
// in a whole program and where no statement stands among the declarations.
// Elsewhere it is a statement, and may use the variable that it replaces.
func Parse(src *Source) (*Cell, *Error) {
	text := []byte(src.Text)
	if bytes.HasPrefix(text, []byte("\uFEFF")) {
		blank(text, Span{0, 3})
	}
	chunks, err := split(text)
	if err != nil {
		return nil, err
	}
	c := &Cell{Source: src}
	packageVarsEnd := len(text)
	if err := c.readArguments(chunks); err != nil {
		return nil, err
	}
	if c.HasMainLine {
		packageVarsEnd = c.MainLine
	}
	onlyDeclarations := true
	for _, k := range chunks {
		c.HasPackage = c.HasPackage || k.kind == token.PACKAGE
		c.HasMain = c.HasMain || k.name == "main"
		onlyDeclarations = onlyDeclarations && (k.kind != token.ILLEGAL || k.Start >= packageVarsEnd)
	}
	if !onlyDeclarations {
		packageVarsEnd = 0
	}
	parsed, err := parse(*c, text, chunks, packageVarsEnd)
	if err == nil && !c.HasPackage && !c.HasMain && slices.ContainsFunc(parsed.Decls, mustBeStatement) {
		return parse(*c, text, chunks, 0)
	}
	return parsed, err
}

// mustBeStatement reports whether d is a var declaration that Go allows only
// inside a function: it uses the variable that it replaces, or declares init or main.
func mustBeStatement(d *Decl) bool {
	return d.Kind == token.VAR && slices.ContainsFunc(d.Names, func(id Ident) bool {
		return id.Name == "init" || id.Name == "main" || slices.ContainsFunc(d.Refs, func(r Ref) bool { return r.Name == id.Name })
	})
}

// A part is the cell with all but one kind of chunk blanked out, parsed as a file.
type part struct {
	*ast.File
	base int // the position of the cell's first byte
}

func (p part) offset(pos token.Pos) int { return int(pos) - p.base }
func (p part) span(n ast.Node) Span     { return Span{p.offset(n.Pos()), p.offset(n.End())} }
func (p part) ident(id *ast.Ident) Ident {
	return Ident{id.Name, p.offset(id.Pos())}
}

func parse(c Cell, text []byte, chunks []chunk, packageVarsEnd int) (*Cell, *Error) {
	const imports, declarations, statements, none = 0, 1, 2, 3
	partOf := func(k chunk) int {
		switch {
		case k.kind == token.PACKAGE:
			return none
		case k.kind == token.IMPORT:
			return imports
		case k.kind == token.ILLEGAL, k.kind == token.VAR && k.Start >= packageVarsEnd:
			return statements
		}
		return declarations
	}
	var parts [3]part
	var first *Error
	for i := range parts {
		kept, previous := slices.Clone(text), 0
		for _, k := range chunks {
			if partOf(k) != i {
				blank(kept, Span{previous, k.End}) // with the comments above it
			}
			previous = k.End
		}
		head, tail := "package p\n", ""
		if i == statements {
			head, tail = "package p\nfunc _(){\n", "\n}"
		}
		var err error
		parts[i].base = 1 + len(head)
		parts[i].File, err = parser.ParseFile(token.NewFileSet(), "", head+string(kept)+tail, parser.ParseComments)
		if list, ok := errors.AsType[scanner.ErrorList](err); ok {
			e := slices.MinFunc(list, func(a, b *scanner.Error) int { return a.Pos.Offset - b.Pos.Offset })
			if offset := e.Pos.Offset - len(head); first == nil || offset < first.Offset {
				first = &Error{offset, e.Msg}
			}
		}
	}
	if first != nil {
		return nil, explain(first, c.Text, chunks)
	}
	for _, p := range parts {
		if err := refuseDirectives(p); err != nil {
			return nil, err
		}
	}
	for _, spec := range parts[imports].Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		im := Import{Path: path, Offset: parts[imports].offset(spec.Path.Pos())}
		if spec.Name != nil {
			im.Name = spec.Name.Name
		}
		c.Imports = append(c.Imports, im)
	}
	for _, decl := range parts[declarations].Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Body == nil {
			return nil, &Error{parts[declarations].offset(f.Name.Pos()), "missing function body"}
		}
		c.addDecl(parts[declarations], decl)
	}
	c.addStatements(parts[statements])
	return &c, nil
}

// explain rewords two of the parser's errors: the one for "x, y" as a statement, and
// one at the end of the cell, which would mention a brace that the user did not write.
func explain(err *Error, text string, chunks []chunk) *Error {
	if err.Message == "expected 1 expression" && slices.ContainsFunc(chunks, func(k chunk) bool { return k.Start == err.Offset }) {
		return &Error{err.Offset, "a list of values is not a statement; to see several, write display.Show(a, b)"}
	}
	end := len(strings.TrimRight(text, " \t\r\n"))
	if err.Offset < end {
		return err
	}
	if closers, _ := Unclosed(text); len(closers) > 0 {
		return &Error{end, "the cell ends before the closing " + closers[0].String()}
	}
	expected, _, _ := strings.Cut(err.Message, ", found")
	return &Error{end, expected + " at the end of the cell"}
}

func refuseDirectives(p part) *Error {
	for _, group := range p.Comments {
		for _, comment := range group.List {
			if word, _, _ := strings.Cut(comment.Text, " "); word == "//go:embed" || word == "//go:linkname" {
				return &Error{p.offset(comment.Pos()), "cells do not support " + word}
			}
		}
	}
	return nil
}

// refs returns the names in n that are not bound inside a function.
func (p part) refs(n ast.Node, body int) (refs []Ref) {
	add := func(id *ast.Ident, member string) {
		if id.Name != "_" && (id.Obj == nil || id.Obj == p.Scope.Lookup(id.Name) && id.Obj.Pos() != id.Pos()) {
			refs = append(refs, Ref{Ident: p.ident(id), Member: member, InBody: p.offset(id.Pos()) >= body})
		}
	}
	var name *ast.Ident
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			name = n.Name
		case *ast.SelectorExpr:
			if id, ok := n.X.(*ast.Ident); ok {
				add(id, n.Sel.Name)
			} else {
				ast.Inspect(n.X, visit)
			}
			return false
		case *ast.Ident:
			if n != name {
				add(n, "")
			}
		}
		return true
	}
	ast.Inspect(n, visit)
	return refs
}

func (c *Cell) addDecl(p part, decl ast.Decl) {
	add := func(n ast.Node, kind token.Token, prefix string, doc *ast.CommentGroup, names ...*ast.Ident) *Decl {
		d := &Decl{Source: c.Source, Span: p.span(n), Kind: kind, Prefix: prefix, Doc: doc.Text()}
		d.Body = d.End
		if f, ok := n.(*ast.FuncDecl); ok && f.Body != nil {
			d.Body = p.offset(f.Body.Pos())
		}
		d.Refs = p.refs(n, d.Body)
		for _, id := range names {
			d.Names = append(d.Names, p.ident(id))
		}
		c.Decls = append(c.Decls, d)
		return d
	}
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		add(decl, token.FUNC, "", decl.Doc, decl.Name).Receiver = godoc.Receiver(decl)
	case *ast.GenDecl:
		var constants []*ast.Ident
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				d := add(spec, token.TYPE, "type ", cmp.Or(spec.Doc, decl.Doc), spec.Name)
				if id, ok := spec.Type.(*ast.Ident); ok && spec.Assign.IsValid() {
					d.AliasOf = id.Name
				}
			case *ast.ValueSpec:
				if decl.Tok == token.VAR {
					add(spec, token.VAR, "var ", cmp.Or(spec.Doc, decl.Doc), spec.Names...)
				} else {
					constants = append(constants, spec.Names...)
				}
			}
		}
		if len(constants) > 0 { // a group stays one declaration, because of iota
			add(decl, token.CONST, "", decl.Doc, constants...)
		}
	}
}

func (c *Cell) addStatements(p part) {
	body := p.Decls[0].(*ast.FuncDecl).Body
	c.Refs = p.refs(body, len(c.Text)+1)
	add := func(n ast.Node, names ...*ast.Ident) *Statement {
		s := &Statement{Span: p.span(n)}
		s.End = min(s.End, len(c.Text)) // a label at the very end spans the added closing brace
		for _, id := range names {
			if id.Name != "_" {
				s.Defines = append(s.Defines, p.ident(id))
			}
		}
		s.Silent = strings.HasPrefix(strings.TrimLeft(c.Text[s.End:], " \t"), ";")
		c.Statements = append(c.Statements, s)
		return s
	}
	for _, stmt := range body.List {
		if inner := unlabelled(stmt); inner != stmt && defines(inner) { // the labels become a statement of their own
			add(stmt).End = p.offset(inner.Pos())
			stmt = inner
		}
		switch stmt := stmt.(type) {
		case *ast.EmptyStmt:
		case *ast.ExprStmt:
			add(stmt).IsExpr = true
		case *ast.AssignStmt:
			var names []*ast.Ident
			for _, left := range stmt.Lhs {
				if id, ok := left.(*ast.Ident); ok && stmt.Tok == token.DEFINE {
					names = append(names, id)
				}
			}
			add(stmt, names...).Operator = Span{p.offset(stmt.TokPos), p.offset(stmt.TokPos) + 2}
		case *ast.DeclStmt:
			for _, spec := range stmt.Decl.(*ast.GenDecl).Specs {
				if spec, ok := spec.(*ast.ValueSpec); ok {
					s := add(spec, spec.Names...)
					s.Prefix, s.Operator = "var ", Span{p.offset(spec.Names[len(spec.Names)-1].End()), s.End}
					if len(spec.Values) > 0 {
						s.Operator.End = p.offset(spec.Values[0].Pos())
					}
				}
			}
		default:
			add(stmt)
		}
	}
	c.attachComments(p)
}

func unlabelled(stmt ast.Stmt) ast.Stmt {
	if labelled, ok := stmt.(*ast.LabeledStmt); ok {
		return unlabelled(labelled.Stmt)
	}
	return stmt
}

// defines reports whether stmt is a := or a var declaration.
func defines(stmt ast.Stmt) bool {
	switch stmt := stmt.(type) {
	case *ast.AssignStmt:
		return stmt.Tok == token.DEFINE
	case *ast.DeclStmt:
		return stmt.Decl.(*ast.GenDecl).Tok == token.VAR
	}
	return false
}

func (c *Cell) attachComments(p part) {
	next := 0
	for _, group := range p.Comments {
		for _, comment := range group.List {
			at := p.offset(comment.Pos())
			for next < len(c.Statements) && c.Statements[next].Start < at {
				next++
			}
			switch {
			case next > 0 && at < c.Statements[next-1].End:
			case next > 0 && !strings.Contains(c.Text[c.Statements[next-1].End:at], "\n"):
				c.Statements[next-1].Beside += " " + comment.Text
			case next < len(c.Statements):
				c.Statements[next].Above += comment.Text + "\n"
			}
		}
	}
}
