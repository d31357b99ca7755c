package minterm

import (
	"slices"
	"strings"
)

// minIntricacy is the least intricacy at which the order of a formula's variables can matter much.
const minIntricacy = 8

// intricacy is 0 for a conjunction or a disjunction, whose diagram is small in any order.
func intricacy(formula string) int {
	return min(strings.Count(formula, "&"), strings.Count(formula, "|"))
}

// order returns the variables of the intricate formulas, in an order that should keep
// their diagrams small. It takes the most intricate first, and puts each new variable
// right after the one that precedes it in its formula. So (a1|b1)&(a2|b2)&… stays linear
// even if a simpler formula has listed all the a's before.
func order(formulas []string) (variables []string) {
	type ranked struct {
		text      string
		intricacy int
	}
	var intricate []ranked
	for _, text := range formulas {
		names := First(text) // a symbol's first assignment has its variables in order
		if n := intricacy(strings.TrimPrefix(text, opening+names)); n >= minIntricacy {
			intricate = append(intricate, ranked{names, n})
		}
	}
	slices.SortStableFunc(intricate, func(a, b ranked) int { return b.intricacy - a.intricacy })
	next := map[string]string{"": ""} // a circular list of the variables, which starts and ends at ""
	for _, f := range intricate {
		previous := ""
		for i := 0; i < len(f.text) && len(next) <= maxVariables; i++ {
			name := f.text[i:nameEnd(f.text, i)]
			if name != "" && !isConstant(name) {
				if _, known := next[name]; !known {
					next[previous], next[name] = name, next[previous]
				}
				previous = name
			}
			i += len(name)
		}
	}
	for name := next[""]; name != ""; name = next[name] {
		variables = append(variables, name)
	}
	return variables
}

// isConstant reports whether a name, with or without a backslash before it, is no variable.
func isConstant(name string) bool { return name == "true" || name == "false" }
