package cell

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

// A randomRun is a notebook that keeps redefining a few names, and stores ways of reaching them.
type randomRun struct {
	*notebook
	rand *rand.Rand
	// breaking allows redefinitions that earlier code may not survive. Without it nothing may go stale.
	breaking bool
	// exportable leaves out what an exported program is documented to do differently: methods that are added later.
	exportable bool

	serial   int
	probes   []*probe
	compared int
	cells    []Input // those that ran
	output   string
}

// A probe is a stored closure, interface value or goroutine.
type probe struct {
	holder         string // matches the word by which a notice names it
	stored, direct string // expressions that must have the same value
	excused        bool   // a notice has named it
}

func (r *randomRun) pick(options ...string) string {
	r.serial++
	return strings.ReplaceAll(options[r.rand.IntN(len(options))], "#", fmt.Sprint(r.serial))
}

// expression uses only the names after the given one, so that there is no recursion.
func (r *randomRun) expression(after string) string {
	atoms := []string{"T0{}", "T0{}.A()", "(&T1{}).A()", "T1{}", "f0()", "apply(f0)", "g(v0)", "g(k1)", "f1()", "v0", "v1", "k0", "k1"}
	if r.breaking {
		atoms = append(atoms, "len(v1)", "k0+1")
	}
	atoms = atoms[slices.Index(atoms, after)+1:]
	return "fmt.Sprint(" + r.pick(atoms...) + r.pick(", `#`, ") + r.pick(atoms...) + ")"
}

func (r *randomRun) definition() string {
	value := func() string { return r.pick("#", "#.5", "`s#`", "[]int{#}") }
	options := []string{
		"v0 := " + value(), "v1 := " + value(), "var v0 = " + value(), "v0, v1 := " + value() + ", " + value(),
		"v1 := []string{f1()}", "v0 := fmt.Sprint(v0)",
		"const k0 = " + r.pick("#", "#.5", "`c#`"), "const k1 = k0", "const k1 = #",
		"func f0() string { return " + r.expression("apply(f0)") + " }",
		"func f1() string { return " + r.expression("f1()") + " }",
		"func g[X any](x X) string { return fmt.Sprint(x) + " + r.expression("g(k1)") + " }",
		"func (T0) A() string { return " + r.expression("T1{}") + " }",
		"type T0 struct{ n int }",
	}
	if !r.exportable {
		options = append(options,
			"func (T0) String() string { return "+r.expression("T1{}")+" }",
			"func (T1) A() string { return "+r.expression("T1{}")+" }",
			"func (T0) M#() {}", "func (*T1) m#() {}",
		)
	}
	if r.breaking {
		options = append(options, "type T0 struct{ n, f# int }", "func f1(n int) string { return `#` }", "func f1() int { return # }", "k0 := #")
		if !r.exportable {
			options = append(options, "func (T0) A() int { return # }", "func (*T0) A() string { return `#` }")
		}
	}
	return r.pick(options...)
}

// store returns a cell that stores something, and its probe.
func (r *randomRun) store() (string, *probe) {
	name, e := r.pick("p#"), r.expression("")
	kinds := [][3]string{
		{"@ := func() string { return " + e + " }", "@()", e},
		{"var @ = map[int]func() string{0: func() string { return " + e + " }}", "@[0]()", e},
		{"func make@(s string) func() string { return func() string { return s + " + e + " } }\n@ := make@(`x`)", "@()", "`x` + " + e},
		{"func named@() string { return " + e + " }\n@ := named@", "@()", "named@()"},
		{"var @ interface{ A() string } = &T1{}", "@.A()", "(&T1{}).A()"},
		{"@ := []any{T0{}, &T1{}}", "fmt.Sprint(@...)", "fmt.Sprint(T0{}, &T1{})"},
		{"@ := context.WithValue(context.Background(), T0{}, `found`)", "@.Value(T0{})", "`found`"},
		{"@ := func(v any) bool { _, ok := v.(T0); return ok }", "@(T0{})", "true"},
		{"func named@() string { return " + e + " }\n@ := make(chan string)\ngo func() { for range @ { @ <- named@() } }()\nask(@);", "ask(@)", "named@()"},
	}
	if r.breaking {
		kinds = append(kinds, [3]string{"@ := make(chan string)\ngo func() { for range @ { @ <- " + e + " } }()\nask(@);", "ask(@)", e},
			[3]string{"@ := struct{ f func() string }{f0}", "@.f()", "f0()"},
			[3]string{"@ := make(chan string)\ngo func(f func() string) { for range @ { @ <- f() } }(f0)\nask(@);", "ask(@)", "f0()"},
			[3]string{"@ := g[int]", "@(1)", "g(1)"},
			[3]string{"@ := (&T1{}).A", "@()", "(&T1{}).A()"},
		)
	}
	kind, fill := kinds[r.rand.IntN(len(kinds))], strings.NewReplacer("@", name).Replace
	p := &probe{holder: name, stored: fill(kind[1]), direct: fill(kind[2])}
	if strings.Contains(kind[0], "go func") {
		p.holder = "goroutine"
	} else if strings.HasSuffix(kind[0], ".A") {
		p.holder = "(" + name + "|method value)"
	}
	return fill(kind[0]), p
}

