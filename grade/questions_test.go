package grade_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/question"
)

// A trial is an answer, its share of the points, and a part of what is said of it.
type trial struct {
	answer any
	share  float64
	said   string
}

const refusal = -1 // in place of a share: the answer is an error

// try also puts empty and ill-typed answers to q. It repeats everything on q as the
// grader gets it, and on its key.
func try(t *testing.T, q grade.Question, trials ...trial) {
	t.Helper()
	trials = append(trials, trial{nil, refusal, "no answer yet"}, trial{[]string(nil), refusal, "no answer yet"},
		trial{(*automata.DFA)(nil), refusal, "no answer yet"}, trial{2.5, refusal, "of type float64, but the question asks for"},
		trial{struct{}{}, refusal, "such as"}, trial{func() {}, refusal, "of type func()"})
	forms := map[string]grade.Question{"question": q}
	inner := question.Question(q)
	if inner.Probe().Rounds == 0 {
		data, err := inner.Encode()
		if err != nil {
			t.Fatal(err)
		}
		stored, _ := question.Decode(data)
		forms["stored"] = grade.Question(stored)
	}
	if inner.Secrecy() != question.Open {
		forms["key"] = grade.FromKey(keyOf(t, q, 255))
	}
	for form, q := range forms {
		for _, want := range trials {
			f, err := q.Worth(6).Assess(t.Context(), want.answer)
			share, said := f.Points/6, f.String()+" "+strings.Join(f.Notes, " ")
			if err != nil {
				share, said = refusal, err.Error()
			} else if form == "key" && want.share < 1 {
				want.share = min(want.share, 0)
			}
			if math.Abs(share-want.share) > 0.005 || f.Correct != (want.share == 1) || f.Undecided || !strings.Contains(said, want.said) {
				t.Errorf("%s, on %v: share %.2f: %s\nwant %.2f: %s", form, want.answer, share, said, want.share, want.said)
			}
		}
	}
}

func keyOf(t *testing.T, q grade.Question, examples int) string {
	t.Helper()
	key, err := question.Question(q).Key("salt", examples)
	if err != nil {
		t.Fatal(err)
	}
	return key
}

func right(answers ...any) (trials []trial) {
	for _, a := range answers {
		trials = append(trials, trial{a, 1, "Correct."})
	}
	return trials
}

var (
	endsAB = automata.MustRegex("(a+b)*ab")
	// withEps has an ε-move, and its subset construction reaches ∅.
	withEps = format.MustParse("a b ε \n -> q0 q2 - q1 \n q1 q1 q2 - \n * q2 - q0,q2 -").NFA()
	evenAs  = format.MustParse("a b \n -> * e o e \n o e o")
	onlyAB  = format.MustParse("a b \n -> p q - \n q - r \n * r - -")
)

func TestNumber(t *testing.T) {
	try(t, grade.Number(8), append(right(8, uint8(8), " 8", math.Pow(2, 3), big.NewInt(8)),
		trial{0, 0, "The number is not 0."}, trial{"", refusal, "a whole number"}, trial{"eight", refusal, "of type string"})...)
	try(t, grade.Number(0), right(0)...)
	if got := grade.Number(8).String(); got != "a question that asks for a whole number" {
		t.Errorf("it prints as %q", got)
	}
}

func TestWords(t *testing.T) {
	try(t, grade.WordsIn(endsAB, 2), append(right([]string{"ab", "aab"}, "ab, bab", "{ab,bab,}", "ab bab", "ab; bab", "ab,\nbab\n", [3]string{"ab", "a b", "bab"}, []any{"ab", "aab", "bab"}),
		trial{[]string{"ab", "ab"}, 0.5, "asks for 2 different words, and the answer has 1."},
		trial{[]string{"ab", "aab", "λ"}, 2. / 3, "The word ε is not in the language."},
		trial{[]string{"ab", "abc"}, 0.5, `"abc" is not a word over the alphabet {a, b}.`},
		trial{[]string{}, 0, "has 0"}, trial{"{}", 0, "has 0"}, trial{"", 0, "ε is not"}, trial{[]int{1, 2}, refusal, "[]int"})...)
	try(t, grade.WordsNotIn(endsAB, 1), append(right("ε", "", "b a", []string{"a"}),
		trial{"a b", 0, "The word ab is in the language."}, trial{"c", 0, "not a word over"})...)
	coins := automata.OneOf(automata.Alphabet{"5", "10"}, "5 10", "10 5")
	try(t, grade.WordsIn(coins, 2), append(right("5 10, 10 5", "\n5 10\n10 5\n"), trial{"5 10", 0.5, "has 1"})...)
}

