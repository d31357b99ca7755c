package grade_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/machinetest"
	"github.com/hfa-go/hfa/internal/output"
)

var re = automata.MustRegex

// table reads a table whose rows are separated by slashes.
func table(rows string) automata.Language {
	return format.MustParse(strings.ReplaceAll(rows, "/", "\n"), format.As(format.Table)).Language
}

func assess(t interface{ Fatal(...any) }, answer automata.Language, task grade.Task) grade.Feedback {
	f, err := grade.Assess(context.Background(), answer, task)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func sealed(t interface{ Fatal(...any) }, task grade.Task, examples int) grade.Task {
	k, err := key.New(context.Background(), task.Language, examples)
	if err != nil {
		t.Fatal(err)
	}
	task.Language, task.Key = nil, k.String()
	return task
}

func TestMistakesAreTheFirstOfTheirKind(t *testing.T) {
	words := machinetest.Words(automata.Alphabet{"a", "b", "c"}, 5)
	machinetest.Check(t, func(t *rapid.T) {
		answer, language := machinetest.Language(t, 4), machinetest.Language(t, 4)
		var want []string // of each kind, by trying every short word
		seen := map[bool]bool{}
		for _, w := range words {
			if accepted := answer.Accepts(w); accepted != language.Accepts(w) && !seen[accepted] {
				want, seen[accepted] = append(want, w), true
			}
		}
		task := grade.Task{Language: language}
		for _, task := range []grade.Task{task, sealed(t, task, len(words))} {
			f := assess(t, answer, task)
			var got []string
			for _, m := range f.Mistakes {
				if m.Accepted != answer.Accepts(m.Word) || m.Accepted == language.Accepts(m.Word) {
					t.Fatalf("%v: that is not so", m)
				}
				if len(m.Word) <= 5 {
					got = append(got, m.Word)
				}
			}
			if !slices.Equal(got, want) || f.Correct != automata.Equivalent(answer, language).Holds {
				t.Fatalf("with key %q: %v; want the mistakes %q", task.Key, f, want)
			}
		}
	})
}

func TestKeyIsExactBeyondItsExamples(t *testing.T) {
	task := sealed(t, grade.Task{Language: re("(a+b)* a (a+b)^9")}, key.DefaultExamples)
	if f := assess(t, re("(a+b)* a (a+b)^9 + b^30"), task); f.Correct || len(f.Mistakes) > 0 || !strings.Contains(f.String(), "Try longer words") {
		t.Errorf("wrong only on a long word: %v", f)
	}
	if f := assess(t, re("b*(ab*)* a (a+b)^9").WithAlphabet("c"), task); !f.Correct {
		t.Errorf("right, over a larger alphabet: %v", f)
	}
}

func TestRequirements(t *testing.T) {
	const (
		partial   = "a b / -> p q - / * q - -"
		total     = "a b / -> p q x / * q x x / x x x"
		halfDrawn = "a b / -> p q x / * q - - / x x x"
	)
	dfa, nfa, expression := grade.Task{Form: grade.DFA}, grade.Task{Form: grade.NFA}, grade.Task{Form: grade.Expression}
	minimal := grade.Task{Minimal: true}
	for _, c := range []struct {
		answer automata.Language
		task   grade.Task
		fault  string
	}{
		{table(partial), dfa, ""},
		{table(partial).NFA(), dfa, ""},
		{table(partial), nfa, ""},
		{re("a"), expression, ""},
		{re("a"), dfa, "asks for a DFA, and this is an expression"},
		{re("a"), nfa, "asks for an NFA, and this is an expression"},
		{re("a"), grade.Task{MaxStates: 9}, "asks for a machine"},
		{automata.GrammarOf(re("a")), dfa, "this is a grammar"},
		{struct{ automata.Language }{re("a")}, dfa, "this is something else"},
		{automata.MustGrammar("S -> a"), grade.Task{Form: grade.Grammar}, ""},
		{re("a"), grade.Task{Form: grade.Grammar}, "asks for a right-linear grammar, and this is an expression"},
		{table(total), grade.Task{Form: grade.Grammar}, "and this is a machine"},

		{table(partial), grade.Task{NoEpsilon: true}, ""},
		{table("a ε / -> p {q,r} - / * q - - / r - -"), grade.Task{NoEpsilon: true}, ""},
		{table("a ε / -> p {q,r} - / * q - - / r - r"), grade.Task{NoEpsilon: true}, "without ε-moves, but state r has an ε-move to r"},
		{re("a"), grade.Task{NoEpsilon: true}, "asks for a machine, and this is an expression"},

		{table(total), grade.Task{Complete: true, Minimal: true}, ""},
		{table(total).NFA(), grade.Task{Complete: true}, ""},
		{table(partial), grade.Task{Complete: true}, `state p has no move on "b"; in all, 3 moves are missing`},
		{table(halfDrawn), grade.Task{Complete: true}, `state q has no move on "a"; in all, 2`},
		{table(total + " / u u -"), grade.Task{Complete: true}, `state u has no move on "b".`},
		{table("a / -> p q / * q x / x x"), grade.Task{Complete: true}, `state p has no move on "b"`},
		{table("a b / -> p {q,x} x / * q x x / x x x"), grade.Task{Complete: true}, "asks for a DFA, but"},
		{table(total), expression, "asks for a regular expression, and this is a machine"},
		{table("a / -> p {q,r} / * q - / r -"), dfa, `on "a" state p moves both to q and to r`},
		{table("a ε / -> p - q / q r - / * r - -"), minimal, "state p has an ε-move to q"},
		{table("a / -> p q / -> r q / * q -"), dfa, "has 2 initial states"},

		{table(partial), minimal, ""},
		{table(total), minimal, ""},
		{table(halfDrawn), minimal, ""},
		{table("a / -> p q / * q -"), minimal, ""},
		{re("a").NFA().Determinize().Minimize(), minimal, ""},
		{table("a b / -> p q x / * q y y / x x x / y x y"), minimal, "from states x and y, so they could merge"},
		{table(partial + " / u p q"), minimal, "No word leads to state u"},

		{table(partial), grade.Task{Form: grade.NFA, MaxStates: 2}, ""},
		{table(partial), grade.Task{Form: grade.DFA, MaxStates: 2}, "has 3 states, counting the dead state"},
		{table(halfDrawn), grade.Task{Form: grade.DFA, MaxStates: 3}, ""},
		{table(total), grade.Task{MaxStates: 2}, "has 3 states; the task allows 2"},
	} {
		c.task.Language = re("a").WithAlphabet("b")
		f := assess(t, c.answer, c.task)
		if f.Correct != (c.fault == "") || !strings.Contains(f.String(), c.fault) {
			t.Errorf("%v for %+v: %v; want %q", c.answer, c.task, f, c.fault)
		}
	}
}

func TestPlusAsOneOrMore(t *testing.T) {
	jflap := format.MustParse("<structure><type>re</type><expression>(a+b)+c</expression></structure>")
	for _, c := range []struct {
		answer         automata.Language
		language, hint string
	}{
		{re("a+b"), "aa*b", "as in a^+b."},
		{re("(a+b)+c"), "(a+b)(a+b)*c", "as in (a+b)^+c."},
		{re("(ab)+c").WithAlphabet("d"), "ab(ab)*c", "as in (ab)^+c."},
		{re("a^+ b+c + '+'"), "aa*bb*c + '+'", "as in a^+ b^+c + '+'."},
		{re(strings.Repeat("(a+b)", 14) + "+c"), "(a+b)^14(a+b)*c", "(a+b)^+c."},
		{re(strings.Repeat("a+b+", 10) + "c"), "(aa*bb*)^10 c", "b^+c."},
		{jflap, "(a+b)(a+b)*c", "JFLAP has no sign"},
		{re("a|b"), "aa*b", ""},
		{re("a+b"), "a*b", ""},
		{re("a+b"), "aa*b + b^40", ""}, // a key's words cannot tell, but its hash can
		{re("a+a"), "a", ""},
	} {
		task := grade.Task{Language: re(c.language)}
		for _, task := range []grade.Task{task, sealed(t, task, key.DefaultExamples)} {
			notes := strings.Join(assess(t, c.answer, task).Notes, " ")
			if strings.Contains(notes, "one or more") != (c.hint != "") || !strings.Contains(notes, c.hint) {
				t.Errorf("%v for %s, key %q: %q; want %q", c.answer, c.language, task.Key, notes, c.hint)
			}
		}
	}
	if f := assess(t, re("a+b"), grade.Task{Language: re("aa*b"), Form: grade.DFA}); len(f.Notes) > 0 {
		t.Errorf("no expression would be right for a DFA: %q", f.Notes)
	}
}

func TestDeadStateForASymbolNeverRead(t *testing.T) {
	task := grade.Task{Language: re("a*").WithAlphabet("b"), Form: grade.DFA, MaxStates: 1}
	if f := assess(t, table("a / -> * p p"), task); !strings.Contains(f.String(), "has 2 states") {
		t.Error(f)
	}
}

func TestMinimalAgreesWithTheLibrary(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := automata.MustDFA(machinetest.DFA(t, 5).Table()) // with every state drawn
		if f := assess(t, m, grade.Task{Language: m, Minimal: true}); f.Correct != m.IsMinimal() {
			t.Fatalf("%v, but IsMinimal is %v", f, m.IsMinimal())
		}
	})
}

