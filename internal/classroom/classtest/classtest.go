// Package classtest lets tests run teachers' and students' notebooks.
package classtest

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	_ "github.com/hfa-go/hfa/bindings"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/output"
)

// Main is the body of TestMain. It serves as a worker if the test binary was
// started as one, and otherwise runs the tests.
func Main(m *testing.M) {
	var err error
	switch {
	case len(os.Args) == 2 && os.Args[1] == worker.Command:
		err = worker.Serve(worker.Config{Render: output.RendererOf(display.Render)})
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

// Zip returns a zip of names and contents in turn.
func Zip(entries ...string) string {
	var b strings.Builder
	w := zip.NewWriter(&b)
	for pair := range slices.Chunk(entries, 2) {
		f, _ := w.CreateHeader(&zip.FileHeader{Name: pair[0], NonUTF8: true}) // as many programs leave it
		io.WriteString(f, pair[1])
	}
	w.Close()
	return b.String()
}

// WriteFiles writes paths and contents in turn, below a folder.
func WriteFiles(t testing.TB, dir string, entries ...string) {
	t.Helper()
	for pair := range slices.Chunk(entries, 2) {
		path := filepath.Join(dir, pair[0])
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(pair[1]), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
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
