package ipynb

import (
	"bytes"
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/hfa-go/hfa/internal/testenv"
)

func untidy(t testing.TB) []byte {
	data, err := os.ReadFile("testdata/untidy.ipynb")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func rewrite(t *testing.T, data []byte) []byte {
	t.Helper()
	nb, err := Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	written, err := nb.Marshal()
	if err != nil {
		t.Fatal(err)
	}
	return written
}

func TestBytesAreJupyters(t *testing.T) {
	want, err := exec.Command(testenv.Python(t, "nbformat"), "-X", "utf8", "-c",
		`import nbformat, sys; print(nbformat.v4.writes(nbformat.v4.reads(sys.argv[1])))`, string(untidy(t))).Output()
	if err != nil {
		t.Fatal(err)
	}
	if got := rewrite(t, untidy(t)); !bytes.Equal(got, want) {
		t.Errorf("wrote\n%s\nJupyter writes\n%s", got, want)
	}
}

func TestEncodingsGiveTheSameNotebook(t *testing.T) {
	plain := untidy(t)
	inUTF16 := func(order binary.ByteOrder) []byte {
		data, _ := binary.Append(nil, order, utf16.Encode([]rune("\uFEFF"+string(plain))))
		return data
	}
	for name, data := range map[string][]byte{
		"byte-order mark": append([]byte("\uFEFF"), plain...),
		"CRLF":            bytes.ReplaceAll(plain, []byte("\n"), []byte("\r\n")),
		"UTF-16LE":        inUTF16(binary.LittleEndian),
		"UTF-16BE":        inUTF16(binary.BigEndian),
	} {
		if !bytes.Equal(rewrite(t, data), rewrite(t, plain)) {
			t.Errorf("%s changes the notebook", name)
		}
	}
}

func TestFields(t *testing.T) {
	nb, err := ReadFile("testdata/untidy.ipynb")
	if err != nil {
		t.Fatal(err)
	}
	if name, language := nb.Kernel(); name != "hfa" || language != "go" {
		t.Errorf("Kernel() = %q, %q", name, language)
	}
	if !nb.Cells[0].HasTag("x") || nb.Cells[0].HasTag("y") || nb.Cells[1].HasTag("x") {
		t.Error("only the first cell has a tag, which is x")
	}
	c := nb.Cells[3]
	if text, _ := c.Outputs[2].Data.Text("text/plain"); c.ID != "d" || c.Source != "x := 1\nx" || c.ExecutionCount != 3 || text != "1" {
		t.Errorf("last cell = %+v", c)
	}
}

func TestIDs(t *testing.T) {
	saved := func(minor int, ids ...string) []string {
		nb := New()
		nb.Minor = minor
		for _, id := range ids {
			nb.Cells = append(nb.Cells, &Cell{Type: Code, ID: id, Metadata: Object{"tags": []string{"t"}}})
		}
		path := filepath.Join(t.TempDir(), "n.ipynb")
		if err := nb.WriteFile(path); err != nil {
			t.Fatal(err)
		}
		read, err := ReadFile(path)
		if err != nil || read.Minor != minor || !read.Cells[0].HasTag("t") {
			t.Fatalf("read back %+v, %v", read, err)
		}
		return read.ids()
	}
	if got := saved(2, "", ""); !slices.Equal(got, []string{"", ""}) {
		t.Errorf("format 4.2 gained the ids %q", got)
	}
	got := saved(5, "", "a", "a", "")
	if distinct := slices.Compact(slices.Sorted(slices.Values(got))); got[1] != "a" || len(distinct) != 4 || distinct[0] == "" {
		t.Errorf("ids = %q, want four different ones with a second", got)
	}
	if again := saved(5, "", "a", "a", ""); !slices.Equal(got, again) {
		t.Errorf("ids = %q, then %q", got, again)
	}
}

func TestErrors(t *testing.T) {
	cell := func(s string) string { return `{"nbformat": 4, "cells": [{"cell_type": "raw"}, ` + s + `]}` }
	for _, c := range []struct{ file, want string }{
		{" \n", "the file is empty"},
		{"<!DOCTYPE html>", "web page"},
		{"{\n \"ε\": x}", "line 2, column 7: not valid JSON"},
		{"{\n<<<<<<< HEAD\n", "line 2, column 1: a merge conflict"},
		{"{\n \"cells\": [", "line 2, column 12: the file ends"},
		{"{}\n{}", "line 2, column 1: text follows"},
		{"{\"a\": \"\xe9\"}", "line 1, column 8: the text is not UTF-8"},
		{"[]", "the file holds a list"},
		{"{}", `no "nbformat"`},
		{`{"nbformat": 4}`, `no "cells"`},
		{`{"nbformat": 3}`, "format 3 is too old"},
		{`{"nbformat": 5}`, "format 5 is newer"},
		{`{"nbformat": 4, "cells": 1}`, `"cells" is a number, and should be a list`},
		{cell(`null`), "cell 2: it is null"},
		{cell(`{}`), `cell 2: it has no "cell_type"`},
		{cell(`{"cell_type": "code", "source": [1]}`), `cell 2: "source" is a list of other things`},
		{cell(`{"cell_type": "code", "execution_count": 1.5}`), `"execution_count" is 1.5`},
		{cell(`{"cell_type": "code", "outputs": [{}]}`), `cell 2: output 1: it has no "output_type"`},
		{cell(`{"cell_type": "raw", "attachments": {"p": 1}}`), `cell 2: attachment "p" is a number`},
	} {
		if _, err := Parse([]byte(c.file)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("Parse(%q) = %v, want %s", c.file, err, c.want)
		}
	}
}

func FuzzRewriteIsStable(f *testing.F) {
	f.Add(untidy(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := Parse(data); err != nil {
			return
		}
		if once := rewrite(t, data); !bytes.Equal(once, rewrite(t, once)) {
			t.Errorf("a second save changes\n%s", once)
		}
	})
}
