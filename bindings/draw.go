package bindings

import (
	"cmp"
	"errors"
	"fmt"
	"go/scanner"
	"go/token"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/drawtext"
	"github.com/hfa-go/hfa/internal/display/editor"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// expandDraw is like expandMachine, but an unfinished drawing is no error. It makes the
// variable nil, so that no earlier machine passes for it.
func expandDraw(args, table string) (string, error) {
	name, err := variableIn("%%draw", args)
	if err != nil {
		return "", err
	}
	d, err := drawtext.Read(table)
	if err != nil {
		return "", inBody(err)
	}
	if problem := editor.Problem(d, name); problem != "" {
		return fmt.Sprintf("%s := (*automata.DFA)(nil) // %s", name, problem), nil
	}
	return expandMachine(name, table)
}

func showDraw(args, table string) any {
	name, _ := variableIn("%%draw", args) // expandDraw has accepted it
	return editor.Editor{Name: name, Source: table}
}

// planDraw reads the arguments of %draw: an expression or a file's name in quotes,
// perhaps after "NAME =". Without that, the cell is named after the variable or file.
func planDraw(args string) (expr string, write func(any) (string, error), err error) {
	args = withoutComment(args)
	name, expr, found := strings.Cut(args, "=")
	if name = strings.TrimSpace(strings.TrimSuffix(name, ":")); !found || !token.IsIdentifier(name) {
		name, expr = "", args
	}
	if expr = strings.TrimSpace(expr); expr == "" {
		return "", nil, errors.New(`name a machine, as in %draw m or %draw "homework.jff"; %%draw NAME starts a new drawing`)
	}
	path, err := strconv.Unquote(expr)
	switch {
	case err == nil:
		name, expr = cmp.Or(name, editor.VariableFor(path)), "format.MustRead("+expr+")"
	case token.IsIdentifier(expr):
		name = cmp.Or(name, expr)
	default:
		name = cmp.Or(name, "drawn")
	}
	return expr, func(value any) (string, error) {
		l, ok := value.(automata.Language)
		if !ok && value != nil {
			return "", fmt.Errorf("this is of type %T, not a machine", value)
		} else if wrapped.Missing(l) {
			return "", errors.New("there is no machine here: the value is nil")
		}
		return editor.Cell(limit.Context(), name, l)
	}, nil
}

// withoutComment cuts Go at its first comment.
func withoutComment(code string) string {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(code))
	s.Init(file, []byte(code), nil, scanner.ScanComments)
	for {
		if at, kind, _ := s.Scan(); kind == token.COMMENT || kind == token.EOF {
			return code[:file.Offset(at)]
		}
	}
}
