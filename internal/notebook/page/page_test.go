package page

import (
	"html"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// render returns what a page shows, and its warnings on one line.
func render(t *testing.T, cells ...*ipynb.Cell) (page, warnings string) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "a b.png"), []byte("PNG"), 0o666); err != nil {
		t.Fatal(err)
	}
	data, list, err := Render(ipynb.New(cells...), filepath.Join(dir, "notes.ipynb"), []string{filepath.Join(dir, "next.ipynb")})
	if err != nil {
		t.Fatal(err)
	}
	return string(data), strings.Join(list, "; ")
}

func TestMarkdown(t *testing.T) {
	for _, c := range []struct{ source, want, warning string }{
		{"# A *b* & c", "<title>A b &amp; c</title>", ""},
		{"text", "<title>notes</title>", ""},
		{"## Left $L$\n## Left $L$", `<h2 id="Left-$L$-2">Left <math>`, ""},
		{"$a_1 * b_1 * c$", "∗</mo><msub><mi>b</mi>", ""},
		{"| a |\n|---|\n| $|w|$ |", `<td><math><mrow><mi>|</mi><mi>w</mi>`, ""},
		{"$$\na\n- b\n$$", `<math display="block"><mrow><mi>a</mi><mo`, ""},
		{"> $$\n> a\n> $$", `<math display="block"><mrow><mi>a</mi></mrow>`, ""},
		{`\begin{align} a &= b \end{align}`, "<mtable", ""},
		{`$\text{if $x$}$`, "</mtext><mrow><mi>x</mi>", ""},
		{"$5 or $6", "<p>$5 or $6</p>", ""},
		{`\$a\$`, "<p>$a$</p>", ""},
		{"`$a` and `$b`", "<code>$a</code> and <code>$b</code>", ""},
		{"    $a<b$", "<code>$a&lt;b$\n</code>", ""},
		{"```go\nif \"<\"\n```", `<span class="keyword">if</span> <span class="literal">&#34;&lt;&#34;</span>`, ""},
		{`$\nosuch <b>$`, `$\nosuch &lt;b&gt;$</code>`, `cell 1: unknown command \nosuch in $\nosuch <b>$`},
		{`$\frac{a$`, "unknown-math", "missing }"},
		{"a <script> state", "a &lt;script> state", ""},
		{"<details><summary>Hint</summary></details>", "<details><summary>Hint", ""},
		{"[n](next.ipynb#Top)", `href="next.html#Top"`, ""},
		{"[n](other.ipynb)", `href="other.ipynb"`, ""},
		{"![](a%20b.png)", `src="data:image/png;base64,UE5H"`, ""},
		{"<img width=9 src='a b.png'>", `src="data:image/png;base64,UE5H"`, ""},
		{"![](attachment:p.png)", `src="data:image/png;base64,AAAA"`, ""},
		{"![](attachment:q.png)", "<img", "no such attachment"},
		{"![](gone.png)", "<img", "the picture gone.png is not in the page"},
		{"![](secret.txt)", `src="secret.txt"`, "it is not SVG"},
		{"![](https://example.com/p.png)", `src="https://example.com/p.png"`, "on the web"},
	} {
		page, warnings := render(t, &ipynb.Cell{Type: ipynb.Markdown, Source: c.source, Attachments: map[string]ipynb.Data{"p.png": {"image/png": "AAAA\n"}}})
		if !strings.Contains(page, c.want) || !strings.Contains(warnings, c.warning) || (warnings == "") != (c.warning == "") {
			_, body, _ := strings.Cut(page, "<main>")
			t.Errorf("%q gives %s\nwith warnings %q; want %s and %q", c.source, body, warnings, c.want, c.warning)
		}
	}
}

func TestOutputs(t *testing.T) {
	shown := func(d ipynb.Data) ipynb.Output { return ipynb.Output{Type: ipynb.DisplayData, Data: d} }
	page, _ := render(t, &ipynb.Cell{Type: ipynb.Code, Source: "m", ExecutionCount: 7, Outputs: []ipynb.Output{
		{Type: ipynb.Stream, Name: "stderr", Text: "<b>\n"},
		shown(ipynb.Data{"image/svg+xml": "<svg/>", "text/plain": `a "DFA"`}),
		shown(ipynb.Data{"text/html": "<table></table>", "text/plain": "unseen"}),
		shown(ipynb.Data{"text/markdown": "*em*"}),
		shown(ipynb.Data{"text/plain": "<i>"}),
		{Type: ipynb.Error, Traceback: []string{"\x1b[0;31mno\x1b[0m", "here"}},
	}})
	for _, want := range []string{
		`data-count="7"`, `stderr"><samp>&lt;b&gt;`, `base64,PHN2Zy8&#43;" alt="a &#34;DFA&#34;"`,
		"<table></table>", "<em>em</em>", "<samp>&lt;i&gt;", "<samp>no\nhere</samp>",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
	if strings.Contains(page, "unseen") {
		t.Error("a table is also shown as text")
	}
}

func TestHiddenSourceIsFolded(t *testing.T) {
	for _, hidden := range []bool{true, false} {
		page, _ := render(t, &ipynb.Cell{Type: ipynb.Code, Source: "// a < b\nx := 1", Metadata: ipynb.Object{"jupyter": ipynb.Object{"source_hidden": hidden}}})
		if strings.Contains(page, "<details><summary>// a &lt; b</summary><pre") != hidden || strings.Contains(page, "</pre></details>") != hidden {
			t.Errorf("with source_hidden %v:\n%s", hidden, page)
		}
	}
}

func FuzzHighlightKeepsTheText(f *testing.F) {
	for _, source := range []string{"x := f(`a\r\nb`, 'c', 1.5) // <i>", "%%machine m\n-> *q", "!ls \"", "/* a\n*/ x /*\n", "x /* a */ // b\ny"} {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		got := html.UnescapeString(tag().ReplaceAllString(string(highlight(source)), ""))
		if want := strings.TrimRight(strings.NewReplacer("\r", "", "\x00", "\uFFFD").Replace(source), "\n"); got != want {
			t.Errorf("%q shows as %q", source, got)
		}
		render(t, &ipynb.Cell{Type: ipynb.Markdown, Source: source})
	})
}
