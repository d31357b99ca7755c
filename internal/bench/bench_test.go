package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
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

func TestSampleIsSeededAndPairsFiles(t *testing.T) {
	root := t.TempDir()
	names := []string{"pairs/x-lhs", "pairs/x-rhs", "pairs/y-1", "pairs/y-2", "pairs/z-1", "wide/rare/only"}
	for i := range 50 {
		names = append(names, "wide/common/m"+strconv.Itoa(i))
	}
	for _, name := range names {
		writeFile(t, filepath.Join(root, name+".mata"), "")
	}
	draw := func(seed uint64) (drawn []string) {
		problems, err := sample(root, 4, seed)
		if err != nil {
			t.Fatal(err)
		}
		for _, p := range problems {
			drawn = append(drawn, fmt.Sprint(p.question, " ", p.name(), " ", len(p.files)))
		}
		return drawn
	}
	got := draw(1)
	for _, want := range []string{"subset x 2", "subset y-1 2", "states z-1 1", "states only 1"} {
		if len(got) != 7 || !slices.Contains(got, want) {
			t.Errorf("the sample %q should have 7 problems, with %q", got, want)
		}
	}
	if !slices.Equal(got, draw(1)) || slices.Equal(got, draw(2)) {
		t.Error("the seed does not decide the sample")
	}
}

func writeFile(t *testing.T, path, text string) {
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
		t.Fatal(err)
	}
}

func TestSolveLeavesOutTheDeadState(t *testing.T) {
	ab, all := filepath.Join(t.TempDir(), "ab.mata"), filepath.Join(t.TempDir(), "all.mata")
	writeFile(t, ab, "@NFA-explicit\n%Initial p\n%Final r\np a q\nq b r\n")
	writeFile(t, all, "@NFA-explicit\n%Initial p\n%Final p\np a p\np b p\n")
	for want, args := range map[string][]string{"3": {askStates, ab}, "1": {askStates, all}, "yes": {askSubset, ab, all}, "no": {askSubset, all, ab}} {
		var out strings.Builder
		if err := solve(&out, args[0], args[1:]); err != nil || !strings.HasPrefix(out.String(), "ready\n"+want+" ") {
			t.Errorf("%q: got %q, %v; want %s", args, &out, err, want)
		}
	}
}

func TestTheFastestPeerCountsAndAnswersMustAgree(t *testing.T) {
	testenv.Tool(t, "sh")
	says := func(line string) solver { return solver{"sh", "-c", "echo ready; echo " + line} }
	problems := []problem{{"family", askStates, []string{"m.mata"}}}
	b, out := testBench(t)
	b.sampling.peers = []solver{says("7 0.4"), says("7 0.1"), says("oops")}
	if err := b.compete(problems, says("7 0.2")); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"| all | 1 | 1 | 1 | 1 | 2.00 | 2.00 |", "| family | m | states | 200 ms | 100 ms |"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, out)
		}
	}
	if b.compete(problems, says("8 0.2")) == nil {
		t.Error("different answers pass")
	}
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
