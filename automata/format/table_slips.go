package format

import (
	"slices"
	"strings"
)

// This file warns of tables that are legal but probably not what was meant.

func (t *tableReader) warn(line int, message string, args ...any) {
	if len(t.warnings) <= maxWarnings {
		t.warnings = append(t.warnings, errorAt(line, message, args...))
	}
}

func (t *tableReader) warnOfLikelyMistakes(body []row) {
	if !slices.Contains(t.draft.final, true) {
		t.warn(0, "no state is final, so no word is accepted; write * before the name of a final state")
	}
	if t.header.at+1 < t.start && !t.entered[0] && !t.draft.final[0] && !isCorner(t.header.cell(t.nameAt)) &&
		slices.ContainsFunc(t.draft.symbols, func(x string) bool { return len([]rune(x)) > 2 }) {
		t.warn(t.header.line, `this line is read as the header and the next as a state; if it is a title, begin it with "# "`)
	}
	for q, r := range body {
		name := t.draft.labels[q]
		switch {
		case strings.HasSuffix(r.cell(t.nameAt), `"`):
		case strings.HasSuffix(name, "*") && !t.draft.final[q]:
			t.warn(r.line, "state %s is not final: other rows have the star before the name, so this one is part of the name", excerpt(name))
		case len(r.cells) == t.nameAt+1 && !t.entered[q] && isProse(name):
			t.warn(r.line, `%s is read as a state that has no moves; if the line is a remark, begin it with "# "`, excerpt(name))
		}
	}
}

// isProse recognises a legend or a line of code that stands where a name should.
func isProse(name string) bool {
	return strings.ContainsAny(name, " =") || strings.Contains(name, ".") && strings.HasSuffix(name, ")")
}
