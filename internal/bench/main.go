// Bench times hfa beside foma, OpenFst, Python and IPython, checks that their
// answers agree, and prints Markdown tables. Run it through bench.sh.
//
// The exit code is 1 if answers disagree or a section cannot run.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
)

// A bench is the settings of one run.
type bench struct {
	hfa, scratch string
	runs         int
	sampling     sampling
	out, log     io.Writer
}

type section struct {
	name, title string
	run         func(*bench) error
}

func sections() []section {
	return []section{
		{"minimize", "Reading, determinising and minimising", func(b *bench) error { return b.minimize(families()) }},
		{"scaling", "Ten times the input", func(b *bench) error { return b.scaling(families()) }},
		{"armc", "NFAs from model checking", (*bench).armc},
		{"nfa-bench", "Real benchmarks", (*bench).nfaBench},
		{"equiv", "Equivalence without determinising", (*bench).equivalence},
		{"hf", "HF sets against Python's frozenset", func(b *bench) error { return b.sets(100, 20) }},
		{"kernel", "Kernel", (*bench).kernel},
	}
}

func main() {
	if len(os.Args) > 2 && os.Args[1] == "solve" {
		if err := solve(os.Stdout, os.Args[2], os.Args[3:]); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		return
	}
	b := &bench{out: os.Stdout, log: os.Stderr}
	flag.StringVar(&b.hfa, "hfa", "hfa", "the `program` to time")
	flag.StringVar(&b.scratch, "scratch", ".", "the `folder` for generated machines")
	flag.IntVar(&b.runs, "runs", 5, "how often to run each program")
	flag.StringVar(&b.sampling.folder, "nfa-bench", "", "the `folder` benchmarks of VeriFIT/nfa-bench")
	flag.IntVar(&b.sampling.perFamily, "sample", 20, "how many problems to draw from each of its families")
	flag.Uint64Var(&b.sampling.seed, "seed", 1, "the seed of that sample")
	flag.Func("peer", "a `command` to run beside hfa on that sample; of several, the fastest counts", func(command string) error {
		if strings.TrimSpace(command) == "" {
			return errors.New("the command is empty")
		}
		b.sampling.peers = append(b.sampling.peers, strings.Fields(command))
		return nil
	})
	flag.Usage = func() {
		fmt.Fprintln(b.log, "usage: bench.sh [flags] [SECTION...]\n\nSections, all by default:")
		for _, s := range sections() {
			fmt.Fprintf(b.log, "  %-11s%s\n", s.name, s.title)
		}
		fmt.Fprintln(b.log, "\nFlags:")
		flag.PrintDefaults()
	}
	flag.Parse()
	chosen := sections()
	if flag.NArg() > 0 {
		chosen = slices.DeleteFunc(chosen, func(s section) bool { return !slices.Contains(flag.Args(), s.name) })
	}
	if len(chosen) < flag.NArg() || b.runs < 1 {
		flag.Usage()
		os.Exit(2)
	}
	b.printf("%s, %d cores, %s/%s, %s. Times are medians of %d runs, or of as many as fit in %v.\n",
		processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version(), b.runs, timePerProgram)
	failed := false
	for _, s := range chosen {
		b.printf("\n## %s\n\n", s.title)
		if err := s.run(b); err != nil {
			b.printf("\n**Failed:** %v\n", err)
			failed = true
		}
	}
	if failed {
		os.Exit(1)
	}
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, name, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(name)
		}
	}
	return "An unknown processor"
}
