// Package engine runs type-checked cells on ixgo. Each cell gets an interpreter
// of its own, which holds only the declarations that the cell needs. The engine
// makes them act as one program: they share variables, types and the newest
// definition of each function, and all of them can be interrupted.
package engine

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/goplus/ixgo"
	"github.com/goplus/reflectx"
	"golang.org/x/tools/go/ssa"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch"
	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/reflectxpatch"
	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/ssapatch"
	"github.com/hfa-go/hfa/internal/kernel/cell/library"
)

type (
	frame       = patch.Frame
	function    = patch.Function
	instruction = patch.Instruction
)

// An Engine holds what the cells of one session share.
type Engine struct {
	overrides map[string]any
	stderr    io.Writer

	types       *typeTable
	interfaces  map[string]reflect.Type // unnamed ones, which reflectx would make anew for each cell
	globals     map[global]*Var         // of packages loaded from source
	runs        sync.Map                // the set of *run that still have goroutines
	epoch       atomic.Int64            // counts the calls of Redefined
	staleCalls  sync.Map                // the set of reasons for StaleCalls
	relevant    map[reflect.Type]bool   // shared by the walkers
	writtenMaps map[mapKind]bool        // by code that a goroutine could be running
	closed      bool
}

type global struct {
	pkg  *types.Package
	name string
}

// New returns an engine. Overrides replace compiled functions, which are named
// like "fmt.Println" and "(*os.File).Write". If stderr is nil it is os.Stderr.
func New(overrides map[string]any, stderr io.Writer) *Engine {
	if stderr == nil {
		stderr = currentStderr{}
	}
	return &Engine{
		overrides: overrides, stderr: stderr,
		types:       &typeTable{byLayout: map[string]*namedType{}, byName: map[string][]*namedType{}, declared: map[string]string{}, formerMethods: map[string]bool{}},
		interfaces:  map[string]reflect.Type{},
		relevant:    map[reflect.Type]bool{},
		writtenMaps: map[mapKind]bool{kindOfMap(reflect.TypeFor[map[string]any]()): true}, // by encoding/json
		globals:     map[global]*Var{},
	}
}

type currentStderr struct{}

func (currentStderr) Write(p []byte) (int, error) { return os.Stderr.Write(p) }

// A Var is the storage of a variable. The first Link that uses a Var allocates it.
// Later units must declare the variable with a type of the same Layout.
type Var struct {
	pointer reflect.Value
	ownerRecord
}

// A Unit is a cell with the declarations that it needs, as a checked package main.
type Unit struct {
	Fset *token.FileSet
	Pkg  *types.Package
	File *ast.File
	Info *types.Info

	Presentation
	Show string // the function without a body that shows its arguments

	Vars      map[string]*Var     // the storage of the package's variables, by name
	Externals map[string]any      // the implementations of its functions that have no body
	Origins   map[ast.Node]Origin // of the function declarations and literals that follow redefinitions
	Locate    func(token.Pos) (Place, bool)

	LocalTypes map[token.Pos]LocalType // by the position of the name
}

// A Program is a linked Unit.
type Program struct {
	Functions []*Function    // those that have an Origin
	Instances []*types.Named // of the unit's generic types, that Commit found new to the session
	Notices   []string

	engine        *Engine
	main          *ssa.Package
	interp        *ixgo.Interp
	record        *ixgo.TypesRecord
	loader        *loader
	compiled      map[*ssa.Function]*function
	vars          map[*Var]reflect.Value
	methodChanges int64        // the table's count before the link
	retired       []*namedType // by Commit
	initialised   atomic.Bool
}

