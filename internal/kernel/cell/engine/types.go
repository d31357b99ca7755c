package engine

import (
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/goplus/ixgo"
	"github.com/goplus/reflectx"
	_ "github.com/goplus/reflectx/icall/icall4096" // enlarges the pool of method stubs
	"golang.org/x/tools/go/types/typeutil"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
)

const (
	// keptRetired is how many replaced types keep their methods regardless of
	// whether a variable is seen to hold such a value: a closure might.
	keptRetired = 32
	// stubReserve is the room in the pool of method stubs that each cell starts with.
	stubReserve = 512
)

// A namedType is the run-time form of a type that was declared in source.
type namedType struct {
	rt       reflect.Type
	key      string // its description with methods, or "" if it is local to a function
	layout   string
	mentions []string // the session's types that are part of the description
	methods  map[string]*atomic.Pointer[function]
	batch    *batch
}

// A batch is the types that one cell made. Their method stubs, which let
// compiled code call them and come from a fixed pool, are freed together.
type batch struct {
	stubs *reflectx.Context
	live  int
}

type typeTable struct {
	byKey    map[string]*namedType
	byName   map[string][]*namedType // under each type name in their descriptions
	declared map[string]string       // the latest description of each type name
	retired  []*namedType            // oldest first
	sweepAt  int                     // the length of retired that triggers the next sweep
}

// deadBatches holds the batches of all sessions whose types are dead, oldest first.
var deadBatches []*batch

// makeRoom frees the stubs of dead types, but only when the pool is nearly full:
// an unseen value of such a type may still call them.
func (*typeTable) makeRoom() {
	for len(deadBatches) > 0 {
		if _, _, available := ixgo.IcallStat(); available >= stubReserve {
			return
		}
		deadBatches[0].stubs.Reset()
		deadBatches = deadBatches[1:]
	}
}

// release lets go of the interpreters behind t's methods. The Go runtime keeps
// the type itself for ever.
func (t *namedType) release() {
	for _, method := range t.methods {
		method.Store(nil)
	}
	if t.batch.live--; t.batch.live == 0 && t.batch.stubs.IcallAlloc() > 0 {
		deadBatches = append(deadBatches, t.batch)
	}
}

// A loader tells one interpreter which types exist already.
type loader struct {
	ixgo.Loader // its other methods serve only ixgo's own type checking

	table  *typeTable // nil once the program is linked
	record *ixgo.TypesRecord
	batch  *batch
	used   typeutil.Map // *types.Named to *namedType
	full   bool         // the pool of stubs ran out
	fset   *token.FileSet
	locate func(token.Pos) (Place, bool)
}

