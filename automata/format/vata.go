package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
	"github.com/hfa-go/hfa/internal/sign"
)

// This file reads and writes VATA and Mata, which differ in their keys.

// A keyLine is a line that begins with @ or %. The states that it lists are kept in its part.
type keyLine struct {
	at     int // its offset in the file
	key    string
	values []string
	allBut bool // it names the states that are left out
}

// alphabetKeys is what a file's keys say about its symbols, or in @NFA-bits its variables.
type alphabetKeys struct {
	lists        []keyLine // those that declare some
	marked, auto bool
}

func readVATA(r *reader, data []byte) error { return r.readVATA(data, partCount(data)) }

func (r *reader) readVATA(data []byte, parts int) error {
	joinContinued(data)
	head := skipComments(data)
	section, _ := nextField(firstLine(head))
	if err := checkSection(string(section.text)); err != nil {
		err.Line = lineAt(data, len(data)-len(head))
		return err
	}
	d := vataDialect
	if bytes.Contains(section.text, []byte("-")) {
		d = explicitDialect
	}
	bits, scan := isOneOf(string(section.text), "@nfa-bits", "@dfa-bits"), func(p *part) { p.scanVATA(d) }
	if bits {
		scan = (*part).scanBits
	}
	l, err := scanLines(data, parts, statePrefix(data), scan)
	if err != nil {
		return err
	}
	var alphabet []string
	var header alphabetKeys
	epsilons, sections := map[string]bool{}, 0
	allBut := map[string]bool{} // for %Initial and %Final, if the file has them
	for _, p := range l.parts {
		for _, k := range p.keys {
			if bits && slices.Contains([]string{"%Epsilon", "%Alphabet-numbers", "%Alphabet-chars", "%Alphabet-utf"}, k.key) {
				return errorAt(lineAt(data, k.at), "the key %s is not supported in @NFA-bits", k.key)
			}
			switch k.key {
			case "%Initial", "%Final":
				if earlier, repeated := allBut[k.key]; repeated && (earlier || k.allBut) {
					return errorAt(lineAt(data, k.at), "%s is repeated, but a formula with ! or \\true has to be its only line", k.key)
				}
				allBut[k.key] = k.allBut
			case "%Alphabet-marked":
				header.marked = true
			case "%Alphabet-auto":
				header.auto = true
			case "%Alphabet", "%Alphabet-enum":
				alphabet, header.lists = append(alphabet, k.values...), append(header.lists, k)
			case "%Epsilon":
				for _, x := range k.values {
					epsilons[x] = true
				}
			case "%Name", "%Alphabet-numbers", "%Alphabet-chars", "%Alphabet-utf", "%States-auto", "%States-marked":
			default:
				if k.key[0] != '@' {
					return errorAt(lineAt(data, k.at), "the key %s is not supported; an NFA has %%Alphabet, %%States, %%Initial, %%Final and %%Epsilon", excerpt(k.key))
				} else if sections++; sections > 1 {
					return errorAt(lineAt(data, k.at), "a second section begins here; a file holds one machine")
				}
			}
		}
	}
	if _, ok := allBut["%Initial"]; !ok {
		return errorAt(0, "the machine has no initial state: there is no %%Initial line")
	}
	l.allInitialBut, l.allFinalBut = allBut["%Initial"], allBut["%Final"]
	if bits {
		m, err := l.bitsMachine(header)
		if err == nil {
			r.setMachine(m, false)
		}
		return err
	}
	slices.Sort(alphabet)
	constants, declared := false, len(header.lists) > 0
	for _, u := range l.uses() {
		if (u.name == mataTrue || u.name == mataFalse) && isBareSymbol(data, u) {
			if constants = true; u.name == mataTrue && !declared {
				r.warn(lineAt(data, u.at), `\true is read as each symbol that the other moves use; %%Alphabet-enum can list more`)
			}
			continue
		}
		if header.marked && u.name != "" && u.name[0] != 'a' && !epsilons[u.name] {
			return errorAt(lineAt(data, u.at), "the alphabet is marked, so the symbol %s should begin with a", excerpt(u.name))
		}
		if d == explicitDialect && !declared && len(u.name) > 1 && strings.ContainsAny(u.name, "!&|") && len(r.Warnings) < maxWarnings && isBareSymbol(data, u) {
			r.warn(lineAt(data, u.at), "%s is read as one symbol, not as a formula; write a move for each symbol, or put it in quotes", excerpt(u.name))
		}
		if _, listed := slices.BinarySearch(alphabet, u.name); declared && !listed && u.name != "" && !epsilons[u.name] {
			return errorAt(lineAt(data, u.at), "the symbol %s is not in the declared alphabet", excerpt(u.name))
		}
		if !declared && len(epsilons) == 0 && sign.IsEpsilon(u.name) && !bytes.Contains(data, []byte(`"`+u.name+`"`)) {
			r.warn(lineAt(data, u.at), "%s is read as a symbol; if it is ε, add the line %%Epsilon %s, and otherwise put it in quotes", excerpt(u.name), u.name)
		}
	}
	m := l.machine(alphabet, func(x string) string {
		if epsilons[x] {
			return ""
		}
		return x
	})
	if constants {
		if m, err = expandConstants(m); err != nil {
			return err
		}
	}
	r.setMachine(m, false)
	return nil
}