// Link compiles u. If that succeeds, Commit must follow; if not, the session is
// unchanged. The caller holds library.Lock.
func (e *Engine) Link(u *Unit) (p *Program, err error) {
	l := &loader{table: e.types, locate: u.Locate, functions: map[*function]*Function{}}
	defer func() {
		if v := recover(); v != nil {
			p, err = nil, fmt.Errorf("%v", v)
		}
		if err != nil {
			l.abandon()
		}
	}()
	if err := patch.Check(); err != nil {
		return nil, err
	}
	replaceStandardFunctions()
	makeRoom()
	main, interpreted, nested := buildSSA(u)
	p = &Program{engine: e, main: main, vars: map[*Var]reflect.Value{}, loader: l, methodChanges: e.types.methodChanges.Load()}
	l.program = main.Prog
	l.locals = &localTypes{declared: u.LocalTypes, numbers: map[token.Pos]int{}, packages: interpreted}
	for t, number := range nested {
		l.locals.numbers[t.Obj().Pos()] = number
	}

	ctx := ixgo.NewContext(ixgo.SupportMultipleInterp | ixgo.OptionLoadAllImethod | ixgo.DisableAutoLoadPatchs |
		ixgo.DisableMemo | ixgo.ExperimentalSupportGC)
	if slices.Contains(u.Pkg.Imports(), types.Unsafe) { // in generic code, Offsetof reads the syntax
		if err := ctx.AddImportFile("main", "", "package main"); err != nil {
			return nil, err
		}
		*ctx.SourcePackage("main") = ixgo.SourcePackage{Package: u.Pkg, Files: []*ast.File{u.File}, Info: u.Info}
	}
	ctx.FileSet, ctx.Loader = u.Fset, p.loader
	*patch.Output(ctx) = e.stderr
	for name, f := range e.overrides {
		ctx.RegisterExternal(name, f)
	}
	for name, f := range u.Externals {
		ctx.RegisterExternal("main."+name, f)
	}

	// NewInterp would compile at once, with types and variables of its own. So
	// it gets an empty program, and the real one is put in afterwards.
	empty := ssa.NewProgram(u.Fset, 0).CreatePackage(types.NewPackage("empty", "empty"), nil, nil, false)
	if p.interp, err = ixgo.NewInterp(ctx, empty); err != nil {
		return nil, err
	}
	methods := reflectx.NewContext()
	*reflectxpatch.Interfaces(methods) = e.interfaces
	p.loader.begin(methods)
	p.record = ixgo.NewTypesRecord(ctx, methods, main.Prog, p.loader, p.loader, nested)
	p.loader.record = p.record
	p.record.Load(main)
	p.bindGlobals(u, interpreted, *patch.Globals(p.interp))
	if p.compiled, err = patch.Compile(p.interp, p.record, main, interpreted); err != nil {
		return nil, err
	}
	for _, f := range p.compiled {
		if f.SSA.Blocks == nil {
			continue
		}
		origin := u.Origins[f.SSA.Syntax()]
		if isStatements := f.SSA.Pkg == main && f.SSA.Parent() == nil && origin == nil; !isStatements {
			p.recordMapWrites(f)
		}
		var fn *Function
		// A wrapper that go/ssa made for a function may have that function's syntax.
		if origin != nil && (f.SSA.Synthetic == "" || strings.HasPrefix(f.SSA.Synthetic, "instance of")) {
			fn = p.newFunction(f, origin)
		}
		e.present(f, u)
		instrument(f, fn)
	}
	if err := l.finish(); err != nil {
		return nil, err
	}
	p.Notices = l.notices
	return p, nil
}

// buildSSA returns the package main, all the packages that have source, and
// the numbering of local types that ixgo wants.
func buildSSA(u *Unit) (main *ssa.Package, interpreted []*ssa.Package, nested map[*types.Named]int) {
	prog := ssa.NewProgram(u.Fset, ssa.InstantiateGenerics)
	compiled, sources := library.Needed(u.Fset, u.Pkg, u.Info)
	for _, pkg := range compiled {
		prog.CreatePackage(pkg, nil, nil, true)
	}
	nested = map[*types.Named]int{}
	for _, s := range append(sources, library.Source{Types: u.Pkg, Files: []*ast.File{u.File}, Info: u.Info}) {
		main = prog.CreatePackage(s.Types, s.Files, s.Info, true)
		interpreted = append(interpreted, main)
		if s.Types == u.Pkg || library.IsLocal(s.Types) {
			numberLocalTypes(s.Info, nested)
		}
	}
	for _, pkg := range interpreted {
		pkg.Build()
	}
	buildMethods(prog, interpreted)

	// ixgo looks up a compiled method only if it belongs to some package.
	compiledPkg := prog.CreatePackage(types.NewPackage("compiled", "compiled"), nil, nil, false)
	for _, f := range *ssapatch.CompiledMethods(prog) {
		f.Pkg = compiledPkg
	}
	return main, interpreted, nested
}

