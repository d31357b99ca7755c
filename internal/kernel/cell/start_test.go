package cell

import "testing"

func TestArgumentsAndInitFunctions(t *testing.T) {
	const hello = "var who = flag.String(`who`, `nobody`, ``)\n%% --who=world\n*who"
	scripts(t, map[string][]string{
		"arguments": {
			"len(os.Args)", "1",
			`%% a "b c" "" "\"\t" d\e --f // why` + "\nfmt.Sprintf(`%q`, os.Args[1:])", `["a" "b c" "" "\"\t" "d\\e" "--f"]`,
			"len(os.Args)", "1",
			"func main() { fmt.Println(os.Args[1:]) }\n%args x y", "[x y]",
			"%args x\n%%\nos.Args[1:]", "[x]",
			"%args x\n%main y\nos.Args[1:]", "[y]",
			"%args later", "", "os.Args[1:]", "[later]", "os.Args[1:]", "[]",
			"os.Args = append(os.Args, `mine`)", "", "os.Args[1:]", "[mine]",
			"%% \"a\n1", "compile error: In[12]:1:1: an argument has no closing quotation mark",
		},
		"flags": {
			hello, "world", hello, "world", "*who", "world",
			"var n = flag.Int(`n`, 1, ``)", "",
			"%% -n 2 rest\nfmt.Sprint(*who, *n, flag.Args())", "nobody2 [rest]",
			"%args -who me\nfunc main() { flag.Parse(); fmt.Println(*who, *n) }", "me 1",
			"v := flag.Bool(`v`, false, ``)\n%% -v\n*v", "true",
			"flag.CommandLine.SetOutput(io.Discard); flag.Usage = func() {}\n%% -w\n1", "error: In[8]:2:1: flag provided but not defined: -w",
		},
		"init functions": {
			"func init_b() { fmt.Print(`b`) }\nfunc init_a() { fmt.Print(`a`) }\n%%\nfmt.Print(`m`)", "bam",
			"1", "1",
			"func init_c() { fmt.Print(`c`) }", "c",
			"func main() { fmt.Print(`m`) }", "bacm",
			"package main\nfunc init_d() { print(`d`) }\nfunc main() {}", "",
		},
		"functions that only look like them": {
			"func init_a() { fmt.Print(`a`) }\nfunc init_n(int) {}\ninit_a()", "a",
			"%%\n1", "1",
		},
		"a repeated update": {
			"var xs []int\nvar n int\nfunc init_xs() { xs = append(xs, 1) }\nfunc init_n() { n = 1 }", "",
			"%%\nlen(xs)", "init_xs runs again and changes xs again…once.\n2",
		},
	})
}

func TestNegationOrCommand(t *testing.T) {
	n := newNotebook(t, Options{})
	n.expect("type B bool\nvar a, b bool\nvar named B\nconst yes = true\nls := 1\nfunc f(int) bool { return true }", "")
	const before = "var (\n\tc, d bool\n)\ne, cat := 1 < 2, 3\n// pwd := true\nfunc g() { date := true }\n"
	for want, lines := range map[bool][]string{
		true: {
			"!a", "!b", "! b", "!!b", "!named", "!yes", "!true", "!c", "!d", "!e", "!b && a", "!b ||", "!b;", "!b // why",
			"!f(1)", "!f (1)", "!f(", "!s.ok", `!m.Accepts("a")`, "!xs[0]", "!(1 < 2)", "!*p", "!<-ch",
		},
		false: {"!ls", "!ls -l", "!ls *", "!cat", "!pwd", "!date", "!b -x y", "!./run.sh", "!/bin/ls", "!echo 'a b'", "!f", "!"},
	} {
		for _, line := range lines {
			if got := n.IsNegation(before, line); got != want {
				t.Errorf("IsNegation(%q) = %t", line, got)
			}
		}
	}
}
