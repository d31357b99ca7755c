package format

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/testenv"
)

// expected decodes a corpus folder's answers, which must cover all its machines.
func expected[T any](t *testing.T, name, pattern string, filesEach int) (folder string, entries []T) {
	folder = testenv.Corpus(t, name)
	data, err := os.ReadFile(filepath.Join(folder, "expected.json"))
	if err == nil {
		err = json.Unmarshal(data, &entries)
	}
	if files, _ := filepath.Glob(filepath.Join(folder, pattern)); err != nil || len(files) == 0 || len(files) != filesEach*len(entries) {
		t.Fatalf("%d files, %d answers, error %v", len(files), len(entries), err)
	}
	return folder, entries
}

func TestJFLAPCorpus(t *testing.T) {
	folder, entries := expected[struct {
		File, Refuse     string
		Alphabet, Quirks []string
		States           int
		MinStates        int `json:"min_states"`
		Shortest         *string
		Counts           []int
	}](t, "jflap", "*.jff", 1)
	for _, want := range entries {
		t.Run(want.File, func(t *testing.T) {
			f, err := Read(filepath.Join(folder, want.File))
			if err != nil || want.Refuse != "" {
				if err == nil || want.Refuse == "" || !strings.Contains(err.Error(), want.Refuse) {
					t.Fatalf("the error is %v, want %q", err, want.Refuse)
				}
				return
			}
			m := f.DFA().Minimize()
			got := fmt.Sprint([]string(f.Alphabet()), f.States, m.NumStates(), automata.Counts(m, 8))
			if want := fmt.Sprint(want.Alphabet, want.States, want.MinStates, want.Counts); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
			if v := automata.IsEmpty(f); v.Holds != (want.Shortest == nil) || !v.Holds && v.Witness != *want.Shortest {
				t.Errorf("the shortest word: %v", v)
			}
			for quirk, warning := range map[string]string{"comma_list": "comma", "literal_lambda_char": "typed", "space_in_read": "space"} {
				if slices.Contains(want.Quirks, quirk) && !strings.Contains(fmt.Sprint(f.Warnings), warning) {
					t.Errorf("no warning of %s among %q", quirk, f.Warnings)
				}
			}
			back := MustParse(mustText(t, f, JFLAP))
			if describe(back) != describe(f) || !maps.Equal(back.Layout, f.Layout) || !slices.Equal(back.Notes, f.Notes) {
				t.Error("written back, the drawing differs")
			}
			for _, format := range readable {
				checkRoundTrip(t, f.Language, format, mustText(t, f, format))
			}
		})
	}
}

func TestARMCCorpus(t *testing.T) {
	folder, entries := expected[struct {
		A, B  string
		ASize int  `json:"a_min_states"`
		BSize int  `json:"b_min_states"`
		AInB  bool `json:"a_in_b"`
		BInA  bool `json:"b_in_a"`
	}](t, "armc", "*.vtf", 2)
	for _, want := range entries {
		t.Run(want.A, func(t *testing.T) {
			a, b := MustRead(filepath.Join(folder, want.A)), MustRead(filepath.Join(folder, want.B))
			check := func(f, other *File, size int, included bool) {
				if got := f.DFA().Minimize().NumStates(); got != size {
					t.Errorf("%d minimal states, want %d", got, size)
				}
				v := automata.Subset(f.Language, other.Language)
				if v.Holds != included || !v.Holds && (!f.Accepts(v.Witness) || other.Accepts(v.Witness)) {
					t.Errorf("%v; want inclusion to be %v", v, included)
				}
			}
			check(a, b, want.ASize, want.AInB)
			check(b, a, want.BSize, want.BInA)
		})
	}
}
