package worker

import (
	"log"
	"os"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/output"
)

// A capture gathers everything that cells show into one sequence.
//
// os.Stdout and os.Stderr are pipes. Before any other output is sent, such as a
// display, the pipes are drained, which keeps program order. Two pipes have no order between
// themselves, so the usual ways of writing to os.Stderr bypass its pipe.
type capture struct {
	mu      sync.Mutex
	send    func(Output)
	streams [2]*stream
	buffer  []byte
	command bool         // the pipes hold a shell command's output
	prints  atomic.Int64 // calls of fmt.Print and its like in the current cell
}

// A stream is a captured standard stream.
type stream struct {
	kind    Kind
	pipe    *outputPipe
	file    atomic.Pointer[os.File] // what cells write to; they may close it
	partial []byte                  // the start of a character whose end is yet to come
}

func startCapture(send func(Output)) (*capture, error) {
	c := &capture{send: send, buffer: make([]byte, pipeSize)}
	for i, kind := range []Kind{Stdout, Stderr} {
		pipe, err := newOutputPipe(kind == Stdout)
		if err != nil {
			return nil, err
		}
		c.streams[i] = &stream{kind: kind, pipe: pipe}
	}
	if err := c.reopenStreams(); err != nil {
		return nil, err
	}
	log.SetOutput(c.stderr())
	for _, s := range c.streams {
		go s.pipe.watch(func() bool {
			c.mu.Lock()
			defer c.mu.Unlock()
			return c.drainLocked()
		})
	}
	return c, nil
}

// reopenStreams gives the next cell standard streams that work, even if an earlier
// one closed them.
func (c *capture) reopenStreams() error {
	c.prints.Store(0)
	c.mu.Lock()
	defer c.mu.Unlock()
	for i, standard := range []**os.File{&os.Stdout, &os.Stderr} {
		s := c.streams[i]
		if file := s.file.Load(); isOpen(file) {
			if !isOpen(*standard) {
				*standard = file
			}
			continue
		}
		file, err := duplicate(s.pipe.writer, "/dev/"+string(s.kind))
		if err != nil {
			return err
		}
		s.file.Store(file)
		*standard = file
	}
	return nil
}

func isOpen(f *os.File) bool {
	raw, err := f.SyscallConn()
	return err == nil && raw.Control(func(uintptr) {}) == nil
}

// runCommand calls run with the streams for a child process, whose output need not be UTF-8.
func (c *capture) runCommand(run func(stdout, stderr *os.File) error) error {
	setCommand := func(running bool) {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.drainLocked()
		for _, s := range c.streams {
			if c.command && len(s.partial) > 0 { // in another encoding, this is a whole character
				c.send(Output{Kind: s.kind, Text: string(commandText(s.partial))})
				s.partial = nil
			}
		}
		c.command = running
	}
	setCommand(true)
	defer setCommand(false)
	return run(c.streams[0].pipe.writer, c.streams[1].pipe.writer)
}

// drain sends all that has been written to the pipes so far.
func (c *capture) drain() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.drainLocked()
}

// drainLocked reads each pipe once, with a buffer that holds all of it, so it
// ends even while a goroutine floods. It reports whether there was anything.
func (c *capture) drainLocked() (found bool) {
	for _, s := range c.streams {
		if n := s.pipe.readAvailable(c.buffer); n > 0 {
			c.sendText(s, c.buffer[:n])
			found = true
		}
	}
	return found
}

func (c *capture) sendText(s *stream, text []byte) {
	if len(s.partial) > 0 {
		text = append(s.partial, text...)
	}
	whole := len(text)
	for i := whole - 1; i >= 0 && i > len(text)-utf8.UTFMax; i-- {
		if utf8.RuneStart(text[i]) {
			if !utf8.FullRune(text[i:]) {
				whole = i
			}
			break
		}
	}
	s.partial = append([]byte(nil), text[whole:]...)
	text = text[:min(whole, maxText+utf8.UTFMax)] // the client shows no more than this
	if c.command {
		text = commandText(text)
	}
	if len(text) > 0 {
		c.send(Output{Kind: s.kind, Text: string(text)})
	}
}

// emit sends an output after all that was written before it.
func (c *capture) emit(o Output) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.drainLocked()
	c.send(o)
}

// Display, Update and Clear make a capture an output.Sink.
func (c *capture) Display(id string, b output.Bundle) {
	c.emit(Output{Kind: Display, ID: id, Data: b})
}
func (c *capture) Update(id string, b output.Bundle) { c.emit(Output{Kind: Update, ID: id, Data: b}) }
func (c *capture) Clear(wait bool)                   { c.emit(Output{Kind: Clear, Wait: wait}) }
