package automata

// Complement returns the DFA for the words over m's alphabet that m rejects
// (§4.3). It has the same states and moves, and the other states are final. To
// take the complement over more symbols, call [DFA.WithAlphabet] first.
func (m *DFA) Complement() *DFA {
	d := m.dense()
	final := make([]bool, d.Len())
	for q, was := range d.Final() {
		final[q] = !was
	}
	return (*DFA)(d.WithFinal(final))
}
