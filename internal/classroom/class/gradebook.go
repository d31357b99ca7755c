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

	"github.com/hfa-go/hfa/internal/classroom/sheet"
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
			points := number(m.Points)
			if m.Verdict == Unmarked {
				points = ""
			}
			w.Write([]string{
				sheet.Inert(r.Submission), sheet.Inert(m.Task), string(m.Verdict), points, sheet.Inert(m.Witness),
				number(m.MaxPoints), number(total), sheet.Inert(r.Student), sheet.Inert(r.Report), sheet.Inert(feedback(r, m)),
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

// Summarize writes how the class did on each task, and who made the same mistake.
func Summarize(out io.Writer, results []Result) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "task\tcorrect\twrong\tmissing\terror\tcommonest witness")
	for i, first := range results[0].Marks {
		if first.written != nil {
			continue
		}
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
