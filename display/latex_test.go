package display_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/testenv"
)

func TestTikZAndTablesCompile(t *testing.T) {
	pdflatex, pdftotext := testenv.Tool(t, "pdflatex"), testenv.Tool(t, "pdftotext")
	m := dragon()
	var everyCharacter [][]any
	for _, block := range [][2]rune{{0, 0x17f}, {0x391, 0x3c9}, {0x2010, 0x2089}, {0x2190, 0x22ef}} {
		for r := block[0]; r <= block[1]; r += 32 {
			var line strings.Builder
			for c := r; c < r+32; c++ {
				line.WriteRune(c)
			}
			everyCharacter = append(everyCharacter, []any{line.String()})
		}
	}
	var body strings.Builder
	for _, v := range []any{
		thompson(), thompson().Determinize(), m.ExplainRun("abb"), m.ExplainPairs(), m.ExplainElimination(), m.ExplainPumping("ababb"),
		automata.Isomorphic(m, m), automata.Learn(m), awkwardMachine(), random(12, 2), random(100, 2),
		display.Limit(generated(256, 1, func(q, _ int) int { return (q + 1) % 256 }), 256),
		display.Column(hf.Ord(3), display.Table{Rows: everyCharacter}, display.Table{Rows: [][]any{{"[1]"}, {"*"}, {"[2]"}}}),
	} {
		for _, form := range []func(any) (string, error){display.TikZ, display.LaTeX} {
			source, err := form(v)
			if err != nil {
				t.Fatal(err)
			}
			body.WriteString(source + "\n\n")
		}
	}
	dir := t.TempDir()
	document := "\\documentclass{article}\n\\usepackage[paperwidth=60cm,paperheight=150cm]{geometry}\n\\usepackage{tikz}\n\\begin{document}\n" +
		body.String() + "\\end{document}\n"
	if err := os.WriteFile(filepath.Join(dir, "all.tex"), []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "all.tex")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out[max(0, len(out)-1500):])
	}
	text, err := exec.Command(pdftotext, filepath.Join(dir, "all.pdf"), "-").Output()
	if err != nil {
		t.Fatal(err)
	}
	wantAll(t, string(text), "{1,2,4,5,6,7,10}", "<script>", "%a", `\N`, "$x$", `\end{tabular}`, "[U+72B6]", "[2]")
}
