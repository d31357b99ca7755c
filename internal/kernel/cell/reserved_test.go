package cell

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"
)

func TestReservedNames(t *testing.T) {
	scripts(t, map[string][]string{
		"init and main": {
			"init, main := 1, 2", "", "init + main", "3", "init++\ninit", "2",
			"type M struct{ init int }\nfunc start() M { return M{init: init} }\nstart()", "{2}",
			"map[int]int{init: main}", "map[2:2]",
			"init := init + 5\nstart()", "{7}",
			"init := strconv.Itoa(init)", "", "init + `!`", "7!",
			"init + 1", "compile error: In[9]:1:1: invalid operation: init + 1 …",
			"var init = 4", "", "start()", "{4}",
			"func init() { fmt.Println(`i`) }\nfunc main() { fmt.Println(`m`) }", "i\nm", "init * main", "8",
		},
		"in a function of the same cell": {"init, max := 1, 2\nfunc f() int { return init + max }\nf()", "3", "max = 5\nf()", "6"},
		"earlier functions keep Go's meaning": {
			"func big(a, b int) int { return max(a, b) }\ntype T struct{ s string }\nt := T{`a`}", "",
			"max, string := 5, `s`", "", "big(1, 2)", "2", "t.s + string", "as", "max", "5",
			"max := func(a, b int) int { return 0 }", "", "big(1, 2) + max(3, 4)", "2",
		},
		"a call cannot mean a number": {"max := max(1, 2)", "", "max := max(max, 3)", "", "len := len(`ab`)", "", "len(`a`) + len + max", "6"},
		"a whole program":             {"error := 1", "", "package main\nfunc main() { var e error; println(e == nil) }", "true", "error", "1"},
		"at package level": {
			"var min = 1\nfunc f() int { return min }", "", "f()", "1", "var min = 2\nvar got = f()", "", "got + min", "4",
			"const min = 7", "", "f()", "7",
		},
	})
}

func TestReservedNamesInTheEditor(t *testing.T) {
	n := newNotebook(t, Options{})
	n.expect("init := struct{ Field int }{}", "")
	if names, _, _ := n.Complete("init.F", 6); len(names) != 1 || names[0].Name != "Field" {
		t.Errorf("completed init.F with %v", names)
	}
	if help := n.Inspect("init", 2); !strings.HasPrefix(help, "var init struct") {
		t.Errorf("the help for init is %q", help)
	}
}

// showPackage is where exported programs find Show.
const showPackage = "example.com/display"

func TestReservedNamesAreExported(t *testing.T) {
	program, failure := Export([]Input{
		{Code: "func big() int { return max(1, 2) }"},
		{Code: "init, max := 1, 2"},
		{Code: "func sum() int { return init + max + big() }\ninit = sum()"},
	}, showPackage, Options{})
	if failure != nil {
		t.Fatal(failure)
	}
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", program, 0)
	if err == nil {
		_, err = new(types.Config).Check("main", fset, []*ast.File{file}, nil)
	}
	if err != nil || !strings.Contains(string(program), "return init_2 + max_2 + big()") {
		t.Errorf("%v in\n%s", err, program)
	}
}
