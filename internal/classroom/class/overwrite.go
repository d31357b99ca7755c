package class

import (
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/hfa-go/hfa/internal/atomicfile"
	"github.com/hfa-go/hfa/internal/classroom/download"
)

// This file tells the files that hfa wrote, which it may replace, from all others.

const generator = "hfa grade"

// replaceable reports whether nothing would be lost at path: there is no file,
// or an empty one, or a device, or one that is ours.
func replaceable(path string, ours func(data []byte) bool) bool {
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() && (!info.Mode().IsRegular() || info.Size() == 0) {
		return true // whatever is wrong with the path, writing will say
	}
	data, err := os.ReadFile(path)
	return err == nil && ours(data)
}

// isGradebook is false once a teacher has added a column.
func isGradebook(data []byte) bool {
	return bytes.HasPrefix(data, []byte(header+"\n")) || bytes.HasPrefix(data, []byte(header+"\r\n"))
}

// isReport also knows the first release's pages, which do not name their generator.
func isReport(data []byte) bool {
	start := data[:min(len(data), 8<<10)]
	has := func(text string) bool { return bytes.Contains(start, []byte(text)) }
	return has(`<meta name="generator" content="`+generator+`">`) ||
		has(`content="default-src 'none'; style-src 'unsafe-inline'; img-src data:"`) && has("<div>Report for <b>")
}

// isOwnOutput reports whether something in a class's folder is a gradebook, or a folder of reports.
func isOwnOutput(e *download.Entry) bool {
	is := func(f *download.Entry, extension string, ours func([]byte) bool) bool {
		if filepath.Ext(f.Name) != extension {
			return false
		}
		data, _ := f.Read()
		return ours(data)
	}
	if !e.Folder {
		return is(e, ".csv", isGradebook)
	}
	return len(e.Entries) > 1 && !slices.ContainsFunc(e.Entries, func(f *download.Entry) bool { return !is(f, ".html", isReport) })
}

// CanReplaceGradebook reports whether a gradebook may be written at path.
func CanReplaceGradebook(path string) bool { return replaceable(path, isGradebook) }

// TypedInGradebook returns the first row of the gradebook at path in which someone has
// typed points for an answer that was unmarked or missing, or 0.
func TypedInGradebook(path string) int {
	data, _ := os.ReadFile(path)
	if !isGradebook(data) {
		return 0
	}
	r := csv.NewReader(bytes.NewReader(data))
	r.FieldsPerRecord, r.LazyQuotes = -1, true // it may have been edited as text
	rows, _ := r.ReadAll()
	return 1 + slices.IndexFunc(rows, func(row []string) bool {
		return len(row) > 3 && row[3] != "" && (Verdict(row[2]) == Unmarked || Verdict(row[2]) == Missing && row[3] != "0")
	})
}

// CanReplaceResults reports whether Gradescope's results may be written at path.
func CanReplaceResults(path string) bool {
	return replaceable(path, func(data []byte) bool {
		var r gradescopeResults
		return json.Unmarshal(data, &r) == nil && r.Extra.Generator == generator
	})
}

// ForeignReport returns a file that a student's report would replace, and that
// hfa did not write; or "".
func (g *Grader) ForeignReport(p *Plan) string {
	for _, name := range reportNames(p.Submissions) {
		if path := filepath.Join(g.Reports, name); g.Reports != "" && !replaceable(path, isReport) {
			return path
		}
	}
	return ""
}

// An upload can bear no sign of its own, so its folder keeps a record of it.
const (
	recordName    = ".hfa-uploads.json"
	recordVersion = 1
)

type uploadRecord struct {
	Version int               `json:"version"`
	Files   map[string]string `json:"files"` // SHA-256, by name
}

// readRecord reports in ok whether the record may be written again.
func readRecord(dir string) (r uploadRecord, ok bool) {
	data, err := os.ReadFile(filepath.Join(dir, recordName))
	if err == nil && json.Unmarshal(data, &r) == nil && r.Version == recordVersion && r.Files != nil {
		return r, true
	}
	return uploadRecord{recordVersion, map[string]string{}}, errors.Is(err, fs.ErrNotExist) || err == nil && r.Version <= recordVersion
}

func digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// CanReplaceUpload reports whether an upload may be written at path. One that has
// been edited since is the teacher's.
func CanReplaceUpload(path string) bool {
	r, _ := readRecord(filepath.Dir(path))
	return replaceable(path, func(data []byte) bool { return r.Files[filepath.Base(path)] == digest(data) })
}

// WriteUpload writes an upload, and records that it did.
func WriteUpload(path string, data []byte) error {
	if err := atomicfile.Write(path, data, 0o666); err != nil {
		return err
	}
	r, ok := readRecord(filepath.Dir(path))
	if info, err := os.Lstat(path); !ok || err != nil || !info.Mode().IsRegular() {
		return nil
	}
	r.Files[filepath.Base(path)] = digest(data)
	record, _ := json.MarshalIndent(r, "", "  ")
	return atomicfile.Write(filepath.Join(filepath.Dir(path), recordName), append(record, '\n'), 0o666)
}
