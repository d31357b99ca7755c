package prose

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/internal/classroom/sheet"
	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/suggest"
)

// This file finds the student that a row is about. A spreadsheet drops a name's leading
// zeros, writes a long number as 1.2E+11, and spoils letters that its code page lacks.

// An index has the entries for each question, by its name in lower case and then by
// the skeleton of the student's name.
type index map[string]map[string][]*Entry

func indexOf(entries []*Entry) index {
	x := index{}
	for _, e := range entries {
		question, student := strings.ToLower(e.Question.Name), skeleton(e.Student)
		if x[question] == nil {
			x[question] = map[string][]*Entry{}
		}
		x[question][student] = append(x[question][student], e)
	}
	return x
}

// skeleton is what is left of a name after a spreadsheet, and after [sheet.Inert].
func skeleton(name string) string {
	name = strings.Map(func(r rune) rune {
		if r == '?' || r == '\'' || r > unicode.MaxASCII {
			return -1
		}
		return r
	}, sheet.Tidy(name))
	if strings.Trim(name, "0123456789") == "" {
		return strings.TrimLeft(name, "0")
	}
	return name
}

var scientific = lazyregexp.New(`^\d([.,]\d+)?[Ee]\+\d+$`)

// find takes a name that is not exact only if the answer's id bears it out, or it is a number.
func (x index) find(student, question, id string) (*Entry, error) {
	students := x[strings.ToLower(question)]
	if students == nil {
		return nil, fmt.Errorf("the assignment has no question in prose called %q", question)
	}
	exact := func(e *Entry) bool {
		return sheet.Tidy(sheet.Inert(e.Student)) == student || sheet.Tidy(e.Student) == strings.TrimPrefix(student, "'")
	}
	sameAnswer := func(e *Entry) bool { return strings.EqualFold(id, e.ID) }
	alike := students[skeleton(student)]
	if alike == nil && scientific().MatchString(student) {
		for name, entries := range students {
			if _, err := strconv.ParseFloat(name, 64); err == nil {
				alike = append(alike, entries...)
			}
		}
	}
	isNumber := student != "" && strings.Trim(student, "0123456789") == ""
	for _, fits := range []func(*Entry) bool{
		func(e *Entry) bool { return exact(e) && sameAnswer(e) },
		func(e *Entry) bool { return exact(e) && !isNumber },
		sameAnswer,
		exact,
		func(*Entry) bool { return isNumber },
	} {
		switch found := slices.DeleteFunc(slices.Clone(alike), func(e *Entry) bool { return !fits(e) }); {
		case len(found) == 1:
			return found[0], nil
		case len(found) > 1:
			return nil, fmt.Errorf("%q could be any of %d students; write the name in full, after an apostrophe", student, len(found))
		}
	}
	var names []string
	for _, entries := range students {
		for _, e := range entries {
			names = append(names, e.Student)
		}
	}
	slices.Sort(names)
	return nil, fmt.Errorf("no submission is from %q%s", student, cmp.Or(suggest.Hint(student, names), "; to mark only part of a class, name another file with --marks"))
}
