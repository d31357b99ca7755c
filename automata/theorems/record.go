package theorems

import (
	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/literal"
)

// A theorem about a language is also true of many wrong constructions, such as
// one that returns its argument. So once a check has decided its statement, it
// compares the machine with the record that the paper defines.

// recordSteps is the allowance for that comparison, which visits inaccessible
// states too and so can cost far more than the statement did.
const recordSteps = maxSteps / 4

// compareRecords calls compare, which refutes the check if a machine is not as
// defined. If that is too much work the statement stands, and Detail says so.
func (c *checker) compareRecords(compare func(c *checker)) {
	r := run(Result{}, func(c *checker) {
		c.steps = maxSteps - recordSteps
		compare(c)
	})
	switch {
	case r.Err == nil && !r.Holds:
		c.refute(r.Witness, "%s", r.Detail)
	case r.Err != nil:
		c.Detail += "; the machine is too large to compare with its definition state for state"
	}
}

// sameSets refutes the check unless got and want hold the same states of m. The
// role is "a state", "initial" or "final".
func (c *checker) sameSets(name string, m machine, role string, got, want hf.Set) {
	if extra := got.Difference(want); extra != hf.Empty {
		q := m.Label(extra.At(0))
		c.refute(q, "%s is %s in %s, but not by the definition", q, role, name)
	}
	if missing := want.Difference(got); missing != hf.Empty {
		q := brief(missing.At(0))
		c.refute(q, "the set %s is %s by the definition, but not in %s", q, role, name)
	}
}

// sameDFA refutes the check unless m is the record want.
func (c *checker) sameDFA(name string, m *automata.DFA, want literal.DFA) {
	got := c.dfa(m)
	c.sameSets(name, m, "a state", got.States(), want.States())
	c.sameSets(name, m, "initial", hf.Of(got.Init), hf.Of(want.Init))
	c.sameSets(name, m, "final", got.States().Filter(got.Final), got.States().Filter(want.Final))
	for _, q := range m.States() {
		for _, x := range want.Alphabet {
			if got.Nxt(q, x) != want.Nxt(q, x) {
				c.refuteMove(name, m, q, x)
			}
		}
	}
}

// sameNFA refutes the check unless n is the record want.
func (c *checker) sameNFA(name string, n *automata.NFA, want literal.NFA) {
	got := literal.ReadNFA(n)
	c.sameSets(name, n, "a state", got.States, want.States)
	c.sameSets(name, n, "initial", got.Init, want.Init)
	c.sameSets(name, n, "final", got.Final, want.Final)
	for _, q := range n.States() {
		c.spend(1 + len(want.Alphabet))
		if hf.Of(got.Eps(q)...) != hf.Of(want.Eps(q)...) {
			c.refuteMove(name, n, q, "ε")
		}
		for _, x := range want.Alphabet {
			if hf.Of(got.Nxt(q, x)...) != hf.Of(want.Nxt(q, x)...) {
				c.refuteMove(name, n, q, x)
			}
		}
	}
}

func (c *checker) refuteMove(name string, m machine, q hf.Set, x string) {
	c.refute(commaPair(m.Label(q), x), "in %s, the move from %s on %s is not that of the definition", name, m.Label(q), x)
}

// asNFA reads m as an NFA with the same states.
func (c *checker) asNFA(m *automata.DFA) literal.NFA {
	d := c.dfa(m)
	n := d.NFA()
	n.Nxt = func(q hf.Set, x string) []hf.Set { return []hf.Set{d.Nxt(q, x)} }
	return n
}

// accessiblePart is [literal.DFA.Accessible], but gives the check up past maxStates.
func (c *checker) accessiblePart(m literal.DFA) literal.DFA {
	states := hf.Of(c.accessible(m).States...)
	m.States = func() hf.Set { return states }
	return m
}

// closedSets returns the ε-closed sets of states of n. They are the unions of
// the closures of single states, and often far fewer than the subsets.
func (c *checker) closedSets(n *automata.NFA) hf.Set {
	plain, closed := literal.ReadNFA(n), hf.Of(hf.Empty)
	for _, q := range n.States() {
		plain.Init = hf.Of(q)
		closure := plain.Power().Init
		c.spend(closure.Len() + closed.Len()*(1+n.NumStates()/16)) // a union may visit every state
		closed = closed.Union(closed.Map(closure.Union))
		c.limitStates(closed.Len())
	}
	return closed
}

// collapsed is [literal.DFA.Collapse], with each class made only once.
func (c *checker) collapsed(m literal.DFA) literal.DFA {
	states := m.States()
	number, count := c.rightLangs(m, states.Elements())
	members, classes := make([][]hf.Set, count), make([]hf.Set, count)
	for q, i := range number {
		members[i] = append(members[i], q)
	}
	for i := range classes {
		classes[i] = hf.Of(members[i]...)
	}
	return literal.DFA{
		Alphabet: m.Alphabet,
		States:   func() hf.Set { return hf.Of(classes...) },
		Init:     classes[number[m.Init]],
		Final:    func(class hf.Set) bool { return m.Final(class.At(0)) },
		Nxt:      func(class hf.Set, x string) hf.Set { return classes[number[m.Nxt(class.At(0), x)]] },
	}
}

// apr is [literal.DFA.APR], with its steps counted.
func (c *checker) apr(m literal.DFA) literal.DFA { return c.accessiblePart(literal.Reversal(m)) }
