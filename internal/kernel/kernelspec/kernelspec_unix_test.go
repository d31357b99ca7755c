//go:build unix

package kernelspec

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestSharedInstallIgnoresTheUmask(t *testing.T) {
	prefix := t.TempDir()
	defer syscall.Umask(syscall.Umask(0o077))
	if err := Install("hfa", "Go (hfa)", Place{Prefix: prefix}, io.Discard); err != nil {
		t.Fatal(err)
	}
	seen := 0
	filepath.Walk(filepath.Join(prefix, "share"), func(path string, info fs.FileInfo, err error) error {
		if seen++; err != nil || info.Mode().Perm() != 0o755 && info.Mode() != 0o644 {
			t.Errorf("%s: %v, %v", path, info.Mode(), err)
		}
		return nil
	})
	if seen != 6 {
		t.Errorf("%d files and folders were made", seen)
	}
}

func TestClosedToOthers(t *testing.T) {
	home := t.TempDir()
	os.Chmod(home, 0o700)
	if closed := closedToOthers(filepath.Join(home, "bin", "hfa")); closed == "" || len(closed) > len(home) {
		t.Errorf("got %q", closed)
	}
	if closed := closedToOthers("/bin/sh"); closed != "" {
		t.Errorf("got %q", closed)
	}
}

func TestNameCannotLeaveTheFolder(t *testing.T) {
	for _, name := range []string{"", "..", "a/../b", "a b", "Course"} {
		if Install(name, "", Place{Prefix: t.TempDir()}, io.Discard) == nil {
			t.Errorf("%q is accepted", name)
		}
	}
}

func TestUserDataDir(t *testing.T) {
	for name, value := range map[string]string{"HOME": "/h", "APPDATA": "/a", "JUPYTER_DATA_DIR": "", "XDG_DATA_HOME": ""} {
		t.Setenv(name, value)
	}
	for system, want := range map[string]string{"linux": "/h/.local/share/jupyter", "darwin": "/h/Library/Jupyter", "windows": "/a/jupyter"} {
		if got, err := userDataDir(system); got != want {
			t.Errorf("%s: got %q, %v", system, got, err)
		}
	}
}
