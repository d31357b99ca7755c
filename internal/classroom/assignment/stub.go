package assignment

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/classroom/prose"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// This file writes what stands in the students' copy where a solution was.

// The plain stubs, which are all that nbgrader and earlier releases write.
// codeStub reads as a comment both in Go and in a %%machine table.
const (
	codeStub = "// YOUR CODE HERE"
	textStub = prose.Stub
)

// plainStub is the stub that says nothing of a cell's solution.
func plainStub(c *ipynb.Cell) source.Stub {
	return func(_, _ string) string {
		if c.Type == ipynb.Code {
			return codeStub
		}
		return textStub
	}
}

// visible returns what students see of a cell whose source is text.
func visible(c *ipynb.Cell, text string, stub source.Stub) (string, []source.Region, error) {
	shown, regions, err := source.StripWith(text, stub)
	if flag(c, "solution") && !slices.Contains(regions, source.Solution) {
		return source.Blank(shown, stub), regions, err // as nbgrader does
	}
	return shown, regions, err
}

// A handedOut is what students get of the cells that hold solutions.
type handedOut struct {
	stubs []source.Stub     // for each cell
	cells []string          // as squeeze gives them, with these stubs and with plain ones
	lines map[string]string // the stubs' declarations, with the variable of each
}

// planStubs follows the master from the top, since a stub must not declare a
// variable again that students have by then.
func (a *Assignment) planStubs() {
	var hidden, declared, given []string
	for _, c := range a.master.Cells {
		if c.Type == ipynb.Code {
			code, _, _ := visible(c, c.Source, func(_, solution string) string { hidden = append(hidden, declaredIn(solution)...); return "" })
			given = append(given, code)
		}
	}
	a.handedOut.lines = map[string]string{}
	for _, c := range a.master.Cells {
		stub := plainStub(c)
		if earlier := slices.Clip(declared); c.Type == ipynb.Code {
			stub = func(before, solution string) string {
				return a.stubFor(before, solution, append(earlier, declaredIn(before)...), hidden, given)
			}
			plain, _, _ := visible(c, c.Source, plainStub(c))
			shown, _, _ := visible(c, c.Source, stub)
			a.handedOut.cells = append(a.handedOut.cells, squeeze(plain), squeeze(shown))
			declared = append(declared, declaredIn(shown)...)
			for line := range strings.Lines(shown) {
				if names := declaredIn(line); len(names) == 1 && strings.Contains(line, codeStub) {
					a.handedOut.lines[strings.TrimSpace(line)] = names[0]
				}
			}
		}
		a.handedOut.stubs = append(a.handedOut.stubs, stub)
	}
}

func declaredIn(code string) (names []string) {
	for _, d := range source.Declarations(code) {
		names = append(names, d.Name)
	}
	return names
}

// stubFor gives a line to each answer that a solution sets. The variable holds nil,
// which is no answer to anything; 0 or "" could be the right one.
func (a *Assignment) stubFor(before, solution string, declared, hidden, given []string) string {
	if !source.AtTopLevel(before) {
		if source.EndsFunction(solution) {
			return `panic("there is no answer yet") ` + codeStub
		}
		return codeStub
	}
	var lines []string
	answers := a.Variables()
	for _, d := range source.Declarations(solution) {
		if slices.Contains(answers, d.Name) && !slices.Contains(declared, d.Name) {
			if source.Mentions(d.Type, hidden) {
				d.Type = ""
			}
			read := slices.ContainsFunc(given, func(code string) bool { return source.Reads(code, d.Name) })
			lines, answers = append(lines, a.declaration(d, read)), slices.DeleteFunc(answers, func(name string) bool { return name == d.Name })
		}
	}
	for _, name := range answers {
		if source.Assigns(solution, name) {
			lines = append(lines, codeStub+": "+name+" = ...")
		}
	}
	return cmp.Or(strings.Join(lines, "\n"), codeStub)
}

// publicType matches a type that is made without any of the notebook's own.
var publicType = lazyregexp.New(`^(?:automata\.|[^.])*$`)

// declaration takes any answer, unless code that students are given reads the variable.
// That code needs the solution's own type.
func (a *Assignment) declaration(d source.Declaration, read bool) string {
	t := a.Tasks[slices.IndexFunc(a.Tasks, func(t Task) bool { return t.Variable == d.Name })]
	if read && d.Type == "" && publicType().MatchString(t.goType) {
		d.Type = t.goType
	}
	if slices.ContainsFunc([]string{"*", "[]", "map[", "func("}, func(p string) bool { return strings.HasPrefix(d.Type, p) }) {
		return "var " + d.Name + " " + d.Type + " = nil " + codeStub + ", in place of nil"
	} else if read {
		return codeStub + ": " + d.Name + " := ..."
	}
	wants := ""
	for _, t := range a.Tasks {
		if t.Variable == d.Name && t.Question == nil {
			return d.Name + " := automata.Language(nil) " + codeStub
		} else if t.Variable == d.Name {
			wants, _ = t.Question.Kind().Wants()
		}
	}
	return d.Name + " := any(nil) " + codeStub + ": " + wants
}

func squeeze(code string) string {
	return strings.Join(strings.Fields(source.WithoutChecks(code)), " ")
}

// Untouched reports whether code is an answer's cell as it was handed out.
func (a *Assignment) Untouched(code string) bool {
	return strings.Contains(code, codeStub) && slices.Contains(a.handedOut.cells, squeeze(code))
}

// HandedOut returns the code that the students' copy runs as it stands, but for its checks.
func (a *Assignment) HandedOut() (cells []string) {
	for i, stub := range a.handedOut.stubs {
		c := a.master.Cells[i]
		shown, _, _ := visible(c, c.Source, stub)
		if code := source.WithoutChecks(shown); Runs(c) && code != "" {
			cells = append(cells, code)
		}
	}
	return cells
}

// StubIn returns the line that declared a variable in the copy that nb started as, or "".
func (a *Assignment) StubIn(nb *ipynb.Notebook, variable string) string {
	if mark, _ := nb.Metadata[copyKey].(ipynb.Object); mark["stubs"] == true {
		for _, line := range slices.Sorted(maps.Keys(a.handedOut.lines)) {
			if a.handedOut.lines[line] == variable {
				return line
			}
		}
	}
	return ""
}

// OwnCode returns a cell without the declarations that are still as its stubs made them.
func (a *Assignment) OwnCode(code string) string {
	return a.WithoutStubs(code, func(_, _ string) bool { return true })
}

// WithoutStubs is OwnCode for the declarations that drop chooses, by their variable
// and the code after them. Lines stay where they were. A table left empty goes whole.
func (a *Assignment) WithoutStubs(code string, drop func(variable, after string) bool) string {
	if !strings.Contains(code, codeStub) {
		return code
	}
	if head, table, _ := strings.Cut(strings.TrimSpace(code), "\n"); strings.HasPrefix(head, "%%") && a.Untouched(code) {
		if _, err := format.Parse(table, format.As(format.Table)); err != nil && len(declaredIn(head)) == 1 && drop(declaredIn(head)[0], "") {
			return ""
		}
	}
	lines, after, seen := strings.Split(code, "\n"), code, map[string]bool{}
	for i, line := range lines {
		_, after, _ = strings.Cut(after, "\n")
		if variable, ok := a.handedOut.lines[strings.TrimSpace(line)]; ok && !seen[variable] {
			if seen[variable] = true; drop(variable, after) { // once, since drop may read the whole cell
				lines[i] = ""
			}
		}
	}
	return strings.Join(lines, "\n")
}
