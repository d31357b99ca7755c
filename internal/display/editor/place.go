package editor

import (
	"context"
	"fmt"
	"maps"
	"math"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/drawtext"
	"github.com/hfa-go/hfa/internal/display/view"
)

// Nobody edits a larger machine by hand, and laying it out could take minutes.
const maxStates, maxArrows, maxSymbols = 100, 400, 256

var errTooLarge = fmt.Errorf("a drawing has at most %d states, %d arrows and %d symbols", maxStates, maxArrows, maxSymbols)

func checkSize(d *drawtext.Drawing) error {
	if len(d.States) > maxStates || len(d.Symbols) > maxSymbols {
		return errTooLarge
	}
	arrows := map[[2]int]bool{}
	for q, s := range d.States {
		for _, a := range s.Moves {
			arrows[[2]int{q, int(a.To)}] = true
		}
	}
	if len(arrows) > maxArrows {
		return errTooLarge
	}
	return nil
}

// place gives a position to each state of d that lacks one, and bends the arrows that
// need it, as in the usual diagram of m, whose drawing d is. What was chosen stays.
func place(ctx context.Context, d *drawtext.Drawing, m *dense.Machine) error {
	given := d.Layout
	usual, err := view.Arrange(ctx, m, drawtext.Shown(m))
	if err != nil {
		return err
	}
	l := dense.Layout{At: map[dense.State][2]float64{}, Pixels: true, Bends: usual.Bends}
	for q := range dense.State(len(d.States)) {
		// The diagram may have moved or scaled the given states, so go by the nearest of them.
		const margin = 30
		p, shift, nearest := usual.At[q], [2]float64{margin, margin}, math.Inf(1)
		for other := range dense.State(len(d.States)) {
			at, placed := given.At[other]
			u := usual.At[other]
			if distance := math.Hypot(u[0]-p[0], u[1]-p[1]); placed && distance < nearest {
				shift, nearest = [2]float64{at[0] - u[0], at[1] - u[1]}, distance
			}
		}
		l.At[q] = [2]float64{p[0] + shift[0], p[1] + shift[1]}
	}
	maps.Copy(l.Bends, given.Bends)
	d.Layout = l
	return nil
}
