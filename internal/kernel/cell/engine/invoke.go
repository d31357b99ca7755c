package engine

import (
	"reflect"

	"golang.org/x/tools/go/ssa"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch"
	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/runtimepatch"
)

// invokeAcrossCells lets a call through an interface reach a type that another
// cell declared, or whose methods have changed since f was linked.
func invokeAcrossCells(f *function, call *ssa.CallCommon, run instruction) instruction {
	if !call.IsInvoke() {
		return run
	}
	l := loaderOf(f)
	receiver, id := f.Register(call.Value), call.Method.Id()
	signature, _ := l.record.ToType(call.Method.Type())
	changes, linkedAt := &l.table.methodChanges, l.table.methodChanges.Load()
	if l.table.formerMethods[id] {
		linkedAt = 0 // the call may mean a former method, and ixgo would go by the name alone
	}
	return func(fr *frame) {
		v := fr.Stack[receiver]
		t := reflect.TypeOf(v)
		compiledHere, hasTable := patch.MethodTable(f.Interp, t)
		if compiledHere != nil && changes.Load() == linkedAt || t == nil || !isInterpreted(t) {
			run(fr)
			return
		}
		if n := namedTypeOf(t); n != nil && (compiledHere == nil || n.changedAt.Load() > linkedAt) {
			// ixgo remembers the method that it finds for each type. A carrier's methods never change.
			fr.Stack[receiver] = n.method(id, signature, t).asCarrier(v)
			defer func() { fr.Stack[receiver] = v }()
			t = reflect.TypeOf(fr.Stack[receiver])
			_, hasTable = patch.MethodTable(f.Interp, t)
		}
		// ixgo treats a type for which it has no table as compiled, and crashes
		// on calling its methods. An empty table makes it call them through reflectx.
		if !hasTable {
			patch.AddMethodTable(f.Interp, t)
		}
		run(fr)
	}
}

// asCarrier returns the receiver of m as a value of m's carrier, or a pointer to one.
func (m *method) asCarrier(receiver any) any {
	if m.pointer {
		return runtimepatch.Retype(receiver, reflect.PointerTo(m.carrier))
	}
	if v := reflect.ValueOf(receiver); v.Type() != m.owner.rt {
		receiver = indirect(v).Interface()
	}
	return runtimepatch.Retype(receiver, m.carrier)
}

func isInterpreted(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	path := t.PkgPath()
	return path == "" || path == "main" || path[0] == '.' || path == "sync/atomic@patch"
}
