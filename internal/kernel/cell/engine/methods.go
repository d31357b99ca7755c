package engine

import (
	"cmp"
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"sync/atomic"

	"github.com/goplus/ixgo"
	"github.com/goplus/reflectx"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/reflectxpatch"
	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/runtimepatch"
)

// A type stays one reflect.Type when a later cell changes its methods, so that
// the values stored earlier stay equal to new ones and get the new methods. For
// that, the type is made with spare room in its method table, which is rewritten
// in place.

// spareMethods is how many methods later cells can add to a type.
const spareMethods = 128

// A method is one method of a type, with one signature.
type method struct {
	owner     *namedType
	name, id  string // the id qualifies an unexported name by its package
	pkgPath   string
	signature reflect.Type
	pointer   bool  // only a pointer to the type has it
	path      []int // the embedded fields through which it is promoted, if it is
	addressed bool  // it is promoted from a pointer to the last of those fields

	// body can be supplied or replaced by a later cell. It is cleared when the
	// type is released, so that the type does not keep an interpreter alive.
	body atomic.Pointer[function]

	// carrier is a type with the owner's layout, on which reflectx made the
	// method's entries. Making them on the owner would empty its table for a
	// moment, while goroutines may be reading it.
	carrier             reflect.Type
	entry, pointerEntry reflectxpatch.Entry
}

func (m *method) sameAs(other *method) bool {
	return m.id == other.id && m.signature == other.signature && m.pointer == other.pointer &&
		m.addressed == other.addressed && slices.Equal(m.path, other.path)
}

// A methodSet is the methods that a type has, and those that it had. Earlier
// code may still call a former one through an interface that holds the value.
type methodSet struct {
	description     string    // of the type with its methods
	current, former []*method // current is in the order of a method table
}

// find returns the method that a call through an interface means, or nil.
func (s *methodSet) find(id string, signature reflect.Type, onPointer bool) *method {
	for _, list := range [...][]*method{s.current, s.former} {
		for _, m := range list {
			if m.id == id && m.signature == signature && (onPointer || !m.pointer) {
				return m
			}
		}
	}
	return nil
}

// updateMethods gives n the methods that t has in the cell being linked.
func (l *loader) updateMethods(n *namedType, t *types.Named) {
	before, description := n.methods.Load(), l.describe(t, true).text.String()
	if before.description == description {
		return
	}
	after := &methodSet{description: description, current: l.methodsOf(n, t), former: slices.Concat(before.current, before.former)}
	if len(after.current) > n.tables[1].Capacity() {
		panic(fmt.Sprintf("later cells can add only %d methods to %s; %%reset makes room", spareMethods, t.Obj().Name()))
	}
	var added []*method
	for i, m := range after.current {
		if j := slices.IndexFunc(after.former, m.sameAs); j >= 0 {
			after.current[i] = after.former[j]
			after.former = slices.Delete(after.former, j, j+1)
		} else {
			added = append(added, m)
		}
	}
	for _, m := range after.former {
		l.table.formerMethods[m.id] = true
	}
	l.makeEntries(n, added)
	if before.description != "" {
		l.undo = append(l.undo, func() { _ = n.setMethods(before) }) // the link has already failed
	}
	if err := n.setMethods(after); err != nil {
		l.notices = append(l.notices, fmt.Sprintf("Libraries such as fmt may not see the new methods of %s: %v.", t.Obj().Name(), err))
	}
	if before.description != "" && !slices.Equal(before.current, after.current) {
		n.changedAt.Store(l.table.methodChanges.Add(1))
	}
}

// methodsOf returns the method set of a pointer to t, without entries or bodies.
func (l *loader) methodsOf(n *namedType, t *types.Named) (methods []*method) {
	onValue := l.program.MethodSets.MethodSet(t)
	for selection := range l.program.MethodSets.MethodSet(types.NewPointer(t)).Methods() {
		f, index := selection.Obj().(*types.Func), selection.Index()
		m := &method{owner: n, name: f.Name(), id: f.Id(), pointer: onValue.Lookup(f.Pkg(), f.Name()) == nil, path: index[:len(index)-1]}
		if f.Pkg() != nil {
			m.pkgPath = f.Pkg().Path()
		}
		_, m.addressed = types.Unalias(f.Signature().Recv().Type()).(*types.Pointer)
		m.signature, _ = l.record.ToType(f.Signature())
		methods = append(methods, m)
	}
	slices.SortFunc(methods, func(a, b *method) int {
		if exported := token.IsExported(a.name); exported && !token.IsExported(b.name) {
			return -1
		} else if !exported && token.IsExported(b.name) {
			return +1
		}
		return cmp.Or(cmp.Compare(a.name, b.name), cmp.Compare(a.id, b.id))
	})
	return methods
}

