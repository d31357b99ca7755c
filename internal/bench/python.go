package main

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/hfa-go/hfa/hf"
)

// python finds an interpreter that can import module. Debian's packages belong
// to the system's python3, which need not be the first on PATH.
func python(module string) (string, error) {
	for _, program := range []string{"/usr/bin/python3", "python3"} {
		if exec.Command(program, "-c", "import "+module).Run() == nil {
			return program, nil
		}
	}
	return "", fmt.Errorf("no python3 can import %s", module)
}

func (b *bench) kernel() error {
	program, err := python("jupyter_client, ipykernel")
	if err != nil {
		return err
	}
	script := exec.Command(program, "internal/bench/kernel.py", b.hfa)
	script.Stdout, script.Stderr = b.out, b.log
	return script.Run()
}

//go:embed frozensets.py
var frozensets string

// A step is one timed operation on sets, with a number that depends on its result.
type step struct {
	Time  time.Duration
	Check int
}

// sets times side³ sets of three ordinals, and the powersets of power elements.
func (b *bench) sets(side, power int) error {
	program, err := python("json")
	if err != nil {
		return err
	}
	n := thousands(side * side * side)
	names := []string{
		"intern " + n + " new sets of three ordinals", "intern them again", "test each for equality with a copy",
		"sort them by their codes", fmt.Sprintf("the powerset of the ordinal %d", power), fmt.Sprintf("the powerset of %d pairs", power),
	}
	ours, theirs := make([][]time.Duration, len(names)), make([][]time.Duration, len(names))
	for range b.runs {
		fmt.Fprintln(b.log, "timing sets")
		output, err := exec.Command(program, "-c", frozensets, strconv.Itoa(side), strconv.Itoa(power)).Output()
		if err != nil {
			return fmt.Errorf("frozensets.py: %w", err)
		}
		var steps []step
		if err := json.Unmarshal(output, &steps); err != nil || len(steps) != len(names) {
			return fmt.Errorf("frozensets.py printed %q", output)
		}
		for i, s := range setSteps(side, power) {
			if s.Check != steps[i].Check {
				return fmt.Errorf("%s: the answers disagree: hf %d, Python %d", names[i], s.Check, steps[i].Check)
			}
			ours[i], theirs[i] = append(ours[i], s.Time), append(theirs[i], steps[i].Time)
		}
	}
	b.printf("In process. Python interns in a dict, sorts by a key that only suits sets of ordinals, and has its cycle collector off.\n\n")
	b.head("operation", "hf", "frozenset", "hf / frozenset")
	for i, name := range names {
		x, y := median(ours[i]), median(theirs[i])
		b.row(name, duration(x), duration(y), fmt.Sprintf("%.2f", ratio(x, y)))
	}
	return nil
}

// setSteps does what frozensets.py does.
func setSteps(side, power int) (steps []step) {
	timed := func(work func() int) {
		runtime.GC()
		start := time.Now()
		check := work()
		steps = append(steps, step{time.Since(start), check})
	}
	n := side * side * side
	triples := func() []hf.Set {
		sets := make([]hf.Set, n)
		for i := range sets {
			k := i * 7919 % n // in no useful order
			sets[i] = hf.Of(hf.Ord(k%side), hf.Ord(side+k/side%side), hf.Ord(2*side+k/side/side))
		}
		return sets
	}
	var first, second []hf.Set
	timed(func() int { first = triples(); return len(first) })
	timed(func() int { second = triples(); return len(second) })
	timed(func() (equal int) {
		for i := range first {
			if first[i] == second[i] {
				equal++
			}
		}
		return equal
	})
	timed(func() int {
		slices.SortFunc(first, hf.Compare)
		s := first[n/3]
		return s.At(0).Len() + 1000*s.At(1).Len() + 1000_000*s.At(2).Len()
	})
	first, second = nil, nil
	timed(func() int { return hf.Ord(power).Powerset().Len() })
	timed(func() int { return hf.Ord(power).Map(hf.Inl).Powerset().Len() })
	return steps
}
