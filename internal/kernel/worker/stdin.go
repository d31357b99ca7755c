package worker

import (
	"bytes"
	"io"
	"os"
	"runtime"
	"sync"
	"time"
)

// A stdin is the pipe behind os.Stdin. Jupyter asks the user for a line only
// when told to, so the worker has to notice that a cell is waiting for one.
//
// Go holds a lock on a file during each read. So the worker probes with a raw
// read that does nothing: if the probe blocks, another read is waiting. This
// works however the cell reads: with fmt.Scan, with a bufio.Scanner from an
// earlier cell, or inside a library.
type stdin struct {
	file *os.File // os.Stdin; what it refers to is replaced, so that wrappers survive

	mu     sync.Mutex
	reader *os.File
	writer *os.File // nil after the end of the input
	asked  bool     // and not yet answered
	used   bool     // the user was asked through this pipe, so the next cell needs a new one
}

// probeEvery is the time between probes. A waiting read is noticed within two.
const probeEvery = 20 * time.Millisecond

func newStdin() (*stdin, error) {
	in := &stdin{file: new(os.File)}
	return in, in.renew()
}

// renew puts a new, empty pipe behind os.Stdin.
func (in *stdin) renew() error {
	r, w, err := os.Pipe()
	if err != nil {
		return err
	}
	if in.reader != nil {
		in.reader.Close()
	}
	in.reader, in.writer, in.used = r, w, false
	*in.file = *r
	os.Stdin = in.file
	return nil
}

// open prepares the input of one cell, and calls ask whenever the cell waits
// for a line. Without a user, the cell reads the end of the file.
func (in *stdin) open(interactive bool, ask func()) (done func(), err error) {
	in.mu.Lock()
	if in.used || interactive && in.writer == nil || !isOpen(in.reader) {
		in.endLocked()
		err = in.renew()
	}
	reader := in.reader
	in.mu.Unlock()
	if err != nil {
		return nil, err
	}
	if !interactive {
		in.end()
		return func() {}, nil
	}

	stop := make(chan struct{})
	var watching sync.WaitGroup
	watching.Go(func() { in.watch(reader, ask, stop) })
	return func() {
		close(stop)
		watching.Wait()
		in.mu.Lock()
		defer in.mu.Unlock()
		// Release a reader that was interrupted, and drop what it left unread.
		if in.used {
			in.endLocked()
		}
	}, nil
}

func (in *stdin) watch(reader *os.File, ask func(), stop <-chan struct{}) {
	ticker := time.NewTicker(probeEvery)
	defer ticker.Stop()
	var probe chan struct{}
	for {
		select {
		case <-stop:
			return
		case <-probe:
			probe = nil
		case <-ticker.C:
			if probe == nil {
				probe = make(chan struct{})
				go probeStdin(reader, probe)
			} else if in.shouldAsk(reader) {
				ask()
			}
		}
	}
}

//go:noinline
func probeStdin(reader *os.File, done chan<- struct{}) {
	if raw, err := reader.SyscallConn(); err == nil {
		raw.Read(func(uintptr) bool { return true })
	}
	close(done)
}

func (in *stdin) shouldAsk(reader *os.File) bool {
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.asked || in.writer == nil || hasUnread(reader) || !probeIsQueued() {
		return false
	}
	in.asked, in.used = true, true
	return true
}

// probeIsQueued tells a probe that waits behind a sleeping reader from one
// that a busy machine has merely not run yet.
func probeIsQueued() bool {
	stacks := make([]byte, 64<<10)
	for {
		if n := runtime.Stack(stacks, true); n < len(stacks) {
			stacks = stacks[:n]
			break
		}
		stacks = make([]byte, 8*len(stacks))
	}
	queued, asleep := false, runtime.GOOS == "windows" // there a blocked read is a system call, not "IO wait"
	for stack := range bytes.SplitSeq(stacks, []byte("\n\n")) {
		state, _, _ := bytes.Cut(stack, []byte("\n"))
		queued = queued || bytes.Contains(state, []byte("[semacquire")) && bytes.Contains(stack, []byte("worker.probeStdin("))
		asleep = asleep || bytes.Contains(state, []byte("[IO wait")) && bytes.Contains(stack, []byte("os.(*File)."))
	}
	return queued && asleep
}

// feed passes the user's answer to the cell.
func (in *stdin) feed(line string) {
	in.mu.Lock()
	defer in.mu.Unlock()
	w := in.writer
	if w == nil || !in.asked {
		return
	}
	go func() { // a long line does not fit in the pipe at once
		io.WriteString(w, line)
		time.Sleep(probeEvery) // for the reader to wake
		in.mu.Lock()
		defer in.mu.Unlock()
		if in.writer == w {
			in.asked = false
		}
	}()
}

// end makes reads return the end of the file.
func (in *stdin) end() {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.endLocked()
}

func (in *stdin) endLocked() {
	if in.writer != nil {
		in.writer.Close()
	}
	in.writer, in.asked = nil, false
}
