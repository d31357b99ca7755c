package main

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

func (b *bench) hfaCount(path string) pipeline {
	return pipeline{{b.hfa, "minimize", path, "--count"}}
}

// fomaCount leaves out "determinize net": "minimize net" does that if it must,
// and the extra command would cost foma a pass.
func fomaCount(in input) pipeline {
	return pipeline{{"foma", "-q", "-e", "read att " + in.foma, "-e", "minimize net", "-e", "print size", "-s"}}
}

// fomaSize returns the size of foma's minimal DFA, in a run that is not timed.
// "minimize net" keeps inaccessible states, so a product with Σ* drops them.
func fomaSize(in input) (int, error) {
	output, err := exec.Command("foma", "-q", "-e", "read att "+in.foma, "-e", "minimize net",
		"-e", "define M", "-e", "regex M & ?*;", "-e", "print size", "-s").Output()
	if err != nil {
		return 0, err
	}
	return completeSize(string(output), `(\d+) states?, (\d+) arcs?`, in.symbols)
}

// openFst leaves out each stage that the input does not need, and saves the
// result so that counting its states is not timed.
func openFst(in input, result string) pipeline {
	p := pipeline{{"fstcompile", "--acceptor", "--keep_state_numbering", in.att}}
	if in.epsilon {
		p = append(p, []string{"fstrmepsilon"})
	}
	if !in.deterministic {
		p = append(p, []string{"fstdeterminize"})
	}
	return append(p, []string{"fstminimize", "-", result})
}

// completeSize reads a peer's states and arcs from its output. Peers leave out
// the dead state, which a complete DFA has if any arc is missing.
func completeSize(output, pattern string, symbols int) (int, error) {
	found := regexp.MustCompile(pattern).FindAllStringSubmatch(output, -1)
	if found == nil {
		return 0, fmt.Errorf("no size in %q", output)
	}
	states, _ := strconv.Atoi(found[len(found)-1][1])
	arcs, _ := strconv.Atoi(found[len(found)-1][2])
	if arcs < states*symbols {
		states++
	}
	return states, nil
}

// A race holds the measurements of every program on minimising one machine.
type race struct {
	states        int
	hfa           []measurement // for each of its files
	foma, openFst measurement
}

func (b *bench) race(name string, in input, hfaFiles ...string) (race, error) {
	result := filepath.Join(b.scratch, "minimal.fst")
	pipelines := []pipeline{fomaCount(in), openFst(in, result)}
	for _, path := range hfaFiles {
		pipelines = append(pipelines, b.hfaCount(path))
	}
	all, err := b.measure(name, pipelines...)
	if err != nil {
		return race{}, err
	}
	r := race{foma: all[0], openFst: all[1], hfa: all[2:]}
	if r.states, err = fomaSize(in); err != nil {
		return r, fmt.Errorf("%s: foma: %w", name, err)
	}
	info, err := exec.Command("fstinfo", result).Output()
	if err != nil {
		return r, fmt.Errorf("%s: fstinfo: %w", name, err)
	}
	size, err := completeSize(string(info), `# of states +(\d+)\n# of arcs +(\d+)`, in.symbols)
	if err != nil {
		return r, fmt.Errorf("%s: OpenFst: %w", name, err)
	}
	for _, m := range r.hfa {
		if ours := strings.TrimSpace(m.output); ours != strconv.Itoa(r.states) || size != r.states {
			return r, fmt.Errorf("%s: the answers disagree: hfa %s, foma %d, OpenFst %d", name, ours, r.states, size)
		}
	}
	return r, nil
}

func (b *bench) minimize(families []family) error {
	b.printf("Whole processes, from the text file to the size of the minimal DFA. Memory is the peak of the largest process.\n")
	b.printf("foma keeps inaccessible states; dropping them, to compare its answer, is not counted in its time.\n\n")
	b.head("workload", "minimal states", "hfa, .att", "hfa, .mata", "foma", "OpenFst", "hfa / foma, .att", "hfa / foma, .mata")
	var ratios [2][]float64
	for i, f := range families {
		in, err := b.save(f.large.name, f.large.make())
		if err != nil {
			return err
		}
		r, err := b.race(f.large.name, in, in.att, in.mata)
		if err != nil {
			return err
		}
		for j, m := range r.hfa {
			ratios[j] = append(ratios[j], ratio(m.time, r.foma.time))
		}
		b.row(f.large.name, thousands(r.states), r.hfa[0].String(), r.hfa[1].String(), r.foma.String(), r.openFst.String(),
			fmt.Sprintf("%.2f", ratios[0][i]), fmt.Sprintf("%.2f", ratios[1][i]))
	}
	b.printf("\nThe geometric mean of hfa's time over foma's is %.2f for .att and %.2f for .mata.\n", geometricMean(ratios[0]), geometricMean(ratios[1]))
	return nil
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

func (b *bench) scaling(families []family) error {
	start, err := b.measure("start-up", pipeline{{b.hfa, "--version"}})
	if err != nil {
		return err
	}
	b.printf("Each run includes %s of start-up.\n\n", duration(start[0].time))
	b.head("workloads", "small", "large", "growth of the work", "growth of the time")
	for _, f := range families {
		small, err := b.save(f.small.name, f.small.make())
		if err != nil {
			return err
		}
		large, err := b.save(f.large.name, f.large.make())
		if err != nil {
			return err
		}
		m, err := b.measure(f.small.name+" and "+f.large.name, b.hfaCount(small.att), b.hfaCount(large.att))
		if err != nil {
			return err
		}
		work, growth := f.growth, ratio(m[1].time, m[0].time)
		if work == 0 {
			work = float64(large.moves) / float64(small.moves)
		}
		b.row(f.small.name+", "+f.large.name, m[0].String(), m[1].String(),
			fmt.Sprintf("%.1f", work), fmt.Sprintf("%.1f", growth))
	}
	return nil
}
