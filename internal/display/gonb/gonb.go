// Package gonb sends rich output to GoNB, the Go kernel that compiles each
// cell into a program. GoNB names a pipe in the program's environment and
// decodes a single gob stream from it.
package gonb

import (
	"encoding/gob"
	"fmt"
	"os"
	"sync"

	"github.com/hfa-go/hfa/internal/output"
)

// A message has the field names that GoNB's decoder expects.
type message struct {
	Data      map[string]any
	Metadata  map[string]any
	DisplayID string
}

type pipe struct {
	mu      sync.Mutex
	encoder *gob.Encoder
}

// The pipe stays open until the program ends: GoNB stops reading when it closes.
var current struct {
	sync.Mutex
	path string
	pipe *pipe
}

// Sink returns the connection to GoNB, or nil if the program is not a GoNB cell.
func Sink() output.Sink {
	current.Lock()
	defer current.Unlock()
	if path := os.Getenv("GONB_PIPE"); path != current.path {
		current.path, current.pipe = path, open(path)
	}
	if current.pipe == nil {
		return nil
	}
	return current.pipe
}

func open(path string) *pipe {
	if info, err := os.Stat(path); err != nil || info.Mode()&os.ModeNamedPipe == 0 {
		return nil
	}
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil
	}
	return &pipe{encoder: gob.NewEncoder(f)}
}

func (p *pipe) Display(id string, b output.Bundle) {
	data := make(map[string]any, len(b))
	for mime, content := range b {
		data[mime] = content
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if err := p.encoder.Encode(message{Data: data, DisplayID: id}); err != nil {
		fmt.Println(b["text/plain"]) // GoNB has gone; the value is not lost
	}
}

// Update relies on GoNB to replace an output whose id it has seen.
func (p *pipe) Update(id string, b output.Bundle) { p.Display(id, b) }

// Clear does nothing: the pipe has no message for it.
func (p *pipe) Clear(bool) {}
