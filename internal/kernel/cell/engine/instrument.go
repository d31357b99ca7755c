package engine

import (
	"go/token"
	"go/types"
	"reflect"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"
)

// instrument rewrites the instructions of f so that it can be stopped wherever
// it might spend time, and so that its failures stay inside the process.
func instrument(f *function, forward forwarder) {
	code, sources := f.code()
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
			code[i] = introduce(f, &source.Call, deferCall(source, code[i]))
		case *ssa.Go:
			code[i] = introduce(f, &source.Call, goCall(f, source))
		case *ssa.Panic:
			// ixgo would wrap the value, and hide it from compiled code that recovers.
			x := registerOf(f, source.X)
			code[i] = func(fr *frame) { panic(fr.stack[x]) }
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
		if forward == nil || !forward(fr) {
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
		if callee.Name() != "recover" {
			return run
		}
		result := registerOf(f, source)
		return func(fr *frame) {
			if t := currentThread(); t.isStopped() {
				fr.stack[result] = nil
			} else if run(fr); fr.stack[result] != nil {
				t.recovered(fr)
			}
		}
	case *ssa.Function:
		if callee.Blocks != nil {
			return run
		}
	}
	// Compiled code may have been blocked for long, or have swallowed the stop.
	return introduce(f, &source.Call, pollAfter(run))
}

// deferCall adds a deferred call that runs just before the user's. That one
// overwrites the frames which show where a panic began.
func deferCall(source *ssa.Defer, run instruction) instruction {
	if source.DeferStack != nil {
		return run
	}
	witness := reflect.ValueOf(func(fr *frame) {
		switch p := fr.panicking; {
		case p == nil || p.recovered:
		case p.arg == nil: // runtime.Goexit, which ixgo would turn into a panic
			p.recovered = true
		default:
			currentThread().noteTrace()
		}
	})
	return func(fr *frame) {
		run(fr)
		fr.deferred = &deferred{fn: witness, args: []any{fr}, tail: fr.deferred}
	}
}

func goCall(f *function, source *ssa.Go) instruction {
	callee, args, captured := callRegisters(f, &source.Call)
	return func(fr *frame) {
		fn, values := prepareCall(f.interp, fr, &source.Call, callee, args, captured)
		go adopt(func() { callPrepared(f.interp, &frame{pfn: f}, fn, values, source.Call.Args) })()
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
	channel, value := registerOf(f, source.Chan), registerOf(f, source.X)
	return func(fr *frame) {
		if c := sendCase(fr.stack[channel], fr.stack[value]); !c.Chan.TrySend(c.Send) {
			await(c)
		}
	}
}

func receive(f *function, source *ssa.UnOp) instruction {
	channel, result := registerOf(f, source.X), registerOf(f, source)
	return func(fr *frame) {
		c := reflect.ValueOf(fr.stack[channel])
		v, ok := c.TryRecv()
		if !v.IsValid() {
			_, v, ok = await(reflect.SelectCase{Dir: reflect.SelectRecv, Chan: c})
		}
		if source.CommaOk {
			fr.stack[result] = ixgo.Tuple{v.Interface(), ok}
		} else {
			fr.stack[result] = v.Interface()
		}
	}
}

func blockingSelect(f *function, source *ssa.Select) instruction {
	result := registerOf(f, source)
	var channels, values []int
	for _, state := range source.States {
		channels, values = append(channels, registerOf(f, state.Chan)), append(values, registerOf(f, state.Send))
	}
	return func(fr *frame) {
		cases := make([]reflect.SelectCase, len(channels), len(channels)+1)
		for i, state := range source.States {
			if state.Dir == types.SendOnly {
				cases[i] = sendCase(fr.stack[channels[i]], fr.stack[values[i]])
			} else {
				cases[i] = reflect.SelectCase{Dir: reflect.SelectRecv, Chan: reflect.ValueOf(fr.stack[channels[i]])}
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
		fr.stack[result] = tuple
	}
}
