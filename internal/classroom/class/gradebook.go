package class

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"
)

const header = "submission,task,verdict,points,witness,max_points,total,student,report,feedback"

// Gradebook returns the results as CSV: a row for each submission and task.
// Columns may be added at the end, but never moved or renamed.
func Gradebook(results []Result) []byte {
	var b bytes.Buffer
	w := csv.NewWriter(&b)
	w.Write(strings.Split(header, ","))
	for _, r := range results {
		total, _ := r.Total()
		for _, m := range r.Marks {
			w.Write([]string{
				inert(r.Submission), inert(m.Task), string(m.Verdict), number(m.Points), inert(m.Witness),
				number(m.MaxPoints), number(total), inert(r.Student), inert(r.Report), inert(feedback(r, m)),
			})
		}
	}
	w.Flush() // a buffer cannot fail
	return b.Bytes()
}

// feedback puts first what makes a mark provisional, or says which file counted.
func feedback(r Result, m Mark) string {
	return strings.TrimSuffix(strings.Join(slices.Concat(r.Notes, m.Notes, []string{m.Reason}), " "), " ")
}

func number(points float64) string { return strconv.FormatFloat(points, 'f', -1, 64) }

// maxCharacters is below what a spreadsheet's cell can hold.
const maxCharacters = 30_000

// inert returns text on one line, with an apostrophe before whatever a
// spreadsheet would take for a formula. Where semicolons separate cells, one
// can also start in the middle of ours.
func inert(text string) string {
	var b strings.Builder
	starting := true
	for _, r := range fmt.Sprintf("%.*s", maxCharacters, text) {
		if unicode.IsControl(r) {
			r = ' '
		}
		if starting && strings.ContainsRune("=+-@＝＋－＠", r) {
			b.WriteByte('\'')
		}
		starting = r == ';' || starting && (unicode.IsSpace(r) || r == '"')
		b.WriteRune(r)
	}
	return b.String()
}

// Summarize writes how the class did on each task, and who made the same mistake.
func Summarize(out io.Writer, results []Result) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "task\tcorrect\twrong\tmissing\terror\tcommonest witness")
	for i, first := range results[0].Marks {
		verdicts, witnesses, commonest := map[Verdict]int{}, map[string]int{}, ""
		for _, r := range results {
			m := r.Marks[i]
			verdicts[m.Verdict]++
			if m.Witness != "" {
				if witnesses[m.Witness]++; witnesses[m.Witness] > witnesses[commonest] {
					commonest = m.Witness
				}
			}
		}
		example := "-"
		if commonest != "" {
			example = fmt.Sprintf("%.40q (%d)", commonest, witnesses[commonest])
		}
		fmt.Fprintf(w, "%s\t%d\t%d\t%d\t%d\t%s\n", first.Task, verdicts[Correct], verdicts[Wrong], verdicts[Missing], verdicts[Error], example)
	}
	return cmp.Or(w.Flush(), summarizeMistakes(out, results))
}
