package source

import (
	"fmt"
	"strings"
	"testing"
)

func TestChecks(t *testing.T) {
	for code, want := range map[string]string{
		`grade.Check(m, grade.Task{Language: f(ref), Name: ")"})`: `1 m grade.Task{Language: f(ref), Name: ")"} [grade f ref];`,
		"x := 1\ngrade.Check(\n\tm,\n\ttask, // ε\n)":             "2 m task [task];",
		"grade.Check(a, s); grade.Check(b, t)":                    "1 a s [s];1 b t [t];",
		"%%\ngrade.Check(a, s)":                                   "2 a s [s];",
		"grade.Check(m.Minimize(), task)":                         "1   [];",
		"if ok { grade.Check(m, task) }":                          "1   [];",
		"defer grade.Check(m, task)":                              "1   [];",
		"// grade.Check(m, task)\n`grade.Check(m, task)`":         "",
		"grade.Check(m, task":                                     "",
		"%%machine m\ngrade.Check(m, task)":                       "",
	} {
		got := ""
		for _, c := range Checks(code) {
			got += fmt.Sprintf("%d %s %s %v;", c.Line, c.Variable, c.Task, c.Uses)
		}
		if got != want {
			t.Errorf("%q: %s, want %s", code, got, want)
		}
	}
}

func TestWithoutChecks(t *testing.T) {
	for code, want := range map[string]string{
		"// why\ngrade.Check(m,\n task)\n":    "",
		"grade.Check(m,\n task)\nn := m":      "\n\nn := m",
		"grade.Check(m, t); grade.Check(n,t)": "",
		"%%machine m":                         "%%machine m",
	} {
		if got := WithoutChecks(code); got != want {
			t.Errorf("%q: %q, want %q", code, got, want)
		}
	}
}

func TestDefined(t *testing.T) {
	for code, want := range map[string]string{
		"m, err := f(x)":              "[err m]",
		"var a, b *T\nfunc g() {}":    "[a b g]",
		"m = n; s.field = 1; x == y":  "[m]",
		"%%machine even\n a\n-> p p":  "[even]",
		"even := automata.Must(\"a\"": "[even]",
		"// m := 1":                   "[]",
	} {
		if got := fmt.Sprint(Defined(code)); got != want {
			t.Errorf("%q: %s, want %s", code, got, want)
		}
	}
}

func TestStrip(t *testing.T) {
	for text, want := range map[string]string{
		"a|\t// BEGIN SOLUTION|s|// END SOLUTION|b":           "a|\tSTUB|b",
		"### BEGIN SOLUTION\r|s\r|### END SOLUTION\r":         "STUB",
		"a|// BEGIN HIDDEN TESTS|h|// END HIDDEN TESTS":       "a",
		"=== BEGIN MARK SCHEME ===|m|=== END MARK SCHEME|b":   "b",
		"BEGIN SOLUTION|END SOLUTION|BEGIN SOLUTION|s":        "line 3: BEGIN SOLUTION has no END SOLUTION in its cell",
		"s|// END SOLUTION":                                   "line 2: END SOLUTION has no BEGIN SOLUTION before it",
		"BEGIN SOLUTION|BEGIN HIDDEN TESTS":                   "line 2: END SOLUTION must come first, to close line 1",
		"// begin solution|s|// end solution":                 `line 1: "// begin solution" is not a marker; did you mean "BEGIN SOLUTION"?`,
		"// BEGIN HIDDEN TEST":                                `line 1: "// BEGIN HIDDEN TEST" is not a marker; did you mean "BEGIN HIDDEN TESTS"?`,
		"/* BEGIN SOLUTION */ s /* END SOLUTION */":           "line 1: BEGIN SOLUTION and END SOLUTION need lines of their own",
		"You may begin solution two before you end the first": "You may begin solution two before you end the first",
	} {
		got, _, err := Strip(strings.ReplaceAll(text, "|", "\n"), "STUB")
		if got = strings.ReplaceAll(got, "\n", "|"); err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q: %q, want %q", text, got, want)
		}
	}
}

func FuzzCell(f *testing.F) {
	f.Add("m, n := 1, 2\n// BEGIN SOLUTION\ngrade.Check(m, T{a: b},)\n// END SOLUTION")
	f.Fuzz(func(t *testing.T, code string) {
		Defined(code)
		if rest := WithoutChecks(code); rest != "" && strings.Count(rest, "\n") != strings.Count(code, "\n") {
			t.Errorf("the lines of %q have moved: %q", code, rest)
		}
		if stripped, _, err := Strip(code, ""); err == nil && strings.Contains(stripped, "BEGIN SOLUTION") {
			t.Errorf("a solution is left in %q", stripped)
		}
	})
}
