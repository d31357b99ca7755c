package e2e

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/testenv"
)

// inChromium runs a script of testdata/browser, and decodes what it reports.
func inChromium(t testing.TB, script, url string, report any) {
	t.Helper()
	out := mustRun(t, node(t, "playwright-core", filepath.Join("testdata", "browser", script), testenv.Tool(t, "chromium"), url))
	if err := json.Unmarshal([]byte(out), report); err != nil {
		t.Fatalf("%v in %s", err, out)
	}
}

// serveNotebooks starts Jupyter's notebook server on loopback, and returns the address of a notebook in dir.
func serveNotebooks(t *testing.T, dir, name string) string {
	url, token := startServer(t, python(t, "notebook", "-m", "notebook", "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=18888", "--port-retries=200", "--notebook-dir", dir))
	return url + "notebooks/" + name + "?token=" + token
}

// startServer starts one of Jupyter's servers, which stops when the test ends.
func startServer(t *testing.T, server *exec.Cmd) (url, token string) {
	runtimeDir := t.TempDir()
	server.Env = append(server.Env, "JUPYTER_RUNTIME_DIR="+runtimeDir)
	var log strings.Builder
	server.Stderr = &log
	server.Cancel = func() error { return server.Process.Signal(syscall.SIGTERM) } // so that it stops its kernels
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if server.Wait(); t.Failed() {
			t.Log(log.String())
		}
	})
	var info struct{ URL, Token string }
	eventually(t, "the notebook server listens", func() bool {
		files, _ := filepath.Glob(filepath.Join(runtimeDir, "*server-*.json"))
		return files != nil && json.Unmarshal([]byte(fileText(t, files[0])), &info) == nil
	})
	return info.URL, info.Token
}

// With HFA_SCREENSHOT set to a file's absolute path, this test also takes the README's picture.
func TestNotebookPage(t *testing.T) {
	dir := t.TempDir()
	if err := ipynb.New(&ipynb.Cell{Type: ipynb.Code}).WriteFile(filepath.Join(dir, "first.ipynb")); err != nil {
		t.Fatal(err)
	}
	var seen struct {
		Width, Height float64  // of the diagram on the page
		Labels        []string // in the diagram
		Rows          [][]string
		Next          string // the second cell's output
	}
	inChromium(t, "notebook.js", serveNotebooks(t, dir, "first.ipynb"), &seen)

	if seen.Width < 200 || seen.Height < 50 || seen.Width < seen.Height {
		t.Errorf("the diagram is %v by %v pixels", seen.Width, seen.Height)
	}
	if arrows := len(slices.DeleteFunc(seen.Labels, func(s string) bool { return s != "a" && s != "b" })); arrows != 8 {
		t.Errorf("the diagram has %d arrows on a or b, want 8", arrows)
	}
	if len(seen.Rows) != 5 || !strings.HasSuffix(strings.Join(seen.Rows[0], " "), "a b") {
		t.Errorf("the table should have the columns a and b, and four states: %q", seen.Rows)
	}
	if seen.Next != "4 true" {
		t.Errorf("the next cell printed %q", seen.Next)
	}
}

func TestPublishedPage(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "page.ipynb")
	err := ipynb.New(
		&ipynb.Cell{Type: ipynb.Markdown, Source: `$$\frac{a}{b}$$ <img src="data:," onerror="document.title='ran'">`},
		&ipynb.Cell{Type: ipynb.Code, Source: `automata.MustRegex("ab").NFA()`},
	).WriteFile(path)
	if err != nil {
		t.Fatal(err)
	}
	mustRun(t, command(t, hfa(t), "run", "--html", dir, path))
	var seen struct {
		Requests           []string
		Title, Light, Dark string
		Stacked, Drawn     bool
	}
	inChromium(t, "page.js", "file://"+filepath.ToSlash(filepath.Join(dir, "page.html")), &seen)
	if len(seen.Requests) != 1 || seen.Title != "page" || !seen.Stacked || !seen.Drawn || seen.Light == seen.Dark {
		t.Errorf("the page should load nothing else, run nothing, draw its fraction and diagram, and have two themes: %+v", seen)
	}
}
