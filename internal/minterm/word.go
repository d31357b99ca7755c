package minterm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/limit"
)

// Fields cuts a word into its assignments. White space or parentheses separate them,
// except beside & and after !, so that formulas can be pasted from a file.
func Fields(word string) (assignments []string) {
	joined := false // to the last assignment
	for _, field := range strings.Fields(word) {
		pieces := []string{field}
		if !IsSymbol(field) {
			pieces = strings.FieldsFunc(field, func(c rune) bool { return c == '(' || c == ')' })
		}
		for _, piece := range pieces {
			if n := len(assignments); n > 0 && (joined || piece[0] == '&') {
				assignments[n-1] += piece
			} else {
				assignments = append(assignments, piece)
			}
			joined = strings.HasSuffix(piece, "&") || strings.HasSuffix(piece, "!")
		}
	}
	return assignments
}

// Variables returns the variables of an alphabet, in their order.
func Variables(alphabet []string) []string {
	first := First(alphabet[0])
	if first == trueWord {
		return nil
	}
	return strings.Split(strings.ReplaceAll(first, "!", ""), "&")
}

// Find returns the positions in a sorted alphabet of the symbols that hold some
// assignments, up to the first that is at fault. Each must give a value to all the
// alphabet's variables, in any order; other variables are ignored. A symbol of the
// alphabet finds itself.
func Find[P ~int32](alphabet, assignments []string) (positions []P, err error) {
	known := map[string]int{}
	for _, assignment := range assignments {
		i, ok := known[assignment]
		if !ok {
			limit.Check()
			if i, err = find(alphabet, assignment); err != nil {
				return positions, err
			}
			known[assignment] = i
		}
		positions = append(positions, P(i))
	}
	return positions, nil
}

func find(alphabet []string, assignment string) (int, error) {
	if i, ok := slices.BinarySearch(alphabet, assignment); ok {
		return i, nil
	} else if i, ok := findFirst(alphabet, assignment); ok {
		return i, nil
	}
	values, err := parseAssignment(assignment)
	if err != nil {
		return 0, err
	}
	literals := Variables(alphabet)
	for i, variable := range literals {
		if value, ok := values[variable]; !ok {
			return 0, fmt.Errorf("%.60q gives no value to %s; an assignment is written like %s", assignment, variable, First(alphabet[0]))
		} else if value == none {
			literals[i] = "!" + variable
		}
	}
	if i, ok := findFirst(alphabet, strings.Join(literals, "&")); ok {
		return i, nil
	}
	// With constants for the variables the parser evaluates, and makes no nodes.
	p := parser{diagram: new(diagram), variable: func(name string) (ref, error) { return values[name], nil }}
	for i, x := range alphabet {
		if f, err := p.symbol(x); f == all && err == nil {
			return i, nil
		}
	}
	return 0, fmt.Errorf("no symbol of the alphabet holds the assignment %.60q", assignment)
}

// findFirst finds the symbol whose first assignment is spelt exactly so.
func findFirst(alphabet []string, assignment string) (int, bool) {
	i, _ := slices.BinarySearch(alphabet, opening+assignment)
	return i, i < len(alphabet) && First(alphabet[i]) == assignment
}

// parseAssignment returns none or all for each variable of an assignment.
func parseAssignment(text string) (map[string]ref, error) {
	values := map[string]ref{}
	if text == trueWord {
		return values, nil
	}
	for literal := range strings.SplitSeq(text, "&") {
		name, negated := strings.CutPrefix(strings.TrimSpace(literal), "!")
		if name == "" || nameEnd(name, 0) < len(name) {
			return nil, fmt.Errorf("%.60q is not an assignment, which is written like a1&!a2", text)
		} else if _, repeated := values[name]; repeated {
			return nil, fmt.Errorf("%.60q gives %s a value twice", text, name)
		}
		if values[name] = all; negated {
			values[name] = none
		}
	}
	return values, nil
}