func TestNotes(t *testing.T) {
	loop := func(symbols ...string) automata.Language {
		t := automata.Table{Init: []string{"p"}, Final: []string{"p"}}
		for _, x := range symbols {
			t.Moves = append(t.Moves, [3]string{"p", x, "p"})
		}
		return automata.MustNFA(t)
	}
	jflap := format.MustParse(`<structure><type>fa</type><state id="0" name="p"><initial/><final/></state>
		<transition><from>0</from><to>0</to><read>0,1</read></transition></structure>`)
	for _, c := range []struct {
		answer automata.Language
		note   string
	}{
		{jflap, `the label "0,1" from "p" to "p" reads those 3 characters`},
		{jflap.DFA(), "A comma is read as a symbol"},
		{loop("0,1"), `The label "0,1" is read as one symbol`},
		{loop("0", "1", "λ"), `The label "λ" is read as a symbol`},
		{loop("O", "1"), `"O" is not in the task's alphabet; did you mean "0"?`},
		{loop("a", "b"), `uses "a" and "b", but the task's alphabet is {0, 1}`},
		{loop("0"), `never reads "1"`},
		{table("0 1 / -> p p p"), "No state is final"},
		{table("0 1 / -> * p q q / * q p p"), "from states p and q, so they could merge"},
	} {
		f := assess(t, c.answer, grade.Task{Language: re("(0+1)*")})
		if !strings.Contains(strings.Join(f.Notes, "\n"), c.note) {
			t.Errorf("notes %q, want %q", f.Notes, c.note)
		}
		display.Text(f) // runs words with symbols that the machine lacks
	}
}

