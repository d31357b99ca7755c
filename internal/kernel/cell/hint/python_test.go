package hint

import "testing"

func TestFromPython(t *testing.T) {
	for python, want := range map[string]string{
		`f('a"b', "#", 'it\'s')  # why`:            `f("a\"b", "#", "it's")  // why`,
		`f(“a”, r'\d')`:                            "f(\"a\", `\\d`)",
		"a and not b or c is not None":             "a && !b || c != None",
		"not a == b":                               "!(a == b)",
		"x not in y":                               "!_py_in(x, y)",
		"if a:\n  b\nelif c: d\nelse:\n  e\n\nf":   "if a {\n  b\n} else if c {\n    d\n} else {\n  e\n}\n\nf",
		"for i in range(1, n):\n if i:\n  pass\nx": "for i := 1; i < n; i++ {\n if i {\n  // nothing\n }\n}\nx",
		"for w in ws { f('ab') }":                  `for _, w := range _py_each(ws) { f("ab") }`,
		"def f(a, b):\n return a":                  "func f(a _py_T, b _py_T) _py_T {\n return a\n}",
		`f"{n}% of {g('a')}"`:                      `fmt.Sprintf("%v%% of %v", n, g("a"))`,
	} {
		if got := fromPython(python, false); got != want {
			t.Errorf("%s\n got: %s\nwant: %s", python, got, want)
		}
	}
}

func TestFromPythonLeavesGoAlone(t *testing.T) {
	for _, code := range []string{
		"import \"fmt\"\nx := [][]int{{1, 2}, {3}}\nm := map[string][2]int{\"a\": {1, 2}}",
		"for i := 0; i < 3; i++ {\n\tif s[i] == 'a' {\n\t\tcontinue\n\t} else {\n\t\tin, not := 1, 2\n\t}\n}",
		"switch x := y.(type) {\ncase int:\n\tf(`'`) // it's\ndefault:\n}",
		"func f(p []*T, g func() [3]int) { L: for { break L } }\n{ x := s[1:2] }",
	} {
		if got := fromPython(code, true); got != code {
			t.Errorf("%s\nbecame\n%s", code, got)
		}
	}
}

func FuzzFromPython(f *testing.F) {
	for _, seed := range []string{"def f(:\n", "for in:", "x not", "a is not", "([{'", ")]}", "assert ,", "def f(,):", "\xff#"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		fromPython(text, false)
		pythonWordsAt(text, 0)
	})
}
