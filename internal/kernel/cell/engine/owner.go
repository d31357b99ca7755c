package engine

import (
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"sync/atomic"

	"golang.org/x/tools/go/ssa"
)

// Some values make sense to a reader only beside the value whose method returned
// them, as a key does beside its table. This file follows such a value from the call
// to where it is shown. It adds instructions only along that way, evaluates nothing
// twice, and gives up wherever the owner is in doubt.

// Ownership says which values have owners, and how to show them. Types are written
// with the names of their packages, as in "*big.Int".
type Ownership struct {
	Owners []string // the types whose methods return such values
	Values []string // the types of those values, and of their elements
	Shows  []string // the functions that show their arguments, such as "example.com/pkg.Show"
	// Describe returns what to show in place of a value, and its text.
	Describe func(owner, value any) (shown any, text string)
}

// An Owned is a value on its way to being shown.
type Owned struct {
	Value    any
	owner    any
	describe func(owner, value any) (any, string)
}

// Display returns what to show.
func (o Owned) Display() any {
	shown, _ := o.describe(o.owner, o.Value)
	return shown
}

func (o Owned) String() string {
	_, text := o.describe(o.owner, o.Value)
	return text
}

// A claim is an owner, with the value as the owner returned it. The zero claim is none.
type claim struct {
	owner any
	value reflect.Value
}

// holdsFor reports whether v is still the value that the claim is about.
func (c claim) holdsFor(v any) bool {
	now := reflect.ValueOf(v)
	if c.owner == nil || now.Kind() != reflect.Slice {
		return c.owner != nil && now.Equal(c.value)
	}
	for i := range min(now.Len(), c.value.Len()) {
		if !now.Index(i).Equal(c.value.Index(i)) {
			return false
		}
	}
	return now.Len() == c.value.Len()
}

// ownerRecord is the part of a Var that remembers where its value came from.
type ownerRecord struct {
	claim   atomic.Pointer[claim]
	escaped atomic.Bool // some code can change the value other than by assigning to the variable
}

// A tracer instruments one function.
type tracer struct {
	*Ownership
	f    *function
	vars map[string]*Var
	show string // receives the last expression
}

func hasType(v ssa.Value, names []string) bool {
	t := v.Type()
	if g, ok := v.(*ssa.Global); ok {
		t = g.Type().(*types.Pointer).Elem()
	}
	_, isBasic := t.(*types.Basic)
	return !isBasic && slices.Contains(names, types.TypeString(t, (*types.Package).Name))
}

// variable returns the record of the session's variable at an address, if its type can have an owner.
func (t tracer) variable(address ssa.Value) *ownerRecord {
	if g, ok := address.(*ssa.Global); ok && g.Pkg.Pkg.Path() == "main" && t.vars[g.Name()] != nil && hasType(g, t.Values) {
		return &t.vars[g.Name()].ownerRecord
	}
	return nil
}

// after adds a step to the instruction that source was compiled to.
func (t tracer) after(source ssa.Instruction, step instruction) {
	code, sources := t.f.Code()
	if i := slices.Index(sources, source); i >= 0 {
		run := code[i]
		code[i] = func(fr *frame) {
			run(fr)
			step(fr)
		}
	}
}

// trace makes assignments record their values' owners, and wraps what is about to be shown.
func (t tracer) trace() {
	var buffer [8]*ssa.Value
	for _, block := range t.f.SSA.Blocks {
		for _, source := range block.Instrs {
			for _, operand := range source.Operands(buffer[:0]) {
				if v := t.variable(*operand); v != nil {
					t.traceUse(source, *operand, v)
				}
			}
			if box, ok := source.(*ssa.MakeInterface); ok && t.isShown(box) {
				if wrap := t.wrapper(box.X); wrap != nil {
					result := t.f.Register(box)
					t.after(box, func(fr *frame) { fr.Stack[result] = wrap(fr) })
				}
			}
		}
	}
}

