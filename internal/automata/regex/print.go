package regex

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/sign"
)

// String writes n in the textbook dialect. Parse reads it as the same tree.
func (n *Node) String() string {
	var p printer
	p.node(n)
	return SeparateNames(p.String())
}

// SeparateNames puts a space into each run of symbols in text that spells a name
// of ε, such as eps, so that it is read as those symbols. It skips what is quoted.
func SeparateNames(text string) string {
	var b strings.Builder
	for at := 0; at < len(text); {
		_, size, err := ScanSymbol(text[at:])
		if err != nil {
			_, size = utf8.DecodeRuneInString(text[at:])
		}
		if b.WriteString(text[at : at+size]); EpsilonNameAt(text, at) != "" {
			b.WriteByte(' ')
		}
		at += size
	}
	return b.String()
}

type printer struct {
	strings.Builder
	last token
}

// A token is the kind of text that was written last. It decides whether the next
// operand needs a space before it.
type token uint8

const (
	opening  token = iota // nothing, ( or +
	plain                 // anything else that needs no space after it
	exponent              // a number or ^+
	quoted
)

// precedence is higher for an operator that binds more tightly.
func precedence(op Op) int {
	switch op {
	case OpUnion:
		return 1
	case OpConcat:
		return 2
	}
	return 3
}

func (p *printer) put(text string, kind token) {
	p.WriteString(text)
	p.last = kind
}

// begin starts an operand, after a space if it would run into the one before.
func (p *printer) begin(text string, kind token) {
	if p.last > plain || p.last == plain && kind == quoted {
		p.WriteByte(' ')
	}
	p.put(text, kind)
}

func (p *printer) operand(n *Node, least int) {
	if precedence(n.Op) >= least {
		p.node(n)
		return
	}
	p.begin("(", opening)
	p.node(n)
	p.put(")", plain)
}

func (p *printer) node(n *Node) {
	switch n.Op {
	case OpNothing:
		p.begin("∅", plain)
	case OpEpsilon:
		p.begin("ε", plain)
	case OpSymbol:
		text := Quote(n.Symbol)
		if text == n.Symbol && !n.unquoted && sign.DoubtInExpression(p.String(), []rune(text)[0], "") != "" {
			text = `\` + text
		}
		if r, _ := utf8.DecodeRuneInString(text); r == '\'' {
			p.begin(text, quoted)
		} else {
			p.begin(text, plain)
		}
	case OpUnion:
		for i, x := range n.Sub {
			if i > 0 && p.last == exponent {
				p.put(" + ", opening)
			} else if i > 0 {
				p.put("+", opening)
			}
			p.operand(x, 2)
		}
	case OpConcat:
		for _, x := range n.Sub {
			p.operand(x, 3)
		}
	case OpStar:
		if n.Sub[0].Symbol == "." {
			p.begin(`\.`, plain)
		} else {
			p.operand(n.Sub[0], 3)
		}
		p.put("*", plain)
	case OpPlus:
		p.operand(n.Sub[0], 3)
		p.put("^+", exponent)
	case OpPower:
		p.operand(n.Sub[0], 3)
		p.put("^"+strconv.Itoa(n.Times), exponent)
	}
}
