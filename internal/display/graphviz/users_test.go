//go:build unix

package graphviz

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

// secondUser owns no files. Only root can run a program under its id.
const secondUser = 54321

func mkdir(t *testing.T, mode os.FileMode, path ...string) string {
	t.Helper()
	dir := filepath.Join(path...)
	if err := os.Mkdir(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.Chmod(dir, mode); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.Chmod(dir, 0o700) })
	return dir
}

// openDir is like t.TempDir, but other users can enter it.
func openDir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("/tmp", "hfa-test-")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(dir) })
	if err := os.Chmod(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	return dir
}

func entries(dir string) []string {
	names, _ := filepath.Glob(filepath.Join(dir, "*"))
	return names
}

func TestProgramsThatImportDisplay(t *testing.T) {
	testenv.Slow(t, "builds two programs, and compiles Graphviz several times")
	bin := openDir(t)
	if out, err := exec.Command(testenv.Tool(t, "go"), "build", "-o", bin, "./testdata/draws", "./testdata/both").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for _, program := range entries(bin) {
		os.Chmod(program, 0o755)
	}
	run := func(t *testing.T, home, tmp, program string, args ...string) string {
		t.Helper()
		cmd := exec.Command(filepath.Join(bin, program), args...)
		cmd.Dir, cmd.Env = bin, []string{"HOME=" + home, "TMPDIR=" + tmp, "GODEBUG=inittrace=1"}
		if os.Geteuid() == 0 {
			cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: secondUser, Gid: secondUser}}
		}
		out, err := cmd.CombinedOutput()
		if err != nil || len(args) > 0 && !strings.Contains(string(out), "</svg>") {
			t.Fatalf("%v\n%s", err, out)
		}
		if !strings.Contains(string(out), "\n"+tmp+"\n") {
			t.Errorf("the program did not find TMPDIR as it was:\n%s", out)
		}
		return string(out)
	}
	// usedTmp is a temporary folder as the first user's go-graphviz leaves it for the second.
	usedTmp := func(t *testing.T) string {
		tmp := mkdir(t, 0o777|os.ModeSticky, openDir(t), "tmp")
		mkdir(t, 0, mkdir(t, 0o755, tmp, "go-graphviz"), "wazero-"+wazeroVersion(t)+"-"+runtime.GOARCH+"-"+runtime.GOOS)
		return tmp
	}

	t.Run("one that never draws pays nothing", func(t *testing.T) {
		home, tmp := mkdir(t, 0o777|os.ModeSticky, openDir(t), "home"), mkdir(t, 0o777|os.ModeSticky, openDir(t), "tmp")
		if out := run(t, home, tmp, "draws"); strings.Contains(out, "init github.com/goccy/") {
			t.Errorf("go-graphviz's initialiser ran:\n%s", out)
		}
		if made := append(entries(home), entries(tmp)...); made != nil {
			t.Errorf("it made %v", made)
		}
	})
	t.Run("second user without a home", func(t *testing.T) {
		tmp := usedTmp(t)
		run(t, mkdir(t, 0o555, openDir(t), "home"), tmp, "draws", "draw")
		if cached, _ := filepath.Glob(filepath.Join(tmp, "hfa-graphviz-*", "*", "*")); len(cached) != 1 {
			t.Errorf("the user's own cache holds %v", cached)
		}
	})
	t.Run("nowhere to write", func(t *testing.T) {
		run(t, mkdir(t, 0o555, openDir(t), "home"), mkdir(t, 0o555, openDir(t), "tmp"), "draws", "draw")
	})
	t.Run("second user of go-graphviz itself", func(t *testing.T) {
		run(t, "", usedTmp(t), "both", "draw")
	})
}

func wazeroVersion(t *testing.T) string {
	out, err := exec.Command("go", "list", "-m", "-f", "{{.Version}}", "github.com/tetratelabs/wazero").Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(out))
}

func TestCacheIsOnlyWhereNoOtherUserCanWrite(t *testing.T) {
	root := openDir(t)
	open := mkdir(t, 0o777, root, "open")
	link := filepath.Join(root, "link")
	if err := os.Symlink(mkdir(t, 0o700, open, "target"), link); err != nil {
		t.Fatal(err)
	}
	cases := map[string]bool{
		filepath.Join(root, "new", "deep"):                                true,
		filepath.Join(mkdir(t, 0o777|os.ModeSticky, root, "sticky"), "a"): true,
		mkdir(t, 0o777|os.ModeSticky, root, "shared"):                     false,
		mkdir(t, 0o770, root, "group"):                                    false,
		filepath.Join(open, "inside"):                                     false,
		link:                                                              false,
		"relative":                                                        false,
	}
	if os.Geteuid() == 0 {
		theirs := mkdir(t, 0o700, root, "theirs")
		if err := os.Chown(theirs, secondUser, secondUser); err != nil {
			t.Fatal(err)
		}
		cases[theirs], cases[filepath.Join(theirs, "inside")] = false, false
	}
	for dir, want := range cases {
		if _, ok := makePrivate(dir); ok != want {
			t.Errorf("makePrivate(%s) = %v, want %v", dir, ok, want)
		}
	}
	if made, _ := filepath.Glob(filepath.Join(root, "*", "inside")); made != nil {
		t.Errorf("it made %v", made)
	}
}