func (t tracer) traceUse(use ssa.Instruction, address ssa.Value, v *ownerRecord) {
	if load, ok := use.(*ssa.UnOp); ok && !mayChange(load) {
		return
	}
	store, ok := use.(*ssa.Store)
	if !ok || store.Addr != address {
		v.escaped.Store(true)
		return
	}
	find := t.claimOn(store.Val, true)
	if find == nil {
		t.after(store, func(*frame) { v.claim.Store(nil) })
		return
	}
	_, isFresh := store.Val.(*ssa.Call)
	t.after(store, func(fr *frame) {
		c := find(fr)
		if isFresh && c.value.Kind() == reflect.Slice { // the variable's elements may be overwritten
			c.value = reflect.AppendSlice(reflect.Zero(c.value.Type()), c.value)
		}
		v.claim.Store(&c)
	})
}

// isShown reports whether box is only an argument of a function that shows it.
func (t tracer) isShown(box *ssa.MakeInterface) bool {
	if len(*box.Referrers()) != 1 || !hasType(box.X, t.Values) {
		return false
	}
	store, _ := (*box.Referrers())[0].(*ssa.Store)
	if store == nil {
		return t.shows((*box.Referrers())[0])
	}
	element, _ := store.Addr.(*ssa.IndexAddr)
	if element == nil {
		return false
	}
	array, _ := element.X.(*ssa.Alloc)
	return array != nil && array.Comment == "varargs" && slices.ContainsFunc(*array.Referrers(), func(use ssa.Instruction) bool {
		list, ok := use.(*ssa.Slice)
		return ok && slices.ContainsFunc(*list.Referrers(), t.shows)
	})
}

func (t tracer) shows(use ssa.Instruction) bool {
	call, ok := use.(*ssa.Call)
	if !ok || call.Call.StaticCallee() == nil {
		return false
	}
	name := call.Call.StaticCallee().String()
	return name == t.show || slices.Contains(t.Shows, name)
}

// wrapper returns a function that gives v, as an Owned if its owner is known. It
// returns nil if that can never be so.
func (t tracer) wrapper(v ssa.Value) func(*frame) any {
	if t.Ownership == nil || !hasType(v, t.Values) {
		return nil
	}
	find, value := t.claimOn(v, false), t.f.Register(v)
	if find == nil {
		return nil
	}
	return func(fr *frame) any {
		if c := find(fr); c.holdsFor(fr.Stack[value]) {
			return Owned{fr.Stack[value], c.owner, t.Describe}
		}
		return fr.Stack[value]
	}
}

// receiverOf returns the owner of v, if v is the result of one of its methods.
func (t tracer) receiverOf(v ssa.Value) ssa.Value {
	if call, ok := v.(*ssa.Call); ok && hasType(v, t.Values) {
		if callee := call.Call.StaticCallee(); callee != nil && callee.Signature.Recv() != nil && hasType(call.Call.Args[0], t.Owners) {
			return call.Call.Args[0]
		}
	}
	return nil
}

// claimOn returns a function that finds the claim on v, or nil. An instruction's
// operands keep their registers for as long as its result does, so the function
// reads the receiver of the very call that made v.
func (t tracer) claimOn(v ssa.Value, stored bool) func(*frame) claim {
	if mayChange(v) {
		return nil
	}
	switch v := v.(type) {
	case *ssa.Call:
		if receiver := t.receiverOf(v); receiver != nil {
			owner, value := t.f.Register(receiver), t.f.Register(v)
			return func(fr *frame) claim { return claim{fr.Stack[owner], reflect.ValueOf(fr.Stack[value])} }
		}
	case *ssa.Phi:
		return t.claimOnChoice(v)
	case *ssa.Slice:
		if whole, value := t.claimOn(v.X, stored), t.f.Register(v); whole != nil && !stored {
			all := t.f.Register(v.X)
			return func(fr *frame) claim {
				if c := whole(fr); c.holdsFor(fr.Stack[all]) {
					return claim{c.owner, reflect.ValueOf(fr.Stack[value])}
				}
				return claim{}
			}
		}
	case *ssa.UnOp:
		if element, ok := v.X.(*ssa.IndexAddr); ok && v.Op == token.MUL {
			return t.claimOnElement(element, stored)
		}
		if record := t.variable(v.X); record != nil {
			return t.claimOnLoad(v, record)
		}
	}
	return nil
}

