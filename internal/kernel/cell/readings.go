package cell

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// A reading settles the two things that a cell's text can leave open. The
// likeliest reading that compiles is the one that runs.
type reading struct {
	// lastPackage makes rand.New mean math/rand/v2, and not math/rand: of the
	// packages that have the name and the member, the last and not the first.
	lastPackage bool
	// assigned holds the variables of earlier cells that a := only assigns to.
	assigned []string
}

// checkCell returns the checked plan for c.
func (s *Session) checkCell(c *syntax.Cell, export bool) (*plan, *Error) {
	try := func(r reading) (*plan, *Error) {
		p := s.newPlan(c)
		p.reading, p.export = r, export
		return p, p.check()
	}
	// A constant takes the type of a variable that it is assigned to, so a number, string
	// or boolean keeps its type if it can. Any other variable does so only if it must:
	// later cells may use the fields and methods of the new type.
	mixed := s.mixedAssignments(c)
	basic := slices.DeleteFunc(slices.Clone(mixed), func(name string) bool { return s.vars[name].basic == 0 })
	assignments := slices.CompactFunc([][]string{basic, mixed, nil}, slices.Equal)
	var failure *Error
	for _, assigned := range assignments {
		p, err := try(reading{s.lastPackage, assigned})
		if failure = err; err != nil && hasAmbiguousPackage(c) {
			if p, err = try(reading{!s.lastPackage, assigned}); err != nil && len(err.diagnostics) < len(failure.diagnostics) {
				failure = err
			}
		}
		if err != nil {
			continue
		}
		for _, name := range basic { // as many as can be keep their types, but 2.0 does not become an integer
			others := slices.DeleteFunc(slices.Clone(p.assigned), func(other string) bool { return other == name })
			isInteger := s.vars[name].basic&types.IsInteger != 0
			switch retypes := p.retypes(name); {
			case isInteger && !retypes:
				if free, err := try(reading{p.lastPackage, others}); err == nil && free.definesFloat(name) {
					p = free
				}
			case retypes && !(isInteger && p.definesFloat(name)):
				if kept, err := try(reading{p.lastPackage, append(others, name)}); err == nil {
					p = kept
				}
			}
		}
		p.noteRetypings(mixed)
		return p, nil
	}
	return nil, failure
}

func (p *plan) definesFloat(name string) bool {
	v := p.definitionOf(name)
	return v != nil && v.basic&types.IsFloat != 0
}

// noteRetypings tells of the variables whose type a := of several names changes,
// where the user may have meant only to assign to them.
func (p *plan) noteRetypings(mixed []string) {
	for _, v := range p.defined {
		old := p.s.vars[v.name]
		if old == nil || !p.retypes(v.name) {
			continue
		}
		// No name may be new, as when the := is run again after var total float64.
		losesFractions := old.basic&types.IsFloat != 0 && v.basic&types.IsInteger != 0
		amongOthers := strings.Contains(v.declaredWith, ",") && v.declaredWith != old.declaredWith
		if slices.Contains(mixed, v.name) || losesFractions && amongOthers {
			p.notices = append(p.notices, fmt.Sprintf("The variable %s now has the type %s; it had the type %s.", v.name, v.typeString, old.typeString))
		}
	}
}

// mixedAssignments returns the session's variables that stand beside a new name
// on the left of a :=. In Go, that assigns to them, and they keep their types.
// A := that is run again assigns to the same variables as it did before.
func (s *Session) mixedAssignments(c *syntax.Cell) (names []string) {
	inCell := map[string]bool{}
	for _, d := range c.Decls {
		for _, id := range d.Names {
			inCell[id.Name] = inCell[id.Name] || d.Receiver == ""
		}
	}
	for _, stmt := range c.Statements {
		var old []string
		var earlier *variable // which this := declared before
		anyNew := false
		for _, id := range stmt.Defines {
			switch v := s.vars[id.Name]; {
			case inCell[id.Name]:
			case v == nil:
				anyNew = true
			case v.declaredWith == namesOf(stmt):
				earlier = v
			case !v.holdsLock:
				old = append(old, id.Name)
			}
		}
		for _, name := range old {
			if earlier == nil && anyNew && stmt.Prefix == "" || earlier != nil && slices.Contains(earlier.assignedWith, name) {
				names = append(names, name)
			}
		}
		for _, id := range stmt.Defines {
			inCell[id.Name] = true
		}
	}
	return names
}

func namesOf(stmt *syntax.Statement) string {
	var names []string
	for _, id := range stmt.Defines {
		names = append(names, id.Name)
	}
	return strings.Join(names, ",")
}

// definitionOf returns the cell's definition of a variable, or nil.
func (p *plan) definitionOf(name string) *definition {
	if i := slices.IndexFunc(p.defined, func(v *definition) bool { return v.name == name }); i >= 0 {
		return p.defined[i]
	}
	return nil
}

// retypes reports whether the cell gives another type to a variable of the session that it could have kept.
func (p *plan) retypes(name string) bool {
	v := p.definitionOf(name)
	return v != nil && p.retired[name] == "" && v.layout != p.s.vars[name].layout
}

func hasAmbiguousPackage(c *syntax.Cell) bool {
	ambiguous := func(ref syntax.Ref) bool {
		if ref.Package == "" {
			return false
		}
		first, _ := library.Guess(ref.Name, ref.Member, false)
		last, _ := library.Guess(ref.Name, ref.Member, true)
		return first != last
	}
	return slices.ContainsFunc(c.Refs, ambiguous) || slices.ContainsFunc(c.Decls, func(d *syntax.Decl) bool { return slices.ContainsFunc(d.Refs, ambiguous) })
}
