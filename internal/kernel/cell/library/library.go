// Package library gives the type checker the packages that cells can use:
// compiled ones, described by reflection; the generic parts of the standard
// library, from source; and packages beside the notebook.
//
// Everything is loaded on demand, down to the single name, so that a cell pays
// only for what it mentions. All sessions share the result, and must hold Lock
// while they use this package or the types that it returned.
package library

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"path"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/goplus/ixgo"
)

// Lock guards the shared packages.
var Lock sync.Mutex

// An Extra is a compiled package from outside the standard library.
type Extra struct {
	Path, Name string
	Symbols    func() map[string]any
	Docs       func() map[string]string
	Restricted func() map[string]any
}

var (
	extras   []Extra
	packages map[string]*types.Package // by path, also those seen only in another's signatures
)

// Register adds a compiled package.
func Register(p Extra) {
	extras = append(extras, p)
	ixgo.RegisterPackageLazy(p.Path, func() *ixgo.Package { return tableOf(p.Path, p.Name, p.Symbols()) })
}

func extra(path string) (Extra, bool) {
	i := slices.IndexFunc(extras, func(p Extra) bool { return p.Path == path })
	if i < 0 {
		return Extra{}, false
	}
	return extras[i], true
}

// tableOf sorts symbols by kind.
func tableOf(path, name string, symbols map[string]any) *ixgo.Package {
	t := &ixgo.Package{
		Path: path, Name: name,
		Interfaces:    map[string]reflect.Type{},
		NamedTypes:    map[string]reflect.Type{},
		Vars:          map[string]reflect.Value{},
		Funcs:         map[string]reflect.Value{},
		TypedConsts:   map[string]ixgo.TypedConst{},
		UntypedConsts: map[string]ixgo.UntypedConst{},
	}
	for name, symbol := range symbols {
		switch symbol := symbol.(type) {
		case reflect.Type:
			t.NamedTypes[name] = symbol
		case constant.Value:
			t.UntypedConsts[name] = ixgo.UntypedConst{Typ: "untyped " + strings.ToLower(symbol.Kind().String()), Value: symbol}
		default:
			switch v := reflect.ValueOf(symbol); v.Kind() {
			case reflect.Func:
				t.Funcs[name] = v
			case reflect.Pointer:
				t.Vars[name] = v
			default:
				if value := constantOf(v); value != nil {
					t.TypedConsts[name] = ixgo.TypedConst{Typ: v.Type(), Value: value}
				} else {
					panic(fmt.Sprintf("symbol %s.%s is a %T; give a variable by its address", path, name, symbol))
				}
			}
		}
	}
	return t
}

func constantOf(v reflect.Value) constant.Value {
	switch {
	case v.CanInt():
		return constant.MakeInt64(v.Int())
	case v.CanUint():
		return constant.MakeUint64(v.Uint())
	case v.CanFloat():
		return constant.MakeFloat64(v.Float())
	case v.Kind() == reflect.String:
		return constant.MakeString(v.String())
	case v.Kind() == reflect.Bool:
		return constant.MakeBool(v.Bool())
	}
	return nil
}

// Registered lists the packages that are built in and not standard.
func Registered() (paths []string) {
	for _, p := range extras {
		paths = append(paths, p.Path)
	}
	return paths
}

// Paths lists the packages that are built in, the registered ones first.
func Paths() []string { return append(Registered(), strings.Fields(standard)...) }

// Name returns the name of a package in Paths.
func Name(importPath string) string {
	if p, ok := extra(importPath); ok {
		return p.Name
	}
	return path.Base(strings.TrimSuffix(importPath, "/v2"))
}

// Guess returns the package that name.member means without an import. Of those
// with that name and that member it is the first, or the last if last is set.
// If none has the member, it is the first with the name.
func Guess(name, member string, last bool) (path string, ok bool) {
	for _, p := range Paths() {
		if Name(p) != name {
			continue
		}
		pkg, err := builtIn(p)
		found := err == nil && Member(pkg, member) != nil
		if found && !last {
			return p, true
		} else if found || !ok {
			path, ok = p, true
		}
	}
	return path, ok
}

