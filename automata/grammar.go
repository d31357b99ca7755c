package automata

import (
	"slices"
	"strconv"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/grammar"
)

// A Grammar is a right-linear grammar. Make one with [NewGrammar] or [GrammarOf].
type Grammar struct {
	names   []string               // of the nonterminals; the first is the start symbol
	rules   [][]grammar.Production // of each nonterminal
	machine *dense.Machine
}

// NewGrammar reads the rules of a right-linear grammar, one to a line or with
// semicolons between them. The first left side is the start symbol.
//
//	S -> aS | bbA | ε
//	A -> b<odd one>
//	<odd one> -> ∅
//
// A nonterminal starts with a capital letter or stands in angle brackets, and
// may only come last. Anything else is a symbol, with quotes and backslashes as
// in [Regex]; a capital that is a symbol is written 'A'. The arrow may also be →
// or ::=, and ∅ stands for no rule at all. Signs may be typed as in [Regex].
// An error is a [*SyntaxError].
func NewGrammar(rules string) (*Grammar, error) {
	parsed, warnings, err := grammar.Parse(rules)
	if err != nil {
		return nil, syntaxError(err)
	}
	warn(warnings)
	return newGrammar(parsed.Names, parsed.Productions, sortedSymbols(parsed.Symbols)), nil
}

// MustGrammar is like [NewGrammar] but panics with its error.
func MustGrammar(rules string) *Grammar { return must(NewGrammar(rules)) }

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
	names, rules := make([]string, len(order)), make([][]grammar.Production, len(order))
	for i, q := range order {
		names[i] = labels.Label(q)
		if int(q) == d.Len() {
			for _, to := range init {
				rules[i] = append(rules[i], grammar.Production{Next: number[to]})
			}
			continue
		}
		mt.Tick(len(d.Arcs(q)))
		for _, a := range d.Arcs(q) {
			if useful[a.To] && a.Symbol == dense.Eps {
				rules[i] = append(rules[i], grammar.Production{Next: number[a.To]})
			} else if useful[a.To] {
				rules[i] = append(rules[i], grammar.Production{Word: d.Symbols()[a.Symbol : a.Symbol+1], Next: number[a.To]})
			}
		}
		if d.Final()[q] {
			rules[i] = append(rules[i], grammar.Production{Next: dense.None})
		}
	}
	return newGrammar(names, rules, d.Symbols())
}

func newGrammar(names []string, rules [][]grammar.Production, alphabet Alphabet) *Grammar {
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
			if p.Next == dense.None && len(p.Word) == 0 {
				final[head] = true
				continue
			}
			from, word := dense.State(head), dense.Positions(p.Word, alphabet)
			if len(word) == 0 {
				word = append(word, dense.Eps)
			}
			for _, x := range word[:len(word)-1] {
				inner++
				to := fresh(names[head]+"."+strconv.Itoa(inner), false)
				b.Add(from, x, to)
				from = to
			}
			if p.Next == dense.None && end == dense.None {
				end = fresh("end", true)
			}
			if p.Next == dense.None {
				p.Next = end
			}
			b.Add(from, word[len(word)-1], p.Next)
		}
	}
	return &Grammar{names, rules, dense.FindClasses(b.NFA(alphabet, dense.Named(labels), []dense.State{0}, final))}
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
	return grammar.Rules{Names: g.checked().names, Productions: g.rules}.String()
}