// makeEntries has reflectx make the stubs through which compiled code calls the methods.
func (l *loader) makeEntries(n *namedType, methods []*method) {
	if len(methods) == 0 {
		return
	}
	if _, _, available := ixgo.IcallStat(); available < 2*len(methods) { // reflectx would end the process
		panic(errNoStubs)
	}
	if n.stubs == nil {
		n.stubs = reflectx.NewContext()
	}
	bare, underlying := n.bare, n.underlying
	if runtimepatch.IsPointerShaped(n.rt) { // reflectx recognises only some of those, and not a struct around a map
		underlying = reflect.TypeFor[struct{ P *byte }]()
		bare = reflectx.NamedTypeOf(n.rt.PkgPath(), n.rt.Name(), underlying)
	}
	carrier := n.stubs.NewMethodSet(bare, len(methods), len(methods))
	reflectx.SetUnderlying(carrier, underlying)
	var list []reflectx.Method
	for _, m := range methods {
		receiver := n.rt
		if m.pointer {
			receiver = reflect.PointerTo(n.rt)
		}
		list = append(list, reflectx.MakeMethod(m.name, m.pkgPath, m.pointer, m.signature, func(args []reflect.Value) []reflect.Value {
			args[0] = reflect.ValueOf(runtimepatch.Retype(args[0].Interface(), receiver))
			return m.call(args)
		}))
	}
	if err := n.stubs.SetRawMethods(carrier, list); err != nil {
		panic(err)
	}
	entries, pointerEntries := reflectxpatch.Entries(carrier), reflectxpatch.Entries(reflect.PointerTo(carrier))
	for i, m := range methods {
		if m.carrier, m.pointerEntry = carrier, pointerEntries[i]; !m.pointer {
			m.entry, entries = entries[0], entries[1:]
		}
	}
}

// setMethods rewrites the method tables of n and of a pointer to it. An error
// means that compiled code may go on using the earlier tables.
func (n *namedType) setMethods(set *methodSet) (err error) {
	before := n.methods.Swap(set)
	if slices.Equal(before.current, set.current) {
		return nil
	}
	for i, rt := range []reflect.Type{n.rt, reflect.PointerTo(n.rt)} {
		var entries []reflectxpatch.Entry
		exported, byName := 0, map[string]reflectxpatch.Entry{}
		for _, m := range set.current {
			if i == 0 && m.pointer {
				continue
			}
			byName[m.name] = [...]reflectxpatch.Entry{m.entry, m.pointerEntry}[i]
			if entries = append(entries, byName[m.name]); token.IsExported(m.name) {
				exported++
			}
		}
		if n.tables[i].Set(entries, exported); before.description != "" {
			err = runtimepatch.MethodsChanged(rt, func(name string) uintptr { return byName[name].Code(rt) })
		}
	}
	return err
}

// bodies yields the compiled bodies of n's current methods.
func (n *namedType) bodies(yield func(*function) bool) {
	for _, m := range n.methods.Load().current {
		if body := m.body.Load(); body != nil && !yield(body) {
			return
		}
	}
}

// call calls m. The first argument is a pointer if m.pointer is set, and otherwise a value.
func (m *method) call(args []reflect.Value) []reflect.Value {
	if len(m.path) > 0 {
		return m.callPromoted(args)
	}
	f := m.body.Load()
	if f == nil {
		panic(fmt.Errorf("this value has an earlier definition of the type %s, whose methods are gone", m.owner.name))
	}
	return f.CallReflect(m.signature, args)
}

// callPromoted looks the method up in the embedded field each time, since the field's methods can change too.
func (m *method) callPromoted(args []reflect.Value) []reflect.Value {
	v := args[0]
	for _, i := range m.path {
		v = reflectx.FieldX(indirect(v), i)
	}
	if v.Kind() == reflect.Interface {
		v = notNil(v).Elem()
	} else if m.addressed && v.Kind() != reflect.Pointer {
		v = v.Addr()
	}
	args[0] = v
	if n := namedTypeOf(v.Type()); n != nil {
		target := n.method(m.id, m.signature, v.Type())
		if !target.pointer && v.Type() != n.rt {
			args[0] = indirect(v)
		}
		return target.call(args)
	}
	target, _ := reflectx.MethodByName(v.Type(), m.name)
	if v.Kind() == reflect.Pointer {
		if onValue, ok := reflectx.MethodByName(v.Type().Elem(), m.name); ok { // reflectx cannot reach an unexported one from a pointer
			target, args[0] = onValue, indirect(v)
		}
	}
	if m.signature.IsVariadic() {
		return target.Func.CallSlice(args)
	}
	return target.Func.Call(args)
}

// method returns the method of n that a call through an interface means. The receiver is n's type or a pointer to it.
func (n *namedType) method(id string, signature, receiver reflect.Type) *method {
	m := n.methods.Load().find(id, signature, receiver != n.rt)
	if m == nil {
		panic(fmt.Errorf("%v no longer has the method %s, of type %v", receiver, id, signature))
	}
	return m
}

func indirect(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Pointer {
		return notNil(v).Elem()
	}
	return v
}

// A nilError is the panic of a method call that has to follow a nil pointer.
type nilError struct{}

func (nilError) RuntimeError() {}
func (nilError) Error() string {
	return "runtime error: invalid memory address or nil pointer dereference"
}

func notNil(v reflect.Value) reflect.Value {
	if v.IsNil() {
		panic(nilError{})
	}
	return v
}
