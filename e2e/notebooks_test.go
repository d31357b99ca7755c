package e2e

import (
	"encoding/csv"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/notebook/page"
	"github.com/hfa-go/hfa/internal/notebook/runner"
	"github.com/hfa-go/hfa/notebooks"
)

const tourName = "00-tour.ipynb"

// eachNotebook runs a parallel subtest on every bundled notebook.
func eachNotebook(t *testing.T, test func(t *testing.T, name string, stored *ipynb.Notebook)) {
	names, _ := fs.Glob(notebooks.FS, "*.ipynb")
	if !slices.Contains(names, tourName) {
		t.Fatalf("the tour is not among %q", names)
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, name, readNotebook(t, filepath.Join("..", "notebooks", name)))
		})
	}
}

func readNotebook(t testing.TB, path string) *ipynb.Notebook {
	t.Helper()
	nb, err := ipynb.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return nb
}

// unexecuted copies a bundled notebook to a new folder, without its outputs.
func unexecuted(t *testing.T, name string) string {
	t.Helper()
	nb := readNotebook(t, filepath.Join("..", "notebooks", name))
	for _, c := range nb.Cells {
		if runner.Runs(c) {
			c.ExecutionCount, c.Outputs = 0, nil
		}
	}
	path := filepath.Join(t.TempDir(), name)
	if err := nb.WriteFile(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func sameOutputs(t *testing.T, stored *ipynb.Notebook, executed string) {
	t.Helper()
	fresh := readNotebook(t, executed)
	for _, report := range runner.Stale(stored, fresh) {
		t.Error(report)
	}
	if n := runner.Redrawn(stored, fresh); n > 0 {
		t.Errorf("the pictures of %d cells are drawn differently now; run hfa run --write notebooks/*.ipynb", n)
	}
}

func TestTourUnderNbconvert(t *testing.T) {
	t.Parallel()
	path := unexecuted(t, tourName)
	mustRun(t, python(t, "nbconvert", "-m", "jupyter", "nbconvert", "--to", "notebook", "--execute", "--inplace", path))
	stored := readNotebook(t, filepath.Join("..", "notebooks", tourName))
	sameOutputs(t, stored, path)

	html := mustRun(t, python(t, "nbconvert", "-m", "jupyter", "nbconvert", "--to", "html", "--template", "basic", "--stdout", path))
	images := regexp.MustCompile(`<img alt=[^\n]* src="data:image/svg\+xml;base64,`).FindAllString(html, -1)
	if len(images) != picturesIn(stored) {
		t.Errorf("the page has %d pictures, want %d", len(images), picturesIn(stored))
	}
}

func TestNotebooksUnderNbclient(t *testing.T) {
	const execute = `
import nbclient, nbformat, sys
nb = nbformat.read(sys.argv[1], as_version=4)
nbformat.validate(nb)
nbclient.NotebookClient(nb, timeout=None, startup_timeout=300).execute()
nbformat.write(nb, sys.argv[1])`
	eachNotebook(t, func(t *testing.T, name string, stored *ipynb.Notebook) {
		path := unexecuted(t, name)
		mustRun(t, python(t, "nbclient", "-c", execute, path))
		sameOutputs(t, stored, path)
	})
}

func TestNotebooksAreReproducible(t *testing.T) {
	eachNotebook(t, func(t *testing.T, name string, stored *ipynb.Notebook) {
		// One run starts from the committed file, and one from its sources alone.
		first, second := filepath.Join(t.TempDir(), name), unexecuted(t, name)
		if err := stored.WriteFile(first); err != nil {
			t.Fatal(err)
		}
		mustRun(t, command(t, hfa(t), "run", "--check", "--write", "--html", filepath.Dir(first), first))
		mustRun(t, command(t, hfa(t), "run", "--write", "--html", filepath.Dir(second), second))
		sameOutputs(t, stored, second)

		files := []string{name, page.Name(name)}
		if slices.ContainsFunc(stored.Cells, func(c *ipynb.Cell) bool { return c.HasTag(runner.TimingTag) }) {
			dropTimings(t, first)
			dropTimings(t, second)
			files = files[:1]
		}
		for _, file := range files {
			if fileText(t, filepath.Dir(first), file) != fileText(t, filepath.Dir(second), file) {
				t.Errorf("two runs wrote different bytes to %s", file)
			}
		}
		if _, warnings, err := page.Render(stored, filepath.Join("..", "notebooks", name), nil); warnings != nil || err != nil {
			t.Errorf("the page is incomplete: %v\n%s", err, strings.Join(warnings, "\n"))
		}
	})
}

func dropTimings(t *testing.T, path string) {
	nb := readNotebook(t, path)
	for _, c := range nb.Cells {
		if c.HasTag(runner.TimingTag) {
			c.Outputs = nil
		}
	}
	if err := nb.WriteFile(path); err != nil {
		t.Fatal(err)
	}
}

func fileText(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// putFile writes a file, and makes the folders above it.
func putFile(t testing.TB, path, text string, perm fs.FileMode) {
	t.Helper()
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err == nil {
		err = os.WriteFile(path, []byte(text), perm)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func readCSV(t *testing.T, text string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\uFEFF"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func mustMention(t *testing.T, what, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%s lacks %q:\n%.3000s", what, want, text)
		}
	}
}
