package format

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/hfa-go/hfa/internal/testenv"
)

var readable = []Format{Table, Markdown, CSV, TSV, JFLAP, JSON, VATA, Mata, ATT, DOT}

func TestWaysOfSaving(t *testing.T) {
	replace := func(old, new string) func(string) string {
		return func(s string) string { return strings.ReplaceAll(s, old, new) }
	}
	encode := func(e encoding.Encoding) func(string) string {
		return func(s string) string {
			s, err := e.NewEncoder().String(strings.ReplaceAll(s, "→", "->"))
			if err != nil {
				t.Fatal(err)
			}
			return s
		}
	}
	machine := MustParse("a é\n->Zoë q Zoë\n*q - q")
	for name, save := range map[string]func(string) string{
		"BOM":            func(s string) string { return "\ufeff" + s },
		"UTF-16LE":       encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":       encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16, no BOM": encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Latin-1":        encode(charmap.ISO8859_1),
		"a stray byte":   replace("ë", "\xeb"),
		"CRLF":           replace("\n", "\r\n"),
		"CR":             replace("\n", "\r"),
		"blank lines":    func(s string) string { return "\n" + strings.ReplaceAll(s, "\n", "\n  \n") },
		"spaces":         replace("\n", " \n"),
		"no last line":   func(s string) string { return strings.TrimSuffix(s, "\n") },
		"fenced":         func(s string) string { return "```text\n" + s + "```\n" },
	} {
		for _, f := range readable {
			clean := strings.TrimPrefix(mustText(t, machine, f), "\ufeff")
			checkReads(t, []readCase{{name + " " + string(f), save(clean), describe(MustParse(clean, As(f)))}})
		}
	}
}

func TestEncodings(t *testing.T) {
	declared := func(name, read string) string {
		return `<?xml version="1.0" encoding="` + name + `"?>` + labelled("<read>"+read+"</read>")
	}
	checkReads(t, []readCase{
		{"declared Latin-1", declared("ISO-8859-1", "\xe9"), "DFA {é} >p *q: p-é-q"},
		{"declared Greek", declared("windows-1253", "\xe1"), "DFA {α} >p *q: p-α-q"},
		{"declared wrongly", declared("UTF-16", "é"), "DFA {é} >p *q: p-é-q"},
		{"declared and unknown", declared("Shift_JIS", "\x82\xa0"), `1: "Shift_JIS" is not supported`},
		{"another script", "a\n->*\xf1\xf2\xe0\xf0\xf2 -", "2: save the file as UTF-8"},
		{"half a character", "\xff\xfea\x00b", "0: middle of a character"},
		{"NUL", "a b\n->*p p\x00 p", "2: NUL"},
		{"workbook", "PK\x03\x04\x14\x00", "0: save a sheet as CSV"},
		{"compiled", "\xd6\xfd\xb2\x7e\x06\x00", "0: fstprint"},
	})
	checkWarning(t, MustParse("a\n->*\xe9 -"), `line 2: the encoding is not UTF-8, so byte 0xe9 is read as Latin-1 "é"`)
	checkWarning(t, MustParse(declared("latin1", "\xe9")), "")
}

func TestFormatIsFound(t *testing.T) {
	machine := MustParse("a\n->*p p")
	for _, f := range []Format{JFLAP, JSON, VATA, Mata, DOT, ATT} {
		for _, name := range []string{"", "renamed.txt", "upload"} {
			if got := MustParse(mustText(t, machine, f), Name(name)).Format; got != f {
				t.Errorf("%s called %q is taken for %s", f, name, got)
			}
		}
	}
	for path, want := range map[string]Format{"A.JFF": JFLAP, "a.b/c.gv": DOT, "a.t": "", "csv": "", "a.": ""} {
		if got, ok := Of(path); got != want || ok != (want != "") {
			t.Errorf("Of(%q) = %q, %v", path, got, ok)
		}
	}
}

func TestFiles(t *testing.T) {
	folder, machine := t.TempDir(), MustParse("ab\n->*p p")
	path := filepath.Join(folder, "m.jff")
	if _, err := Read(path); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
	if err := Write(path, machine, As(JSON)); err != nil {
		t.Fatal(err)
	}
	if err := Write(path, machine); err == nil || !strings.HasPrefix(err.Error(), path+": JFLAP's symbols are single characters") {
		t.Errorf("a long symbol in JFLAP gives %v", err)
	}
	if got := describe(MustRead(path)); got != describe(machine) {
		t.Errorf("after the failed write the file holds %s", got)
	}
	if err := Write(filepath.Join(folder, "m.doc"), machine); err == nil || !strings.Contains(err.Error(), ".jff") {
		t.Errorf("an unknown extension gives %v", err)
	}
	if _, err := Text(nil, CSV); err == nil {
		t.Error("nil was written")
	}
	if err := os.Truncate(path, maxDrawnBytes+1); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "limit of 32 MiB") {
		t.Errorf("a large file gives %v", err)
	}
}

// Each of these would take hours if reading were quadratic in it.
func TestRepetitiveInputEnds(t *testing.T) {
	testenv.Slow(t, "reads very large files")
	const n = 100_000
	var nodes strings.Builder
	for i := range n {
		fmt.Fprintf(&nodes, "n%d ", i)
	}
	long := strings.Repeat("x", 10*n)
	for name, text := range map[string]string{
		"open quotes":   "a\n->p " + strings.Repeat(`\" `, 5*n),
		"open brackets": "a\n->p " + strings.Repeat("{ ", 5*n),
		"marks":         "a\n" + strings.Repeat("-> ", 5*n),
		"node default":  `digraph { node [label="\N` + long + `"] ` + nodes.String() + "}",
		"edge default":  "digraph { edge [label=" + long + "] " + strings.Repeat("p->p ", n) + "}",
		"continuations": "@NFA\n" + strings.Repeat("a \\\n", 5*n),
	} {
		if f, err := Parse(text); err == nil {
			t.Errorf("%s is read as %v", name, f)
		}
	}
}
