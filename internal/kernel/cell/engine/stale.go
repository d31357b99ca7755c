package engine

import (
	"go/types"
	"iter"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Variables yields variables by name.
type Variables = iter.Seq2[string, *Var]

// A Stale is a stored function or value that could not follow a redefinition.
type Stale struct {
	Variable  string // that holds it, if one is known to
	Goroutine bool   // a goroutine is running it
	Reason    string
}

// staleBudget is how many values FindStale visits for each variable.
const staleBudget = 1 << 18

// FindStale brings the functions that variables and goroutines can call up to
// date, and returns what is newly stale now that p has run. It cannot see into
// channels or compiled closures; StaleCalls covers those. The caller holds library.Lock.
func (p *Program) FindStale(vars Variables) []Stale {
	f := staleFinder{program: p, reasons: map[edge][]*staleness{}, checked: map[[2]reflect.Type]bool{}}
	w := p.engine.newWalker()
	w.boxed, w.function = f.boxed, func(fn *function) { f.called(fn, viaValue) }
	for name, v := range vars {
		f.holder, w.budget = Stale{Variable: name}, staleBudget
		if len(w.seen)+len(f.checked) > 0 {
			w.seen, f.checked = map[visit]bool{}, map[[2]reflect.Type]bool{}
		}
		w.walk(v)
	}
	f.holder = Stale{Goroutine: true}
	functions, given := p.engine.runningFunctions()
	for _, running := range functions {
		f.running(running)
	}
	w.seen, w.budget, f.checked = map[visit]bool{}, staleBudget, map[[2]reflect.Type]bool{}
	w.walk(&Var{pointer: reflect.ValueOf(&given)})
	for _, s := range f.reported {
		s.reported.Store(true)
	}
	return f.found
}

// StaleCalls returns why stale code ran since the last call, unless FindStale had already said so.
func (e *Engine) StaleCalls() (found []Stale) {
	for reason := range e.staleCalls.Range {
		e.staleCalls.Delete(reason)
		found = append(found, Stale{Reason: reason.(string)})
	}
	return found
}

// An edge is a function, and the way in which it is called.
type edge struct {
	f   *function
	via int
}

type staleFinder struct {
	program  *Program
	holder   Stale                    // what is being searched
	checked  map[[2]reflect.Type]bool // the arguments of boxed, within the holder
	reasons  map[edge][]*staleness    // why each call may run stale code
	reported []*staleness
	found    []Stale
}

func (f *staleFinder) add(reason string) {
	s := f.holder
	if s.Reason = reason; !slices.Contains(f.found, s) {
		f.found = append(f.found, s)
	}
}

// boxed checks a value that an interface holds.
func (f *staleFinder) boxed(dynamic, iface reflect.Type) {
	if f.checked[[2]reflect.Type{dynamic, iface}] {
		return
	}
	f.checked[[2]reflect.Type{dynamic, iface}] = true
	n := namedTypeOf(dynamic)
	for _, part := range namedParts(dynamic) {
		// Of a retired type and the retired types in it, the notice names only the outer one.
		if slices.Contains(f.program.retired, part) && (part == n || !slices.Contains(f.program.retired, n)) {
			f.add("it holds a value of the earlier type " + part.name)
		}
		for body := range part.bodies {
			if slices.Contains(f.program.engine.types.retired, part) { // the notice about the value covers its methods
				f.search(edge{body, viaName}, map[edge]bool{}, nil)
			} else {
				f.called(body, viaName)
			}
		}
	}
	if n != nil && n.changedAt.Load() > f.program.methodChanges && !dynamic.Implements(iface) {
		f.add("it holds a value of type " + n.name + ", which no longer implements " + iface.String())
	}
}

// namedParts returns the session's types that t is or contains. Through a value of t, their methods can be called.
func namedParts(t reflect.Type) (list []*namedType) {
	parts := map[reflect.Type]bool{}
	markParts(t, parts)
	for part := range parts {
		if n := namedTypeOf(part); n != nil && n.rt == part {
			list = append(list, n)
		}
	}
	return list
}

// namedParts is the function of that name, for a type of the interpreter's program.
func (l *loader) namedParts(t types.Type) []*namedType {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if n, ok := l.used.At(t).(*namedType); ok && n.rt != nil {
			return namedParts(n.rt)
		}
	case interface{ Elem() types.Type }:
		return l.namedParts(t.Elem())
	}
	return nil
}

