package bindings

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/output"
)

func librarySymbols() map[string]map[string]any {
	return map[string]map[string]any{
		"hf": hfSymbols(), "automata": automataSymbols(), "theorems": theoremsSymbols(), "format": formatSymbols(),
		"display": displaySymbols(), "grade": gradeSymbols(),
	}
}

// arguments returns the values to try for a parameter: first one that is sound, and
// then the zero value and whatever else a variable holds that was never set.
func arguments(t reflect.Type) (values []reflect.Value) {
	m := automata.OneOf(nil, "a")
	for _, sound := range []any{m, m.NFA(), m.EqNextl(), automata.MustRegex("a"), automata.MustGrammar("S -> a"), m.Table(), m.Alphabet(),
		context.Background(), format.JSON, &format.File{Language: m}, grade.Task{Language: m}, func(string) bool { return true }, hf.Ord(1)} {
		if v := reflect.ValueOf(sound); v.Type().AssignableTo(t) && values == nil {
			values = append(values, v)
		}
	}
	values = append(values, reflect.Zero(t))
	if t.Kind() == reflect.Pointer {
		values = append(values, reflect.New(t.Elem()))
	}
	for _, unset := range []any{(*automata.DFA)(nil), new(automata.DFA), (*automata.NFA)(nil), new(automata.NFA), (*automata.Expression)(nil),
		new(automata.Expression), (*automata.Grammar)(nil), new(automata.Grammar), (*format.File)(nil), new(format.File), (*automata.Table)(nil)} {
		if v := reflect.ValueOf(unset); t.Kind() == reflect.Interface && v.Type().Implements(t) {
			values = append(values, v)
		}
	}
	return values
}

type discard struct{}

func (discard) Display(string, output.Bundle) {}
func (discard) Update(string, output.Bundle)  {}
func (discard) Clear(bool)                    {}

// sweep calls f with each unset value in each position, and sound values in the others.
func sweep(t *testing.T, name string, f reflect.Value) {
	parameter := func(i int) reflect.Type {
		if f.Type().IsVariadic() && i == f.Type().NumIn()-1 {
			return f.Type().In(i).Elem()
		}
		return f.Type().In(i)
	}
	for i := range f.Type().NumIn() {
		for _, value := range arguments(parameter(i)) {
			args := make([]reflect.Value, f.Type().NumIn())
			for j := range args {
				args[j] = arguments(parameter(j))[0]
			}
			args[i] = value
			func() {
				defer func() {
					r := recover()
					// Go itself names the cause if a method that takes a value is called on a nil pointer.
					if _, crash := r.(runtime.Error); crash && !strings.Contains(fmt.Sprint(r), "called using nil") {
						t.Errorf("%s, with argument %d a %v: %v", name, i, value.Type(), r)
					}
				}()
				f.Call(args)
			}()
		}
	}
}

func TestNilAndZeroValuesGetAMessage(t *testing.T) {
	t.Chdir(t.TempDir())
	output.SetSink(discard{})
	defer output.SetSink(nil)
	defer automata.SetBudget(automata.SetBudget(0))
	for pkg, symbols := range librarySymbols() {
		for name, symbol := range symbols {
			if typ, ok := symbol.(reflect.Type); !ok {
				if f := reflect.ValueOf(symbol); f.Kind() == reflect.Func {
					sweep(t, pkg+"."+name, f)
				}
			} else if pointer := reflect.PointerTo(typ); !pointer.Implements(reflect.TypeFor[error]()) {
				for method := range pointer.Methods() {
					if byValue, ok := typ.MethodByName(method.Name); ok {
						sweep(t, pkg+"."+name+"."+method.Name, byValue.Func)
					}
					sweep(t, pkg+"."+name+"."+method.Name, method.Func)
				}
			}
		}
	}
}

func TestNoValueMarshalsToNothing(t *testing.T) {
	for pkg, symbols := range librarySymbols() {
		for name, symbol := range symbols {
			if typ, ok := symbol.(reflect.Type); ok && typ != reflect.TypeFor[display.Output]() { // a handle, with no data
				for _, value := range []reflect.Value{reflect.New(typ), reflect.Zero(typ)} {
					if data, _ := json.Marshal(value.Interface()); string(data) == "{}" {
						t.Errorf("%s.%s marshals to {} as a %v", pkg, name, value.Type())
					}
				}
			}
		}
	}
}
