package engine

import (
	"go/types"
	"reflect"
	"slices"
	"sync/atomic"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"
)

// A definition is a function or method of the session. A closure that an
// earlier cell stored still runs in that cell's interpreter, whose copy of the
// function hands its calls on to the latest one.
type definition struct {
	version int
	latest  atomic.Pointer[body] // nil until the first redefinition
}

type body struct {
	version int
	f       *function
	types   []reflect.Type // of the receiver, parameters and results
}

// A forwarder runs at the entry of a function. If the function has been redefined,
// it calls the latest definition with the frame's arguments, and returns true.
type forwarder func(*frame) bool

func (p *Program) forwarder(f *function, u *Unit) forwarder {
	obj, _ := f.SSA.Object().(*types.Func)
	version, ok := u.Versions[obj]
	if !ok || f.SSA.Synthetic != "" {
		return nil
	}
	name, results := obj.FullName(), f.SSA.Signature.Results().Len()
	d := p.engine.functions[name]
	if d == nil {
		d = new(definition)
		p.engine.functions[name] = d
	}
	own := &body{version: version, f: f}
	for _, param := range f.SSA.Params {
		rt, _ := p.record.ToType(param.Type())
		own.types = append(own.types, rt)
	}
	signature, _ := p.record.ToType(f.SSA.Signature)
	own.types = append(own.types, signature)
	p.onCommit = append(p.onCommit, func() {
		if d.version != 0 && d.version < version {
			d.latest.Store(own)
		}
		d.version = version
	})

	return func(fr *frame) bool {
		latest := d.latest.Load()
		if latest == nil || latest.version <= version || !slices.Equal(latest.types, own.types) {
			return false
		}
		if f.SSA.Signature.Recv() == nil && !calledByName(fr) {
			return false // a function value keeps the definition that it was taken from
		}
		result := latest.f.Call(fr.Caller, fr.Stack[results:results+len(f.SSA.Params)])
		if results == 1 {
			fr.Stack[0] = result
		} else if results > 1 {
			copy(fr.Stack, result.(ixgo.Tuple))
		}
		fr.PC = -1
		return true
	}
}

// calledByName reports whether the caller of fr named the function, as opposed to calling a function value.
func calledByName(fr *frame) bool {
	caller := fr.Caller
	if caller.Block == nil || caller.Func.Interp != fr.Func.Interp {
		return false
	}
	_, sources := caller.Func.Code()
	call, ok := sources[caller.PC-1].(*ssa.Call)
	return !ok || call.Call.Value == fr.Func.SSA // any other instruction is running deferred calls
}
