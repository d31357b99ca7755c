package filename

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

// Tasks knows the names by which files can refer to an assignment and its tasks.
type Tasks struct {
	Variables []string // that answer the tasks, each once, sorted

	assignment string
	exact      map[string]string
	folded     map[string][]string
}

// NewTasks takes the stem of the teacher's file, and the variable that each
// name of a task stands for.
func NewTasks(assignment string, variables map[string]string) *Tasks {
	t := &Tasks{assignment: Fold(assignment), exact: variables, folded: map[string][]string{}}
	t.Variables = slices.Compact(slices.Sorted(maps.Values(variables)))
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		if key := Fold(name); !slices.Contains(t.folded[key], variables[name]) {
			t.folded[key] = append(t.folded[key], variables[name])
		}
	}
	return t
}

// Variable returns the variable that a task's exact name stands for, or "".
func (t *Tasks) Variable(name string) string { return t.exact[name] }

// A Mention is a task's name within a stem.
type Mention struct {
	Variable      string
	Before, After string // the rest of the stem
}

// Find returns the tasks that a stem names in whole words, each once. A name
// within a longer one does not count: not_even names notEven, and not even.
func (t *Tasks) Find(stem string) []Mention {
	stem = WithoutCopy(stem)
	var found []Mention
	covered := 0
	starts, ends := wordBounds(stem)
	for _, start := range starts {
		for _, end := range slices.Backward(ends) {
			if end <= max(start, covered) {
				break
			}
			variables := t.folded[Fold(stem[start:end])]
			if v, ok := t.exact[stem[start:end]]; ok {
				variables = []string{v}
			}
			for _, v := range variables {
				covered = end
				if !slices.ContainsFunc(found, func(m Mention) bool { return m.Variable == v }) {
					found = append(found, Mention{v, strings.TrimRight(stem[:start], separators), strings.TrimLeft(stem[end:], separators)})
				}
			}
		}
	}
	return found
}

// maxWords bounds the work on one name, which is cubic in its words.
const maxWords = 40

// wordBounds returns where words start and end. One also starts after a number,
// as in hw1q2, but none ends there, or q1b would name q1; unless the rest is a
// word for a version, as in q1final.
func wordBounds(stem string) (starts, ends []int) {
	last := '_'
	for i, r := range stem + "_" {
		switch {
		case len(starts) > maxWords:
		case isSeparator(r) && !isSeparator(last):
			ends = append(ends, i)
		case !isSeparator(r) && isSeparator(last):
			starts = append(starts, i)
		case unicode.IsLetter(r) && unicode.IsDigit(last):
			if starts = append(starts, i); versionWord().MatchString(strings.FieldsFunc(stem[i:], isSeparator)[0]) {
				ends = append(ends, i)
			}
		}
		last = r
	}
	return starts, ends
}

// IsCourseWork reports whether text is a word such as hw3, or the assignment's name.
func (t *Tasks) IsCourseWork(text string) bool {
	return Fold(text) == t.assignment || courseWord().MatchString(Fold(text))
}

// Person returns what is left of some text without the assignment's name at
// either end. It is "" if that names nobody, as with "hw1 final".
func (t *Tasks) Person(text string) string {
	text = WithoutCopy(text)
	if t.IsCourseWork(text) && !strings.ContainsFunc(text, isSeparator) || Fold(text) == t.assignment {
		return ""
	}
	starts, ends := wordBounds(text)
	from, to := 0, len(text)
	for _, end := range ends {
		if end < to && t.IsCourseWork(text[:end]) {
			from = end
		}
	}
	for _, start := range slices.Backward(starts) {
		if start > from && isSeparator(rune(text[start-1])) && t.IsCourseWork(text[start:]) {
			to = start
		}
	}
	text = strings.Trim(text[from:to], separators)
	for word := range strings.FieldsFuncSeq(text, isSeparator) {
		if !t.IsCourseWork(word) && !spareWord().MatchString(word) && !versionWord().MatchString(word) {
			return text
		}
	}
	return ""
}
