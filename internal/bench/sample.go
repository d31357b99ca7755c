package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// The questions that a problem can ask.
const (
	askSubset = "subset" // is the first language included in the second: yes or no
	askStates = "states" // how many states has the minimal DFA, without a dead one
)

// A problem is a question about files of nfa-bench.
type problem struct {
	family, question string
	files            []string
}

func (p problem) name() string {
	return strings.TrimSuffix(strings.TrimSuffix(filepath.Base(p.files[0]), ".mata"), "-lhs")
}

// sample draws up to perFamily problems from each subfolder of root.
func sample(root string, perFamily int, seed uint64) ([]problem, error) {
	families, err := os.ReadDir(root)
	if err != nil {
		return nil, err
	}
	var problems []problem
	for i, family := range families {
		if !family.IsDir() {
			continue
		}
		files, err := shuffledMachines(filepath.Join(root, family.Name()), rand.New(rand.NewPCG(seed, uint64(i))))
		if err != nil {
			return nil, err
		}
		var drawn []problem
		for _, file := range files {
			if len(drawn) == perFamily {
				break
			}
			p := problemOf(family.Name(), file)
			if !slices.ContainsFunc(drawn, func(q problem) bool { return q.files[0] == p.files[0] }) {
				drawn = append(drawn, p)
			}
		}
		problems = append(problems, drawn...)
	}
	if len(problems) == 0 {
		return nil, fmt.Errorf("no subfolder of %s holds .mata files", root)
	}
	return problems, nil
}

// shuffledMachines lists the .mata files under folder in random order. Subfolders
// take turns, so that one with thousands of tiny machines does not crowd out the rest.
func shuffledMachines(folder string, random *rand.Rand) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var queues [][]string
	for _, e := range entries {
		path := filepath.Join(folder, e.Name())
		if e.IsDir() {
			below, err := shuffledMachines(path, random)
			if err != nil {
				return nil, err
			}
			queues = append(queues, below)
		} else if filepath.Ext(path) == ".mata" {
			queues = append(queues, []string{path})
		}
	}
	random.Shuffle(len(queues), func(i, j int) { queues[i], queues[j] = queues[j], queues[i] })
	var files []string
	for len(queues) > 0 {
		queues = slices.DeleteFunc(queues, func(q []string) bool { return len(q) == 0 })
		for i, q := range queues {
			files, queues[i] = append(files, q[0]), q[1:]
		}
	}
	return files, nil
}

// problemOf asks for inclusion if the file is one of a pair, and otherwise for its minimal size.
func problemOf(family, file string) problem {
	for _, endings := range [][2]string{{"-lhs.mata", "-rhs.mata"}, {"-1.mata", "-2.mata"}} {
		for _, ending := range endings {
			stem, ok := strings.CutSuffix(file, ending)
			// The family ws1s numbers unrelated machines in the same way.
			if ok && exists(stem+endings[0]) && exists(stem+endings[1]) && family != "ws1s" {
				return problem{family, askSubset, []string{stem + endings[0], stem + endings[1]}}
			}
		}
	}
	return problem{family, askStates, []string{file}}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
