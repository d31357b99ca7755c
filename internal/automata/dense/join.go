package dense

import (
	"slices"

	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/minterm"
)

// absent stands for a symbol that a machine's alphabet lacks.
const absent Symbol = -2

// joinAlphabets returns the sorted alphabet over which two machines are combined
// or compared, and for each of its symbols the one that a and b read it as.
// Minterms are split jointly, since two with different names may share assignments.
func joinAlphabets(mt *limit.Meter, a, b []string) (symbols []string, inA, inB []Symbol) {
	if (minterm.Is(a) || minterm.Is(b)) && !slices.Equal(a, b) {
		return minterm.Refine(mt, a, b, absent)
	}
	return mergeSymbols(a, b)
}

// mergeSymbols returns the union of two sorted alphabets, and where its symbols stand in each.
func mergeSymbols(a, b []string) (symbols []string, inA, inB []Symbol) {
	size := max(len(a), len(b))
	symbols, inA, inB = make([]string, 0, size), make([]Symbol, 0, size), make([]Symbol, 0, size)
	for i, j := 0, 0; i < len(a) || j < len(b); {
		switch {
		case i < len(a) && j < len(b) && a[i] == b[j]:
			symbols, inA, inB = append(symbols, a[i]), append(inA, Symbol(i)), append(inB, Symbol(j))
			i, j = i+1, j+1
		case j == len(b) || i < len(a) && a[i] < b[j]:
			symbols, inA, inB = append(symbols, a[i]), append(inA, Symbol(i)), append(inB, absent)
			i++
		default:
			symbols, inA, inB = append(symbols, b[j]), append(inA, absent), append(inB, Symbol(j))
			j++
		}
	}
	return symbols, inA, inB
}

// Join returns two NFAs over the union of their alphabets and with the same
// classes, so that their plain machines have one alphabet too.
func Join(mt *limit.Meter, a, b *Machine) (*Machine, *Machine) { return join(mt, a, b, relabelNFA) }

// JoinDFAs is [Join] for DFAs. New symbols lead to a dead state, as in [WidenDFA].
func JoinDFAs(mt *limit.Meter, a, b *Machine) (*Machine, *Machine) { return join(mt, a, b, relabelDFA) }

// WidenNFA returns an NFA over a sorted alphabet that includes its own.
func WidenNFA(mt *limit.Meter, d *Machine, alphabet []string) *Machine {
	return widen(mt, d, alphabet, relabelNFA)
}

// WidenDFA returns a DFA over a sorted alphabet that includes its own. The new
// symbols lead to a dead state, which is added if d has none.
func WidenDFA(mt *limit.Meter, d *Machine, alphabet []string) *Machine {
	return widen(mt, d, alphabet, relabelDFA)
}

// A relabeller returns a plain machine over other symbols. Each moves as the old
// symbol that source gives for it, unless that is absent.
type relabeller func(mt *limit.Meter, d *Machine, symbols []string, source []Symbol) *Machine

func join(mt *limit.Meter, a, b *Machine, relabel relabeller) (*Machine, *Machine) {
	symbols, inA, inB := joinAlphabets(mt, a.symbols, b.symbols)
	classes := NewClasses(symbols, func(x Symbol) [2]Symbol { return [2]Symbol{a.classAt(inA, x), b.classAt(inB, x)} })
	return classes.adopt(mt, a, inA, relabel), classes.adopt(mt, b, inB, relabel)
}

func widen(mt *limit.Meter, d *Machine, alphabet []string, relabel relabeller) *Machine {
	if len(alphabet) == len(d.symbols) {
		return d
	}
	alphabet, in, _ := joinAlphabets(mt, d.symbols, alphabet)
	return NewClasses(alphabet, func(x Symbol) Symbol { return d.classAt(in, x) }).adopt(mt, d, in, relabel)
}

// classAt returns the class of the symbol in[x], or absent.
func (m *Machine) classAt(in []Symbol, x Symbol) Symbol {
	if in[x] == absent {
		return absent
	}
	return m.ClassOf(in[x])
}

// adopt returns d over c's alphabet and classes, given the symbol that d reads each
// of c's as. No class of c may hold symbols of two of d's.
func (c *Classes) adopt(mt *limit.Meter, d *Machine, in []Symbol, relabel relabeller) *Machine {
	source, unchanged := make([]Symbol, c.Len()), c.Len() == d.NumClasses()
	for class := range Symbol(c.Len()) {
		source[class] = d.classAt(in, c.Members(class)[0])
		unchanged = unchanged && source[class] == class
	}
	if unchanged {
		return c.Lift(d.withRows(c.representatives, d.rows))
	}
	return c.Lift(relabel(mt, d.Plain(), c.representatives, source))
}

func relabelNFA(mt *limit.Meter, d *Machine, symbols []string, source []Symbol) *Machine {
	images := make([][]Symbol, len(d.symbols))
	for x, old := range source {
		if old != absent {
			images[old] = append(images[old], Symbol(x))
		}
	}
	return Substitute(mt, d, symbols, images)
}

// Substitute returns a machine without classes over other symbols. Each of its moves
// on x becomes one on every symbol of images[x].
func Substitute(mt *limit.Meter, d *Machine, symbols []string, images [][]Symbol) *Machine {
	images = append([][]Symbol{{Eps}}, images...)
	arcs := 0
	for _, a := range d.rows.Arcs {
		arcs += len(images[1+a.Symbol])
	}
	mt.Tables(arcs, 0)
	rows := NewRows(d.Len(), arcs)
	for q := range State(d.Len()) {
		for _, a := range d.rows.Row(q) {
			for _, x := range images[1+a.Symbol] {
				rows.Add(x, a.To)
			}
		}
		rows.EndUnsorted()
		mt.Tick(len(rows.Row(q)))
	}
	return d.withRows(symbols, rows)
}

func relabelDFA(mt *limit.Meter, d *Machine, symbols []string, source []Symbol) *Machine {
	if !slices.Contains(source, absent) {
		return relabelNFA(mt, d, symbols, source)
	}
	dead, padded := d.Sink(), d.Padded()
	if dead == None || d.Final()[dead] {
		d = SpellOutSink(mt, d)
		dead = findTrap(d)
	}
	wide := relabelNFA(mt, d, symbols, source)
	if dead == None {
		return wide.Complete()
	}
	return withSink(mt, wide, dead).WithPadding(padded)
}
