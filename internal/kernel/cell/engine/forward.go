package engine

import (
	"go/types"
	"reflect"
	"slices"
	"sync/atomic"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
)

// A stored closure runs in the interpreter of the cell that made it, with that
// cell's copies of the functions that it calls. When a later cell redefines such
// a function, or a name that it uses, the copy forwards its calls to a newer one.

// An Origin is the source of a Function, and what its names meant when it was
// compiled. The engine holds library.Lock while it calls these methods.
type Origin interface {
	// Resolve returns the function that a call should run instead, which may have
	// to be compiled, or nil if this one is up to date. An error says why it is
	// out of date and has no replacement. A call is by name, or through a function value.
	Resolve(typeArgs []types.Type, byName bool) (*Function, error)
	// Outdated says what has been redefined since the function was compiled, or returns "".
	Outdated() string
	// Replaced says that a value of the function keeps a body that its name no longer has, or returns "".
	Replaced() string
	// String names the function in a message.
	String() string
}

// A Function is a compiled function, method or function literal of the session,
// or one instance of a generic one.
type Function struct {
	Origin   Origin
	TypeArgs []types.Type

	f       *function
	program *Program
	shape   []reflect.Type           // of its receiver, parameters, captured variables and signature
	routes  [2]atomic.Pointer[route] // for calls through a value, and by name
	running string                   // what Stale last said about a goroutine inside it
}

// A route is where calls of a Function go, as of one epoch.
type route struct {
	epoch  int64
	target *Function // nil for the function itself
	stale  *staleness
}

// A staleness is why a route leads to earlier code.
type staleness struct {
	reason   string
	reported atomic.Bool
}

// Redefined tells the engine that a name has a new meaning. Each Function then
// asks its Origin, on its next call. The caller holds library.Lock.
func (e *Engine) Redefined() { e.epoch.Add(1) }

func (p *Program) newFunction(f *function, origin Origin) *Function {
	fn := &Function{Origin: origin, TypeArgs: f.SSA.TypeArgs(), f: f, program: p}
	add := func(t types.Type) {
		if len(fn.TypeArgs) > 0 { // a local type belongs to one instance
			p.record.EnterInstance(f.SSA)
			defer p.record.LeaveInstance(f.SSA)
		}
		rt, _ := p.record.ToType(t)
		fn.shape = append(fn.shape, rt)
	}
	for _, param := range f.SSA.Params {
		add(param.Type())
	}
	for _, captured := range f.SSA.FreeVars {
		add(captured.Type())
	}
	add(f.SSA.Signature)
	for i := range fn.routes {
		fn.routes[i].Store(&route{epoch: p.engine.epoch.Load()})
	}
	p.loader.functions[f] = fn
	p.Functions = append(p.Functions, fn)
	return fn
}

const viaValue, viaName = 0, 1

// route returns where a call goes now. The caller holds library.Lock.
func (fn *Function) route(via int) *route {
	e, old := fn.program.engine, fn.routes[via].Load()
	r := &route{epoch: e.epoch.Load()}
	if old.epoch == r.epoch {
		return old
	}
	if !e.closed {
		target, err := fn.Origin.Resolve(fn.TypeArgs, via == viaName)
		switch {
		case err != nil:
			r.stale = &staleness{reason: err.Error()}
		case target != nil && !slices.Equal(target.shape, fn.shape):
			r.stale = &staleness{reason: "the types that " + fn.Origin.String() + " takes, returns or captures have changed"}
		default:
			r.target = target
		}
	}
	replaced := ""
	if r.stale != nil {
		r.target = old.target
	} else if via == viaValue {
		if replaced = fn.Origin.Replaced(); replaced != "" {
			r.stale = &staleness{reason: replaced}
		}
	}
	if r.stale != nil && old.stale != nil && old.stale.reason == r.stale.reason {
		r.stale = old.stale
	}
	if replaced != "" && r.target != nil { // the target has the same earlier body, and needs no notice of its own
		r.target.routes[viaValue].Store(&route{epoch: r.epoch, stale: r.stale})
	}
	fn.routes[via].Store(r)
	return r
}

// forward runs at the entry of fn. If a newer function is to have the call,
// forward calls it with the frame's arguments, and returns true.
func (fn *Function) forward(fr *frame) bool {
	e, r := fn.program.engine, fn.routes[viaName].Load()
	if r.epoch == e.epoch.Load() && r.target == nil && r.stale == nil {
		return false // what is up to date by name is so as a value
	}
	via := viaValue
	if fn.f.SSA.Signature.Recv() != nil || fn.f.SSA.Parent() != nil || calledByName(fr) {
		via = viaName
	}
	if r = fn.routes[via].Load(); r.epoch != e.epoch.Load() {
		r = fn.lockedRoute(via)
	}
	if r.stale != nil && !r.stale.reported.Swap(true) {
		e.staleCalls.Store(r.stale.reason, nil)
	}
	if r.target == nil {
		return false
	}
	r.target.program.initialise()
	results, params := fn.f.SSA.Signature.Results().Len(), len(fn.f.SSA.Params)
	result := r.target.f.Call(fr.Caller, fr.Stack[results:results+params], fr.Stack[results+params:])
	if results == 1 {
		fr.Stack[0] = result
	} else if results > 1 {
		copy(fr.Stack, result.(ixgo.Tuple))
	}
	fr.PC = -1
	return true
}

func (fn *Function) lockedRoute(via int) *route {
	library.Lock.Lock()
	defer library.Lock.Unlock()
	return fn.route(via)
}

// calledByName reports whether the caller of fr named the function in a plain call.
func calledByName(fr *frame) bool {
	caller := fr.Caller
	if caller.Block == nil || caller.Func.Interp != fr.Func.Interp {
		return false
	}
	_, sources := caller.Func.Code()
	call, ok := sources[caller.PC-1].(*ssa.Call)
	return ok && call.Call.Value == fr.Func.SSA
}