func TestSeparatingSuffix(t *testing.T) {
	long := strings.Repeat("b", 40) // past all the words that a key lists
	try(t, grade.SeparatingSuffix(automata.MustRegex("(a+b)*a(a+b)(a+b)"), long+"aab", long+"abb"), append(right("a", "b"),
		trial{"", 0, "Both bbb"}, trial{"bbb", 0, "Neither bbb"}, trial{"x", 0, "not a word over"})...)
	try(t, grade.SeparatingSuffix(endsAB, "ab", "ε"), right("", "ε")...)
}

func TestRepresentatives(t *testing.T) {
	try(t, grade.Representatives(endsAB), append(right([]string{"", "a", "ab"}, "bab, bb, aaa", "ε a ab a"),
		trial{"ε, a", 2. / 3, "A class is missing."},
		trial{"ε, a, ab, b", 0.75, "No suffix separates ε from b"}, trial{[]string{}, 0, "A class is missing."})...)
	try(t, grade.Representatives(onlyAB), append(right("ε a ab b"), trial{"ε a ab", 0.75, "A class is missing."})...)
}

func TestStates(t *testing.T) {
	closure := withEps.Epsclo(withEps.State("q0"))
	try(t, grade.States(withEps, closure), append(right(closure, "{q1, q0}", "q0 q1 q0", "q₀,q_1", "q0q1", []string{"q1", " q0"}, map[string]bool{"q0": true, "q1": true, "q2": false}),
		trial{"q0", 0, "A state is missing"}, trial{"{q0,q1,q2}", 0, "State q2 does not belong"}, trial{"∅", 0, "missing"},
		trial{"{Q0,q1}", 0, `No state is called "Q0"; did you mean "q0"?`}, trial{[]hf.Set{hf.Ord(9)}, 0, "no state of the machine"},
		trial{hf.Of(closure...), 1, "Correct."}, trial{hf.Empty, 0, "missing"}, trial{hf.Ord(9), 0, "no state of the machine"})...)
	last := withEps.State("q2")
	try(t, grade.States(withEps, hf.Of(last)), append(right("q2", hf.Of(last)), trial{last, 0, "If you mean the one state q2, put it in a slice."})...)
	try(t, grade.States(withEps, withEps.Nxt(withEps.State("q0"), "b")), append(right("∅", "{ }", []string{}), trial{"", 0, "blank"})...)
	counter := format.MustParse("a \n -> n<2 2 \n 2 n>2 \n * n>2 n>2")
	try(t, grade.States(counter, []string{"n<2", "n>2"}), append(right("{n<2, n>2}", "n>2 n<2"), trial{"{n<2, 2}", 0, "State 2 does not belong"})...)
	try(t, grade.States(evenAs.DFA().Intersect(evenAs), "{⟨e,e⟩, ⟨o,o⟩}"), right("{<e,e>, <o, o>}", "(e,e) (o,o)")...)
	numbered := format.MustParse("a \n -> 1 2 \n 2 12 \n * 12 1")
	try(t, grade.States(numbered, "12"), append(right(12, []int{12}), trial{"1 2", 0, "State 1"}, trial{"112", 0, "No state is called"})...)
}

