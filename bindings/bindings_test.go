package bindings

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/limit"
)

// expect runs pairs of a cell and the start of its last values or its error.
func expect(t *testing.T, s *cell.Session, pairs ...string) {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		result, err := s.Run(t.Context(), "In", pairs[i])
		got := fmt.Sprint(result.Values...)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, pairs[i+1]) || err != nil && pairs[i+1] == "" {
			t.Errorf("%s\n got: %s\nwant: %s", pairs[i], got, pairs[i+1])
		}
	}
}

func TestCellsUseTheLibrary(t *testing.T) {
	expect(t, cell.New(cell.Options{}),
		`m := automata.MustRegex("(a+b)*abb").NFA().Determinize().Brzozowski()`, "",
		`m.NumStates()`, "4",
		`hf.Of(hf.Empty) == hf.Ord(1)`, "true",
		`even := automata.MustDFA(automata.DFARecord{
			Alphabet: automata.Alphabet{"a"}, States: []hf.Set{hf.Ord(0), hf.Ord(1)}, Final: []hf.Set{hf.Ord(0)},
			Nxt: func(q hf.Set, x string) hf.Set { n, _ := q.AsOrd(); return hf.Ord(1 - n) },
		})`, "",
		`automata.Equivalent(even, automata.MustRegex("(aa)*")).Holds`, "true",
		`automata.NewNFA(automata.Table{Init: []string{"p"}, Moves: [][3]string{{"p", "a", "q"}}})`, "",
		`ls := []automata.Language{m, even.Reverse()}; ls[1].Accepts("aa")`, "true",
		`type mine struct{ *automata.DFA }`+"\n"+`automata.Equivalent(mine{m}, m).Holds`, "true",
		`format.Text(even, format.CSV)`, "",
		`theorems.Check(m)`, "",
		`grade.Task{}.Form == grade.DFA`, "false",
		`m.Minimise()`, `compile error: In:1:3: m.Minimise undefined (type *automata.DFA has no field or method Minimise); did you mean "Minimize"?`,
		`automata.MustRegex("a+")`, "error: In:1:19: ",
	)
}

func TestEverySymbolLoads(t *testing.T) {
	s := cell.New(cell.Options{})
	for _, p := range packages() {
		names, _, _ := s.Complete(p.Name+".", len(p.Name)+1)
		if len(names) != len(p.Symbols()) {
			t.Errorf("%s has %d symbols, but %d complete", p.Name, len(p.Symbols()), len(names))
		}
		code := ""
		for _, n := range names {
			if n.Kind == "type" {
				code += "_ = any(new(" + p.Name + "." + n.Name + "))\n"
			} else {
				code += "_ = any(" + p.Name + "." + n.Name + ")\n"
			}
		}
		expect(t, s, code, "")
	}
}

func TestBudgetAndInterruptKeepVariables(t *testing.T) {
	s := cell.New(cell.Options{})
	expect(t, s, `n := automata.MustRegex("(a+b)*a(a+b)^40").NFA()`, "")
	_, err := s.Run(automata.WithBudget(t.Context(), 1000), "In", "\nn.Determinize()")
	if e, ok := err.(*cell.Error); !ok || e.Kind != cell.Failed || !strings.HasPrefix(e.Message, "In:2:14: ") || !strings.Contains(e.Message, "budget") {
		t.Errorf("past the budget: %v", err)
	}
	ctx, interrupt := context.WithTimeout(t.Context(), time.Minute)
	defer interrupt()
	_, err = s.Run(limit.WithProgress(ctx, func(string, int) { interrupt() }), "In", "n.Determinize()")
	if e, ok := err.(*cell.Error); !ok || e.Kind != cell.Interrupted {
		t.Errorf("interrupted: %v", err)
	}
	expect(t, s, `n.Accepts("b")`, "false")
}

