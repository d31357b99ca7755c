package engine

// ixgo runs one whole program at a time. A notebook needs more than its API
// gives: types and variables shared between interpreters, and instructions that
// can be interrupted. This file is all that reaches behind that API. It is tied
// to the version in go.mod, and TestMirrorsMatchIxgo notices when that moves.

import (
	"reflect"
	"unsafe"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"
)

// frame mirrors ixgo.Frame, the state of one call. Compiled code that calls
// into a cell starts a new chain of frames, at a root that has no block.
type frame struct {
	pfn       *function
	caller    *frame
	callee    *frame
	deferred  *deferred
	panicking *panicking
	block     *ssa.BasicBlock
	stack     []any // the results, the arguments, then the other registers
	_         []any
	ipc       int32 // the next instruction, or -1 after the return
	_         int32
	deferring uint64 // not 0 beneath a deferred call
	_         unsafe.Pointer
}

// deferred mirrors an entry in a frame's list of deferred calls.
type deferred struct {
	fn   any
	tail *deferred
	args []any
	_    []ssa.Value
}

// panicking mirrors the panic that a frame is handling.
type panicking struct {
	arg       any
	_         *panicking
	_         []uintptr
	_         bool
	recovered bool
}

// function mirrors the start of ixgo's compiled function.
type function struct {
	interp *ixgo.Interp
	fn     *ssa.Function
}

type instruction = func(*frame)

// private returns the address of an unexported field of *owner.
func private[T any](owner reflect.Value, name string) *T {
	field := owner.Elem().FieldByName(name)
	if field.Type().Kind() != reflect.TypeFor[T]().Kind() {
		panic("engine: the field " + name + " of " + owner.Type().String() + " has changed")
	}
	return (*T)(field.Addr().UnsafePointer())
}

// reflected gives f the type that it really has.
func (f *function) reflected() reflect.Value {
	return reflect.NewAt(reflect.TypeFor[ixgo.Frame]().Field(0).Type.Elem(), unsafe.Pointer(f))
}

// code returns the instructions of f, which may be replaced, and their sources.
func (f *function) code() ([]instruction, []ssa.Instruction) {
	v := f.reflected()
	return *private[[]instruction](v, "Instrs"), *private[[]ssa.Instruction](v, "ssaInstrs")
}

func (f *function) loader() *loader {
	return (*private[*ixgo.Context](reflect.ValueOf(f.interp), "ctx")).Loader.(*loader)
}

//go:linkname compileAll github.com/goplus/ixgo.checkPackages
func compileAll(interp *ixgo.Interp, pkgs []*ssa.Package) error

//go:linkname registerOf github.com/goplus/ixgo.(*function).regIndex
func registerOf(f *function, v ssa.Value) int

//go:linkname callRegisters github.com/goplus/ixgo.getCallIndex
func callRegisters(f *function, call *ssa.CallCommon) (callee int, args, captured []int)

//go:linkname prepareCall github.com/goplus/ixgo.(*Interp).prepareCall
func prepareCall(interp *ixgo.Interp, fr *frame, call *ssa.CallCommon, callee int, args, captured []int) (any, []any)

//go:linkname callPrepared github.com/goplus/ixgo.(*Interp).callDiscardsResult
func callPrepared(interp *ixgo.Interp, caller *frame, fn any, args []any, sources []ssa.Value)

//go:linkname callFunction github.com/goplus/ixgo.(*Interp).callFunction
func callFunction(interp *ixgo.Interp, caller *frame, f *function, args, captured []any) any

//go:linkname callReflected github.com/goplus/ixgo.(*function).callFunctionByReflect
func callReflected(f *function, signature reflect.Type, args []reflect.Value, captured []any) []reflect.Value
