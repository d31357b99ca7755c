// Package source finds, in the text of a cell, the calls that set
// tasks, the names that are defined, and the regions that students must not
// see. It works on tokens, so it copes with cells that do not compile.
package source

import (
	"go/scanner"
	"go/token"
	"slices"
	"strings"
)

type lexeme struct {
	kind       token.Token
	text       string
	start, end int // bytes; end is right for names and brackets
	depth      int // of the brackets around it
}

// magic returns the words of a first line such as "%%machine even", after which
// a cell is not Go.
func magic(code string) []string {
	first, _, _ := strings.Cut(strings.TrimSpace(code), "\n")
	words := strings.Fields(first)
	if len(words) == 0 || !strings.HasPrefix(first, "%%") || words[0] == "%%" || words[0] == "%%time" {
		return nil
	}
	return words
}

func scan(code string) []lexeme {
	if magic(code) != nil {
		return nil
	}
	file := token.NewFileSet().AddFile("", -1, len(code))
	var s scanner.Scanner
	s.Init(file, []byte(code), nil, 0)
	var all []lexeme
	for depth := 0; ; {
		pos, kind, text := s.Scan()
		if kind == token.EOF {
			return all
		}
		if kind == token.RPAREN || kind == token.RBRACE || kind == token.RBRACK {
			depth--
		}
		start := file.Offset(pos)
		all = append(all, lexeme{kind, text, start, start + max(1, len(text)), depth})
		if kind == token.LPAREN || kind == token.LBRACE || kind == token.LBRACK {
			depth++
		}
	}
}

// A Check is a call of grade.Check or grade.Ask.
type Check struct {
	Start, End int // bytes
	Line       int
	Func       string // "Check" or "Ask"
	// Variable is the first argument. It is "" unless the call is a statement
	// at the top level of its cell and that argument is a bare name.
	Variable string
	Task     string   // the second argument
	Uses     []string // the unqualified names in it, but for those that it declares
	// Given is x if the second argument begins with a call such as grade.F(x, …).
	Given string
}

// Checks returns the calls of grade.Check and grade.Ask in a cell, in order.
func Checks(code string) []Check {
	var checks []Check
	all := scan(code)
	line, counted := 1, 0
	for i := 0; i+3 < len(all); i++ {
		if all[i].text != "grade" || all[i+1].kind != token.PERIOD || all[i+2].text != "Check" && all[i+2].text != "Ask" || all[i+3].kind != token.LPAREN {
			continue
		}
		size := slices.IndexFunc(all[i+4:], func(l lexeme) bool { return l.depth == all[i].depth })
		if size < 0 {
			break
		}
		args, closing := all[i+4:i+4+size], all[i+4+size]
		line, counted = line+strings.Count(code[counted:all[i].start], "\n"), all[i].start
		c := Check{Start: all[i].start, End: closing.end, Line: line, Func: all[i+2].text}
		statement := all[i].depth == 0 && (i == 0 || all[i-1].kind == token.SEMICOLON || all[i-1].kind == token.REM)
		if statement && len(args) > 2 && args[0].kind == token.IDENT && args[1].kind == token.COMMA {
			end := closing.start
			if last := args[len(args)-1]; last.kind == token.COMMA {
				end = last.start
			}
			c.Variable, c.Task, c.Uses = args[0].text, code[args[2].start:end], uses(all[i+5:i+5+size])
			declared := append(Defined(c.Task), parameters(args[2:])...)
			c.Uses = slices.DeleteFunc(c.Uses, func(name string) bool { return slices.Contains(declared, name) })
			if len(args) > 7 && args[2].text == "grade" && args[5].kind == token.LPAREN && args[6].kind == token.IDENT &&
				(args[7].kind == token.COMMA || args[7].kind == token.RPAREN) {
				c.Given = args[6].text
			}
		}
		checks = append(checks, c)
		i += 4 + size
	}
	return checks
}

// uses lists the names between the first and last of some lexemes, but for
// fields and qualified names.
func uses(all []lexeme) []string {
	var names []string
	for i := 1; i < len(all)-1; i++ {
		if all[i].kind == token.IDENT && all[i-1].kind != token.PERIOD && all[i+1].kind != token.COLON && !slices.Contains(names, all[i].text) {
			names = append(names, all[i].text)
		}
	}
	return names
}

// parameters lists the names in the signatures of function literals.
func parameters(all []lexeme) []string {
	var names []string
	for i, l := range all {
		for j := i + 2; l.kind == token.FUNC && j < len(all) && all[j].depth > l.depth; j++ {
			if all[j].kind == token.IDENT {
				names = append(names, all[j].text)
			}
		}
	}
	return names
}

// Replace returns code with each of its checks replaced.
func Replace(code string, checks []Check, with func(Check) string) string {
	var b strings.Builder
	done := 0
	for _, c := range checks {
		b.WriteString(code[done:c.Start] + with(c))
		done = c.End
	}
	return b.String() + code[done:]
}

// WithoutChecks returns a cell without its top-level checks, with every other
// line where it was. If only comments would be left, it returns "".
func WithoutChecks(code string) string {
	rest := Replace(code, Checks(code), func(c Check) string {
		if c.Variable == "" {
			return code[c.Start:c.End]
		}
		return strings.Repeat("\n", strings.Count(code[c.Start:c.End], "\n"))
	})
	if magic(rest) == nil && !slices.ContainsFunc(scan(rest), func(l lexeme) bool { return l.kind != token.SEMICOLON }) {
		return ""
	}
	return rest
}

// Strings returns the string literals in a cell, with their quotes.
func Strings(code string) []string {
	var literals []string
	for _, l := range scan(code) {
		if l.kind == token.STRING {
			literals = append(literals, l.text)
		}
	}
	return literals
}

// Defined returns the names that a cell seems to declare or assign.
func Defined(code string) []string {
	if words := magic(code); words != nil {
		return words[1:min(2, len(words))]
	}
	var names []string
	all := scan(code)
	for i, l := range all {
		switch l.kind {
		case token.VAR, token.CONST, token.FUNC, token.TYPE:
			for j := i + 1; j < len(all) && all[j].kind == token.IDENT; j += 2 {
				if names = append(names, all[j].text); j+1 == len(all) || all[j+1].kind != token.COMMA {
					break
				}
			}
		case token.DEFINE, token.ASSIGN:
			for j := i - 1; j >= 0 && all[j].kind == token.IDENT && (j == 0 || all[j-1].kind != token.PERIOD); j -= 2 {
				if names = append(names, all[j].text); j == 0 || all[j-1].kind != token.COMMA {
					break
				}
			}
		}
	}
	return names
}
