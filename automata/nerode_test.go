package automata_test

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func anbn(w string) bool {
	return w == strings.Repeat("a", len(w)/2)+strings.Repeat("b", len(w)/2)
}

func firstSeparator(member func(string) bool, u, v string, suffixes []string) (string, bool) {
	for _, w := range suffixes {
		if member(u+w) != member(v+w) {
			return w, true
		}
	}
	return "", false
}

func TestEqAppRightIsItsDefinition(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l := machinetest.Language(t, 4)
		r, words := automata.EqAppRight(l), machinetest.Words(l.Alphabet(), 3)
		// In a DFA of n states, a suffix of n-2 symbols separates all that can be.
		n := automata.MinStates(l)
		suffixes := machinetest.Words(l.Alphabet(), min(n, 6))
		for range 10 {
			u, v := rapid.SampledFrom(words).Draw(t, "u"), rapid.SampledFrom(words).Draw(t, "v")
			want, separated := firstSeparator(l.Accepts, u, v, suffixes)
			got, ok := automata.Separate(l, u, v)
			if ok != (r.Class(u) != r.Class(v)) || (separated || n <= 8) && (got != want || ok != separated) {
				t.Fatalf("%q and %q: got %q, %v, want %q, %v", u, v, got, ok, want, separated)
			}
		}
		canon := automata.Canonical(l)
		if r.Index() != n || !reflect.DeepEqual(r.DFA(l.Accepts).Table(), canon.Table()) || !automata.Equivalent(canon, l).Holds {
			t.Fatalf("the DFA of eq_app_right is not %v", canon.Table())
		}
		minimal := l.NFA().Determinize().Brzozowski()
		iso := automata.Isomorphic(minimal, canon)
		for _, q := range minimal.States() {
			if path, _ := minimal.PathTo(q); !iso.Holds || iso.Map(q) != r.Class(path) {
				t.Fatalf("iso is not the class of path_to at %q", path)
			}
		}
		for i, c := range r.Classes(4) {
			if c.Name != hf.Ord(i) {
				t.Fatalf("class %d is named %v", i, c.Name)
			}
		}
	})
}

func TestRelationOfAMachineAndOfItsFunction(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := machinetest.DFA(t, 5)
		nextl := func(w string) hf.Set { return m.Nextl(m.Init(), w) }
		want := m.Accessible().Renumber()
		for _, r := range []*automata.Relation{m.EqNextl(), automata.NewRelation(m.Alphabet(), nextl)} {
			if got := r.DFA(m.Accepts); r.Index() != want.NumStates() || !reflect.DeepEqual(got.Table(), want.Table()) {
				t.Fatalf("got %v, want %v", got.Table(), want.Table())
			}
			if !r.RightInvariant(4).Holds || !r.Refines(automata.EqAppRight(m), 4).Holds {
				t.Fatal("eq_nextl is not a Myhill-Nerode relation")
			}
			count := 0
			for _, c := range r.Classes(3) {
				for _, w := range c.Words {
					if count++; nextl(w) != c.Name || r.Class(w) != c.Name {
						t.Fatalf("%q is in the class %v", w, c.Name)
					}
				}
			}
			if count != len(machinetest.Words(m.Alphabet(), 3)) {
				t.Fatalf("the classes hold %d words", count)
			}
		}
	})
}

func TestRefinesFindsTheFirstWitness(t *testing.T) {
	words := machinetest.Words(abc, 6)
	machinetest.Check(t, func(t *rapid.T) {
		a, b := machinetest.DFA(t, 4).WithAlphabet(abc...).EqNextl(), machinetest.DFA(t, 3).WithAlphabet(abc...).EqNextl()
		holds, u, v := true, "", ""
		first := map[hf.Set]string{}
		for _, w := range words {
			if earlier, ok := first[a.Class(w)]; !ok {
				first[a.Class(w)] = w
			} else if b.Class(earlier) != b.Class(w) {
				holds, u, v = false, earlier, w
				break
			}
		}
		decided, tested := a.Refines(b, 0), automata.NewRelation(abc, a.Class).Refines(b, 6)
		for _, got := range []automata.RelationVerdict{decided, tested} {
			if got.Holds != holds || got.U != u || got.V != v {
				t.Fatalf("got %v, want %v, %q, %q", got, holds, u, v)
			}
		}
		if !decided.Decided || tested.Decided == holds {
			t.Fatalf("decided: %v and %v", decided.Decided, tested.Decided)
		}
	})
}

func TestRightInvariantIsItsDefinition(t *testing.T) {
	ab := automata.Alphabet{"a", "b"}
	machinetest.Check(t, func(t *rapid.T) {
		l := machinetest.Language(t, 3)
		r := automata.NewRelation(ab, func(w string) hf.Set {
			if l.Accepts(w) {
				return hf.Ord(1)
			}
			return hf.Empty
		})
		words, want := machinetest.Words(ab, 3), true
		for _, u := range words {
			for _, v := range words {
				_, separated := firstSeparator(l.Accepts, u, v, machinetest.Words(ab, 3-max(len(u), len(v))))
				want = want && !(l.Accepts(u) == l.Accepts(v) && separated)
			}
		}
		v := r.RightInvariant(3)
		if v.Holds != want || !want && (r.Class(v.U) != r.Class(v.V) || r.Class(v.U+v.Suffix) == r.Class(v.V+v.Suffix)) {
			t.Fatalf("got %v, want %v", v, want)
		}
	})
}

