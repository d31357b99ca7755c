package bindings

import (
	"errors"
	"fmt"
	"go/token"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/kernel/cell"
)

// expandMachine reads the table once here, to report its faults at their line
// and to learn whether the variable is a *DFA or an *NFA.
func expandMachine(args, table string) (string, error) {
	name, err := variableIn("%%machine", args)
	if err != nil {
		return "", err
	}
	file, err := format.Parse(table, format.As(format.Table))
	if err != nil && isStub(table) {
		return name + " := (*automata.DFA)(nil)", nil
	} else if err != nil {
		return "", inBody(err)
	}
	kind := "NFA"
	if _, ok := file.Language.(*automata.DFA); ok {
		kind = "DFA"
	}
	// The magic takes the cell's first line. With an empty one in its place, the
	// warnings that the File shows have the cell's line numbers.
	literal := "`\n" + table + "`"
	if strings.ContainsAny(table, "`\r\x00\uFEFF") || !utf8.ValidString(table) {
		literal = strconv.Quote("\n" + table)
	}
	return fmt.Sprintf("%s := format.MustParse(%s, format.As(format.Table)).%s()\n%[1]s", name, literal, kind), nil
}

// variableIn returns the name that follows a magic.
func variableIn(magic, args string) (string, error) {
	name, _, _ := strings.Cut(args, "//")
	if name = strings.TrimSpace(name); !token.IsIdentifier(name) || name == "_" {
		return "", fmt.Errorf("%s needs a name for the variable, as in %[1]s even", magic)
	}
	return name, nil
}

// inBody turns a table's error into one that the kernel shows at its line.
func inBody(err error) error {
	if e, ok := errors.AsType[*format.Error](err); ok {
		return &cell.BodyError{Line: e.Line, Message: e.Message}
	}
	return err
}

// isStub reports whether a table is one that an assignment leaves to a student,
// and still has no rows. Its variable is then nil, which a check takes for no answer.
func isStub(table string) bool {
	filled := 0
	for line := range strings.Lines(table) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "//") {
			filled++
		}
	}
	return filled <= 1 && strings.Contains(table, "// YOUR CODE HERE")
}
