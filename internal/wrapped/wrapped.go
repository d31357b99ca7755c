// Package wrapped looks inside a value that stands for a language, as a
// *format.File does. The type parameter is always automata.Language, which cannot
// be named here because package automata imports this one.
package wrapped

import "reflect"

// Inner returns what l holds if it has a method Unwrap, through any number of
// layers, and otherwise l. A nil or empty wrapper holds nil.
func Inner[L any](l L) L {
	for {
		wrapper, ok := any(l).(interface{ Unwrap() L })
		if !ok {
			return l
		}
		if isZero(wrapper) {
			var none L
			return none
		}
		l = wrapper.Unwrap()
	}
}

// Missing reports whether l, or what it holds, is nil or a zero value of one of
// our own types: a variable that was declared and never set.
func Missing[L any](l L) bool {
	inner := any(Inner(l))
	v := reflect.ValueOf(inner)
	if !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
		return true
	}
	// A caller's own type may be useful at its zero value.
	return reflect.Indirect(v).Type().PkgPath() == reflect.TypeFor[L]().PkgPath() && isZero(inner)
}

// isZero reports whether x is a nil pointer, a zero struct or a pointer to one. It
// stops at the first field that is set, and so never reads a cache that another
// goroutine is filling.
func isZero(x any) bool {
	v := reflect.Indirect(reflect.ValueOf(x))
	if v.Kind() != reflect.Struct {
		return !v.IsValid()
	}
	for i := range v.NumField() {
		if !v.Field(i).IsZero() {
			return false
		}
	}
	return true
}
