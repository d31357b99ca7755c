// Package theorems checks the results of Paulson's "A Formalisation of Finite
// Automata using Hereditarily Finite Sets" on machines of your choice. Each
// function is named after a result in the paper, and [Check] runs all that
// apply to one machine.
//
// A check proves no general theorem. It runs a construction of package automata
// and examines that one instance. Its [Result] says whether the hypotheses are
// met, whether the conclusion was decided for every word or only tested up to a
// length, and what the counterexample is if there is one.
//
// A check also compares the machine that it made with the paper's definition,
// state for state, since a construction can be wrong and keep the language.
//
// The examination does not use the algorithms of package automata. It reads
// states and moves one at a time, and follows the definitions on HF sets. That
// is slow, so a check gives up, with the status [Unchecked], on a machine of
// more than 65,536 states or after about four million steps.
//
// Checks are safe for concurrent use, and can be interrupted in a notebook.
package theorems

import (
	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

// Check runs every check that is about a machine on l, and returns the results
// in the paper's order. If l is not a DFA, the results about DFAs are for
// l.NFA().Determinize(). Where a statement needs a second machine, it is the
// DFA for the words of even length; where it needs a relation, eq_nextl.
// The pumping lemma is left out for a finite language. If the DFA is too large
// to examine, one [Unchecked] result stands for all that are about it.
func Check(l automata.Language) Report { return standard().check(l) }

func (lib library) check(l automata.Language) Report {
	var m *automata.DFA
	prepared := run(Result{Name: "dfa", Section: "3.1", Statement: "every result about DFAs"}, func(c *checker) {
		m = c.asDFA(l)
		c.limitStates(m.NumStates())
	})
	if prepared.Err != nil {
		return Report{prepared, lib.nfaAxioms(l.NFA())}
	}
	n, even := l.NFA(), evenLength(m.Alphabet())
	report := Report{
		lib.dfaAxioms(m),
		lib.nextlAppend(m, affordableLength(m)),
		lib.mnEqAppRight(m),
		lib.mnRefinesEqAppRight(m, m.EqNextl(), 0),
		lib.mnImpDFA(m, m.EqNextl(), 0),
		lib.l1_2(m),
		lib.l2_3(m, m.EqNextl(), 0),
		lib.l3_1(m),
		lib.nfaAxioms(n),
		lib.hfHfset(hf.Of(m.States()...)),
		lib.hfsetHF(m.States()),
		lib.powerLanguage(n),
	}
	for _, r := range []Result{lib.regularInt(m, even), lib.regularUn(m, even), lib.regularDiff(m, even), lib.regularConc(m, even)} {
		r.Statement += ", where T is the words of even length"
		report = append(report, r)
	}
	report = append(report,
		lib.regularCompl(m),
		lib.regularStar(m),
		lib.leftLangDisjoint(m),
		lib.nextlPathTo(m),
		lib.accessibleLanguage(m),
		lib.extLanguageCollapseDFA(m),
		lib.injRightLangImpEqAppRightIndex(m),
		lib.minimalImpIndexEqAppRight(m),
	)
	// Compare m with its own minimisation: no other machine makes the inequality tighter.
	rival := lib.minimalImpCardStatesLe(m, m.Minimize())
	rival.Statement += ", where M′ is M.Minimize()"
	report = append(report, rival,
		lib.minimalImpIsomorphicToCanonical(m),
		lib.reverseLanguage(m),
		lib.injOnRightLangPR(m),
		lib.minimalAPR(m),
		lib.minimalBrzozowski(m),
	)
	if r, infinite := lib.pumpSomeWord(m); infinite {
		report = append(report, r)
	}
	return append(report, lib.regexRoundTrip(l))
}

func evenLength(alphabet automata.Alphabet) *automata.DFA {
	t := automata.Table{Alphabet: alphabet, Init: []string{"even"}, Final: []string{"even"}}
	for _, x := range alphabet {
		t.Moves = append(t.Moves, [3]string{"even", x, "odd"}, [3]string{"odd", x, "even"})
	}
	return automata.MustDFA(t)
}

// affordableLength returns the greatest length, up to 8, to which every split
// of every word can be run from every state of m in a moment.
func affordableLength(m *automata.DFA) int {
	length, runs := 1, m.NumStates()*len(m.Alphabet())
	for ; length < 8; length++ {
		if runs *= len(m.Alphabet()); runs*(length+2) > 20_000 {
			break
		}
	}
	return length
}
