package format

import (
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/sign"
	"github.com/hfa-go/hfa/internal/suggest"
)

// This file reads the arguments of automata-lib's DFA and NFA, which are also their
// input_parameters, as JSON with lists for sets.

func readAutomataLib(r *reader, data []byte) error {
	root, err := parseJSON(composed(data))
	if err != nil {
		return err
	}
	return r.readAutomataLib(root)
}

type automataLibReader struct {
	draft
	index map[string]dense.State
}

func (r *reader) readAutomataLib(root *jsonNode) error {
	for _, other := range [...][2]string{
		{"stack_symbols", "pushdown automaton"}, {"tape_symbols", "Turing machine"}, {"final_state", "GNFA"},
	} {
		if n := root.get(other[0]); n != nil && (other[1] != "GNFA" || root.get("final_states") == nil) {
			return errorAt(n.line, "%q makes this automata-lib's %s; only its DFAs and NFAs can be read", other[0], other[1])
		}
	}
	const set = "a list; json.dumps writes a set as one with default=list"
	arguments := map[string]*jsonNode{}
	for _, a := range [...]struct{ key, kinds, what string }{
		{"states", "[", set}, {"input_symbols", "[", set}, {"final_states", "[", set},
		{"initial_state", scalar + "[", "a state"}, {"transitions", "{", "an object with a member for each state"},
	} {
		var err error
		if arguments[a.key], err = root.need(a.key, a.kinds, a.what); err != nil {
			return err
		}
	}
	for _, n := range root.items {
		if arguments[n.key] == nil && n.key != "allow_partial" {
			r.warn(n.line, "the key %s is ignored", excerpt(n.key))
		}
	}
	m := &automataLibReader{index: map[string]dense.State{}}
	for _, n := range arguments["states"].items {
		if _, repeated := m.index[n.String()]; !repeated {
			m.index[n.String()] = m.state(n.String(), false, false)
		}
	}
	// The machines that it makes from words name states by prefixes, of which one is empty.
	if q, ok := m.index[""]; ok {
		taken := namer{}
		for name := range m.index {
			taken[name] = true
		}
		m.labels[q] = taken.fresh("ε")
	}
	start, err := m.lookUp(arguments["initial_state"].String(), arguments["initial_state"].line)
	if err != nil {
		return err
	}
	m.init = []dense.State{start}
	for _, n := range arguments["final_states"].items {
		q, err := m.lookUp(n.String(), n.line)
		if err != nil {
			return err
		}
		m.final[q] = true
	}
	for _, n := range arguments["input_symbols"].items {
		// The only error is for "", which is ε and no symbol.
		if _, err := m.symbol(n.String()); err == nil && sign.IsEpsilon(n.String()) {
			r.warn(n.line, `%s is a symbol to automata-lib; for a move that reads nothing it wants ""`, excerpt(n.String()))
		}
	}
	for _, row := range arguments["transitions"].items {
		// An NFA may have moves from a state that it does not list, and never enters.
		if from, listed := m.index[row.key]; !listed && arguments["transitions"].get(arguments["initial_state"].String()) == nil {
			return errorAt(row.line, `%s has transitions but is not among the "states", and the initial state %s has none; spell each state alike in both places`, excerpt(row.key), excerpt(m.labels[start]))
		} else if !listed {
			r.warn(row.line, `the transitions of %s are ignored, since it is not among the "states"`, excerpt(row.key))
		} else if err := m.readRow(from, row); err != nil {
			return err
		}
	}
	m.finish(r)
	return nil
}

func (m *automataLibReader) lookUp(name string, line int) (dense.State, error) {
	q, ok := m.index[name]
	if !ok {
		return 0, errorAt(line, `%s is not among the "states"%s`, excerpt(name), suggest.Hint(name, m.labels[:min(len(m.labels), 1000)]))
	}
	return q, nil
}

// readRow reads the moves of one state. A DFA has a state for each symbol, and an
// NFA a list of them.
func (m *automataLibReader) readRow(from dense.State, row *jsonNode) error {
	if row.kind != '{' {
		return errorAt(row.line, "the transitions of %s have to be an object with a member for each symbol", excerpt(row.key))
	}
	for _, cell := range row.items {
		x, ok := m.symbolAt[cell.key]
		if cell.key == "" {
			x = dense.Eps
		} else if !ok && sign.IsEpsilon(cell.key) {
			return errorAt(cell.line, `%s is not among the "input_symbols"; for a move that reads nothing, automata-lib wants ""`, excerpt(cell.key))
		} else if !ok {
			return errorAt(cell.line, `%s is not among the "input_symbols"`, excerpt(cell.key))
		}
		targets := []*jsonNode{cell}
		if cell.kind == '[' {
			targets = cell.items
		} else if _, known := m.index[cell.text]; !known && strings.Contains(cell.text, "set(") {
			return errorAt(cell.line, "%s is a Python set written as text; json.dumps writes it as a list with default=list", excerpt(cell.text))
		}
		for _, target := range targets {
			to, err := m.lookUp(target.String(), target.line)
			if err != nil {
				return err
			}
			m.move(from, x, to)
		}
	}
	return nil
}
