// Package patch holds every linkname, mirrored struct and private field of ixgo
// that the engine uses. ixgo runs one whole program at a time, and a notebook
// needs more than its API gives: types and variables shared between
// interpreters, and instructions that can be interrupted.
//
// Nothing else here may be used unless Check returns nil. Check cannot see the
// signatures of linknamed functions; compare them with ixgo's source on an upgrade.
package patch

import (
	"cmp"
	"go/types"
	"io"
	"maps"
	"reflect"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/private"
	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/reflectxpatch"
	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/ssapatch"
)

// Module is the version of ixgo that has these fields and functions.
var Module = private.Mirror[Frame, ixgo.Frame](&private.Module{Path: "github.com/goplus/ixgo", Version: "v1.2.8"})

// Check returns an error that names the version needed, if a private field that
// this package or one below it uses has been renamed or retyped.
func Check() error { return cmp.Or(Module.Err(), reflectxpatch.Module.Err(), ssapatch.Module.Err()) }

// ixgo has the generic parts of the standard library as source. These are the
// names under which that source expects its host to register some functions.
const (
	RandUint64N = "math/rand/v2@patch.globalRandUint64n"
	AddCleanup  = "runtime@patch.addCleanup"
)

// A Frame is the state of one call. Compiled code that calls into a cell starts
// a new chain of frames, at a root that has no Block.
type Frame struct {
	Func      *Function       `mirror:"pfn"`
	Caller    *Frame          `mirror:"caller"`
	Callee    *Frame          `mirror:"callee"`
	Deferred  *Deferred       `mirror:"_defer"`
	Panic     *Panic          `mirror:"_panic"`
	Block     *ssa.BasicBlock `mirror:"block"`
	Stack     []any           `mirror:"stack"` // the results, the arguments, then the other registers
	_         []any
	PC        int32 `mirror:"ipc"` // the next instruction, or -1 after the return
	_         int32
	Deferring uint64 `mirror:"deferid"` // not 0 beneath a deferred call
	_         unsafe.Pointer
}

// A Deferred is an entry in a frame's list of deferred calls.
type Deferred struct {
	Func any       `mirror:"fn"`
	Next *Deferred `mirror:"tail"`
	Args []any     `mirror:"args"`
	_    []ssa.Value
}

// A Panic is the panic that a frame is handling.
type Panic struct {
	Value     any `mirror:"arg"`
	_         *Panic
	_         []uintptr
	_         bool
	Recovered bool `mirror:"recovered"`
}

// A Function is the start of a function that ixgo has compiled. Only ixgo makes one.
type Function struct {
	Interp *ixgo.Interp  `mirror:"Interp"`
	SSA    *ssa.Function `mirror:"Fn"`
}

// An Instruction is one step of a Function.
type Instruction = func(*Frame)

type methodTables = map[reflect.Type]map[string]*ssa.Function

var (
	// Output gives the writer of print and println. SetPrintOutput takes only a bytes.Buffer.
	Output = private.Field[ixgo.Context, io.Writer](Module, "output")
	// Globals gives the addresses of an interpreter's variables, by qualified name.
	Globals = private.Field[ixgo.Interp, map[string]any](Module, "globals")

	contextOf    = private.Field[ixgo.Interp, *ixgo.Context](Module, "ctx")
	recordOf     = private.Field[ixgo.Interp, *ixgo.TypesRecord](Module, "record")
	mainOf       = private.Field[ixgo.Interp, *ssa.Package](Module, "mainpkg")
	functionsOf  = private.Field[ixgo.Interp, map[*ssa.Function]*Function](Module, "funcs")
	tablesOf     = private.Field[ixgo.Interp, methodTables](Module, "msets")
	instructions = private.Field[Function, []Instruction](Module, "Instrs")
	sources      = private.Field[Function, []ssa.Instruction](Module, "ssaInstrs")

	closureFunction = private.Field[ixgo.DirectFuncVal, *Function](Module, "pfn")
	closureCaptures = private.Field[ixgo.DirectFuncVal, []any](Module, "env")
)

// Compile replaces interp's program with main and the other packages that have
// source, which get their types from record. It returns the compiled functions.
func Compile(interp *ixgo.Interp, record *ixgo.TypesRecord, main *ssa.Package, packages []*ssa.Package) (map[*ssa.Function]*Function, error) {
	*recordOf(interp), *mainOf(interp) = record, main
	err := checkPackages(interp, packages)
	return *functionsOf(interp), err
}

