// Package hint finds what to type instead of a cell that does not compile.
//
// It rewrites the cell's own text at its first error in every way that a rule or the
// vocabulary allows, checks each result, and goes on from the most promising. What it
// offers has therefore compiled. It runs nothing, and knows no library but through a
// [Vocabulary].
package hint

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// A Vocabulary tells how people who do not know a library may ask for what it does.
//
// In a template, $1 to $9 are operands, with the receiver of a method first, and $* is
// those after the highest that is numbered. $r is the receiver of a call beside them. A template need not compile: further
// rewrites may mend it. Types are written as in "*big.Int".
type Vocabulary struct {
	// Words gives templates for names and operators, the likeliest first. Names are
	// in lower case with no underscores, and one key may hold several, with spaces between.
	Words map[string][]string
	// Conversions turn a value into one that fits, the likeliest first.
	Conversions []Conversion
	// Types are tried for the parameters of a function that declares none.
	Types []string
	// Advice is said of a word, keyed like Words, when no rewrite compiles.
	// $1 is what the word is applied to.
	Advice map[string]string
}

// A Conversion is a template for a value, $1, of some type.
type Conversion struct {
	From     string // a type; "object" for any type with methods; or "literal" for a number as it is written
	To       string // if not "", the only type of parameter or field that it is for
	Template string
	// Reads, if not nil, tells whether the template can take a constant string.
	Reads func(text string) bool
}

// A Check is the outcome of checking a cell.
type Check struct {
	Errors  int    // 0 if the cell compiles
	Offset  int    // of the first
	Message string // of the first
	Syntax  bool   // the cell does not parse, and the fields below are not set

	Path []ast.Node // around the first error, innermost first; or a last expression that may mislead
	Pos  token.Pos
	Info *types.Info
	// Span finds a node in the cell's text.
	Span func(ast.Node) (syntax.Span, bool)
	// Names lists what could stand in place of Path[0], if that is a name.
	Names func() []string
}

// A Finder finds hints in one session.
type Finder struct {
	Vocabulary
	// Packages are those whose functions and methods a student may be looking for.
	Packages []*types.Package
	// Owned are the types whose values mean something only to the receiver that made them.
	Owned []string
	// Members lists the exported members of a package.
	Members func(*types.Package) []types.Object
	// Doc returns the declaration and doc comment of a function, or "".
	Doc func(*types.Func) string
	// Check checks a cell. It returns nil to end the search.
	Check func(text string) *Check

	index map[string][]types.Object // of Packages' names and their types' methods, by folded name
}

// A Hint is what to add to an error message.
type Hint struct {
	Text    string
	Rewrite string // the whole cell as Text would have it, if Text offers lines
}

const (
	// maxChecks and maxChecked, in bytes, keep a fruitless search under a second.
	maxChecks  = 160
	maxChecked = 150_000
	// maxCell is the longest cell that leaves room for a search at all.
	maxCell = maxChecked / 10
	// errorCost weighs an error that is left against the costs of rewrites, so that
	// the search follows whatever removes one.
	errorCost = 20
	// maxIdle is how many rewrites in a row may leave the first error on the same line
	// without removing any.
	maxIdle = 4
)

// A draft is one version of the cell.
type draft struct {
	text string
	cost int // of the rewrites that led to it
	idle int
	*Check
}

func (d *draft) rank() int { return d.cost + errorCost*d.Errors }

// A rewrite replaces part of a draft.
type rewrite struct {
	syntax.Span
	text string
	cost int
	// final is set if the new text is of no use unless it is free of errors itself.
	final bool
}

