package format

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/sign"
)

func readATT(r *reader, data []byte) error { return r.readATT(data, partCount(data)) }

func (r *reader) readATT(data []byte, parts int) error {
	first := bytes.Fields(firstLine(skipComments(data)))
	if len(first) == 0 {
		return errorAt(0, "the file has only comments")
	}
	l, err := scanLines(data, parts, "", scanATT)
	if err != nil {
		return err
	}
	l.parts[0].init = []dense.State{l.parts[0].attState(first[0], 0)}

	r.settleTabsAfterZero(l)
	// pyfoma prints its states in any order, each move with two labels and a weight such as 0.0.
	if len(first) == 5 && string(first[4]) == "0.0" && string(first[0]) != "0" {
		r.warn(1, "state %s is read as initial, since it comes first; if pyfoma printed this, its initial state is 0, so use its save_att", first[0])
	}
	if f, _ := Of(r.name); r.format == "" && f != ATT && len(first) == 1 && len(bytes.TrimSpace(skipComments(data))) == len(first[0]) && string(first[0]) != "0" {
		r.warn(1, "%s is read as the final state of an AT&T machine; if it is an expression, put it in parentheses", excerpt(first[0]))
	}

	uses, epsilon := l.uses(), ""
	if r.epsilon != nil {
		epsilon = *r.epsilon
	} else if !slices.ContainsFunc(uses, func(u use) bool { return !isNumber(u.name) }) {
		epsilon = "0"
	}
	// An author who says which label is ε, or uses one of the format's own, means the rest as symbols.
	knowsEpsilon := r.epsilon != nil || slices.ContainsFunc(uses, func(u use) bool { return attSymbol(u.name) == "" })
	for _, u := range uses {
		if !knowsEpsilon && sign.IsEpsilon(u.name) {
			r.warn(lineAt(data, u.at), "the label %s is read as a symbol, as in OpenFst; if it is ε, set the epsilon option to %s", excerpt(u.name), u.name)
		}
		if u.name == "0" && epsilon == "0" && r.epsilon == nil {
			r.warn(lineAt(data, u.at), "every label is a number, so 0 is read as ε, as in OpenFst; if it is a symbol, set the epsilon option to <eps>")
		}
		if u.name == "@_IDENTITY_SYMBOL_@" || u.name == "@_UNKNOWN_SYMBOL_@" {
			return errorAt(lineAt(data, u.at), "%s stands for any other symbol, but an alphabet here is finite; list the symbols", u.name)
		}
	}
	m := l.machine(nil, func(label string) string {
		if label == epsilon {
			return ""
		}
		return attSymbol(label)
	})
	r.setMachine(withoutEpsLoop(m), false)
	return nil
}

// settleTabsAfterZero decides the lines that have a state, a 0 and a tab. Each is
// an ε-move to state 0, unless the file would then have no final state: in that case
// the 0 is a final state's weight, and the tab is padding.
func (r *reader) settleTabsAfterZero(l *listing) {
	hasFinal := slices.ContainsFunc(l.parts, func(p *part) bool { return len(p.final) > 0 })
	for _, p := range l.parts {
		for i, u := range p.unsettled {
			if hasFinal {
				p.add(u.state, p.symbol(nil, u.at), 0)
			} else {
				p.final = dense.Push(p.final, u.state)
			}
			if i == 0 && hasFinal {
				r.warn(lineAt(l.data, p.offset+u.at), "the line ends in a tab, so it is read as an ε-move to state 0; if it is a final state of weight 0, delete the tab")
			}
		}
	}
}

// blankLabelMove reads a line with tabs whose label is empty, which is ε, or a
// space. It reports whether the line is one.
func (p *part) blankLabelMove(line []byte, at int) bool {
	source, rest, _ := bytes.Cut(line, []byte("\t"))
	target, rest, found := bytes.Cut(rest, []byte("\t"))
	if !found || !isNumber(source) || !isNumber(target) {
		return false
	}
	var label []byte
	if bytes.HasPrefix(rest, []byte(" \t ")) {
		label = []byte("@_SPACE_@")
	}
	if weight := bytes.Trim(rest, " \t"); len(weight) > 0 && (string(weight) != "0.0" || !isBlank(rest[0])) {
		return false
	} else if len(weight) == 0 && label == nil && string(target) == "0" {
		p.unsettled = append(p.unsettled, stateAt{p.attState(source, at), at})
		return true
	}
	p.add(p.attState(source, at), p.symbol(label, at), p.attState(target, at))
	return true
}

