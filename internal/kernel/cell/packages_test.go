package cell

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/goplus/ixgo"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch"
	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/private"
	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/testenv"
)

func writeFiles(t *testing.T, dir string, files map[string]string) {
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

const shapes = `package shapes

import (
	"fmt"

	"example.com/course/shapes/unit"
)

var Made int

func init() { fmt.Println("loaded") }

type square struct{ side int }

func (s square) String() string { return fmt.Sprint(s.side, unit.Name()) }

// Square makes one.
func Square(side int) square { Made++; return square{10 / side} }

func Twice[T any](x T) []T { return []T{x, x} }
`

func TestPackageBesideTheNotebook(t *testing.T) {
	dir := t.TempDir()
	writeFiles(t, dir, map[string]string{
		"go.mod":              "module example.com/course\n",
		"shapes/shapes.go":    shapes,
		"shapes/unit/unit.go": "package unit\nfunc Name() string { return `cm` }",
		"bad/bad.go":          "package bad\nvar X int = ``",
		"loop/loop.go":        "package loop\nimport _ \"example.com/course/loop\"",
		"c/c.go":              "package c\nimport \"C\"",
	})
	n := newNotebook(t, Options{Dir: dir})
	n.expect(
		`import "./shapes"`, "loaded",
		"s := shapes.Square(5)\nvar e any = s", "", "fmt.Sprint(s, e == any(s), shapes.Twice(s), shapes.Made)", "2cm true [2cm 2cm] 1",
		`import "example.com/course/shapes"`+"\nshapes.Square(1); shapes.Made", "2",
		"import again \"shapes\"\nagain.Made", "2",
		"shapes.Square(0)", "panic: …shapes.go:18:…integer divide by zero",
		`import "./bad"`, "compile error: In[7]:1:8: …bad.go:2:13: cannot use…",
		`import "./loop"`, "…imports itself…", `import "./c"`, "…uses cgo…",
	)
	if got := n.Inspect("shapes.Square", 13); got != "func Square(side int) square\n\nSquare makes one." {
		t.Errorf("help is %q", got)
	}
	program, err := Export([]Input{{Code: "import \"./shapes\"\nshapes.Square(1)"}}, showPackage, Options{Dir: dir})
	if err != nil || !strings.Contains(string(program), `"example.com/course/shapes"`) {
		t.Errorf("exported as %s, %v", program, err)
	}

	writeFiles(t, dir, map[string]string{"shapes/unit/unit.go": "package unit\nfunc Name() string { return `m` }"})
	n.expect("stored := func() any { return again.Square(2) }", "")
	n.expect("s", "2cm", `import "./shapes"`, "loaded\nThe variable s is no longer defined: its package was edited.", "shapes.Square(2)", "5m", "stored()", "5m")
}

func TestRestricted(t *testing.T) {
	dir := t.TempDir()
	writeFiles(t, dir, map[string]string{"mine/mine.go": "package mine"})
	n := newNotebook(t, Options{Dir: dir, Restricted: true})
	for _, path := range []string{"os/exec", "net", "syscall", "unsafe", "reflect", "runtime", "io/ioutil", "path/filepath", "text/template", "flag", "./mine"} {
		n.expect(`import "`+path+`"`, `compile error: …package "`+path+`" is not allowed here`)
	}
	n.expect(
		"exec.Command(`true`)", `…package "os/exec" is not allowed here`,
		"os.ReadFile(`x`)", "…os.ReadFile is not allowed here",
		"func f() { _ = os.Remove }", "…os.Remove is not allowed here",
		"import . \"os\"\nGetenv(`HOME`)", "…os.Getenv is not allowed here",
		"//go:linkname f os.Getpid\nfunc f() int { return 0 }", "…do not support //go:linkname",
		"w := os.Stdout\nvar p atomic.Pointer[int]", "", "fmt.Fprint(w, slices.Max([]int{1, 2}), p.Load())", "2 <nil>",
	)
}

func TestEveryStandardNameLoads(t *testing.T) {
	n := newNotebook(t, Options{})
	for _, path := range library.Paths() {
		n.expect(`import p "`+path+`"`, "")
		names, _, _ := n.Complete("p.", 2)
		code := ""
		for _, name := range names {
			if (name.Kind == "func" || name.Kind == "var") && name.Type != "" && !strings.HasPrefix(name.Type, "func[") {
				code += "_ = any(p." + name.Name + ")\n"
			}
		}
		if n.expect(code, ""); len(names) == 0 {
			t.Errorf("%s has no members", path)
		}
	}
}

func TestAChangedPrivateFieldIsAPlainError(t *testing.T) {
	n := newNotebook(t, Options{})
	defer func(intact private.Module) { *patch.Module = intact }(*patch.Module)
	private.Field[ixgo.Interp, int](patch.Module, "renamed")
	n.expect("1", "compile error: cells need github.com/goplus/ixgo "+patch.Module.Version+", but this kernel was built with …, in which ixgo.Interp has no field renamed; …")
}

func TestStandardGenericsDoWhatCompiledOnesDo(t *testing.T) {
	testenv.Slow(t, "builds a program")
	const path = "testdata/generics.go"
	program, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	want, err := exec.Command(testenv.Tool(t, "go"), "run", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	newNotebook(t, Options{}).expect(string(program), strings.TrimSpace(string(want)))
}
