package e2e

import (
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

// The test does with the two cells in the manual what GoNB does: it runs a "!*"
// line in its module's folder, turns what follows "%%" into func main, and calls
// "go get" and "go build".
func TestGoNBRecipe(t *testing.T) {
	testenv.Slow(t, "builds a program in another module")
	t.Parallel()
	_, section, _ := strings.Cut(fileText(t, "..", "docs", "display.md"), "## In GoNB")
	cells := regexp.MustCompile("(?s)```\n!\\*(.*?)\n```.*?```go\n(.*?)%%\n(.*?)```").FindStringSubmatch(section)
	if cells == nil {
		t.Fatal("docs/display.md has no recipe for GoNB")
	}
	clone, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	putFile(t, filepath.Join(dir, "main.go"), "package main\n"+cells[2]+"func main() {\n"+cells[3]+"}\n", 0o666)
	// With our checksums and Go's cache of modules, this needs no network.
	putFile(t, filepath.Join(dir, "go.sum"), fileText(t, clone, "go.sum"), 0o666)
	cache := strings.TrimSpace(mustRun(t, command(t, "go", "env", "GOMODCACHE")))
	files := http.FileServer(http.Dir(filepath.Join(cache, "cache", "download")))
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasPrefix(r.URL.Path, "/github.com/hfa-go") { // hfa is in no registry
			http.Error(w, "the recipe should not need to look for hfa", http.StatusForbidden)
			return
		}
		files.ServeHTTP(w, r)
	}))
	defer proxy.Close()

	var printed string
	for _, line := range []string{"go mod init gonb_cells", cells[1], "go get", "go run ."} {
		words := strings.Fields(line)
		for i := range words {
			words[i] = strings.Replace(words[i], "/path/to/hfa", clone, 1)
		}
		cmd := command(t, words[0], words[1:]...)
		cmd.Dir, cmd.Env = dir, append(cmd.Env, "GOPROXY="+proxy.URL)
		printed = mustRun(t, cmd)
	}
	mustMention(t, "the program, which has no pipe to GoNB,", printed, "NFA with")
}