func checkSection(section string) *Error {
	switch {
	case isOneOf(section, "@nfa", "@dfa", "@nfa-explicit", "@dfa-explicit", "@nfa-bits", "@dfa-bits"):
		return nil
	case strings.HasPrefix(section, "@AFA"):
		return errorAt(0, "the section %s is an alternating automaton; only @NFA, @NFA-explicit and @NFA-bits can be read", excerpt(section))
	case strings.HasPrefix(section, "@"):
		return errorAt(0, "the section %s cannot be read; only @NFA, @NFA-explicit and @NFA-bits can", excerpt(section))
	}
	return errorAt(0, "the file should begin with @NFA, @NFA-explicit or @NFA-bits, not %s", excerpt(section))
}

// joinContinued joins lines that end in a backslash, in place. The line ends
// move to after the joined line, so that later lines keep their numbers.
func joinContinued(data []byte) {
	for {
		at := bytes.IndexByte(data, '\\')
		if at < 0 {
			return
		}
		if data = data[at:]; !bytes.HasPrefix(data, []byte("\\\n")) {
			data = data[1:]
			continue
		}
		in, out := 0, 0
		for ; in < len(data) && data[in] != '\n'; in, out = in+1, out+1 {
			if data[out] = data[in]; bytes.HasPrefix(data[in:], []byte("\\\n")) {
				data[out] = ' '
				in++
			}
		}
		for ; out < in; out++ {
			data[out] = '\n'
		}
		data = data[in:]
	}
}

// statePrefix guesses what precedes the numbers in the names of states. A wrong
// guess costs only time.
func statePrefix(data []byte) string {
	_, rest, _ := bytes.Cut(data, []byte("%Initial"))
	name, _ := nextField(firstLine(rest[:min(len(rest), 100)]))
	prefix := bytes.TrimRight(name.text, "0123456789")
	if len(prefix) == len(name.text) || bytes.ContainsFunc(prefix, func(c rune) bool { return c < 'A' || c == '\\' }) {
		return "q"
	}
	return string(prefix)
}

func (p *part) scanVATA(d dialect) {
	for i, text := 0, p.text; i < len(text) && p.fault == nil; {
		end := p.fastVATALine(text, i)
		if end == i {
			end = lineEnd(text, i)
			p.generalVATALine(text[i:end], i, d)
		}
		i = end + 1
	}
}

// numberedState reads a name like q17 at text[start:], and returns where it
// ends. That is start if there is none.
func (p *part) numberedState(text []byte, start int) (dense.State, int) {
	i := start
	for j := range len(p.prefix) {
		if i == len(text) || text[i] != p.prefix[j] {
			return 0, start
		}
		i++
	}
	if q, end := plainNumber(text, i); end > i {
		return q, end
	}
	return 0, start
}

// fastVATALine reads a move as programs write it, and returns where the line ends.
// If the line is of any other form it returns start, having added nothing.
func (p *part) fastVATALine(text []byte, start int) int {
	from, i := p.numberedState(text, start)
	if i == start || i == len(text) || !isBlank(text[i]) {
		return start
	}
	x, j := p.plainSymbol(text, i+1)
	if j == i+1 || !isBlank(text[j]) {
		return start
	}
	to, end := p.numberedState(text, j+1)
	if end == j+1 || end == len(text) || text[end] != '\n' {
		return start
	}
	p.add(from, x, to)
	return end
}

// A field is a name on a line. Its text is nil at the end of the line.
type field struct {
	text             []byte
	quoted, unclosed bool
}

// isKey reports whether f, which is not at the end of its line, begins a [keyLine].
func (f field) isKey() bool { return !f.quoted && (f.text[0] == '%' || f.text[0] == '@') }

func nextField(line []byte) (f field, rest []byte) {
	for len(line) > 0 && isBlank(line[0]) {
		line = line[1:]
	}
	if len(line) == 0 || line[0] == '#' {
		return field{}, nil
	}
	n := 1
	if line[0] != '"' {
		for n < len(line) && !isBlank(line[n]) && line[n] != '#' {
			n++
		}
		return field{text: line[:n]}, line[n:]
	}
	f = field{text: line[1:1:1], quoted: true}
	for escaped := false; n < len(line) && line[n] != '"'; n++ {
		if line[n] == '\\' && n+1 < len(line) && (line[n+1] == '"' || line[n+1] == '\\') {
			n++
			escaped = true
		}
		if escaped {
			f.text = append(f.text, line[n])
		} else {
			f.text = line[1 : n+1 : n+1] // no copy, until an escape needs one
		}
	}
	f.unclosed = n == len(line)
	return f, line[min(n+1, len(line)):]
}

