package patch

// go-graphviz's initialiser compiles WebAssembly in every process, whether or
// not it will draw, and keeps the machine code in one folder under os.TempDir
// for all users: the second user panics before main, or runs code that the first
// one wrote. We need only the WebAssembly, so the initialiser is skipped. If the
// program uses go-graphviz itself, or the runtime's records are not as expected,
// it runs, but without that folder.

import (
	"os"
	"runtime"
	"strings"
	_ "unsafe" // for go:linkname
)

// A task is the runtime's record of one package's initialisers, which has had
// this form since Go 1.21. One whose package is not in the program is zero.
type task struct {
	state uint32 // 0 before the initialisers run, 2 after
	count uint32
	first uintptr // the first initialiser's address
}

const wasmPackage = "github.com/goccy/go-graphviz/internal/wasm"

//go:linkname wasmTask github.com/goccy/go-graphviz/internal/wasm..inittask
var wasmTask task

// Every use of go-graphviz's own API goes through its package cgraph.
//
//go:linkname cgraphTask github.com/goccy/go-graphviz/cgraph..inittask
var cgraphTask task

// restore undoes what init did to the environment.
var restore []func()

func init() {
	if cgraphTask.count == 0 && pending(&wasmTask) {
		wasmTask.state = 2
		return
	}
	// No folder can be made under the null device, so it will use no cache.
	for _, name := range []string{"TMPDIR", "TMP"} {
		if old, ok := os.LookupEnv(name); ok {
			restore = append(restore, func() { os.Setenv(name, old) })
		} else {
			restore = append(restore, func() { os.Unsetenv(name) })
		}
		os.Setenv(name, os.DevNull)
	}
}

// pending reports whether t is beyond doubt the record of wasmPackage, not yet run.
func pending(t *task) bool {
	if t.state != 0 || t.count == 0 {
		return false
	}
	return strings.HasPrefix(runtime.FuncForPC(t.first).Name(), wasmPackage+".")
}

// RestoreEnvironment must be called by the initialiser of a package that imports
// go-graphviz, which runs after go-graphviz's own.
func RestoreEnvironment() {
	for _, f := range restore {
		f()
	}
	restore = nil
}
