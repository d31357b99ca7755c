package worker

import (
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/output"
	"github.com/hfa-go/hfa/internal/testenv"
)

func TestCutDoesNotDependOnPieces(t *testing.T) {
	text := strings.Repeat("状a", maxText/3)
	var first []Output
	random := testenv.Rand(t)
	for trial := range 10 {
		var b batcher
		var got Transcript
		b.begin(got.Add)
		b.add(Output{Kind: Stderr, Text: "xy"})
		for rest := text; rest != ""; {
			n := min(len(rest), 4*random.IntN(5000))
			b.add(Output{Kind: Stdout, Text: rest[:n]})
			if rest = rest[n:]; random.IntN(3) == 0 {
				b.flush()
			}
		}
		b.end(false)
		if first == nil {
			first = got.Outputs
		}
		if !reflect.DeepEqual(got.Outputs, first) {
			t.Fatalf("trial %d cuts elsewhere", trial)
		}
	}
	if len(first) != 3 || len(first[1].Text) != maxText-4 || !utf8.ValidString(first[1].Text) || first[2].Kind != Display {
		t.Errorf("got %d outputs, and %d bytes", len(first), len(first[1].Text))
	}
}

// Skipping the frames of an animation must not change what is left at the end.
func TestBatchingKeepsTheTranscript(t *testing.T) {
	random := testenv.Rand(t)
	for trial := range 200 {
		var b batcher
		var got, want Transcript
		b.begin(got.Add)
		for i := range animationAfter + 300 {
			text := strings.Repeat("x", i%7+1)
			id := []string{"p", "q"}[random.IntN(2)]
			o := []Output{
				{Kind: Stdout, Text: text},
				{Kind: Stderr, Text: text},
				{Kind: Display, ID: id, Data: output.Bundle{"text/plain": text}},
				{Kind: Update, ID: id, Data: output.Bundle{"text/plain": "new " + text}},
				{Kind: Progress, Text: text},
				{Kind: Clear, Wait: random.IntN(2) == 0},
			}[random.IntN(6)]
			want.Add(o)
			b.add(o)
			if random.IntN(20) == 0 {
				b.flush()
			}
		}
		b.end(false)
		if !reflect.DeepEqual(got.Outputs, want.Outputs) {
			t.Fatalf("trial %d: got %v, want %v", trial, got.Outputs, want.Outputs)
		}
	}
}
