package e2e

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hfa-go/hfa/internal/testenv"
)

// prefix holds bin/hfa and share/jupyter/kernels/hfa. Every user can read it.
var prefix string

// commandTimeout ends a command that hangs. It is far above what any should take.
const commandTimeout = 10 * time.Minute

func TestMain(m *testing.M) {
	var err error
	if prefix, err = os.MkdirTemp("", "hfa-e2e-"); err == nil {
		err = os.Chmod(prefix, 0o755)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	code := m.Run()
	os.RemoveAll(prefix)
	os.Exit(code)
}

// build compiles a main package, named from the module's root, into the prefix.
func build(name, pkg string, race bool) (string, error) {
	// Calling Stat on each source file tells go test that a cached result depends on them.
	filepath.WalkDir("..", func(path string, d fs.DirEntry, err error) error {
		if err == nil && (d.Name() == ".git" || d.Name() == "node_modules") {
			return fs.SkipDir
		}
		os.Stat(path)
		return nil
	})
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	path := filepath.Join(prefix, "bin", name)
	cmd := exec.Command("go", "build", "-buildvcs=false", fmt.Sprint("-race=", race), "-o", path, pkg)
	cmd.Dir = ".."
	if out, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build %s: %v\n%s", pkg, err, out)
	}
	return path, nil
}

var installed = sync.OnceValues(func() (string, error) {
	path, err := build("hfa", "./cmd/hfa", false)
	if err != nil {
		return "", err
	}
	if out, err := exec.Command(path, "install", "--prefix", prefix).CombinedOutput(); err != nil {
		return "", fmt.Errorf("hfa install: %v\n%s", err, out)
	}
	return path, nil
})

// hfa returns the path of the program, which is built and registered once.
// It has no race detector, so a test that uses it is left out of go test -race.
func hfa(t testing.TB) string {
	t.Helper()
	testenv.Slow(t, "builds hfa and drives it from outside")
	if testenv.Race() {
		t.Skip("left out by -race: this test runs a build without the race detector")
	}
	path, err := installed()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// jupyterEnv returns an environment in which Jupyter finds that kernel, and
// none of the user's own kernels, settings or files.
func jupyterEnv(t testing.TB) []string {
	t.Helper()
	hfa(t)
	home := t.TempDir()
	return append(os.Environ(),
		"JUPYTER_PATH="+filepath.Join(prefix, "share", "jupyter"),
		"JUPYTER_DATA_DIR="+filepath.Join(home, "data"),
		"JUPYTER_CONFIG_DIR="+filepath.Join(home, "config"),
		"JUPYTER_RUNTIME_DIR="+filepath.Join(home, "runtime"),
		"IPYTHONDIR="+filepath.Join(home, "ipython"),
		"PYTHONDONTWRITEBYTECODE=1",
		"PYTHONUTF8=1",
	)
}

// command returns a command in jupyterEnv that ends with the test at the latest.
func command(t testing.TB, program string, args ...string) *exec.Cmd {
	t.Helper()
	env := jupyterEnv(t)
	ctx, cancel := context.WithTimeout(t.Context(), commandTimeout)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env, cmd.WaitDelay = env, 10*time.Second
	return cmd
}

// mustRun returns a command's standard output, and ends the test if it fails.
func mustRun(t testing.TB, cmd *exec.Cmd) string {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil {
		t.Fatalf("%s: %v\n%s\n%s", cmd, err, &stdout, &stderr)
	}
	return stdout.String()
}

// python returns a command for an interpreter that can import module.
func python(t testing.TB, module string, args ...string) *exec.Cmd {
	t.Helper()
	return command(t, testenv.Python(t, module), args...)
}

// node returns a command for a script that needs a package of package.json,
// which "npm ci" in this folder provides.
func node(t testing.TB, pkg string, args ...string) *exec.Cmd {
	t.Helper()
	program := testenv.Tool(t, "node")
	if _, err := os.Stat(filepath.Join("node_modules", pkg)); err != nil {
		testenv.Missing(t, pkg+" (run npm ci in e2e)")
	}
	return command(t, program, args...)
}

// eventually waits until a condition holds.
func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting until " + what)
		}
	}
}
