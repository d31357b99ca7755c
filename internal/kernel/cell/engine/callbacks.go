package engine

import "github.com/goplus/ixgo"

type (
	unary[A, R any]     struct{ ixgo.DirectFuncVal }
	binary[A, B, R any] struct{ ixgo.DirectFuncVal }
)

func (f unary[A, R]) call(a A) R          { return f.Call(a).(R) }
func (f binary[A, B, R]) call(a A, b B) R { return f.Call(a, b).(R) }

// registerCallbacks lets compiled code call a cell's functions of the commonest
// types without reflection.
func registerCallbacks() {
	type value = ixgo.DirectFuncVal
	ixgo.RegisterDirectFuncFor(func(v value) func(rune) rune { return unary[rune, rune]{v}.call })
	ixgo.RegisterDirectFuncFor(func(v value) func(rune) bool { return unary[rune, bool]{v}.call })
	ixgo.RegisterDirectFuncFor(func(v value) func(int) int { return unary[int, int]{v}.call })
	ixgo.RegisterDirectFuncFor(func(v value) func(int) bool { return unary[int, bool]{v}.call })
	ixgo.RegisterDirectFuncFor(func(v value) func(string) bool { return unary[string, bool]{v}.call })
	ixgo.RegisterDirectFuncFor(func(v value) func(string) string { return unary[string, string]{v}.call })
	ixgo.RegisterDirectFuncFor(func(v value) func(int, int) bool { return binary[int, int, bool]{v}.call })
	ixgo.RegisterDirectFuncFor(func(v value) func(string, string) bool { return binary[string, string, bool]{v}.call })
}
