package cell

import (
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// commitDeclarations gives the session what the cell declares, before it runs.
func (p *plan) commitDeclarations() {
	s := p.s
	s.version++
	p.redefines = len(p.affected) > 0 || s.importer != p.importer || slices.ContainsFunc(p.own, p.replacesFunction)
	s.importer, s.lastPackage = p.importer, p.lastPackage
	p.final.recordMeanings()
	for _, v := range p.defined {
		if !v.local {
			s.pending[v.name] = v.variable
		}
	}
	if !p.cell.HasPackage {
		s.dots = p.dots
	}
	maps.Copy(s.imports, p.imports)
	p.notePromotedValues()
	p.commitRemovals()
	for _, d := range p.own {
		if d.Kind == token.VAR || d.Receiver != "" {
			continue
		}
		for _, id := range d.Names {
			obj := p.final.pkg.Scope().Lookup(id.Name)
			if obj == nil || id.Name == "main" && d.Kind == token.FUNC {
				continue
			}
			methods := s.methods[id.Name]
			s.forget(id.Name)
			t := obj.Type()
			if d.Kind == token.TYPE {
				if t = t.Underlying(); methods != nil && !p.cell.HasPackage {
					s.methods[id.Name] = methods
				}
			}
			s.decls[id.Name] = d
			s.list(Name{id.Name, d.Kind.String(), showType(t)})
		}
	}
	for _, d := range p.own {
		if d.Receiver != "" && d.Names[0].Name != "_" {
			if s.methods[d.Receiver] == nil {
				s.methods[d.Receiver] = map[string]*declaration{}
			}
			s.methods[d.Receiver][d.Names[0].Name] = d
		}
	}
}

// replacesFunction reports whether d takes the place of a variable, or of a function or method with other source.
func (p *plan) replacesFunction(d *declaration) bool {
	return d.Kind != token.VAR && slices.ContainsFunc(d.Names, func(id syntax.Ident) bool {
		old := p.s.decls[id.Name]
		if d.Receiver != "" {
			old = p.s.lookUp(d.name())
		}
		return old != nil && old.source() != d.source() || d.Receiver == "" && p.s.vars[id.Name] != nil
	})
}

// commitRemovals removes what the cell's declarations break, and tells the user.
func (p *plan) commitRemovals() {
	s := p.s
	lost := map[string][]string{} // by reason
	for name, reason := range p.retired {
		s.forget(name)
		if strings.HasPrefix(name, instancePrefix) {
			continue
		}
		if s.retired[name] = reason; p.declared[name] == nil && p.definitionOf(name) == nil {
			lost[reason] = append(lost[reason], name)
		}
	}
	for reason, names := range lost {
		p.notices = append(p.notices, variablesAre(names)+" no longer defined: "+reason+".")
	}
	for d, reason := range p.dropped {
		d.meanings = nil
		if d.Receiver != "" && p.dropped[s.decls[d.Receiver]] == "" {
			delete(s.methods[d.Receiver], d.Names[0].Name)
			p.notices = append(p.notices, fmt.Sprintf("The method %s no longer compiles, and is removed: %s", d.name(), reason))
		}
	}
	for d, reason := range p.stubbed {
		if !d.broken {
			d.broken = true
			p.notices = append(p.notices, fmt.Sprintf("%s no longer compiles, and fails if it is called: %s", d.name(), reason))
		}
	}
	slices.Sort(p.notices)
}

// commitVariables gives the session the variables that the cell's first done statements defined.
func (p *plan) commitVariables(done int) {
	for _, v := range p.defined {
		if v.statement < done && !v.local && p.s.vars[v.name] != v.variable {
			if p.redefines = p.redefines || v.replaces; !v.reused {
				p.s.engine.Redefined()
			}
			p.s.forget(v.name)
			p.s.vars[v.name] = v.variable
			p.s.list(Name{v.name, "var", v.typeString})
		}
	}
}

func (s *Session) forget(name string) {
	delete(s.decls, name)
	delete(s.methods, name)
	delete(s.vars, name)
	delete(s.retired, name)
	if i, found := s.findListed(name); found {
		s.listed = slices.Delete(s.listed, i, i+1)
	}
}

func (s *Session) list(n Name) {
	i, _ := s.findListed(n.Name)
	s.listed = slices.Insert(s.listed, i, n)
}

func (s *Session) findListed(name string) (int, bool) {
	return slices.BinarySearchFunc(s.listed, name, func(n Name, name string) int { return strings.Compare(n.Name, name) })
}

// showType writes a type as a cell would.
func showType(t types.Type) string { return types.TypeString(t, qualify) }

func qualify(pkg *types.Package) string {
	if pkg.Path() == "main" {
		return ""
	}
	return pkg.Name()
}

// A Name is something that a cell defined, or that could complete a word.
type Name struct {
	Name string
	Kind string // "var", "const", "func", "type", "package", "field", "method" or "keyword"
	Type string
}

// Who lists what the cells have defined, sorted by name.
func (s *Session) Who() []Name { return slices.Clone(s.listed) }
