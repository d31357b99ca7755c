package notebooks_test

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/notebook/bundle"
	"github.com/hfa-go/hfa/notebooks"
)

// names lists everything that the program carries, in order.
func names(t *testing.T) []string {
	names, err := fs.Glob(notebooks.FS, "*")
	if err != nil {
		t.Fatal(err)
	}
	return names
}

// Users' folders and links rely on the names. The answers must not be among them.
func TestTheBundleIsTheCourseInOrder(t *testing.T) {
	want := strings.Fields(`00-tour.ipynb 00-warm-up.ipynb 01-sets.ipynb 02-dfas.ipynb 03-myhill-nerode.ipynb
		04-learning.ipynb 05-nfas.ipynb 06-closure.ipynb 07-collapsing.ipynb 08-uniqueness.ipynb 09-brzozowski.ipynb
		10-expressions.ipynb 11-values.ipynb`)
	if got := names(t); !slices.Equal(got, want) {
		t.Fatalf("got %q", got)
	}
	tour, _ := fs.ReadFile(notebooks.FS, want[0])
	for i, name := range want[1:] {
		before, _ := fs.ReadFile(notebooks.FS, want[i])
		if link := "](" + name + ")"; !strings.Contains(string(tour), link) || !strings.Contains(string(before), link) {
			t.Errorf("both the tour and %s should link to %s", want[i], name)
		}
	}
}

// testdata/released holds the first release's record of a folder, and one of the
// notebooks that it copied there.
func TestAFolderOfTheFirstReleaseIsUpgraded(t *testing.T) {
	dir, work := t.TempDir(), []byte("my work")
	if err := os.CopyFS(dir, os.DirFS(filepath.Join("testdata", "released"))); err != nil {
		t.Fatal(err)
	}
	const edited = "02-dfas.ipynb"
	if err := os.WriteFile(filepath.Join(dir, edited), work, 0o666); err != nil {
		t.Fatal(err)
	}
	if result, err := bundle.Copy(notebooks.FS, dir); err != nil || !slices.Equal(result.Kept, []string{edited}) {
		t.Fatal(result, err)
	}
	for _, name := range names(t) {
		want, _ := fs.ReadFile(notebooks.FS, name)
		if name == edited {
			want = work
		}
		if got, err := os.ReadFile(filepath.Join(dir, name)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is not as it should be (%v)", name, err)
		}
	}
}
