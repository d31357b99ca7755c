package graphviz

import (
	"os"
	"path/filepath"
	"strconv"
)

// cacheDir returns a folder for compiled code that no other user can change,
// or "" if there is none.
func cacheDir() string {
	var candidates []string
	if dir, err := os.UserCacheDir(); err == nil {
		candidates = append(candidates, filepath.Join(dir, "hfa", "graphviz"))
	}
	candidates = append(candidates, filepath.Join(os.TempDir(), "hfa-graphviz-"+strconv.Itoa(os.Getuid())))
	for _, dir := range candidates {
		if dir, ok := makePrivate(dir); ok {
			return dir
		}
	}
	return ""
}
