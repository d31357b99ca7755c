package worker

import (
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell"
)

// magicAt returns the extent of the magic's name that the cursor is in or after.
func magicAt(code string, cursor int) (start, end int, ok bool) {
	start = strings.LastIndexByte(code[:cursor], '\n') + 1
	name := strings.TrimLeft(code[start:], "%")
	end = len(code) - len(strings.TrimLeftFunc(name, isNameRune))
	return start, end, len(name) < len(code[start:]) && start < cursor && cursor <= end
}

// blankMagics turns line magics and commands into spaces, so that what is left is
// Go at the same offsets.
func blankMagics(code string) string {
	lines := strings.SplitAfter(code, "\n")
	blank := func(line, word string) string {
		return strings.Replace(line, word, strings.Repeat(" ", len(word)), 1)
	}
	for _, p := range split(code, cell.LooksLikeNegation) {
		if p.kind != goPart {
			lines[p.line-1] = blank(lines[p.line-1], strings.TrimSpace(lines[p.line-1]))
		}
	}
	for i, line := range lines {
		if word, _ := cutWord(strings.TrimSpace(line)); word == "%time" || word == "%%time" {
			lines[i] = blank(line, word)
		}
	}
	return strings.Join(lines, "")
}

// goAtCursor returns the Go around the cursor. A half-typed "!m.Acc" or "!m." is
// kept, as it is more likely a negation than a command.
func goAtCursor(code string, cursor int) string {
	source := blankMagics(code)
	if start := strings.LastIndexByte(code[:cursor], '\n') + 1; strings.HasPrefix(code[start:cursor], "!") && !strings.Contains(code[start:cursor], " ") {
		return source[:start] + code[start:cursor] + source[cursor:]
	}
	return source
}

func (s *server) complete(code string, cursor int) *Completion {
	c := new(Completion)
	if start, end, ok := magicAt(code, cursor); ok {
		c.Start, c.End = start, end
		for _, m := range allMagics() {
			if strings.HasPrefix(m.name, code[start:cursor]) {
				c.Names = append(c.Names, cell.Name{Name: m.name, Kind: "magic", Type: m.usage})
			}
		}
		return c
	}
	c.Names, c.Start, c.End = s.session.Complete(goAtCursor(code, cursor), cursor)
	return c
}

func (s *server) inspect(code string, cursor int) string {
	if start, end, ok := magicAt(code, cursor); ok {
		for _, m := range allMagics() {
			if m.name == code[start:end] {
				return m.usage + "\n\n" + m.help
			}
		}
		return ""
	}
	return s.session.Inspect(goAtCursor(code, cursor), cursor)
}
