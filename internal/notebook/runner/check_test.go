package runner

import (
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

func TestStale(t *testing.T) {
	type outputs = []ipynb.Output
	out := func(text string) ipynb.Output { return ipynb.Output{Type: ipynb.Stream, Name: "stdout", Text: text} }
	svg := func(markup string, count int) ipynb.Output {
		return ipynb.Output{Type: ipynb.ExecuteResult, ExecutionCount: count, Data: ipynb.Data{"text/plain": "DFA", "image/svg+xml": markup}}
	}
	png := func(data string, withHTML bool) ipynb.Output {
		o := ipynb.Output{Type: ipynb.DisplayData, Data: ipynb.Data{"text/plain": "a dot", "image/png": data}}
		if withHTML {
			o.Data["text/html"] = `<div><img alt="a dot" src="data:image/png;base64,` + data + "\"></div>\n"
		}
		return o
	}
	failure := func(message string) ipynb.Output {
		return ipynb.Output{Type: ipynb.Error, EName: "panic", EValue: message}
	}
	editor := func(data, table, script string) ipynb.Output {
		html := `<div class="hfa-draw" data-hfa-draw="` + data + `">` + table + "</div>\n<script data-hfa-draw>\n" + script + "</script>\n"
		return ipynb.Output{Type: ipynb.DisplayData, Data: ipynb.Data{"text/plain": "DFA", "text/html": html}}
	}
	long := strings.Repeat("é", 1000)
	for _, c := range []struct {
		name, tag     string
		stored, fresh outputs
		want          string // "" if the cell is up to date
	}{
		{"pieces", "", outputs{out("a"), out("b\n")}, outputs{out("ab\n")}, ""},
		{"progress", "", outputs{out("a"), {Type: ipynb.DisplayData, Data: ipynb.Data{"text/plain": ""}}, out("b\n")}, outputs{out("ab\n")}, ""},
		{"advice", "", outputs{failure("SetBudget raises it")}, outputs{failure("SetBudget raises it. Try Canonical")}, ""},
		{"counts", "", outputs{svg("<a/>", 9), failure("In[9]:1")}, outputs{svg("<a/>", 1), failure("In[1]:1")}, ""},
		{"text", "", outputs{out("a\nb\n")}, outputs{out("a\nc\n")}, "cell 1 (x := 1) is stale (- stored, + fresh):\n      a\n    - b\n    + c\n"},
		{"never run", "", nil, outputs{out("a\n")}, "+ a\n"},
		{"newline", "", outputs{out("a")}, outputs{out("a\n")}, "- [no newline at the end]"},
		{"stream", "", outputs{{Type: ipynb.Stream, Name: "stderr", Text: "a\n"}}, outputs{out("a\n")}, "- [stderr]\n    + [stdout]"},
		{"picture", "", outputs{svg("<a/>", 1)}, outputs{svg("<b/>", 1)}, "[image/svg+xml]\n    - <a/>\n    + <b/>"},
		{"PNG that gained alternative text", "", outputs{png("AAAA", false)}, outputs{png("AAAA", true)}, ""},
		{"another PNG", "", outputs{png("AAAA", false)}, outputs{png("BBBB", true)}, "+ BBBB"},
		{"another editor", "", outputs{editor("1", "p", "old()")}, outputs{editor("2", "p", "new()")}, ""},
		{"another drawing", "", outputs{editor("1", "p", "old()")}, outputs{editor("1", "q", "old()")}, ">q</div>"},
		{"long line", "", outputs{out(long + "old" + long)}, outputs{out(long + "new" + long)}, "énewé"},
		{"many lines", "", nil, outputs{out(strings.Repeat("a\n", 100))}, "and 60 more lines"},
		{"error", "", outputs{failure("a")}, outputs{failure("b")}, "+ panic: b"},
		{"timing", TimingTag, outputs{out("1s")}, outputs{out("2s")}, ""},
		{"timing never run", TimingTag, nil, outputs{out("2s")}, "+ 2s"},
		{"timing that failed", TimingTag, outputs{failure("a")}, outputs{out("2s")}, "- panic: a"},
	} {
		notebook := func(o outputs) *ipynb.Notebook {
			return ipynb.New(&ipynb.Cell{Type: ipynb.Code, Source: "x := 1\nx", Outputs: o, Metadata: ipynb.Object{"tags": []string{c.tag}}})
		}
		got := strings.Join(Stale(notebook(c.stored), notebook(c.fresh)), "")
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") || len(got) > 1000 {
			t.Errorf("%s: got\n%s\nwant %q", c.name, got, c.want)
		}
	}
}
