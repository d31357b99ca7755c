//go:build unix

package worker

import (
	"context"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestWorkerThatIgnoresAnInterruptIsReplaced(t *testing.T) {
	c := start(t, Options{Grace: 10 * time.Millisecond})
	c.Execute(t.Context(), Cell{Code: "precious := 1"})
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	pid := c.PID()
	r := c.Execute(ctx, Cell{Code: `fmt.Print("go"); for {}`, Output: func(Output) {
		syscall.Kill(pid, syscall.SIGSTOP)
		syscall.Wait4(pid, nil, syscall.WUNTRACED, nil)
		interrupt()
	}})
	if r.Error == nil || !strings.Contains(r.Error.Value, "did not answer an interrupt") || !strings.Contains(r.Error.Value, "lost: precious") {
		t.Errorf("got %v", r.Error)
	}
	if r := c.Execute(t.Context(), Cell{Code: "1"}); r.Error != nil || c.PID() == pid {
		t.Errorf("the next cell gives %v", r.Error)
	}
}
