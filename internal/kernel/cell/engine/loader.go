package engine

import (
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/goplus/ixgo"
	"github.com/goplus/reflectx"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch"
	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/reflectxpatch"
	"github.com/hfa-go/hfa/internal/kernel/cell/library"
)

// A loader gives one interpreter the session's types, and makes those that are new.
type loader struct {
	ixgo.Loader // its other methods serve only ixgo's own type checking

	table   *typeTable
	program *ssa.Program
	locals  *localTypes
	record  *ixgo.TypesRecord
	context *reflectx.Context // in which ixgo makes unnamed types
	used    typeutil.Map      // *types.Named to *namedType
	linked  bool              // the interpreter may be running, so the table is not to be used
	full    bool              // the pool of stubs ran out
	undo    []func()          // restores the methods of earlier types, if the link fails
	notices []string

	locate    func(token.Pos) (Place, bool)
	functions map[*function]*Function // those that have an Origin
}

func loaderOf(f *function) *loader { return f.Loader().(*loader) }

func (l *loader) begin(context *reflectx.Context) {
	l.context = context
	context.SetHasImethod(func(reflect.Type, reflectx.Method) bool {
		_, _, available := ixgo.IcallStat()
		l.full = l.full || available < 2
		return !l.full // reflectx ends the process when it finds no room
	})
}

func (l *loader) Installed(path string) (*ixgo.Package, bool) { return ixgo.LookupPackage(path) }

func (l *loader) LookupTypes(reflect.Type) (types.Type, bool) { return nil, false }

func (l *loader) LookupReflect(t types.Type) (reflect.Type, bool) {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		if elem, ok := l.LookupReflect(t.Elem()); ok {
			return reflect.PointerTo(elem), true
		}
	case *types.Named:
		if t.Obj().Pkg() == nil { // ixgo fails to recognise error if it first meets it in generic code
			return reflect.TypeFor[error](), t.Obj().Name() == "error"
		}
		if rt, ok := library.Reflect(t); ok || l.linked {
			return rt, ok
		}
		if library.IsSequence(t) {
			// A plain function type is assignable to and from a compiled sequence type.
			if rt, ok := library.ReflectSequence(t); ok {
				return rt, true
			}
			if !l.describe(t, false).local {
				rt, _ := l.record.ToType(t.Underlying())
				return rt, true
			}
		}
		rt := l.entry(t).rt
		return rt, rt != nil
	}
	return nil, false
}

// entry returns the namedType for t. If it has no rt, ixgo is to make one: t is
// a new interface type, or mentions a local type that cannot be identified.
func (l *loader) entry(t *types.Named) *namedType {
	if known, ok := l.used.At(t).(*namedType); ok {
		return known
	}
	d := l.describe(t, false)
	// ixgo would make a local interface type again for each generic function that uses it.
	name, makes := "", !d.local && (!types.IsInterface(t) || IsLocal(t))
	if makes && l.table.byLayout[d.text.String()] == nil {
		name = l.nameOf(t)
		if known, ok := l.used.At(t).(*namedType); ok { // a type argument mentions t
			return known
		}
	}
	n := l.table.byLayout[d.text.String()]
	if n == nil || d.local {
		n = &namedType{name: t.Obj().Name()}
		n.methods.Store(new(methodSet))
		if !d.local {
			n.layout, n.mentions = d.text.String(), d.mentions
		}
	}
	l.used.Set(t, n)
	if makes && types.IsInterface(t) && n.rt == nil {
		n.rt = reflectx.NamedTypeOf(t.Obj().Pkg().Path(), name, patch.Placeholder(t.Underlying()))
		underlying, _ := l.record.ToType(t.Underlying())
		reflectx.SetUnderlying(n.rt, underlying)
	} else if makes && !types.IsInterface(t) {
		if n.rt == nil {
			l.makeType(n, t, name)
		}
		l.updateMethods(n, t)
	}
	return n
}

// nameOf returns the name of t as package reflect gives it, with any type
// arguments. Those of the function around a local type come first.
func (l *loader) nameOf(t *types.Named) string {
	var outer []types.Type
	if obj := t.Obj(); obj.Parent() != obj.Pkg().Scope() {
		_, outer = l.locals.identify(obj)
	}
	var lists []string
	for _, list := range [][]types.Type{outer, slices.Collect(t.TypeArgs().Types())} {
		var args []string
		for _, arg := range list {
			args = append(args, l.argumentName(arg))
		}
		if len(args) > 0 {
			lists = append(lists, strings.Join(args, ","))
		}
	}
	if len(lists) == 0 {
		return t.Obj().Name()
	}
	return t.Obj().Name() + "[" + strings.Join(lists, ";") + "]"
}

