package contract

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/display/graphviz/patch"
)

func TestOnlyPatchesReachBehindAnAPI(t *testing.T) {
	reach := regexp.MustCompile(`(?m)^//go:linkname |\.FieldByName\("[a-z]|\bunsafe\.Offsetof\(|\bprivate\.(Field|Mirror)\[`)
	root := os.DirFS("../..")
	err := fs.WalkDir(root, ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == "patch" || entry.Name() == "node_modules"):
			return fs.SkipDir
		case filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		text, err := fs.ReadFile(root, path)
		if found := reach.Find(text); found != nil {
			t.Errorf("%s has %s, which belongs in its dependency's patch package", path, found)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestGraphvizPatchNamesTheRequiredVersion(t *testing.T) {
	requirements, err := os.ReadFile("../../go.mod")
	if want := "github.com/goccy/go-graphviz " + patch.Version + "\n"; err != nil || !strings.Contains(string(requirements), want) {
		t.Errorf("go.mod does not require %s%v", want, err)
	}
}