func TestACellsTypeDisplaysItself(t *testing.T) {
	s := cell.New(cell.Options{})
	expect(t, s, "type coin bool\nc := coin(true)", "", `func (c coin) Display() any { return "heads" }`, "")
	v, err := s.Eval(t.Context(), "c")
	if got := display.Text(v); err != nil || strings.TrimSpace(got) != "heads" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestMachineMagic(t *testing.T) {
	s := cell.New(cell.Options{})
	expect(t, s,
		"format := `%d`", "",
		"%%machine even\n      a    b\n->*e  o    e\n   o  e    o\n", "",
		`even.Accepts("aba")`, "true",
		"// a comment\n%%machine n\r\n    `\r\n->p {p,q}\r\n*q  -", "",
		"n.Accepts(\"``\")", "true",
		"%%machine\n a\n->p p", "compile error: In:1:1: %%machine needs a name",
		"%%machine m\n     a\n->even odd\n  odd evn", "compile error: In:4:1: ",
		"%%machin m", `compile error: In:1:1: there is no magic %%machin; did you mean "%%machine"?`,
	)
	want := []cell.Name{{Name: "even", Kind: "var", Type: "*automata.DFA"}, {Name: "format", Kind: "var", Type: "string"}, {Name: "n", Kind: "var", Type: "*automata.NFA"}}
	if got := s.Who(); !slices.Equal(got, want) {
		t.Errorf("Who() = %v, want %v", got, want)
	}
}

func TestHelpNeedsNoToolchain(t *testing.T) {
	t.Setenv("PATH", "")
	t.Chdir(t.TempDir())
	s := cell.New(cell.Options{})
	expect(t, s, `m := automata.MustRegex("a").NFA()`, "")
	for code, want := range map[string]string{
		"m.Determinize":           automataDocs()["NFA.Determinize"],
		"m.Power().Minimize(":     automataDocs()["DFA.Minimize"],
		`hf.Ord(1`:                hfDocs()["Ord"],
		"automata.Table{Init":     automataDocs()["Table.Init"],
		"hf":                      hfDocs()[""],
		"format.MustRead(``).DFA": formatDocs()["File.DFA"],
		"m":                       "var m *automata.NFA\n\n" + automataDocs()["NFA"],
	} {
		if got := s.Inspect(code, len(code)); got != want || want == "" {
			t.Errorf("help on %s:\n%s\nwant\n%s", code, got, want)
		}
	}
}

func TestRestrictedSessionsReadOnlyTheirFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("m.txt", []byte("  a\n->*p p\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	expect(t, cell.New(cell.Options{Restricted: true}),
		`format.MustRead("m.txt").Accepts("aa")`, "true",
		`read := format.Read; read("../m.txt")`, "error: In:1:22: ../m.txt: only files in the notebook's folder",
		`format.Write("out.txt", nil)`, "compile error: In:1:8: format.Write is not allowed here",
	)
}

// BenchmarkLibraryCall compares a call from a cell with the same call compiled.
func BenchmarkLibraryCall(b *testing.B) {
	n := automata.MustRegex("(a+b)*a(a+b)^15").NFA()
	b.Run("compiled", func(b *testing.B) {
		for b.Loop() {
			n.Determinize().Minimize()
		}
	})
	b.Run("cell", func(b *testing.B) {
		benchmarkCell(b, `n := automata.MustRegex("(a+b)*a(a+b)^15").NFA()`, "n.Determinize().Minimize()")
	})
}

func BenchmarkOneLineWithAMachine(b *testing.B) {
	benchmarkCell(b, `m := automata.MustRegex("(a+b)*abb").NFA()`, "m.Determinize()")
}

func benchmarkCell(b *testing.B, setup, code string) {
	s := cell.New(cell.Options{})
	if _, err := s.Run(b.Context(), "In", setup); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if _, err := s.Run(b.Context(), "In", code); err != nil {
			b.Fatal(err)
		}
	}
}
