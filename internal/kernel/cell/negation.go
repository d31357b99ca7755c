package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// IsNegation reports whether a line that starts with "!" is Go, and not a command
// for the shell. before is the Go above it in its cell.
func (s *Session) IsNegation(before, line string) bool {
	library.Lock.Lock()
	defer library.Lock.Unlock()
	return s.isNegation(before, line)
}

func (s *Session) isNegation(before, line string) bool {
	if LooksLikeNegation(before, line) {
		return true
	}
	if status, _ := syntax.IsComplete(line); status == "invalid" {
		return false
	}
	signs, name, rest := cutNegation(line)
	c, path := s.analyse(before+signs, name, rest)
	for _, n := range path {
		if not, ok := n.(*ast.UnaryExpr); ok && not.Op == token.NOT && c.info.TypeOf(not.X) != nil {
			operand, ok := c.info.TypeOf(not.X).Underlying().(*types.Basic)
			return ok && operand.Info()&types.IsBoolean != 0
		}
	}
	return false
}

// LooksLikeNegation is IsNegation for the lines whose form decides it, such as
// !f(x) and !(a < b). A mistake in one of those gets Go's message, not the shell's.
func LooksLikeNegation(_, line string) bool {
	_, name, rest := cutNegation(line)
	switch status, _ := syntax.IsComplete(line); {
	case status == "invalid":
		return false
	case name == "":
		return status == "complete" || strings.HasPrefix(rest, "(")
	default:
		return strings.IndexAny(rest, ".([") == 0
	}
}

// cutNegation divides a line around the name that follows its exclamation marks.
func cutNegation(line string) (signs, name, rest string) {
	start := len(line) - len(strings.TrimLeft(line, "! \t"))
	end := wordEnd(line, start)
	return line[:start], line[start:end], line[end:]
}