func firstLine(data []byte) []byte { return data[:lineEnd(data, 0)] }

// attSymbol undoes the spellings that OpenFst, foma and HFST reserve.
func attSymbol(label string) string {
	switch label {
	case "<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@":
		return ""
	case "@_SPACE_@":
		return " "
	case "@_TAB_@":
		return "\t"
	}
	return label
}

// withoutEpsLoop drops an ε-move from the initial state to itself. It changes
// no language, and writeATT uses it to say that labels are names.
func withoutEpsLoop(m *dense.Machine) *dense.Machine {
	q, rows := m.Init()[0], m.Rows()
	at := slices.Index(m.Arcs(q), dense.Arc{Symbol: dense.Eps, To: q})
	if at < 0 {
		return m
	}
	at += int(rows.Offsets[q])
	rows.Arcs = slices.Delete(rows.Arcs, at, at+1) // nothing else has seen m yet
	for later := range rows.Offsets[q+1:] {
		rows.Offsets[int(q)+1+later]--
	}
	return rows.NFA(m.Symbols(), m.Names(), m.Init(), m.Final())
}

func scanATT(p *part) {
	for i, text := 0, p.text; i < len(text) && p.fault == nil; {
		end := p.fastATTLine(text, i)
		if end == i {
			end = lineEnd(text, i)
			p.generalATTLine(text[i:end], i)
		}
		i = end + 1
	}
}

// fastATTLine reads a line as programs write it, and returns where it ends. If the
// line is of any other form it returns start, having added nothing.
func (p *part) fastATTLine(text []byte, start int) int {
	from, i := plainNumber(text, start)
	if i == start || i == len(text) {
		return start
	}
	if text[i] == '\n' {
		p.final = dense.Push(p.final, from)
		return i
	}
	to, j := plainNumber(text, i+1)
	if !isBlank(text[i]) || j == i+1 || j == len(text) || !isBlank(text[j]) {
		return start
	}
	x, end := p.plainSymbol(text, j+1)
	if end == j+1 {
		return start
	}
	if label := text[j+1 : end]; isBlank(text[end]) && bytes.HasPrefix(text[end+1:], label) {
		end += 1 + len(label)
	}
	if end == len(text) || text[end] != '\n' {
		return start
	}
	p.add(from, x, to)
	return end
}

func (p *part) generalATTLine(line []byte, at int) {
	fields := p.fields[:0]
	if p.blankLabelMove(line, at) {
		return
	}
	for field := range bytes.FieldsFuncSeq(line, func(c rune) bool { return c == ' ' || c == '\t' }) {
		if fields = append(fields, field); len(fields) > 5 {
			break
		}
	}
	p.fields = fields
	if len(fields) == 0 || len(skipComments(fields[0])) == 0 {
		return
	}
	from := p.attState(fields[0], at)
	switch len(fields) {
	case 1:
		p.final = dense.Push(p.final, from)
	case 2:
		if weight, err := strconv.ParseFloat(string(fields[1]), 64); err == nil && math.IsInf(weight, 1) {
			p.declared = append(p.declared, from) // how OpenFst lists a state that is not final
		} else if p.final = dense.Push(p.final, from); err != nil || weight != 0 {
			p.fail(at, "the final state has the weight %s, or else the move has no label; weighted automata cannot be read", excerpt(fields[1]))
		}
	case 3, 4, 5:
		to := p.attState(fields[1], at)
		weight := fields[min(4, len(fields)):]
		if len(fields) > 3 && attSymbol(string(fields[2])) != attSymbol(string(fields[3])) {
			// An acceptor's weight stands where a transducer's output does.
			if _, err := strconv.ParseFloat(string(fields[3]), 64); err != nil || len(fields) == 5 || !bytes.Contains(fields[3], []byte(".")) {
				p.fail(at, "the move reads %s but writes, or weighs, %s; transducers and weighted automata cannot be read", excerpt(fields[2]), excerpt(fields[3]))
			}
			weight = fields[3:]
		}
		if len(weight) > 0 {
			if w, err := strconv.ParseFloat(string(weight[0]), 64); err != nil || w != 0 {
				p.fail(at, "the move has the weight %s; weighted automata cannot be read", excerpt(weight[0]))
			}
		}
		p.add(from, p.symbol(fields[2], at), to)
	default:
		p.fail(at, `the line has more than five fields; a move is "source target label"`)
	}
}

