package regex

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// maxInstructions bounds the program of a pattern that tests its position. Package
// syntax compiles a count by recursion, and takes some hundred bytes for each copy.
const maxInstructions = 1 << 18

// FromGo translates a pattern that must match a whole word, keeping only the given
// sorted symbols, which are characters. If the pattern tests its position anywhere
// but at its ends, as \b does, FromGo makes an NFA, and has eliminate turn that into
// an expression. The result has a compact machine. An error says why it is too large.
func FromGo(re *syntax.Regexp, symbols []string, work func(steps int), eliminate func(*dense.Machine) *Node) (*Expression, error) {
	t := translator{alphabet: make([]rune, len(symbols)), leaves: leaves(symbols), work: work, cuts: make([]bool, len(symbols)+1)}
	for i, x := range symbols {
		t.alphabet[i], _ = utf8.DecodeRuneInString(x)
	}
	root := t.node(re, true, true)
	if t.asserts {
		if instructions(re) > maxInstructions {
			return nil, fmt.Errorf(`with \b, or an anchor that is not at an end, its counts may come to %d characters`, maxInstructions)
		}
		prog, err := syntax.Compile(re.Simplify())
		if err != nil {
			return nil, err
		}
		root = eliminate(goMachine(prog, t.classes(symbols), work))
	}
	return NewCompact(root, symbols)
}

type translator struct {
	alphabet []rune
	leaves   []*Node
	work     func(steps int)
	asserts  bool   // whether the pattern tests its position anywhere but at its ends
	cuts     []bool // of each symbol: whether a range starts at it, or ends just before it
}

// classes divides the alphabet as far as the ranges met so far and tests of position do.
func (t *translator) classes(symbols []string) *dense.Classes {
	runs := make([]rune, len(symbols))
	for x := 1; x < len(runs); x++ {
		if runs[x] = runs[x-1]; t.cuts[x] {
			runs[x]++
		}
	}
	return dense.NewClasses(symbols, func(x dense.Symbol) [2]rune { return [2]rune{runs[x], kind(t.alphabet[x])} })
}

// class returns the union of the symbols in ranges, given as low, high, ...
func (t *translator) class(ranges ...rune) *Node {
	var sub []*Node
	for ; len(ranges) > 0; ranges = ranges[2:] {
		low, _ := slices.BinarySearch(t.alphabet, ranges[0])
		high, _ := slices.BinarySearch(t.alphabet, ranges[1]+1)
		sub = append(sub, t.leaves[low:high]...)
		t.cuts[low], t.cuts[high] = true, true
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