func TestPartialCredit(t *testing.T) {
	for _, c := range []struct {
		answer, language string
		points           float64
	}{
		{"(a+b)*a", "(a+b)*a", 10},
		{"∅", "(a+b)*a", 0},
		{"(a+b)*", "(a+b)*a", 0},
		{"(a+b)*", "(a+b)(a+b)*", 0},
		{"ε + (a+b)*b", "(a+b)*a", 0},
		{"(a+b)*aa", "(a+b)*a", 4.05},     // none of length 1, and half of each other
		{"(a+b)*a + ε", "(a+b)*a", 8.18},  // one of eleven lengths is wholly wrong
		{"(a+b)*a + b^40", "(a+b)*a", 9},  // wrong only past the horizon
		{"a", "a + bbbbbbbb", 4.5},        // a long word counts as much as a short one
		{"(a+b)(a+b)*", "(a+b)*", 8.18},   // there is no word to reject
		{"(a+b+c)*a + ccc", "(a+b)*a", 9}, // foreign words are not counted
	} {
		if f := assess(t, re(c.answer), grade.Task{Language: re(c.language), Points: 10, Partial: true}); f.Points != c.points {
			t.Errorf("%s for %s earns %v, want %v", c.answer, c.language, f.Points, c.points)
		}
	}
	if f := assess(t, re("(a+b)*aa"), grade.Task{Language: re("(a+b)*a"), Form: grade.DFA, Partial: true}); f.Points != 0 {
		t.Errorf("the wrong form earns %v", f.Points)
	}
}

