package format

import (
	"bytes"
	"runtime"
	"slices"
	"strconv"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/parallel"
)

// This file is the engine behind the formats with one move to a line, whose
// files run to millions of lines. The text is cut into parts, one to a core.
// Each is scanned into its own stretch of two shared arrays, with no allocation
// for a line; the parts are then joined in order, so that the result does not
// depend on how many there were.

// minPartBytes is the size below which a second goroutine costs more than it saves.
const minPartBytes = 128 << 10

// A part is a run of whole lines, and what was found in it.
//
// Until the parts are joined, a state is its own number if its name is the
// file's prefix and then a number, like q17. Any other is ^i for the i-th of the
// part's names. A symbol is a position among the part's symbols.
type part struct {
	text   []byte
	offset int // of text in the file
	prefix string

	from                  []dense.State
	arcs                  []dense.Arc
	init, final, declared []dense.State

	names, symbols interner
	firstUse       []int // the offset of each symbol's first line
	recent         [1 << recentBits]recentSymbol

	keys      []keyLine // of VATA and Mata
	unsettled []stateAt // lines of AT&T text whose meaning depends on the rest
	fault     *Error    // with an offset in the file for its Line
	fields    [][]byte
}

// A stateAt is a state, and the offset in its part of the line that names it.
type stateAt struct {
	state dense.State
	at    int
}

// An interner numbers strings in the order in which it meets them.
type interner struct {
	list  []string
	index map[string]int32
}

func (in *interner) id(name []byte) int32 {
	id, ok := in.index[string(name)]
	if !ok {
		if in.index == nil {
			in.index = map[string]int32{}
		}
		id, in.list = int32(len(in.list)), append(in.list, string(name))
		in.index[in.list[id]] = id
	}
	return id
}

// A recentSymbol is an entry in a cache of symbols of up to eight bytes, which saves
// a look-up in a map.
type recentSymbol struct {
	packed uint64
	symbol dense.Symbol
}

const recentBits = 10

// symbol numbers a symbol that is used on the line at the given offset.
func (p *part) symbol(name []byte, at int) dense.Symbol {
	id := p.symbols.id(name)
	if int(id) == len(p.firstUse) {
		p.firstUse = append(p.firstUse, p.offset+at)
	}
	return dense.Symbol(id)
}

// plainSymbol reads the symbol at text[i:], which runs up to a space, and
// returns where it ends. That is i if it has a character that needs more care.
func (p *part) plainSymbol(text []byte, i int) (dense.Symbol, int) {
	end, packed := i, uint64(0)
	for ; end < len(text) && text[end] > ')'; end++ {
		packed = packed<<8 | uint64(text[end])
	}
	if end == i || end == len(text) || !isBlank(text[end]) && text[end] != '\n' {
		return 0, i
	}
	if end-i > 8 {
		return p.symbol(text[i:end], i), end
	}
	slot := &p.recent[packed*0x9e3779b97f4a7c15>>(64-recentBits)]
	if slot.packed != packed {
		*slot = recentSymbol{packed, p.symbol(text[i:end], i)}
	}
	return slot.symbol, end
}