// argumentName returns t as it stands among the type arguments in a name.
func (l *loader) argumentName(t types.Type) string {
	rt, _ := l.record.ToType(t)
	if rt.PkgPath() == "" {
		return rt.String()
	}
	name := rt.PkgPath() + "." + rt.Name()
	if named, ok := types.Unalias(t).(*types.Named); ok && l.locals.numbers[named.Obj().Pos()] != 0 {
		name += fmt.Sprint("·", l.locals.numbers[named.Obj().Pos()])
	}
	return name
}

// makeType makes n.rt, with no methods yet.
func (l *loader) makeType(n *namedType, t *types.Named, name string) {
	capacity := l.program.MethodSets.MethodSet(types.NewPointer(t)).Len() + spareMethods
	n.bare = reflectx.NamedTypeOf(t.Obj().Pkg().Path(), name, patch.Placeholder(t.Underlying()))
	n.rt = l.context.NewMethodSet(n.bare, capacity, capacity)
	n.tables = [2]reflectxpatch.Table{reflectxpatch.TableOf(n.rt), reflectxpatch.TableOf(reflect.PointerTo(n.rt))}
	if err := l.context.SetRawMethods(n.rt, nil); err != nil {
		panic(err)
	}
	if s, ok := t.Underlying().(*types.Struct); ok && s.NumFields() > 0 { // ToType would give the struct the methods that it embeds
		fields := make([]reflect.StructField, s.NumFields())
		for i := range fields {
			f := s.Field(i)
			fields[i] = reflect.StructField{Name: f.Name(), Tag: reflect.StructTag(s.Tag(i)), Anonymous: f.Embedded()}
			if fields[i].Type, _ = l.record.ToType(f.Type()); !f.Exported() {
				fields[i].PkgPath = f.Pkg().Path()
			}
		}
		n.underlying = l.context.StructOf(fields)
	} else {
		n.underlying, _ = l.record.ToType(t.Underlying())
	}
	reflectx.SetUnderlying(n.rt, n.underlying)
}

func receiverOf(signature *types.Signature) (*types.Named, bool) {
	if signature.Recv() == nil {
		return nil, false
	}
	t := types.Unalias(signature.Recv().Type())
	if pointer, ok := t.(*types.Pointer); ok {
		t = types.Unalias(pointer.Elem())
	}
	named, ok := t.(*types.Named)
	return named, ok
}

// FindMethod returns what compiled code runs for a method of a type that ixgo
// makes, which is a generic type with a local type argument that cannot be identified.
func (l *loader) FindMethod(signature reflect.Type, f *types.Func) func([]reflect.Value) []reflect.Value {
	receiver, _ := receiverOf(f.Signature())
	n := l.entry(receiver)
	set := n.methods.Load()
	for _, m := range set.current { // the type is made once for each instance of a generic function
		if m.id == f.Id() {
			return func(args []reflect.Value) []reflect.Value { return m.body.Load().CallReflect(signature, args) }
		}
	}
	m := &method{owner: n, id: f.Id(), signature: signature}
	set.current = append(set.current, m)
	return m.call
}

// bindMethod makes f the body of the method that it implements, if any.
func (l *loader) bindMethod(f *function) {
	receiver, ok := receiverOf(f.SSA.Signature)
	if !ok || f.SSA.Blocks == nil || f.SSA.Syntax() == nil || f.SSA.Synthetic != "" && f.SSA.Origin() == nil {
		return
	}
	if n, ok := l.used.At(receiver).(*namedType); ok {
		for _, m := range n.methods.Load().current {
			if m.id == f.SSA.Object().Id() {
				m.body.Store(f)
			}
		}
	}
}

// finish collects the interface types that ixgo made.
func (l *loader) finish() error {
	for _, t := range l.used.Keys() {
		if n := l.used.At(t).(*namedType); n.rt == nil && n.layout != "" {
			n.rt, _ = l.record.ToType(t)
		}
	}
	l.linked = true
	l.context.SetHasImethod(nil)
	if l.full {
		return errNoStubs
	}
	return nil
}

// abandon undoes a link that failed.
func (l *loader) abandon() {
	for _, undo := range l.undo {
		undo()
	}
	if l.context != nil {
		l.context.Reset()
	}
	l.used.Iterate(func(_ types.Type, value any) {
		if n := value.(*namedType); l.table.byLayout[n.layout] != n {
			n.release()
		}
	})
}
