package worker

import (
	"context"
	"os"
	"path"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"time"
)

// memoryLimit returns the bytes beyond which the worker is likely to be killed,
// or 0 if it cannot tell. It is the least of MEM_LIMIT, which JupyterHub sets,
// and on Linux the machine's memory and the limits of the control groups.
func memoryLimit(read func(path string) string) (limit uint64) {
	consider := func(number string, unit uint64) {
		if n, err := strconv.ParseUint(strings.TrimSpace(number), 10, 63); err == nil && n > 0 && (limit == 0 || n*unit < limit) {
			limit = n * unit
		}
	}
	consider(os.Getenv("MEM_LIMIT"), 1)
	if words := strings.Fields(read("/proc/meminfo")); len(words) > 1 && words[0] == "MemTotal:" {
		consider(words[1], 1<<10)
	}
	for line := range strings.Lines(read("/proc/self/cgroup")) {
		if group, ok := strings.CutPrefix(strings.TrimSpace(line), "0::/"); ok {
			for group = path.Clean("/" + group); ; group = path.Dir(group) {
				consider(read(path.Join("/sys/fs/cgroup", group, "memory.max")), 1)
				if group == "/" {
					break
				}
			}
		}
	}
	return limit
}

func readOrEmpty(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}

// A memoryGuard stops a cell that is about to exhaust memory, which would cost
// every variable. One huge allocation can still outrun it.
type memoryGuard struct{ limit uint64 }

func newMemoryGuard() memoryGuard {
	g := memoryGuard{memoryLimit(readOrEmpty)}
	// Garbage should be collected before it alone reaches the limit.
	if soft := int64(g.limit / 4 * 3); soft > 0 && soft < debug.SetMemoryLimit(-1) {
		debug.SetMemoryLimit(soft)
	}
	return g
}

// run runs a cell under the guard.
func (g memoryGuard) run(ctx context.Context, cancel context.CancelCauseFunc, work func() error) error {
	if g.limit == 0 {
		return work()
	}
	done := make(chan struct{})
	go g.watch(cancel, done)
	err := work()
	close(done)
	if full, ok := context.Cause(ctx).(*Error); ok && err != nil {
		debug.FreeOSMemory()
		where := asError(err).Traceback
		full.Traceback = append(full.Traceback, where[min(1, len(where)):]...)
		return full
	}
	return err
}

func (g memoryGuard) watch(cancel context.CancelCauseFunc, done <-chan struct{}) {
	ticker := time.NewTicker(25 * time.Millisecond)
	defer ticker.Stop()
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	heap := func() uint64 {
		metrics.Read(sample)
		return sample[0].Value.Uint64()
	}
	// Live data may take 60%; the rest is for the collector, the kernel and
	// Jupyter. Finding out how much is live takes a collection, so wait for 70%.
	for {
		select {
		case <-done:
			return
		case <-ticker.C:
		}
		if heap() < g.limit/10*7 {
			continue
		}
		if runtime.GC(); heap() > g.limit/10*6 {
			cancel(newError("out of memory", "the cell was stopped with %d MB in use, near the limit of %d MB; your variables are kept, and %%reset frees them", heap()>>20, g.limit>>20))
			return
		}
	}
}