// running checks a function that a goroutine is inside of, which cannot be replaced.
func (f *staleFinder) running(running *function) {
	if fn := loaderOf(running).functions[running]; fn != nil {
		outdated, before := fn.Origin.Outdated(), fn.running
		if fn.running = outdated; outdated != "" {
			if outdated != before {
				f.add("it is still running " + fn.Origin.String() + ", " + outdated)
			}
			return
		}
	}
	for callee := range callees(running) {
		f.called(callee.f, callee.via)
	}
}

// called reports the stale code that a call can reach.
func (f *staleFinder) called(fn *function, via int) {
	start := edge{fn, via}
	reasons, known := f.reasons[start]
	if !known {
		f.search(start, map[edge]bool{}, &reasons)
		f.reasons[start] = reasons
	}
	for _, s := range reasons {
		if !s.reported.Load() {
			f.add(s.reason)
			f.reported = append(f.reported, s)
		}
	}
}

// search collects the first stale function on each path of calls from c. Those
// beyond it mostly have the same cause; reasons is nil there.
func (f *staleFinder) search(c edge, seen map[edge]bool, reasons *[]*staleness) {
	if c.f.SSA.Signature.Recv() != nil || c.f.SSA.Parent() != nil {
		c.via = viaName
	}
	if seen[c] {
		return
	}
	seen[c] = true
	if fn := loaderOf(c.f).functions[c.f]; fn != nil {
		r := fn.route(c.via)
		if r.stale != nil && reasons == nil {
			f.reported = append(f.reported, r.stale)
		} else if r.stale != nil {
			*reasons, reasons = append(*reasons, r.stale), nil
		}
		if r.target != nil {
			c.f = r.target.f
		}
	}
	for callee := range callees(c.f) {
		f.search(callee, seen, reasons)
	}
}

// callees yields the interpreted functions that f calls by name or uses as values,
// and the methods of the values that it puts into interfaces.
func callees(f *function) iter.Seq[edge] {
	return func(yield func(edge) bool) {
		_, sources := f.Code()
		var buffer [8]*ssa.Value
		for _, source := range sources {
			if boxing, ok := source.(*ssa.MakeInterface); ok {
				for _, n := range loaderOf(f).namedParts(boxing.X.Type()) {
					for body := range n.bodies {
						if !yield(edge{body, viaName}) {
							return
						}
					}
				}
			}
			for _, operand := range source.Operands(buffer[:0]) {
				callee, _ := (*operand).(*ssa.Function)
				if callee == nil || callee.Blocks == nil {
					continue
				}
				c := edge{f.Sibling(callee), viaValue}
				if plain, ok := source.(*ssa.Call); ok && operand == &plain.Call.Value {
					c.via = viaName
				}
				if c.f != nil && !yield(c) {
					return
				}
			}
		}
	}
}

// runningFunctions returns the functions that the session's goroutines are
// inside of, and the function values that they were started with. It reads their
// frames while they run, so a call that starts or ends at that moment may be missed.
//
//go:norace
func (e *Engine) runningFunctions() (running []*function, given []any) {
	var all []*thread
	for _, t := range threads.Range {
		all = append(all, t.(*thread))
	}
	seen := map[*function]bool{}
	for _, t := range all {
		if t.run == nil || t.run.engine != e || t.run.isStopped() {
			continue
		}
		given = append(given, t.given...)
		for _, root := range t.roots {
			for fr, depth := root.Callee, 0; fr != nil && depth < MaxDepth; fr, depth = fr.Callee, depth+1 {
				if !seen[fr.Func] {
					seen[fr.Func], running = true, append(running, fr.Func)
				}
			}
		}
	}
	return running, given
}
