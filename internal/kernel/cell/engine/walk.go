package engine

import (
	"math"
	"reflect"
	"runtime/debug"
	"strings"
	"sync"
	"unsafe"

	"golang.org/x/tools/go/ssa"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch"
)

// A walker visits the interface values and interpreted functions that variables
// can reach. They are the only values that record a type or code of their own.
type walker struct {
	boxed    func(dynamic, iface reflect.Type)
	function func(*function)
	budget   int              // how many more values it may visit
	busyMaps map[mapKind]bool // those that a goroutine may be writing to; iterating over one then is a fatal error
	seen     map[visit]bool
	relevant map[reflect.Type]bool // caches isRelevant
}

type visit struct {
	address unsafe.Pointer
	length  int
	t       reflect.Type
}

// A mapKind is the key and element types, which all maps that convert to one another share.
type mapKind [2]reflect.Type

func kindOfMap(t reflect.Type) mapKind { return mapKind{t.Key(), t.Elem()} }

// recordMapWrites notes the kinds of map that f writes to.
func (p *Program) recordMapWrites(f *function) {
	_, sources := f.Code()
	for _, source := range sources {
		var written ssa.Value
		switch source := source.(type) {
		case *ssa.MapUpdate:
			written = source.Map
		case ssa.CallInstruction:
			if builtin, ok := source.Common().Value.(*ssa.Builtin); ok && (builtin.Name() == "delete" || builtin.Name() == "clear") {
				written = source.Common().Args[0]
			}
		}
		if written != nil {
			if rt, _ := p.record.ToType(written.Type()); rt.Kind() == reflect.Map {
				p.engine.writtenMaps[kindOfMap(rt)] = true
			}
		}
	}
}

func (e *Engine) newWalker() *walker {
	w := &walker{function: func(*function) {}, budget: math.MaxInt, seen: map[visit]bool{}, relevant: e.relevant}
	for range e.runs.Range {
		w.busyMaps = e.writtenMaps
	}
	return w
}

func (w *walker) walk(v *Var) {
	if !w.isRelevant(v.pointer.Type().Elem()) {
		return
	}
	// A goroutine may be halfway through writing a value. Then the rest of v is skipped.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() { _ = recover() }()
	w.value(v.pointer.Elem())
}

// markParts adds t and the types that it is made of to the set.
func markParts(t reflect.Type, set map[reflect.Type]bool) {
	if set[t] {
		return
	}
	set[t] = true
	switch t.Kind() {
	case reflect.Map:
		markParts(t.Key(), set)
		markParts(t.Elem(), set)
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Chan:
		markParts(t.Elem(), set)
	case reflect.Struct:
		for f := range t.Fields() {
			if isVisible(t, f) {
				markParts(f.Type, set)
			}
		}
	}
}

// isVisible reports whether the walker enters the field f of t. Of a compiled
// type it enters the exported fields, and the others only if they hold users' values.
func isVisible(t reflect.Type, f reflect.StructField) bool {
	switch path := t.PkgPath(); path {
	case "", "main", "errors", "fmt", "sync/atomic":
		return true
	case "context":
		return f.Type.Kind() != reflect.Map // a timer may be writing to it
	default:
		return f.IsExported() || strings.HasPrefix(path, "./") || strings.HasPrefix(path, "container/")
	}
}

var syncMap = reflect.TypeFor[sync.Map]()

// isRelevant reports whether a value of t can lead to an interface value or a function.
func (w *walker) isRelevant(t reflect.Type) bool {
	answer, known := w.relevant[t]
	if !known {
		parts := map[reflect.Type]bool{}
		markParts(t, parts)
		for part := range parts {
			answer = answer || part.Kind() == reflect.Interface || part.Kind() == reflect.Func || part == syncMap
		}
		w.relevant[t] = answer
	}
	return answer
}

// first reports whether v is not nil and has not been visited, and marks it visited.
func (w *walker) first(v reflect.Value, length int) bool {
	key := visit{v.UnsafePointer(), length, v.Type()}
	if v.IsNil() || w.seen[key] {
		return false
	}
	w.seen[key] = true
	return true
}

func (w *walker) value(v reflect.Value) {
	if w.budget--; w.budget < 0 || !v.IsValid() || !w.isRelevant(v.Type()) {
		return
	}
	switch v.Kind() {
	case reflect.Interface:
		if !v.IsNil() {
			w.boxed(v.Elem().Type(), v.Type())
			w.value(v.Elem())
		}
	case reflect.Func:
		if f, captured := patch.Closure(v.Interface()); f != nil {
			w.function(f)
			for _, address := range captured {
				w.value(reflect.ValueOf(address))
			}
		}
	case reflect.Pointer:
		if w.first(v, 0) {
			w.value(v.Elem())
		}
	case reflect.Slice, reflect.Array:
		if v.Kind() == reflect.Array || w.first(v, v.Len()) {
			for i := 0; i < v.Len() && w.budget > 0; i++ {
				w.value(v.Index(i))
			}
		}
	case reflect.Struct:
		w.fields(v)
	case reflect.Map:
		if !w.busyMaps[kindOfMap(v.Type())] && w.first(v, 0) {
			for entry := v.MapRange(); w.budget > 0 && entry.Next(); {
				w.value(entry.Key())
				w.value(entry.Value())
			}
		}
	}
}

func (w *walker) fields(v reflect.Value) {
	if !v.CanAddr() {
		addressable := reflect.New(v.Type()).Elem()
		addressable.Set(v)
		v = addressable
	}
	if m, ok := v.Addr().Interface().(*sync.Map); ok {
		for key, value := range m.Range {
			w.value(reflect.ValueOf([]any{key, value}))
		}
		return
	}
	for f, field := range v.Fields() {
		if isVisible(v.Type(), f) {
			w.value(reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()) // NewAt lets an unexported field be read
		}
	}
}
