// Package view decides what each value looks like: it turns machines, sets,
// step records and all other Go values into documents of bounded size.
package view

import (
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/automata/theorems"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/gotext"
	"github.com/hfa-go/hfa/internal/display/picture"
	"github.com/hfa-go/hfa/internal/limit"
)

// limits bound what is shown of a diagram, table or Go value. One that passes its
// limit is cut to the smaller "part" size, since a sample need not be large.
type limits struct {
	nodes, edges       int // of a diagram that is drawn whole
	partNodes          int // of the part drawn otherwise
	partEdges          int
	rows, partRows     int // of a table
	columns            int
	items, text        int // elements and bytes of a Go value
	allText, allLayout int // for all the parts of a value together
}

// defaultLimits keeps a value's layout near a second, and its HTML within some hundred kilobytes.
func defaultLimits() limits {
	return limits{
		nodes: 32, edges: 64, partNodes: 12, partEdges: 24,
		rows: 64, partRows: 16, columns: 30,
		items: 100, text: 10_000,
		allText: 150_000, allLayout: 900,
	}
}

// textPerItem is the bytes allowed for each row or element that a user asks for.
const textPerItem = 2000

// maxNodes is the most that a diagram has, whatever the user asks for. Nobody
// can read a larger one, and its layout could take hours.
const maxNodes = 256

func limitsFor(n int) limits {
	n = max(1, min(n, 1_000_000))
	l := defaultLimits()
	l.rows, l.partRows, l.items = n, n, n
	l.nodes, l.partNodes = min(n, maxNodes), min(n, maxNodes)
	l.edges = max(l.edges, min(l.nodes*l.nodes, 4*maxNodes))
	l.partEdges, l.columns, l.text = l.edges, max(l.columns, n), max(l.text, 100*n)
	l.allText, l.allLayout = max(l.allText, textPerItem*n), math.MaxInt
	return l
}

// maxDepth ends a Display method that returns its own receiver, or the like.
const maxDepth = 32

// A viewer turns one value into blocks.
type viewer struct {
	limits
	spent, laidOut int // so far, against allText and allLayout
	depth          int
	sketches       map[sketchKey]*sketch // laid out once for all the diagrams that follow them
}

// Of returns the document that shows x.
func Of(x any) []doc.Block {
	v := &viewer{limits: defaultLimits()}
	return v.of(x)
}

// A Composite is a value that arranges other values.
type Composite interface{ blocks(v *viewer) []doc.Block }

func (v *viewer) of(x any) (blocks []doc.Block) {
	limit.Check()
	v.spent += cellCost
	if v.depth++; v.depth > maxDepth {
		v.depth--
		return []doc.Block{doc.Pre(fmt.Sprintf("<%T is displayed in terms of itself>", x))}
	}
	defer func() {
		v.depth--
		// A record that was made by hand may lack parts that a view relies on,
		// and a relation's function may panic.
		if r := recover(); r != nil {
			failure := gotext.Panicked("Display", r)
			if blocks = v.goValue(x); reflect.TypeOf(x).Kind() != reflect.Struct {
				blocks = append(blocks, doc.Pre(failure))
			}
		}
	}()
	if r := reflect.ValueOf(x); !r.IsValid() || r.Kind() == reflect.Pointer && r.IsNil() {
		return v.goValue(x)
	}
	switch x := x.(type) {
	case *format.File:
		return v.file(x)
	case interface{ Display() any }:
		return v.of(displayed(x))
	case Composite:
		return x.blocks(v)
	case hf.Set:
		return v.set(x)
	case theorems.Result:
		return v.result(x)
	case theorems.Report:
		return v.report(x)
	case []theorems.Result:
		return v.report(x)
	}
	if blocks := v.automata(x); blocks != nil {
		return blocks
	}
	switch r := reflect.ValueOf(x); {
	case r.Kind() == reflect.Pointer && isLibraryType(r.Type().Elem()) && r.Elem().Kind() == reflect.Struct && !hasOwnText(r.Type()):
		return v.of(r.Elem().Interface())
	case r.Kind() == reflect.Slice && r.Len() > 0 && !hasOwnText(r.Type()) && hasPicture(r.Type().Elem()):
		return v.each(r.Len(), func(i int) any { return r.Index(i).Interface() }, stack)
	}
	return v.goValue(x)
}

func displayed(x interface{ Display() any }) (shown any) {
	defer func() {
		if r := recover(); r != nil {
			shown = gotext.Panicked("Display", r)
		}
	}()
	return x.Display()
}

// isLibraryType reports whether t comes from package automata or theorems.
func isLibraryType(t reflect.Type) bool {
	return strings.HasPrefix(t.PkgPath(), reflect.TypeFor[automata.DFA]().PkgPath())
}

// hasOwnText reports whether t has a method, such as String, that gives its text.
func hasOwnText(t reflect.Type) bool {
	return t.Implements(reflect.TypeFor[fmt.Stringer]()) || t.Implements(reflect.TypeFor[error]())
}

// hasPicture reports whether values of type t are drawn, so that a slice of them
// is shown element by element.
func hasPicture(t reflect.Type) bool {
	switch t {
	case reflect.TypeFor[*automata.DFA](), reflect.TypeFor[*automata.NFA](), reflect.TypeFor[automata.Language](), reflect.TypeFor[*format.File]():
		return true
	}
	return t.Implements(reflect.TypeFor[interface{ Display() any }]())
}

// each shows as many of n values as the limits allow, arranged by join.
func (v *viewer) each(n int, value func(i int) any, join func([][]doc.Block) []doc.Block) []doc.Block {
	var shown [][]doc.Block
	for i := 0; i < n && i < v.items && v.spent < v.allText; i++ {
		shown = append(shown, v.of(value(i)))
	}
	if len(shown) < n {
		return append(join(shown), more(len(shown), n, "value"))
	}
	return join(shown)
}

func (v *viewer) goValue(x any) []doc.Block {
	text, cut := gotext.Format(x, gotext.Options{Items: v.items, Bytes: v.text, Special: brief})
	if cut {
		text += "\n" + howToSeeMore
	}
	v.spent += len(text)
	return []doc.Block{doc.Pre(text)}
}

// brief is the text of a machine inside another value, and of the values whose
// own text would take seconds to write, only to be cut.
func brief(x any) (string, bool) {
	if m, ok := machineOf(x); ok {
		return "<" + m.summary() + ">", true
	}
	switch x := x.(type) {
	case *big.Int:
		if x.BitLen() > 1<<20 {
			return "<integer of " + count(x.BitLen(), "bit") + ">", true
		}
	case *automata.Grammar:
		if m := mustMachine(x.NFA()); m.NumArcs() > 200_000 {
			return "<grammar of an " + m.summary() + ">", true
		}
	}
	return "", false
}

// figure returns the panels that the limit on layout still allows.
func (v *viewer) figure(panels ...doc.Panel) []doc.Block {
	for i, p := range panels {
		edges := len(p.Graph.Edges)
		if v.laidOut += 8 + edges + edges*edges/20; v.laidOut > v.allLayout {
			omitted := note("A diagram is left out to save time. " + howToSeeMore)
			if i == 0 {
				return []doc.Block{omitted}
			}
			return []doc.Block{doc.Figure(panels[:i]), omitted}
		}
	}
	return []doc.Block{doc.Figure(panels)}
}

// repeatedFigure makes the figure of a graph whose facts a table repeats.
func (v *viewer) repeatedFigure(g *picture.Graph, caption string) []doc.Block {
	return v.figure(doc.Panel{Graph: g, Caption: caption, Repeated: true})
}
