package engine

import (
	"fmt"
	"go/types"
	"io"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// Presentation is how a kernel's packages want their values shown.
type Presentation struct {
	Ownership *Ownership
	// Text returns the lines that print writes for a value, or false for what fmt would.
	Text func(value any) (string, bool)
}

// present rewrites the instructions of f that print or show values.
func (e *Engine) present(f *function, u *Unit) {
	t := tracer{u.Ownership, f, u.Vars, "main." + u.Show}
	code, sources := f.Code()
	for i, source := range sources {
		call, ok := source.(*ssa.Call)
		if !ok {
			continue
		}
		if b, ok := call.Call.Value.(*ssa.Builtin); ok && strings.HasPrefix(b.Name(), "print") && slices.ContainsFunc(call.Call.Args, isAddress) {
			code[i] = e.printText(t, call.Call.Args, b.Name() == "println", u.Text)
		}
	}
	if t.Ownership != nil {
		t.trace()
	}
}

// isAddress reports whether Go's print would write v as an address, or refuse it.
// Numbers, strings and the constant nil print as they do in Go.
func isAddress(v ssa.Value) bool {
	_, isBasic := v.Type().Underlying().(*types.Basic)
	constant, _ := v.(*ssa.Const)
	return !isBasic && (constant == nil || !constant.IsNil())
}

func (e *Engine) printText(t tracer, args []ssa.Value, line bool, text func(any) (string, bool)) instruction {
	var values []func(*frame) any
	for _, arg := range args {
		value, register := t.wrapper(arg), t.f.Register(arg)
		if value == nil {
			value = func(fr *frame) any { return fr.Stack[register] }
		}
		values = append(values, value)
	}
	separator, end := "", ""
	if line {
		separator, end = " ", "\n"
	} else if lines := text; lines != nil {
		text = func(value any) (string, bool) {
			s, ok := lines(value)
			return s + "\n", ok
		}
	}
	return func(fr *frame) {
		var words []string
		for _, value := range values {
			words = append(words, textOf(value(fr), text))
		}
		poll(fr) // fmt recovers the panic that stops a String method
		_, _ = io.WriteString(e.stderr, strings.Join(words, separator)+end)
	}
}

func textOf(v any, text func(any) (string, bool)) string {
	if text != nil {
		if s, ok := text(v); ok {
			return s
		}
	}
	switch v.(type) {
	case fmt.Stringer, error:
	default:
		if reflect.ValueOf(v).Kind() == reflect.Pointer {
			return fmt.Sprintf("%p", v)
		}
	}
	return fmt.Sprint(v)
}
