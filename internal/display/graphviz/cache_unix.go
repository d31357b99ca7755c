//go:build unix

package graphviz

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// makePrivate makes the folder dir if need be, and returns its real path if
// only this user can change it. It makes nothing inside another user's folder.
func makePrivate(dir string) (string, bool) {
	dir, ok := makeGuarded(dir)
	if !ok {
		return "", false
	}
	info, err := os.Lstat(dir)
	return dir, err == nil && owner(info) == os.Geteuid() && info.Mode().Perm()&0o077 == 0
}

// makeGuarded returns the real path of dir, and whether no other user could
// replace it, or a folder above it, with their own.
func makeGuarded(dir string) (string, bool) {
	if !filepath.IsAbs(dir) {
		return "", false
	}
	if _, err := os.Lstat(dir); err != nil {
		parent, ok := makeGuarded(filepath.Dir(dir))
		if !ok {
			return "", false
		}
		dir = filepath.Join(parent, filepath.Base(dir))
		os.Mkdir(dir, 0o700) // another process may win the race; the checks below decide
	}
	// A link that someone else planted could lead to any private folder of ours.
	if link, err := os.Lstat(dir); err != nil || !trusted(link) {
		return "", false
	}
	dir, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return "", false
	}
	for d := dir; ; d = filepath.Dir(d) {
		info, err := os.Lstat(d)
		if err != nil || !info.IsDir() || !trusted(info) {
			return "", false
		}
		if info.Mode().Perm()&0o022 != 0 && info.Mode()&fs.ModeSticky == 0 {
			return "", false
		}
		if d == filepath.Dir(d) {
			return dir, true
		}
	}
}

func trusted(info fs.FileInfo) bool { return owner(info) == 0 || owner(info) == os.Geteuid() }

func owner(info fs.FileInfo) int { return int(info.Sys().(*syscall.Stat_t).Uid) }
