// Package sandbox runs a student's notebook in a confined process of its own,
// and brings back the values of named variables.
//
// The process is told the cells and, when they have run, the names. It is never
// told what the answers should be, and what it prints is dropped.
package sandbox

import (
	"fmt"
	"os"
	"strconv"

	"github.com/hfa-go/hfa/internal/classroom/confine"
	"github.com/hfa-go/hfa/internal/classroom/handover"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/output"
)

// Command is the argument after which a program must pass the next to [Serve].
const Command = "student-worker"

// Serve makes this process a student's, with so many bytes of memory. It
// returns only if it cannot.
func Serve(memory string) error {
	limit, err := strconv.ParseInt(memory, 10, 64)
	if err != nil || limit <= 0 {
		return fmt.Errorf("%q is not a number of bytes", memory)
	}
	stderr := os.Stderr // before the worker captures it
	return worker.Serve(worker.Config{
		Restricted: true,
		Encode:     handover.Encode,
		Confine: func() error {
			output.SetSink(nil) // nobody would see a diagram
			return confine.Apply(limit, stderr)
		},
	})
}

// environment keeps the grader's own variables, which may hold secrets, from a
// student. Windows needs the first of these, and the race detector the second.
func environment() []string {
	env := []string{"GOMAXPROCS=2"}
	for _, name := range []string{"SYSTEMROOT", "GORACE"} {
		if value, ok := os.LookupEnv(name); ok {
			env = append(env, name+"="+value)
		}
	}
	return env
}
