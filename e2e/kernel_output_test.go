package e2e

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestMachineShowsDiagramAndTable(t *testing.T) {
	c := startKernel(t)
	shown := c.ok("m := automata.MustRegex(\"(a+b)*abb\").NFA().Determinize().Brzozowski()\nm").stored()
	if len(shown) != 2 || shown[0].Type != "execute_result" || shown[0].Count != 1 ||
		!strings.Contains(shown[0].Data["image/svg+xml"], "<svg") || !strings.Contains(shown[1].Data["text/html"], "<table") ||
		shown[0].Data["text/plain"] == "" || shown[1].Data["text/plain"] == "" {
		t.Fatalf("want a diagram and a table, each with text, got %+v", shown)
	}
	c.shows("m.NumStates()", "4")
	c.shows(`!m.Accepts("abb")`, "false")
}

func TestOddStateNamesAppearAsTyped(t *testing.T) {
	c := startKernel(t)
	names := []string{"<script>", "%a", `"`, `\N`, "状态"}
	o := c.ok(fmt.Sprintf(`names := %#v
		t := automata.Table{Init: names[:1], Final: names[1:2]}
		for i, q := range names { t.Moves = append(t.Moves, [3]string{q, "x", names[(i+1)%%len(names)]}) }
		automata.NewDFA(t)`, names))
	for _, mime := range []string{"image/svg+xml", "text/html"} {
		content := o.mime(mime)
		if strings.Contains(content, "<script") {
			t.Errorf("%s holds a script", mime)
		}
		for _, name := range names {
			if !strings.Contains(html.UnescapeString(content), name+"</") {
				t.Errorf("%s lacks %s", mime, name)
			}
		}
	}
}

func TestLargeValuesAreBounded(t *testing.T) {
	c := startKernel(t)
	for _, code := range []string{
		`automata.MustRegex("(a+b)*a(a+b)^14").NFA().Determinize()`,
		`automata.MustRegex("(a+b)*a(a+b)^6").NFA().Determinize()`,
		"hf.Ord(1_000_000)",
		"make([]int, 5_000_000)",
		`strings.Repeat("x", 50<<20)`,
		"type ring struct{ next any }; r := &ring{}; r.next = r; r",
		"cycle := []any{nil}; cycle[0] = cycle; cycle",
	} {
		size := 0
		for _, m := range c.ok(code).stored() {
			size += len(m.Raw)
		}
		if size == 0 || size > 1<<20 {
			t.Errorf("%s shows %d bytes", code, size)
		}
	}
}

func TestOutputStreamsAsItIsWritten(t *testing.T) {
	c := startKernel(t)
	id := c.submit(`fmt.Print("no newline yet"); for { if _, err := os.Stat("seen"); err == nil { break }; time.Sleep(time.Millisecond) }`)
	c.await(id, "no newline yet")
	os.WriteFile(filepath.Join(c.process.dir, "seen"), nil, 0o600)
	c.finish(id)

	id = c.submit(`later := make(chan bool); go func() { <-time.After(time.Second); fmt.Print("afterwards") }()`)
	c.reply(c.shell, id)
	for m := c.next(c.iopub); m.Text != "afterwards"; m = c.next(c.iopub) {
	}
}

