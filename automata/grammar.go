package automata

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// A Grammar is a right-linear grammar. Make one with [NewGrammar] or [GrammarOf].
type Grammar struct {
	names   []string       // of the nonterminals; the first is the start symbol
	rules   [][]production // of each nonterminal
	machine *dense.Machine
}

// A production is the right side of a rule.
type production struct {
	word []string
	next dense.State // a nonterminal, or None
}

// GrammarOf returns a grammar for l. Each state on an accepting path is a
// nonterminal, each move is a rule, and each final state derives ε. Unless just
// one such state is initial, a fresh start symbol leads to those that are.
func GrammarOf(l Language) *Grammar {
	if g, ok := held(l).(*Grammar); ok {
		return g.checked()
	}
	mt := newMeter("GrammarOf")
	d := sparseOf(mt, l)
	useful := dense.Useful(mt, d)
	init := slices.DeleteFunc(slices.Clone(d.Init()), func(q dense.State) bool { return !useful[q] })
	start := dense.State(d.Len())
	if len(init) == 1 {
		start = init[0]
	}
	order, number := []dense.State{start}, make([]dense.State, d.Len())
	for q := range dense.State(d.Len()) {
		if useful[q] && q != start {
			number[q], order = dense.State(len(order)), append(order, q)
		}
	}
	labels := d.Names().Extend("S")
	names, rules := make([]string, len(order)), make([][]production, len(order))
	for i, q := range order {
		names[i] = labels.Label(q)
		if int(q) == d.Len() {
			for _, to := range init {
				rules[i] = append(rules[i], production{next: number[to]})
			}
			continue
		}
		mt.Tick(len(d.Arcs(q)))
		for _, a := range d.Arcs(q) {
			if useful[a.To] && a.Symbol == dense.Eps {
				rules[i] = append(rules[i], production{next: number[a.To]})
			} else if useful[a.To] {
				rules[i] = append(rules[i], production{d.Symbols()[a.Symbol : a.Symbol+1], number[a.To]})
			}
		}
		if d.Final()[q] {
			rules[i] = append(rules[i], production{next: dense.None})
		}
	}
	return newGrammar(names, rules, d.Symbols())
}

func newGrammar(names []string, rules [][]production, alphabet Alphabet) *Grammar {
	labels, final := slices.Clone(names), make([]bool, len(names))
	taken := map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	fresh := func(label string, isFinal bool) dense.State {
		for taken[label] {
			label += "′"
		}
		taken[label], labels, final = true, append(labels, label), append(final, isFinal)
		return dense.State(len(labels) - 1)
	}
	var b dense.Builder
	end := dense.None
	for head, productions := range rules {
		inner := 0
		for _, p := range productions {
			if p.next == dense.None && len(p.word) == 0 {
				final[head] = true
				continue
			}
			from, word := dense.State(head), dense.Positions(p.word, alphabet)
			if len(word) == 0 {
				word = append(word, dense.Eps)
			}
			for _, x := range word[:len(word)-1] {
				inner++
				to := fresh(names[head]+"."+strconv.Itoa(inner), false)
				b.Add(from, x, to)
				from = to
			}
			if p.next == dense.None && end == dense.None {
				end = fresh("end", true)
			}
			if p.next == dense.None {
				p.next = end
			}
			b.Add(from, word[len(word)-1], p.next)
		}
	}
	return &Grammar{names, rules, b.NFA(alphabet, dense.Named(labels), []dense.State{0}, final)}
}

func (g *Grammar) checked() *Grammar {
	if g == nil || g.machine == nil {
		panic(missingError("there is no grammar here: the value is nil, or was not made by NewGrammar"))
	}
	return g
}

// Alphabet returns the symbols, sorted.
func (g *Grammar) Alphabet() Alphabet { return g.NFA().Alphabet() }

// Accepts reports whether the grammar derives a word.
func (g *Grammar) Accepts(word string) bool { return g.NFA().Accepts(word) }

// NFA returns the machine with a state for each nonterminal. A rule with several
// symbols passes through states S.1, S.2, …, and one with symbols but no
// nonterminal leads to a final state called end.
func (g *Grammar) NFA() *NFA { return (*NFA)(g.checked().machine) }

// String writes the rules, a nonterminal to a line, as [NewGrammar] reads them.
func (g *Grammar) String() string {
	if g != nil && g.machine == nil {
		return unset("Grammar")
	}
	lines := make([]string, len(g.checked().names))
	for head, productions := range g.rules {
		var bodies []string
		for _, p := range productions {
			var parts []string
			for _, x := range p.word {
				parts = append(parts, quoteTerminal(x))
				// Bare, these two would get a warning when they are read back.
				if x == "$" && len(p.word) == 1 && p.next == dense.None || x == "/" && len(p.word) > 1 {
					parts[len(parts)-1] = regex.InQuotes(x)
				}
			}
			if p.next != dense.None {
				parts = append(parts, quoteNonterminal(g.names[p.next]))
			}
			space := ""
			if wordtext.Spaced(p.word) || regex.SeparateNames(strings.Join(parts, "")) != strings.Join(parts, "") && len(p.word) > 2 {
				space = " "
			}
			bodies = append(bodies, cmp.Or(strings.Join(parts, space), "ε"))
		}
		if len(bodies) == 0 {
			bodies = []string{"∅"}
		}
		lines[head] = quoteNonterminal(g.names[head]) + " → " + strings.Join(bodies, " | ")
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
