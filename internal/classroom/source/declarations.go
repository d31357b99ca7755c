package source

import (
	"go/token"
	"slices"
	"strings"
)

// A Declaration is a name that a cell declares at its top level.
type Declaration struct {
	Name string
	// Type is that of a var statement or a function, if it is written on one line; or "".
	Type string
}

// Declarations returns what code declares with :=, var, const, type, func or a magic.
// Unlike [Defined], it leaves out assignments and local names.
func Declarations(code string) (found []Declaration) {
	if words := magic(code); len(words) > 1 {
		return []Declaration{{Name: words[1]}}
	}
	text := func(part []lexeme) string {
		if len(part) == 0 {
			return ""
		}
		if written := code[part[0].start:min(len(code), part[len(part)-1].end)]; !strings.ContainsAny(written, "\n/") {
			return written
		}
		return ""
	}
	signature := func(s []lexeme) string {
		if body := slices.IndexFunc(s, func(l lexeme) bool { return l.kind == token.LBRACE && l.depth == s[0].depth }); body > 0 && text(s[:body]) != "" {
			return "func" + text(s[:body])
		}
		return ""
	}
	add := func(names []string, typeText string) {
		for _, name := range names {
			found = append(found, Declaration{name, typeText})
		}
	}
	for _, s := range statements(scan(code), 0) {
		switch s[0].kind {
		case token.VAR, token.CONST, token.TYPE:
			specs := [][]lexeme{s[1:]}
			if len(s) > 2 && s[1].kind == token.LPAREN {
				specs = statements(s[2:len(s)-1], 1)
			}
			for _, spec := range specs {
				names, rest := leadingNames(spec)
				if at := slices.IndexFunc(rest, func(l lexeme) bool { return l.kind == token.ASSIGN }); at >= 0 {
					rest = rest[:at]
				}
				add(names, text(rest))
			}
		case token.FUNC:
			names, rest := leadingNames(s[1:])
			add(names, signature(rest))
		default:
			names, rest := leadingNames(s)
			if len(rest) > 1 && rest[0].kind == token.DEFINE && rest[1].kind == token.FUNC && s[len(s)-1].kind == token.RBRACE && len(names) == 1 {
				add(names, signature(rest[2:]))
			} else if len(rest) > 0 && rest[0].kind == token.DEFINE {
				add(names, "")
			}
		}
	}
	return found
}

// statements cuts lexemes at the semicolons of one depth. No part is empty.
func statements(all []lexeme, depth int) (parts [][]lexeme) {
	start := 0
	for i := range len(all) + 1 {
		if i == len(all) || all[i].kind == token.SEMICOLON && all[i].depth == depth {
			if i > start {
				parts = append(parts, all[start:i])
			}
			start = i + 1
		}
	}
	return parts
}

// leadingNames takes a list such as "a, b" from the start of some lexemes.
func leadingNames(all []lexeme) (names []string, rest []lexeme) {
	for len(all) > 0 && all[0].kind == token.IDENT {
		if names, all = append(names, all[0].text), all[1:]; len(all) == 0 || all[0].kind != token.COMMA {
			break
		}
		all = all[1:]
	}
	return names, all
}

// AtTopLevel reports whether a statement that followed code would be at its cell's top level.
func AtTopLevel(code string) bool {
	all := scan(code + "\nx")
	last := len(all) - 2 // the scanner adds a semicolon
	return last >= 0 && all[last].start == len(code)+1 && all[last].depth == 0 &&
		(last == 0 || all[last-1].kind == token.SEMICOLON || all[last-1].kind == token.REM)
}

// EndsFunction reports whether a solution returns from a function that began before it.
func EndsFunction(solution string) bool {
	return slices.ContainsFunc(scan(solution), func(l lexeme) bool { return l.kind == token.RETURN && l.depth == 0 })
}

// Mentions reports whether code has one of some names, unqualified.
func Mentions(code string, names []string) bool {
	return slices.ContainsFunc(uses(scan("("+code+")")), func(name string) bool { return slices.Contains(names, name) })
}

// Reads reports whether code does more with a variable than to check it, or to show it on a line of its own.
func Reads(code, variable string) bool {
	return slices.ContainsFunc(statements(scan(WithoutChecks(code)), 0), func(s []lexeme) bool {
		return len(s) > 1 && slices.Contains(uses(slices.Concat([]lexeme{{}}, s, []lexeme{{}})), variable)
	})
}

// Assigns reports whether a statement at the top level of code sets a variable, with = or :=.
func Assigns(code, variable string) bool {
	return slices.ContainsFunc(statements(scan(code), 0), func(s []lexeme) bool {
		names, rest := leadingNames(s)
		return slices.Contains(names, variable) && len(rest) > 0 && (rest[0].kind == token.ASSIGN || rest[0].kind == token.DEFINE)
	})
}
