// Package gradetest lets tests run teachers' and students' notebooks.
package gradetest

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	_ "github.com/hfa-go/hfa/bindings"
	"github.com/hfa-go/hfa/internal/grade/assignment"
	"github.com/hfa-go/hfa/internal/grade/sandbox"
	"github.com/hfa-go/hfa/internal/kernel/ipynb"
	"github.com/hfa-go/hfa/internal/kernel/worker"
)

// Main is the body of TestMain. It serves as a worker if the test binary was
// started as one, and otherwise runs the tests.
func Main(m *testing.M) {
	worker.Main()
	var err error
	switch {
	case len(os.Args) == 2 && os.Args[1] == assignment.Command:
		err = assignment.Serve()
	case len(os.Args) == 3 && os.Args[1] == sandbox.Command:
		err = sandbox.Serve(os.Args[2])
	default:
		os.Exit(m.Run())
	}
	fmt.Fprintln(os.Stderr, "hfa:", err)
	os.Exit(2)
}

// Notebook returns a notebook of code cells.
func Notebook(cells ...string) *ipynb.Notebook {
	nb := ipynb.New()
	for _, code := range cells {
		nb.Cells = append(nb.Cells, &ipynb.Cell{Type: ipynb.Code, Source: code, Metadata: ipynb.Object{}})
	}
	return nb
}

// Write saves a notebook in a new folder, and returns its path.
func Write(t testing.TB, nb *ipynb.Notebook) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "master.ipynb")
	if err := nb.WriteFile(path); err != nil {
		t.Fatal(err)
	}
	return path
}
