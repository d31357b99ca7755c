package worker

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"os"
)

// stderr returns a writer to the error stream that keeps program order.
func (c *capture) stderr() io.Writer { return orderedStderr{c} }

type orderedStderr struct{ c *capture }

func (w orderedStderr) Write(text []byte) (int, error) {
	w.c.mu.Lock()
	defer w.c.mu.Unlock()
	w.c.drainLocked()
	w.c.sendText(w.c.streams[1], text)
	return len(text), nil
}

// ordered returns w, or if that is the captured os.Stderr, a writer to the
// same stream that keeps program order.
func (c *capture) ordered(w io.Writer) io.Writer {
	if f, ok := w.(*os.File); ok && f == c.streams[1].file.Load() {
		return c.stderr()
	}
	return w
}

// immediatePrints is how many of a cell's prints reach the client before they
// return, and so survive a fatal error on the next line. Later ones are left
// in the pipe, which is faster.
const immediatePrints = 1000

func (c *capture) printed(n int, err error) (int, error) {
	if c.prints.Add(1) <= immediatePrints {
		c.drain()
	}
	return n, err
}

// overrides are the functions through which cells usually write, in versions
// that keep os.Stderr in program order and do not leave prints in the pipe.
func (c *capture) overrides() map[string]any {
	return map[string]any{
		"fmt.Print":              func(a ...any) (int, error) { return c.printed(fmt.Print(a...)) },
		"fmt.Println":            func(a ...any) (int, error) { return c.printed(fmt.Println(a...)) },
		"fmt.Printf":             func(f string, a ...any) (int, error) { return c.printed(fmt.Printf(f, a...)) },
		"fmt.Fprint":             func(w io.Writer, a ...any) (int, error) { return fmt.Fprint(c.ordered(w), a...) },
		"fmt.Fprintln":           func(w io.Writer, a ...any) (int, error) { return fmt.Fprintln(c.ordered(w), a...) },
		"fmt.Fprintf":            func(w io.Writer, f string, a ...any) (int, error) { return fmt.Fprintf(c.ordered(w), f, a...) },
		"io.WriteString":         func(w io.Writer, s string) (int, error) { return io.WriteString(c.ordered(w), s) },
		"(*os.File).Write":       func(f *os.File, b []byte) (int, error) { return c.ordered(f).Write(b) },
		"(*os.File).WriteString": func(f *os.File, s string) (int, error) { return io.WriteString(c.ordered(f), s) },
		"bufio.NewWriter":        func(w io.Writer) *bufio.Writer { return bufio.NewWriter(c.ordered(w)) },
		"log.New":                func(w io.Writer, prefix string, flags int) *log.Logger { return log.New(c.ordered(w), prefix, flags) },
		"log.SetOutput":          func(w io.Writer) { log.SetOutput(c.ordered(w)) },
	}
}
