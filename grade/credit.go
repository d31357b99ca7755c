package grade

import (
	"context"
	"math"
	"math/big"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/minterm"
)

// Words are counted up to twice the number of states in the task's minimal
// DFA, which is enough to go round each of its cycles, within these bounds.
const (
	leastHorizon = 10
	mostHorizon  = 200
)

// credit returns the points for a wrong language, as Task.Partial defines
// them, rounded down to hundredths. It counts words exactly.
func credit(ctx context.Context, answer, language automata.Language, points float64) (float64, error) {
	language, _ = unwrap(language)
	in, err := automata.CanonicalContext(ctx, language)
	if err != nil {
		return 0, err
	}
	given, err := automata.CanonicalContext(ctx, answer)
	if err != nil {
		return 0, err
	}
	if minterm.Is(in.Alphabet()) { // all counts must be of assignments to the same variables
		in = in.WithAlphabet(given.Alphabet()...)
	}
	horizon := min(max(2*in.NumStates(), leastHorizon), mostHorizon)
	hit, err := shareAccepted(ctx, given, in, horizon)
	if err != nil {
		return 0, err
	}
	extra, err := shareAccepted(ctx, given, in.Complement(), horizon)
	if err != nil {
		return 0, err
	}
	// With no words to miss, or none to avoid, the other share decides alone.
	if hit == nil {
		hit = big.NewRat(1, 1)
	}
	if extra != nil {
		hit.Sub(hit, extra)
	}
	share, _ := hit.Mul(hit, big.NewRat(9, 10)).Float64()
	return pointsFor(share, points), nil
}

// pointsFor returns a share of some points, rounded down to hundredths.
func pointsFor(share, points float64) float64 {
	const slack = 1e-9 // so that an exact 0.45 is not rounded down to 0.44
	return math.Floor(max(0, share)*points*100+slack) / 100
}

// shareAccepted returns the fraction of some words that answer accepts, as a
// mean over the lengths at which there are any. It is nil if there are none.
func shareAccepted(ctx context.Context, answer, words *automata.DFA, horizon int) (*big.Rat, error) {
	both, err := words.IntersectContext(ctx, answer)
	if err != nil {
		return nil, err
	}
	accepted, err := automata.CountsContext(ctx, both, horizon)
	if err != nil {
		return nil, err
	}
	all, err := automata.CountsContext(ctx, words, horizon)
	if err != nil {
		return nil, err
	}
	sum, lengths := new(big.Rat), int64(0)
	for n := range all {
		if all[n].Sign() > 0 {
			sum.Add(sum, new(big.Rat).SetFrac(accepted[n], all[n]))
			lengths++
		}
	}
	if lengths == 0 {
		return nil, nil
	}
	return sum.Mul(sum, big.NewRat(1, lengths)), nil
}
