package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"
)

const (
	// A problem counts towards the mean if either side needs this long. Below it, timers and page faults decide.
	longEnough = 5 * time.Millisecond
	// A solver that has spent this long on a problem is not run on it again.
	timePerProblem = time.Second
)

// A sampling says which problems of nfa-bench to run, and beside whom.
type sampling struct {
	folder    string // the one that holds the families
	perFamily int
	seed      uint64
	peers     []solver
}

// An outcome is how hfa and the fastest peer did on a problem.
type outcome struct {
	problem
	ours, theirs attempt
}

func (o outcome) compared() bool {
	return o.ours.failure == nil && o.theirs.failure == nil && max(o.ours.time, o.theirs.time) >= longEnough
}

func (o outcome) ratio() float64 { return ratio(o.ours.time, o.theirs.time) }

func (b *bench) nfaBench() error {
	if b.sampling.folder == "" {
		b.printf("Not run: give -nfa-bench and -peer.\n")
		return nil
	}
	problems, err := sample(b.sampling.folder, b.sampling.perFamily, b.sampling.seed)
	if err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	return b.compete(problems, solver{self, "solve"})
}

func (b *bench) compete(problems []problem, hfa solver) (disagreements error) {
	var outcomes []outcome
	for _, p := range problems {
		attempts := b.attempts(p, append([]solver{hfa}, b.sampling.peers...))
		o := outcome{p, attempts[0], attempt{failure: errors.New("no peer")}}
		for _, a := range attempts[1:] {
			if a.failure == nil && o.ours.failure == nil && a.answer != o.ours.answer {
				disagreements = errors.Join(disagreements, fmt.Errorf("%s %s: hfa answers %s, and a peer %s", p.question, p.files[0], o.ours.answer, a.answer))
			}
			if o.theirs.failure != nil || a.failure == nil && a.time < o.theirs.time {
				o.theirs = a
			}
		}
		fmt.Fprintf(b.log, "%s %s: hfa %v, peer %v\n", p.question, p.files[0], o.ours, o.theirs)
		if err := errors.Join(o.ours.failure, o.theirs.failure); err != nil {
			fmt.Fprintln(b.log, err)
		}
		outcomes = append(outcomes, o)
	}
	b.printOutcomes(outcomes)
	return disagreements
}

// attempts runs the solvers in turns, and returns the attempt of each with the median time.
func (b *bench) attempts(p problem, solvers []solver) []attempt {
	medians, times, spent := make([]attempt, len(solvers)), make([][]time.Duration, len(solvers)), make([]time.Duration, len(solvers))
	for range b.runs {
		for i, s := range solvers {
			if spent[i] > timePerProblem || medians[i].failure != nil {
				continue
			}
			start := time.Now()
			medians[i] = s.attempt(p)
			times[i], spent[i] = append(times[i], medians[i].time), spent[i]+time.Since(start)
			medians[i].time = median(times[i])
		}
	}
	return medians
}

func (b *bench) printOutcomes(outcomes []outcome) {
	b.head("family", "problems", "solved by hfa", "by the peer", "compared", "hfa / peer, geometric mean", "worst")
	for start, end := 0, 0; start < len(outcomes); start = end {
		for end < len(outcomes) && outcomes[end].family == outcomes[start].family {
			end++
		}
		b.printSummary(outcomes[start].family, outcomes[start:end])
	}
	b.printSummary("all", outcomes)

	behind := slices.DeleteFunc(slices.Clone(outcomes), func(o outcome) bool {
		return o.ours.failure == nil && (!o.compared() || o.ratio() <= 1)
	})
	if len(behind) == 0 {
		b.printf("\nhfa solves every problem, and is the faster on all that are compared.\n")
		return
	}
	b.printf("\nWhere hfa is the slower, or has no answer:\n\n")
	b.head("family", "problem", "question", "hfa", "peer")
	slices.SortStableFunc(behind, func(x, y outcome) int { return cmp.Compare(y.theirs.time, x.theirs.time) })
	for _, o := range behind {
		b.row(o.family, o.name(), o.question, o.ours.String(), o.theirs.String())
	}
}

func (b *bench) printSummary(title string, outcomes []outcome) {
	var ours, theirs int
	var ratios []float64
	for _, o := range outcomes {
		if o.ours.failure == nil {
			ours++
		}
		if o.theirs.failure == nil {
			theirs++
		}
		if o.compared() {
			ratios = append(ratios, o.ratio())
		}
	}
	mean, worst := "", ""
	if len(ratios) > 0 {
		mean, worst = fmt.Sprintf("%.2f", geometricMean(ratios)), fmt.Sprintf("%.2f", slices.Max(ratios))
	}
	b.row(title, thousands(len(outcomes)), thousands(ours), thousands(theirs), thousands(len(ratios)), mean, worst)
}
