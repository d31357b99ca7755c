package cell

import (
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

const editorSetup = `
// A Point is a place.
type Point struct{ Across, down int; *strings.Builder }
// norm measures p.
func (p *Point) norm() int { return p.Across }
// scale multiplies.
func scale(p Point, factor int) Point { return p }
const limit = 1 << 4
origin, état := Point{}, "ε"`

// cursor removes the ‸ from code and returns its offset.
func cursor(code string) (string, int) {
	return strings.Replace(code, "‸", "", 1), strings.Index(code, "‸")
}

func TestComplete(t *testing.T) {
	n := newNotebook(t, Options{})
	n.expect(editorSetup, "")
	for marked, want := range map[string]string{
		"ori‸":                                "origin",
		"`⟨⟩` + ét‸":                          "état",
		"strc‸":                               "strconv",
		"fallt‸":                              "fallthrough",
		"strings.ToU‸":                        "ToUpper ToUpperSpecial",
		"strings.tou‸":                        "ToUpper ToUpperSpecial",
		"slices.SortF‸":                       "SortFunc",
		"errors.As‸":                          "As AsType",
		"origin.n‸":                           "norm",
		"origin.d‸":                           "down",
		"origin.WriteS‸":                      "WriteString",
		"scale(origin, 2).Ac‸ + 1":            "Across",
		"fmt.Println(1, scale(origin, 2).Ac‸": "Across",
		"q := []Point{}\nif q[0].Ac‸":         "Across",
		"for _, w := range []Point{} {\n w.do‸": "down",
		"func f(width int) int {\n return wid‸": "width",
		"total := 1\nfunc f() { tot‸ }":         "total",
		"switch {\ncase origin.do‸":             "down",
		"Point{Ac‸":                             "Across",
		"Point{d‸: 1}":                          "down",
		"this is not Go\norigin.do‸":            "down",
		"go origin.no‸":                         "norm",
		"import str \"strings\"\nstr.Rep‸":      "Repeat Replace ReplaceAll Replacer",
		"\"ori‸":                                "",
		"// ori‸":                               "",
		"nothing.‸":                             "",
		"1‸":                                    "",
	} {
		code, at := cursor(marked)
		names, start, end := n.Complete(code, at)
		var got []string
		for _, name := range names {
			got = append(got, name.Name)
		}
		if !slices.Equal(got, strings.Fields(want)) || want != "" && (end != at || start != wordStart(code, at)) {
			t.Errorf("%q completes to %v at %d:%d, want %s", marked, got, start, end, want)
		}
	}
	names, _, _ := n.Complete("origin.", 7)
	if !slices.Contains(names, Name{"norm", "method", "func() int"}) || !slices.Contains(names, Name{"Across", "field", "int"}) {
		t.Errorf("the members of a Point are %v", names)
	}
}

func TestInspect(t *testing.T) {
	testenv.Tool(t, "go") // its sources document the standard library
	n := newNotebook(t, Options{})
	n.expect(editorSetup, "")
	const scale = "func scale(p Point, factor int) Point\n\nscale multiplies."
	for marked, want := range map[string]string{
		"sc‸ale":                  scale,
		"scale(‸":                 scale,
		"scale(Point{}, 2‸)":      scale,
		"scale(origin, 2)‸":       scale,
		"origin.norm‸":            "func (p *Point) norm() int\n\nnorm measures p.",
		"origin‸":                 "var origin Point\n\ntype Point struct{…A Point is a place.",
		"origin.down‸":            "field down int",
		"limit‸":                  "const limit untyped int = 16",
		"x := 1.5\nx‸":            "var x float64",
		"strings.Split‸":          "func Split(s, sep string) []string\n\nSplit …",
		"origin.WriteString(\"a‸": "func (b *Builder) WriteString(s string) (int, error)\n\n…",
		"slices.Sort‸":            "func Sort[…",
		"strings‸":                "package strings\n\nPackage strings …",
		"len‸":                    "builtin len",
		"unknown‸":                "",
		"‸":                       "",
	} {
		if got := n.Inspect(cursor(marked)); !matches(got, want) {
			t.Errorf("help on %q:\n%s\nwant\n%s", marked, got, want)
		}
	}
}

func TestIsComplete(t *testing.T) {
	for want, all := range map[string][]string{
		"complete":   {"", "x := 1", "// c", "func f() {\n}", "undefined()", "%%\nf()", "%%machine m\n a\n->p p\n", "x := `\n`"},
		"incomplete": {"func f() {", "for {\n\tif x {", "x := 1 +", "f(1,", "f(1", "m.", "x := `a", "/* c", "import (", "switch {\ncase a:", "x := []int{\n1,\n", "%%machine m", "%%machine m\n a"},
		"invalid":    {"x := := 1", "f())", "x := \"a", "1 1", "import = 7q", "func f() {\n1 1\n"},
	} {
		for _, code := range all {
			if got, _ := IsComplete(code); got != want {
				t.Errorf("%q is %s, want %s", code, got, want)
			}
		}
	}
	if _, indent := IsComplete("for {\n\tif x {"); indent != "        " {
		t.Errorf("the indent is %q", indent)
	}
}

// FuzzEditor feeds the parts that take any text without running it.
func FuzzEditor(f *testing.F) {
	f.Add(editorSetup, 40)
	f.Add("package main\nimport \"fmt\"\nvar (a, b = 1, 2)\n%%\nL: for { fmt.Println(a) }; a := b", 70)
	s := New(Options{Restricted: true})
	f.Fuzz(func(t *testing.T, code string, at int) {
		IsComplete(code)
		if _, start, end := s.Complete(code, at); start < 0 || start > end || end > len(code) {
			t.Errorf("the range is %d:%d", start, end)
		}
		if _, err := Export([]Input{{Code: code}}, showPackage, Options{Restricted: true}); err != nil && (strings.Contains(err.Error(), "is not Go") || strings.Contains(err.Error(), "cannot be exported")) {
			t.Error(err)
		}
	})
}
