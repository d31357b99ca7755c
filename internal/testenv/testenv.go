// Package testenv gives tests the outside tools and data that they need, and
// random tests their seed.
//
// A test whose tool is missing is skipped, except in CI, where it fails. A test
// that needs any tool but Go is also left out of "go test -short", which needs
// only Go, and of "go test -race", which cannot see into another program.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"testing"
)

// Missing ends a test that cannot run without what.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is missing", what)
	}
	t.Skipf("%s is missing", what)
}

// Slow leaves a test out of "go test -short". The reason completes "this test …".
func Slow(t testing.TB, reason string) {
	t.Helper()
	if testing.Short() {
		t.Skip("left out by -short: this test " + reason)
	}
}

// Race reports whether the tests were built with the race detector.
func Race() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// Outside marks a test as needing what, which is not part of Go. Tool and
// Python call it.
func Outside(t testing.TB, what string) {
	t.Helper()
	Slow(t, "needs "+what)
	if Race() {
		t.Skip("left out by -race: this test needs " + what)
	}
}

// Tool returns the path of a program on PATH.
func Tool(t testing.TB, name string) string {
	t.Helper()
	if name != "go" {
		Outside(t, name)
	}
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name)
	}
	return path
}

// Python returns an interpreter that can import module. Debian's packages
// belong to the system's python3, which need not be the first on PATH.
func Python(t testing.TB, module string) string {
	t.Helper()
	Outside(t, "Python")
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.Command(python, "-c", "import "+module).Run() == nil {
			return python
		}
	}
	Missing(t, "the Python module "+module)
	return ""
}

// Corpus returns a folder of the published machines that HFA_CORPUS names.
// They are other people's files and cannot be installed, so without the
// variable the test is skipped even in CI.
func Corpus(t testing.TB, folder string) string {
	t.Helper()
	root := os.Getenv("HFA_CORPUS")
	if root == "" {
		t.Skip("HFA_CORPUS is not set; see docs/install.md")
	}
	path := filepath.Join(root, folder)
	if _, err := os.Stat(path); err != nil {
		t.Fatalf("HFA_CORPUS: %v", err)
	}
	return path
}
