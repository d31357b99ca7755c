package contract

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/hfa-go/hfa/"

// public lists the packages that users import, each above those it may import.
var public = []string{"notebooks", "bindings", "grade", "kernel", "display", "automata/format", "automata/theorems", "automata", "hf"}

// goList returns the words that go list prints, less the module's path.
func goList(t *testing.T, args ...string) []string {
	t.Helper()
	cmd := exec.Command("go", append([]string{"list"}, args...)...)
	cmd.Dir = "../.."
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go list %v: %v", args, err)
	}
	return strings.Fields(strings.ReplaceAll(string(out), module, ""))
}

func TestImportsPointDown(t *testing.T) {
	for i, pkg := range public {
		for _, dep := range goList(t, "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", "./"+pkg) {
			if slices.Contains(public[:i], dep) {
				t.Errorf("%s imports %s, which is above it", pkg, dep)
			}
			if outside := strings.Contains(dep, "."); outside && slices.Contains([]string{"hf", "automata", "automata/theorems"}, pkg) {
				t.Errorf("%s imports %s, which is not in the standard library", pkg, dep)
			}
		}
	}
}

func TestAllElseIsInternal(t *testing.T) {
	for _, pkg := range goList(t, "-f", `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`, "./...") {
		top, _, _ := strings.Cut(pkg, "/")
		if !slices.Contains(public, pkg) && !slices.Contains([]string{"internal", "examples", "e2e"}, top) {
			t.Errorf("%s can be imported, but is not a public package", pkg)
		}
	}
}
