// Package bundle copies the bundled notebooks to a user's folder, and brings
// them up to date there without touching the user's work.
package bundle

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hfa-go/hfa/internal/atomicfile"
)

// The record file holds the checksum of each notebook as it was copied. A file
// that still has that checksum may be replaced; any other is the user's work.
const (
	recordName    = ".hfa-notebooks.json"
	recordVersion = 1
)

type record struct {
	Version int               `json:"version"`
	SHA256  map[string]string `json:"sha256"` // of each file as it was copied
}

// A Result lists files by what became of them.
type Result struct {
	Copied  []string // new, or replacing an untouched older copy
	Current []string // already the same
	Kept    []string // changed by the user
}

// Copy copies the files at the top of source into dir, which it makes if need be.
func Copy(source fs.FS, dir string) (Result, error) {
	var result Result
	entries, err := fs.ReadDir(source, ".")
	if err != nil {
		return result, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return result, err
	}
	recordPath := filepath.Join(dir, recordName)
	copied, err := readRecord(recordPath)
	if err != nil {
		return result, err
	}
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		bundled, err := fs.ReadFile(source, name)
		if err != nil {
			return result, err
		}
		switch present, err := os.ReadFile(path); {
		case err != nil && !errors.Is(err, fs.ErrNotExist):
			return result, err
		case err == nil && bytes.Equal(present, bundled):
			result.Current = append(result.Current, name)
		case err == nil && digest(present) != copied.SHA256[name]:
			result.Kept = append(result.Kept, name)
			continue
		default:
			if err := atomicfile.Write(path, bundled, 0o666); err != nil {
				return result, err
			}
			result.Copied = append(result.Copied, name)
		}
		copied.SHA256[name] = digest(bundled)
	}
	data, err := json.MarshalIndent(copied, "", " ")
	if err != nil {
		return result, err
	}
	return result, atomicfile.Write(recordPath, append(data, '\n'), 0o666)
}

// readRecord takes a missing or damaged record as empty, which keeps every file that differs.
func readRecord(path string) (record, error) {
	var r record
	if data, err := os.ReadFile(path); err != nil || json.Unmarshal(data, &r) != nil || r.SHA256 == nil {
		r.SHA256 = map[string]string{}
	}
	if r.Version > recordVersion {
		return r, fmt.Errorf("%s: a newer hfa made this folder; use that one, or another folder", path)
	}
	r.Version = recordVersion
	return r, nil
}

func digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
