//go:build unix

package worker

import (
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// pipeSize is at least the capacity of a pipe: 16 pages on Linux, less elsewhere.
const pipeSize = 1 << 20

// takeStandardStreams moves the client's pipes to descriptors that children do
// not inherit, and out of the way of code that uses 0 and 1 directly.
func takeStandardStreams() (requests, events *os.File, err error) {
	if requests, err = duplicate(os.Stdin, "requests"); err != nil {
		return nil, nil, err
	}
	if events, err = duplicate(os.Stdout, "events"); err != nil {
		return nil, nil, err
	}
	empty, w, err := os.Pipe()
	if err != nil {
		return nil, nil, err
	}
	w.Close()
	defer empty.Close()
	return requests, events, unix.Dup2(int(empty.Fd()), 0)
}

func duplicate(f *os.File, name string) (*os.File, error) {
	fd, err := unix.FcntlInt(f.Fd(), unix.F_DUPFD_CLOEXEC, 3)
	if err != nil {
		return nil, os.NewSyscallError("dup", err)
	}
	return os.NewFile(uintptr(fd), name), nil
}

// An outputPipe has a blocking writer, and a reader that need never block.
type outputPipe struct {
	writer *os.File
	reader *os.File
	raw    syscall.RawConn
}

// newOutputPipe makes a pipe, which also becomes descriptor 1 if it is standard.
func newOutputPipe(standard bool) (*outputPipe, error) {
	r, w, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	raw, err := r.SyscallConn()
	if fd := int(w.Fd()); err == nil && standard { // Fd makes w blocking, as children expect
		err = unix.Dup2(fd, 1)
	}
	return &outputPipe{writer: w, reader: r, raw: raw}, err
}

func (p *outputPipe) readAvailable(buffer []byte) (n int) {
	p.raw.Control(func(fd uintptr) { n, _ = unix.Read(int(fd), buffer) })
	return max(n, 0)
}

// watch calls drain, until that finds nothing, whenever the pipe has data.
func (p *outputPipe) watch(drain func() bool) {
	p.raw.Read(func(uintptr) bool {
		for drain() {
		}
		return false
	})
}

// hasUnread reports whether a read from the pipe would return at once.
func hasUnread(reader *os.File) (ready bool) {
	if raw, err := reader.SyscallConn(); err == nil {
		raw.Control(func(fd uintptr) {
			n, err := unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, 0)
			ready = n > 0 || err != nil
		})
	}
	return ready
}
