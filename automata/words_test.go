package automata_test

import (
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/machinetest"
)

var abc = automata.Alphabet{"a", "b", "c"}

// acceptedWords tries every word.
func acceptedWords(l automata.Language, maxLength int) []string {
	return slices.DeleteFunc(machinetest.Words(l.Alphabet(), maxLength), func(w string) bool { return !l.Accepts(w) })
}

func wantMembers(t *rapid.T, what string, l automata.Language, alphabet automata.Alphabet, maxLength int, member func(string) bool) {
	for _, w := range machinetest.Words(alphabet, maxLength) {
		if l.Accepts(w) != member(w) {
			t.Fatalf("%s is wrong on %q", what, w)
		}
	}
}

func TestWordsCountsAndSamplesAgreeWithTryingEveryWord(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l, length := machinetest.Language(t, 6), 5-rapid.IntRange(0, 5).Draw(t, "shorter")
		want := acceptedWords(l, length)
		if got := automata.Words(l, length); !slices.Equal(got, want) {
			t.Fatalf("Words: got %q, want %q", got, want)
		}
		counts := make([]int64, length+1)
		for _, w := range want {
			counts[len(w)]++
		}
		if got := automata.Counts(l, length); !slices.EqualFunc(got, counts, func(a *big.Int, b int64) bool { return a.Int64() == b }) {
			t.Fatalf("Counts: got %v, want %v", got, counts)
		}
		longest := want[len(want)-int(counts[length]):]
		sample := automata.Sample(l, length, 20*len(longest)+1, 7)
		if !slices.Equal(slices.Compact(slices.Sorted(slices.Values(sample))), longest) {
			t.Fatalf("Sample drew %q from %q", sample, longest)
		}
		if other := automata.Sample(automata.Canonical(l), length, len(sample), 7); !slices.Equal(sample, other) {
			t.Fatalf("Sample depends on the machine: %q, %q", sample, other)
		}
	})
}

func TestSampleIsUniformOverWordsNotPaths(t *testing.T) {
	e := automata.MustRegex("(a+a+a+a)^4 + b(a+b)^3") // 256 paths for one of nine words
	seen := map[string]float64{}
	for _, w := range automata.Sample(e, 4, 9000, 1) {
		seen[w]++
	}
	chiSquared := 0.0
	for _, n := range seen {
		chiSquared += (n - 1000) * (n - 1000) / 1000
	}
	if len(seen) != 9 || chiSquared > 26.1 { // exceeded once in a thousand, at 8 degrees of freedom
		t.Errorf("χ² is %.1f for %v", chiSquared, seen)
	}
	if slices.Equal(automata.Sample(e, 4, 20, 1), automata.Sample(e, 4, 20, 2)) {
		t.Error("the seed makes no difference")
	}
}

func TestLongAndWideLanguages(t *testing.T) {
	if got := automata.Counts(automata.MustRegex("(a+b)*a"), 200)[200]; got.Cmp(new(big.Int).Lsh(big.NewInt(1), 199)) != 0 {
		t.Errorf("got %v, want 2^199", got)
	}
	if got := automata.Counts(nthFromEnd(40), 8)[8]; got.Sign() != 0 {
		t.Errorf("the 40th from the end: %v words of length 8", got)
	}
	if got := automata.Words(automata.MustRegex("a^50+(a+b)*∅"), math.MaxInt); !slices.Equal(got, []string{strings.Repeat("a", 50)}) {
		t.Errorf("a finite language with no bound on the length: %q", got)
	}
	// Spelt out, this machine would have 400 million moves.
	wide := wideAlphabet(20_000)
	others := automata.OneOf(wide, strings.Join(wide, ""), wide[7]+wide[9]).Complement()
	if got := automata.Counts(others, 2)[2]; got.Int64() != 20_000*20_000-1 {
		t.Errorf("a complement over a wide alphabet: %v", got)
	}
	if w := automata.Sample(others, 30, 1, 1)[0]; !others.Accepts(w) || len([]rune(w)) != 30 {
		t.Errorf("drew %q", w)
	}
}

