package cell

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"
)

func TestCells(t *testing.T) {
	scripts(t, map[string][]string{
		"expressions": {
			"1 + 2", "3", `"ε"`, "ε", "nil", "<nil>", "1 < 2", "true", "", "", "// only a comment", "", "42;", "",
			"func() (int, string) { return 1, `a` }()", "1\na", "len(`abc`)", "3", "(((7)))", "7", "1 << 70", "compile error: In[11]:1:1: …overflows…",
		},
		"declarations among statements": {
			"x := double(4)\nfunc double(n int) int { return k * n }\nconst k = 2\ntype P struct{ x int }\nfor i := 0; i < 2; i++ { x++ }\nP{x}", "{10}",
			"double(x)", "20",
		},
		"a function uses its cell's variable": {"count := 0\nfunc inc() { count++ }\ninc(); inc()\ncount", "2", "inc(); count", "3"},
		"a key is not a variable":             {"type P struct{ x int }\np := P{x: 1}\nx := 2\nfunc f() int { return x + p.x }\nf()", "3"},
		"initialisers run once":               {"var n = f()\nfunc f() int { fmt.Println(`f`); return 1 }\nfunc init() { fmt.Println(`init`) }", "f\ninit", "n + 1", "2"},
		"variables": {
			"a, b := 1, `x`\nvar c, d = 2.5, []int{1}\nvar e error\nvar (\n f = a + 1\n g int\n)", "",
			"fmt.Sprint(a, b, c, d, e, f, g)", "1x2.5 [1] <nil> 2 0",
			"p := &a\na := 5\n*p", "5",
			"a := strconv.Itoa(a) + `!`\na", "5!",
			"var a = len(a)", "", "a", "2",
			"g = 7", "", "var g int", "", "g", "0", "g = 7", "", "g++\nvar g int\ng", "0",
			"n, err := strconv.Atoi(`1`)\nm, err := strconv.Atoi(`2`)\nm := n + m\nm", "3",
			"max := max(1, 2)\nmax", "2",
			"s := struct{ a, b int }{1, 2}", "", "s := struct{ a, b int }{a: s.b}\ns", "{2 0}",
			"var s = struct{ a, b int }{b: 1}", "", "s", "{0 1}",
		},
		"a labelled definition is kept": {
			"i := 0\nagain:\nk := 2 * i\nif i++; i < 3 { goto again }\nA: B: var u, v int\nC:\nvar w = 1", "", "k + u + v + w", "5",
		},
		"another type in the same cell": {
			"r := strings.NewReader(``)\nr := r.Len()", "compile error: In[1]:2:6: cannot use …; within one cell r keeps its type, so use another name or a new cell",
			"x := 1\nx = ``", "compile error: In[2]:2:5: cannot use `` (untyped string constant \"\") as int value in assignment",
		},
		"a list of values": {
			"1, 2", "compile error: In[1]:1:1: a list of values is not a statement; to see several, write display.Show(a, b)",
			"for i, v range `a` {}", "compile error: In[2]:1:5: expected 1 expression",
		},
		"a variable of any type is kept": {
			"var c struct{ sync.Mutex; n int `json:\"n\"` }\nch := make(chan (<-chan int), 1)\nvar ls []interface{ Len() int }\nbo := binary.BigEndian\nf := func(s ...string) (n int) { return len(s) }\nvar ap atomic.Pointer[int]", "",
			"c.Lock(); c.n++; c.Unlock()\nls = append(ls, &bytes.Buffer{})\nap.Store(&c.n)", "",
			"ls = append(ls, strings.NewReader(`ab`))\nfmt.Sprint(c.n, cap(ch), ls[1].Len(), bo, f(`a`), *ap.Load())", "1 1 2 BigEndian 1 1",
		},
		"a cell that does not compile changes nothing": {
			"x := 1\nfunc f() int { return 1 }\ntype T int\nvar v T = 3", "",
			"x = 2\nfunc f() int { return 2 }\ntype T string\ny := 0\nnope()", "compile error: In[2]:5:1: undefined: nope",
			"fmt.Sprint(x, f(), v)", "1 1 3", "y", "compile error: In[4]:1:1: undefined: y",
		},
		"a panic keeps what was done": {
			"b := `old`\nvar c = 1", "", "a := 1\nb := []int{}[a]\nd := 2", "panic: In[2]:2:13: runtime error: index out of range [1] with length 0",
			"fmt.Sprint(a, b)", "1old", "d", "compile error: …undefined: d",
			"var c = 1 / (a - 1)", "panic: In[5]:1:11: runtime error: integer divide by zero", "c", "1",
		},
		"no imports": {
			"strings.ToUpper(`a`)", "A", "rand.New(rand.NewSource(1)).Intn(1)", "0", "rand.IntN(1) + rand.N(1)", "0",
			"import str \"strings\"", "", "str.Repeat(`a`, 2)", "aa", "import . \"math\"", "", "Sqrt(4)", "2",
			"import \"strngs\"", `compile error: In[8]:1:8: package "strngs" is neither built into this kernel nor a folder beside the notebook; did you mean "strings"?`,
		},
		"names that are also packages": {
			"func up(s string) string { return strings.ToUpper(s) }", "", "strings := []string{`a`}", "", "up(strings[0])", "A", "strings.Join(strings, ``)", "a",
			"time := time.Unix(0, 0).UTC()", "", "time := time.Unix(60, 0).UTC()", "", "time.Minute()", "1",
		},
		"unused names": {"import \"os\"\nfunc f() { x := 1; L: for i := range 1 {} }\nf()\nif y := 2; true {}", ""},
		"errors as last values": {
			"strconv.Atoi(`12`)", "12", "strconv.Atoi(`x`)", `error: In[2]:1:1: strconv.Atoi: parsing "x": invalid syntax`,
			"func ok() error { return nil }\nok()", "", "_, err := strconv.Atoi(``)\nerr", `strconv.Atoi: parsing "": invalid syntax`,
		},
		"no counts": {"fmt.Println(`a`)", "a", "fmt.Printf(`%d`, 1)", "1", "fmt.Fprint(os.Stdout, 2)", "2", "os.Stdout.WriteString(`b`)", "b", "println(3)", "3"},
		"generics": {
			"type Stack[T any] struct{ items []T }\nfunc (s *Stack[T]) Push(x T) { s.items = append(s.items, x) }\nfunc (s Stack[T]) String() string { return fmt.Sprint(`stack`, s.items) }\nvar s Stack[int]", "",
			"func Map[A, B any](xs []A, f func(A) B) (ys []B) { for _, x := range xs { ys = append(ys, f(x)) }; return }", "",
			"s.Push(1)\nvar e any = s", "", "e.(Stack[int])", "stack[1]", "Map(s.items, strconv.Itoa)", "[1]",
			"slices.Sorted(maps.Keys(map[int]bool{2: true, 1: true}))", "[1 2]", "sync.OnceValue(func() int { return 4 })()", "4",
			"_, ok := errors.AsType[*fs.PathError](io.EOF)\nok", "false",
			"type E struct{}\nfunc (E) Error() string { return `e` }\nerrors.AsType[E](fmt.Errorf(`%w`, E{}))", "e\ntrue",
		},
		"sequences": {
			"func upTo(n int) iter.Seq[string] { return func(yield func(string) bool) { for i := range n { if !yield(fmt.Sprint(i)) { return } } } }\nseq := upTo(3)", "",
			"for s := range seq { if s == `2` { break }; fmt.Print(s) }", "01",
			"seq = strings.SplitSeq(`a,b`, `,`)", "", "slices.Collect(seq)", "[a b]", "seq = upTo(1)\nslices.Collect(seq)", "[0]",
			"next, stop := iter.Pull(upTo(5))", "", "next()", "0\ntrue", "stop()", "",
		},
		"a whole program": {
			"package main\n\nimport (\n\t\"fmt\"\n\t\"os\"\n)\n\nvar a = b + 1\nvar b = 1\n\nfunc init() { a++ }\nfunc main() {\n\tfmt.Println(a)\n\tos.Exit(0)\n}", "3", "a", "3",
		},
		"GoNB's forms": {
			"var g = h * 2\nvar h = 2\nfunc f() int { return g }\n%%\nfmt.Println(f())", "4", "%% --flag=it's\ng := `local`\nfmt.Println(g)", "local",
			"func main() { fmt.Println(h) }", "2", "func main() { fmt.Println(h + 1) }", "3",
			"x := 1\n%%machine m", "compile error: In[5]:2:1: %%machine must be the first line of its cell",
		},
		"defer, labels and return": {"defer fmt.Println(`last`)\ni := 0\nagain:\ni++\nif i < 3 { goto again }\nfmt.Println(i)\nreturn\n", "3\nlast"},
		"syntax errors": {
			"x := 1\nif x {", "compile error: In[1]:2:7: the cell ends before the closing }", "x := 1 +", "compile error: In[2]:1:9: expected operand at the end of the cell",
			"f(1))", "compile error: In[3]:1:5: unexpected )", "func f() {\n\tx := := 1\n}", "compile error: In[4]:2:7: expected operand, found ':='",
			"s := `⟨ε⟩`; s = 1", "compile error: In[5]:1:17: cannot use 1 …", "//go:embed x\nvar s string", "compile error: In[6]:1:1: cells do not support //go:embed",
			"func f()\nf()", "compile error: In[7]:1:6: …missing function body", "\uFEFF1\r\n", "1",
		},
		"did you mean": {
			"counter := 1\ntype P struct{ Name string }", "", "countr", `…undefined: countr; did you mean "counter"?…try: counter`,
			"strings.Spilt", `…undefined: strings.Spilt; did you mean "Split"?…try: strings.Split`, "P{}.Nme", `…; did you mean "Name"?…try: P{}.Name`, "P{Nam: ``}", `…; did you mean "Name"?…try: P{Name: …`,
			"strngs.Split", `…; did you mean "strings"?…try: strings.Split`, "fmt.println()", `…Println…`, "func f(total int) int { return totl }", `…did you mean "total"?…try: …return total }`,
		},
	})
}

