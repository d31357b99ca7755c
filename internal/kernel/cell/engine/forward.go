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

// A forwarder makes the call that a frame was entered for, if a later
// definition should have it, and reports whether it did.
type forwarder func(*frame) bool

func (p *Program) forwarder(f *function, u *Unit) forwarder {
	obj, _ := f.fn.Object().(*types.Func)
	version, ok := u.Versions[obj]
	if !ok || f.fn.Synthetic != "" {
		return nil
	}
	name, results := obj.FullName(), f.fn.Signature.Results().Len()
	d := p.engine.functions[name]
	if d == nil {
		d = new(definition)
		p.engine.functions[name] = d
	}
	mine := &body{version: version, f: f}
	for _, param := range f.fn.Params {
		rt, _ := p.record.ToType(param.Type())
		mine.types = append(mine.types, rt)
	}
	signature, _ := p.record.ToType(f.fn.Signature)
	mine.types = append(mine.types, signature)
	p.defines = append(p.defines, func() {
		if d.version != 0 && d.version < version {
			d.latest.Store(mine)
		}
		d.version = version
	})

	return func(fr *frame) bool {
		latest := d.latest.Load()
		if latest == nil || latest.version <= version || !slices.Equal(latest.types, mine.types) {
			return false
		}
		if f.fn.Signature.Recv() == nil && !calledByName(fr) {
			return false // a function value keeps the definition that it was taken from
		}
		result := callFunction(latest.f.interp, fr.caller, latest.f, fr.stack[results:results+len(f.fn.Params)], nil)
		if results == 1 {
			fr.stack[0] = result
		} else if results > 1 {
			copy(fr.stack, result.(ixgo.Tuple))
		}
		fr.ipc = -1
		return true
	}
}

func calledByName(fr *frame) bool {
	caller := fr.caller
	if caller.block == nil || caller.pfn.interp != fr.pfn.interp {
		return false
	}
	_, sources := caller.pfn.code()
	call, ok := sources[caller.ipc-1].(*ssa.Call)
	return !ok || call.Call.Value == fr.pfn.fn // if it is no call, it runs the deferred ones
}
