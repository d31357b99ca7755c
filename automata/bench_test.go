package automata_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// These time the algorithms alone, for profiling. bench.sh times whole
// processes beside other libraries.

func totalDFA(n int, symbols []string, next func(q int) int, final func(q int) bool) *automata.DFA {
	var b dense.Builder
	finals := make([]bool, n)
	for q := range n {
		finals[q] = final(q)
		for x := range symbols {
			b.Add(dense.State(q), dense.Symbol(x), dense.State(next(q)))
		}
	}
	return (*automata.DFA)(b.DFA(symbols, dense.Ordinals(n), 0, finals))
}

func BenchmarkDeterminize(b *testing.B) {
	n := nthFromEnd(20)
	for b.Loop() {
		n.Determinize()
	}
}

func BenchmarkMinimize(b *testing.B) {
	const million = 1_000_000
	r := rand.New(rand.NewPCG(1, 1))
	shorter, fibonacci := "1", "0"
	for range 27 {
		shorter, fibonacci = fibonacci, fibonacci+shorter
	}
	for _, c := range []struct {
		name string
		m    *automata.DFA
	}{
		{"nth20", nthFromEnd(20).Determinize()},
		{"random", totalDFA(million, []string{"a", "b"}, func(int) int { return r.IntN(million) }, func(int) bool { return r.IntN(2) == 0 })},
		{"fibonacci", totalDFA(len(fibonacci), []string{"a"}, func(q int) int { return (q + 1) % len(fibonacci) }, func(q int) bool { return fibonacci[q] == '1' })},
		// With a second symbol the rounds cannot double, and Hopcroft's algorithm does the work.
		{"fibonacci2", totalDFA(len(fibonacci), []string{"a", "b"}, func(q int) int { return (q + 1) % len(fibonacci) }, func(q int) bool { return fibonacci[q] == '1' })},
		{"chain", totalDFA(million, []string{"a", "b"}, func(q int) int { return min(q+1, million-1) }, func(q int) bool { return q == million-1 })},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.m.Minimize()
			}
		})
	}
}

func BenchmarkBrzozowski(b *testing.B) {
	m := nthFromEnd(16).Determinize()
	for b.Loop() {
		m.Brzozowski()
	}
}

func BenchmarkEquivalent(b *testing.B) {
	m, n := nthFromEnd(40), nthFromEnd(40).Renumber()
	for b.Loop() {
		automata.Equivalent(m, n)
	}
}

// BenchmarkStates times the making of a DFA's HF states, and reports that as a
// multiple of the time of its construction.
func BenchmarkStates(b *testing.B) {
	small := nthFromEnd(20)
	for name, n := range map[string]*automata.NFA{
		"ordinals": small,
		"sums":     small.Concat(automata.MustRegex("ε").NFA()),
		"thompson": automata.MustRegex("(a+b)*a" + strings.Repeat("(a+b)", 19)).NFA(),
	} {
		b.Run(name, func(b *testing.B) {
			var construction time.Duration
			for b.Loop() {
				b.StopTimer()
				runtime.GC()
				start := time.Now()
				d := n.Determinize()
				construction += time.Since(start)
				b.StartTimer()
				d.States()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(construction), "constructions")
		})
	}
}

// BenchmarkLengthBound minimises .{0,n} over alphabets of several sizes. Reading
// the pattern is timed apart: it alone looks at every symbol.
func BenchmarkLengthBound(b *testing.B) {
	for _, c := range []struct{ count, symbols int }{{255, 95}, {2550, 95}, {25500, 95}, {255, 950}, {255, 9500}} {
		pattern, alphabet := fmt.Sprintf(".{0,%d}", c.count), characters(' ', c.symbols)
		name := fmt.Sprintf("count=%d/symbols=%d/", c.count, c.symbols)
		b.Run(name+"read", func(b *testing.B) {
			for b.Loop() {
				automata.MustGoRegex(pattern, alphabet)
			}
		})
		e := automata.MustGoRegex(pattern, alphabet)
		b.Run(name+"minimize", func(b *testing.B) {
			for b.Loop() {
				e.NFA().Determinize().Minimize()
			}
		})
	}
}
