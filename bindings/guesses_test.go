package bindings

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/kernel/cell"
)

var setup = []string{
	"%%machine even\n a b\n->*even odd even\n odd even odd\n",
	"%%machine N1\n 0 1 ε\n->q1 q1 {q1,q2} -\n q2 q3 - q3\n q3 - q4 -\n *q4 q4 q4 -\n",
	"m := automata.EndingWith(automata.Alphabet{`a`, `b`}, `ab`)\nr := automata.MustRegex(`(a+b)*abb`)\ns := hf.Ord(3)",
}

// afterSetup runs cells in a new session, and returns what the last prints and shows.
func afterSetup(t *testing.T, options cell.Options, cells ...string) (seen string, notices []string, failure *cell.Error) {
	t.Helper()
	output, err := os.Create(filepath.Join(t.TempDir(), "output"))
	if err != nil {
		t.Fatal(err)
	}
	defer output.Close()
	options.Stderr = output
	s := cell.New(options)
	defer s.Reset()
	last := len(cells) - 1
	for _, code := range append(setup[:len(setup):len(setup)], cells[:last]...) {
		mustRun(t, s, code)
	}
	defer func(stdout *os.File) { os.Stdout = stdout }(os.Stdout)
	os.Stdout = output
	result, err := s.Run(t.Context(), "In", cells[last])
	display.Show(result.Values...)
	failure, _ = errors.AsType[*cell.Error](err)
	text, _ := os.ReadFile(output.Name())
	return string(text), result.Notices, failure
}

// outcome runs a guess, and the line that it is offered.
func outcome(t *testing.T, guess, meaning string) (kind, said string) {
	sign, want := meaning[0], strings.ReplaceAll(meaning[3:], "⏎", "\n")
	if sign == '=' {
		var err *cell.Error
		if want, _, err = afterSetup(t, cell.Options{}, want); err != nil {
			t.Fatalf("%s: %v", meaning, err)
		}
	}
	right := func(seen string, err *cell.Error) bool {
		return err == nil && (sign == '=' && seen == want || sign == '~' && strings.Contains(seen, want))
	}
	seen, notices, err := afterSetup(t, cell.Options{}, guess)
	if said = strings.Join(notices, "\n"); said == "" && right(seen, err) {
		return "works", seen
	}
	_, rewrite, _ := strings.Cut(said, "try: ")
	if err != nil {
		said, rewrite = err.Message, err.Rewrite
	}
	if rewrite != "" {
		for line := range strings.Lines(rewrite) {
			if line = strings.TrimSpace(line); !strings.Contains(guess, line) && !strings.Contains(said, line) {
				t.Errorf("%s\nThe message lacks %s:\n%s", guess, line, said)
			}
		}
		shown, _, err := afterSetup(t, cell.Options{Restricted: true}, rewrite)
		if right(shown, err) {
			return "line", said
		} else if err != nil && sign == '?' && strings.Contains(err.Message, want) {
			return "helpful", said + "\n" + err.Message
		} else if err != nil && !strings.Contains(said, "later line") {
			t.Errorf("%s\nThe offered line fails: %s\n%v", guess, rewrite, err)
		}
	}
	if sign == '?' && strings.Contains(said, want) {
		return "helpful", said
	}
	return "neither", said + seen
}

// docs/cells.md gives the sum of these counts. With -v, the test shows every message.
func TestGuesses(t *testing.T) {
	text, err := os.ReadFile("testdata/guesses.txt")
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]string{
		"first":  "map[helpful:10 line:77 neither:1 works:12]",
		"second": "map[helpful:5 line:25]",
		"third":  "map[helpful:5 line:15]",
	}
	for _, section := range strings.Split(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n-- ")[1:] {
		name, guesses, _ := strings.Cut(strings.TrimSpace(section), "\n")
		t.Run(name, func(t *testing.T) {
			counts := map[string]int{}
			for block := range strings.SplitSeq(guesses, "\n\n") {
				i := strings.LastIndexByte(block, '\n')
				kind, said := outcome(t, block[:i], block[i+1:])
				counts[kind]++
				t.Logf("%s: %s\n%s", kind, block[:i], said)
			}
			if got := fmt.Sprint(counts); got != want[name] {
				t.Errorf("got %s, want %s", got, want[name])
			}
		})
	}
}

// Each of these has a rewrite that compiles and means something else.
func TestHintsKeepTheMeaning(t *testing.T) {
	for guess, want := range map[string]string{
		`N1.Nxt(N1.Init(), "0")`:                    `N1.Nextl(N1.Init(), "0")`,
		`N1.Epsclo(N1.Init())`:                      `N1.Epsclo(N1.Init()...)`,
		`N1.RightLang(N1.State("q1"))`:              "",
		`automata.Table{Init: "q0"}`:                `automata.Table{Init: []string{"q0"}}`,
		`m.Nxt(1, "a")`:                             `m.Nxt(m.State("1"), "a")`,
		`s.Has("q2")`:                               "",
		`even.Accepts(word)`:                        "",
		`unrun.Minimize()`:                          "",
		`x = 'a'`:                                   `x := "a"`,
		"def f(w):\n n = len(w)\n return n":         "func f(w string) int {\n n := len(w)\n return n\n}",
		"x = 1\ny = nothing(x)":                     "x := 1\ny = nothing(x)",
		strings.Repeat("x = 'ab'\n", 3000)[:16_000]: "",
	} {
		if _, _, err := afterSetup(t, cell.Options{}, guess); err == nil || err.Rewrite != want {
			t.Errorf("%.40s: got %v, want the offer of %q", guess, err, want)
		}
	}
	if _, _, err := afterSetup(t, cell.Options{Restricted: true}, `even.save("x.dot")`); err == nil || err.Rewrite != "" {
		t.Errorf("a graded notebook is offered what it may not use: %v", err)
	}
}

func BenchmarkHint(b *testing.B) {
	s := cell.New(cell.Options{})
	for _, code := range setup {
		if _, err := s.Run(b.Context(), "In", code); err != nil {
			b.Fatal(err)
		}
	}
	for name, code := range map[string]string{"found": "N1.minify()", "none": "def f(a, b, c, d):\n return nothing(a.x, b.y, c, d)"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, _ = s.Run(b.Context(), "In", code)
			}
		})
	}
}
