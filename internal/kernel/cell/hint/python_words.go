package hint

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

// Python's syntax has forms whose Go depends on types. fromPython writes them as
// undefined names with this prefix, which the search then replaces like any other.
const placeholder = "_py_"

// pythonWords holds Python's built-in names, keyed as in [Vocabulary.Words].
var pythonWords = map[string][]string{
	"true":            {"true"},
	"false":           {"false"},
	"none null":       {"nil"},
	"str repr":        {"fmt.Sprint($1)"},
	"float":           {"float64($1)"},
	"int":             {"strconv.Atoi($1)"},
	"len size length": {"len($1)"},
	"list":            {"slices.Collect($1)", "slices.Clone($1)", `strings.Split($1, "")`},
	"sorted":          {"slices.Sorted(slices.Values($1))", "slices.Sorted($1)"},
	"sort":            {"slices.Sort($1)"},
	"min":             {"slices.Min($1)"},
	"max":             {"slices.Max($1)"},
	"append":          {"$1 = append($1, $2)"},
	"extend":          {"$1 = append($1, $2...)"},
	"join":            {"strings.Join($2, $1)"},
	"split":           {"strings.Fields($1)", "strings.Split($1, $2)"},
	"strip":           {"strings.TrimSpace($1)"},
	"upper":           {"strings.ToUpper($1)"},
	"lower":           {"strings.ToLower($1)"},
	"count":           {"strings.Count($1, $2)"},
	"replace":         {"strings.ReplaceAll($1, $2, $3)"},
	"startswith":      {"strings.HasPrefix($1, $2)"},
	"endswith":        {"strings.HasSuffix($1, $2)"},
	"index find":      {"strings.Index($1, $2)", "slices.Index($1, $2)"},
	"has contain":     {"slices.Contains($1, $2)", "strings.Contains($1, $2)"},
	"keys":            {"slices.Sorted(maps.Keys($1))"},
	"values":          {"slices.Collect(maps.Values($1))"},
	"println":         {"fmt.Println($*)"},
	"printf":          {"fmt.Printf($*)"},
	"*":               {"strings.Repeat($1, $2)", "strings.Repeat($2, $1)", "slices.Repeat($1, $2)"},
	"+":               {"slices.Concat($1, $2)"},
	"==":              {"slices.Equal($1, $2)"},
	"pyin":            {"slices.Contains($2, $1)", "strings.Contains($2, $1)"},
	"pytype":          {`fmt.Sprintf("%T", $1)`},
	"**":              {"math.Pow($1, $2)"},
	"%":               {"fmt.Sprintf($1, $2)"},
	"format":          {`fmt.Sprintf(strings.ReplaceAll($1, "{}", "%v"), $*)`},
}

// pythonModules are the owners, as in math.sqrt or re.compile, that Go's functions do without.
var pythonModules = map[string]bool{"re regex dfa nfa fa self": true}

// goConversions are the conversions that Python makes unasked, or has no need of.
var goConversions = []Conversion{
	{From: "literal", Template: `"$1"`},
	{From: "rune", Template: "string($1)"},
	{From: "int32", Template: "string($1)"},
	{From: "byte", Template: "string($1)"},
	{From: "int", Template: "float64($1)"},
	{From: "int", Template: "fmt.Sprint($1)"},
}

// pythonAdvice is for the Python that has no line of Go to match.
var pythonAdvice = map[string]string{
	"help":                   "for help, type $1? alone in a cell, or press Shift-Tab on a name; %help explains the kernel",
	"dir":                    "type $1. and press Tab to see what it has; %who lists your variables",
	"lambda":                 "cells are Go, in which a function is written with its types: func(w string) bool { return len(w) > 2 }",
	"def":                    "cells are Go, in which a function is written with its types: func long(w string) bool { return len(w) > 2 }",
	"class":                  "cells are Go, which has structs and methods for classes: type Point struct{ x, y int }",
	"try except raise":       `cells are Go, in which a function returns its error: n, err := strconv.Atoi("12")`,
	"pyimport":               "cells are Go, and the packages that are built in need no import",
	"pycomprehension":        "cells are Go, which has loops for this: for _, w := range words { kept = append(kept, w) }",
	"pyconditional":          "cells are Go, in which if is a statement: x := b; if ok { x = a }",
	"pystep":                 "a slice has no step in Go; to reverse a word: r := []rune(w); slices.Reverse(r); string(r)",
	"input":                  "to read a word, write: var w string; fmt.Scan(&w)",
	"exit quit":              "there is nothing to leave; %reset forgets every definition",
	"pip":                    "cells are Go, and there is nothing to install",
	"sum any all zip filter": "cells are Go, which has loops for this: for _, x := range xs { total += x }",
}

// forPlaceholder rewrites the placeholders for a list, for a type and for what a loop runs over.
func (f *Finder) forPlaceholder(d *draft, id *ast.Ident, outer []ast.Node) (all []rewrite, ok bool) {
	candidates := slices.Concat([]string{"string", "int", "bool"}, f.Types, []string{"[]string", "float64"})
	switch strings.TrimPrefix(id.Name, placeholder) {
	case "T":
		for i, t := range candidates {
			all = append(all, d.fill(id, t, i/3)...)
		}
	case "each": // Go would give a string's characters as numbers, and a map's values
		call, isCall := outer[0].(*ast.CallExpr)
		if !isCall || len(call.Args) != 1 {
			return nil, false
		}
		template := "$1"
		if t := typeOf(d, call.Args[0]); isString(t) {
			template = `strings.Split($1, "")`
		} else if _, isMap := t.Underlying().(*types.Map); isMap {
			template = "slices.Sorted(maps.Keys($1))"
		}
		all = d.fill(call, template, 0, call.Args...)
	case "list", "set":
		call, isCall := outer[0].(*ast.CallExpr)
		if !isCall || !strings.HasPrefix(id.Name, placeholder) {
			return nil, false
		}
		var lists []string
		if around, ok := outer[1].(*ast.CallExpr); ok {
			if signature, ok := d.Info.TypeOf(around.Fun).(*types.Signature); ok && signature.Variadic() && f.isOurs(d, around) && d.receiverAmong(nil, around) != "" {
				all = d.fill(call, "$*", 0, call.Args...) // a method that takes any number of them
			}
			if t := d.parameter(around, call); t != nil {
				if _, isSlice := t.Underlying().(*types.Slice); isSlice {
					lists = append(lists, nameOf(t))
				}
			}
		}
		if len(call.Args) > 0 && typeOf(d, call.Args[0]) != types.Typ[types.Invalid] {
			candidates = slices.Concat([]string{nameOf(typeOf(d, call.Args[0]))}, f.Types, []string{"any"})
		}
		for _, t := range candidates {
			lists = append(lists, "[]"+t)
		}
		for i, list := range lists {
			all = append(all, d.fill(call, list+"{$*}", sure+min(i, 1)*possible, call.Args...)...)
		}
		all = append(all, f.byWord(d, call, id.Name, call.Args)...)
	default:
		return nil, false
	}
	return all, strings.HasPrefix(id.Name, placeholder)
}
