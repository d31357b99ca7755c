package download_test

import (
	"archive/zip"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/korean"

	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/classroom/download"
)

// list returns each file's path with its content or fault, and then what was skipped.
func list(t *testing.T, o download.Options, paths ...string) (lines []string) {
	t.Helper()
	d, err := download.Open(paths, o)
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	for _, f := range d.Root.Files() {
		data, err := f.Read()
		if err != nil {
			data = []byte(err.Error())
		}
		lines = append(lines, fmt.Sprintf("%s: %s", f.Path, data))
	}
	for _, u := range d.Skipped {
		lines = append(lines, fmt.Sprintf("skipped %s: %s", u.Path, u.Reason))
	}
	return lines
}

func want(t *testing.T, got []string, starts ...string) {
	t.Helper()
	if !slices.EqualFunc(got, starts, strings.HasPrefix) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(starts, "\n"))
	}
}

func TestAwkwardZips(t *testing.T) {
	t.Chdir(t.TempDir())
	var many []string
	for i := range 501 {
		many = append(many, fmt.Sprint(i, ".jff"), "")
	}
	classtest.WriteFiles(t, ".", "class.zip", classtest.Zip(
		"../../up.jff", "up",
		"/root.jff", "root",
		`windows\a.jff`, "backslash",
		"twice.jff", "first",
		"twice.jff", "second",
		"bomb.jff", strings.Repeat(" ", 16<<20+1),
		"inner.zip", classtest.Zip("hw/a.jff", "inner"),
		"deep.zip", classtest.Zip("deeper.zip", classtest.Zip("a.jff", "")),
		"many.zip", classtest.Zip(many...),
		"empty.zip", classtest.Zip(),
		"torn.zip", "PK",
		"__MACOSX/._a", "", "__MACOSX/._b", "", "nobody/", "",
	))
	want(t, list(t, download.Options{}, "class.zip"),
		"bomb.jff: the file is larger than the limit", "deep.zip/deeper.zip: it is a zip inside a zip", "empty.zip: the zip is empty",
		"inner.zip/hw/a.jff: inner", "many.zip: the zip holds more than 500 files", "root.jff: root", "torn.zip: the zip cannot be read",
		"twice.jff: first", "twice.jff: second", "up.jff: up", "windows/a.jff: backslash",
		"skipped __MACOSX: hidden", "skipped nobody: an empty folder")
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("%d files on the disk", len(entries))
	}
}

func TestNamesAreReadable(t *testing.T) {
	t.Chdir(t.TempDir())
	for raw, name := range map[string]string{
		"Müller":           "Müller",
		"Mu\u0308ller":     "Müller",
		"M\x81ller":        "Müller",
		"Jo\xc6o":          "João",
		"Ren\xe9e":         "Renée",
		"\xd5\xc5\xc8\xfd": "张三",
		"\x8e\x52\x93\x63": "山田",
		"\x8e\x52\x94\x5c": "山能",
		"\x88\xa2\xa0\xad": "Иван",
	} {
		classtest.WriteFiles(t, ".", "class.zip", classtest.Zip(raw+"/a", "x"))
		want(t, list(t, download.Options{}, "class.zip"), name+"/a: x")
	}
	classtest.WriteFiles(t, ".", "class.zip", classtest.Zip("\xb1\xe8/a", "x"))
	want(t, list(t, download.Options{Encoding: korean.EUCKR}, "class.zip"), "김/a: x")

	var b strings.Builder
	w := zip.NewWriter(&b)
	extra := binary.LittleEndian.AppendUint32([]byte{0x75, 0x70, 8, 0, 1}, crc32.ChecksumIEEE([]byte("??")))
	w.CreateHeader(&zip.FileHeader{Name: "??", Extra: append(extra, "김"...)})
	w.Close()
	classtest.WriteFiles(t, ".", "class.zip", b.String())
	want(t, list(t, download.Options{}, "class.zip"), "김: ")
}

func TestExcludedByIdentity(t *testing.T) {
	t.Chdir(t.TempDir())
	classtest.WriteFiles(t, ".", "class/master.ipynb", "", "class/s1.ipynb", "s1")
	if err := os.Link("class/master.ipynb", "other-name.ipynb"); err != nil {
		t.Skip(err)
	}
	o := download.Options{Exclude: []download.Unused{{Path: "other-name.ipynb", Reason: "the reference"}}}
	want(t, list(t, o, "class"), "s1.ipynb: s1", "skipped master.ipynb: the reference")
	want(t, list(t, o, "class/master.ipynb", "class/s1.ipynb", "./class/s1.ipynb"), "s1.ipynb: s1", "skipped master.ipynb: the reference")
}

func TestLinksAreNotFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	classtest.WriteFiles(t, ".", "solution.jff", "the solution", "class/s1.jff", "s1")
	if err := os.Symlink("../solution.jff", "class/s2.jff"); err != nil {
		t.Skip(err)
	}
	want(t, list(t, download.Options{}, "class"), "s1.jff: s1", "s2.jff: it is a link")
}
