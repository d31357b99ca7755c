package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// timePerProgram is the time after which a slow program is not run again.
const timePerProgram = 30 * time.Second

// A pipeline is programs with their arguments, each feeding the next.
type pipeline [][]string

// A measurement is what a pipeline printed and what that cost.
type measurement struct {
	time      time.Duration // the median
	kilobytes int           // the median peak of the largest process
	output    string
	refused   bool // the exit code was 1, which is hfa's "no"
}

func (m measurement) String() string {
	return fmt.Sprintf("%s, %.0f MB", duration(m.time), float64(m.kilobytes)*1024/1e6)
}

// measure runs the pipelines in turns, so that a noisy minute is shared out.
func (b *bench) measure(what string, pipelines ...pipeline) ([]measurement, error) {
	fmt.Fprintln(b.log, "timing", what)
	runs, spent := make([][]measurement, len(pipelines)), make([]time.Duration, len(pipelines))
	for range b.runs {
		for i, p := range pipelines {
			if spent[i] > timePerProgram {
				continue
			}
			m, err := b.once(p)
			if err != nil {
				return nil, err
			}
			if len(runs[i]) > 0 && m.output != runs[i][0].output {
				return nil, fmt.Errorf("%s: %s printed %q, then %q", what, p[0][0], runs[i][0].output, m.output)
			}
			runs[i], spent[i] = append(runs[i], m), spent[i]+m.time
		}
	}
	results := make([]measurement, len(pipelines))
	for i, list := range runs {
		var times []time.Duration
		var peaks []int
		for _, m := range list {
			times, peaks = append(times, m.time), append(peaks, m.kilobytes)
		}
		results[i] = list[0]
		results[i].time, results[i].kilobytes = median(times), median(peaks)
	}
	return results, nil
}

func median[T time.Duration | int](values []T) T {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

// once runs each program under GNU time. The kernel's own figure for a child of
// ours would include the memory of this process, from before the exec.
func (b *bench) once(p pipeline) (m measurement, err error) {
	commands, complaints := make([]*exec.Cmd, len(p)), make([]bytes.Buffer, len(p))
	peakFile := func(i int) string { return filepath.Join(b.scratch, "peak"+strconv.Itoa(i)) }
	for i, args := range p {
		for _, program := range []string{"time", args[0]} {
			if _, err := exec.LookPath(program); err != nil {
				return m, fmt.Errorf("%s is not installed", program)
			}
		}
		commands[i] = exec.Command("time", append([]string{"-q", "-f", "%M", "-o", peakFile(i)}, args...)...)
		commands[i].Stderr = &complaints[i]
	}
	var output bytes.Buffer
	var ends []*os.File
	commands[len(p)-1].Stdout = &output
	for i, c := range commands[1:] {
		r, w, err := os.Pipe()
		if err != nil {
			return m, err
		}
		commands[i].Stdout, c.Stdin, ends = w, r, append(ends, r, w)
	}
	start := time.Now()
	for _, c := range commands {
		err = errors.Join(err, c.Start())
	}
	for _, end := range ends {
		end.Close()
	}
	for i, c := range commands {
		if failure := c.Wait(); p[i][0] == b.hfa && c.ProcessState.ExitCode() == 1 {
			m.refused = true
		} else if failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w: %s", strings.Join(p[i], " "), failure, &complaints[i]))
		}
	}
	m.time, m.output = time.Since(start), output.String()
	for i := 0; i < len(p) && err == nil; i++ {
		var text []byte
		var peak int
		if text, err = os.ReadFile(peakFile(i)); err == nil {
			peak, err = strconv.Atoi(string(bytes.TrimSpace(text)))
		}
		m.kilobytes = max(m.kilobytes, peak)
	}
	return m, err
}
