package regex

import (
	"regexp/syntax"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// instructions returns about how many instructions re compiles to, up to sizeCap.
func instructions(re *syntax.Regexp) int {
	n := 1
	if re.Op == syntax.OpLiteral {
		n = len(re.Rune)
	}
	for _, x := range re.Sub {
		n = addBounds(n, instructions(x))
	}
	if re.Op == syntax.OpRepeat {
		n = multiplyBounds(n, max(re.Min, re.Max, 1))
	}
	return n
}

// goMachine returns an NFA without ε-moves for the words that prog matches
// whole. A state is an instruction and the kind of character that came before,
// which with the next character settles every test of position. No instruction
// may tell the symbols of a class apart, nor may their kinds differ.
func goMachine(prog *syntax.Prog, classes *dense.Classes, work func(steps int)) *dense.Machine {
	symbols := classes.Representatives()
	type place struct {
		pc     uint32
		before rune
	}
	places := []place{{uint32(prog.Start), -1}}
	index := map[place]dense.State{places[0]: 0}
	var arcs dense.Builder
	var final []bool
	for q := 0; q < len(places); q++ {
		at := places[q]
		ready := map[rune][]*syntax.Inst{}
		for _, next := range []rune{-1, 'a', '\n', ' '} {
			ready[next] = follow(prog, at.pc, syntax.EmptyOpContext(at.before, next), work)
		}
		final = append(final, slices.ContainsFunc(ready[-1], func(i *syntax.Inst) bool { return i.Op == syntax.InstMatch }))
		for x, symbol := range symbols {
			r := []rune(symbol)[0]
			work(1 + len(ready[kind(r)]))
			for _, inst := range ready[kind(r)] {
				if inst.Op == syntax.InstMatch || !inst.MatchRune(r) {
					continue
				}
				to := place{inst.Out, kind(r)}
				if _, ok := index[to]; !ok {
					index[to] = dense.State(len(places))
					places = append(places, to)
				}
				arcs.Add(dense.State(q), dense.Symbol(x), index[to])
			}
		}
	}
	return dense.Coarsest(classes.Lift(arcs.NFA(symbols, dense.Ordinals(len(places)), []dense.State{0}, final)))
}

// kind returns 'a' for a word character, '\n' for itself and ' ' for the rest. Tests
// of position, such as \b and $, tell no more than that.
func kind(r rune) rune {
	switch {
	case syntax.IsWordChar(r):
		return 'a'
	case r == '\n':
		return r
	}
	return ' '
}

// follow returns the instructions that read or match, reached from pc without
// reading at a position where context holds.
func follow(prog *syntax.Prog, pc uint32, context syntax.EmptyOp, work func(steps int)) (found []*syntax.Inst) {
	seen := map[uint32]bool{}
	for stack := []uint32{pc}; len(stack) > 0; {
		pc, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if seen[pc] {
			continue
		}
		seen[pc] = true
		work(1)
		switch inst := &prog.Inst[pc]; inst.Op {
		case syntax.InstFail:
		case syntax.InstAlt, syntax.InstAltMatch:
			stack = append(stack, inst.Out, inst.Arg)
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^context == 0 {
				stack = append(stack, inst.Out)
			}
		case syntax.InstCapture, syntax.InstNop:
			stack = append(stack, inst.Out)
		default:
			found = append(found, inst)
		}
	}
	return found
}
