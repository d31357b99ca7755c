package main

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"hfa": main})
}

// TestScript runs testdata/script/*.txtar, in which "exec hfa" is this
// program. Run one with -run TestScript/NAME; set HFA_UPDATE=1 to rewrite the
// files that "cmp" compares against. Scripts have two commands of our own:
//
//	status N PROGRAM ARG...   like exec, but the exit code must be N
//	need PROGRAM              skips the script without it, or fails in CI
func TestScript(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		RequireUniqueNames:  true,
		UpdateScripts:       os.Getenv("HFA_UPDATE") != "",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": scriptStatus,
			"need":   scriptNeed,
		},
		Setup: func(env *testscript.Env) error {
			// Under -race every process would otherwise sleep a second on exit.
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			env.Values[scriptT{}] = env.T()
			return nil
		},
	})
}

func scriptStatus(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARG...")
	}
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	err = ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if got != want {
		ts.Fatalf("exit code %d, want %d", got, want)
	}
}

func scriptNeed(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 1 {
		ts.Fatalf("usage: need PROGRAM")
	}
	if testing.Short() {
		ts.Value(scriptT{}).(testscript.T).Skip("left out by -short: this script needs " + args[0])
	}
	if _, err := exec.LookPath(args[0]); err == nil {
		return
	}
	if os.Getenv("CI") != "" {
		ts.Fatalf("%s is missing", args[0])
	}
	ts.Value(scriptT{}).(testscript.T).Skip(args[0] + " is missing")
}

// scriptT is the key under which a script finds its own test.
type scriptT struct{}
