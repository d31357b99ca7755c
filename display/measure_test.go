package display_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/display/glyph"
)

// This file measures a picture from its SVG alone, with none of the code that laid it out.
// A point is a complex number.

// A figure is the geometry of one panel.
type figure struct {
	states []shape
	arrows []arrow
}

// A shape is an ellipse for a state, or a box for a label.
type shape struct {
	text         string
	centre, half complex128
}

type arrow struct {
	line  []complex128 // points about a pixel apart, from its tail to its tip
	label shape        // of no text for a start arrow
}

func (a arrow) tip() complex128 { return a.line[len(a.line)-1] }

func (e *element) point(x, y string) complex128 {
	re, _ := strconv.ParseFloat(e.attributes[x], 64)
	im, _ := strconv.ParseFloat(e.attributes[y], 64)
	return complex(re, im)
}

// figures reads the panels of v's SVG. Each has, in this order, a path of lines, a
// path of heads and labels for each colour of arrow; circles; and their labels.
func figures(t fataler, v any) []*figure {
	t.Helper()
	var all []*figure
	var f *figure
	group, labelled, named := 0, 0, 0 // the first arrow of this colour, and the next arrow and state to get a text
	for _, e := range svg(t, v) {
		isState := e.name == "circle" || e.name == "ellipse"
		if (e.name == "path" || isState) && (f == nil || named > 0) {
			f, named = &figure{}, 0
			all = append(all, f)
		}
		switch {
		case e.name == "path" && e.attributes["fill"] == "none":
			group, labelled = len(f.arrows), len(f.arrows)
			for _, points := range subpaths(e.attributes["d"]) {
				f.arrows = append(f.arrows, arrow{line: trace(points)})
			}
		case e.name == "path":
			for i, head := range subpaths(e.attributes["d"]) {
				a := &f.arrows[group+i]
				a.line = append(a.line, trace([]complex128{a.tip(), head[0]})[1:]...)
			}
		case isState:
			s := shape{centre: e.point("cx", "cy"), half: e.point("r", "r")}
			if e.name == "ellipse" {
				s.half = e.point("rx", "ry")
			}
			if len(f.states) == 0 || f.states[len(f.states)-1].centre != s.centre {
				f.states = append(f.states, s)
			}
		case e.name == "text" && len(f.states) == 0:
			f.arrows[labelled].label = shape{e.text, e.point("x", "y") - 4.5i, complex(8*glyph.Ems(e.text), 6.5)}
			labelled++
		case e.name == "text" && named < len(f.states):
			f.states[named].text = e.text
			named++
		}
	}
	return all
}

func subpaths(path string) (all [][]complex128) {
	for _, part := range strings.Split(path, "M")[1:] {
		var points []complex128
		for xy := range slices.Chunk(strings.FieldsFunc(part, func(r rune) bool { return strings.ContainsRune(" LCz", r) }), 2) {
			x, _ := strconv.ParseFloat(xy[0], 64)
			y, _ := strconv.ParseFloat(xy[1], 64)
			points = append(points, complex(x, y))
		}
		all = append(all, points)
	}
	return all
}

// trace follows a line of two points, or a chain of cubic Bézier curves.
func trace(p []complex128) []complex128 {
	if len(p) == 2 {
		p = []complex128{p[0], (2*p[0] + p[1]) / 3, (p[0] + 2*p[1]) / 3, p[1]}
	}
	line := []complex128{p[0]}
	for ; len(p) >= 4; p = p[3:] {
		steps := math.Ceil((cmplx.Abs(p[1]-p[0]) + cmplx.Abs(p[2]-p[1]) + cmplx.Abs(p[3]-p[2])) / 1.5)
		for i := 1.0; i <= steps; i++ {
			t := complex(i/steps, 0)
			s := 1 - t
			line = append(line, s*s*s*p[0]+3*s*s*t*p[1]+3*s*t*t*p[2]+t*t*t*p[3])
		}
	}
	return line
}

