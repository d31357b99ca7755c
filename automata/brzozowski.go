package automata

import "context"

// APR returns m.Reverse().Power().Accessible(), state for state, without making
// the sets that are not accessible (APR, §5.4). It accepts m's words written
// backwards, and is minimal if all of m's states are accessible.
func (m *DFA) APR() *DFA { return m.apr(newMeter("APR")) }

// APRContext is [DFA.APR] with a context and an error.
func (m *DFA) APRContext(ctx context.Context) (*DFA, error) { return catch(ctx, "APR", m.apr) }

// apr leaves out the moves into a dead sink: once they are reversed, they start
// from a state that is not accessible.
func (m *DFA) apr(mt *meter) *DFA { return (*DFA)(determinize(mt, reverse(sparseOf(mt, m)))) }

// Brzozowski returns the minimal DFA for m's language as m.APR().APR()
// (Brzozowski, §5.4). The machine in the middle can have exponentially many
// states, which cannot happen with [DFA.Minimize].
func (m *DFA) Brzozowski() *DFA { return m.brzozowski(newMeter("Brzozowski")) }

// BrzozowskiContext is [DFA.Brzozowski] with a context and an error.
func (m *DFA) BrzozowskiContext(ctx context.Context) (*DFA, error) {
	return catch(ctx, "Brzozowski", m.brzozowski)
}

func (m *DFA) brzozowski(mt *meter) *DFA { return m.apr(mt).apr(mt) }
