package roster

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// An Upload is the export with marks in it.
type Upload struct {
	Data    []byte
	Written int      // how many rows have their total
	Notes   []string // on marks that were there already, or could not be written
}

// Fill writes totals into a column. A row that is excused or locked keeps what it
// has; so does one with a mark, if keep is set.
func (r *Roster) Fill(column Column, totals map[*Member]float64, keep bool) Upload {
	var u Upload
	texts, comma := map[int]string{}, r.hasDecimalCommas()
	for _, m := range r.Members {
		total, ok := totals[m]
		if !ok {
			continue
		}
		text, old := strconv.FormatFloat(total, 'f', -1, 64), m.row.At(column.index)
		if comma {
			text = strings.Replace(text, ".", ",", 1)
		}
		value, isNumber := parseNumber(old)
		empty := slices.Contains([]string{"", "-", "In Progress"}, old) || strings.HasPrefix(old, "Needs Grading") || strings.HasPrefix(old, "Needs Marking")
		switch {
		case isNumber && math.Abs(value-total) < 1e-9:
			u.Written++
		case m.Locked:
			u.Notes = append(u.Notes, fmt.Sprintf("%s earned %s, but the site has locked that mark", m, text))
		case !empty && (keep || !isNumber):
			u.Notes = append(u.Notes, fmt.Sprintf("%s earned %s, but keeps the %q that was there", m, text, old))
		default:
			if texts[m.row.Line], u.Written = text, u.Written+1; !empty {
				u.Notes = append(u.Notes, fmt.Sprintf("%s had %s, and now has %s; --keep-marks leaves such marks alone", m, old, text))
			}
		}
	}
	u.Data = r.Replace(column.index, texts)
	return u
}

// hasDecimalCommas reports whether most fractions in the export have a comma. If
// it has none, semicolons between cells suggest as much.
func (r *Roster) hasDecimalCommas() bool {
	votes := 0
	for _, at := range r.Rows {
		for _, c := range at.Cells {
			if i := strings.LastIndexAny(c.Text, ".,"); i >= 0 && decimal().MatchString(c.Text) {
				votes += map[byte]int{',': 1, '.': -1}[c.Text[i]]
			}
		}
	}
	return votes > 0 || votes == 0 && r.Delimiter == ';'
}