// plainNumber reads a number at text[i:] that has no leading zero and fits a
// State, and returns where it ends. That is i if there is none.
func plainNumber(text []byte, i int) (dense.State, int) {
	n, end := dense.State(0), i
	for ; end < len(text) && text[end]-'0' <= 9; end++ {
		n = n*10 + dense.State(text[end]-'0')
	}
	if end-i > 9 || end-i > 1 && text[i] == '0' {
		return 0, i
	}
	return n, end
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// lineEnd returns the offset of the line end at or after i, or len(text).
func lineEnd(text []byte, i int) int {
	if n := bytes.IndexByte(text[i:], '\n'); n >= 0 {
		return i + n
	}
	return len(text)
}

func (p *part) add(from dense.State, x dense.Symbol, to dense.State) {
	p.from, p.arcs = append(p.from, from), append(p.arcs, dense.Arc{Symbol: x, To: to})
}

// fail records a fault on the line at the given offset. Scanning stops at it.
func (p *part) fail(at int, message string, args ...any) {
	if p.fault == nil {
		p.fault = errorAt(p.offset+at, message, args...)
	}
}

// A listing is a file whose parts have been scanned, but not yet joined.
type listing struct {
	data  []byte
	parts []*part
	from  []dense.State // each part fills a stretch of from and arcs, and leaves a gap after it
	arcs  []dense.Arc

	allInitialBut, allFinalBut bool // the parts list the states that are not initial, or not final
}

// partCount returns how many parts to make of a file.
func partCount(data []byte) int { return min(1+len(data)/minPartBytes, runtime.GOMAXPROCS(0), 8) }

// scanLines cuts data into n parts and scans them at once. A move must take at
// least five bytes and a line of its own.
func scanLines(data []byte, n int, prefix string, scan func(*part)) (*listing, error) {
	l := &listing{data: data}
	bounds := []int{0}
	for start := 0; start < len(data); {
		end := min(len(data), 1+lineEnd(data, min(len(data), start+len(data)/n)))
		text := data[start:end]
		l.parts = append(l.parts, &part{text: text, offset: start, prefix: prefix})
		bounds = append(bounds, bounds[len(bounds)-1]+1+min(bytes.Count(text, []byte("\n")), len(text)/5))
		start = end
	}
	l.from, l.arcs = dense.Make[dense.State](bounds[len(l.parts)]), dense.Make[dense.Arc](bounds[len(l.parts)])
	for i, p := range l.parts {
		p.from, p.arcs = l.from[bounds[i]:bounds[i]:bounds[i+1]], l.arcs[bounds[i]:bounds[i]:bounds[i+1]]
	}
	l.each(func(_ int, p *part) { scan(p) })
	limit.Check()
	for _, p := range l.parts {
		if p.fault != nil {
			p.fault.Line = lineAt(data, p.fault.Line)
			return nil, p.fault
		}
	}
	return l, nil
}

func (l *listing) each(do func(int, *part)) {
	parallel.Each(len(l.parts), func(i int) { do(i, l.parts[i]) })
}

// A use is a symbol of the file, with the offset at which it first appears.
type use struct {
	name string
	at   int
}

// uses lists the symbols on moves in the order in which they appear.
func (l *listing) uses() []use {
	var uses []use
	seen := map[string]bool{}
	for _, p := range l.parts {
		for i, name := range p.symbols.list {
			if !seen[name] {
				seen[name], uses = true, append(uses, use{name, p.firstUse[i]})
			}
		}
	}
	return uses
}

// machine joins the parts. Its alphabet is the given symbols and those on
// moves, each under the name that meaning gives it, which is "" for ε.
func (l *listing) machine(symbols []string, meaning func(string) string) *dense.Machine {
	for _, u := range l.uses() {
		symbols = append(symbols, u.name)
	}
	for i, x := range symbols {
		symbols[i] = meaning(x)
	}
	slices.Sort(symbols)
	symbols = slices.DeleteFunc(slices.Compact(symbols), func(x string) bool { return x == "" })

	states := l.numberStates()
	l.each(func(i int, p *part) {
		p.renameSymbols(symbols, meaning)
		states.rename(i, p)
	})
	var init []dense.State
	final, moves := make([]bool, states.len()), 0
	for _, p := range l.parts {
		init = append(init, p.init...)
		for _, q := range p.final {
			final[q] = true
		}
		copy(l.from[moves:], p.from)
		moves += copy(l.arcs[moves:], p.arcs)
	}
	if l.allInitialBut {
		init = statesBut(len(final), init)
	}
	for q := 0; l.allFinalBut && q < len(final); q++ {
		final[q] = !final[q]
	}
	from, arcs, names := l.from[:moves], l.arcs[:moves], states.names(l.parts[0].prefix)
	*l = listing{} // so that the text can be collected
	if !slices.IsSorted(from) {
		var b dense.Builder
		b.Grow(moves)
		for i, a := range arcs {
			b.Add(from[i], a.Symbol, a.To)
		}
		return b.NFA(symbols, names, init, final)
	}
	// Most files list the moves state by state, and those are the rows already.
	rows := dense.Rows{Offsets: dense.Make[int32](len(final) + 1), Arcs: arcs}
	for i, q := range from {
		rows.Offsets[q+1] = int32(i + 1)
	}
	for q := range final {
		rows.Offsets[q+1] = max(rows.Offsets[q+1], rows.Offsets[q])
	}
	rows.Normalize()
	slices.Sort(init)
	return rows.NFA(symbols, names, slices.Compact(init), final)
}

// statesBut returns the states below n that are not listed.
func statesBut(n int, listed []dense.State) (others []dense.State) {
	slices.Sort(listed)
	for q := range dense.State(n) {
		if _, found := slices.BinarySearch(listed, q); !found {
			others = append(others, q)
		}
	}
	return others
}

func (p *part) renameSymbols(alphabet []string, meaning func(string) string) {
	position, same := make([]dense.Symbol, len(p.symbols.list)), true
	for i, name := range p.symbols.list {
		position[i] = dense.Eps
		if at, ok := slices.BinarySearch(alphabet, meaning(name)); ok {
			position[i] = dense.Symbol(at)
		}
		same = same && position[i] == dense.Symbol(i)
	}
	for i := 0; i < len(p.arcs) && !same; i++ {
		p.arcs[i].Symbol = position[p.arcs[i].Symbol]
	}
}

// appendState writes a state's number after a prefix.
func appendState(line []byte, prefix string, q dense.State) []byte {
	return strconv.AppendInt(append(line, prefix...), int64(q), 10)
}
