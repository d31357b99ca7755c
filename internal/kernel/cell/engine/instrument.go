package engine

import (
	"go/token"
	"go/types"
	"math"
	"reflect"
	"slices"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch"
)

// instrument rewrites the instructions of f so that it can be stopped wherever
// it might spend time, and so that its failures stay inside the process.
// If fn is not nil, f also forwards its calls once it is out of date.
func instrument(f *function, fn *Function) {
	code, sources := f.Code()
	for i, source := range sources {
		switch source := source.(type) {
		case *ssa.Jump, *ssa.If:
			for _, next := range source.Block().Succs {
				if next.Index <= source.Block().Index { // every loop has such an edge
					code[i] = pollBefore(code[i])
					break
				}
			}
		case *ssa.Call:
			code[i] = call(f, source, code[i])
		case *ssa.Defer:
			code[i] = invokeAcrossCells(f, &source.Call, deferCall(source, code[i]))
		case *ssa.Go:
			code[i] = invokeAcrossCells(f, &source.Call, goCall(f, source))
		case *ssa.Panic:
			// ixgo would wrap the value, and hide it from compiled code that recovers.
			x := f.Register(source.X)
			code[i] = func(fr *frame) { panic(fr.Stack[x]) }
		case *ssa.Send:
			code[i] = send(f, source)
		case *ssa.UnOp:
			if source.Op == token.ARROW {
				code[i] = receive(f, source)
			}
		case *ssa.Select:
			if source.Blocking {
				code[i] = blockingSelect(f, source)
			}
		}
	}
	first := code[0]
	code[0] = func(fr *frame) {
		enter(fr)
		if fn == nil || !fn.forward(fr) {
			first(fr)
		}
	}
}

func pollBefore(run instruction) instruction {
	return func(fr *frame) {
		poll(fr)
		run(fr)
	}
}

func pollAfter(run instruction) instruction {
	return func(fr *frame) {
		run(fr)
		poll(fr)
	}
}

func call(f *function, source *ssa.Call, run instruction) instruction {
	switch callee := source.Call.Value.(type) {
	case *ssa.Builtin:
		if t, ok := source.Type().Underlying().(*types.Basic); ok && t.Info()&types.IsFloat != 0 && (callee.Name() == "min" || callee.Name() == "max") {
			return extremeFloat(f, source, callee.Name() == "min")
		}
		if callee.Name() != "recover" {
			return run
		}
		result := f.Register(source)
		return func(fr *frame) {
			if t := currentThread(); t.isStopped() {
				fr.Stack[result] = nil
			} else {
				caller := fr.Caller
				fr.Caller = t.deferrer(fr)
				if run(fr); fr.Stack[result] != nil {
					t.recovered(fr.Caller)
				}
				fr.Caller = caller
			}
		}
	case *ssa.Function:
		if callee.Blocks != nil {
			return run
		}
	}
	// Poll after compiled code, which may have blocked for long, or have recovered errStopped.
	return invokeAcrossCells(f, &source.Call, pollAfter(run))
}

// extremeFloat is min or max of floating-point numbers. ixgo's ignore NaN and the sign of zero.
func extremeFloat(f *function, source *ssa.Call, least bool) instruction {
	result, args := f.Register(source), make([]int, len(source.Call.Args))
	for i, arg := range source.Call.Args {
		args[i] = f.Register(arg)
	}
	return func(fr *frame) {
		best := fr.Stack[args[0]]
		for _, arg := range args[1:] {
			x, y := reflect.ValueOf(best).Float(), reflect.ValueOf(fr.Stack[arg]).Float()
			wanted := max(x, y)
			if least {
				wanted = min(x, y)
			}
			if math.IsNaN(y) || math.Float64bits(wanted) == math.Float64bits(y) {
				best = fr.Stack[arg]
			}
		}
		fr.Stack[result] = best
	}
}

