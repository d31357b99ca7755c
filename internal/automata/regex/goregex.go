package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// FromGo translates a pattern that must match a whole word, keeping only the
// characters of the sorted alphabet. It returns nil if the pattern tests its
// position anywhere but at its ends, as \b does; GoMachine handles that.
func FromGo(re *syntax.Regexp, alphabet []rune, work func(steps int)) *Node {
	leaves := make([]*Node, len(alphabet))
	for i, r := range alphabet {
		leaves[i] = Symbol(string(r))
	}
	t := translator{alphabet: alphabet, leaves: leaves, work: work}
	if n := t.node(re, true, true); !t.asserts {
		return n
	}
	return nil
}

type translator struct {
	alphabet []rune
	leaves   []*Node
	work     func(steps int)
	asserts  bool // whether the pattern tests its position anywhere but at its ends
}

// class returns the union of the symbols in ranges, given as low, high, ...
func (t *translator) class(ranges ...rune) *Node {
	var sub []*Node
	for ; len(ranges) > 0; ranges = ranges[2:] {
		low, _ := slices.BinarySearch(t.alphabet, ranges[0])
		high, _ := slices.BinarySearch(t.alphabet, ranges[1]+1)
		sub = append(sub, t.leaves[low:high]...)
	}
	t.work(len(sub))
	return Union(sub...)
}

func (t *translator) literal(r rune, flags syntax.Flags) *Node {
	ranges := []rune{r, r}
	for other := unicode.SimpleFold(r); flags&syntax.FoldCase != 0 && other != r; other = unicode.SimpleFold(other) {
		ranges = append(ranges, other, other)
	}
	slices.Sort(ranges)
	return t.class(ranges...)
}

// node translates re. With first, re can only match at the start of the word, and
// with last only at its end.
func (t *translator) node(re *syntax.Regexp, first, last bool) *Node {
	var sub []*Node
	for i, x := range re.Sub {
		switch re.Op {
		case syntax.OpConcat:
			sub = append(sub, t.node(x, first && i == 0, last && i == len(re.Sub)-1))
		case syntax.OpAlternate, syntax.OpCapture, syntax.OpQuest:
			sub = append(sub, t.node(x, first, last))
		default:
			sub = append(sub, t.node(x, false, false))
		}
	}
	switch re.Op {
	case syntax.OpNoMatch:
		return Nothing()
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			sub = append(sub, t.literal(r, re.Flags))
		}
		return product(sub...)
	case syntax.OpCharClass:
		return t.class(re.Rune...)
	case syntax.OpAnyChar:
		return t.class(0, unicode.MaxRune)
	case syntax.OpAnyCharNotNL:
		return t.class(0, '\n'-1, '\n'+1, unicode.MaxRune)
	case syntax.OpConcat, syntax.OpCapture:
		return product(sub...)
	case syntax.OpAlternate:
		return sum(sub...)
	case syntax.OpQuest:
		return sum(Epsilon(), sub[0])
	case syntax.OpStar:
		return Star(sub[0])
	case syntax.OpPlus:
		return Plus(sub[0])
	case syntax.OpRepeat:
		if re.Max < 0 {
			return product(times(sub[0], re.Min), Star(sub[0]))
		}
		return product(times(sub[0], re.Min), times(sum(Epsilon(), sub[0]), re.Max-re.Min))
	case syntax.OpBeginLine, syntax.OpBeginText:
		t.asserts = t.asserts || !first
	case syntax.OpEndLine, syntax.OpEndText:
		t.asserts = t.asserts || !last
	case syntax.OpWordBoundary, syntax.OpNoWordBoundary:
		t.asserts = true
	}
	return Epsilon()
}

func product(sub ...*Node) *Node { return Concat(flatten(sub, OpConcat)...) }
func sum(sub ...*Node) *Node     { return Union(flatten(sub, OpUnion)...) }

func flatten(sub []*Node, op Op) (flat []*Node) {
	for _, x := range sub {
		flat = append(flat, parts(x, op)...)
	}
	return flat
}

func times(x *Node, n int) *Node {
	switch n {
	case 0:
		return Epsilon()
	case 1:
		return x
	}
	return Power(x, n)
}

// GoMachine returns an NFA without ε-moves for the words that prog matches
// whole. A state is an instruction and the kind of character that came before,
// which with the next character settles every test of position.
func GoMachine(prog *syntax.Prog, symbols []string, work func(steps int)) *dense.Machine {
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
	return arcs.NFA(symbols, dense.Ordinals(len(places)), []dense.State{0}, final)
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