func TestMachinesForWords(t *testing.T) {
	word := rapid.StringMatching(`[ab]{0,5}`)
	machinetest.Check(t, func(t *rapid.T) {
		list, p := rapid.SliceOfN(word, 0, 6).Draw(t, "list"), word.Draw(t, "pattern")
		wantMembers(t, "OneOf", automata.OneOf(nil, list...), abc, 5, func(w string) bool { return slices.Contains(list, w) })
		ab := automata.Alphabet{"b", "a"}
		for name, c := range map[string]struct {
			m    *automata.DFA
			test func(string, string) bool
		}{
			"StartingWith": {automata.StartingWith(ab, p), strings.HasPrefix},
			"EndingWith":   {automata.EndingWith(ab, p), strings.HasSuffix},
			"Containing":   {automata.Containing(ab, p), strings.Contains},
		} {
			wantMembers(t, name, c.m, ab, 8, func(w string) bool { return c.test(w, p) })
			if !c.m.IsMinimal() {
				t.Fatalf("%s is not minimal", name)
			}
		}
	})
}

func TestQuotients(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l, by := machinetest.Language(t, 4), machinetest.Language(t, 4)
		meet := func(a, b automata.Language) bool {
			return !automata.IsEmpty(automata.Canonical(a).Intersect(b)).Holds
		}
		wantMembers(t, "LeftQuotient", automata.LeftQuotient(by, l), abc, 2, func(v string) bool {
			return meet(l, by.NFA().Concat(automata.OneOf(abc, v)))
		})
		wantMembers(t, "RightQuotient", automata.RightQuotient(l, by), abc, 2, func(u string) bool {
			return meet(l, automata.OneOf(abc, u).Concat(by))
		})
	})
}

func TestShuffle(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		a, b := machinetest.Language(t, 4), machinetest.Language(t, 4)
		var deal func(u, v, rest string) bool
		deal = func(u, v, rest string) bool {
			if rest == "" {
				return a.Accepts(u) && b.Accepts(v)
			}
			return deal(u+rest[:1], v, rest[1:]) || deal(u, v+rest[:1], rest[1:])
		}
		wantMembers(t, "Shuffle", automata.Shuffle(a, b), abc, 4, func(w string) bool { return deal("", "", w) })
	})
}

func TestHomomorphisms(t *testing.T) {
	word := rapid.StringMatching(`[abc]{0,3}`)
	machinetest.Check(t, func(t *rapid.T) {
		l := machinetest.Language(t, 4)
		h := map[string]string{"a": word.Draw(t, "a"), "b": word.Draw(t, "b"), "c": word.Draw(t, "c")}
		apply := strings.NewReplacer("a", h["a"], "b", h["b"], "c", h["c"]).Replace
		wantMembers(t, "Preimage", automata.Preimage(l, h), abc, 4, func(w string) bool { return l.Accepts(apply(w)) })
		image := automata.Image(l, h, nil)
		for _, w := range acceptedWords(l, 4) {
			if !image.Accepts(apply(w)) {
				t.Fatalf("the image lacks that of %q", w)
			}
		}
		for _, w := range acceptedWords(image, 4) {
			if automata.IsEmpty(automata.Canonical(l).Intersect(automata.Preimage(automata.OneOf(abc, w), h))).Holds {
				t.Fatalf("%q is the image of no word", w)
			}
		}
	})
}

func TestSymbolsOfSeveralCharacters(t *testing.T) {
	door := automata.Alphabet{"open", "shut", "knock twice"}
	l := automata.Image(automata.MustRegex("k(ab)*"), map[string]string{"k": `"knock twice"`, "a": "open", "b": "shut"}, door)
	want := []string{`"knock twice"`, `"knock twice" open shut`}
	if got := automata.Words(l, 4); !slices.Equal(got, want) {
		t.Errorf("Words: %q", got)
	}
	if got := automata.Sample(l, 3, 1, 1); !slices.Equal(got, want[1:]) {
		t.Errorf("Sample: %q", got)
	}
	if learnt := automata.LearnPredicate(door, l.Accepts, 4).Result; !automata.Equivalent(learnt, l).Holds {
		t.Errorf("LearnPredicate: %v", automata.RegexOf(learnt))
	}
	if got := automata.SeparatedWords(door, l.Accepts, 2).Table.Prefixes; !slices.Equal(got, []string{"", want[0], "open", want[0] + " open"}) {
		t.Errorf("SeparatedWords: %q", got)
	}
	if steps := automata.Canonical(l).ExplainPumping(want[1]); steps.Y != "open shut" || steps.Pumped[2] != want[1]+" open shut" {
		t.Errorf("ExplainPumping: %q", steps.Pumped)
	}
}
