package main

import (
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/testenv"
)

func testBench(t *testing.T) (*bench, *strings.Builder) {
	var out strings.Builder
	return &bench{scratch: t.TempDir(), runs: 1, out: &out, log: io.Discard}, &out
}

func TestWorkloadsHaveTheirKnownSizes(t *testing.T) {
	b, _ := testBench(t)
	for _, c := range []struct {
		name string
		m    machine
		want int
	}{{"nth", nthFromEnd(6), 64}, {"fibonacci", fibonacciCycle(10), 144}} {
		in, err := b.save(c.name, c.m)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range []string{in.att, in.mata, in.foma} {
			if got := format.MustRead(path).DFA().Minimize().NumStates(); got != c.want {
				t.Errorf("%s has %d minimal states, want %d", filepath.Base(path), got, c.want)
			}
		}
	}
}

// The peers' counts, with the dead state put back, are the library's; and a
// program that says otherwise is caught.
func TestRaceChecksTheAnswers(t *testing.T) {
	for _, tool := range []string{"time", "sh", "foma", "fstcompile"} {
		testenv.Tool(t, tool)
	}
	b, _ := testBench(t)
	b.hfa = filepath.Join(b.scratch, "answer")
	answer := func(n int) {
		if err := os.WriteFile(b.hfa, []byte("#!/bin/sh\necho "+strconv.Itoa(n)+"\n"), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	withEps := machine{arcs: []arc{{0, 0, 1}, {0, 2, 0}, {1, 1, 2}}, final: []int{2}}
	for name, m := range map[string]machine{"nth": nthFromEnd(5), "random": randomDFA(300), "trie": trie(50), "eps": withEps} {
		in, err := b.save(name, m)
		if err != nil {
			t.Fatal(err)
		}
		want := format.MustRead(in.mata).DFA().Minimize().NumStates()
		answer(want)
		if r, err := b.race(name, in, in.att); err != nil || r.states != want || r.foma.kilobytes == 0 {
			t.Errorf("%s: race = %+v, %v; want %d states", name, r, err, want)
		}
		answer(want + 1)
		if _, err := b.race(name, in, in.att); err == nil || !strings.Contains(err.Error(), "disagree") {
			t.Errorf("%s: a wrong answer gives %v", name, err)
		}
	}
}

func TestSetsAgreeWithPython(t *testing.T) {
	testenv.Python(t, "json")
	b, out := testBench(t)
	if err := b.sets(10, 8); err != nil || !strings.Contains(out.String(), "| intern 1,000 new sets") {
		t.Errorf("sets: %v\n%s", err, out)
	}
}

func TestAverages(t *testing.T) {
	if mean, middle := geometricMean([]float64{0.2, 0.8}), median([]int{9, 1, 2}); math.Abs(mean-0.4) > 1e-9 || middle != 2 {
		t.Errorf("the geometric mean is %v and the median %v, want 0.4 and 2", mean, middle)
	}
}
