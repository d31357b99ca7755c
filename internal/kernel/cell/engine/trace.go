package engine

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// maxSteps bounds a trace. A longer one keeps its two ends.
const maxSteps = 12

// A Place is a position in a cell or a file.
type Place struct {
	Name         string
	Line, Column int    // from 1; columns count characters
	Text         string // of the line, if known
}

// A Step is a call in progress.
type Step struct {
	Place
	Function string // its declared name, or "" for a cell's statements
	Skipped  int    // how many further calls lie between it and the next step
}

// recordTrace records the calls in progress, unless they are known already.
func (t *thread) recordTrace() {
	if t.trace != nil {
		return
	}
	type site struct {
		f  *function
		pc int32
	}
	frames := slices.Collect(t.frames)
	seen := map[site]bool{}
	for _, fr := range slices.Backward(frames) {
		at := site{fr.Func, fr.PC}
		if n := len(t.trace); n > 0 && (seen[at] || n >= maxSteps && fr != frames[0]) {
			t.trace[n-1].Skipped++
		} else if step, ok := stepOf(fr); ok {
			seen[at] = true
			t.trace = append(t.trace, step)
		}
	}
}

func stepOf(fr *frame) (Step, bool) {
	fn := fr.Func.SSA
	if fr.PC <= 0 || fn.Syntax() == nil && fn.Name() != "init" {
		return Step{}, false
	}
	if _, sources := fr.Func.Code(); fn.Syntax() == nil && !sources[fr.PC-1].Pos().IsValid() {
		return Step{}, false // the initialiser is calling a func init
	}
	pos := position(fr)
	l := loaderOf(fr.Func)
	place, ok := l.locate(pos)
	if p := fn.Prog.Fset.Position(pos); !ok && strings.ContainsAny(p.Filename, `/\`) {
		place, ok = Place{Name: p.Filename, Line: p.Line, Column: p.Column}, true
	}
	for fn.Parent() != nil {
		fn = fn.Parent()
	}
	step := Step{Place: place}
	if decl, declared := fn.Syntax().(*ast.FuncDecl); declared && !strings.HasPrefix(decl.Name.Name, "_") {
		step.Function = decl.Name.Name
		if receiver, isMethod := receiverOf(fn.Signature); isMethod {
			step.Function = receiver.Obj().Name() + "." + step.Function
		}
	}
	return step, ok
}

// position returns where fr is. A jump has no position, so it gets that of the
// nearest earlier instruction in its block. If there is none, the jump is an empty
// loop, and gets the position of the function's first for statement.
func position(fr *frame) token.Pos {
	_, sources := fr.Func.Code()
	current := sources[fr.PC-1]
	for _, source := range slices.Backward(sources[:fr.PC]) {
		if source.Block() != current.Block() {
			break
		}
		if source.Pos().IsValid() {
			return source.Pos()
		}
	}
	if syntax := fr.Func.SSA.Syntax(); syntax != nil && fr.PC > 1 {
		for n := range ast.Preorder(syntax) {
			switch n.(type) {
			case *ast.ForStmt, *ast.RangeStmt:
				return n.Pos()
			}
		}
	}
	return fr.Func.SSA.Pos()
}
