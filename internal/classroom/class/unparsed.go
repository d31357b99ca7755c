package class

import (
	"context"
	"html"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/classroom/submission"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/oneormore"
)

// An expression such as a+b+ does not parse, so no value comes of it. This file
// finds its text, to tell whether it would be right with + as "one or more".

// maxUnparsed bounds the texts that are tried for one answer.
const maxUnparsed = 4

// unparsedInCell returns those strings of a cell that fail for a + with nothing after it.
func unparsedInCell(code string) (texts []regex.Typed) {
	for _, literal := range source.Strings(code) {
		if text, err := strconv.Unquote(literal); err == nil {
			texts = appendUnparsed(texts, regex.Typed{Text: text})
		}
	}
	return texts
}

// unparsedInFile does the same for JFLAP's expression, or else for each line.
func unparsedInFile(f *submission.Source) (texts []regex.Typed) {
	data, _ := f.Read()
	if _, rest, ok := strings.Cut(string(data), "<expression>"); ok {
		text, _, _ := strings.Cut(rest, "</expression>")
		return appendUnparsed(nil, regex.Typed{Text: html.UnescapeString(text), JFLAP: true})
	}
	for line := range strings.Lines(strings.TrimPrefix(string(data), "\ufeff")) {
		texts = appendUnparsed(texts, regex.Typed{Text: strings.TrimSpace(line)})
	}
	return texts
}

func appendUnparsed(texts []regex.Typed, t regex.Typed) []regex.Typed {
	if len(texts) < maxUnparsed && len(t.Text) <= oneormore.MaxText && oneormore.Dangles(t) {
		return append(texts, t)
	}
	return texts
}

// unparsedHint returns "" unless one of the texts would be right with + as "one or more".
func unparsedHint(ctx context.Context, t assignment.Task, texts []regex.Typed) string {
	if len(texts) == 0 || t.Question != nil {
		return ""
	}
	// A task that wants a machine or a grammar refuses even the right expression.
	if t.Form != "" && t.Form != grade.Expression || t.Minimal || t.Complete || t.NoEpsilon || t.MaxStates > 0 {
		return ""
	}
	want, err := key.New(ctx, t.Language, key.DefaultExamples)
	if err != nil {
		return ""
	}
	for _, text := range texts {
		if hint := oneormore.Hint(ctx, text, want); hint != "" {
			return hint
		}
	}
	return ""
}
