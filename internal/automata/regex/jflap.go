package regex

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/sign"
)

// ParseJFLAP reads the dialect of JFLAP's files: + is union, * is star, ! and λ
// are the empty word, and any other character but a parenthesis is a symbol, a
// space too. An error is an *Error.
func ParseJFLAP(text string) (*Expression, error) {
	return (&parser{text: text, jflap: true}).parse()
}

// jflapSign returns what r means to JFLAP.
func jflapSign(r rune) sign.Kind {
	switch r {
	case '+', '*', '(', ')', 'λ':
		return sign.Of(r)
	case '!':
		return sign.Epsilon
	}
	return sign.None
}

// JFLAP writes e so that ParseJFLAP reads the same language. That dialect has
// no ∅ and no escapes, so some expressions cannot be written.
func (e *Expression) JFLAP() (string, error) {
	root := withoutShorthands(e.root)
	switch {
	case root.Op == OpNothing:
		return "", errors.New("JFLAP has no expression for the empty language")
	case root.States() > MaxStates || root.depth > MaxDepth:
		return "", errors.New("the expression is too large once ^+ and powers are written out for JFLAP")
	}
	var b strings.Builder
	if err := writeJFLAP(&b, root, 1); err != nil {
		return "", err
	}
	return b.String(), nil
}

// withoutShorthands rewrites n without ^+ and powers, and without ∅ unless n is empty.
func withoutShorthands(n *Node) *Node {
	if n.Op == OpPower && n.Times == 0 {
		return Epsilon()
	}
	var sub []*Node
	for _, x := range n.Sub {
		if x = withoutShorthands(x); x.Op != OpNothing {
			sub = append(sub, x)
		}
	}
	switch {
	case len(n.Sub) == 0:
		return n
	case n.Op == OpUnion:
		return Union(sub...)
	case n.Op == OpStar && len(sub) == 0:
		return Epsilon()
	case len(sub) < len(n.Sub):
		return Nothing()
	case n.Op == OpStar:
		return Star(sub[0])
	case n.Op == OpPlus:
		return Concat(sub[0], Star(sub[0]))
	case n.Op == OpPower:
		return Concat(slices.Repeat(sub, n.Times)...)
	}
	return Concat(sub...)
}

func writeJFLAP(b *strings.Builder, n *Node, least int) error {
	// A star of a star is written (a*)*, the form that every reader takes.
	if precedence(n.Op) < least || n.Op == OpStar && least == 3 {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	for i, x := range n.Sub {
		if i > 0 && n.Op == OpUnion {
			b.WriteByte('+')
		}
		if err := writeJFLAP(b, x, precedence(n.Op)); err != nil {
			return err
		}
	}
	switch n.Op {
	case OpStar:
		b.WriteByte('*')
	case OpEpsilon:
		b.WriteByte('!')
	case OpSymbol:
		if r, size := utf8.DecodeRuneInString(n.Symbol); size != len(n.Symbol) || jflapSign(r) != sign.None {
			return fmt.Errorf("a JFLAP expression cannot hold the symbol %q", n.Symbol)
		}
		b.WriteString(n.Symbol)
	}
	return nil
}
