//go:build unix

package e2e

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

// An account is a new user's: an empty home folder, and a PATH with only the basic
// Unix tools and what a test adds. So no test can reach a real installer.
type account struct {
	t          *testing.T
	home, path string
	env        []string
}

func newAccount(t *testing.T) *account {
	root := t.TempDir()
	n := &account{t: t, home: filepath.Join(root, "student 01"), path: filepath.Join(root, "path")}
	n.env = []string{"HOME=" + n.home, "PATH=" + n.path, "GOROOT=" + filepath.Join(root, "no-go")}
	for _, dir := range []string{n.home, n.path} {
		if err := os.Mkdir(dir, 0o777); err != nil {
			t.Fatal(err)
		}
	}
	n.addToPath(strings.Fields("cat chmod cp dirname env id mkdir mktemp mv rm sed sh tail uname")...)
	return n
}

// addToPath puts real programs on the PATH.
func (n *account) addToPath(programs ...string) {
	for _, name := range programs {
		if err := os.Symlink(testenv.Tool(n.t, name), filepath.Join(n.path, name)); err != nil {
			n.t.Fatal(err)
		}
	}
}

func (n *account) command(program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(n.t.Context(), program, args...)
	cmd.Env, cmd.Dir = n.env, n.home
	return cmd
}

// copyCheckout copies the working tree, uncommitted changes included.
func copyCheckout(t *testing.T) string {
	copied := t.TempDir()
	err := fs.WalkDir(os.DirFS(".."), ".", func(path string, d fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if d.IsDir() && (d.Name() == ".git" || d.Name() == "node_modules" || path == "dist") {
			return fs.SkipDir
		}
		info, err := d.Info()
		if err == nil && info.Mode().IsRegular() && path != ".git" {
			putFile(t, filepath.Join(copied, path), fileText(t, "..", path), info.Mode().Perm())
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return copied
}

func TestInstallFromAClone(t *testing.T) {
	n := newAccount(t)
	n.addToPath("git", "go", "jupyter-notebook", "jupyter-nbconvert")
	// Only Go's caches are borrowed. With -trimpath they serve a checkout in any folder.
	var goEnv map[string]string
	if err := json.Unmarshal([]byte(mustRun(t, command(t, "go", "env", "-json", "GOCACHE", "GOMODCACHE", "GOPROXY", "GOROOT"))), &goEnv); err != nil {
		t.Fatal(err)
	}
	withoutGo := n.env
	n.env = append(n.env[:len(n.env):len(n.env)], "GOFLAGS=-trimpath")
	for name, value := range goEnv {
		n.env = append(n.env, name+"="+value)
	}

	origin, clone := copyCheckout(t), filepath.Join(n.home, "hfa")
	for _, args := range [][]string{
		{"-C", origin, "init", "-q"},
		{"-C", origin, "add", "."},
		{"-C", origin, "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Everything"},
		{"clone", "-q", "file://" + origin, clone},
	} {
		mustRun(t, n.command("git", args...))
	}
	program, folder := filepath.Join(n.home, ".local", "bin", "hfa"), filepath.Join(n.home, "hfa-notebooks")
	said := mustRun(t, n.command(filepath.Join(clone, "install.sh")))
	mustMention(t, "the first run", said, "Executing the tour with Jupyter", filepath.Join(folder, "00-tour.html"), "export PATH=")
	mustMention(t, "the tour's page", fileText(t, folder, "00-tour.html"), "data:image/svg", "<table")

	putFile(t, filepath.Join(folder, tourName), "my work", 0o666)
	mustMention(t, "the second run", mustRun(t, n.command(filepath.Join(clone, "install.sh"))), "Kept your", "The tour ran")
	if fileText(t, folder, tourName) != "my work" {
		t.Error("the second run overwrote a changed notebook")
	}
	if changes := mustRun(t, n.command("git", "-C", clone, "status", "--porcelain", "--ignored")); changes != "" {
		t.Errorf("installing changed the checkout:\n%s", changes)
	}

	// From here on there is no checkout and no Go.
	for _, path := range []string{clone, origin, filepath.Join(n.path, "go")} {
		if err := os.RemoveAll(path); err != nil {
			t.Fatal(err)
		}
	}
	n.env = withoutGo
	mustRun(t, n.command(program, "notebooks", "again"))
	mustMention(t, "hfa run", mustRun(t, n.command(program, "run", "--check", "again/"+tourName)), "up to date")
	executed := mustRun(t, n.command("jupyter-nbconvert", "--to", "notebook", "--execute", "--stdout", unexecuted(t, tourName)))
	mustMention(t, "the tour under Jupyter", executed, "image/svg+xml")
}

func TestInstallForEveryUser(t *testing.T) {
	n := newAccount(t)
	putFile(t, filepath.Join(n.home, "install.sh"), fileText(t, "..", "install.sh"), 0o755)
	if err := os.Symlink(hfa(t), filepath.Join(n.home, "hfa")); err != nil {
		t.Fatal(err)
	}
	mustRun(t, n.command("sh", "-c", "umask 077 && ./install.sh --system --prefix local --no-jupyter"))

	root := filepath.Join(n.home, "local")
	mustMention(t, "the kernel's description", fileText(t, root, "share/jupyter/kernels/hfa/kernel.json"), filepath.Join(root, "bin", "hfa"))
	mustMention(t, "the tour", fileText(t, root, "share/hfa/notebooks", tourName), `"nbformat"`)
	filepath.Walk(root, func(path string, info fs.FileInfo, err error) error {
		if err != nil {
			t.Fatal(err)
		}
		if mode := info.Mode().Perm(); mode&0o007 != mode>>6&0o005 {
			t.Errorf("%s is %v; others should be able to do all but write", path, mode)
		}
		return nil
	})
}

func TestReleaseArchive(t *testing.T) {
	testenv.Tool(t, "tar")
	dist, name := t.TempDir(), fmt.Sprintf("hfa-v0.0.1-%s-%s", runtime.GOOS, runtime.GOARCH)
	mustRun(t, command(t, "../release.sh", "-o", dist, "-v", "v0.0.1", runtime.GOOS+"/"+runtime.GOARCH))
	sum := sha256.Sum256([]byte(fileText(t, dist, name+".tar.gz")))
	if got, want := fileText(t, dist, "SHA256SUMS"), fmt.Sprintf("%x  %s.tar.gz\n", sum, name); got != want {
		t.Errorf("SHA256SUMS is %q, want %q", got, want)
	}

	n := newAccount(t) // with neither Go nor Jupyter
	mustRun(t, command(t, "tar", "-xzf", filepath.Join(dist, name+".tar.gz"), "-C", n.home))
	unpacked := filepath.Join(n.home, name)
	mustMention(t, "the licences", fileText(t, unpacked, "THIRD_PARTY_LICENSES.txt"),
		"The Go Authors", "github.com/goplus/ixgo v", "github.com/go-zeromq/zmq4 v", "Apache License", "Eclipse Public License")
	mustMention(t, "the version", mustRun(t, n.command(filepath.Join(unpacked, "hfa"), "--version")), "v0.0.1")
	mustRun(t, n.command(filepath.Join(unpacked, "hfa"), "run", "--check", filepath.Join(unpacked, "notebooks", tourName)))

	said := mustRun(t, n.command(filepath.Join(unpacked, "install.sh")))
	mustMention(t, "install.sh", said, "Executing the tour with hfa run", "you need Jupyter. Install it with:")
	mustMention(t, "the tour's page", fileText(t, n.home, "hfa-notebooks", "00-tour.html"), "data:image/svg", "<table")
}
