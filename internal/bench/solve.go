package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A solver is a command that takes a question and its files as further arguments.
// It prints "ready" when it has read the files, and then a line with its answer
// and the seconds that the question alone took.
type solver []string

const (
	timeToRead  = time.Minute
	timeToSolve = 10 * time.Second
)

// An attempt is a solver's answer, or why it gave none.
type attempt struct {
	answer  string
	time    time.Duration
	failure error
}

func (a attempt) String() string {
	if a.failure != nil {
		return "unsolved"
	}
	return duration(a.time)
}

func (s solver) attempt(p problem) attempt {
	command := exec.Command(s[0], slices.Concat(s[1:], []string{p.question}, p.files)...)
	var complaint bytes.Buffer
	command.Stderr, command.WaitDelay = &complaint, time.Second
	output, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		return attempt{failure: err}
	}
	deadline := time.AfterFunc(timeToRead, func() {
		command.Process.Kill()
		output.Close()
	})
	lines := bufio.NewScanner(output)
	if lines.Scan() && lines.Text() == "ready" {
		deadline.Reset(timeToSolve)
		lines.Scan()
	}
	inTime := deadline.Stop()
	command.Process.Kill() // it need not free its memory
	command.Wait()
	answer, field, _ := strings.Cut(lines.Text(), " ")
	seconds, err := strconv.ParseFloat(field, 64)
	switch {
	case !inTime:
		return attempt{failure: errors.New("out of time")}
	case err != nil:
		return attempt{failure: fmt.Errorf("no answer: %s", strings.TrimSpace(lines.Text()+" "+complaint.String()))}
	}
	return attempt{answer: answer, time: time.Duration(seconds * float64(time.Second))}
}

// solve is hfa as a solver.
func solve(out io.Writer, question string, files []string) (err error) {
	var machines []*automata.NFA
	var symbols []string
	for _, path := range files {
		f, err := format.Read(path)
		if err != nil {
			return err
		}
		machines, symbols = append(machines, f.NFA()), append(symbols, f.Alphabet()...)
	}
	defer func() {
		if r := recover(); r != nil { // a budget was passed
			err = fmt.Errorf("%v", r)
		}
	}()
	// Formulas over bits are split jointly before the clock starts, as peers do it.
	for i, m := range machines {
		machines[i] = m.WithAlphabet(symbols...)
	}
	runtime.GC()
	fmt.Fprintln(out, "ready")
	start := time.Now()
	switch {
	case question == askSubset && len(machines) == 2:
		holds := automata.Subset(machines[0], machines[1]).Holds
		fmt.Fprintln(out, yesOrNo[holds], time.Since(start).Seconds())
	case question == askStates && len(machines) == 1:
		minimal := automata.Canonical(machines[0])
		took := time.Since(start)
		fmt.Fprintln(out, liveStates(minimal), took.Seconds())
	default:
		return fmt.Errorf("cannot answer %q for %d files", question, len(files))
	}
	return nil
}

var yesOrNo = map[bool]string{true: "yes", false: "no"}

// liveStates counts the states of a minimal DFA from which a word is accepted.
// Whether there is a dead state depends on the alphabet, which peers infer differently.
func liveStates(minimal *automata.DFA) int {
	m := (*dense.Machine)(minimal)
	for q := range dense.State(m.Len()) {
		if m.IsTrap(q) {
			return m.Len() - 1
		}
	}
	return m.Len()
}
