// Package testenv gives tests the outside tools and data that they need. When
// one is missing the test is skipped, except in CI, where it fails. Random
// tests take their seed from here too.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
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

// Tool returns the path of a program on PATH.
func Tool(t testing.TB, name string) string {
	t.Helper()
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
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.Command(python, "-c", "import "+module).Run() == nil {
			return python
		}
	}
	Missing(t, "the Python module "+module)
	return ""
}

// Corpus returns a folder of the published machines that HFA_CORPUS names.
func Corpus(t testing.TB, folder string) string {
	t.Helper()
	root := os.Getenv("HFA_CORPUS")
	if root == "" {
		Missing(t, "HFA_CORPUS")
	}
	return filepath.Join(root, folder)
}