// builtIn returns a package in Paths. Its scope fills as Member is called.
func builtIn(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	registerLog()
	table, ok := ixgo.LookupPackage(path)
	switch {
	case !ok:
		return nil, errNotFound
	case table.Source != "" || path == "iter":
		source, err := standardSource(table)
		if err != nil {
			return nil, err
		}
		return source.Types, nil
	}
	return compiledPackage(path, table.Name), nil
}

func compiledPackage(path, name string) *types.Package {
	pkg := packages[path]
	if pkg == nil {
		if packages == nil {
			packages = map[string]*types.Package{}
		}
		pkg = types.NewPackage(path, name)
		pkg.MarkComplete()
		packages[path] = pkg
	}
	return pkg
}

// Compiled returns the symbols of a compiled package.
func Compiled(pkg *types.Package) (*ixgo.Package, bool) {
	if packages[pkg.Path()] != pkg {
		return nil, false
	}
	return ixgo.LookupPackage(pkg.Path())
}

// Member returns an exported member of a package, or nil.
func Member(pkg *types.Package, name string) types.Object {
	if !token.IsExported(name) {
		return nil
	}
	if obj := pkg.Scope().Lookup(name); obj != nil {
		return obj
	}
	table, ok := Compiled(pkg)
	if !ok {
		return nil
	}
	obj := compiledMember(pkg, table, name)
	if obj == nil {
		if generic := genericPart(pkg.Path()); generic != nil {
			obj = generic.Types.Scope().Lookup(name)
		}
	}
	if obj != nil {
		pkg.Scope().Insert(obj)
	}
	return obj
}

func compiledMember(pkg *types.Package, table *ixgo.Package, name string) types.Object {
	if f, ok := table.Funcs[name]; ok {
		return types.NewFunc(token.NoPos, pkg, name, signatureOf(nil, f.Type(), 0))
	}
	if v, ok := table.Vars[name]; ok {
		return types.NewVar(token.NoPos, pkg, name, typeOf(v.Type().Elem()))
	}
	if c, ok := table.TypedConsts[name]; ok {
		return types.NewConst(token.NoPos, pkg, name, typeOf(c.Typ), c.Value)
	}
	if c, ok := table.UntypedConsts[name]; ok {
		for _, basic := range types.Typ {
			if basic.Name() == c.Typ {
				return types.NewConst(token.NoPos, pkg, name, basic, c.Value)
			}
		}
	}
	for _, kind := range []map[string]reflect.Type{table.NamedTypes, table.Interfaces, table.AliasTypes} {
		if rt, ok := kind[name]; ok {
			t := typeOf(rt)
			if named, ok := t.(*types.Named); ok && named.Obj().Pkg() == pkg && named.Obj().Name() == name {
				return named.Obj()
			}
			alias := types.NewTypeName(token.NoPos, pkg, name, nil)
			types.NewAlias(alias, t)
			return alias
		}
	}
	return nil
}

// Members returns the sorted names of a package's exported members.
func Members(pkg *types.Package) []string {
	names := pkg.Scope().Names()
	if table, ok := Compiled(pkg); ok {
		names = slices.Concat(names, keys(table.Funcs), keys(table.Vars), keys(table.TypedConsts), keys(table.UntypedConsts),
			keys(table.NamedTypes), keys(table.Interfaces), keys(table.AliasTypes))
		if generic := genericPart(pkg.Path()); generic != nil {
			names = append(names, generic.Types.Scope().Names()...)
		}
	}
	names = slices.DeleteFunc(names, func(name string) bool { return !token.IsExported(name) })
	slices.Sort(names)
	return slices.Compact(names)
}

func keys[V any](m map[string]V) []string { return slices.Collect(maps.Keys(m)) }

// IsImportable reports whether pkg is a compiled package that every session can import.
func IsImportable(pkg *types.Package) bool {
	_, ok := Compiled(pkg)
	return ok && allowedWhenRestricted(pkg.Path()) && pkg.Path() != "os"
}