// deferCall adds a deferred call that records the trace of a panic. It runs just
// before the user's deferred call, which overwrites the frames where the panic began.
func deferCall(source *ssa.Defer, run instruction) instruction {
	if source.DeferStack != nil {
		return run
	}
	recordPanic := reflect.ValueOf(func(fr *frame) {
		switch p := fr.Panic; {
		case p == nil || p.Recovered:
		case p.Value == nil: // runtime.Goexit, which ixgo would turn into a panic
			p.Recovered = true
		default:
			currentThread().recordTrace()
		}
	})
	return func(fr *frame) {
		run(fr)
		fr.Deferred = &patch.Deferred{Func: recordPanic, Args: []any{fr}, Next: fr.Deferred}
	}
}

func goCall(f *function, source *ssa.Go) instruction {
	prepare := f.GoCall(&source.Call)
	operands := source.Call.Args
	if closure, ok := source.Call.Value.(*ssa.MakeClosure); ok {
		operands = slices.Concat(operands, closure.Bindings)
	}
	var registers []int // of the operands that are functions, or captured variables that hold one
	for _, operand := range operands {
		t := operand.Type().Underlying()
		if pointer, ok := t.(*types.Pointer); ok {
			t = pointer.Elem().Underlying()
		}
		if _, ok := t.(*types.Signature); ok {
			registers = append(registers, f.Register(operand))
		}
	}
	return func(fr *frame) {
		var given []any
		for _, register := range registers {
			given = append(given, fr.Stack[register])
		}
		go adopt(prepare(fr), given...)()
	}
}

// await blocks like a select statement, until a case is ready or the thread is stopped.
func await(cases ...reflect.SelectCase) (chosen int, received reflect.Value, ok bool) {
	t := currentThread()
	chosen, received, ok = reflect.Select(append(cases, reflect.SelectCase{Dir: reflect.SelectRecv, Chan: reflect.ValueOf(t.halt())}))
	if chosen == len(cases) {
		t.unwind()
	}
	return chosen, received, ok
}

func sendCase(channel, value any) reflect.SelectCase {
	c := reflect.SelectCase{Dir: reflect.SelectSend, Chan: reflect.ValueOf(channel), Send: reflect.ValueOf(value)}
	if value == nil {
		c.Send = reflect.Zero(c.Chan.Type().Elem())
	}
	return c
}

func send(f *function, source *ssa.Send) instruction {
	channel, value := f.Register(source.Chan), f.Register(source.X)
	return func(fr *frame) {
		if c := sendCase(fr.Stack[channel], fr.Stack[value]); !c.Chan.TrySend(c.Send) {
			await(c)
		}
	}
}

func receive(f *function, source *ssa.UnOp) instruction {
	channel, result := f.Register(source.X), f.Register(source)
	return func(fr *frame) {
		c := reflect.ValueOf(fr.Stack[channel])
		v, ok := c.TryRecv()
		if !v.IsValid() {
			_, v, ok = await(reflect.SelectCase{Dir: reflect.SelectRecv, Chan: c})
		}
		if source.CommaOk {
			fr.Stack[result] = ixgo.Tuple{v.Interface(), ok}
		} else {
			fr.Stack[result] = v.Interface()
		}
	}
}

func blockingSelect(f *function, source *ssa.Select) instruction {
	result := f.Register(source)
	var channels, values []int
	for _, state := range source.States {
		channels, values = append(channels, f.Register(state.Chan)), append(values, f.Register(state.Send))
	}
	return func(fr *frame) {
		cases := make([]reflect.SelectCase, len(channels), len(channels)+1)
		for i, state := range source.States {
			if state.Dir == types.SendOnly {
				cases[i] = sendCase(fr.Stack[channels[i]], fr.Stack[values[i]])
			} else {
				cases[i] = reflect.SelectCase{Dir: reflect.SelectRecv, Chan: reflect.ValueOf(fr.Stack[channels[i]])}
			}
		}
		chosen, received, ok := await(cases...)
		tuple := ixgo.Tuple{chosen, ok}
		for i, c := range cases {
			if c.Dir == reflect.SelectRecv && i == chosen {
				tuple = append(tuple, received.Interface())
			} else if c.Dir == reflect.SelectRecv {
				tuple = append(tuple, reflect.Zero(c.Chan.Type().Elem()).Interface())
			}
		}
		fr.Stack[result] = tuple
	}
}
