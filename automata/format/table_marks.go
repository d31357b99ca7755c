package format

import (
	"slices"
	"strings"
	"sync"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// This file decides which states of a table are initial and final. An arrow or a
// star before a name always means the same. What @ means, or a mark after a name,
// depends on the marks of the other rows.

// cutMarks is like the function, but also takes @ for final unless g is literal.
func (g *grid) cutMarks(cell string) (marks, string) {
	m, rest := cutMarks(cell)
	if after, ok := strings.CutPrefix(rest, "@"); ok && !g.literal {
		more, rest := cutMarks(strings.TrimLeftFunc(after, isPadding))
		return marks{m.start || more.start, true}, rest
	}
	return m, rest
}

func (g *grid) onlyMarks(cell string) bool {
	_, rest := g.cutMarks(cell)
	return rest == ""
}

// trailingMarks are those after a name. Books disagree on what the arrows mean there.
type trailingMarks struct {
	marks       // in words, or as ↔
	right, left bool
	star, at    bool
}

var trailingWords = lazyregexp.New(`(?i)\(\s*((start|initial|final|accept|accepting)(\s*(,|/|&|and)?\s*))+(state)?\)$`)

// cutTrailingMarks separates a name from the marks that follow it.
func cutTrailingMarks(cell string) (after trailingMarks, name string) {
	const mostMarks = 3
	for range mostMarks {
		rest := cell
		cut := func(endings ...string) bool {
			for _, ending := range endings {
				if before, ok := strings.CutSuffix(cell, ending); ok && before != "" {
					rest = before
					return true
				}
			}
			return false
		}
		switch {
		case cell == "" || cell[len(cell)-1] < 0x80 && strings.IndexByte(">-*@)", cell[len(cell)-1]) < 0:
			return after, cell
		case cut("<->", "↔"):
			after.marks = marks{true, true}
		case cut("-->", "->", "=>", "–>", "→", "⇒", "⟶"), !strings.Contains(cell, "<") && cut(">"):
			after.right = true
		case cut("<--", "<-", "←"):
			after.left = true
		case !after.star && cut("*", "∗"):
			after.star = true
		case cut("@"):
			after.at = true
		case strings.HasSuffix(cell, ")") && cut(trailingWords().FindString(cell)):
			words := strings.ToLower(cell[len(rest):])
			after.start = after.start || strings.Contains(words, "start") || strings.Contains(words, "initial")
			after.final = after.final || strings.Contains(words, "final") || strings.Contains(words, "accept")
		}
		cell = strings.TrimRightFunc(rest, isPadding)
	}
	return after, cell
}

// A markedName is the name in a row, as typed, and what the row's marks mean.
type markedName struct {
	marks
	name string
}

// markedNames returns the name and the marks of each row.
func (t *tableReader) markedNames(body []row) []markedName {
	names := make([]markedName, len(body))
	for i, r := range body {
		var cell strings.Builder
		for _, left := range r.cells[:min(t.nameAt, len(r.cells))] {
			if t.onlyMarks(left) {
				cell.WriteString(left)
			}
		}
		cell.WriteString(r.cell(t.nameAt))
		if next := r.cell(t.nameAt + 1); !t.literal && t.header.cell(t.nameAt+1) == "" && t.onlyMarks(next) {
			cell.WriteString(next)
		}
		names[i].marks, names[i].name = cutMarks(cell.String())
		if strings.HasSuffix(strings.TrimSuffix(r.cell(t.nameAt), names[i].name), "**") {
			t.fail(r.line, "%s has two stars; write one for a final state, and none for bold type", excerpt(r.cell(t.nameAt)))
		}
	}
	// If any row has a star before the name, a star after a name is part of that name.
	starsLead := slices.ContainsFunc(names, func(n markedName) bool { return n.final })
	if !t.literal {
		t.readOtherMarks(body, names, starsLead)
	}
	for i, n := range names {
		if rest, ok := strings.CutSuffix(n.name, "*"); ok && !starsLead {
			names[i].final, names[i].name = true, strings.TrimSpace(rest)
		}
	}
	return names
}

// readOtherMarks takes @ and the marks after names out of names. They mean what the
// table has no other mark for: an arrow after a name is the start, or if an arrow
// before a name says that already, the way out of a final state.
func (t *tableReader) readOtherMarks(body []row, names []markedName, starsLead bool) {
	var has marks // whether some row says so in another way
	rights, lefts := 0, 0
	arrowsLead := slices.ContainsFunc(names, func(n markedName) bool { return n.start })
	for _, n := range names {
		m, _ := t.cutMarks(n.name)
		after, _ := cutTrailingMarks(n.name)
		has.start = has.start || n.start || m.start || after.start
		has.final = has.final || n.final || m.final || after.final || after.star || after.at
		if after.right {
			rights++
		} else if after.left {
			lefts++
		}
	}
	targets := sync.OnceValue(func() map[string]bool {
		cells := map[string]bool{}
		for _, r := range body {
			for _, cell := range r.cells[min(t.nameAt+1, len(r.cells)):] {
				cells[cell] = true
			}
		}
		return cells
	})
	for i, n := range names {
		line, typed := body[i].line, n.name
		if m, rest := t.cutMarks(n.name); m.final && starsLead && (!targets()[rest] || targets()[typed]) {
			t.warn(line, "the @ of %s is read as part of the name, since other rows mark final states with a star", excerpt(typed))
		} else if m.final {
			n = markedName{marks{n.start || m.start, true}, rest}
		}
		after, name := cutTrailingMarks(n.name)
		arrow := after.right || after.left
		switch {
		case arrow && has.start && has.final, after.at && starsLead,
			(after.start && !n.start && arrowsLead || after.final && !n.final && starsLead) && targets()[typed] && !targets()[name]:
			t.warn(line, "the mark that ends %s is read as part of the name, since other rows have the usual marks; write -> and * before the name", excerpt(typed))
			after, name = trailingMarks{}, n.name
		case arrow && !has.start && (rights > 0 && lefts > 0 || rights+lefts == len(names) && len(names) > 1):
			t.doubtfulMarks = true
			t.fail(line, "it cannot be told what the arrow after %s means; write -> before the start state, and * before each final one", excerpt(name))
		case arrow && has.start:
			n.final = true
			t.warn(line, "the arrow after %s is read as making it final, since another arrow marks the start; to be sure, write * before the name", excerpt(name))
		case arrow:
			if n.start = true; rights+lefts > 1 {
				t.warn(line, "the arrow after %s is read as making it one of %d initial states; if it is final, write * before the name", excerpt(name), rights+lefts)
			}
		}
		if after.star {
			name += "*"
		}
		names[i] = markedName{marks{n.start || after.start, n.final || after.final || after.at}, name}
	}
}
