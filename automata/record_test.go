package automata_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

func TestConstructorsNameWhatFails(t *testing.T) {
	two, a := hf.Ord(2).Elements(), automata.Alphabet{"a"}
	stay := func(q hf.Set, _ string) hf.Set { return q }
	for _, c := range []struct {
		source      automata.DFASource
		axiom, text string
	}{
		{automata.DFARecord{Alphabet: a, States: two, Init: hf.Ord(7), Nxt: stay}, "init", "initial state 7"},
		{automata.DFARecord{Alphabet: a, States: two, Final: []hf.Set{hf.Ord(7)}, Nxt: stay}, "final", "final state 7"},
		{automata.DFARecord{Alphabet: a, States: two, Nxt: func(hf.Set, string) hf.Set { return hf.Ord(7) }}, "nxt", `"a") gives 7`},
		{automata.DFARecord{Alphabet: a, States: two}, "nxt", "no Nxt"},
		{automata.DFARecord{States: two, Nxt: stay}, "", "no Alphabet"},
		{automata.DFARecord{Alphabet: automata.Alphabet{""}, States: two, Nxt: stay}, "", "empty string"},
		{automata.DFARecord{Alphabet: a, States: two, Nxt: stay, Label: func(hf.Set) string { return "p" }}, "", `both have the label "p"`},
		{tableOf("", "", "p a p"), "init", "gives 0"},
		{tableOf("p q", "", "p a q"), "init", "gives 2"},
		{tableOf("even", "evn", "even a even"), "final", `no state is called "evn"; did you mean "even"?`},
		{tableOf("p", "", "p a p, p a q"), "nxt", `"p" moves on "a" to both "p" and "q"`},
		{tableOf("p", "", "p ε p"), "nxt", "ε-move"},
		{automata.Table{States: []string{"p"}, Init: []string{"p"}, Moves: movesOf("p a q")}, "nxt", `move 1 ["p" "a" "q"]: no state is called "q"`},
		{automata.Table{Alphabet: a, Init: []string{"p"}, Moves: movesOf("p b p")}, "", `"b" is not in the alphabet {a}`},
		{automata.Table{Init: []string{"p"}, Moves: [][3]string{{"p", "a"}}}, "", "empty name"},
	} {
		m, err := automata.NewDFA(c.source)
		axiom := ""
		if e, ok := errors.AsType[*automata.AxiomError](err); ok {
			axiom = e.Axiom
		}
		if m != nil || axiom != c.axiom || !strings.Contains(fmt.Sprint(err), c.text) {
			t.Errorf("got %v; want axiom %q and %q", err, c.axiom, c.text)
		}
	}
}

func TestEpsGoesThroughSetsThatAreNoStates(t *testing.T) {
	p, q, x, y := hf.Ord(0), hf.Ord(1), hf.Ord(8), hf.Ord(9)
	n := automata.MustNFA(automata.NFARecord{States: []hf.Set{p, q}, Init: []hf.Set{p}, Final: []hf.Set{q},
		Eps: [][2]hf.Set{{p, x}, {x, y}, {y, x}, {y, q}}})
	if got := n.Epsclo(p); !slices.Equal(got, []hf.Set{p, q}) || !n.Accepts("") {
		t.Errorf("epsclo is %v", got)
	}
}

func TestLabels(t *testing.T) {
	pq := automata.MustDFA(tableOf("p", "q", "p a q, q a p"))
	for want, n := range map[string]*automata.NFA{
		"⟨p,p⟩|⟨p,q⟩|⟨q,p⟩|⟨q,q⟩": pq.Intersect(pq).NFA(),
		"Inl p|Inl q|Inr p|Inr q": pq.Concat(pq),
		"p|q|start|start′":        pq.Star().Star(),
		"∅|{p}|{q}|{p,q}":         pq.NFA().Power().NFA(),
		"{{q}}|{{p}}":             pq.APR().Collapse().NFA(),
		"q0|q1":                   pq.Collapse().Collapse().Collapse().NFA(),
		"dead|p|dead′":            automata.MustDFA(tableOf("dead", "", "dead a p")).NFA(),
		// The sets {a, b} and {"a,b"} would look alike.
		"q0|q1|q2": automata.MustNFA(tableOf("a b", "", "a x a,b")).Determinize().NFA(),
	} {
		if got := strings.Join(n.Table().States, "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWords(t *testing.T) {
	for _, c := range []struct {
		alphabet      automata.Alphabet
		word, symbols string
	}{
		{automata.Alphabet{"b", "a"}, "a b a", "a|b|a"},
		{automata.Alphabet{"a"}, "ε", ""},
		{automata.Alphabet{"ε", "状"}, "ε状", "ε|状"},
		{automata.Alphabet{" ", "a"}, "a a", "a| |a"},
		{automata.Alphabet{"1", "10", "0"}, "1 0 10", "1|0|10"},
		{automata.Alphabet{"if", "x"}, "ifx", "if|x"},
		{automata.Alphabet{"go to", `"`, "x"}, `"go to" "\"" "\"" x`, `go to|"|"|x`},
	} {
		symbols, err := c.alphabet.Split(c.word)
		again, _ := c.alphabet.Split(c.alphabet.Join(symbols))
		if err != nil || strings.Join(symbols, "|") != c.symbols || !slices.Equal(again, symbols) {
			t.Errorf("%q over %v: %q, %v; joined and split again, %q", c.word, c.alphabet, symbols, err, again)
		}
	}
}

func TestMisuseIsAMessage(t *testing.T) {
	m := automata.MustDFA(tableOf("even", "", "even a even"))
	for want, misuse := range map[string]func(){
		`no state is called "evn"; did you mean "even"?`:      func() { m.State("evn") },
		"the set 5 is not a state":                            func() { m.Nxt(hf.Ord(5), "a") },
		`word "ab", symbol 2: "b" is not in the alphabet {a}`: func() { m.Nextl(m.Init(), "ab") },
		"there is no machine here":                            func() { new(automata.DFA).Minimize() },
		"the value is nil":                                    func() { automata.Equivalent(m, nil) },
	} {
		if err := panicOf(misuse); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestZeroValuesPrint(t *testing.T) {
	for _, zero := range []fmt.Stringer{new(automata.DFA), new(automata.NFA), new(automata.Expression), new(automata.Grammar), new(automata.Relation)} {
		if got := zero.String(); !strings.HasSuffix(got, "which no constructor made") {
			t.Errorf("%T prints as %s", zero, got)
		}
	}
}

func panicOf(f func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	f()
	return nil
}
