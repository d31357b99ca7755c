package format_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
)

// A machine that is trimmed on the way has no dead state of its own, and one that is not may have.
func TestCanonicalIsWrittenAlikeByEveryRoute(t *testing.T) {
	trimmed := automata.Table{Init: []string{"s"}, Final: []string{"f"}, Moves: [][3]string{{"s", "a", "s"}, {"s", "a", "f"}, {"f", "b", "f"}}}
	total := trimmed
	total.Moves = append([][3]string{{"s", "b", "d"}, {"f", "a", "d"}, {"d", "a", "d"}, {"d", "b", "d"}}, trimmed.Moves...)
	for _, name := range []string{"m.att", "m.vtf", "m.json"} {
		written := func(table automata.Table) string {
			path := filepath.Join(t.TempDir(), name)
			if err := format.Write(path, automata.Canonical(automata.MustNFA(table))); err != nil {
				t.Fatal(err)
			}
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			return string(text)
		}
		if got, want := written(total), written(trimmed); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, want)
		}
	}
}