func (l *loader) begin(stubs *reflectx.Context) {
	l.batch = &batch{stubs: stubs}
	stubs.SetHasImethod(func(reflect.Type, reflectx.Method) bool {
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
		if rt, ok := library.Reflect(t); ok || l.table == nil || t.Obj().Pkg() == nil {
			return rt, ok
		}
		if library.IsSequence(t) {
			// A plain function type is assignable to and from a compiled sequence type.
			if rt, ok := library.ReflectSequence(t); ok {
				return rt, true
			}
			if d := describe(t); !d.local {
				rt, _ := l.record.ToType(t.Underlying())
				return rt, true
			}
		}
		rt := l.entry(t).rt
		return rt, rt != nil
	}
	return nil, false
}

func describe(t types.Type) *describer {
	d := &describer{methods: true}
	d.describe(t)
	return d
}

func sortedMethods(t *types.Named) []*types.Func {
	return slices.SortedFunc(t.Methods(), func(a, b *types.Func) int { return strings.Compare(a.Name(), b.Name()) })
}

// entry returns the namedType for t, which has no rt yet if t is new to the session.
func (l *loader) entry(t *types.Named) *namedType {
	if known, ok := l.used.At(t).(*namedType); ok {
		return known
	}
	d := describe(t)
	n := l.table.byKey[d.text.String()]
	if n == nil || d.local {
		n = &namedType{batch: l.batch, methods: map[string]*atomic.Pointer[function]{}}
		if !d.local {
			n.key, n.layout = d.text.String(), Layout(t)
			for obj := range d.seen {
				n.mentions = append(n.mentions, obj.Name())
			}
		}
	}
	l.used.Set(t, n)
	return n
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

// FindMethod returns what compiled code runs for a method of a new type. It goes
// through a pointer, so that a later cell can supply or replace the body, and so
// that the type does not keep an interpreter alive.
func (l *loader) FindMethod(signature reflect.Type, method *types.Func) func([]reflect.Value) []reflect.Value {
	receiver, _ := receiverOf(method.Signature())
	name, methods := receiver.Obj().Name(), l.entry(receiver).methods
	body := methods[method.Name()]
	if body == nil {
		body = new(atomic.Pointer[function])
		methods[method.Name()] = body
	}
	return func(args []reflect.Value) []reflect.Value {
		f := body.Load()
		if f == nil {
			panic(fmt.Errorf("this value has an earlier definition of the type %s, whose methods are gone", name))
		}
		return f.CallReflect(signature, args)
	}
}

// bindMethod makes f the body of the method that it implements, if any.
func (l *loader) bindMethod(f *function) {
	receiver, ok := receiverOf(f.SSA.Signature)
	if !ok || f.SSA.Blocks == nil || f.SSA.Syntax() == nil || f.SSA.Synthetic != "" && f.SSA.Origin() == nil {
		return
	}
	if n, ok := l.used.At(receiver).(*namedType); ok && n.methods[f.SSA.Object().Name()] != nil {
		n.methods[f.SSA.Object().Name()].Store(f)
	}
}

// finish collects the types that the interpreter made.
func (l *loader) finish() error {
	for _, t := range l.used.Keys() {
		if n := l.used.At(t).(*namedType); n.rt == nil && n.key != "" {
			n.rt, _ = l.record.ToType(t)
			recordPromotions(t, n.rt)
		}
	}
	l.table = nil
	l.batch.stubs.SetHasImethod(nil)
	if l.full {
		l.batch.stubs.Reset()
		return errors.New("there is no room for more methods; %reset makes room")
	}
	return nil
}

// commitTypes records the new types of p and retires those that they replace.
func (e *Engine) commitTypes(p *Program, all func() []*Var) {
	table := &e.types
	current := map[string]*namedType{} // by layout
	p.loader.used.Iterate(func(_ types.Type, value any) {
		n := value.(*namedType)
		current[n.layout] = n
		switch {
		case n.batch != p.loader.batch:
		case n.key != "":
			n.batch.live++
			table.byKey[n.key] = n
			for _, name := range n.mentions {
				table.byName[name] = append(table.byName[name], n)
			}
		case len(n.methods) > 0:
			n.batch.live++ // a local type is never released, since its values cannot be tracked
		}
	})

	successors := map[reflect.Type]reflect.Type{}
	for name := range p.main.Members {
		t := p.main.Type(name)
		if t == nil {
			continue
		}
		key, before := describe(t.Type()).text.String(), table.declared[name]
		if table.declared[name] = key; before == key || before == "" {
			continue
		}
		maps.DeleteFunc(e.interfaces, func(text string, _ reflect.Type) bool { return strings.Contains(text, "main."+name) })
		for _, old := range slices.Clone(table.byName[name]) {
			if next := current[old.layout]; next != old {
				table.retire(old)
				if next != nil {
					successors[old.rt] = next.rt
				}
			}
		}
	}
	if len(successors) > 0 {
		e.walk(all(), func(t reflect.Type) reflect.Type { return successors[t] })
	}
	if len(table.retired) > max(table.sweepAt, 2*keptRetired) {
		e.sweep(all())
	}
}

func (t *typeTable) retire(old *namedType) {
	delete(t.byKey, old.key)
	for _, name := range old.mentions {
		t.byName[name] = slices.DeleteFunc(t.byName[name], func(n *namedType) bool { return n == old })
	}
	t.retired = append(t.retired, old)
}

// sweep releases the older retired types that no variable holds a value of.
func (e *Engine) sweep(vars []*Var) {
	held := map[reflect.Type]bool{}
	e.walk(vars, func(t reflect.Type) reflect.Type {
		markParts(t, held)
		return nil
	})
	for _, v := range vars {
		markParts(v.pointer.Type(), held)
	}
	table := &e.types
	older := len(table.retired) - keptRetired
	var kept []*namedType
	for i, n := range table.retired {
		if i >= older || held[n.rt] {
			kept = append(kept, n)
		} else {
			n.release()
		}
	}
	table.retired, table.sweepAt = kept, len(kept)+keptRetired
}

// Close stops the engine's goroutines and releases its types. The caller holds library.Lock.
func (e *Engine) Close() {
	for r := range e.runs.Range {
		r.(*run).stop(&Fault{Kind: Interrupted})
	}
	for _, n := range append(slices.Collect(maps.Values(e.types.byKey)), e.types.retired...) {
		n.release()
	}
	e.types = typeTable{}
}
