package e2e

import (
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestCompletionCountsCodePoints(t *testing.T) {
	c := startKernel(t)
	c.ok(`type point struct{ Across int }; origin := point{}; εmoves := 1; m := automata.MustRegex("a").NFA()`)
	for typed, want := range map[string]string{ // | is the cursor
		"autom|":                "automata",
		"automata.MustRe|":      "automata.MustRegex",
		"origin.Acr|":           "origin.Across",
		"m.Determinize().Brzo|": "m.Determinize().Brzozowski",
		`_ = "ε⟨𝔸⟩"; fmt.Print(orig|, 1)`: `_ = "ε⟨𝔸⟩"; fmt.Print(origin, 1)`,
		"εm|":                   "εmoves",
		"%wh|":                  "%who",
		"%%dr|":                 "%%draw",
		"%%mach|":               "%%machine",
		"!echo 状态\n%time orig|": "!echo 状态\n%time origin",
		"!m.Accep|":             "!m.Accepts",
	} {
		before, after, _ := strings.Cut(typed, "|")
		o := c.request("complete_request", fields{"code": before + after, "cursor_pos": utf8.RuneCountInString(before)})
		code := []rune(before + after)
		if !slices.ContainsFunc(o.Matches, func(match string) bool {
			return string(code[:o.CursorStart])+match+string(code[o.CursorEnd:]) == want
		}) {
			t.Errorf("%q does not complete to %q: %s", typed, want, o.Raw)
		}
	}
}

func TestInspection(t *testing.T) {
	c := startKernel(t)
	c.ok("// twice doubles n.\nfunc twice(n int) int { return 2 * n }")
	for typed, wants := range map[string][]string{
		`_ = "𝔸𝔸𝔸𝔸𝔸𝔸"; twice|(1)`: {"twice(n int) int", "doubles n"},
		"automata.MustRegex(|":    {"func", "MustRegex(", "panics"},
		"%res|et":                 {"Forget"},
	} {
		before, after, _ := strings.Cut(typed, "|")
		o := c.request("inspect_request", fields{"code": before + after, "cursor_pos": utf8.RuneCountInString(before)})
		for _, want := range wants {
			if !o.Found || !strings.Contains(o.Data["text/plain"], want) {
				t.Errorf("the help for %q lacks %q: %s", typed, want, o.Raw)
			}
		}
	}
	if o := c.request("inspect_request", fields{"code": "nothing", "cursor_pos": 3}); o.Found || o.Status != "ok" {
		t.Errorf("got %s", o.Raw)
	}
	if o := c.ok("twice?"); !strings.Contains(o.Raw, "doubles n") {
		t.Errorf("the pager gets %s", o.Raw)
	}
}

func TestInput(t *testing.T) {
	c := startKernel(t)
	converse := func(code, want string, answers ...string) {
		t.Helper()
		id := c.submit(code)
		for _, answer := range answers {
			c.reply(c.stdin, id)
			c.send(c.stdin, "input_reply", fields{"value": answer})
		}
		if o := c.finish(id); o.text() != want || len(c.stdin.messages) > 0 {
			t.Errorf("%s\nshows %q, want %q; %d more questions; %s", code, o.text(), want, len(c.stdin.messages), o.Raw)
		}
	}
	converse(`var a, b int; fmt.Print("two numbers: "); fmt.Scan(&a, &b); a * b`, "two numbers: 42", "6", "7")
	converse(`fmt.Scan(&a); a`, "1", "1 and some left over")
	converse(`in := bufio.NewReader(os.Stdin); line, _ := in.ReadString('\n'); fmt.Print(line)`, "ε 状态\n", "ε 状态")
	converse(`line, _ = in.ReadString('\n'); len(line)`, "200001", strings.Repeat("x", 200000))
	converse(`n := 0; for lines := bufio.NewScanner(os.Stdin); lines.Scan(); { n++ }; n`, "2", "a", "", "\x04")
	converse(`all, _ := io.ReadAll(os.Stdin); fmt.Print(string(all))`, "a\n^D \n", "a", "^D ", "^D")
	converse(`for n = 0; ; n++ { if _, err := fmt.Scan(&a); err != nil { break } }; n`, "3", "1 2", "3", "^z")
	converse(`time.Sleep(200 * time.Millisecond)`, "")

	o := c.request("execute_request", fields{"code": "_, err := fmt.Scan(&a); fmt.Print(err)", "allow_stdin": false})
	if o.text() != "EOF" {
		t.Errorf("without a user the cell shows %q", o.text())
	}
	converse(`fmt.Scan(&a); a`, "9", "9")
}

func TestExecuteOptions(t *testing.T) {
	c := startKernel(t)
	c.ok("x := 1")
	o := c.request("execute_request", fields{
		"code": `x++; fmt.Println("hush"); x`, "silent": true,
		"user_expressions": fields{"good": "x * 21", "bad": "y"},
	})
	if len(o.published) > 0 || o.Count != 1 {
		t.Errorf("a silent cell counts as %d and publishes %+v", o.Count, o.published)
	}
	if good, bad := o.UserExpressions["good"], o.UserExpressions["bad"]; good.Data["text/plain"] != "42" || bad.Status != "error" {
		t.Errorf("the reply is %s", o.Raw)
	}
	if o := c.request("execute_request", fields{"code": "x", "store_history": false}); o.Count != 1 || o.text() != "2" {
		t.Errorf("an unstored cell counts as %d and shows %q", o.Count, o.text())
	}
	c.ok("x + 1")
	if got, want := string(c.request("history_request", fields{"hist_access_type": "tail", "n": 9, "output": true}).History),
		`[[1,1,["x := 1",null]],[1,2,["x + 1","3"]]]`; got != want {
		t.Errorf("the history is %s, want %s", got, want)
	}
}

func TestStopOnError(t *testing.T) {
	c := startKernel(t)
	c.ok("runs := 0")
	for _, stop := range []bool{true, false} {
		// The question holds the first cell until the others are on their way.
		first := c.send(c.shell, "execute_request", fields{"code": `fmt.Scanln(); panic("no")`, "allow_stdin": true, "stop_on_error": stop})
		second, info, third := c.submit("runs++"), c.send(c.shell, "kernel_info_request", fields{}), c.submit("runs++")
		c.reply(c.stdin, first)
		c.send(c.stdin, "input_reply", fields{"value": ""})
		failed, next := c.finish(first), c.finish(second)
		if strings.Contains(next.Raw, "execution_count") == stop {
			t.Errorf("only a cell that ran has an execution count: %s", next.Raw)
		}
		got := []string{failed.Status, next.Status, c.finish(info).Status, c.finish(third).Status, c.ok("runs").text()}
		want := map[bool][]string{true: {"error", "aborted", "ok", "aborted", "0"}, false: {"error", "ok", "ok", "ok", "2"}}[stop]
		if !slices.Equal(got, want) {
			t.Errorf("with stop_on_error %v: %v, want %v", stop, got, want)
		}
	}
}

func TestMagics(t *testing.T) {
	c := startKernel(t)
	matches := func(code, pattern string) {
		t.Helper()
		if got := c.ok(code).text(); !regexp.MustCompile(pattern).MatchString(got) {
			t.Errorf("%s\nshows %q, want %s", code, got, pattern)
		}
	}
	matches("%help", `(?s)running it again redefines it.*%reset.*%time.*%who.*%%machine NAME.*!COMMAND`)
	matches("%time x := 6 * 7\nx", `^Wall time: [\d.]+.?s \(processor: .*\)\n42$`)
	matches("%%time\ny := x\ny + 1", `^Wall time: .*\n43$`)
	matches("%who", `^x +var +int\ny +var +int\n$`)
	c.failed(c.execute("x = 0\n%wh"), ":2: there is no magic %wh; did you mean %who?")
	c.failed(c.execute("%who\n%time z := nope"), ":2:12", "nope")
	c.shows("x", "42")
	c.shows("%reset\n%who", "Nothing is defined.\n")
	c.failed(c.execute("x"), "undefined: x")

	c.shows("func greet() { fmt.Print(\"hello\") }\n%%\ngreet()", "hello")
	c.shows("package main\n\nimport \"fmt\"\n\nfunc main() { fmt.Print(`\n%who\n!ls`) }", "\n%who\n!ls")
	c.ok("%%machine parity\n\ta\n->*even\todd\nodd\teven")
	c.shows(`parity.Accepts("aa")`, "true")
}

func TestDrawWritesACell(t *testing.T) {
	c := startKernel(t)
	const cell = "%%draw m\nstate  a\n->*p   p\n//@ layout 1\n//@ p at 50 70"
	c.ok(strings.Replace(cell, "draw", "machine", 1))
	// Only a cell that holds nothing else is replaced.
	for code, replace := range map[string]bool{"%draw m\n": true, "%draw m // a = b": true, "%draw m = m.Accessible()": true, "// mine\n%draw m": false} {
		o := c.ok(code)
		if len(o.Payload) != 1 || o.Payload[0].Source != "set_next_input" || o.Payload[0].Text != cell || o.Payload[0].Replace != replace || !strings.HasSuffix(o.text(), cell) {
			t.Errorf("%s\ngives %+v and shows %q", code, o.Payload, o.text())
		}
	}
	c.failed(c.execute("%draw"), "%draw: name a machine", "%%draw NAME")
	c.failed(c.execute("%draw nothing"), "%draw: undefined: nothing", "%%draw")
	c.failed(c.execute("%draw 3"), "%draw: this is of type int, not a machine")
	c.failed(c.execute(`%draw "absent.jff"`), "%draw: open absent.jff")
	c.failed(c.execute(`%draw homework.jff`), "in quotes")
	if html := c.ok(cell).mime("text/html"); strings.Count(html, "<script") != 1 {
		t.Errorf("the editor is %s", html)
	}
}

func TestCommands(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("these commands are for sh")
	}
	c := startKernel(t)
	c.shows("!echo one > file\ntext, _ := os.ReadFile(\"file\"); fmt.Print(string(text))\n!echo two; cat", "one\ntwo\n")
	o := c.execute("!echo sorry >&2; exit 3\nfmt.Print(\"not reached\")")
	c.failed(o, "exit status 3")
	if shown := o.stored(); len(shown) != 1 || shown[0].Name != "stderr" || shown[0].Text != "sorry\n" {
		t.Errorf("got %+v", shown)
	}
	c.shows("ok := true\n!ok", "false")
	c.shows("!ok", "false")
}
