package sandbox

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// maxStretch bounds how far a busy machine can stretch a time limit.
const maxStretch = 20

// A stopwatch times a process without the time that it stood waiting for a
// processor, so that marks do not depend on what else the grader's machine is
// doing. Only Linux tells that; elsewhere this is the time on the wall.
type stopwatch struct {
	pid             int
	start           time.Time
	running, queued time.Duration // at the start
}

func startStopwatch(pid int) stopwatch {
	running, queued := scheduled(pid)
	return stopwatch{pid, time.Now(), running, queued}
}

func (s stopwatch) elapsed() time.Duration {
	wall := time.Since(s.start)
	running, queued := scheduled(s.pid)
	if running == 0 {
		return wall
	}
	// Threads can wait at the same time, so their waits may add up to more than wall.
	return min(wall, max(wall-(queued-s.queued), running-s.running, wall/maxStretch))
}

// limit returns a context that ends when the stopwatch shows d.
func (s stopwatch) limit(ctx context.Context, d time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		for left := d; left > 0; left = d - s.elapsed() {
			select {
			case <-ctx.Done():
				return
			case <-time.After(max(left, 10*time.Millisecond)):
			}
		}
	}()
	return ctx, cancel
}

// scheduled sums the time that a process's threads have run, and waited to run.
func scheduled(pid int) (running, queued time.Duration) {
	dir := fmt.Sprintf("/proc/%d/task", pid)
	threads, _ := os.ReadDir(dir)
	for _, thread := range threads {
		var r, q time.Duration
		line, _ := os.ReadFile(filepath.Join(dir, thread.Name(), "schedstat"))
		fmt.Sscan(string(line), &r, &q)
		running, queued = running+r, queued+q
	}
	return running, queued
}
