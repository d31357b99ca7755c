package graphviz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hfa-go/hfa/internal/testenv"
)

const small = "digraph{a->b->c->a}"

func mustLayout(t testing.TB, dot string) string {
	t.Helper()
	plain, err := Layout(context.Background(), dot)
	if err != nil {
		t.Fatal(err)
	}
	return plain
}

func deBruijn(n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, "%d->%d[label=a];%[1]d->%[3]d[label=b];", i, 2*i%n, (2*i+1)%n)
	}
	return "digraph{" + b.String() + "}"
}

func TestLayout(t *testing.T) {
	plain := mustLayout(t, small)
	if nodes, edges := strings.Count(plain, "\nnode "), strings.Count(plain, "\nedge "); nodes != 3 || edges != 3 {
		t.Errorf("%d nodes and %d edges in\n%s", nodes, edges, plain)
	}
}

func TestErrorsAreNotDropped(t *testing.T) {
	for _, dot := range []string{"", "digraph{", "not a graph", "digraph{layout=none;a}"} {
		if plain, err := Layout(context.Background(), dot); err == nil {
			t.Errorf("Layout(%q) = %q, want an error", dot, plain)
		}
	}
	mustLayout(t, small)
}

func TestConcurrentLayoutsAgree(t *testing.T) {
	want := mustLayout(t, deBruijn(8))
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() {
			if got, err := Layout(context.Background(), deBruijn(8)); got != want {
				t.Errorf("got %q, %v", got, err)
			}
		})
	}
	wg.Wait()
}

// The graph takes hours, so to end at all the layout must be interrupted.
// Machine code that never yields would also stall the collection.
func TestInterrupt(t *testing.T) {
	want := mustLayout(t, small)
	ctx, cancel := context.WithCancel(context.Background())
	time.AfterFunc(200*time.Millisecond, func() {
		runtime.GC()
		cancel()
	})
	if _, err := Layout(ctx, deBruijn(512)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
	if got := mustLayout(t, small); got != want {
		t.Errorf("after an interrupt the layout is\n%s", got)
	}
}

func TestHostFilesAreOutOfReach(t *testing.T) {
	var picture bytes.Buffer
	if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 900, 900))); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "large.png")
	dot := fmt.Sprintf("digraph{a[image=%q]}", filepath.ToSlash(path))
	without := mustLayout(t, dot)
	if err := os.WriteFile(path, picture.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	if with := mustLayout(t, dot); with != without {
		t.Errorf("the node grew to fit a file of the host:\n%s", with)
	}
}

// An instance's memory is on Go's heap, so a leak in C would show here too.
func TestMemoryStaysFlat(t *testing.T) {
	testenv.Slow(t, "makes many layouts")
	dot := "digraph{a->b} /*" + strings.Repeat(" ", 8<<10) + "*/"
	heapAfter := func(layouts int) int64 {
		for range layouts {
			mustLayout(t, dot)
		}
		runtime.GC()
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := heapAfter(5)
	if growth := heapAfter(500) - before; growth > 1<<20 {
		t.Errorf("500 layouts left %d bytes behind", growth)
	}
}

func TestDamagedCacheCostsOnlyTime(t *testing.T) {
	dir, damaged := t.TempDir(), 0
	want := mustLayout(t, small)
	// Compiling is slow under the race detector, so start from the real cache if there is one.
	if real := cacheDir(); real == "" || os.CopyFS(dir, os.DirFS(real)) != nil {
		if _, err := newEngine(dir); err != nil {
			t.Fatal(err)
		}
	}
	err := filepath.WalkDir(dir, func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		damaged++
		return os.Truncate(path, 1000)
	})
	if err != nil || damaged == 0 {
		t.Fatalf("damaged %d files: %v", damaged, err)
	}
	e, err := newEngine(dir)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := e.layout(context.Background(), small); got != want {
		t.Errorf("got %q, %v", got, err)
	}
}

// BenchmarkLoad measures what a process pays for its first diagram.
func BenchmarkLoad(b *testing.B) {
	for _, c := range []struct{ name, dir string }{{"cold", ""}, {"warm", b.TempDir()}} {
		b.Run(c.name, func(b *testing.B) {
			load := func() {
				e, err := newEngine(c.dir)
				if err != nil {
					b.Fatal(err)
				}
				e.runtime.Close(context.Background())
			}
			load()
			for b.Loop() {
				load()
			}
		})
	}
}
