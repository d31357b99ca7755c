package worker

import (
	"os"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// pipeSize is the capacity of an output pipe.
const pipeSize = 1 << 20

// takeStandardStreams returns the client's pipes. Cells reach the standard
// streams only through the variables of package os, which are replaced.
func takeStandardStreams() (requests, events *os.File, err error) {
	return os.Stdin, os.Stdout, nil
}

func duplicate(f *os.File, name string) (*os.File, error) {
	var h windows.Handle
	self := windows.CurrentProcess()
	if err := windows.DuplicateHandle(self, windows.Handle(f.Fd()), self, &h, 0, false, windows.DUPLICATE_SAME_ACCESS); err != nil {
		return nil, os.NewSyscallError("DuplicateHandle", err)
	}
	return os.NewFile(uintptr(h), name), nil
}

// An outputPipe has a blocking writer, and a reader that need never block.
type outputPipe struct {
	writer *os.File
	reader windows.Handle
	peek   *windows.LazyProc
}

func newOutputPipe(bool) (*outputPipe, error) {
	var r, w windows.Handle
	if err := windows.CreatePipe(&r, &w, nil, pipeSize); err != nil {
		return nil, os.NewSyscallError("CreatePipe", err)
	}
	peek := windows.NewLazySystemDLL("kernel32.dll").NewProc("PeekNamedPipe")
	return &outputPipe{writer: os.NewFile(uintptr(w), "pipe"), reader: r, peek: peek}, peek.Find()
}

func (p *outputPipe) readAvailable(buffer []byte) int {
	var available, n uint32
	if ok, _, _ := p.peek.Call(uintptr(p.reader), 0, 0, 0, uintptr(unsafe.Pointer(&available)), 0); ok != 0 && available > 0 {
		windows.ReadFile(p.reader, buffer[:min(int(available), len(buffer))], &n, nil)
	}
	return int(n)
}

// watch polls, because an anonymous pipe cannot be waited on.
func (p *outputPipe) watch(drain func() bool) {
	for range time.Tick(batchDelay) {
		for drain() {
		}
	}
}

// hasUnread always reports false. Windows would block a look at the pipe behind
// the waiting read, and that read would have returned if there were data.
func hasUnread(*os.File) bool { return false }
