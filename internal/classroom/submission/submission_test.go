package submission

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// notebook is one whose code reads mine.jff.
const notebook = `{"nbformat":4,"cells":[{"cell_type":"code","source":"format.MustRead(\"mine.jff\")"}]}`

// zipOf returns a zip of names and contents in turn.
func zipOf(t *testing.T, entries ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for pair := range slices.Chunk(entries, 2) {
		f, err := w.Create(pair[0])
		if err != nil {
			t.Fatal(err)
		}
		f.Write([]byte(pair[1]))
	}
	w.Close()
	return b.String()
}

func write(t *testing.T, path, content string) {
	os.MkdirAll(filepath.Dir(path), 0o777)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

func collect(t *testing.T, variables string, paths ...string) *Class {
	t.Helper()
	names := map[string]string{}
	for _, name := range strings.Fields(variables) {
		names[name] = name
	}
	c, err := Collect(paths, names, []string{"class/master.ipynb"})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.Close)
	return c
}

// describe lists each student with their notebook, its files, their machines or their error.
func describe(c *Class) string {
	var lines []string
	for _, s := range c.Submissions {
		line := s.Student + ":"
		if s.Notebook != nil {
			line += " " + s.Notebook.Name
		}
		for _, f := range s.Beside {
			line += " +" + f.Name
		}
		for _, variable := range slices.Sorted(maps.Keys(s.Machines)) {
			line += fmt.Sprintf(" %s=%s", variable, s.Machines[variable].Name)
		}
		if s.Err != nil {
			line += " error"
		}
		lines = append(lines, line)
	}
	for _, name := range c.Ignored {
		lines = append(lines, "ignored "+name)
	}
	return strings.Join(lines, "; ")
}

func TestLayouts(t *testing.T) {
	for _, c := range []struct{ name, variables, files, want string }{
		{"flat", "even odd", "s1.ipynb|s2.ipynb.json|s3.pdf|README.md",
			"s1: s1.ipynb; s2: s2.ipynb.json; s3: error; ignored README.md"},
		{"litter", "even", "s1.ipynb|s2.ipynb|__MACOSX/._s1.ipynb|.DS_Store|.ipynb_checkpoints/s1-checkpoint.ipynb|Thumbs.db",
			"s1: s1.ipynb; s2: s2.ipynb"},
		{"folders", "even odd", "all/s1/week1/hw.ipynb|all/s1/essay.pdf|all/s2/hw.ipynb|all/s2/mine.jff|all/s2/odd.jff|all/s2/draft.jff",
			"s1: hw.ipynb; s2: hw.ipynb +mine.jff odd=odd.jff; ignored s1/essay.pdf; ignored s2/draft.jff"},
		{"sections", "even", "a/s1.ipynb|a/s2.ipynb|a/s4.pdf|b/s3/hw.ipynb|b/s3/hw-Copy1.ipynb",
			"a/s1: s1.ipynb; a/s2: s2.ipynb; a/s4: even=s4.pdf; b/s3/hw-Copy1: hw-Copy1.ipynb; b/s3/hw: hw.ipynb"},
		{"one task", "even", "s1.jff|s2.txt|s3/answer.csv|s3/photo.png|s4",
			"s1: even=s1.jff; s2: even=s2.txt; s3: even=answer.csv; s4: even=s4; ignored s3/photo.png"},
		{"named after tasks", "even notEven", "s1/Even.jff|s1/not_even (1).txt|s2-even.jff|s2-notEven.jff|s3/task1.jff",
			"s1: even=Even.jff notEven=not_even (1).txt; s2: even=s2-even.jff notEven=s2-notEven.jff; s3: error"},
		{"classmates' files stay out", "even", "s1.ipynb|mine.jff|s2.jff",
			"mine: even=mine.jff; s1: s1.ipynb; s2: even=s2.jff"},
		{"Canvas", "even odd", "s1_1001_5001_hw.ipynb|s1_1001_5002_mine.jff|s2_LATE_1002_5003_even-1.jff|s2_LATE_1002_5004_odd.jff",
			"s1_1001: hw.ipynb +mine.jff; s2_1002: even=even-1.jff odd=odd.jff"},
		{"not Canvas", "even odd", "cs_301_1001_even.jff|cs_301_1002_even.jff|cs_301_1002_odd.jff",
			"cs_301_1001: even=cs_301_1001_even.jff; cs_301_1002: even=cs_301_1002_even.jff odd=cs_301_1002_odd.jff"},
		{"two extensions", "even odd", "s1/even.jff.jff|s1/odd.jff.txt|s2/even.jff",
			"s1: even=even.jff.jff odd=odd.jff.txt; s2: even=even.jff"},
		{"Moodle", "even", "Student 01_71_assignsubmission_file_/hw.ipynb|Student 02_72_assignsubmission_file_hw.ipynb",
			"Student 01_71: hw.ipynb; Student 02_72: hw.ipynb"},
		{"Blackboard", "even", "HW_s1_attempt_2026-01-02-03-04-05.txt|HW_s1_attempt_2026-01-02-03-04-05_a.jff|HW_s2_attempt_2026-01-02-03-04-06_a.jff",
			"s1: even=a.jff; s2: even=a.jff"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			var entries []string
			for name := range strings.SplitSeq(c.files, "|") {
				write(t, filepath.Join("class", name), notebook)
				entries = append(entries, name, notebook)
			}
			write(t, "class/master.ipynb", notebook)
			write(t, "class.zip", zipOf(t, entries...))
			for _, path := range []string{"class", "class.zip"} {
				if got := describe(collect(t, c.variables, path)); got != c.want {
					t.Errorf("%s:\n got %s\nwant %s", path, got, c.want)
				}
			}
		})
	}
}

func TestOneStudentsFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"s1/hw.ipynb", "s1/mine.jff", "s2/even.jff", "s2/odd.jff"} {
		write(t, name, notebook)
	}
	for path, want := range map[string]string{
		"s1":          "s1/hw.ipynb s1: hw.ipynb +mine.jff",
		"s2":          "s2 s2: even=even.jff odd=odd.jff",
		"s1/hw.ipynb": "hw.ipynb hw: hw.ipynb",
	} {
		c := collect(t, "even odd", path)
		if got := c.Submissions[0].Name + " " + describe(c); got != want {
			t.Errorf("%s: %s, want %s", path, got, want)
		}
	}
}

func TestAwkwardZips(t *testing.T) {
	t.Chdir(t.TempDir())
	var many []string
	for i := range maxInnerFiles + 1 {
		many = append(many, fmt.Sprint(i, ".jff"), "")
	}
	write(t, "class.zip", zipOf(t,
		"../../up.jff", "up",
		"/root.jff", "root",
		`windows\a.jff`, "backslash",
		"caf\x82.jff", "code page",
		"twice.jff", "first",
		"twice.jff", "second",
		"bomb.jff", strings.Repeat(" ", maxMachineBytes+1),
		"inner.zip", zipOf(t, "hw/a.jff", "inner"),
		"deep.zip", zipOf(t, "deeper.zip", zipOf(t, "a.jff", "")),
		"many.zip", zipOf(t, many...),
		"empty.zip", zipOf(t),
		"torn.zip", "PK",
	))
	want := map[string]string{
		"up": "up", "root": "root", "windows": "backslash", "café": "code page", "twice": "first", "twice (2)": "second", "inner": "inner",
		"bomb": "larger than the limit", "deep": "inside a zip", "many": "more than 500 files", "empty": "is empty", "torn": "cannot be read",
	}
	c := collect(t, "even", "class.zip")
	for _, s := range c.Submissions {
		var data []byte
		err := s.Err
		if err == nil {
			data, err = s.Machines["even"].Read()
		}
		if got := fmt.Sprint(string(data), err); want[s.Student] == "" || !strings.Contains(got, want[s.Student]) {
			t.Errorf("%s: %s, want %q", s.Student, got, want[s.Student])
		}
	}
	if entries, _ := os.ReadDir("."); len(c.Submissions) != len(want) || len(entries) != 1 {
		t.Errorf("%d files on disk; submissions %s", len(entries), describe(c))
	}
}

func TestLinksAreNotFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "solution.jff", "the solution")
	write(t, "class/s1.jff", "")
	if err := os.Symlink("../solution.jff", "class/s2.jff"); err != nil {
		t.Skip(err)
	}
	if data, err := collect(t, "even", "class").Submissions[1].Machines["even"].Read(); err == nil {
		t.Errorf("read %q", data)
	}
}