// cell runs code, and returns what it printed and whether it ran.
func (r *randomRun) cell(code string) (printed string, ok bool) {
	in := Input{Name: fmt.Sprintf("In[%d]", len(r.cells)+1), Code: code}
	result, err := r.Run(r.Context(), in.Name, code)
	for _, notice := range result.Notices {
		if !r.breaking && !strings.HasSuffix(notice, "int; it had the type float64.") {
			r.fail("%s\ngave the notice: %s", code, notice)
		}
		for _, p := range r.probes {
			p.excused = p.excused || regexp.MustCompile(`\b`+p.holder+`\b.* (is|are) (stale|no longer defined)`).MatchString(notice)
		}
	}
	if printed = r.printed(); err == nil {
		r.cells, r.output = append(r.cells, in), r.output+printed
	} else if !r.breaking || err.(*Error).Kind != Compile && !strings.Contains(err.Error(), "no longer compiles") {
		r.fail("%s\n%v", code, err)
	}
	return printed, err == nil
}

func (r *randomRun) fail(format string, args ...any) {
	r.Helper()
	for _, in := range r.cells {
		if !strings.HasPrefix(in.Code, "fmt.Println") {
			r.Logf("%s: %s", in.Name, in.Code)
		}
	}
	r.Fatalf(format, args...)
}

func (r *randomRun) play(steps int) {
	r.cell(`v0, v1 := 0, "v"
const k0, k1 = 0, 1
func f0() string { return "f0" }
func f1() string { return "f1" }
func g[X any](x X) string { return "g" }
type T0 struct{ n int }
type T1 struct{ T0 }
func (T0) A() string { return "A" }
func apply(f func() string) string { return f() }
func ask(c chan string) string { c <- ""; return <-c }`)
	for range steps {
		if r.rand.IntN(3) == 0 {
			code, p := r.store()
			if _, ok := r.cell(code); ok {
				r.probes = append(r.probes, p)
			}
			continue
		}
		if code := r.definition(); r.rand.IntN(4) == 0 {
			r.cell(code + "\n" + r.pick("const unused# = 0", "fmt.Println(f1())", "fmt.Println(f0())"))
		} else {
			r.cell(code)
		}
		for _, p := range r.probes {
			if r.rand.IntN(2) == 0 { // what is not called must follow several redefinitions at once
				r.compare(p)
			}
		}
	}
}

func (r *randomRun) compare(p *probe) {
	if p.excused {
		return
	}
	stored, storedRan := r.cell("fmt.Println(" + p.stored + ")")
	direct, directRan := r.cell("fmt.Println(" + p.direct + ")")
	// A method that no longer compiles fails in both, and a message says so.
	if failsAloud := !storedRan || strings.Contains(stored, "no longer compiles"); !failsAloud && (!directRan || stored != direct) {
		r.fail("with no notice, %s gives %q, but %s gives %q", p.stored, stored, p.direct, direct)
	}
	r.compared++
}

func TestStoredCallsAgreeWithDirectOnes(t *testing.T) {
	random, runs, compared := testenv.Rand(t), 40, 0
	if testing.Short() {
		runs = 10
	}
	for i := range runs {
		r := &randomRun{notebook: newNotebook(t, Options{}), rand: random, breaking: i%2 == 1}
		r.play(24)
		r.Reset()
		compared += r.compared
	}
	if compared < 10*runs {
		t.Errorf("only %d calls were compared", compared)
	}
}

func TestExportedRedefinitionsDoWhatTheCellsDo(t *testing.T) {
	testenv.Slow(t, "builds programs")
	random := testenv.Rand(t)
	for i := range 4 {
		r := &randomRun{notebook: newNotebook(t, Options{}), rand: random, breaking: i%2 == 1, exportable: true}
		r.play(40)
		r.Reset()
		if got, program := runExported(t, r.cells); got != r.output {
			r.fail("%s\nprinted\n%s\nwant\n%s", program, got, r.output)
		}
	}
}

// runExported returns what the exported program prints, and its source.
func runExported(t *testing.T, cells []Input) (output string, program []byte) {
	t.Helper()
	program, err := Export(cells, showPackage, Options{})
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(path, program, 0o644); err != nil {
		t.Fatal(err)
	}
	printed, _ := exec.Command(testenv.Tool(t, "go"), "run", path).CombinedOutput() // a failure shows in the output
	return string(printed), program
}
