package automata_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/limit"
)

// tangle returns a random DFA, whose expression is exponentially long.
func tangle(n int) *automata.DFA {
	random := rand.New(rand.NewPCG(1, 2))
	table := automata.Table{Init: []string{"0"}}
	for q := range n {
		for _, x := range []string{"a", "b"} {
			table.Moves = append(table.Moves, [3]string{strconv.Itoa(q), x, strconv.Itoa(random.IntN(n))})
		}
		if random.IntN(2) == 0 {
			table.Final = append(table.Final, strconv.Itoa(q))
		}
	}
	return automata.MustDFA(table)
}

// longCalls returns calls that each need more than a budget of 1000.
func longCalls() map[string]func() {
	ab := automata.Alphabet{"a", "b"}
	m, wide, long := tangle(2000), nthFromEnd(40), strings.Repeat("a", 100_000)
	mirror, epsilons := wide.Reverse().Determinize(), automata.MustRegex("ε^100000").NFA()
	counter := automata.MustRegex("((a+b)^101)*")
	length := automata.NewRelation(ab, func(w string) hf.Set { return hf.Ord(len(w)) })
	return map[string]func(){
		"RegexOf":            func() { automata.RegexOf(m) },
		"Words":              func() { automata.Words(m, 60) },
		"Counts":             func() { automata.Counts(wide, 60) },
		"Sample":             func() { automata.Sample(wide, 60, 1, 1) },
		"OneOf":              func() { automata.OneOf(ab, long) },
		"Containing":         func() { automata.Containing(ab, long) },
		"LeftQuotient":       func() { automata.LeftQuotient(counter, m) },
		"RightQuotient":      func() { automata.RightQuotient(m, counter) },
		"Shuffle":            func() { automata.Shuffle(m, m) },
		"Image":              func() { automata.Image(m, map[string]string{"a": long, "b": ""}, nil) },
		"Canonical":          func() { automata.Canonical(wide) },
		"Index":              func() { length.Index() },
		"Classes":            func() { length.Classes(math.MaxInt) },
		"Refines":            func() { length.Refines(length, 60) },
		"RightInvariant":     func() { length.RightInvariant(60) },
		"SeparatedWords":     func() { automata.SeparatedWords(ab, anbn, 10) },
		"Learn":              func() { automata.Learn(m) },
		"LearnPredicate":     func() { automata.LearnPredicate(ab, anbn, 60) },
		"ExplainRun":         func() { wide.ExplainRun(long) },
		"ExplainPumping":     func() { m.ExplainPumping(long) },
		"ExplainClosure":     func() { epsilons.ExplainClosure(epsilons.Init()...) },
		"ExplainDeterminize": func() { wide.ExplainDeterminize() },
		"ExplainPairs":       func() { m.ExplainPairs() },
		"ExplainRefinement":  func() { m.ExplainRefinement() },
		"ExplainBrzozowski":  func() { mirror.ExplainBrzozowski() },
		"ExplainElimination": func() { m.ExplainElimination() },
	}
}

func TestLanguageOperationsObeyTheBudget(t *testing.T) {
	calls := longCalls()
	defer automata.SetBudget(automata.SetBudget(1000))
	for name, call := range calls {
		if e, ok := errors.AsType[*automata.BudgetError](panicOf(call)); !ok || e.Budget != 1000 {
			t.Errorf("%s: got %v", name, e)
		}
	}
}

func TestLanguageOperationsCanBeInterrupted(t *testing.T) {
	for name, call := range longCalls() {
		// The first report of progress shows that the work is under way.
		ctx, cancel := context.WithCancel(t.Context())
		restore := limit.Set(limit.WithProgress(ctx, func(string, int) { cancel() }))
		if err := panicOf(call); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
		restore()
		cancel()
	}
}

func TestInfiniteIndexEndsUnderTheDefaultBudget(t *testing.T) {
	length := automata.NewRelation(abc, func(w string) hf.Set { return hf.Ord(len(w)) })
	_, indexErr := length.IndexContext(t.Context())
	_, dfaErr := length.DFAContext(t.Context(), func(string) bool { return true })
	for _, err := range []error{indexErr, dfaErr} {
		if _, ok := errors.AsType[*automata.BudgetError](err); !ok || !strings.Contains(err.Error(), "may be infinite") {
			t.Errorf("got %v", err)
		}
	}
}

func TestLanguageMisuseIsAMessage(t *testing.T) {
	e := automata.MustRegex("(a+b)*abb")
	m, parity := automata.Canonical(e), automata.Canonical(automata.MustRegex("((a+b)^2)*")).EqNextl()
	for want, call := range map[string]func(){
		"no word has the length -1":         func() { automata.Words(e, -1) },
		"cannot draw -2 words":              func() { automata.Sample(e, 3, -2, 1) },
		`symbol 2: "c" is not in`:           func() { m.ExplainRun("ac") },
		`symbol 1: "x" is not in`:           func() { automata.Containing(abc, "x") },
		`no word for the symbol "b"`:        func() { automata.Image(e, map[string]string{"a": "x"}, nil) },
		"different alphabets":               func() { parity.Refines(automata.EqAppRight(e.WithAlphabet("c")), 3) },
		"ε and aa are related, but only":    func() { parity.DFA(func(w string) bool { return w == "" }) },
		"there is no expression here":       func() { new(automata.Expression).Accepts("") },
		"there is no grammar here":          func() { automata.Words((*automata.Grammar)(nil), 1) },
		"there is no relation here":         func() { new(automata.Relation).Index() },
		"there is no function here":         func() { automata.LearnPredicate(abc, nil, 1) },
		"a function from a word to its cla": func() { automata.NewRelation(abc, nil) },
	} {
		if err := panicOf(call); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTheEmptyAlphabet(t *testing.T) {
	for text, words := range map[string]int{"ε": 1, "∅": 0} {
		e := automata.MustRegex(text)
		m := automata.Learn(e).Result
		if len(automata.Words(m, 3)) != words || len(automata.Sample(e, 0, 1, 1)) != words || automata.Counts(e, 2)[0].Int64() != int64(words) ||
			automata.RegexOf(m).String() != text || automata.SeparatedWords(nil, e.Accepts, 2).Counts[2] != 1 ||
			m.EqNextl().DFA(e.Accepts).NumStates() != 1 || len(m.ExplainRefinement().Rounds) != 1 {
			t.Errorf("%s was learnt as %v", text, m.Table())
		}
	}
}

func BenchmarkRegexOf(b *testing.B) {
	m := tangle(60)
	for b.Loop() {
		automata.RegexOf(m)
	}
}

func BenchmarkCounts(b *testing.B) {
	m := tangle(1000)
	for b.Loop() {
		automata.Counts(m, 200)
	}
}

func BenchmarkLearn(b *testing.B) {
	m := tangle(200)
	for b.Loop() {
		automata.Learn(m)
	}
}
