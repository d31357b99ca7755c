package library

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"runtime"
	"slices"
	"strconv"
	"sync"

	"github.com/goplus/ixgo"
)

var errNotFound = errors.New("no such package")

// A Source is a type-checked package that is interpreted with the cell.
type Source struct {
	Types *types.Package
	Files []*ast.File
	Info  *types.Info
	// Serial tells the versions of an edited package apart.
	Serial int

	uses map[ast.Decl][]types.Object // the package-level names in each declaration
}

var (
	sources map[*types.Package]*Source
	generic map[string]*Source // the standard library's, by path
	serial  int
)

// shared holds the files of every Source, and ixgo's generic functions.
var (
	sharedOnce sync.Once
	shared     *ixgo.Context
)

func sharedContext() *ixgo.Context {
	sharedOnce.Do(func() {
		shared = ixgo.NewContext(0)
		sources, generic = map[*types.Package]*Source{}, map[string]*Source{}
	})
	return shared
}

// NewFileSet returns a file set for a cell, whose positions lie beyond those of
// any Source.
func NewFileSet() *token.FileSet {
	fset := token.NewFileSet()
	fset.AddFile("", 1<<29, 0)
	return fset
}

// SourceOf returns the source of pkg, or nil if it is compiled or a cell's.
func SourceOf(pkg *types.Package) *Source { return sources[pkg] }

// standardSource loads a standard package that is generic throughout.
func standardSource(table *ixgo.Package) (*Source, error) {
	if s := generic[table.Path]; s != nil {
		return s, nil
	}
	ctx := sharedContext()
	text := table.Source
	if table.Path == "iter" {
		text = iterSource
	}
	file, err := parser.ParseFile(ctx.FileSet, table.Path+".go", text, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	s, err := newSource(table.Path, []*ast.File{file}, builtIn)
	if err == nil {
		generic[table.Path] = s
	}
	return s, err
}

// genericPart returns the generic members of a compiled package, or nil.
func genericPart(path string) *Source {
	ctx := sharedContext()
	s, ok := generic[path]
	if patch := ctx.SourcePackage(path + "@patch"); !ok && patch != nil {
		generic[path] = nil // ends the recursion, since the generic part imports the package
		s, _ = newSource(path+"@patch", patch.Files, builtIn)
		generic[path] = s
	}
	return s
}

func newSource(path string, files []*ast.File, load func(string) (*types.Package, error)) (*Source, error) {
	pkg := types.NewPackage(path, files[0].Name.Name)
	info, errs := Check(sharedContext().FileSet, pkg, files, load)
	if len(errs) > 0 {
		return nil, errs[0]
	}
	serial++
	s := &Source{Types: pkg, Files: files, Info: info, Serial: serial, uses: map[ast.Decl][]types.Object{}}
	for _, file := range files {
		for _, decl := range file.Decls {
			ast.Inspect(decl, func(n ast.Node) bool {
				if id, ok := n.(*ast.Ident); ok && isPackageLevel(info.Uses[id]) {
					s.uses[decl] = append(s.uses[decl], info.Uses[id])
				}
				return true
			})
		}
	}
	sources[pkg] = s
	return s, nil
}

func isPackageLevel(obj types.Object) bool {
	return obj != nil && obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope()
}

type importer func(string) (*types.Package, error)

func (f importer) Import(path string) (*types.Package, error) { return f(path) }

// Check type-checks files into pkg and returns every error.
func Check(fset *token.FileSet, pkg *types.Package, files []*ast.File, load func(path string) (*types.Package, error)) (*types.Info, []types.Error) {
	for _, file := range files {
		loadMentioned(file, load)
	}
	indexSequences()
	var errs []types.Error
	config := &types.Config{
		Importer: importer(load),
		Sizes:    types.SizesFor("gc", runtime.GOARCH),
		Error:    func(err error) { errs = append(errs, err.(types.Error)) },

		DisableUnusedImportCheck: true,
	}
	info := &types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Implicits:  map[ast.Node]types.Object{},
		Scopes:     map[ast.Node]*types.Scope{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
		Instances:  map[*ast.Ident]types.Instance{},
	}
	_ = types.NewChecker(config, fset, pkg, info).Files(files) // its error is the first of errs
	return info, errs
}

// loadMentioned loads the members that file selects from its imports, so that the checker finds them.
func loadMentioned(file *ast.File, load func(string) (*types.Package, error)) {
	imported := map[string]*types.Package{}
	for _, spec := range file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		pkg, err := load(path)
		switch {
		case err != nil: // the checker reports it
		case spec.Name == nil:
			imported[pkg.Name()] = pkg
		case spec.Name.Name == ".":
			for _, name := range Members(pkg) {
				Member(pkg, name)
			}
		default:
			imported[spec.Name.Name] = pkg
		}
	}
	ast.Inspect(file, func(n ast.Node) bool {
		if sel, ok := n.(*ast.SelectorExpr); ok {
			if x, ok := sel.X.(*ast.Ident); ok && imported[x.Name] != nil {
				Member(imported[x.Name], sel.Sel.Name)
			}
		}
		return true
	})
}

// Needed returns every package that the checked package main depends on: the
// compiled ones, and the sources without the functions that it cannot reach.
// The files of those sources join fset.
func Needed(fset *token.FileSet, main *types.Package, info *types.Info) (compiled []*types.Package, trimmed []Source) {
	var (
		found    []*Source
		seen     = map[*types.Package]bool{main: true, nil: true}
		optional = map[types.Object]ast.Decl{} // functions not reached so far
		reached  = map[ast.Decl]bool{}
		include  func(*types.Package)
		use      func(types.Object)
	)
	reach := func(s *Source, decl ast.Decl) {
		reached[decl] = true
		for _, obj := range s.uses[decl] {
			use(obj)
		}
	}
	use = func(obj types.Object) {
		include(obj.Pkg())
		if named, ok := obj.Type().(*types.Named); ok && sources[named.Obj().Pkg()] != nil {
			include(named.Obj().Pkg())
		}
		if decl, ok := optional[obj]; ok {
			delete(optional, obj)
			reach(sources[obj.Pkg()], decl)
		}
	}
	include = func(pkg *types.Package) {
		if seen[pkg] {
			return
		}
		seen[pkg] = true
		s := sources[pkg]
		if s == nil {
			compiled = append(compiled, pkg)
			return
		}
		found = append(found, s)
		var always []ast.Decl
		for _, file := range s.Files {
			for _, decl := range file.Decls {
				if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.Name != "init" {
					optional[s.Info.Defs[f.Name]] = decl
				} else {
					always = append(always, decl)
				}
			}
		}
		for _, imported := range pkg.Imports() {
			include(imported)
		}
		for _, decl := range always {
			reach(s, decl)
		}
	}
	for _, imported := range main.Imports() {
		include(imported)
	}
	for _, obj := range info.Uses {
		if isPackageLevel(obj) {
			use(obj)
		}
	}
	for _, s := range found {
		part := *s
		part.Files = nil
		for _, file := range s.Files {
			cut := *file
			cut.Decls = slices.DeleteFunc(slices.Clone(file.Decls), func(d ast.Decl) bool { return !reached[d] })
			part.Files = append(part.Files, &cut)
			fset.AddExistingFiles(shared.FileSet.File(file.Pos()))
		}
		trimmed = append(trimmed, part)
	}
	return compiled, trimmed
}
