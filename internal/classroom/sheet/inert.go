package sheet

import (
	"fmt"
	"strings"
	"unicode"
)

// maxCharacters is below what a spreadsheet's cell can hold.
const maxCharacters = 30_000

// Inert returns text on one line, with an apostrophe before whatever a
// spreadsheet would take for a formula. Where semicolons separate cells, one
// can also start in the middle of ours.
func Inert(text string) string {
	var b strings.Builder
	starting := true
	for _, r := range fmt.Sprintf("%.*s", maxCharacters, text) {
		if unicode.IsControl(r) {
			r = ' '
		}
		if starting && strings.ContainsRune("=+-@＝＋－＠", r) {
			b.WriteByte('\'')
		}
		starting = r == ';' || starting && (unicode.IsSpace(r) || r == '"')
		b.WriteRune(r)
	}
	return b.String()
}