func TestSeparatedWordsIsItsDefinition(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l := machinetest.Language(t, 6)
		got := automata.SeparatedWords(l.Alphabet(), l.Accepts, 2)
		var kept []string
		for k := range 3 {
			words := machinetest.Words(l.Alphabet(), k)
			kept = nil
			for _, u := range words {
				if !slices.ContainsFunc(kept, func(v string) bool { _, ok := firstSeparator(l.Accepts, u, v, words); return !ok }) {
					kept = append(kept, u)
				}
			}
			if got.Counts[k] != len(kept) || len(kept) > automata.MinStates(l) {
				t.Fatalf("length %d: %d rows, want %q", k, got.Counts[k], kept)
			}
		}
		wantObservations(t, got.Table, l.Accepts)
		for i, u := range kept {
			for _, v := range kept[:i] {
				if _, ok := firstSeparator(l.Accepts, u, v, got.Table.Suffixes); !ok || got.Table.Prefixes[i] != u {
					t.Fatalf("%q and %q in %v", u, v, got.Table)
				}
			}
		}
	})
}

func wantObservations(t *rapid.T, table automata.ObservationTable, member func(string) bool) {
	for i, u := range table.Prefixes {
		for j, v := range table.Suffixes {
			if table.Member[i][j] != member(u+v) {
				t.Fatalf("the table is wrong at %q, %q", u, v)
			}
		}
	}
}

func TestLearnFindsTheMinimalDFA(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l := machinetest.Language(t, 7)
		got := automata.Learn(l)
		if !got.Decided || !automata.Isomorphic(got.Result, automata.Canonical(l)).Holds {
			t.Fatalf("learnt %v", got.Result.Table())
		}
		states := 0
		for _, round := range got.Rounds {
			wantObservations(t, round.Table, l.Accepts)
			wantObservations(t, round.Table, round.Conjecture.Accepts)
			wantObservations(t, round.Extensions, l.Accepts)
			wantObservations(t, round.Extensions, round.Conjecture.Accepts)
			v := automata.Equivalent(round.Conjecture, l)
			if v.Holds != round.Correct || v.Witness != round.Counterexample || round.Conjecture.NumStates() <= states {
				t.Fatalf("round %+v, but %v", round, v)
			}
			states = round.Conjecture.NumStates()
		}
		wantMembers(t, "LearnPredicate", automata.LearnPredicate(l.Alphabet(), l.Accepts, 4).Result, l.Alphabet(), 4, l.Accepts)
	})
}

func TestALanguageThatIsNotRegularKeepsGrowing(t *testing.T) {
	ab := automata.Alphabet{"a", "b"}
	states := 0
	for _, length := range []int{2, 4, 6, 8} {
		got := automata.LearnPredicate(ab, anbn, length)
		if got.Decided || got.MaxLength != length || got.Result.NumStates() <= states {
			t.Errorf("length %d gives %v", length, got.Result)
		}
		states = got.Result.NumStates()
	}
}

func TestTrialWordsDoNotOverflowNumerals(t *testing.T) {
	for base, digits := range map[int]automata.Alphabet{10: {"00", "01", "99"}, 16: strings.Split("0123456789abcdef", "")} {
		r := automata.NewRelation(digits, func(w string) hf.Set {
			n, _ := strconv.ParseInt("0"+strings.ReplaceAll(w, " ", ""), base, 64)
			return hf.Ord(int(n % 7))
		})
		if index, err := r.IndexContext(t.Context()); index != 7 || err != nil {
			t.Errorf("in base %d the index is %d, %v", base, index, err)
		}
	}
}

func TestRelationsThatAreNotRightInvariantAreRefused(t *testing.T) {
	ab := automata.Alphabet{"a", "b"}
	inOrOut := func(l automata.Language) *automata.Relation {
		return automata.NewRelation(l.Alphabet(), func(w string) hf.Set {
			if l.Accepts(w) {
				return hf.Ord(1)
			}
			return hf.Empty
		})
	}
	abb := automata.EndingWith(ab, "abb")
	const want = "Index needs a right invariant relation, and this is not right invariant: ε and ab are related, but b and abb are not"
	if _, err := inOrOut(abb).IndexContext(t.Context()); err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
	for _, l := range []automata.Language{abb, automata.MustRegex("a^40"), automata.MustRegex("(a+b)^14"), automata.Containing(wideAlphabet(20), "一丁"),
		automata.OneOf(ab, "aaaaaabbbbbb"), automata.Containing(ab, strings.Repeat("b", 15)), automata.EndingWith(strings.Split("abcdefghijklmnopqrstuvwxyz", ""), "the")} {
		if err := panicOf(func() { inOrOut(l).DFA(l.Accepts) }); err == nil || !strings.Contains(err.Error(), "not right invariant") {
			t.Errorf("%v: got %v", l, err)
		}
	}
	oneClass := automata.NewRelation(ab, func(string) hf.Set { return hf.Empty })
	if _, err := oneClass.DFAContext(t.Context(), abb.Accepts); err == nil || !strings.Contains(err.Error(), "ε and abb are related, but only one") {
		t.Errorf("got %v", err)
	}
}