func (p *part) attState(field []byte, at int) dense.State {
	n, err := strconv.ParseUint(string(field), 10, 31)
	if string(field) == "--" {
		p.fail(at, "a second machine begins here; a file holds one")
	} else if err != nil {
		p.fail(at, `%s is not a state: states are numbers from 0 to %d, and a move is "source target label"`, excerpt(field), math.MaxInt32)
	}
	return dense.State(n)
}

// attLabels returns the label of ε and then that of each symbol. They are numeric if
// OpenFst can read them with no symbol table.
func attLabels(symbols []string) (labels []string, numeric bool, err error) {
	labels, numeric = []string{"<eps>"}, true
	for _, x := range symbols {
		label := cmp.Or(map[string]string{" ": "@_SPACE_@", "\t": "@_TAB_@"}[x], x)
		if attSymbol(label) != x || strings.ContainsAny(label, " \t\r\n\x00") || label == "@_IDENTITY_SYMBOL_@" || label == "@_UNKNOWN_SYMBOL_@" {
			return nil, false, errorAt(0, "AT&T text cannot hold the symbol %s; use another format", excerpt(x))
		}
		labels, numeric = append(labels, label), numeric && isNumber(x) && x[0] != '0' && len(x) <= 9
	}
	if numeric {
		labels[0] = "0"
	}
	return labels, numeric, nil
}

// writeATT writes the three columns that "fstcompile --acceptor" reads.
func writeATT(w *writer) error {
	v := newView(w.language, hideAnySink)
	v.keepAlphabet()
	v.singleStart()
	labels, numeric, err := attLabels(v.symbols)
	if err != nil {
		return err
	}
	// The initial state comes first and is 0, and the rest keep their order.
	start := v.init[0]
	number, next := make([]dense.State, v.bound()), dense.State(1)
	for q := range v.states() {
		if q != start {
			number[q] = next
			next++
		}
	}
	move := func(from dense.State, a dense.Arc) {
		line := appendState(appendState(w.AvailableBuffer(), "", number[from]), "\t", number[a.To])
		line = append(append(line, '\t'), labels[a.Symbol+1]...)
		w.Write(append(line, '\n'))
	}
	state := func(q dense.State) {
		for _, a := range v.arcs(q) {
			move(q, a)
		}
		if v.isFinal(q) {
			w.Write(append(appendState(w.AvailableBuffer(), "", number[q]), '\n'))
		}
	}
	// Among numbers alone, any reader would take the symbol 0 for ε, and we warn of
	// a symbol such as λ. A harmless move on <eps> shows that those are symbols.
	if !v.hasEps() && (!numeric && slices.Contains(v.symbols, "0") && onlyNumbersOnMoves(v) || slices.ContainsFunc(v.symbols, sign.IsEpsilon)) {
		move(start, dense.Arc{Symbol: dense.Eps, To: start})
	}
	if state(start); w.Len() == 0 {
		w.WriteString("0\tInfinity\n")
	}
	for q := range v.states() {
		if q != start {
			state(q)
		}
		if err := w.fits(w.Len()); err != nil {
			return err
		}
	}
	return nil
}

func onlyNumbersOnMoves(v *view) bool {
	for q := range v.states() {
		if slices.ContainsFunc(v.arcs(q), func(a dense.Arc) bool { return !isNumber(v.symbols[a.Symbol]) }) {
			return false
		}
	}
	return true
}

// writeSymbols writes OpenFst's symbol table. It depends on the alphabet alone, so
// machines that share an alphabet can share the table.
func writeSymbols(w *writer) error {
	labels, numeric, err := attLabels(w.language.Alphabet())
	for i, label := range labels {
		if numeric {
			w.printf("%s\t%[1]s\n", label)
		} else {
			w.printf("%s\t%d\n", label, i)
		}
	}
	return err
}
