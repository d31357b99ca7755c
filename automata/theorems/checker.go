package theorems

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// A step costs up to a microsecond or so, and a state some hundreds of bytes,
// so these keep one check to seconds and to tens of megabytes.
const (
	maxStates = 1 << 16
	maxSteps  = 1 << 22
)

// A checker fills in one Result.
type checker struct {
	Result
	steps int
}

// checkEnded is the panic with which refute and giveUp leave a check. The function
// run recovers it.
type checkEnded struct{}

// run completes r by calling body, whose conclusion holds unless it calls refute.
func run(r Result, body func(c *checker)) (result Result) {
	c := &checker{Result: r}
	defer func() {
		switch p := recover().(type) {
		case nil, checkEnded:
		case *automata.BudgetError:
			c.Err = p
		case *hf.SizeError:
			c.Err = p
		default: // an interrupt, or a fault in the caller's own function
			panic(p)
		}
		if errors.As(c.Err, new(*automata.BudgetError)) {
			c.Detail = "a construction ran out of its state budget"
		} else if c.Err != nil {
			c.Detail = c.Err.Error()
		}
		result = c.Result
	}()
	body(c)
	c.Holds = true
	return
}

// assume records a hypothesis, with an objection to it or "" if it is met.
func (c *checker) assume(statement, objection string) {
	c.Hypotheses = append(c.Hypotheses, Hypothesis{Statement: statement, Holds: objection == "", Detail: objection})
}

// found sets the result's Detail: the evidence for a conclusion that holds.
func (c *checker) found(format string, args ...any) { c.Detail = fmt.Sprintf(format, args...) }

// refute ends the check with a counterexample, which decides the matter even
// if the search for it was bounded.
func (c *checker) refute(witness, format string, args ...any) {
	c.Witness, c.Tested = witness, ""
	c.found(format, args...)
	panic(checkEnded{})
}

// giveUp ends the check with no answer.
func (c *checker) giveUp(err error) {
	c.Err = err
	panic(checkEnded{})
}

// spend counts steps of work. It notices an interrupt, and gives the check up past
// maxSteps.
func (c *checker) spend(steps int) {
	if c.steps>>10 != (c.steps+steps)>>10 {
		limit.Check()
	}
	if c.steps += steps; c.steps > maxSteps {
		c.giveUp(fmt.Errorf("following the definitions would take more than %d steps", maxSteps))
	}
}

// limitStates gives the check up if states is more than maxStates.
func (c *checker) limitStates(states int) {
	if states > maxStates {
		c.giveUp(fmt.Errorf("this involves more than %d states", maxStates))
	}
}

// build runs a construction whose result can be exponentially large, and gives the
// check up as soon as that result would be too large to examine.
func build[From, To any](c *checker, construct func(From, context.Context) (To, error), from From) To {
	to, err := construct(from, automata.WithBudget(limit.Context(), maxStates))
	if err != nil {
		limit.Check()
		c.giveUp(err)
	}
	return to
}

// asDFA returns l itself if it is a DFA, and otherwise its subset construction.
func (c *checker) asDFA(l automata.Language) *automata.DFA {
	if m, ok := held(l).(*automata.DFA); ok {
		return m
	}
	return build(c, (*automata.NFA).DeterminizeContext, l.NFA())
}

// spell writes a word for people to read.
func spell(alphabet automata.Alphabet, word []string) string {
	return wordtext.ShowSymbols(word, wordtext.Spaced(alphabet))
}

func commaPair(a, b string) string { return a + ", " + b }

// count writes "1 state" or "2 states".
func count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	default:
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

func brief(s hf.Set) string { return s.Text(hf.Numerals, 60) }

func upToLength(n int) string { return fmt.Sprintf("words up to length %d", n) }
