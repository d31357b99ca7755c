package contract

import (
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
)

const module = "github.com/hfa-go/hfa/"

// public lists the packages that users import.
var public = []string{"notebooks", "bindings", "grade", "kernel", "display", "automata/format", "automata/theorems", "automata", "hf"}

// layers holds every package of the module, from the top down. A package may
// import only those on later lines. docs/architecture.md gives the outline.
const layers = `
	cmd/hfa  examples/course  e2e  internal/contract  internal/bench  internal/bench/compiled  bindings/internal/generate
	examples/course/numerals  notebooks  assignments  internal/classroom/classtest  internal/machinetest

	internal/classroom/class
	internal/classroom/submission  internal/classroom/roster
	internal/classroom/assignment  internal/classroom/sandbox  internal/classroom/site
	internal/classroom/download  internal/classroom/prose
	internal/classroom/filename  internal/classroom/sheet
	internal/classroom/confine  internal/classroom/handover  internal/classroom/source

	bindings  kernel
	grade
	internal/question
	internal/key  internal/oneormore

	display
	internal/display/editor
	internal/display/view
	internal/display/doc  internal/display/gonb  internal/display/gotext
	internal/display/picture
	internal/display/glyph  internal/display/graphviz
	internal/display/graphviz/patch

	automata/format  automata/theorems
	automata
	internal/automata/repair
	internal/automata/decide  internal/automata/machinejson  internal/automata/drawtext  internal/automata/grammar
	internal/automata/subset  internal/automata/refine
	internal/automata/regex
	internal/automata/dense  internal/automata/literal
	hf

	internal/notebook/runner  internal/notebook/page  internal/notebook/bundle
	internal/notebook/ipynb  internal/notebook/mathml

	internal/kernel/server  internal/kernel/kernelspec
	internal/kernel/wire  internal/kernel/worker
	internal/kernel/cell
	internal/kernel/cell/hint
	internal/kernel/cell/engine  internal/kernel/cell/syntax
	internal/kernel/cell/engine/patch  internal/kernel/cell/library
	internal/kernel/cell/engine/patch/ssapatch  internal/kernel/cell/engine/patch/reflectxpatch  internal/kernel/cell/engine/patch/runtimepatch
	internal/kernel/cell/engine/patch/private  internal/kernel/cell/godoc

	internal/output  internal/wordtext
	internal/minterm
	internal/sign  internal/setlist  internal/wrapped  internal/diagram
	internal/lazyregexp  internal/limit  internal/parallel  internal/suggest  internal/atomicfile  internal/testenv
`

// A listing is what one package imports, without its tests. Our own packages
// lack the module's path, and the standard library is left out.
type listing struct {
	path     string
	main     bool
	direct   []string
	indirect []string // the direct imports too
}

var goList = sync.OnceValues(func() ([]byte, error) {
	cmd := exec.Command("go", "list", "-f", `{{.ImportPath}};{{.Name}};{{join .Imports " "}};{{join .Deps " "}}`, "./...")
	cmd.Dir = "../.."
	return cmd.Output()
})

func packages(t *testing.T) []listing {
	t.Helper()
	out, err := goList()
	if err != nil {
		t.Fatalf("go list: %v", err)
	}
	paths := func(list string) (paths []string) {
		for path := range strings.FieldsSeq(list) {
			if isOutside(path) {
				paths = append(paths, strings.TrimPrefix(path, module))
			}
		}
		return paths
	}
	var all []listing
	for line := range strings.Lines(string(out)) {
		fields := strings.Split(line, ";")
		all = append(all, listing{strings.TrimPrefix(fields[0], module), fields[1] == "main", paths(fields[2]), paths(fields[3])})
	}
	return all
}

// isOutside reports whether an import path begins with a host's name.
func isOutside(path string) bool {
	first, _, _ := strings.Cut(path, "/")
	return strings.Contains(first, ".")
}

// within reports whether path is one of some folders, or lies below one.
func within(path string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(path+"/", folder+"/") })
}

func TestImportsPointDown(t *testing.T) {
	depth := map[string]int{}
	for i, line := range strings.Split(layers, "\n") {
		for path := range strings.FieldsSeq(line) {
			depth[path] = i
		}
	}
	all := packages(t)
	for path := range depth {
		if !slices.ContainsFunc(all, func(p listing) bool { return p.path == path }) {
			t.Errorf("layers lists %s, which does not exist", path)
		}
	}
	for _, p := range all {
		if _, ok := depth[p.path]; !ok {
			t.Errorf("%s needs a place in layers, in this file", p.path)
		}
		for _, dep := range p.direct {
			if d, ok := depth[dep]; ok && d <= depth[p.path] {
				t.Errorf("%s imports %s, which is not below it", p.path, dep)
			}
		}
	}
}

// The order alone would allow these imports.
func TestPartsStayApart(t *testing.T) {
	for _, p := range packages(t) {
		for _, dep := range p.indirect {
			if isOutside(dep) && slices.Contains([]string{"hf", "automata", "automata/theorems"}, p.path) {
				t.Errorf("%s imports %s, which is not in the standard library", p.path, dep)
			}
			if within(dep, "internal/kernel", "internal/notebook") && within(p.path, "hf", "automata", "display", "grade") {
				t.Errorf("%s is a library, and must work without %s", p.path, dep)
			}
			if dep == "internal/automata/literal" && p.path == "automata" {
				t.Errorf("%s imports %s, which must stay an independent check on it", p.path, dep)
			}
		}
	}
}

func TestAllElseIsInternal(t *testing.T) {
	for _, p := range packages(t) {
		if !p.main && !slices.Contains(public, p.path) && !within(p.path, "internal", "examples", "e2e", "assignments") {
			t.Errorf("%s can be imported, but is not a public package", p.path)
		}
	}
}
