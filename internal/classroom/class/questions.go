package class

import (
	"context"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/classroom/submission"
	"github.com/hfa-go/hfa/internal/question"
)

// assessAnswer marks what a notebook handed over, or else a machine file.
func assessAnswer(ctx context.Context, a answer, q question.Question) (grade.Feedback, error) {
	if a.data.None() {
		return grade.Question(q).Assess(ctx, a.language)
	}
	return grade.Question(q).Assess(ctx, a.data)
}

// tableInCell returns a table that lacks a row, from a %%machine cell or a string in Go; or "".
func tableInCell(code string) string {
	if head, body, _ := strings.Cut(code, "\n"); strings.HasPrefix(head, "%%machine") && lacksRow(body) {
		return body
	}
	for _, literal := range source.Strings(code) {
		if text, err := strconv.Unquote(literal); err == nil && lacksRow(text) {
			return text
		}
	}
	return ""
}

// tableInFile is tableInCell for a machine file.
func tableInFile(f *submission.Source) string {
	if data, _ := f.Read(); lacksRow(string(data)) {
		return string(data)
	}
	return ""
}

// lacksRow reports whether a text is a table, but for targets that have no row.
func lacksRow(text string) bool {
	const longest = 100_000 // bytes; no table by hand comes near
	if len(text) > longest {
		return false
	}
	_, err := format.Parse(text, format.As(format.Table), format.AllowMissingRows())
	if err != nil {
		return false
	}
	_, err = format.Parse(text, format.As(format.Table))
	return err != nil
}