func TestRun(t *testing.T) {
	try(t, grade.Run(evenAs, "aba"), append(right("e o o e", "e -> o → o, e", "e -a-> o -b-> o --a--> e", "eooe", []string{"e", "o", "o", "e"}),
		trial{"o o e", 0, "starts in an initial state, and o is not one"}, trial{"", 0, "at least one state"},
		trial{"e o e o", 0, "Step 2 is no move: after a, the machine cannot go from o to e on b."},
		trial{"e o o", 0, "stops after ab, with a still to be read"}, trial{"e o o e e", 0, "Step 4, from e to e, is one too many"})...)
	try(t, grade.Run(evenAs, "a"), right("e o")...) // it rejects
	try(t, grade.Run(onlyAB, "aab"), append(right("p q", "p q dead dead", "p q ∅"), trial{"p", 0, "stops after ε"})...)
	try(t, grade.Run(withEps, "ab"), append(right("q0 q2 q2", "q0 q1 q1 q2"),
		trial{"q0 q2 q0", 0, "ends in q0, which is not final"}, trial{"q0 q1 q2", 0, "Step 2 is no move"})...)
	try(t, grade.Run(withEps.Determinize(), "a"), right("{q1, q0} {q2,q1}", []string{"{q0,q1}", "{q1,q2}"})...)
}

func TestSubsetConstruction(t *testing.T) {
	const table = `a b
		-> {q0,q1} {q1,q2} {q2}
		* {q1,q2} {q1} {q0,q1,q2}
		* {q2} - {q0,q1,q2}
		{q1} {q1} {q2}
		* {q0,q1,q2} {q1,q2} {q0,q1,q2}`
	with := func(pairs ...string) *format.File {
		return format.MustParse(strings.NewReplacer(pairs...).Replace(table))
	}
	var cells [][]string
	for line := range strings.Lines("state " + strings.NewReplacer("-> ", "->", "* ", "*").Replace(table)) {
		cells = append(cells, strings.Fields(line))
	}
	try(t, grade.SubsetConstruction(withEps), append(right(table, with(), cells, with("{q1,q2}", "{q2, q1}"), with("{", "", "}", "", ",", ""), with("{", "[", "}", "]"),
		with(" - ", " ∅ ", "a b", "a b\n∅ ∅ ∅"), with("a b", "a b\n{q0} {q2} -")),
		trial{with("{q1} {q1} {q2}", "{q1} {q1} {q1,q2}"), 0.8, "Row {q1}, column b: from no state of that row can the NFA read b and be in q1."},
		trial{with("* {q2} -", "{q2} -"), 0.8, "Row {q2} is not marked as final"},
		trial{with("-> ", "", "{q1} {q1} {q2}", "-> {q1} {q1} {q2}"), 0.6, "Row {q0,q1} should be marked as initial."},
		trial{with("* {q2} - {q0,q1,q2}", "* {q2} - {q0,q2}\n* {q0,q2} {q2} {q0,q1,q2}"), 0.8, "Row {q2}, column b: the set is not closed"},
		trial{with(" - ", " ∅ ", "a b", "a b\n* ∅ ∅ ∅"), 5. / 6, "Row ∅ is marked as final"},
		trial{"a b \n -> {q0,q1} - -", 0, "column a: a state is missing"},
		trial{strings.Replace(table, "{q1} {q1} {q2}\n", "", 1), 0.8, "The table has no row for {q1}."},
		trial{strings.NewReplacer("{q1} {q1} {q2}\n", "", "* {q2} -", "{q2} -", "{q1,q2} {q1}", "{q1,q2} q1").Replace(table), 0.6, "holds a final state. The table has no row for {q1}."},
		trial{strings.Replace(table, "{q2} -", "{q2} {q7}", 1), 0.8, `no state is called "q7"`},
		trial{strings.Replace(table, "{q2} -", "{q2} dead", 1), 1, "Correct."},
		trial{"a \n -> {q0,q1} -", 0, "no column for b"},
		trial{withEps.Determinize(), 0, "the library's work"},
		trial{withEps.Determinize().Renumber(), 0, "Row 0: a row is named by a set of the NFA's states, such as {q0,q1} or ∅"},
		trial{withEps, 0, "Row q0 is marked as initial, but the initial row is the ε-closure"},
		trial{"", refusal, "cannot be read as a table"}, trial{endsAB, refusal, "*automata.Expression"})...)
	// Feedback names the missing rows that the student's cells name, and gives no other away.
	if f, _ := grade.SubsetConstruction(withEps).Assess(t.Context(), "a b \n -> {q0,q1} {q2,q1} {q2}"); f.Points != 0.2 ||
		strings.Join(f.Faults, " ") != "The table has no row for {q1,q2}. The table has no row for {q2}." {
		t.Errorf("on the first row alone: %v points: %q", f.Points, f.Faults)
	}
	// A cell that names several rows is their union, which needs a row too.
	choice := format.MustParse("a \n -> p p,q \n * q -")
	try(t, grade.SubsetConstruction(choice), trial{choice, 0, "The table has no row for {p,q}."},
		trial{choice.NFA().Determinize(), 0, "the library's work"})
	try(t, grade.SubsetConstruction(choice.NFA().Renumber()), right("a \n * {0,1} {0,1} \n -> 0 {0,1}")...)
}

