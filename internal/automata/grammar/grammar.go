// Package grammar is the syntax of right-linear grammars: their rules, and how
// those are read and written.
package grammar

import (
	"cmp"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// Rules are the rules of a right-linear grammar.
type Rules struct {
	Names       []string       // of the nonterminals; the first is the start symbol
	Productions [][]Production // of each nonterminal
	Symbols     []string       // those in the productions, with repeats
}

// A Production is the right side of a rule.
type Production struct {
	Word []string
	Next dense.State // a nonterminal, or None
}

// String writes the rules, a nonterminal to a line, as [Parse] reads them.
func (g Rules) String() string {
	lines := make([]string, len(g.Names))
	for head, productions := range g.Productions {
		var bodies []string
		for _, p := range productions {
			var parts []string
			for _, x := range p.Word {
				parts = append(parts, quoteTerminal(x))
				// Bare, these two would get a warning when they are read back.
				if x == "$" && len(p.Word) == 1 && p.Next == dense.None || x == "/" && len(p.Word) > 1 {
					parts[len(parts)-1] = regex.InQuotes(x)
				}
			}
			if p.Next != dense.None {
				parts = append(parts, quoteNonterminal(g.Names[p.Next]))
			}
			space := ""
			if wordtext.Spaced(p.Word) || regex.SeparateNames(strings.Join(parts, "")) != strings.Join(parts, "") && len(p.Word) > 2 {
				space = " "
			}
			bodies = append(bodies, cmp.Or(strings.Join(parts, space), "ε"))
		}
		if len(bodies) == 0 {
			bodies = []string{"∅"}
		}
		lines[head] = quoteNonterminal(g.Names[head]) + " → " + strings.Join(bodies, " | ")
	}
	return strings.Join(lines, "\n")
}

func quoteTerminal(x string) string {
	quoted := regex.Quote(x)
	if quoted == x && (bareName(x) != "" || doubtfulTerminal(x) != "" || strings.ContainsAny(x, ";<>→")) {
		return regex.InQuotes(x)
	}
	return quoted
}

func quoteNonterminal(name string) string {
	switch {
	case bareName(name) == name:
		return name
	case strings.ContainsAny(name, `<>'`) || regex.InQuotes(name) != "'"+name+"'":
		return "<" + regex.InQuotes(name) + ">"
	}
	return "<" + name + ">"
}
