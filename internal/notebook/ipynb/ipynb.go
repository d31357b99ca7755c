// Package ipynb reads and writes Jupyter notebooks of format 4.
//
// Whatever a file holds survives a round trip: metadata, cell ids, attachments,
// the minor version, and fields that this package does not know. The bytes
// written are those that Jupyter's own nbformat writes, so saving a notebook
// from either side makes no noise in version control.
package ipynb

import (
	"crypto/sha256"
	"fmt"
	"slices"
)

// An Object is a JSON object. Its values are nil, bool, string, json.Number,
// []any or Object when read; anything that encoding/json takes may be stored.
type Object = map[string]any

// A Notebook is a document of cells.
type Notebook struct {
	Cells    []*Cell
	Metadata Object // not nil when read
	Minor    int    // the x of format 4.x
	unknown  Object
}

// idMinor is the minor version that brought cell ids.
const idMinor = 5

// A CellType says how a cell's source is to be read.
type CellType string

// The types of cell. A cell of any other type is kept as it is.
const (
	Code     CellType = "code"
	Markdown CellType = "markdown"
	Raw      CellType = "raw"
)

// A Cell is one piece of code or text.
type Cell struct {
	Type CellType
	// ID is "" before format 4.5. From that version on, a cell that has no id,
	// or repeats one, is written with an id derived from its source.
	ID          string
	Source      string
	Metadata    Object          // not nil when read
	Attachments map[string]Data // by file name; nil if the cell has no such field

	// Only code cells have these.
	ExecutionCount int // 0 if the cell has not run
	Outputs        []Output

	unknown Object
}

// An OutputType says which fields of an Output are in use.
type OutputType string

// The types of output. An output of any other type is kept as it is.
const (
	Stream        OutputType = "stream"
	DisplayData   OutputType = "display_data"
	ExecuteResult OutputType = "execute_result"
	Error         OutputType = "error"
)

// An Output is one thing that a code cell produced.
type Output struct {
	Type OutputType

	Name string // Stream: "stdout" or "stderr"
	Text string // Stream

	Data           Data   // DisplayData and ExecuteResult
	Metadata       Object // DisplayData and ExecuteResult
	ExecutionCount int    // ExecuteResult

	EName, EValue string   // Error
	Traceback     []string // Error

	unknown Object
}

// Data is content by MIME type: a string, or any JSON value under a JSON type.
type Data map[string]any

// NewData returns the Data of a bundle of texts.
func NewData(bundle map[string]string) Data {
	d := make(Data, len(bundle))
	for mime, text := range bundle {
		d[mime] = text
	}
	return d
}

// Text returns the content under a MIME type, if there is any and it is text.
func (d Data) Text(mime string) (string, bool) {
	text, ok := d[mime].(string)
	return text, ok
}

// New returns a notebook of the current format that opens in the hfa kernel.
func New(cells ...*Cell) *Notebook {
	return &Notebook{Cells: cells, Minor: idMinor, Metadata: Object{
		"kernelspec":    Object{"name": "hfa", "display_name": "Go (hfa)", "language": "go"},
		"language_info": Object{"name": "go"},
	}}
}

// Kernel returns the name and language of the kernel that nb was written for.
// Either is "" if nb does not say.
func (nb *Notebook) Kernel() (name, language string) {
	spec, _ := nb.Metadata["kernelspec"].(Object)
	name, _ = spec["name"].(string)
	language, _ = spec["language"].(string)
	if language == "" {
		info, _ := nb.Metadata["language_info"].(Object)
		language, _ = info["name"].(string)
	}
	return name, language
}

// HasTag reports whether the cell's metadata lists tag.
func (c *Cell) HasTag(tag string) bool {
	switch tags := c.Metadata["tags"].(type) {
	case []string:
		return slices.Contains(tags, tag)
	case []any:
		return slices.Contains(tags, any(tag))
	}
	return false
}

// ids returns the id to write for each cell.
func (nb *Notebook) ids() []string {
	ids := make([]string, len(nb.Cells))
	taken := map[string]bool{"": true}
	for i, c := range nb.Cells {
		if nb.Minor < idMinor || !taken[c.ID] {
			ids[i], taken[c.ID] = c.ID, true
		}
	}
	if nb.Minor < idMinor {
		return ids
	}
	tries := map[string]int{} // by source, so that many equal cells do not each start from 0
	for i, c := range nb.Cells {
		for ids[i] == "" {
			sum := sha256.Sum256(fmt.Append(nil, tries[c.Source], " ", c.Source))
			tries[c.Source]++
			if id := fmt.Sprintf("%x", sum[:4]); !taken[id] {
				ids[i], taken[id] = id, true
			}
		}
	}
	return ids
}
