package source

import (
	"fmt"
	"slices"
	"strings"

	_ "github.com/hfa-go/hfa/automata/format" // for drawtext.Read
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/drawtext"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// drawHead matches the start of a %%draw cell, to the end of the magic's line.
var drawHead = lazyregexp.New(`^(\s*//.*\n)*\s*%%draw\b.*\n?`)

// IsDrawing reports whether code is a %%draw cell.
func IsDrawing(code string) bool { return drawHead().MatchString(code) }

// Drawing returns what a %%draw cell holds. It returns nil for any other cell, and for
// one that cannot be read.
func Drawing(code string) *drawtext.Drawing {
	head := drawHead().FindString(code)
	if head == "" {
		return nil
	}
	d, _ := drawtext.Read(code[len(head):])
	return d
}

// stripDrawing finishes the work of Strip on code that has regions. A state whose row
// is in a region takes with it its position, and the moves and arrows that lead to it.
// Where that cannot be worked out, the whole layout goes.
func stripDrawing(code, stripped string, stub Stub) string {
	// A marker that shares its line with a row is no comment of its own.
	onRow := func(line string) bool {
		_, region, _ := marker(line)
		return region != "" && !drawtext.IsComment(line)
	}
	if d := Drawing(code); d != nil && !slices.ContainsFunc(strings.Split(code, "\n"), onRow) {
		if head := drawHead().FindString(code); strings.HasPrefix(stripped, head) && hideRows(d, stub) {
			return head + d.String()
		}
	}
	secret := drawtext.IsLayout
	if IsDrawing(code) {
		secret = drawtext.LooksLikeLayout
	}
	return strings.Join(slices.DeleteFunc(strings.Split(stripped, "\n"), secret), "\n")
}

// hideRows removes the regions of d, and reports whether its markers pair up.
func hideRows(d *drawtext.Drawing, stub Stub) bool {
	// In an outline of the text, lines that no comment can equal stand for the table's.
	const header, row = "header", "row %d"
	outline := append(slices.Clone(d.Opening), header)
	for q, s := range d.States {
		outline = append(append(outline, s.Comments...), fmt.Sprintf(row, q))
	}
	left, _, err := stripLines(strings.Join(append(outline, d.Closing...), "\n"), stub)
	if err != nil {
		return false
	}
	var (
		given    []dense.State
		comments []string
		headed   bool
	)
	d.Opening = nil
	for line := range strings.SplitSeq(left, "\n") {
		var q dense.State
		if line == header {
			d.Opening, comments, headed = comments, nil, true
		} else if _, err := fmt.Sscanf(line, row, &q); err == nil {
			d.States[q].Comments, comments, given = comments, nil, append(given, q)
		} else if line != "" && !drawtext.LooksLikeLayout(line) { // a mistyped one may name a hidden state
			comments = append(comments, line)
		}
	}
	d.Keep(given)
	if d.Closing = comments; !headed && given == nil {
		d.Symbols = nil
	}
	return true
}
