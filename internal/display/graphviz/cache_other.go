//go:build !unix

package graphviz

import (
	"os"
	"path/filepath"
)

// makePrivate makes the folder dir if it lies in the user's own cache folder,
// which Windows keeps from other users.
func makePrivate(dir string) (string, bool) {
	own, err := os.UserCacheDir()
	if err != nil {
		return "", false
	}
	inside, err := filepath.Rel(own, dir)
	return dir, err == nil && filepath.IsLocal(inside) && os.MkdirAll(dir, 0o700) == nil
}