// For returns the hint for a cell whose check failed.
func (f *Finder) For(text string, failure *Check) Hint {
	if len(text) > maxCell {
		return Hint{}
	}
	first := &draft{text: text, Check: failure}
	best, seen := first, map[string]bool{text: true}
	budget := min(maxChecks, maxChecked/(len(text)+1))
	advice := f.advice(first)
	for open := []*draft{first}; len(open) > 0; {
		d := slices.MinFunc(open, func(a, b *draft) int { return a.rank() - b.rank() })
		if d.Errors == 0 && d.Path != nil {
			return offer(text, cmp.Or(f.ForValue(d.text, d.Check).Rewrite, d.text), -1)
		} else if d.Errors == 0 {
			return offer(text, d.text, -1)
		}
		open = slices.DeleteFunc(open, func(other *draft) bool { return other == d })
		if mends(first, d) && (best == first || d.line() > best.line()) {
			best = d
		}
		if advice == "" && d.cost == 0 {
			advice = f.advice(d)
		}
		for _, r := range f.rewrites(d) {
			next := &draft{text: d.text[:r.Start] + r.text + d.text[r.End:], cost: d.cost + r.cost}
			if seen[next.text] || len(seen) > budget {
				continue
			}
			seen[next.text] = true
			if next.Check = f.Check(next.text); next.Check == nil {
				return Hint{}
			}
			if !d.Syntax && next.Errors >= d.Errors && next.line() <= d.line() {
				next.idle = d.idle + 1
			}
			inside := next.Errors > 0 && r.Start <= next.Offset && next.Offset < r.Start+len(r.text)
			if !next.Syntax && next.idle <= maxIdle && !(r.final && inside && next.Errors >= d.Errors) {
				open = append(open, next)
			}
		}
	}
	if best != first && advice == "" {
		return offer(text, best.text, best.line())
	}
	return Hint{Text: advice}
}

// line returns the line of d's first error, from 0.
func (d *draft) line() int { return strings.Count(d.text[:min(d.Offset, len(d.text))], "\n") }

// mends reports whether d has put right the line of first's error, and changed no later one.
func mends(first, d *draft) bool {
	if d.line() <= first.line() || d.Syntax {
		return false
	}
	was, is := strings.Split(first.text, "\n"), strings.Split(d.text, "\n")
	return len(was) == len(is) && slices.Equal(was[d.line():], is[d.line():]) && !strings.Contains(d.text, placeholder)
}

// offer words a hint from the lines of text that differ in rewritten. Lines from
// faulty on still have errors; it is -1 if none has.
func offer(text, rewritten string, faulty int) Hint {
	was, is := strings.Split(text, "\n"), strings.Split(rewritten, "\n")
	for len(was) > 0 && len(is) > 0 && was[0] == is[0] {
		was, is = was[1:], is[1:]
	}
	for len(was) > 0 && len(is) > 0 && was[len(was)-1] == is[len(is)-1] {
		was, is = was[:len(was)-1], is[:len(is)-1]
	}
	h := Hint{Rewrite: rewritten}
	switch lines := strings.Trim(strings.Join(is, "\n"), "\r\n"); {
	case strings.TrimSpace(lines) == "":
		h.Text = "leave this out: the packages that are built in need no import"
	case strings.Contains(lines, "\n"):
		h.Text = "try:\n    " + strings.ReplaceAll(lines, "\n", "\n    ")
	default:
		h.Text = "try: " + strings.TrimSpace(lines)
	}
	if faulty >= 0 {
		h.Text += "\n(a later line has an error too)"
	}
	return h
}

// ForValue returns a hint for a cell that compiles but whose last expression, Path[0],
// is unlikely to show what was meant: a method that is not called, or a comparison
// of two addresses for which the vocabulary has a comparison of contents.
func (f *Finder) ForValue(text string, c *Check) Hint {
	d := &draft{text: text, Check: c}
	var why string
	var rewrites []rewrite
	switch e := c.Path[0].(type) {
	case *ast.SelectorExpr:
		why, rewrites = e.Sel.Name+" is a method, and is not called here; ", d.fill(e, "$1()", 0, e)
	case *ast.BinaryExpr:
		why, rewrites = e.Op.String()+" asks only whether two are the very same object; ", f.byWord(d, e, e.Op.String(), []ast.Expr{e.X, e.Y})
	}
	for _, r := range rewrites {
		rewritten := text[:r.Start] + r.text + text[r.End:]
		if c := f.Check(rewritten); c != nil && c.Errors == 0 {
			h := offer(text, rewritten, -1)
			h.Text = why + h.Text
			return h
		}
	}
	return Hint{}
}

// MayMislead reports whether a cell's last expression is worth passing to ForValue.
func MayMislead(last ast.Expr, info *types.Info) bool {
	switch e := last.(type) {
	case *ast.SelectorExpr:
		return info.Selections[e] != nil && info.Selections[e].Kind() == types.MethodVal
	case *ast.BinaryExpr:
		_, left := info.TypeOf(e.X).(*types.Pointer)
		_, right := info.TypeOf(e.Y).(*types.Pointer)
		return left && right && !info.Types[e.X].IsNil() && !info.Types[e.Y].IsNil()
	}
	return false
}