func TestAProgramWithFlagsRunsTwice(t *testing.T) {
	const program = "var n = flag.Int(`n`, 2, ``)\nfunc main() { fmt.Println(*n) }"
	newNotebook(t, Options{}).expect(program, "2", program, "2")
}

func TestTraceback(t *testing.T) {
	n := newNotebook(t, Options{})
	n.expect("func inner(d int) int {\n\treturn 1 / d\n}\nfunc outer() {\n\tdefer func() {}()\n\tsort.Slice([]int{1, 2}, func(i, j int) bool { return inner(0) > 0 })\n}", "")
	_, err := n.Run(t.Context(), "In[2]", "x := 1\nouter()")
	want := `panic: In[1]:2:11: runtime error: integer divide by zero
    return 1 / d
             ^
In[1]:6:60: called from outer
    sort.Slice([]int{1, 2}, func(i, j int) bool { return inner(0) > 0 })
                                                              ^
In[1]:6:12: called from outer
    sort.Slice([]int{1, 2}, func(i, j int) bool { return inner(0) > 0 })
              ^
In[2]:2:6: called from here
    outer()
         ^`
	if got := strings.Join(err.(*Error).Traceback(), "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if _, err := n.Run(t.Context(), "In[3]", "os.Open(`no such file`)"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the error that the cell raised is lost: %v", err)
	}
}

