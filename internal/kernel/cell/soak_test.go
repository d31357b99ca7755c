package cell

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/goplus/ixgo"
)

func liveHeap() uint64 {
	runtime.GC()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

// TestRedefiningTypesNeverExhaustsTheMethodPool uses the pool several times
// over, while a variable holds a value of the very first type.
func TestRedefiningTypesNeverExhaustsTheMethodPool(t *testing.T) {
	if testing.Short() {
		t.Skip("defines thousands of methods")
	}
	const methods = 40
	capacity, _, _ := ixgo.IcallStat()
	n := newNotebook(t, Options{})
	n.expect("type T struct{}\nfunc (T) String() string { return `first` }\nkept := []any{T{}}", "")
	for i := range 2 * capacity / methods {
		code := fmt.Sprintf("type T struct{ f%d int }\nfunc (T) String() string { return `%[1]d` }\n", i)
		for m := range methods {
			code += fmt.Sprintf("func (T) M%d() {}\n", m)
		}
		if n.expect(code+"T{}", "…"+fmt.Sprint(i)); t.Failed() {
			return
		}
	}
	n.expect("kept", "[first]")
}

// BenchmarkSoak runs 2,000 mixed cells, a quarter of which redefine a type with
// methods. It reports the live heap after 200 of them and at the end.
func BenchmarkSoak(b *testing.B) {
	for b.Loop() {
		s := New(Options{})
		for i := range 2000 {
			mustRun(b, s, []string{
				fmt.Sprintf("type T struct{ n, f%d int }\nfunc (t T) String() string { return fmt.Sprint(t.n) }\nv := T{n: 1}", i),
				fmt.Sprintf("func f(n int) int { return n + %d }\ng := func() int { return f(v.n) }", i),
				"var e fmt.Stringer = v\nxs := slices.Repeat([]int{g()}, 100)",
				"fmt.Sprint(e, len(xs))",
			}[i%4])
			if i == 199 {
				b.ReportMetric(float64(liveHeap())/1e6, "MB-at-200")
			}
		}
		b.ReportMetric(float64(liveHeap())/1e6, "MB-at-2000")
		s.Reset()
	}
}