func TestOutputsKeepProgramOrder(t *testing.T) {
	c := startKernel(t)
	var got, want []string
	for _, m := range c.ok(`logger := log.New(os.Stderr, "", 0)
		for i := range 100 {
			fmt.Print(i)
			switch i % 6 {
			case 0: fmt.Fprint(os.Stderr, i)
			case 1: os.Stderr.WriteString(fmt.Sprint(i))
			case 2: logger.Print(i)
			case 3: println(i)
			case 4: io.WriteString(os.Stderr, fmt.Sprint(i))
			case 5: os.Stderr.Write([]byte(fmt.Sprint(i)))
			}
			os.Stdout.WriteString(fmt.Sprint(i))
			display.Show(i)
		}`).stored() {
		got = append(got, m.Name+strings.TrimSpace(m.Text+m.Data["text/plain"]))
	}
	for i := range 100 {
		want = append(want, fmt.Sprint("stdout", i), fmt.Sprint("stderr", i), fmt.Sprint("stdout", i), fmt.Sprint(i))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	c.shows(`for _, b := range []byte("ε⟨状𝔸") { os.Stdout.Write([]byte{b}); time.Sleep(time.Millisecond) }`, "ε⟨状𝔸")
	c.ok("os.Stdout.Close()")
	c.shows(`fmt.Println("still here")`, "still here\n")
}

func TestFloodsAreBatchedAndCapped(t *testing.T) {
	c := startKernel(t)
	o := c.ok("for i := range 20000 { fmt.Println(i) }")
	if n := len(o.ofType("stream")); n > 2000 || strings.Count(o.text(), "\n") != 20000 {
		t.Errorf("%d lines came in %d messages", strings.Count(o.text(), "\n"), n)
	}
	for _, flood := range []string{
		`for range 30000 { fmt.Println(strings.Repeat("状", 50)) }`,
		`for i := range 3000 { display.Show(i) }`,
		`for i := range 3000 { fmt.Print(i); fmt.Fprint(os.Stderr, i) }`,
	} {
		o := c.ok(flood + "; 6 * 7")
		shown := o.stored()
		notice, result := shown[len(shown)-2], shown[len(shown)-1]
		if notice.Type != "display_data" || !strings.Contains(notice.Data["text/plain"], "truncated") || result.Data["text/plain"] != "42" {
			t.Errorf("%s ends with %s and %s", flood, notice.Raw, result.Raw)
		}
		if text := o.text(); len(shown) > 2002 || len(text) > 1<<20+200 || strings.ContainsRune(text, utf8.RuneError) {
			t.Errorf("%s shows %d bytes in %d outputs, or a broken character", flood, len(text), len(shown))
		}
	}
	c.shows(`fmt.Print("afresh")`, "afresh")
}

func TestUpdateAndClear(t *testing.T) {
	c := startKernel(t)
	first := c.ok("live := display.Live(1); live.Update(2)")
	later := c.ok("live.Update(3)").ofType("update_display_data")
	id := first.stored()[0].Transient["display_id"]
	if first.text() != "2" || id == "" || len(later) != 1 || later[0].Transient["display_id"] != id || later[0].Data["text/plain"] != "3" {
		t.Errorf("got %+v and then %+v", first.published, later)
	}
	c.shows(`fmt.Print("old"); display.Clear(); fmt.Print("new")`, "new")
	c.shows(`for i := range 5000 { display.Clear(); display.Show(i) }`, "4999")
	c.shows(`again := display.Live(0); for i := range 5000 { again.Update(i) }`, "4999")
}

// longConstruction shows progress, however fast or slow the machine is.
const longConstruction = `
	n := automata.MustRegex("(a+b)*a(a+b)^15").NFA()
	for start := time.Now(); time.Since(start) < 1500*time.Millisecond; { n.Determinize() }
	n.Determinize()
`

func TestProgressIsRemovedWithoutSendingAnythingAgain(t *testing.T) {
	c := startKernel(t)
	for _, cell := range []struct {
		before, after, want string
		outputs, clears     int
	}{
		{"", "42", "42", 1, 1},
		{"", `fmt.Print("after")`, "after", 1, 1},
		{`fmt.Print("before ")`, `fmt.Print("after "); 42`, "before after 42", 4, 0},
		{`fmt.Print("before ")`, `display.Clear(); 42`, "42", 1, 1},
		{`fmt.Scanln()`, "42", "42", 2, 0}, // a clear would erase what was typed
	} {
		id := c.submit(cell.before + longConstruction + cell.after)
		if strings.Contains(cell.before, "Scan") {
			c.reply(c.stdin, id)
			c.send(c.stdin, "input_reply", fields{"value": ""})
		}
		o := c.finish(id)
		if !slices.ContainsFunc(o.published, func(m message) bool { return strings.Contains(m.Data["text/plain"], "states so far") }) {
			t.Errorf("%+v: no progress was shown", cell)
		}
		var printed string
		for _, m := range o.ofType("stream") {
			printed += m.Text
		}
		if o.text() != cell.want || len(o.stored()) != cell.outputs || len(o.ofType("clear_output")) != cell.clears || strings.Count(printed, "before") > 1 {
			t.Errorf("%+v: the notebook keeps %q in %d outputs, after %d clears and the prints %q", cell, o.text(), len(o.stored()), len(o.ofType("clear_output")), printed)
		}
	}
}

// nbgrader gives no marks to a cell that writes to stderr.
func TestWarningsAreDisplays(t *testing.T) {
	c := startKernel(t)
	c.ok("type P struct{ X int }; point := P{1}")
	shown := c.ok("type P struct{ X, Y int }").stored()
	if len(shown) != 1 || shown[0].Type != "display_data" || !strings.Contains(shown[0].Data["text/plain"], "point") {
		t.Errorf("got %+v", shown)
	}
}