func TestWhoResetAndEval(t *testing.T) {
	n := newNotebook(t, Options{})
	n.expect("const k = 1\ntype P struct{ x int }\nfunc f(p P) *big.Int { return nil }\nps := []P{{2}}", "")
	want := []Name{{"P", "type", "struct{x int}"}, {"f", "func", "func(p P) *big.Int"}, {"k", "const", "untyped int"}, {"ps", "var", "[]P"}}
	if got := n.Who(); !slices.Equal(got, want) {
		t.Errorf("Who() = %v, want %v", got, want)
	}
	if v, err := n.Eval(t.Context(), "ps[0].x + k"); v != 3 || err != nil {
		t.Errorf("Eval = %v, %v; want 3", v, err)
	}
	for expr, kind := range map[string]Kind{"answer": Undefined, "x := 1": Compile, "ps[5]": Panicked, "fmt.Nope": Compile, "println()": Compile} {
		if _, err := n.Eval(t.Context(), expr); err == nil || err.(*Error).Kind != kind {
			t.Errorf("Eval(%q) gives %v, want the kind %q", expr, err, kind)
		}
	}
	n.Reset()
	if got := n.Who(); got != nil {
		t.Errorf("after Reset, Who() = %v", got)
	}
	n.expect("ps", "…undefined: ps…")
}
