// Package godoc extracts from Go source what Shift-Tab shows.
package godoc

import (
	"cmp"
	"go/ast"
	"go/printer"
	"go/token"
	"slices"
	"strings"
)

// Extract returns each exported declaration, followed by its doc comment, under
// a key of the form "Func", "Type.Method" or "Type.Field". The key "" holds the
// package comment.
func Extract(fset *token.FileSet, files []*ast.File) map[string]string {
	x := extractor{fset, map[string]string{}}
	for _, file := range files {
		if file.Doc != nil {
			x.add("", "package "+file.Name.Name, file.Doc)
		}
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				x.function(decl)
			case *ast.GenDecl:
				for _, spec := range decl.Specs {
					x.spec(decl, spec)
				}
			}
		}
	}
	return x.docs
}

// Receiver returns the name of the type that has the method f, or "".
func Receiver(f *ast.FuncDecl) string {
	if f.Recv == nil || len(f.Recv.List) == 0 {
		return ""
	}
	for n := range ast.Preorder(f.Recv.List[0].Type) {
		if id, ok := n.(*ast.Ident); ok {
			return id.Name
		}
	}
	return ""
}

type extractor struct {
	fset *token.FileSet
	docs map[string]string
}

func (x extractor) add(key, declaration string, doc *ast.CommentGroup) {
	x.docs[key] = strings.TrimSpace(declaration + "\n\n" + doc.Text())
}

func (x extractor) print(n ast.Node) string {
	var b strings.Builder
	config := printer.Config{Mode: printer.UseSpaces, Tabwidth: 4}
	_ = config.Fprint(&b, x.fset, n) // cannot fail: a Builder never does, and n came from the parser
	return b.String()
}

func (x extractor) function(f *ast.FuncDecl) {
	key, receiver := f.Name.Name, Receiver(f)
	if !f.Name.IsExported() || receiver != "" && !token.IsExported(receiver) {
		return
	}
	if receiver != "" {
		key = receiver + "." + key
	}
	x.add(key, x.print(&ast.FuncDecl{Recv: f.Recv, Name: f.Name, Type: f.Type}), f.Doc)
}

func (x extractor) spec(decl *ast.GenDecl, spec ast.Spec) {
	switch spec := spec.(type) {
	case *ast.ValueSpec:
		text := decl.Tok.String() + " " + x.print(&ast.ValueSpec{Names: spec.Names, Type: spec.Type, Values: spec.Values})
		for _, name := range spec.Names {
			if name.IsExported() {
				x.add(name.Name, text, cmp.Or(spec.Doc, spec.Comment, decl.Doc))
			}
		}
	case *ast.TypeSpec:
		if !spec.Name.IsExported() {
			return
		}
		shown := *spec
		shown.Doc, shown.Comment = nil, nil
		switch t := spec.Type.(type) {
		case *ast.StructType:
			fields := x.members(spec.Name.Name, "field ", t.Fields)
			shown.Type = &ast.StructType{Fields: fields, Incomplete: len(fields.List) < len(t.Fields.List)}
		case *ast.InterfaceType:
			methods := x.members(spec.Name.Name, "method ", t.Methods)
			shown.Type = &ast.InterfaceType{Methods: methods, Incomplete: len(methods.List) < len(t.Methods.List)}
		}
		x.add(spec.Name.Name, "type "+x.print(&shown), cmp.Or(spec.Doc, decl.Doc))
	}
}

// members documents the exported members of a type, and returns them.
func (x extractor) members(owner, kind string, list *ast.FieldList) *ast.FieldList {
	exported := *list
	exported.List = slices.DeleteFunc(slices.Clone(list.List), func(f *ast.Field) bool {
		return len(f.Names) > 0 && !slices.ContainsFunc(f.Names, (*ast.Ident).IsExported)
	})
	for _, f := range exported.List {
		for _, name := range f.Names {
			t := " " + x.print(f.Type)
			if kind == "method " {
				t = strings.TrimPrefix(t, " func")
			}
			x.add(owner+"."+name.Name, kind+name.Name+t, cmp.Or(f.Doc, f.Comment))
		}
	}
	return &exported
}
