package worker

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf8"
)

// What one cell may show, counted since it last cleared its output. The cut
// falls at the same place in every run.
const (
	// maxText is more than anyone reads, and what Jupyter's server passes in a second.
	maxText = 1 << 20
	// maxOutputs counts displays and changes of stream. A page with more is unusable.
	maxOutputs = 2000
	// maxRich bounds the bytes of displays, to keep a notebook small enough to save.
	maxRich = 32 << 20
)

const (
	// batchDelay is short enough to look immediate.
	batchDelay = 40 * time.Millisecond
	// After this many messages a cell is taken for an animation, and frames
	// that are replaced before they could be seen are skipped.
	animationAfter = 500
)

// A batcher caps a cell's outputs and passes them on in few pieces.
type batcher struct {
	mu      sync.Mutex
	deliver func(Output)
	pending []Output
	text    strings.Builder // of the last pending output, if that is a stream
	timer   *time.Timer
	count   int // outputs that the cell has queued
	used    usage
}

// usage is what a cell has shown so far, to compare with the limits.
type usage struct {
	text, outputs, rich int
	last                Kind
	full                bool // a limit has been reached
	inResult            bool // the last expression is being shown
}

// begin directs outputs to a new cell.
func (b *batcher) begin(deliver func(Output)) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.flushLocked()
	b.deliver, b.count, b.used = deliver, 0, usage{}
}

// end delivers what is pending. Later outputs are dropped unless keepDelivering is set.
func (b *batcher) end(keepDelivering bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.flushLocked()
	if !keepDelivering {
		b.deliver = nil
	}
}

func (b *batcher) add(o Output) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.deliver == nil {
		return
	}
	switch o.Kind {
	case Stdout, Stderr:
		b.addText(o)
	case Result:
		// The cell's value is shown even if a limit was reached. The limits are
		// reset once only, so that they still bound a value in many parts.
		if !b.used.inResult {
			b.used = usage{inResult: true, text: b.used.text}
		}
		b.addDisplay(o)
	case Display:
		b.addDisplay(o)
	case Clear:
		b.used = usage{}
		b.skipCleared()
		b.queue(o)
	case Update, Progress:
		b.skip(func(p Output) bool { return p.Kind == o.Kind && p.ID == o.ID })
		b.queue(o)
	}
}

func (b *batcher) addText(o Output) {
	if b.used.full || o.Text == "" || b.used.last != o.Kind && !b.admit(o.Kind) {
		return
	}
	room := maxText - b.used.text
	cut := len(o.Text) > room
	if cut {
		for room > 0 && !utf8.RuneStart(o.Text[room]) {
			room--
		}
		o.Text = o.Text[:room]
	}
	b.used.text += len(o.Text)
	if o.Text != "" {
		if n := len(b.pending); n == 0 || b.pending[n-1].Kind != o.Kind {
			b.queue(Output{Kind: o.Kind})
		}
		b.text.WriteString(o.Text)
	}
	if cut {
		b.cutOff(fmt.Sprintf("%d MB of text", maxText>>20))
	}
}

func (b *batcher) addDisplay(o Output) {
	if b.used.full || !b.admit(o.Kind) {
		return
	}
	if b.used.rich += o.size(); b.used.rich > maxRich {
		b.cutOff(fmt.Sprintf("%d MB of displays", maxRich>>20))
		return
	}
	b.queue(o)
}

// admit counts one more output, and reports whether there is room for it.
func (b *batcher) admit(kind Kind) bool {
	b.used.last = kind
	if b.used.outputs++; b.used.outputs > maxOutputs {
		b.cutOff(fmt.Sprintf("%d outputs", maxOutputs))
	}
	return !b.used.full
}

func (b *batcher) cutOff(limit string) {
	b.used.full = true
	b.queue(notice("Output truncated at the limit of " + limit + ". The cell runs on, but the rest of its output is not shown."))
}

// skip drops the pending outputs of an animation that a newer one replaces.
func (b *batcher) skip(replaced func(Output) bool) {
	if b.count > animationAfter {
		b.commitText()
		b.pending = slices.DeleteFunc(b.pending, replaced)
	}
}

// skipCleared drops the pending frames of an animation that are already
// cleared. A clear that waits has cleared nothing until an output follows it.
func (b *batcher) skipCleared() {
	if b.count <= animationAfter {
		return
	}
	b.commitText()
	followed := false
	for i, p := range slices.Backward(b.pending) {
		if p.Kind == Clear && (followed || !p.Wait) {
			updates := slices.DeleteFunc(b.pending[:i], func(p Output) bool { return p.Kind != Update })
			b.pending = append(updates, b.pending[i:]...)
			return
		}
		followed = followed || p.Kind != Clear && p.Kind != Update && p.Kind != Progress
	}
}

// commitText moves the text gathered in b.text into the last pending output.
func (b *batcher) commitText() {
	if b.text.Len() > 0 {
		b.pending[len(b.pending)-1].Text += b.text.String()
		b.text.Reset()
	}
}

func (b *batcher) queue(o Output) {
	b.commitText()
	if len(b.pending) >= maxOutputs {
		b.flushLocked()
	}
	b.pending = append(b.pending, o)
	b.count++
	if b.timer == nil {
		b.timer = time.AfterFunc(batchDelay, b.flush)
	}
}

func (b *batcher) flush() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.flushLocked()
}

func (b *batcher) flushLocked() {
	if b.timer != nil {
		b.timer.Stop()
		b.timer = nil
	}
	b.commitText()
	for _, o := range b.pending {
		b.deliver(o)
	}
	b.pending = nil
}
