// Package confine makes the calling process give up what a student's notebook
// has no need of. It is the layer below the interpreter's restricted imports,
// and holds even if a cell finds a way round those.
package confine

import (
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// Apply confines this process for good, with every layer that [Unavailable]
// does not list, or fails. A process that then takes more than memory bytes
// says so on stderr and exits.
func Apply(memory int64, stderr io.Writer) error {
	debug.SetMemoryLimit(memory / 4 * 3) // so that garbage alone does not end it
	go watchMemory(memory, stderr)
	return applySystem(memory)
}

func watchMemory(limit int64, stderr io.Writer) {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	for range time.Tick(20 * time.Millisecond) {
		metrics.Read(samples)
		if samples[0].Value.Uint64()-samples[1].Value.Uint64() > uint64(limit) {
			fmt.Fprintf(stderr, "hfa: it needed more than %d MB of memory\n", limit>>20)
			os.Exit(2)
		}
	}
}