func (p *part) generalVATALine(line []byte, at int, d dialect) {
	next := func() (f field) {
		if f, line = nextField(line); f.unclosed {
			p.fail(at, "the quote is never closed")
		} else if f.quoted && len(f.text) == 0 {
			p.fail(at, `a name cannot be ""`)
		}
		return f
	}
	first := next()
	if len(first.text) == 0 {
		return
	}
	if !first.isKey() {
		x, to := next(), next()
		if to.text == nil || next().text != nil {
			p.fail(at, `a move is "source symbol target", three names on a line`)
			return
		}
		if !x.quoted && string(x.text) == "()" {
			x.text = nil
		}
		p.add(p.vataState(first.text), p.symbol(x.text, at), p.vataState(to.text))
		return
	}
	k := keyLine{at: p.offset + at, key: string(first.text)}
	var states *[]dense.State
	switch k.key {
	case "%Initial":
		states = &p.init
	case "%Final":
		states = &p.final
	case "%States", "%States-enum":
		states = &p.declared
	}
	if states != nil && states != &p.declared && isFormula(line, d) {
		names, allBut, ok := statesOfFormula(line)
		if !ok {
			p.fail(at, `the formula of %s cannot be read; list the states, or write q0 | q1, !q0 & !q1, \true or \false`, k.key)
		}
		for _, name := range names {
			*states = dense.Push(*states, p.vataState(name))
		}
		line, k.allBut = nil, allBut
	}
	for f := next(); f.text != nil && p.fault == nil; f = next() {
		if states == nil {
			k.values = append(k.values, string(f.text))
		} else {
			*states = dense.Push(*states, p.vataState(f.text))
		}
	}
	if states != &p.declared {
		p.keys = append(p.keys, k)
	}
}

func (p *part) vataState(name []byte) dense.State {
	if q, end := p.numberedState(name, 0); end == len(name) {
		return q
	}
	return ^dense.State(p.names.id(name))
}

func writeVATA(w *writer) error {
	bits := w.format == Mata && minterm.Is(w.language.Alphabet())
	if bits {
		w.language = withoutEps(w.language)
	}
	v := newView(w.language, hideAnySink)
	var fault error
	spell := func(name string) string {
		if strings.ContainsAny(name, "\n\r\x00") || name == "" {
			fault = errorAt(0, "%s cannot hold the name %s; use another format", w.format, excerpt(name))
		} else if !strings.ContainsAny(name, " \t\"\\#()%@!&|`") {
			return name
		}
		return `"` + strings.NewReplacer(`"`, `\"`, `\`, `\\`).Replace(name) + `"`
	}
	symbols, names := []string{"()"}, make([]string, v.bound())
	for _, x := range v.symbols {
		symbols = append(symbols, spell(x))
	}
	for q := range v.states() {
		names[q] = spell(v.label(q))
	}
	if fault != nil {
		return fault
	}
	section, enum := "@NFA", ""
	if w.format == Mata {
		section, enum = "@NFA-explicit", "-enum"
	}
	declared := symbols[1:]
	if bits {
		labels, err := bitsLabels(v.symbols)
		if err != nil {
			return err
		}
		section, declared, symbols = "@NFA-bits", minterm.Variables(v.symbols), append(symbols[:1], labels...)
	}
	w.printf("%s\n%s\n", section, strings.Join(append([]string{"%Alphabet" + enum}, declared...), " "))
	if w.format == Mata && v.hasEps() {
		for symbols[0] = "eps"; slices.Contains(v.symbols, symbols[0]); {
			symbols[0] += "_"
		}
		w.printf("%%Epsilon %s\n", symbols[0])
	}
	list := func(key string, member func(dense.State) bool) {
		w.WriteString(key)
		for q := range v.states() {
			if member(q) {
				w.WriteByte(' ')
				w.WriteString(names[q])
			}
		}
		w.WriteByte('\n')
	}
	list("%States"+enum, func(dense.State) bool { return true })
	list("%Initial", v.isInit)
	list("%Final", v.isFinal)
	for q := range v.states() {
		for _, a := range v.arcs(q) {
			for _, s := range [...]string{names[q], " ", symbols[a.Symbol+1], " ", names[a.To], "\n"} {
				w.WriteString(s)
			}
		}
		if err := w.fits(w.Len()); err != nil {
			return err
		}
	}
	return nil
}