func TestProduct(t *testing.T) {
	const table = "a b \n -> (e,p) (o,q) - \n (o,q) - (o,r) \n (o,r) - -"
	with := func(pairs ...string) *format.File {
		return format.MustParse(strings.NewReplacer(pairs...).Replace(table))
	}
	both := grade.Product(evenAs, onlyAB, func(x, y bool) bool { return x && y })
	try(t, both, append(right(table, with("(", "⟨", ")", "⟩"), with(",", ", "), with("(", "", ")", "", ",", ""), with("a b", "a b \n * (e,r) - -"),
		with("(o,q) - \n", "(o,q) (e,dead) \n (e,dead) (o,∅) (e,dead) \n (o,∅) - - \n")),
		trial{with("(o,q) - (o,r)", "(o,q) - (o,q)"), 2. / 3, "Row (o,q), column b: on b the second machine does not go to q."},
		trial{with("\n (o,r)", "\n * (o,r)"), 2. / 3, "just when both of its states are"},
		trial{strings.Replace(table, "(o,r) - -", "", 1), 2. / 3, "The table has no row for (o,r)."},
		trial{strings.Replace(table, "(o,q) - \n", "(o,q) (e,dead) \n", 1), 1, "Correct."},
		trial{with("(e,p)", "(p,e)"), 2. / 3, `in the first machine, no state is called "p"`},
		trial{evenAs.DFA().Intersect(onlyAB), 0, "the library's work"}, trial{evenAs, 0, "such as (e,p)"})...)
	// In a union, the first machine goes on after the second has stopped.
	try(t, grade.Product(evenAs, onlyAB, func(x, y bool) bool { return x || y }), trial{with("-> ", "-> * "), 0, "Row (e,p), column b: the move is missing."})
}

func TestPartition(t *testing.T) {
	m := format.MustParse("a \n -> p q \n * q r \n r s \n * s p \n lost q \n * alone -")
	try(t, grade.Partition(m), append(right("{p,r,lost} {q,s} {alone}", "{p,r,lost} {q,s} {alone} {dead}", "p r lost | q s | alone", "{p,r,lost} {q,s}\nalone"),
		trial{"{p,r} {q,s}", 1. / 3, "including those that no word leads to"},
		trial{"{p,r,lost} {q,s,alone}", 1. / 3, "Block {q,s,alone}: the word aa tells q and alone apart."},
		trial{"{p,r} {q,s} {lost} {alone}", 0.5, "no word tells p from lost"})...)
	try(t, grade.Partition(format.MustParse("a \n -> p q \n lost p \n * q -").DFA().Accessible()), right("{p} {q}", "p q dead")...)
	sets := format.MustParse("a \n -> * {x} {x,y} \n * {x,y} {x}")
	try(t, grade.Partition(sets), append(right("{{x},{y,x}}", "{{{x},{x,y}}}"), trial{"{{x}} {{x,y}}", 0, "belong together"})...)
	try(t, grade.Partition(m.DFA().Accessible()), append(right("{p,r} {q,s}", "{{s,q},{r,p}}", "{p,r}{q,s}", "p r | q s", "p, r; q, s",
		"[{p,r}, {q,s}]", "{\n {p, r},\n {q, s},\n}", "\np r\nq s\n",
		[][]string{{"p", "r"}, {"s", "q", "q"}, {}, {"r", "p"}}, []string{"p r", "{q,s}"},
		map[string]int{"p": 1, "r": 1, "q": 2, "s": 2}, map[string][]string{"A": {"p", "r"}, "B": {"q", "s"}}),
		trial{"{p,r} {q} {s}", 1. / 3, "Block {q}: no word tells q from s"},
		trial{"{p,r}", 0.5, "State q is in no block."}, trial{"{p,r} {q,s} {p}", 1. / 3, "p is in another block too"},
		trial{"", 0, "State p is in no block."}, trial{"{p,x}", 0, `No state is called "x"`}, trial{m.DFA().Minimize(), refusal, "blocks of states"})...)
}

