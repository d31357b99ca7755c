package theorems

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// A Result is what one check found out about one statement, for the machines
// that it was given.
type Result struct {
	Name       string       // the paper's name, such as "minimal_APR"
	Section    string       // of the paper, such as "5.4"
	Statement  string       // the conclusion, as plain text
	Hypotheses []Hypothesis // what the statement assumes

	// Holds reports whether the conclusion was found true. It is examined
	// even when a hypothesis fails, to show whether that hypothesis mattered.
	Holds bool

	// Tested is "" when the conclusion was decided. Otherwise the conclusion
	// held on some cases only, and Tested says which: "words up to length 8".
	Tested string

	// Witness is a counterexample when the conclusion is false: a word ("ε"
	// for the empty one), a state or a set, or several with commas between.
	Witness string

	// Detail says in a sentence what was found, or what the witness shows.
	Detail string

	// Err is why the check could not finish, such as a state budget that ran
	// out. Holds is then false, and nothing is known.
	Err error
}

// resultFields is a Result without its methods.
type resultFields Result

// MarshalJSON writes the fields of r, with Err as its message.
func (r Result) MarshalJSON() ([]byte, error) {
	var message *string
	if r.Err != nil {
		message = new(r.Err.Error())
	}
	return json.Marshal(struct {
		resultFields
		Err *string
	}{resultFields(r), message})
}

// UnmarshalJSON reads what [Result.MarshalJSON] writes.
func (r *Result) UnmarshalJSON(data []byte) error {
	if r == nil {
		return errors.New("JSON cannot be read into a nil pointer")
	}
	read := struct {
		*resultFields
		Err any // a message, or the {} that the first release wrote
	}{resultFields: (*resultFields)(r)}
	err := json.Unmarshal(data, &read)
	if message, ok := read.Err.(string); ok {
		r.Err = errors.New(message)
	} else if read.Err != nil {
		r.Err = errors.New(r.Detail)
	}
	return err
}

// A Hypothesis is one assumption of a statement, and whether it is met.
type Hypothesis struct {
	Statement string
	Holds     bool
	Tested    string // as in Result
	Detail    string // what was found, with a counterexample if it is not met
}

// String gives the hypothesis and what was found, on one line.
func (h Hypothesis) String() string {
	line := h.Statement + ": no"
	if h.Holds {
		line = h.Statement + ": yes"
	}
	if h.Tested != "" {
		line += ", tested on " + h.Tested
	}
	if h.Detail != "" {
		line += " (" + h.Detail + ")"
	}
	return line
}

// A Status sums up a [Result].
type Status string

// The statuses.
const (
	Holds        Status = "holds"          // the hypotheses and the conclusion are true
	Fails        Status = "fails"          // the hypotheses are true and the conclusion is false
	Inapplicable Status = "does not apply" // a hypothesis is false
	Unchecked    Status = "not checked"    // the check could not finish
)

// Status tells whether the statement applied, and if so whether it held.
func (r Result) Status() Status {
	for _, h := range r.Hypotheses {
		if !h.Holds {
			return Inapplicable
		}
	}
	switch {
	case r.Err != nil:
		return Unchecked
	case r.Holds:
		return Holds
	}
	return Fails
}

// Summary gives the status and how far it can be trusted, in a few words:
// "holds (decided)" or "holds (tested on words up to length 8)".
func (r Result) Summary() string {
	how := "decided"
	if r.Tested != "" {
		how = "tested on " + r.Tested
	}
	switch status := r.Status(); {
	case status == Holds:
		return fmt.Sprintf("%s (%s)", status, how)
	case status == Inapplicable && r.Holds:
		return fmt.Sprintf("%s, though the conclusion is true here (%s)", status, how)
	case status == Inapplicable && r.Err == nil:
		return fmt.Sprintf("%s, and the conclusion is false here", status)
	default:
		return string(status)
	}
}

// String gives the whole result, on several lines.
func (r Result) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s (§%s): %s", r.Name, r.Section, r.Summary())
	for _, h := range r.Hypotheses {
		fmt.Fprintf(&b, "\n  assumes  %v", h)
	}
	fmt.Fprintf(&b, "\n  claims   %s", r.Statement)
	if r.Detail != "" {
		fmt.Fprintf(&b, "\n  found    %s", r.Detail)
	}
	if r.Witness != "" {
		fmt.Fprintf(&b, "\n  witness  %s", r.Witness)
	}
	return b.String()
}

// A Report is the results of several checks, in the paper's order.
type Report []Result

// Count returns how many results have the given status.
func (r Report) Count(status Status) int {
	n := 0
	for _, result := range r {
		if result.Status() == status {
			n++
		}
	}
	return n
}

// Summary counts the results by status: "28 hold, 4 do not apply".
func (r Report) Summary() string {
	if len(r) == 0 {
		return "no results"
	}
	var counts []string
	plurals := []string{"hold", "fail", "do not apply", "not checked"}
	for i, status := range []Status{Holds, Fails, Inapplicable, Unchecked} {
		if n := r.Count(status); n == 1 {
			counts = append(counts, fmt.Sprintf("1 %s", status))
		} else if n > 1 {
			counts = append(counts, fmt.Sprintf("%d %s", n, plurals[i]))
		}
	}
	return strings.Join(counts, ", ")
}

// String gives one line for each result, and then the summary.
func (r Report) String() string {
	width := 0
	for _, result := range r {
		width = max(width, len(result.Name))
	}
	var b strings.Builder
	for _, result := range r {
		fmt.Fprintf(&b, "§%-3s %-*s  %s", result.Section, width, result.Name, result.Summary())
		if result.Status() != Holds && result.Detail != "" {
			fmt.Fprintf(&b, ": %s", result.Detail)
		}
		b.WriteByte('\n')
	}
	return b.String() + r.Summary()
}