// MethodTable returns the methods of t that interp has compiled, and whether it has a table for t.
func MethodTable(interp *ixgo.Interp, t reflect.Type) (methods map[string]*ssa.Function, ok bool) {
	methods, ok = (*tablesOf(interp))[t]
	return methods, ok
}

var tablesMu sync.Mutex

// AddMethodTable gives interp an empty table for t. The interpreter may be running.
func AddMethodTable(interp *ixgo.Interp, t reflect.Type) {
	tablesMu.Lock()
	defer tablesMu.Unlock()
	tables := maps.Clone(*tablesOf(interp)) // other goroutines read the map without a lock
	tables[t] = nil
	atomic.StorePointer((*unsafe.Pointer)(unsafe.Pointer(tablesOf(interp))), reflect.ValueOf(tables).UnsafePointer())
}

// Code returns the instructions of f, which the caller may replace, and the SSA of each.
func (f *Function) Code() ([]Instruction, []ssa.Instruction) { return *instructions(f), *sources(f) }

// Loader returns the loader of f's interpreter.
func (f *Function) Loader() ixgo.Loader { return (*contextOf(f.Interp)).Loader }

// Register returns the index of v in the Stack of f's frames.
func (f *Function) Register(v ssa.Value) int { return regIndex(f, v) }

// Call calls f from a frame. Several results come as an ixgo.Tuple.
func (f *Function) Call(caller *Frame, args, captured []any) any {
	return callFunction(f.Interp, caller, f, args, captured)
}

// Sibling returns what f's interpreter compiled for another function, or nil.
func (f *Function) Sibling(other *ssa.Function) *Function { return (*functionsOf(f.Interp))[other] }

// Closure returns the interpreted function behind a func value, and the addresses
// of the variables that it captured. For a compiled function it returns nil.
func Closure(value any) (f *Function, captured []any) {
	if c := getMakeFuncVal(nil, value); c != nil {
		return *closureFunction(c), *closureCaptures(c)
	}
	return nil, nil
}

// Placeholder returns a type with the size and shape of t, that mentions no named
// type. A recursive type starts as its placeholder, until its parts exist.
func Placeholder(t types.Type) reflect.Type { return toMockType(t) }

// CallReflect calls f from compiled code.
func (f *Function) CallReflect(signature reflect.Type, args []reflect.Value) []reflect.Value {
	return callFunctionByReflect(f, signature, args, nil)
}

// GoCall compiles the call of a go statement in f. The result evaluates the
// call's operands in a frame, and returns the body of the new goroutine.
func (f *Function) GoCall(call *ssa.CallCommon) func(*Frame) func() {
	callee, args, captured := getCallIndex(f, call)
	return func(fr *Frame) func() {
		fn, values := prepareCall(f.Interp, fr, call, callee, args, captured)
		return func() { callDiscardsResult(f.Interp, &Frame{Func: f}, fn, values, call.Args) }
	}
}

//go:linkname checkPackages github.com/goplus/ixgo.checkPackages
func checkPackages(interp *ixgo.Interp, pkgs []*ssa.Package) error

//go:linkname regIndex github.com/goplus/ixgo.(*function).regIndex
func regIndex(f *Function, v ssa.Value) int

//go:linkname prepareCall github.com/goplus/ixgo.(*Interp).prepareCall
func prepareCall(interp *ixgo.Interp, fr *Frame, call *ssa.CallCommon, callee int, args, captured []int) (any, []any)

//go:linkname callDiscardsResult github.com/goplus/ixgo.(*Interp).callDiscardsResult
func callDiscardsResult(interp *ixgo.Interp, caller *Frame, fn any, args []any, sources []ssa.Value)

//go:linkname callFunction github.com/goplus/ixgo.(*Interp).callFunction
func callFunction(interp *ixgo.Interp, caller *Frame, f *Function, args, captured []any) any

//go:linkname callFunctionByReflect github.com/goplus/ixgo.(*function).callFunctionByReflect
func callFunctionByReflect(f *Function, signature reflect.Type, args []reflect.Value, captured []any) []reflect.Value

//go:linkname getCallIndex github.com/goplus/ixgo.getCallIndex
func getCallIndex(f *Function, call *ssa.CallCommon) (callee int, args, captured []int)

//go:linkname getMakeFuncVal github.com/goplus/ixgo.(*interpExt).getMakeFuncVal
func getMakeFuncVal(receiver *struct{}, value any) *ixgo.DirectFuncVal

//go:linkname toMockType github.com/goplus/ixgo.toMockType
func toMockType(t types.Type) reflect.Type
