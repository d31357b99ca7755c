package site

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// Brightspace names a folder, or starts a file's name, for each upload:
//
//	user-folder - Full Name - Oct 1, 2026 1022 AM[ - own.ext]
//
// The user's number is Brightspace's own, and not in its gradebook; it stays the
// same when a name changes. The date is in the teacher's locale, without the
// characters that a file's name cannot hold.
var brightspaceName = lazyregexp.New(`^((\d+)-\d+ - (.+?)) ?- ((?:[^-]|\S-\S)*?\d{4}(?:[^-]|\S-\S)*?)(?: - (.+))?$`)

func brightspaceNamed(_ *Class, folder *download.Entry) []*download.Entry {
	return where(folder, func(e *download.Entry) bool { return brightspaceName().MatchString(e.Name) })
}

func readBrightspace(c *Class, folder *download.Entry) {
	for _, e := range folder.Entries {
		m := brightspaceName().FindStringSubmatch(e.Name)
		if m == nil {
			c.stray(e)
			continue
		}
		name, like := m[3]+"_"+m[2], File{Own: m[5]}
		when, ok := parseLocalTime(m[4])
		if ok {
			like.Upload = when.Unix()
		} else {
			c.note("some of Brightspace's dates cannot be read, or could be read in two ways, so those uploads are in no order")
		}
		s := c.student(Brightspace, m[2], Student{Name: name, Path: m[1], top: folder.Path, People: []Person{{Name: m[3], Number: m[2]}}})
		s.attempt("", when).add(e, like)
	}
}

// months has how each month begins in English, French, Spanish, Portuguese, Dutch and German.
var months = [12]string{
	"jan ene", "feb fév fev", "mar maa mrt mär", "apr avr abr", "may mai mei", "jun juin",
	"jul juil", "aug aoû aou ago", "sep set", "oct out okt", "nov", "dec déc dic dez",
}

var (
	dateWord  = lazyregexp.New(`\d+|\pL+`)
	afternoon = lazyregexp.New(`(?:\d|\s)p\.?\s?m\b|下午|午後|오후`)
	morning   = lazyregexp.New(`(?:\d|\s)a\.?\s?m\b|上午|午前|오전`)
)

// parseLocalTime reads a date and then a time of day. It refuses 01-02-2026,
// whose month could be either number.
func parseLocalTime(text string) (when time.Time, ok bool) {
	text = strings.ToLower(strings.NewReplacer("\u00a0", " ", "\u202f", " ").Replace(text))
	month := 0
	var digits []string
	for _, word := range dateWord().FindAllString(text, -1) {
		if word[0] <= '9' {
			digits = append(digits, word)
		}
		for i, starts := range months {
			if slices.ContainsFunc(strings.Fields(starts), func(start string) bool { return strings.HasPrefix(word, start) }) {
				month = i + 1 // the last such word, for a weekday can begin with mar
			}
		}
	}
	n := func(i int) int { value, _ := strconv.Atoi(digits[i]); return value }
	var year, day int
	switch {
	case len(digits) < 3 || month == 0 && len(digits) < 4:
		return when, false
	case month > 0 && len(digits[0]) == 4:
		year, day, digits = n(0), n(1), digits[2:]
	case month > 0:
		day, year, digits = n(0), n(1), digits[2:]
	case len(digits[0]) == 4:
		year, month, day, digits = n(0), n(1), n(2), digits[3:]
	case n(0) > 12 || n(0) == n(1) || strings.Contains(text, digits[0]+"."+digits[1]+"."):
		day, month, year, digits = n(0), n(1), n(2), digits[3:]
	case n(1) > 12:
		month, day, year, digits = n(0), n(1), n(2), digits[3:]
	default:
		return when, false
	}
	hour, minute := n(0)/100, n(0)%100
	switch {
	case len(digits) > 1:
		hour, minute = n(0), n(1)
	case len(digits[0]) < 3:
		return when, false
	}
	switch {
	case afternoon().MatchString(text):
		hour = hour%12 + 12
	case morning().MatchString(text):
		hour %= 12
	}
	if year < 2000 || month < 1 || month > 12 || day < 1 || day > 31 || hour > 23 || minute > 59 {
		return when, false
	}
	return time.Date(year, time.Month(month), day, hour, minute, 0, 0, time.UTC), true
}
