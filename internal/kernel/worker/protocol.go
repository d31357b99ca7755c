// Package worker is both ends of the process in which cells run. A cell that
// kills that process costs its variables, but not the kernel.
//
// The parent calls [Start], and the child, which is the same program, calls
// [Serve]. They exchange length-prefixed JSON over the child's standard input
// and output. The child's standard error carries only the Go runtime's fatal
// errors. The client trusts nothing that the child sends.
package worker

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"

	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/output"
)

// A Kind is a class of Output.
type Kind string

// The kinds of Output. The first two are named as Jupyter names its streams.
const (
	Stdout   Kind = "stdout"   // Text
	Stderr   Kind = "stderr"   // Text
	Display  Kind = "display"  // Data, and an ID if it can be updated
	Result   Kind = "result"   // Data: the last expression; its further parts follow as displays
	Update   Kind = "update"   // Data for every display with this ID, in any cell
	Clear    Kind = "clear"    // remove the cell's outputs; with Wait, when the next arrives
	Progress Kind = "progress" // Text that replaces the previous progress, and is never stored
)

// An Output is one thing that a cell shows.
type Output struct {
	Kind Kind
	Text string        `json:",omitempty"`
	Data output.Bundle `json:",omitempty"`
	ID   string        `json:",omitempty"`
	Wait bool          `json:",omitempty"`
}

func (o Output) isStream() bool { return o.Kind == Stdout || o.Kind == Stderr }

func (o Output) size() int {
	n := len(o.Text) + len(o.ID)
	for mime, content := range o.Data {
		n += len(mime) + len(content)
	}
	return n
}

// notice is a message from the kernel to the user. It is a display because
// nbgrader gives no marks to a cell that writes to stderr.
func notice(text string) Output {
	return Output{Kind: Display, Data: output.Bundle{"text/plain": text}}
}

// An Error is why a request failed, in Jupyter's three parts.
type Error struct {
	Name      string   // a cell.Kind, or Died
	Value     string   // the message
	Traceback []string // plain lines, the message among them
}

// Died is the Name of the Error for a request during which the worker ended.
const Died = "worker died"

func (e *Error) Error() string { return e.Name + ": " + e.Value }

func newError(name cell.Kind, format string, args ...any) *Error {
	e := &Error{Name: string(name), Value: fmt.Sprintf(format, args...)}
	e.Traceback = []string{e.Error()}
	return e
}

type operation string

// The last three operations accompany a running request and get no reply.
const (
	opExecute   operation = "execute"
	opValue     operation = "value"
	opRender    operation = "render"
	opComplete  operation = "complete"
	opInspect   operation = "inspect"
	opInterrupt operation = "interrupt"
	opInput     operation = "input"
	opEndInput  operation = "end of input"
)

// A request goes from the client to the worker.
type request struct {
	Op       operation
	Name     string `json:",omitempty"`
	Code     string `json:",omitempty"` // or the line of input
	Cursor   int    `json:",omitempty"`
	Stdin    bool   `json:",omitempty"`
	Progress bool   `json:",omitempty"`
}

// An event goes from the worker to the client. One field is set.
type event struct {
	Output     *Output `json:",omitempty"`
	WantsInput bool    `json:",omitempty"`
	Reply      *reply  `json:",omitempty"`
}

type reply struct {
	Error      *Error        `json:",omitempty"`
	Text       string        `json:",omitempty"`
	Bytes      []byte        `json:",omitempty"`
	Data       output.Bundle `json:",omitempty"`
	Written    []Written     `json:",omitempty"`
	Completion *Completion   `json:",omitempty"`
	Defined    *definitions  `json:",omitempty"`
}

// definitions summarises the names that cells have defined, for the message
// that reports a worker's death.
type definitions struct {
	Count int
	Some  []string
}

// maxFrame bounds the size that a frame's header may claim. It is above
// any cell that the kernel accepts and any output that the client keeps.
const maxFrame = 128 << 20

func encodeFrame[T request | event](v T) []byte {
	body, _ := json.Marshal(v) // strings, numbers and maps of strings cannot fail
	frame := binary.BigEndian.AppendUint32(make([]byte, 0, 4+len(body)), uint32(len(body)))
	return append(frame, body...)
}

func readFrame[T request | event](r io.Reader) (v T, err error) {
	var head [4]byte
	if _, err := io.ReadFull(r, head[:]); err != nil {
		return v, err
	}
	size := binary.BigEndian.Uint32(head[:])
	if size > maxFrame {
		return v, fmt.Errorf("a message of %d bytes is too long", size)
	}
	body := make([]byte, size)
	if _, err := io.ReadFull(r, body); err != nil {
		return v, err
	}
	err = json.Unmarshal(body, &v)
	return v, err
}
