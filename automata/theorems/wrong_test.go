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
		{"APR that numbers its sets",
			func(l *library) {
				l.apr = func(m *dfa, _ context.Context) (*dfa, error) { return m.APR().Renumber(), nil }
			},
			func(l library) Result { return l.minimalAPR(m) }, "1"},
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

// withTable returns m with its table changed, and its numbered states kept.
func withTable(m *dfa, change func(*automata.Table)) *dfa {
	t := m.Table()
	change(&t)
	return automata.MustDFA(t)
}

// wasteful accepts the words that end in ab. No word reaches 5; 0 and 2 are
// indistinguishable, and so are 1 and 4.
func wasteful() *dfa {
	next := [][2]int{{1, 2}, {1, 3}, {1, 2}, {4, 2}, {4, 3}, {3, 5}}
	return automata.MustDFA(automata.DFARecord{
		Alphabet: automata.Alphabet{"a", "b"}, States: hf.Ord(6).Elements(), Init: hf.Ord(0), Final: []hf.Set{hf.Ord(3), hf.Ord(5)},
		Nxt: func(q hf.Set, x string) hf.Set { return hf.Ord(next[q.Len()][x[0]-'a']) },
	})
}

// Each of these constructions gives the right language.
func TestCheckCatchesTheRightLanguageOnTheWrongMachine(t *testing.T) {
	type plant = func(*library)
	accessible := func(f func(*dfa) *dfa) plant { return func(l *library) { l.accessible = f } }
	collapse := func(f func(*dfa) *dfa) plant { return func(l *library) { l.collapse = f } }
	same := func(m *dfa) *dfa { return m }
	// renamed gives each state q of m the name f(q). The inverse of f is back.
	renamed := func(m *dfa, f, back func(hf.Set) hf.Set) *dfa {
		return automata.MustDFA(automata.DFARecord{
			Alphabet: m.Alphabet(), States: hf.Of(m.States()...).Map(f).Elements(), Init: f(m.Init()), Final: hf.Of(m.Final()...).Map(f).Elements(),
			Nxt: func(q hf.Set, x string) hf.Set { return f(m.Nxt(back(q), x)) },
		})
	}
	mirror := func(q hf.Set) hf.Set { return hf.Ord(4 - q.Len()) }
	spareState := func(n *nfa) *nfa { return n.Union(automata.MustRegex("∅")) }
	for _, c := range []struct {
		mistake        string
		plant          plant
		result, reason string
	}{
		{"Accessible that removes nothing", accessible(same), "Accessible_language", "5 is a state in Accessible_dfa"},
		{"Accessible that also merges", accessible((*dfa).Minimize), "Accessible_language", "is a state in Accessible_dfa"},
		{"Accessible that exchanges names", accessible(func(m *dfa) *dfa { return renamed(m.Accessible(), mirror, mirror) }),
			"Accessible_language", "b is in the right language of 0 in just one"},
		{"Accessible that sends a move to a twin", accessible(func(m *dfa) *dfa {
			return withTable(m.Accessible(), func(t *automata.Table) {
				t.Moves[slices.Index(t.Moves, [3]string{"2", "b", "2"})][2] = "0"
			})
		}), "Accessible_language", "bb is in the left language of 2 in M"},
		{"Collapse that does nothing", collapse(same), "ext_language_Collapse_dfa", "0 and 2 have the same right language"},
		{"Collapse into classes of one", collapse(func(m *dfa) *dfa {
			return renamed(m, func(q hf.Set) hf.Set { return hf.Of(q) }, hf.Set.Flatten)
		}), "ext_language_Collapse_dfa", "have the same right language"},
		{"Collapse that drops inaccessible states", collapse((*dfa).Minimize), "ext_language_Collapse_dfa", "the set {5} is a state by the definition"},
		{"Collapse that numbers its classes", collapse(func(m *dfa) *dfa { return m.Collapse().Renumber() }), "ext_language_Collapse_dfa", "is a state in Collapse_dfa"},
		{"Minimize that only collapses", func(l *library) { l.minimize = l.collapse }, "ext_language_Collapse_dfa", "{5} is a state in M.Minimize()"},
		{"a path to every state", func(l *library) {
			l.pathTo = func(m *dfa, q hf.Set) (string, bool) { w, _ := m.PathTo(q); return w, true }
		}, "nextl_path_to", "5 is not accessible"},
		{"Power with only the accessible sets", func(l *library) { l.power = l.determinize }, "Power_language", "but not in Power_dfa"},
		{"Determinize with every set", func(l *library) { l.determinize = l.power }, "Power_language", "is a state in Determinize"},
		{"a product of the accessible pairs", func(l *library) {
			l.intersect = func(s *dfa, t language) *dfa { return s.Intersect(t).Accessible() }
		}, "regular_Int", "but not in the product"},
		{"a union with its pairs the other way round", func(l *library) {
			l.union = func(s *dfa, t language) *dfa { return t.(*dfa).Union(s) }
		}, "regular_Un", "is a state in the product"},
		{"a complement that forgets an inaccessible state", func(l *library) {
			l.complement = func(m *dfa) *dfa {
				return withTable(m.Complement(), func(t *automata.Table) { t.Final = append(t.Final, "5") })
			}
		}, "regular_Compl", "5 is final in the new machine"},
		{"a complement with a wrong move that no word takes", func(l *library) {
			l.complement = func(m *dfa) *dfa {
				return withTable(m.Complement(), func(t *automata.Table) {
					t.Moves[slices.Index(t.Moves, [3]string{"5", "b", "5"})][2] = "0"
				})
			}
		}, "regular_Compl", "the move from 5 on b"},
		{"a concatenation of the accessible parts", func(l *library) {
			l.concat = func(s *dfa, t language) *nfa { return s.Accessible().Concat(t) }
		}, "regular_conc", "but not in the NFA"},
		{"a star with two fresh states", func(l *library) { l.star = func(m *dfa) *nfa { return m.Star().Star() } }, "regular_star", "is a state in the NFA"},
		{"a reversal on other states", func(l *library) { l.reverse = func(m *dfa) *nfa { return spareState(m.Reverse()) } }, "Reverse_language", "is a state in Reverse_nfa M"},
		{"a reversal with a silent loop", func(l *library) {
			l.reverse = func(m *dfa) *nfa {
				return rewired(m.Reverse(), func(t *automata.Table) { t.Moves = append(t.Moves, [3]string{"1", "", "1"}) })
			}
		}, "Reverse_language", "the move from 1 on ε"},
		{"Brzozowski by collapsing", func(l *library) {
			l.brzozowski = func(m *dfa, _ context.Context) (*dfa, error) { return m.Minimize(), nil }
		}, "minimal_Brzozowski", "is a state in APR (APR M)"},
		{"a canonical DFA that merges nothing", func(l *library) {
			l.canonical = func(x language) *dfa { return x.NFA().Determinize().Renumber() }
		}, "L3_1", "3 is a state in the canonical DFA"},
	} {
		lib := standard()
		c.plant(&lib)
		report := lib.check(wasteful())
		r := report[slices.IndexFunc(report, func(r Result) bool { return r.Name == c.result })]
		if r.Status() != Fails || !strings.Contains(r.Detail, c.reason) {
			t.Errorf("%s: want a failure with %q, got\n%v", c.mistake, c.reason, r)
		}
	}
	if report := Check(wasteful()); report.Count(Fails)+report.Count(Unchecked) > 0 {
		t.Errorf("with no mistake:\n%v", report)
	}
}

func TestAStatementStandsIfItsRecordIsTooLargeToCompare(t *testing.T) {
	r := ReverseLanguage(automata.Canonical(automata.MustRegex("a^800").WithAlphabet("b")))
	if r.Status() != Holds || !strings.Contains(r.Detail, "too large to compare") {
		t.Error(r)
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
