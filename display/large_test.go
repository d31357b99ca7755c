package display_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/testenv"
)

func nthFromEnd(n string) *automata.NFA { return automata.MustRegex("(a+b)*a(a+b)^" + n).NFA() }

func random(states, symbols int) *automata.DFA {
	r := rand.New(rand.NewPCG(1, 2))
	return generated(states, symbols, func(int, int) int { return r.IntN(states) })
}

// chain has long edges back, which are the worst for dot.
func chain(states int) *automata.DFA {
	r := rand.New(rand.NewPCG(1, 2))
	return generated(states, 2, func(q, x int) int { return []int{(q + 1) % states, r.IntN(q/3 + 1)}[x] })
}

type hard struct {
	name  string
	value any
	says  string
}

// hardValues are the largest of each kind; the machine has 2^(1+exponent) states.
func hardValues(exponent string) []hard {
	huge, medium := nthFromEnd(exponent).Determinize(), nthFromEnd("6")
	deep := hf.Empty
	for range 100_000 {
		deep = hf.Of(deep)
	}
	long := strings.Repeat("long", 100_000)
	return []hard{
		{"huge DFA", huge, "Showing 16 of "},
		{"huge NFA", huge.Reverse(), "Showing 16 of "},
		{"run on it", huge.ExplainRun(strings.Repeat("aab", 1000)), "Showing 16 of 3,001 steps"},
		{"dense 30", random(30, 60), "The diagram is cut."},
		{"de Bruijn 32", generated(32, 2, func(q, x int) int { return (2*q + x) % 32 }), "32 states"},
		{"chain 32", chain(32), "32 states"},
		{"many machines", slices.Repeat([]*automata.DFA{chain(32)}, 1000), "left out to save time"},
		{"many small tangles", slices.Repeat([]*automata.DFA{divisible(11, 2).Complement()}, 1000), "left out to save time"},
		{"many symbols", random(20, 5000), "Showing 30 of 5,000 symbols"},
		{"many classes", random(4, 5000), "Showing 30 of 256 classes"},
		{"long names", automata.MustDFA(table(long, long, long+" "+long+" "+long)), "…"},
		{"subsets", medium.ExplainDeterminize(), "Showing 16 of 129 rows"},
		{"pairs", medium.Determinize().ExplainPairs(), "Showing 16 of 128 rows"},
		{"refinement", medium.Determinize().ExplainRefinement(), "129 states become 128"},
		{"elimination", chain(24).ExplainElimination(), "of 25 diagrams"},
		{"ordinal", hf.Ord(1_000_000), "1,000,000 elements"},
		{"powerset", hf.Ord(14).Powerset(), "The notation is cut."},
		{"deep set", deep, "rank 100,000"},
		{"slice", make([]int, 1_000_000), "… 999900 more"},
		{"words", display.Words(make([]string, 1_000_000)), "Showing 100 of 1,000,000 words"},
		{"table", display.Table{Rows: slices.Repeat([][]any{slices.Repeat([]any{long}, 1000)}, 1000)}, "of 1,000 rows"},
		{"markup", display.RawHTML(strings.Repeat(long, 20)), "8,000,000 bytes is left out"},
		{"integer", new(big.Int).Lsh(big.NewInt(1), 1<<27), "integer of 134,217,729 bits"},
	}
}

func TestAnyValueIsBounded(t *testing.T) {
	testenv.Slow(t, "shows very large values")
	for _, c := range hardValues("13") {
		t.Run(c.name, func(t *testing.T) {
			size, text := 0, ""
			for _, b := range display.Render(c.value) {
				text += b["text/plain"]
				for _, content := range b {
					size += len(content)
				}
			}
			if size > 500_000 {
				t.Errorf("%d bytes", size)
			}
			if !strings.Contains(text, c.says) {
				t.Errorf("no %q in\n%.2000s", c.says, text)
			}
		})
	}
}

func TestPartAndMore(t *testing.T) {
	m := generated(100, 1, func(q, _ int) int { return (q + 1) % 100 })
	labels := texts(svg(t, m), "text")
	if !slices.Contains(labels, "11") || slices.Contains(labels, "12") {
		t.Errorf("the part is not the 12 states nearest the start: %q", labels)
	}
	wantAll(t, strings.Join(labels, " "), "Showing 12 of 100 states")
	wantAll(t, display.Text(m), "DFA with 100 states", "display.Limit(value, n)")

	all := display.Limit(m, 100)
	if got := display.Text(all); strings.Contains(got, "Limit") || !strings.HasSuffix(got, "99     0") {
		t.Errorf("with a limit of 100:\n%s", got)
	}
	if n := len(texts(svg(t, all), "circle")); n != 101 {
		t.Errorf("%d circles, want 101", n)
	}
}

func TestInterruptEndsRender(t *testing.T) {
	want := display.HTML(dragon())
	slow := display.Limit(random(256, 4), 256)
	func() {
		ctx, cancel := context.WithTimeout(context.Background(), 100*time.Millisecond)
		defer cancel()
		defer limit.Set(ctx)()
		defer func() {
			if err, _ := recover().(error); !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("recovered %v, want the context's error", err)
			}
		}()
		display.Render(slow)
	}()
	if got := display.HTML(dragon()); got != want {
		t.Errorf("after an interrupt:\n%s", got)
	}
}

// BenchmarkRender measures an everyday machine, and the values that are hardest to show.
func BenchmarkRender(b *testing.B) {
	display.Render(dragon()) // loads Graphviz
	for _, c := range append([]hard{{name: "five states", value: dragon()}}, hardValues("19")...) {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				display.Render(c.value)
			}
		})
	}
}