func TestPumping(t *testing.T) {
	ab, repeat := automata.Alphabet{"a", "b"}, strings.Repeat
	counts := func(holds func(as, bs int) bool) func(string) bool {
		return func(w string) bool {
			return !strings.Contains(w, "ba") && holds(strings.Count(w, "a"), strings.Count(w, "b"))
		}
	}
	word := func(p int) string { return repeat("a", p+1) + repeat("b", p) }
	try(t, grade.Pumping(ab, counts(func(as, bs int) bool { return as > bs }), 8), append(right(word, "a^{p+1} b^p", "a aⁿbⁿ", "(aa)^p a b^2p", "a^(p^2+1)b^{p*p}", "a^{2(p+1)-1} b^{2p}",
		func(p int) (string, int) { return word(p), 0 }),
		trial{word, 1, "each pumping length p from 1 to 8. That is a test, and proves nothing"},
		trial{func(p int) (string, int) { return word(p), 2 }, 0, "For p = 1, the word is aab. The opponent takes x = ε, y = a and z = ab. With i = 2 that gives aaab, which is still"},
		trial{func(p int) (string, int) { return word(p), -1 }, 0, "cannot be negative"},
		trial{func(p int) (string, int) { return word(p), math.MaxInt }, refusal, "too long"},
		trial{"a^{p+7} b", 0, "the word is a^8 b. The opponent takes x = ε, y = a and z = a^7 b, and xyⁱz is in the language for every i from 0 to 109. hfa tries no more"},
		trial{"a^3 b^2", 0, "For p = 6, the word aaabb has fewer than p symbols."}, trial{"b^p", 0, "not in the language"}, trial{"", 0, "fewer than p"},
		trial{"a^p+1 b^p", 0, "goes in braces"}, trial{"a^p^2", 0, "goes in braces"}, trial{"(a^p", 0, "not closed"}, trial{"a)", 0, "no partner"}, trial{"a^q", 0, "numbers and p"},
		trial{"(a^{9^9^9})^{9!}", refusal, "too long"}, trial{func(int) string { return "c" }, 0, "not a word over"},
		trial{func(p int) string { return word(p)[:3/(2-p)] }, 0, "For p = 2, the function fails: runtime error: integer divide by zero."})...)

	// A fixed word wins up to the limit.
	try(t, grade.Pumping(ab, counts(func(as, bs int) bool { return as == bs }), 8),
		trial{"a^8 b^8", 0, "For p = 17, the word is still a^8 b^8"}, trial{func(int) string { return "aaaaaaaabbbbbbbb" }, 0, "must grow with p"},
		trial{func(p int) string { return repeat("a", max(p, 9)) + repeat("b", max(p, 9)) }, 1, "Correct."})
	// Here i must be past the length of the word.
	try(t, grade.Pumping(ab, counts(func(as, bs int) bool { return as <= 5*bs }), 8), right("a^p b^p")...)
	// No strategy beats a regular language whose pumping length is within the limit.
	for _, pattern := range []string{"a^{3p}", "a^{3p} b^p", "a^3 b^p", "b^p", "a^{3p!} b"} {
		try(t, grade.Pumping(ab, counts(func(as, _ int) bool { return as%3 == 0 }), 4), trial{pattern, 0, "is in the language for every i"})
	}

	differ := grade.Pumping(ab, counts(func(as, bs int) bool { return as != bs }), 4)
	try(t, differ, append(right("a^p b^{p+p!}", func(p int) (string, func(x, y, z string) int) {
		return repeat("a", p) + repeat("b", p+24), func(_, y, _ string) int { return 24/len(y) + 1 }
	}), trial{"a^p b^{p+1}", 0, "For p = 2"})...)

	balanced := func(w string) bool { return strings.Count(w, "(") == strings.Count(w, ")") }
	try(t, grade.Pumping(automata.Alphabet{")", "("}, balanced, 5), right("(^p )^p", "[((]^p )^{2p}")...)
	try(t, grade.Pumping(automata.Alphabet{"0", "1"}, func(w string) bool { return 2*strings.Count(w, "0") == len(w) }, 5), right("0^p1^p")...)
	try(t, grade.Pumping(ab, func(w string) bool { return w[0] == 'a' }, 5), trial{"a", refusal, "the question's predicate fails on ε"})
}

