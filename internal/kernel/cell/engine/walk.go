package engine

import (
	"reflect"
	"strings"
	"unsafe"
)

// A walker visits the interface values that variables can reach. They are the
// only places where a value records its type, so they are all that must change
// when a type gains a method.
type walker struct {
	replace  func(reflect.Type) reflect.Type // returns a type of the same layout, or nil
	skipMaps bool
	seen     map[visit]bool
	relevant map[reflect.Type]bool
}

type visit struct {
	address unsafe.Pointer
	length  int
	t       reflect.Type
}

func (e *Engine) walk(vars []*Var, replace func(reflect.Type) reflect.Type) {
	w := walker{replace: replace, seen: map[visit]bool{}, relevant: map[reflect.Type]bool{}}
	for range e.runs.Range {
		w.skipMaps = true // iterating over a map that a goroutine writes to is a fatal error
	}
	for _, v := range vars {
		w.value(v.pointer.Elem())
	}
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
		if isTransparent(t) {
			for f := range t.Fields() {
				markParts(f.Type, set)
			}
		}
	}
}

// isTransparent reports whether the walker enters the fields of t: it does so
// for interpreted types, and for those of the container packages.
func isTransparent(t reflect.Type) bool {
	path := t.PkgPath()
	return path == "" || path == "main" || strings.HasPrefix(path, "./") || strings.HasPrefix(path, "container/")
}

func (w *walker) mayHoldInterface(t reflect.Type) bool {
	answer, known := w.relevant[t]
	if !known {
		parts := map[reflect.Type]bool{}
		markParts(t, parts)
		for part := range parts {
			answer = answer || part.Kind() == reflect.Interface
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

// value walks the addressable v, and reports whether v itself was written to.
func (w *walker) value(v reflect.Value) (changed bool) {
	if !w.mayHoldInterface(v.Type()) {
		return false
	}
	switch v.Kind() {
	case reflect.Interface:
		return !v.IsNil() && w.boxed(v)
	case reflect.Pointer:
		if w.first(v, 0) {
			w.value(v.Elem())
		}
	case reflect.Slice:
		if w.first(v, v.Len()) {
			for i := range v.Len() {
				w.value(v.Index(i))
			}
		}
	case reflect.Array:
		for i := range v.Len() {
			changed = w.value(v.Index(i)) || changed
		}
	case reflect.Struct:
		for _, field := range v.Fields() {
			changed = w.value(reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()) || changed
		}
	case reflect.Map:
		if !w.skipMaps && w.first(v, 0) {
			w.entries(v)
		}
	}
	return changed
}

func (w *walker) entries(m reflect.Value) {
	for _, key := range m.MapKeys() {
		if !m.MapIndex(key).IsValid() { // NaN
			continue
		}
		k, v := addressable(key), addressable(m.MapIndex(key))
		moved := w.value(k)
		if moved {
			m.SetMapIndex(key, reflect.Value{})
		}
		if w.value(v) || moved {
			m.SetMapIndex(k, v)
		}
	}
}

func (w *walker) boxed(box reflect.Value) (changed bool) {
	v := addressable(box.Elem())
	if next := w.successor(v.Type()); next != nil && next.AssignableTo(box.Type()) {
		v, changed = reflect.NewAt(next, v.Addr().UnsafePointer()).Elem(), true
	}
	if changed = w.value(v) || changed; changed {
		box.Set(v)
	}
	return changed
}

func (w *walker) successor(t reflect.Type) reflect.Type {
	next := w.replace(t)
	if next != nil || t.Name() != "" || t.Kind() != reflect.Pointer && t.Kind() != reflect.Slice {
		return next
	}
	switch elem := w.successor(t.Elem()); {
	case elem == nil:
		return nil
	case t.Kind() == reflect.Pointer:
		return reflect.PointerTo(elem)
	default:
		return reflect.SliceOf(elem)
	}
}

func addressable(v reflect.Value) reflect.Value {
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	return c
}
