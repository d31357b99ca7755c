package bindings

import (
	"bytes"
	"flag"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/testenv"
)

// awkward is a notebook that uses every liberty which a program lacks. A cell
// that starts with "// fails" is expected to.
var awkward = []string{
	"// The first machine.\nm := automata.MustRegex(`(a+b)*abb`).NFA() // Thompson's\nm.NumStates()",
	"m := m.Determinize()\nm",
	"%%machine even\n      a\n->*e  o\n   o  e\n",
	"// g is one.\nfunc g(xs ...int) int { return 1 }\nfunc f() int { return k * g() }\nconst (\n\tj = iota\n\tk\n)\nh := func() int { return g(1, 2) }\nf()",
	"func g(_ ...int) (n int) { return 2 }\nfmt.Println(f(), h())",
	"const k = 10\nf() + j",
	"func g(s string) string { return s + s }\ng(`a`)",
	"type P struct{ x int }\ntype Q struct{ P }\nfunc (p P) String() string { return `one` }\nq := Q{P: P{1}}\nq.P",
	"func (p P) String() string { return `two` }\nfmt.Println(q)",
	"type P struct{ y string }\nq := Q{P: P{`y`}}\nq.P.y + q.String()",
	"func (p *P) size() int { return 1 }\nq.size()", "func (p *P) size(n int) int { return n }\nq.size(3)",
	"func first[T any](xs []T) T { return xs[0] }\nfirst([]int{1, 2})", "func first[T any](xs []T) T { return xs[1] }\nfirst([]int{1, 2})",
	"type Box[T any] struct{ v T }\nfunc (b Box[T]) get() T { return b.v }\nb := Box[time.Duration]{5}\nb.get()",
	"import \"os\"\nfunc unused(e any, c chan int) {\n\ta := 1\n\tvar b, d int\nL:\n\tfor i, v := range `a` {}\n\tif x := 1; true {}\n\tswitch y := 2; {}\n\tswitch z := e.(type) { case int: }\n\tselect { case r := <-c: default: w := 1 }\n}\nunused(nil, nil)",
	"max := max(1, 2)\nstrings := strings.Fields(`a b`)\nfmt.Println(max, strings)", "strings.Join(strings, `-`)",
	"strconv.Atoi(`12`)", "strconv.Atoi(`1`);", "json.Unmarshal([]byte(`1`), new(int))", "slices.BinarySearch([]int{1}, 1)", "max;",
	"var a = z + 1\nvar z = 1\nvar n int\nfunc init() { n += 5 }\nfunc main() { fmt.Println(a, n) }", "var n int\nfunc main() { fmt.Println(n) }",
	"n = 3\nvar n int\nn := n + 1\nn",
	"import . \"math\"\nimport r2 \"math/rand/v2\"\nSqrt(4) + float64(r2.IntN(1)+rand.Intn(1))",
	"var c struct{ sync.Mutex; seq iter.Seq[any]; f func(); w *os.File }\nc.Lock()\nc.w == nil",
	"var who = flag.String(`who`, `nobody`, ``)\nfunc init_a() { fmt.Println(`a`) }\n%% --who=world \"b c\"\nfmt.Println(*who, flag.Args())",
	"var verbose = flag.Bool(`v`, false, ``)\n%% -v\nfmt.Println(*who, *verbose)", "len(os.Args)",
	"%args -who me\nvar who = flag.String(`who`, ``, ``)\nfunc main() { flag.Parse(); fmt.Println(*who, *verbose) }",
	"func size(n *automata.NFA) int { return n.NumStates() }\nsize(even)",
	"even.Init()", "display.Show(even.Final(), even.Reverse().Epsclo(even.Init()))", "even.Init();",
	"// fails\nbefore := 1\nautomata.MustRegex(`a+`)", "// fails\nnope(", "// fails\nstrconv.Atoi(`x`)", "before",
}

func TestExportedProgramPrintsWhatTheCellsDo(t *testing.T) {
	testenv.Slow(t, "builds a program")
	dir := t.TempDir()
	output, err := os.Create(filepath.Join(dir, "output"))
	if err != nil {
		t.Fatal(err)
	}
	defer func(args []string, flags *flag.FlagSet) { os.Args, flag.CommandLine = args, flags }(os.Args, flag.CommandLine)
	stdout := os.Stdout
	os.Stdout = output
	defer func() { os.Stdout = stdout }()
	s := cell.New(cell.Options{})
	var cells []cell.Input
	for i, code := range awkward {
		in := cell.Input{Name: fmt.Sprintf("In[%d]", i+1), Code: code, MayFail: strings.HasPrefix(code, "// fails")}
		cells = append(cells, in)
		result, err := s.Run(t.Context(), in.Name, code)
		if (err != nil) != in.MayFail {
			t.Fatalf("%s: %v", code, err)
		}
		display.Show(result.Values...)
	}
	os.Stdout = stdout
	output.Close()
	want, err := os.ReadFile(output.Name())
	if err != nil {
		t.Fatal(err)
	}

	program, err := cell.Export(cells, "github.com/hfa-go/hfa/display", cell.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if formatted, _ := format.Source(program); !bytes.Equal(formatted, program) || bytes.Contains(program, []byte("_hfa_")) {
		t.Error("the program is not tidy")
	}
	for _, kept := range []string{"// The first machine.", "// Thompson's", "// g is one."} {
		if !bytes.Contains(program, []byte(kept)) {
			t.Errorf("the comment %q is lost", kept)
		}
	}
	path := filepath.Join(dir, "main.go")
	if err := os.WriteFile(path, program, 0o644); err != nil {
		t.Fatal(err)
	}
	var stderr bytes.Buffer
	run := exec.Command(testenv.Tool(t, "go"), "run", path)
	run.Stderr = &stderr
	if got, err := run.Output(); err != nil || !bytes.Equal(got, want) {
		t.Errorf("%s\n%v %s\nprinted\n%s\nwant\n%s", program, err, &stderr, got, want)
	} else if testing.Verbose() {
		t.Logf("%s", program)
	}
}

func TestExportRefusals(t *testing.T) {
	for code, want := range map[string]string{
		"\nnope":                    "compile error: In[1]:2:1: undefined: nope",
		"order := binary.BigEndian": "compile error: In[1]: a program cannot name the type binary.bigEndian",
	} {
		if _, err := cell.Export([]cell.Input{{Name: "In[1]", Code: code}}, "github.com/hfa-go/hfa/display", cell.Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", code, err, want)
		}
	}
}
