package format

import (
	"slices"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/grammar"
	"github.com/hfa-go/hfa/internal/sign"
)

// readJFLAPGrammar reads productions as JFLAP does. Every character stands for
// itself, a capital is a variable, and the first left side is the start variable.
func (r *reader) readJFLAPGrammar(root *element) error {
	var rules grammar.Rules
	index := map[rune]dense.State{}
	variable := func(c rune) dense.State {
		if _, ok := index[c]; !ok {
			index[c] = dense.State(len(rules.Names))
			rules.Names, rules.Productions = append(rules.Names, string(c)), append(rules.Productions, nil)
		}
		return index[c]
	}
	for _, e := range root.all("production") {
		left, right := []rune(e.child("left").content()), []rune(e.child("right").content())
		if len(left) == 0 && len(right) == 0 {
			continue
		}
		rule := excerpt(string(left) + " → " + string(right))
		if len(left) != 1 || !unicode.IsUpper(left[0]) {
			return errorAt(e.line, "the rule %s is not right-linear: its left side has to be one capital letter", rule)
		}
		head, p := variable(left[0]), grammar.Production{Next: dense.None}
		if at := slices.IndexFunc(right, unicode.IsUpper); at >= 0 && at < len(right)-1 {
			return errorAt(e.line, "the rule %s is not right-linear: nothing may follow the variable %c%s", rule, right[at], linearityHint(right, at))
		} else if at >= 0 {
			p.Next, right = variable(right[at]), right[:at]
		}
		for _, c := range right {
			p.Word = append(p.Word, string(c))
			if unicode.IsSpace(c) {
				r.warn(e.line, "the rule %s has a space, which JFLAP reads as a symbol", rule)
			} else if sign.Of(c) == sign.Epsilon || c == '!' {
				r.warn(e.line, "JFLAP reads %q in the rule %s as a symbol; for the empty word, leave the right side empty", string(c), rule)
			} else if sign.Of(c) == sign.Bar {
				r.warn(e.line, "JFLAP reads %q in the rule %s as a symbol; give each choice a row of its own", string(c), rule)
			}
		}
		if word := string(right); len(right) > 1 && sign.IsEpsilon(word) {
			r.warn(e.line, "JFLAP reads %q in the rule %s as %d symbols; for the empty word, leave the right side empty", word, rule, len(right))
		}
		rules.Productions[head] = append(rules.Productions[head], p)
	}
	if len(rules.Names) == 0 {
		return errorAt(root.line, "the grammar has no productions")
	}
	for i, name := range rules.Names {
		if len(rules.Productions[i]) == 0 {
			r.warn(0, "the variable %s has no rule, so it derives no word; in JFLAP every capital is a variable", name)
		}
	}
	if index['S'] > 0 {
		r.warn(0, "the start variable is %s, not S, since its rule comes first", rules.Names[0])
	}
	return r.setGrammar(rules)
}

// linearityHint explains a right side whose first variable, at the given
// position, is not its last character.
func linearityHint(right []rune, at int) string {
	switch rest := right[at+1:]; {
	case slices.Contains(right, '|'):
		return "; JFLAP reads | as a symbol, so give each choice a row of its own"
	case strings.TrimSpace(string(rest)) == "":
		return ", not even a space"
	case at == 0 && !slices.ContainsFunc(rest, unicode.IsUpper):
		return "; left-linear grammars cannot be read"
	}
	return "; context-free grammars cannot be read"
}
