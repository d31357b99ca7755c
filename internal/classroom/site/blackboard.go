package site

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// Blackboard puts every attempt in one folder, as
//
//	Title_user_attempt_2026-10-01-10-00-00_own.ext
//
// with a receipt that ends in .txt after the time. Both the title and the user
// can hold underscores, so students are told apart by the two together. The word
// attempt is in the teacher's language.
var (
	blackboardName = lazyregexp.New(`^(.+?_.+?)_(\pL+)_(\d{4}(?:-\d\d){5})(?:\.txt|_(.+))$`)
	receiptPerson  = lazyregexp.New(`^\x{feff}?[^:\n]+: *(.*?) *\(([^()\n]+)\)\s*(?:\n|$)`)
	receiptFile    = lazyregexp.New(`(?m)^\s*Original filename: *(.+?)\r?\n\s*Filename: *(.+?)\r?$`)
	receiptField   = lazyregexp.New(`(?m)^(?:Submission Field|Comments):\r?\n(.*)`)
	emptyField     = lazyregexp.New(`^\s*(?:There (?:is|are) no student .*)?$`)
)

func blackboardNamed(c *Class, folder *download.Entry) []*download.Entry {
	sure := c.Site == Blackboard
	named := where(folder, func(e *download.Entry) bool {
		m := blackboardName().FindStringSubmatch(e.Name)
		sure = sure || m != nil && (m[2] == "attempt" || m[4] == "")
		return m != nil
	})
	if !sure {
		return nil
	}
	return named
}

// A receipt gives a student's name, and the names that Blackboard changed.
type receipt struct {
	name, user string
	originals  map[string]string // by the name in the download
	typed      bool              // the student wrote in one of its fields
}

func readReceipt(e *download.Entry) receipt {
	data, _ := e.Read()
	text, r := string(data), receipt{originals: map[string]string{}}
	if m := receiptPerson().FindStringSubmatch(text); m != nil {
		r.name, r.user = m[1], m[2]
	}
	r.typed = slices.ContainsFunc(receiptField().FindAllStringSubmatch(text, -1), func(m []string) bool { return !emptyField().MatchString(m[1]) })
	// What the student typed comes before the list of files.
	if at := strings.LastIndex(text, "\nFiles:"); at >= 0 {
		for _, m := range receiptFile().FindAllStringSubmatch(text[at:], -1) {
			r.originals[m[2]] = m[1]
		}
	}
	return r
}

func readBlackboard(c *Class, folder *download.Entry) {
	heads, receipts := map[string]receipt{}, map[string]receipt{} // by title and user; by file
	for _, e := range folder.Entries {
		if m := blackboardName().FindStringSubmatch(e.Name); m != nil {
			r := heads[m[1]]
			if m[4] == "" {
				r = readReceipt(e)
				receipts[e.Name] = r
			}
			heads[m[1]] = r
		}
	}
	title := c.blackboardTitle(heads)
	for _, e := range folder.Entries {
		m := blackboardName().FindStringSubmatch(e.Name)
		if m == nil {
			c.stray(e)
			continue
		}
		head, r := m[1], heads[m[1]]
		user := strings.TrimPrefix(head, title)
		if r.user != "" && strings.HasSuffix(head, "_"+r.user) {
			user = r.user
		}
		s := c.student(Blackboard, user, Student{Name: user, Path: head, top: folder.Path, People: []Person{{Name: r.name, Logins: []string{user}}}})
		if s.Path != head && s.Doubts == nil {
			s.Doubts = []string{"there is work under two titles, " + s.Path + " and " + head + "; leave out one with --ignore"}
		}
		like := File{Own: cmp.Or(receipts[head+"_"+m[2]+"_"+m[3]+".txt"].originals[e.Name], m[4])}
		if m[4] == "" {
			like = File{Own: "receipt.txt", Remark: "Blackboard's receipt, with any text that was typed in", Typed: receipts[e.Name].typed}
		}
		when, _ := time.Parse("2006-01-02-15-04-05", m[3])
		s.attempt("of "+m[3], when).add(e, like)
	}
}

// blackboardTitle returns the start of each head, up to the user. Receipts or the
// roster settle it. Without them it is what all heads share, less what looks like
// the start of a user's name; that choice changes no mark, only what students are called.
func (c *Class) blackboardTitle(heads map[string]receipt) string {
	all := slices.Sorted(maps.Keys(heads))
	first, last := all[0], all[len(all)-1]
	guess, best, most := "", "", 0
	start := 0
	for end, r := range first {
		title := first[:end] + "_"
		if r != '_' || !strings.HasPrefix(last, title) {
			continue
		}
		word := first[start:end]
		lower := !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLower(r) })
		if start = end + 1; guess == "" || !lower || len(word) > 2 && len(all) > 1 {
			guess = title
		}
		known := 0
		for _, head := range all {
			if user := head[len(title):]; heads[head].user == user || c.enrolled(Blackboard, user) {
				known++
			}
		}
		if known > most {
			best, most = title, known
		}
	}
	return cmp.Or(best, guess)
}