// buildMethods builds the methods that an interface could reach. Building one
// can put further types into interfaces, which ixgo alone would miss.
func buildMethods(prog *ssa.Program, interpreted []*ssa.Package) {
	boxed := ssapatch.BoxedTypes(prog)
	build := func(t types.Type) {
		if !types.IsInterface(t) && !isCompiled(t) {
			for method := range prog.MethodSets.MethodSet(t).Methods() {
				prog.MethodValue(method)
			}
		}
	}
	for _, pkg := range interpreted {
		for _, member := range pkg.Members {
			if t, ok := member.(*ssa.Type); ok {
				if named, ok := t.Type().(*types.Named); ok && named.TypeParams() == nil {
					build(named)
					build(types.NewPointer(named))
				}
			}
		}
	}
	for known := -1; ; {
		// A compiled type has no methods to build, and RuntimeTypes would visit every type that it mentions.
		maps.DeleteFunc(*boxed, func(t types.Type, _ struct{}) bool { return isCompiled(t) })
		if len(*boxed) == known {
			return
		}
		known = len(*boxed)
		for _, t := range prog.RuntimeTypes() {
			build(t)
		}
	}
}

// isCompiled reports whether t is a compiled named type, or a pointer or slice over one.
func isCompiled(t types.Type) bool {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return isCompiled(t.Elem())
	case *types.Slice:
		return isCompiled(t.Elem())
	case *types.Named:
		_, ok := library.Reflect(t)
		return ok
	}
	return false
}

func numberLocalTypes(info *types.Info, numbers map[*types.Named]int) {
	var local []*types.Named
	for _, obj := range info.Defs {
		if name, ok := obj.(*types.TypeName); ok && !name.IsAlias() && name.Parent() != name.Pkg().Scope() {
			if named, ok := name.Type().(*types.Named); ok {
				local = append(local, named)
			}
		}
	}
	slices.SortFunc(local, func(a, b *types.Named) int { return int(a.Obj().Pos() - b.Obj().Pos()) })
	for i, named := range local {
		numbers[named] = i + 1
	}
}

func (p *Program) bindGlobals(u *Unit, interpreted []*ssa.Package, addresses map[string]any) {
	for _, pkg := range interpreted {
		for name, member := range pkg.Members {
			g, ok := member.(*ssa.Global)
			if !ok {
				continue
			}
			v := u.Vars[name]
			if pkg != p.main {
				key := global{pkg.Pkg, name}
				if v = p.engine.globals[key]; v == nil {
					v = new(Var)
					p.engine.globals[key] = v
				}
			} else if v == nil {
				v = new(Var)
			}
			rt, _ := p.record.ToType(g.Type().(*types.Pointer).Elem())
			if !v.pointer.IsValid() {
				v.pointer = reflect.New(rt)
			}
			p.vars[v] = reflect.NewAt(rt, v.pointer.UnsafePointer())
			addresses[g.String()] = p.vars[v].Interface()
		}
	}
}

// Commit makes p's types and methods the session's current ones.
func (p *Program) Commit() {
	for v, pointer := range p.vars {
		if v.pointer.Type() != pointer.Type() { // an unnamed struct with methods is made anew for each cell
			v.pointer = pointer
		}
	}
	for _, f := range p.compiled {
		p.loader.bindMethod(f)
	}
	p.retired = p.engine.commitTypes(p)
}

// RetiresTypes reports whether Commit found that some type has changed.
func (p *Program) RetiresTypes() bool { return len(p.retired) > 0 }

// Call calls a function of p that takes and returns nothing. Only the function
// given to Engine.Run may use it.
func (p *Program) Call(name string) {
	p.initialised.Store(true)
	p.compiled[p.main.Func(name)].Call(new(frame), nil, nil)
}

// initialise runs the initialisers of a program that was linked only to have
// calls forwarded to it. It may import a package that no cell has initialised.
func (p *Program) initialise() {
	if !p.initialised.Load() {
		p.Call("init")
	}
}

// Value returns the value of v.
func (v *Var) Value() any { return v.pointer.Elem().Interface() }

// Clear sets v to zero, and returns a function that puts its value back.
func (v *Var) Clear() (restore func()) {
	value := v.pointer.Elem()
	saved := reflect.New(value.Type()).Elem()
	saved.Set(value)
	value.SetZero()
	v.claim.Store(nil)
	return func() { value.Set(saved) }
}
