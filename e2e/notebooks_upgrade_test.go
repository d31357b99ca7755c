package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

func TestCheckTellsOlderPicturesFromChangedResults(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "old.ipynb")
	putFile(t, path, fileText(t, "testdata", "released", "pictures-1.ipynb"), 0o666)
	old := readNotebook(t, path)

	mustMention(t, "--check", mustRun(t, command(t, hfa(t), "run", "--check", path)), "up to date", "another release of hfa drew the pictures in 9 cells")
	mustRun(t, command(t, hfa(t), "run", "--write", path))
	if said := mustRun(t, command(t, hfa(t), "run", "--check", path)); said != path+": up to date\n" {
		t.Errorf("after --write, --check says %q", said)
	}

	// No edit changes a picture's summary, which is all that its text form gives.
	for release, nb := range map[string]*ipynb.Notebook{"first": old, "current": readNotebook(t, path)} {
		for _, c := range []struct {
			cell           int
			from, to, want string
			stale          int // cells
		}{
			{1, `{"odd", "b", "odd"}`, `{"odd", "b", "even"}`, `-   arrow "odd" → "odd", on "b"`, 4},
			{1, `Final: []string{"odd"}`, `Final: []string{"even"}`, `+   state "even", initial, final`, 4},
			{1, `Init: []string{"even"}`, `Init: []string{"odd"}`, `+   state "odd", initial, final`, 4},
			{1, `"even"`, `"level"`, `+   state "level", initial`, 4},
			{3, `"parity"`, `"oddness"`, `oddness`, 1},
			{9, `r="8"`, `r="9"`, `r="9"`, 1},
		} {
			source := nb.Cells[c.cell].Source
			nb.Cells[c.cell].Source = strings.ReplaceAll(source, c.from, c.to)
			if err := nb.WriteFile(path); err != nil {
				t.Fatal(err)
			}
			nb.Cells[c.cell].Source = source
			cmd := command(t, hfa(t), "run", "--check", path)
			said, _ := cmd.CombinedOutput()
			if cmd.ProcessState.ExitCode() != 1 || !strings.Contains(string(said), c.want) || strings.Count(string(said), " is stale ") != c.stale {
				t.Errorf("with the %s release's pictures and %s, want %d stale cells and %s:\n%s", release, c.to, c.stale, c.want, said)
			}
		}
	}
}

// The first release drew the dead state of a star or a concatenation, and gave cut pictures a shorter caption.
func TestCheckAllowsForStatesLeftOut(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "old.ipynb")
	old := fileText(t, "testdata", "released", "dead-states-1.ipynb")
	putFile(t, path, old, 0o666)
	mustMention(t, "--check", mustRun(t, command(t, hfa(t), "run", "--check", path)), "up to date", "another release of hfa drew the pictures in 9 cells")

	nb := readNotebook(t, path)
	nb.Cells[0].Source = strings.Replace(nb.Cells[0].Source, `{"q", "b", "q"}`, `{"q", "b", "p"}`, 1)
	nb.Cells[7].Source = strings.Replace(nb.Cells[7].Source, `"a"`, `"b"`, 1)
	if err := nb.WriteFile(path); err != nil {
		t.Fatal(err)
	}
	if said, _ := command(t, hfa(t), "run", "--check", path).CombinedOutput(); strings.Count(string(said), " is stale ") != 6 {
		t.Errorf("want 6 stale cells:\n%s", said)
	}
}

// Rewording a result would fail the check of every notebook that shows it.
func TestResultsReadAsTheFirstReleaseStoredThem(t *testing.T) {
	t.Parallel()
	mustRun(t, command(t, hfa(t), "run", "--check", filepath.Join("testdata", "released", "results-1.ipynb")))
}
