package prose_test

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/hfa-go/hfa/internal/classroom/prose"
)

var proof = &prose.Question{Name: "proof", Points: 3}

// class returns an entry for each student, whose answer is their name unless changed has another.
func class(changed map[string]string, more ...string) (entries []*prose.Entry) {
	for _, name := range append([]string{"007", "7", "0042", "Zoë Łuk", "=ann", "123456789012"}, more...) {
		text := name + changed[name]
		entries = append(entries, &prose.Entry{Student: name, Question: proof, ID: prose.AnswerID(proof, text), Excerpt: text})
	}
	return entries
}

func apply(data string, entries []*prose.Entry) (marks, updated string, err error) {
	m, err := prose.ParseMarks([]byte(data))
	if err != nil {
		return "", "", err
	}
	written, err := m.Apply(entries)
	var all []string
	for _, e := range entries {
		if all = append(all, "-"); e.Marked {
			all[len(all)-1] = fmt.Sprint(e.Points, e.Comment)
		}
	}
	return strings.Join(all, " "), string(written), err
}

// released is a file as the first release with prose wrote it, with marks typed in.
func released(t *testing.T) string {
	data, err := os.ReadFile("testdata/released/marks-1.csv")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

const releasedMarks = "2.5ok 0 3 1très bien - 2"

func encoded(e encoding.Encoding, text string) string {
	out, _ := encoding.ReplaceUnsupported(e.NewEncoder()).String(text)
	return strings.ReplaceAll(out, "\x1a", "?")
}

func TestMarksAsSpreadsheetsSaveThem(t *testing.T) {
	file := released(t)
	bare := strings.TrimPrefix(file, "\ufeff")
	rows := strings.SplitAfter(bare, "\n")
	slices.Reverse(rows[1:])
	for name, data := range map[string]string{
		"as it is":     file,
		"semicolons":   strings.NewReplacer(",", ";", "2.5", "2,5").Replace(file),
		"quoted comma": strings.Replace(file, "2.5", `"2,5"`, 1),
		"scientific":   strings.Replace(file, "2.5", "2.50E+00", 1),
		"UTF-16":       encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(bare, ",", "\t")),
		"Windows-1252": encoded(charmap.Windows1252, bare),
		"reordered":    strings.Join(rows, ""),
		"numbers":      strings.NewReplacer("\n007,", "\n7,", "\n0042,", "\n42,", "\n123456789012,", "\n1.23457E+11,", "\n'=ann", "\n=ann").Replace(file),
		"title":        "Sheet 2\n" + strings.TrimSpace(strings.ReplaceAll(bare, "\r\n", ",mine\n")),
	} {
		if marks, updated, err := apply(data, class(nil)); marks != releasedMarks || updated != "" || err != nil {
			t.Errorf("%s: %q, %v; rewritten as %q", name, marks, err, updated)
		}
		// A late student's row is added after all that is there, and can be read again.
		_, updated, _ := apply(data, class(nil, `late; "one"`))
		if marks, again, err := apply(updated, class(nil, `late; "one"`)); !strings.HasPrefix(updated, data) || marks != releasedMarks+" -" || again != "" || err != nil {
			t.Errorf("%s, with a late student: %q, %v\n%q", name, marks, err, updated)
		}
	}
	_, fresh, _ := apply("", class(nil))
	if header := []byte(file[:strings.Index(file, "\n")]); !bytes.HasPrefix([]byte(fresh), header) || strings.Contains(fresh, ",=") || strings.Contains(fresh, "\n=") {
		t.Errorf("a new file has another header, or a formula:\n%s", fresh)
	}
}

func TestFaultyRowsAreNamed(t *testing.T) {
	file := released(t)
	second := strings.Split(file, "\n")[1] + "\n"
	for want, data := range map[string]string{
		"row 2: the mark 3.5 for 007 is above the 3":        strings.Replace(file, "2.5", "3.5", 1),
		`row 2: the mark "-1" for 007 is not a number`:      strings.Replace(file, "2.5", "-1", 1),
		`row 2: the mark "NaN"`:                             strings.Replace(file, "2.5", "NaN", 1),
		`row 2: the mark "02.May"`:                          strings.Replace(file, "2.5", "02.May", 1),
		"row 2 has 8 cells under 7 headings":                strings.Replace(file, "2.5", "2,5", 1),
		`row 8: no submission is from "bo"`:                 strings.Replace(file, ",ok,", ",\"two\nlines\",", 1) + strings.Replace(second, "007", "bo", 1),
		`row 8: no submission is from "Zoé Muk"`:            file + "Zoé Muk,proof,1\n",
		"row 8: 007's answer to proof is in row 2 already":  file + second,
		"row 8: 0042's answer to proof is in row 4 already": file + "42,proof,1\n",
		`row 8: "07" could be any of 2 students`:            file + "07,proof,1\n",
		`row 8: the assignment has no question`:             file + "007,other,1\n",
		"this is no file of marks":                          "name,grade\nann,3\n",
	} {
		if _, updated, err := apply(data, class(nil)); err == nil || !strings.Contains(err.Error(), want) || updated != "" {
			t.Errorf("%v, want %q", err, want)
		}
	}
}

func TestCommentsInAnotherEncodingAreReported(t *testing.T) {
	const file = "student,question,mark,comment,answer_id\nann,proof,1,верно,\n"
	for data, doubted := range map[string]bool{file: false, encoded(charmap.Windows1251, file): true} {
		m, err := prose.ParseMarks([]byte(data))
		if err != nil {
			t.Fatal(err)
		}
		if doubt := m.EncodingDoubt(); strings.Contains(doubt, "row 2") != doubted {
			t.Errorf("%q: %q", data, doubt)
		}
	}
}

func TestChangedAnswersLoseNoMark(t *testing.T) {
	file, changed := released(t), map[string]string{"007": " again", "=ann": ` "again"`}
	entries := class(changed)
	marks, updated, err := apply(file, entries)
	if e := entries[0]; err != nil || marks != "- 0 3 1très bien - 2" || e.EarlierRow != 2 || e.EarlierMark != "2.5" || e.Row != 8 || entries[4].Row != 6 {
		t.Fatalf("%q, %v, %+v", marks, err, e)
	}
	if marks, _, err := apply(updated, class(nil)); marks != releasedMarks || err != nil {
		t.Errorf("with the first answers again: %q, %v", marks, err)
	}
	filled := strings.NewReplacer("007,proof,,", "007,proof,1,", "ann,proof,,", "ann,proof,.5,").Replace(updated)
	if marks, again, err := apply(filled, class(changed)); marks != "1 0 3 1très bien 0.5 2" || again != "" || err != nil {
		t.Errorf("marked again: %q, %v\n%s", marks, err, filled)
	}
}