// claimOnLoad reads a variable's claim. The variable may have been assigned to since
// the load, so a claim counts only if it is the one that the latest load saw.
func (t tracer) claimOnLoad(load *ssa.UnOp, record *ownerRecord) func(*frame) claim {
	var seen atomic.Pointer[claim]
	t.after(load, func(*frame) { seen.Store(record.claim.Load()) })
	return func(*frame) claim {
		if c := record.claim.Load(); c != nil && c == seen.Load() && !record.escaped.Load() {
			return *c
		}
		return claim{}
	}
}

func (t tracer) claimOnElement(element *ssa.IndexAddr, stored bool) func(*frame) claim {
	list := t.claimOn(element.X, stored)
	if list == nil {
		return nil
	}
	index := t.f.Register(element.Index)
	return func(fr *frame) claim {
		c := list(fr)
		if i, ok := fr.Stack[index].(int); ok && c.owner != nil && c.value.Kind() == reflect.Slice && i < c.value.Len() {
			return claim{c.owner, c.value.Index(i)}
		}
		return claim{}
	}
}

// claimOnChoice handles a local variable that is assigned in several places. All of
// them must call methods of one parameter or, so far, of one and the same value.
func (t tracer) claimOnChoice(choice *ssa.Phi) func(*frame) claim {
	var calls []*ssa.Call
	for values, i := []ssa.Value{choice}, 0; i < len(values); i++ {
		phi, isChoice := values[i].(*ssa.Phi)
		if mayChange(values[i]) || !isChoice && t.receiverOf(values[i]) == nil {
			return nil
		} else if !isChoice {
			calls = append(calls, values[i].(*ssa.Call))
			continue
		}
		for _, edge := range phi.Edges {
			if !slices.Contains(values, edge) {
				values = append(values, edge)
			}
		}
	}
	value := t.f.Register(choice)
	parameter, ok := t.receiverOf(calls[0]).(*ssa.Parameter)
	if ok && !slices.ContainsFunc(calls, func(call *ssa.Call) bool { return t.receiverOf(call) != parameter }) {
		owner := t.f.Register(parameter)
		return func(fr *frame) claim { return claim{fr.Stack[owner], reflect.ValueOf(fr.Stack[value])} }
	}
	var first atomic.Pointer[claim]
	var mixed atomic.Bool
	for _, call := range calls {
		owner := t.f.Register(t.receiverOf(call))
		t.after(call, func(fr *frame) {
			if first.Load() == nil {
				first.CompareAndSwap(nil, &claim{owner: fr.Stack[owner]})
			}
			if now := reflect.ValueOf(fr.Stack[owner]); !now.Comparable() || first.Load().owner != fr.Stack[owner] {
				mixed.Store(true)
			}
		})
	}
	return func(fr *frame) claim {
		if c := first.Load(); c != nil && !mixed.Load() {
			return claim{c.owner, reflect.ValueOf(fr.Stack[value])}
		}
		return claim{}
	}
}

// mayChange reports whether v is a slice whose elements its function may overwrite,
// itself or by passing it to a cell's function.
func mayChange(v ssa.Value) bool {
	if _, isSlice := v.Type().Underlying().(*types.Slice); !isSlice || v.Referrers() == nil {
		return false
	}
	return slices.ContainsFunc(*v.Referrers(), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.IndexAddr:
			return slices.ContainsFunc(*use.Referrers(), func(use ssa.Instruction) bool {
				_, isLoad := use.(*ssa.UnOp)
				return !isLoad
			})
		case *ssa.Slice:
			return mayChange(use)
		case *ssa.Call:
			if builtin, ok := use.Call.Value.(*ssa.Builtin); ok {
				return (builtin.Name() == "copy" || builtin.Name() == "clear") && use.Call.Args[0] == v
			}
			callee := use.Call.StaticCallee()
			return callee == nil || callee.Pkg != nil && callee.Pkg.Pkg.Path() == "main"
		}
		return false
	})
}
