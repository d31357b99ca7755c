package engine

import (
	"go/types"
	"maps"
	"reflect"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/goplus/reflectx"
	"golang.org/x/tools/go/ssa"
)

type methodSets = map[reflect.Type]map[string]*ssa.Function

var introducing sync.Mutex

// introduce lets an interface call reach a type from another cell. An
// interpreter takes any type that it has no entry for to be compiled, and would
// jump into data. An empty entry makes it call the method by reflection.
func introduce(f *function, call *ssa.CallCommon, run instruction) instruction {
	if !call.IsInvoke() {
		return run
	}
	receiver := registerOf(f, call.Value)
	known := private[methodSets](reflect.ValueOf(f.interp), "msets")
	var invoke instruction
	invoke = func(fr *frame) {
		v := fr.stack[receiver]
		t := reflect.TypeOf(v)
		methods, ok := (*known)[t]
		if methods != nil || t == nil || !isInterpreted(t) {
			run(fr)
			return
		}
		if path, ok := promoted.Load(promotion{t, call.Method.Name()}); ok {
			fr.stack[receiver] = reflectx.FieldByIndexX(reflect.Indirect(reflect.ValueOf(v)), path.([]int)).Interface()
			invoke(fr)
			fr.stack[receiver] = v
			return
		}
		if !ok {
			introducing.Lock()
			more := maps.Clone(*known) // other goroutines read the map without a lock
			more[t] = nil
			atomic.StorePointer((*unsafe.Pointer)(unsafe.Pointer(known)), reflect.ValueOf(more).UnsafePointer())
			introducing.Unlock()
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

func notePromotions(t types.Type, rt reflect.Type) {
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