func TestFaultyQuestions(t *testing.T) {
	for want, q := range map[string]grade.Question{
		"is empty":                      {},
		"worth -1":                      grade.Number(1).Worth(-1),
		"language is nil":               grade.WordsIn(nil, 1),
		"number of such words is 1":     grade.WordsIn(onlyAB, 2),
		"asks for 0 words":              grade.WordsNotIn(onlyAB, 0),
		"no suffix separates ε from b":  grade.SeparatingSuffix(endsAB, "", "b"),
		`no state is called "z"`:        grade.States(onlyAB, "z"),
		"of type float64":               grade.States(onlyAB, 0.5),
		"is also the state r":           grade.States(onlyAB, onlyAB.DFA().State("r")),
		"needs a DFA or an NFA":         grade.Run(endsAB, "ab"),
		"no accepting run on ε":         grade.Run(withEps, ""),
		"too large to be done by hand":  grade.SubsetConstruction(automata.MustRegex("(a+b)*a(a+b)^12").NFA()),
		"not deterministic":             grade.Partition(withEps),
		"which pairs are final":         grade.Product(evenAs, evenAs, nil),
		"predicate is nil":              grade.Pumping(automata.Alphabet{"a"}, nil, 3),
		"is not UTF-8":                  grade.WordsIn(automata.OneOf(automata.Alphabet{"\xff"}, "\xff"), 1),
		"bit vectors":                   grade.Representatives(format.MustParse("@NFA-bits\n%Initial q0\n%Final q0\nq0 (a1 & !a2) q0\n")),
		"damaged":                       grade.FromKey(keyOf(t, grade.Number(3), 255)[:60]),
		"version 2, and this hfa knows": grade.FromKey("q2.AAAA"),
	} {
		if _, err := q.Assess(t.Context(), "a"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestAKeyDoesNotGuess(t *testing.T) {
	long := strings.Repeat("a", 11) + "b"
	for _, c := range []struct {
		q         grade.Question
		examples  int
		answer    any
		undecided bool
		said      string
	}{
		{grade.WordsIn(endsAB, 1), 255, long[1:], false, "Correct."},
		{grade.WordsIn(endsAB, 1), 255, long, true, "Not checked. The check cannot tell whether " + long + " is right, because its key knows all words only up to length 11."},
		{grade.WordsIn(endsAB, 2), 255, long + ", b", false, "The word b is not"},
		{grade.WordsIn(endsAB, 1), 0, "", true, "knows no words"},
		{grade.SeparatingSuffix(endsAB, "a", ""), 255, long, true, "cannot tell"},
		{grade.Representatives(endsAB), 255, "ε, a, " + long, true, "cannot tell"},
		{grade.Representatives(automata.MustRegex("a^20")), 1, "ε", false, "A class is missing."},
		{grade.States(withEps, "q0"), 0, "q1", false, "That is not the set."},
	} {
		f, err := grade.FromKey(keyOf(t, c.q, c.examples)).Assess(t.Context(), c.answer)
		if err != nil || f.Undecided != c.undecided || f.Undecided && (f.Correct || f.Points > 0) || !strings.Contains(f.String(), c.said) {
			t.Errorf("on %v: %v, %v; want %s", c.answer, f, err, c.said)
		}
	}
}

func ExampleAsk() {
	defer func() { fmt.Println(recover()) }()
	grade.Ask("ab", grade.SeparatingSuffix(automata.MustRegex("(a+b)*ab"), "a", "b"))
	// Output:
	// ✗ Not correct
	// Both aab and bab are in the language. Just one should be.
	// not correct: Both aab and bab are in the language. Just one should be.
}
