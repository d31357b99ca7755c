package theorems

import (
	"context"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

type (
	dfa      = automata.DFA
	nfa      = automata.NFA
	language = automata.Language
	relation = automata.Relation
)

func minimalDFA(expression string) *dfa {
	return automata.MustRegex(expression).NFA().Determinize().Minimize().Renumber()
}

// rewired returns n with its table changed.
func rewired(n *nfa, change func(*automata.Table)) *nfa {
	t := n.Table()
	change(&t)
	return automata.MustNFA(t)
}

func dropEps(t *automata.Table) {
	t.Moves = slices.DeleteFunc(t.Moves, func(move [3]string) bool { return move[1] == "" })
}

// doubled returns a machine for m's language that is not minimal.
func doubled(m *dfa) *dfa {
	even := evenLength(m.Alphabet())
	return m.Intersect(even.Union(even.Complement())).Accessible()
}

// concatOf is Concat, with the states of one side put in another order.
func concatOf(permuteLeft bool) func(*dfa, language) *nfa {
	mirror := func(m *dfa) *dfa {
		flip := func(q hf.Set) hf.Set { return hf.Ord(m.NumStates() - 1 - q.Len()) }
		return automata.MustDFA(automata.DFARecord{
			Alphabet: m.Alphabet(), States: m.States(), Init: flip(m.Init()), Final: hf.Of(m.Final()...).Map(flip).Elements(),
			Nxt: func(q hf.Set, x string) hf.Set { return flip(m.Nxt(flip(q), x)) },
		})
	}
	return func(s *dfa, t language) *nfa {
		if permuteLeft {
			return mirror(s).Concat(t)
		}
		return s.Concat(mirror(t.(*dfa)))
	}
}

type mutant struct {
	mistake string
	plant   func(*library)
	check   func(library) Result
	witness string
}

func mutants() []mutant {
	m, even := minimalDFA("(a+b)*abb"), evenLength(automata.Alphabet{"a", "b"}).Renumber()
	big8, thompson := doubled(m), automata.MustRegex("(a+b)*abb").NFA()
	loop := minimalDFA("a*b")
	evenRelation := func(language) *relation { return even.EqNextl() }
	fineRelation := func(language) *relation { return big8.EqNextl() }
	return []mutant{
		{"a code that counts elements",
			func(l *library) { l.code = func(s hf.Set) (*big.Int, error) { return big.NewInt(int64(s.Len())), nil } },
			func(l library) Result { return l.codeBijection(64) }, "{1}"},
		{"decoding to ordinals",
			func(l *library) { l.fromCode = func(n *big.Int) hf.Set { return hf.Ord(int(n.Int64())) } },
			func(l library) Result { return l.codeBijection(64) }, "2"},
		{"ordering by size",
			func(l *library) { l.compare = func(a, b hf.Set) int { return min(max(a.Len()-b.Len(), -1), 1) } },
			func(l library) Result { return l.orderExtends(16) }, "1, {1}"},
		{"listing all but ∅",
			func(l *library) { l.elements = func(s hf.Set) []hf.Set { return s.Difference(hf.Ord(1)).Elements() } },
			func(l library) Result { return l.hfHfset(hf.Ord(3)) }, "3"},
		{"collecting by union",
			func(l *library) { l.of = func(sets ...hf.Set) hf.Set { return hf.Of(sets...).Flatten() } },
			func(l library) Result { return l.hfsetHF([]hf.Set{hf.Ord(1), hf.Ord(3), hf.Ord(1)}) }, "3"},
		{"a DFA move off the end",
			func(l *library) {
				l.dfaNxt = func(m *dfa, q hf.Set, x string) hf.Set { return hf.Ord(m.Nxt(q, x).Len() + 1) }
			},
			func(l library) Result { return l.dfaAxioms(even) }, "0, a"},
		{"an NFA move to a set of states",
			func(l *library) {
				l.nfaNxt = func(n *nfa, q hf.Set, x string) []hf.Set { return []hf.Set{hf.Of(n.Nxt(q, x)...)} }
			},
			func(l library) Result { return l.nfaAxioms(even.NFA()) }, "0, a"},
		{"nextl that restarts",
			func(l *library) { l.nextl = func(m *dfa, _ hf.Set, w string) hf.Set { return m.Nextl(m.Init(), w) } },
			func(l library) Result { return l.nextlAppend(m, 4) }, "ε, ε"},
		{"eq_app_right that ignores L", func(l *library) { l.eqAppRight = evenRelation },
			func(l library) Result { return l.mnEqAppRight(m) }, "a, abb"},
		{"eq_app_right that is too fine", func(l *library) { l.eqAppRight = fineRelation },
			func(l library) Result { return l.mnEqAppRight(m) }, "8"},
		{"eq_app_right that is too fine", func(l *library) { l.eqAppRight = fineRelation },
			func(l library) Result { return l.mnRefinesEqAppRight(m, m.EqNextl(), 0) }, "ε, b"},
		{"eq_app_right that is too fine", func(l *library) { l.eqAppRight = fineRelation },
			func(l library) Result { return l.l2_3(m, m.EqNextl(), 0) }, "8"},
		{"a relation's DFA that accepts the wrong classes",
			func(l *library) {
				l.relationDFA = func(r *relation, _ context.Context, in func(string) bool) (*dfa, error) {
					return r.DFA(in).Complement(), nil
				}
			},
			func(l library) Result { return l.mnImpDFA(m, m.EqNextl(), 0) }, "ε"},
		{"a relation's DFA that merges classes",
			func(l *library) {
				l.relationDFA = func(r *relation, _ context.Context, in func(string) bool) (*dfa, error) {
					return r.DFA(in).Minimize(), nil
				}
			},
			func(l library) Result { return l.mnImpDFA(m, big8.EqNextl(), 0) }, "4, 8"},
		{"eq_nextl that sees only acceptance",
			func(l *library) {
				l.eqNextl = func(m *dfa) *relation {
					return automata.NewRelation(m.Alphabet(), func(w string) hf.Set {
						return hf.Of(m.Final()...).Intersect(hf.Of(m.Nextl(m.Init(), w)))
					})
				}
			},
			func(l library) Result { return l.l1_2(m) }, "ε, ab"},
		{"a canonical DFA for the reverse",
			func(l *library) { l.canonical = func(x language) *dfa { return automata.Canonical(x.NFA().Reverse()) } },
			func(l library) Result { return l.l3_1(m) }, "abb"},
		{"a powerset without ε-closure",
			func(l *library) {
				l.power = func(n *nfa, ctx context.Context) (*dfa, error) { return rewired(n, dropEps).PowerContext(ctx) }
			},
			func(l library) Result { return l.powerLanguage(thompson) }, "abb"},
		{"union for intersection", func(l *library) { l.intersect = l.union },
			func(l library) Result { return l.regularInt(m, even) }, "ε"},
		{"difference for union", func(l *library) { l.union = l.difference },
			func(l library) Result { return l.regularUn(m, even) }, "ε"},
		{"intersection for difference", func(l *library) { l.difference = l.intersect },
			func(l library) Result { return l.regularDiff(m, even) }, "abb"},
		{"a complement that leaves the dead state alone",
			func(l *library) {
				l.complement = func(m *dfa) *dfa { return m.Complement().Intersect(automata.MustRegex("a*(b+ε)")) }
			},
			func(l library) Result { return l.regularCompl(loop) }, "ba"},
		{"concatenation without its ε-moves",
			func(l *library) { l.concat = func(s *dfa, t language) *nfa { return rewired(s.Concat(t), dropEps) } },
			func(l library) Result { return l.regularConc(m, even) }, "abb"},
		{"the right language on the wrong Inl states", func(l *library) { l.concat = concatOf(true) },
			func(l library) Result { return l.regularConc(m, even) }, "ε"},
		{"the right language on the wrong Inr states", func(l *library) { l.concat = concatOf(false) },
			func(l library) Result { return l.regularConc(m, even) }, "abb"},
		{"a star without a fresh state",
			func(l *library) {
				l.star = func(m *dfa) *nfa {
					return rewired(m.NFA(), func(t *automata.Table) {
						t.Moves, t.Final = append(t.Moves, [3]string{t.Final[0], "", t.Init[0]}), append(t.Final, t.Init[0])
					})
				}
			},
			func(l library) Result { return l.regularStar(loop) }, "a"},
		{"right languages for left", func(l *library) { l.leftLang = (*dfa).RightLang },
			func(l library) Result { return l.leftLangDisjoint(m) }, "ε"},
		{"a path that stops short",
			func(l *library) {
				l.pathTo = func(m *dfa, q hf.Set) (string, bool) { w, ok := m.PathTo(q); return strings.TrimSuffix(w, "b"), ok }
			},
			func(l library) Result { return l.nextlPathTo(m) }, "2"},
		{"Accessible that moves the initial state",
			func(l *library) { l.accessible = func(m *dfa) *dfa { return m.RightLang(m.Nxt(m.Init(), "a")) } },
			func(l library) Result { return l.accessibleLanguage(m) }, "bb"},
		{"Collapse that merges all that reject",
			func(l *library) { l.collapse = func(*dfa) *dfa { return minimalDFA("(a+b)*b") } },
			func(l library) Result { return l.extLanguageCollapseDFA(m) }, "b"},
		{"eq_app_right that ignores L", func(l *library) { l.eqAppRight = evenRelation },
			func(l library) Result { return l.injRightLangImpEqAppRightIndex(m) }, "0, 2"},
		{"min_states without the dead state",
			func(l *library) { l.minStates = func(x language) int { return automata.MinStates(x) - 1 } },
			func(l library) Result { return l.minimalImpIndexEqAppRight(loop) }, "3, 2"},
		{"a test of minimality that always agrees", func(l *library) { l.isMinimal = func(*dfa) bool { return true } },
			func(l library) Result {
				return l.minimalImpCardStatesLe(even.Union(even.Complement()).Accessible(), even)
			}, "⟨0,0⟩, ⟨1,1⟩"},
		{"a canonical DFA with spare states", func(l *library) { l.canonical = func(language) *dfa { return big8.Renumber() } },
			func(l library) Result { return l.minimalImpIsomorphicToCanonical(m) }, "2"},
		{"a canonical DFA with the wrong final states", func(l *library) { l.canonical = func(language) *dfa { return m.Complement() } },
			func(l library) Result { return l.minimalImpIsomorphicToCanonical(m) }, "0"},
		{"a canonical DFA with one wrong move", func(l *library) { l.canonical = func(language) *dfa { return minimalDFA("(a+b)*abbb*") } },
			func(l library) Result { return l.minimalImpIsomorphicToCanonical(m) }, "3, b"},
		{"a reversal that turns nothing round", func(l *library) { l.reverse = (*dfa).NFA },
			func(l library) Result { return l.reverseLanguage(m) }, "abb"},
		{"a reversal that turns nothing round", func(l *library) { l.reverse = (*dfa).NFA },
			func(l library) Result { return l.injOnRightLangPR(m) }, "{1}, {0,1}"},
		{"APR that keeps inaccessible sets",
			func(l *library) {
				l.apr = func(m *dfa, ctx context.Context) (*dfa, error) { return m.Reverse().PowerContext(ctx) }
			},
			func(l library) Result { return l.minimalAPR(m) }, "{0}"},
		{"Brzozowski with one APR", func(l *library) { l.brzozowski = l.apr },
			func(l library) Result { return l.minimalBrzozowski(m) }, "abb"},
		{"Brzozowski that does nothing",
			func(l *library) { l.brzozowski = func(m *dfa, _ context.Context) (*dfa, error) { return m, nil } },
			func(l library) Result { return l.minimalBrzozowski(big8.Renumber()) }, "0, 2"},
		{"pumping the last symbol",
			func(l *library) {
				l.pump = func(_ *dfa, w string) automata.PumpingSteps {
					return automata.PumpingSteps{Found: true, X: w[:len(w)-1], Y: w[len(w)-1:]}
				}
			},
			func(l library) Result {
				return run(pumpingResult(), func(c *checker) { l.pumping(c, m, strings.Split("aabb", "")) })
			}, "aab"},
		{"an expression that loses a loop",
			func(l *library) {
				l.regexOf = func(context.Context, language) (*automata.Expression, error) { return automata.Regex("b*a*abb") }
			},
			func(l library) Result { return l.regexRoundTrip(m) }, "ababb"},
	}
}

func TestWrongConstructionsAreCaught(t *testing.T) {
	caught := map[string]bool{}
	for _, mutant := range mutants() {
		lib := standard()
		if r := mutant.check(lib); r.Status() == Fails || r.Status() == Unchecked {
			t.Errorf("with no mistake:\n%v", r)
		}
		mutant.plant(&lib)
		r := mutant.check(lib)
		if r.Status() != Fails || r.Witness != mutant.witness {
			t.Errorf("%s: want a failure with the witness %q, got\n%v", mutant.mistake, mutant.witness, r)
		}
		caught[r.Name] = true
	}
	for _, r := range append(Check(minimalDFA("a*b")), CodeBijection(4), OrderExtends(4)) {
		if !caught[r.Name] {
			t.Errorf("no wrong construction is tried on %s", r.Name)
		}
	}
}