func TestNothingToAssess(t *testing.T) {
	a := re("a")
	for _, c := range []struct {
		answer automata.Language
		task   grade.Task
		want   string
	}{
		{nil, grade.Task{Language: a}, "no answer yet"},
		{(*automata.DFA)(nil), grade.Task{Language: a}, "no answer yet"},
		{&format.File{}, grade.Task{Language: a}, "no answer yet"},
		{a, grade.Task{}, "no Language"},
		{a, grade.Task{Language: a, Key: "1.x"}, "both"},
		{a, grade.Task{Key: "1.x"}, "damaged"},
		{a, grade.Task{Key: "2.x"}, "newer hfa"},
		{a, grade.Task{Language: a, Form: "dfa"}, `Form is "dfa"`},
		{a, grade.Task{Language: a, Form: grade.NFA, Minimal: true}, "only a DFA"},
		{a, grade.Task{Language: a, Form: grade.Expression, MaxStates: 3}, "no states"},
		{a, grade.Task{Language: a, Points: math.NaN()}, "NaN"},
	} {
		if _, err := grade.Assess(context.Background(), c.answer, c.task); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: %v, want %q", c.task, err, c.want)
		}
	}
	_, err := grade.Assess(automata.WithBudget(context.Background(), 100), re("(a+b)*a(a+b)^12"), sealed(t, grade.Task{Language: a}, 0))
	if _, ok := errors.AsType[*automata.BudgetError](err); !ok {
		t.Errorf("past the budget: %v", err)
	}
}

type recorder []output.Bundle

func (r *recorder) Display(_ string, b output.Bundle) { *r = append(*r, b) }
func (r *recorder) Update(string, output.Bundle)      {}
func (r *recorder) Clear(bool)                        {}

func TestCheckDrawsAndThenFails(t *testing.T) {
	var shown recorder
	output.SetSink(&shown)
	defer output.SetSink(nil)
	defer func() {
		err, _ := recover().(error)
		if err == nil || err.Error() != "not correct: The answer accepts the empty word ε, which is not in the language." {
			t.Errorf("Check panics with %v", err)
		}
		var markup, pictures string
		for _, b := range shown {
			markup, pictures = markup+b["text/html"], pictures+b["image/svg+xml"]
		}
		if strings.Contains(markup+pictures, "<script>") || !strings.Contains(markup, "No word leads to state &lt;script&gt;") {
			t.Errorf("a state's name does not stay text:\n%s", markup)
		}
		if n := strings.Count(pictures, "<svg"); n != 2 || !strings.Contains(pictures, "mine") {
			t.Errorf("%d diagrams; want the student's machine once for each mistake", n)
		}
	}()
	grade.Check(automata.MustDFA(automata.Table{
		Init: []string{"mine"}, Final: []string{"mine"},
		Moves: [][3]string{{"mine", "a", "mine"}, {"<script>", "a", "mine"}},
	}), grade.Task{Language: re("b")})
}

func TestMistakesAcrossAlphabets(t *testing.T) {
	answer, language := automata.OneOf(automata.Alphabet{"0", "1", "10"}, "10"), automata.OneOf(nil, "10")
	const want = `Not correct. The answer accepts "10" (it is the one symbol "10"), which is not in the language. The answer rejects "1 0" (its symbols are "1", "0"), which is in the language.`
	task := grade.Task{Language: language}
	for _, task := range []grade.Task{task, sealed(t, task, 255)} {
		f := assess(t, answer, task)
		if f.String() != want {
			t.Errorf("got %v", f)
		}
		for _, m := range f.Mistakes {
			if automata.AcceptsSymbols(answer, m.Symbols()) != m.Accepted || automata.AcceptsSymbols(language, m.Symbols()) == m.Accepted {
				t.Errorf("%v has the symbols %q", m, m.Symbols())
			}
		}
	}
}
