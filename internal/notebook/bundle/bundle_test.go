package bundle

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func TestCopy(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "folder")
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	// Each step copies a release whose files a and b hold text.
	step := func(text, want string) {
		t.Helper()
		file := &fstest.MapFile{Data: []byte(text)}
		result, err := Copy(fstest.MapFS{"a": file, "b": file}, dir)
		a, _ := os.ReadFile(filepath.Join(dir, "a"))
		b, _ := os.ReadFile(filepath.Join(dir, "b"))
		if got := fmt.Sprintf("%v a=%s b=%s %v", result, a, b, err); !strings.Contains(got, want) {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
	step("1", "{[a b] [] []} a=1 b=1 <nil>")
	step("1", "{[] [a b] []} a=1 b=1 <nil>")
	write("b", "mine")
	step("1", "{[] [a] [b]} a=1 b=mine <nil>")
	step("2", "{[a] [] [b]} a=2 b=mine <nil>")
	write(recordName, "damaged")
	step("3", "{[] [] [a b]} a=2 b=mine <nil>")
	write(recordName, `{"version": 2}`)
	step("3", "a newer hfa made this folder")
}
