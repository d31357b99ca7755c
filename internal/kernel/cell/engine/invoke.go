package engine

import (
	"go/types"
	"reflect"
	"sync"

	"github.com/goplus/reflectx"
	"golang.org/x/tools/go/ssa"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch"
)

// invokeAcrossCells lets an interface call reach a type from another cell. ixgo
// treats a type for which it has no method table as compiled, and crashes on
// calling its methods. An empty table makes it call them through reflectx.
func invokeAcrossCells(f *function, call *ssa.CallCommon, run instruction) instruction {
	if !call.IsInvoke() {
		return run
	}
	receiver := f.Register(call.Value)
	var invoke instruction
	invoke = func(fr *frame) {
		v := fr.Stack[receiver]
		t := reflect.TypeOf(v)
		methods, ok := patch.MethodTable(f.Interp, t)
		if methods != nil || t == nil || !isInterpreted(t) {
			run(fr)
			return
		}
		if path, ok := promoted.Load(promotion{t, call.Method.Name()}); ok {
			fr.Stack[receiver] = reflectx.FieldByIndexX(reflect.Indirect(reflect.ValueOf(v)), path.([]int)).Interface()
			invoke(fr)
			fr.Stack[receiver] = v
			return
		}
		if !ok {
			patch.AddMethodTable(f.Interp, t)
		}
		run(fr)
	}
	return invoke
}

func isInterpreted(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	path := t.PkgPath()
	return path == "" || path == "main" || path[0] == '.' || path == "sync/atomic@patch"
}

// A promotion is an unexported method that a struct has from an embedded
// interface. Reflection refuses to call those, so the call goes to the field.
type promotion struct {
	receiver reflect.Type
	method   string
}

var promoted sync.Map // promotion to the path of the field, an []int

func recordPromotions(t types.Type, rt reflect.Type) {
	if rt.Kind() != reflect.Struct {
		return
	}
	for method := range types.NewMethodSet(t).Methods() {
		f, path := method.Obj().(*types.Func), method.Index()
		if !f.Exported() && types.IsInterface(f.Signature().Recv().Type()) {
			promoted.Store(promotion{rt, f.Name()}, path[:len(path)-1])
			promoted.Store(promotion{reflect.PointerTo(rt), f.Name()}, path[:len(path)-1])
		}
	}
}
