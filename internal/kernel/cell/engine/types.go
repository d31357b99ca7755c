package engine

import (
	"errors"
	"go/types"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/goplus/ixgo"
	"github.com/goplus/reflectx"
	_ "github.com/goplus/reflectx/icall/icall4096" // enlarges the pool of method stubs

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/reflectxpatch"
)

const (
	// keptRetired is how many replaced types keep their methods regardless of
	// whether a variable is seen to hold such a value: a channel might.
	keptRetired = 32
	// stubReserve is the room in the pool of method stubs that each cell starts with.
	stubReserve = 512
)

var errNoStubs = errors.New("there is no room for more methods; %reset makes room")

// A namedType is the run-time form of a type that was declared in source. A
// session has one for each Layout.
type namedType struct {
	rt       reflect.Type
	name     string
	layout   string   // "" if it mentions a local type that cannot be identified
	mentions []string // the session's types that are part of the layout

	// The rest is unused for an interface type.
	bare, underlying reflect.Type           // from which rt was made
	tables           [2]reflectxpatch.Table // of rt, and of a pointer to it
	methods          atomic.Pointer[methodSet]
	changedAt        atomic.Int64      // the value of methodChanges after its methods last changed
	stubs            *reflectx.Context // let compiled code call its methods, and come from a fixed pool
}

type typeTable struct {
	byLayout      map[string]*namedType
	byName        map[string][]*namedType // those not retired, under each name in mentions
	declared      map[string]string       // the latest layout of each type name or site
	retired       []*namedType            // replaced by a type with another layout; oldest first
	sweepAt       int                     // the length of retired that triggers the next sweep
	formerMethods map[string]bool         // the ids of the methods that some type has lost
	methodChanges atomic.Int64            // counts the changes to the methods of existing types
}

// namedTypes maps a reflect.Type, and a pointer to it, to its *namedType, for all sessions.
var namedTypes sync.Map

// namedTypeOf returns the namedType that t is or points to, or nil.
func namedTypeOf(t reflect.Type) *namedType {
	v, _ := namedTypes.Load(t)
	n, _ := v.(*namedType)
	return n
}

// deadStubs holds the stubs of all sessions' released types, oldest first.
var deadStubs []*reflectx.Context

// makeRoom frees the stubs of released types, but only when the pool is nearly
// full: an unseen value of such a type may still call them.
func makeRoom() {
	for len(deadStubs) > 0 {
		if _, _, available := ixgo.IcallStat(); available >= stubReserve {
			return
		}
		deadStubs[0].Reset()
		deadStubs = deadStubs[1:]
	}
}

// release lets go of the interpreters behind n's methods. The Go runtime keeps
// the type itself for ever.
func (n *namedType) release() {
	set := n.methods.Load()
	for _, m := range slices.Concat(set.current, set.former) {
		m.body.Store(nil)
	}
	if n.stubs != nil {
		deadStubs = append(deadStubs, n.stubs)
	}
	if n.bare != nil {
		namedTypes.Delete(n.rt)
		namedTypes.Delete(reflect.PointerTo(n.rt))
	}
}

// commitTypes records the types of p, and returns those that it retires.
func (e *Engine) commitTypes(p *Program) (retired []*namedType) {
	table := e.types
	layouts := map[string]string{} // by name or site
	for name := range p.main.Members {
		if t := p.main.Type(name); t != nil {
			layouts[name] = Layout(t.Type())
		}
	}
	for _, local := range p.loader.locals.declared {
		if !local.Replaced {
			layouts[local.Site] = Layout(local.Type.Underlying())
		}
	}
	for name, layout := range layouts {
		before := table.declared[name]
		if table.declared[name] = layout; before == layout || before == "" {
			continue
		}
		maps.DeleteFunc(e.interfaces, func(text string, _ reflect.Type) bool { return strings.Contains(text, "main."+name) })
		for _, old := range slices.Clone(table.byName[name]) {
			for _, name := range old.mentions {
				table.byName[name] = slices.DeleteFunc(table.byName[name], func(n *namedType) bool { return n == old })
			}
			retired = append(retired, old)
		}
	}
	table.retired = append(table.retired, retired...)
	p.loader.used.Iterate(func(t types.Type, value any) {
		n := value.(*namedType)
		isIt := func(other *namedType) bool { return other == n }
		// A type that is changed back to an earlier layout comes out of retirement.
		if n.layout == "" || table.byLayout[n.layout] == n && !slices.ContainsFunc(table.retired, isIt) {
			return
		}
		table.retired, retired = slices.DeleteFunc(table.retired, isIt), slices.DeleteFunc(retired, isIt)
		table.byLayout[n.layout] = n
		for _, name := range n.mentions {
			table.byName[name] = append(table.byName[name], n)
		}
		if n.bare != nil {
			namedTypes.Store(n.rt, n)
			namedTypes.Store(reflect.PointerTo(n.rt), n)
			if t := t.(*types.Named); t.TypeArgs().Len() > 0 && t.Obj().Pkg() == p.main.Pkg && !IsLocal(t) {
				p.Instances = append(p.Instances, t)
			}
		}
	})
	return retired
}

// Sweep releases the older retired types that no variable holds a value of, if
// there are many. It is given all of the session's variables. The caller holds library.Lock.
func (e *Engine) Sweep(vars Variables) {
	table := e.types
	if len(table.retired) <= max(table.sweepAt, 2*keptRetired) {
		return
	}
	held := map[reflect.Type]bool{}
	w := e.newWalker()
	w.boxed = func(dynamic, _ reflect.Type) { markParts(dynamic, held) }
	for _, v := range vars {
		markParts(v.pointer.Type(), held)
		w.walk(v)
	}
	older := len(table.retired) - keptRetired
	var kept []*namedType
	for i, n := range table.retired {
		if i >= older || held[n.rt] {
			kept = append(kept, n)
		} else {
			delete(table.byLayout, n.layout)
			n.release()
		}
	}
	table.retired, table.sweepAt = kept, len(kept)+keptRetired
}

// Close stops the engine's goroutines and releases its types. The caller holds library.Lock.
func (e *Engine) Close() {
	for r := range e.runs.Range {
		r.(*run).stop(&Fault{Kind: Interrupted})
	}
	for _, n := range e.types.byLayout {
		n.release()
	}
	clear(e.types.byLayout)
	e.closed = true
}
