package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/diagram"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// serveLab serves dir with JupyterLab on loopback, and returns its address. The first call builds JupyterLab.
func serveLab(t *testing.T, dir string) string {
	app := filepath.Join(prefix, "lab")
	server := python(t, "jupyterlab_server", filepath.Join("testdata", "lab", "serve.py"), "--allow-root", "--ServerApp.open_browser=False",
		"--ServerApp.ip=127.0.0.1", "--ServerApp.port=19888", "--ServerApp.port_retries=200", "--ServerApp.root_dir="+dir)
	server.Env = append(server.Env, "HFA_LAB="+app, "HFA_LAB_USER="+t.TempDir())
	if _, err := os.Stat(filepath.Join(app, "index.html")); err != nil { // it is written last
		mustRun(t, node(t, "@jupyterlab/notebook-extension", filepath.Join("testdata", "lab", "build.js"), app))
	}
	url, token := startServer(t, server)
	return url + "lab?token=" + token
}

// picturesIn counts the pictures that a notebook stores.
func picturesIn(nb *ipynb.Notebook) (n int) {
	for _, c := range nb.Cells {
		for _, o := range c.Outputs {
			html, _ := o.Data.Text("text/html")
			html = diagram.WithoutEditor(html)
			if images := strings.Count(html, "<img") + strings.Count(html, "<svg"); images > 0 {
				n += images
			} else if o.Data["image/svg+xml"] != nil {
				n++
			}
		}
	}
	return n
}

func writeCells(t testing.TB, path string, sources ...string) {
	t.Helper()
	nb := ipynb.New()
	for _, source := range sources {
		nb.Cells = append(nb.Cells, &ipynb.Cell{Type: ipynb.Code, Source: source})
	}
	if err := nb.WriteFile(path); err != nil {
		t.Fatal(err)
	}
}

// With HFA_LAB_SCREENSHOT set to a file's absolute path, this test also takes a
// picture of the untrusted tour.
func TestJupyterLab(t *testing.T) {
	dir := t.TempDir()
	putFile(t, filepath.Join(dir, tourName), fileText(t, "..", "notebooks", tourName), 0o666)
	stored := readNotebook(t, filepath.Join(dir, tourName))
	writeCells(t, filepath.Join(dir, "scratch.ipynb"), "")
	writeCells(t, filepath.Join(dir, "failing.ipynb"), "1", `panic("no")`, "3", "4")

	type picture struct {
		Alt   string
		Drawn bool
	}
	var seen struct {
		Tour struct {
			Trusted       bool
			Executions    int       // when Before was taken
			Before, After []picture // Run All
		}
		Run, Completed, Input, Interrupted, Kept, Written string
		Prompts                                           []string
	}
	inChromium(t, "lab.js", serveLab(t, dir), &seen)

	tour := seen.Tour
	if tour.Trusted || tour.Executions != 0 {
		t.Errorf("the tour was trusted (%v) or had run (%d cells), so this shows nothing", tour.Trusted, tour.Executions)
	}
	for when, pictures := range map[string][]picture{"before any cell has run": tour.Before, "after Run All": tour.After} {
		if want := picturesIn(stored); want == 0 || len(pictures) != want || slices.ContainsFunc(pictures, func(p picture) bool { return !p.Drawn || !strings.Contains(p.Alt, "Arrows: ") }) {
			t.Errorf("%s, want %d pictures, drawn and described: %+v", when, want, pictures)
		}
	}
	sameOutputs(t, stored, filepath.Join(dir, tourName)) // as JupyterLab saved it

	if seen.Run != "4" || seen.Kept != "4" {
		t.Errorf("the machine has %q states, and after an interrupt %q", seen.Run, seen.Kept)
	}
	if seen.Written != "%%draw small" {
		t.Errorf("the cell that %%draw wrote begins %q", seen.Written)
	}
	if seen.Completed != `m.Accepts("abb")` {
		t.Errorf("completion gives %q", seen.Completed)
	}
	// The typed lines outlast the progress line, of which nothing is left.
	if got, want := strings.Join(strings.Fields(seen.Input), " "), "words? one two (type ^D to end the input) ^D 2"; got != want {
		t.Errorf("the cell that reads its input shows %q, want %q", got, want)
	}
	mustMention(t, "the interrupted cell", seen.Interrupted, "spinning", "interrupted")
	if want := []string{"[1]:", "[2]:", "[ ]:", "[ ]:"}; !slices.Equal(seen.Prompts, want) {
		t.Errorf("after Run All meets a failure, the prompts are %q, want %q", seen.Prompts, want)
	}
}