// boxDistance is the distance from a label's box to the nearest of some points.
func (s shape) boxDistance(points ...complex128) float64 {
	least := math.Inf(1)
	for _, p := range points {
		x, y := max(0, math.Abs(real(p-s.centre))-real(s.half)), max(0, math.Abs(imag(p-s.centre))-imag(s.half))
		least = min(least, x*x+y*y)
	}
	return math.Sqrt(least)
}

// holds reports whether p is inside a state's ellipse, grown by a margin.
func (s shape) holds(p complex128, margin float64) bool {
	x, y := real(p-s.centre)/(real(s.half)+margin), imag(p-s.centre)/(imag(s.half)+margin)
	return x*x+y*y < 1
}

func (s shape) outline() (points []complex128) {
	for degrees := 0.0; degrees < 360; degrees += 3 {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		points = append(points, s.centre+complex(cos*real(s.half), sin*imag(s.half)))
	}
	return points
}

func crossings(a, b arrow) (n int) {
	left := func(p, q, r complex128) bool { return imag((r-p)*cmplx.Conj(q-p)) > 0 }
	const stride = 4
	for i := 0; i < len(a.line)-1; i += stride {
		p, q := a.line[i], a.line[min(i+stride, len(a.line)-1)]
		for j := 0; j < len(b.line)-1; j += stride {
			r, s := b.line[j], b.line[min(j+stride, len(b.line)-1)]
			if math.Abs(real(p-r)) < 20 && left(p, q, r) != left(p, q, s) && left(r, s, p) != left(r, s, q) {
				n++
			}
		}
	}
	return n
}

// A measurement sums a figure up. Distances are in pixels.
type measurement struct {
	crossings   int
	overlaps    []string // of states, labels, start arrows, or an arrow and a state
	farthestOwn float64  // from a label to its arrow
	besideOther float64  // the least from a label beside its arrow to another arrow
	onLineOther float64  // the same for a label that interrupts its arrow
}

func (f *figure) measure() measurement {
	m := measurement{besideOther: math.Inf(1), onLineOther: math.Inf(1)}
	overlap := func(happens bool, format string, args ...any) {
		if happens {
			m.overlaps = append(m.overlaps, fmt.Sprintf(format, args...))
		}
	}
	for i, s := range f.states {
		outline := s.outline()
		for _, other := range f.states[:i] {
			overlap(slices.ContainsFunc(outline, func(p complex128) bool { return other.holds(p, 8) }), "states %s and %s", s.text, other.text)
		}
		for _, a := range f.arrows {
			margin := 2.0
			if s.holds(a.line[0], 1) || s.holds(a.tip(), 1) {
				margin = -2
			}
			overlap(slices.ContainsFunc(a.line, func(p complex128) bool { return s.holds(p, margin) }), "state %s and an arrow on %q", s.text, a.label.text)
			overlap(a.label.text != "" && (a.label.boxDistance(outline...) == 0 || s.holds(a.label.centre, 0)), "state %s and label %q", s.text, a.label.text)
		}
	}
	for i, a := range f.arrows {
		for _, b := range f.arrows[:i] {
			n := crossings(a, b)
			m.crossings += n
			overlap(n > 0 && (a.label.text == "" || b.label.text == ""), "a start arrow and an arrow on %q", a.label.text+b.label.text)
			both := shape{centre: a.label.centre, half: a.label.half + b.label.half}
			overlap(a.label.text != "" && b.label.text != "" && both.boxDistance(b.label.centre) == 0, "labels %q and %q", a.label.text, b.label.text)
		}
		if a.label.text == "" {
			continue
		}
		m.farthestOwn = max(m.farthestOwn, a.label.boxDistance(a.line...))
		nearest := &m.besideOther
		if (shape{centre: a.label.centre}).boxDistance(a.line...) < 2.5 {
			nearest = &m.onLineOther
		}
		for j, b := range f.arrows {
			if j != i {
				*nearest = min(*nearest, a.label.boxDistance(b.line...))
			}
		}
	}
	return m
}

// places returns the centre of each state, by label.
func (f *figure) places() map[string]complex128 {
	at := map[string]complex128{}
	for _, s := range f.states {
		at[s.text] = s.centre
	}
	return at
}
