package server

import (
	"crypto/rand"
	"encoding/json"
	"strings"
	"sync"

	"github.com/hfa-go/hfa/internal/kernel/wire"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/output"
)

// A view publishes the outputs of one cell.
//
// Progress is a display that is updated in place. The protocol can clear all of a
// cell's outputs, but cannot remove one. So the progress line is cleared if it is
// all that the cell shows, and is otherwise left empty. Clearing and sending the
// rest again would erase typed input, which only the front end has.
type view struct {
	channels *wire.Channels
	parent   *wire.Message
	count    int

	mu       sync.Mutex
	occupied bool   // the cell shows something besides progress
	clearing bool   // a clear waits for the next output
	progress string // the id of its display, while there is one
	finished bool   // later outputs come from goroutines that outlive the cell
	result   string
}

type streamContent struct {
	Name worker.Kind `json:"name"`
	Text string      `json:"text"`
}

type displayData struct {
	Data      map[string]any    `json:"data"`
	Metadata  struct{}          `json:"metadata"`
	Transient map[string]string `json:"transient,omitzero"`
	Count     *int              `json:"execution_count,omitzero"`
}

type clearOutput struct {
	Wait bool `json:"wait"`
}

// mimeData returns a bundle as Jupyter wants it: JSON types are values, not strings.
func mimeData(b output.Bundle) map[string]any {
	values := make(map[string]any, len(b))
	for mime, content := range b {
		values[mime] = content
		if (mime == "application/json" || strings.HasSuffix(mime, "+json")) && json.Valid([]byte(content)) {
			values[mime] = json.RawMessage(content)
		}
	}
	return values
}

func (v *view) show(o worker.Output) {
	v.mu.Lock()
	defer v.mu.Unlock()
	switch o.Kind {
	case worker.Progress:
		v.showProgress(o.Text)
		return
	case worker.Update:
	case worker.Clear:
		v.removeProgress()
		v.clearing, v.occupied = o.Wait, v.occupied && o.Wait
	case worker.Result:
		v.result = o.Data["text/plain"]
		fallthrough
	default:
		v.occupy()
	}
	v.publish(o)
}

// beforeInput prepares for an input box, whose text the front end keeps as an output.
func (v *view) beforeInput() {
	v.mu.Lock()
	defer v.mu.Unlock()
	clearing := v.clearing // an input box does not set off a waiting clear
	v.occupy()
	v.clearing = clearing
}

// occupy comes before an output. It takes the last chance to remove the progress line without trace.
func (v *view) occupy() {
	if !v.occupied {
		v.removeProgress()
	}
	v.occupied, v.clearing = true, false
}

func (v *view) showProgress(text string) {
	o := worker.Output{Kind: worker.Update, ID: v.progress, Data: output.Bundle{"text/plain": text}}
	if v.progress == "" {
		// A display would set off a waiting clear, and wipe an animation's frame.
		if text == "" || v.finished || v.clearing {
			return
		}
		v.progress = "progress-" + rand.Text()
		o.Kind, o.ID = worker.Display, v.progress
	}
	v.publish(o)
}

func (v *view) removeProgress() {
	switch {
	case v.progress == "":
	case v.occupied:
		v.showProgress("")
	default:
		v.publish(worker.Output{Kind: worker.Clear})
	}
	v.progress = ""
}

// finish removes any progress, and returns the text of the cell's result.
func (v *view) finish() string {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.removeProgress()
	v.finished = true
	return v.result
}

func (v *view) publish(o worker.Output) {
	data := displayData{Data: mimeData(o.Data)}
	if o.ID != "" {
		data.Transient = map[string]string{"display_id": o.ID}
	}
	switch o.Kind {
	case worker.Stdout, worker.Stderr:
		v.channels.Publish(v.parent, "stream", streamContent{o.Kind, o.Text})
	case worker.Display:
		v.channels.Publish(v.parent, "display_data", data)
	case worker.Update:
		v.channels.Publish(v.parent, "update_display_data", data)
	case worker.Result:
		data.Count = &v.count
		v.channels.Publish(v.parent, "execute_result", data)
	case worker.Clear:
		v.channels.Publish(v.parent, "clear_output", clearOutput{o.Wait})
	}
}
