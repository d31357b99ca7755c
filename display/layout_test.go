package display_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/machinetest"
)

// wantLegible fails unless nothing overlaps and each label is nearer to its own arrow than to any other.
func wantLegible(t *testing.T, name string, m measurement) {
	t.Helper()
	t.Logf("%-44s %3d crossings; labels within %.1f of their arrows, and %.1f (beside) or %.1f (on the line) from others",
		name, m.crossings, m.farthestOwn, m.besideOther, m.onLineOther)
	if len(m.overlaps) > 0 {
		t.Errorf("%s: these overlap: %s", name, strings.Join(m.overlaps, "; "))
	}
	if m.farthestOwn > 6.5 || m.besideOther < 7 || m.onLineOther < 2 {
		t.Errorf("%s: a label does not clearly belong to one arrow", name)
	}
}

func TestTextbookMachinesAreLegible(t *testing.T) {
	for _, e := range textbook() {
		m := figures(t, e.machine)[0].measure()
		if wantLegible(t, e.name, m); m.crossings > e.crossings {
			t.Errorf("%s: %d crossings, want at most %d", e.name, m.crossings, e.crossings)
		}
	}
}

func TestMeasureSeesFlaws(t *testing.T) {
	line := func(from, to complex128) []complex128 { return trace([]complex128{from, to}) }
	m := (&figure{
		states: []shape{{"p", 0, 18 + 18i}, {"q", 30, 18 + 18i}},
		arrows: []arrow{{line(-50+5i, 90+5i), shape{"a", 70 + 25i, 4 + 5i}}, {line(78-20i, 78+40i), shape{}}},
	}).measure()
	if m.crossings != 1 || len(m.overlaps) != 4 || math.Round(m.farthestOwn) != 15 || math.Round(m.besideOther) != 4 {
		t.Errorf("got %+v", m)
	}
}

func TestProductIsAGrid(t *testing.T) {
	a, b := counting('a', 3), counting('b', 4)
	for _, m := range []automata.Language{
		counting('a', 2).Intersect(counting('b', 2)), a.Union(b), b.Difference(a).Reverse(), a.Intersect(b).Accessible(), automata.Shuffle(a, b),
		automata.AccessibleProduct(a, b, func(x, y bool) bool { return x }), partial().Intersect(partial()).Complement(),
	} {
		states := figures(t, m)[0].states
		for _, p := range states {
			for _, q := range states {
				pLeft, pRight, _ := strings.Cut(p.text, ",")
				qLeft, qRight, _ := strings.Cut(q.text, ",")
				inLine := real(p.centre) == real(q.centre) || imag(p.centre) == imag(q.centre)
				if inLine != (pLeft == qLeft || pRight == qRight) {
					t.Fatalf("%v: %s is at %v and %s at %v", m, p.text, p.centre, q.text, q.centre)
				}
			}
		}
	}
}

func TestRingIsACircle(t *testing.T) {
	for _, m := range []*automata.DFA{
		counting('a', 3), counting('a', 4), counting('b', 7), counting('a', 20).Minimize(), divisible(7, 10),
		residues(8, "ab", func(q, x int) int { return q + 2 - x }), dfa("0", "0", "0 a 1; 1 b 2; 2 c 3; 3 d 4; 4 e 0"),
	} {
		states := figures(t, m)[0].states
		var centre complex128
		for _, s := range states {
			centre += s.centre / complex(float64(len(states)), 0)
		}
		for _, s := range states {
			if math.Abs(cmplx.Abs(s.centre-centre)-cmplx.Abs(states[0].centre-centre)) > 2 {
				t.Fatalf("%v: %s is off the circle", m, s.text)
			}
		}
	}
}

// wantPlaces fails unless the states that are in both pictures stand alike, but
// for scale if scaled is set.
func wantPlaces(t *testing.T, name string, got *figure, want map[string]complex128, scaled bool) {
	t.Helper()
	common := slices.DeleteFunc(slices.Clone(got.states), func(s shape) bool { _, ok := want[s.text]; return !ok })
	if len(common) < 2 {
		t.Fatalf("%s: only %v are in both pictures", name, common)
	}
	first, scale, tolerance := common[0], 1.0, 0.0
	if scaled {
		far := slices.MaxFunc(common, func(a, b shape) int { return int(cmplx.Abs(a.centre-first.centre) - cmplx.Abs(b.centre-first.centre)) })
		scale, tolerance = cmplx.Abs(far.centre-first.centre)/cmplx.Abs(want[far.text]-want[first.text]), 3
	}
	for _, s := range common {
		if off := cmplx.Abs(s.centre - first.centre - (want[s.text]-want[first.text])*complex(scale, 0)); off > tolerance {
			t.Errorf("%s: %s has moved by %.0f", name, s.text, off)
		}
	}
}

func TestStatesStayWhereTheyWere(t *testing.T) {
	for i, e := range textbook() {
		m, ok := e.machine.(*automata.DFA)
		if !ok || testing.Short() && i%4 > 0 {
			continue
		}
		was := figures(t, m)[0].places()
		wantPlaces(t, e.name+", reversed", figures(t, m.Reverse())[0], was, false)
		wantPlaces(t, e.name+", accessible", figures(t, m.Accessible())[0], was, false)
		// Its picture is enlarged if it gains a dead state, whose label is long.
		complement := figures(t, m.Complement())[0]
		wantPlaces(t, e.name+", complement", complement, was, len(complement.states) > len(was))
	}
}

func TestStagesKeepTheirPlaces(t *testing.T) {
	for _, m := range []*automata.DFA{dragon(), partial(), divisible(3, 2)} {
		own := figures(t, m)[0].places()
		stages := figures(t, m.ExplainBrzozowski())
		wantPlaces(t, "given", stages[0], own, true)
		wantPlaces(t, "reversed", stages[1], stages[0].places(), false)
		wantPlaces(t, "reversed again", stages[3], stages[2].places(), false)

		stages = figures(t, m.ExplainElimination())
		wantPlaces(t, "before elimination", stages[0], own, true)
		for _, stage := range stages {
			wantPlaces(t, "elimination", stage, stages[0].places(), false)
			wantLegible(t, "elimination", stage.measure())
		}
		wantPlaces(t, "star", figures(t, m.Star())[0], own, true)
	}
	stages := figures(t, dragon().ExplainPairs())
	for i, class := range stages[1].states {
		stages[1].states[i].text = class.text[1:2]
	}
	wantPlaces(t, "collapsed", stages[1], stages[0].places(), true)
}

// jflap writes a cycle of states, each given as "name" or "name x y".
func jflap(states ...string) *format.File {
	text := "<structure><type>fa</type><automaton>"
	for i, state := range states {
		f := strings.Fields(state)
		text += fmt.Sprintf(`<state id="%d" name="%s">`, i, f[0])
		if len(f) == 3 {
			text += fmt.Sprintf("<x>%s</x><y>%s</y>", f[1], f[2])
		}
		if i == 0 {
			text += "<initial/><final/>"
		}
		text += fmt.Sprintf("</state><transition><from>%d</from><to>%d</to><read>%c</read></transition>", i, (i+1)%len(states), 'a'+i)
	}
	return format.MustParse(text + "</automaton></structure>")
}

func TestJFLAPIsDrawnWhereItsAuthorPutIt(t *testing.T) {
	f := jflap("p 400 300", "q 90 310", "r 200 60", "s 520 100")
	want := map[string]complex128{"p": 400 + 300i, "q": 90 + 310i, "r": 200 + 60i, "s": 520 + 100i}
	for _, v := range []any{f, f.DFA(), f.NFA(), f.DFA().Complement(), f.NFA().Reverse(), f.DFA().ExplainRun("abd"), f.DFA().WithAlphabet("z").Accessible()} {
		wantPlaces(t, fmt.Sprintf("%T", v), figures(t, v)[0], want, true)
	}
	for _, states := range [][]string{
		{"p 400 300", "q 90 310", "r 200 60", "s"}, {"p 400 300", "q 90 310", "r 200 60", "s 400 300"}, {"p 400 300", "q 90 310", "r 200 60", "s 203 61"},
		{"p 4 3", "q 0.9 3.1", "r 2 0.6"}, {"p 400 300", "q 90 310", "r 200 60", "s 9e8 -9e8"},
	} {
		drawn := figures(t, jflap(states...))[0]
		wantLegible(t, fmt.Sprint(states), drawn.measure())
		wantPlaces(t, fmt.Sprint(states), drawn, map[string]complex128{"p": want["p"], "q": want["q"], "r": want["r"]}, true)
		for label, at := range drawn.places() {
			if cmplx.Abs(at) > 1500 {
				t.Errorf("%v: %s is at %v", states, label, at)
			}
		}
	}
	wantLegible(t, "all in one place", figures(t, jflap("p 5 5", "q 5 5", "r 5 5"))[0].measure())
}

func TestPublishedJFLAPFilesAreLegible(t *testing.T) {
	if os.Getenv("HFA_CORPUS") == "" {
		t.Skip("HFA_CORPUS is not set")
	}
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("HFA_CORPUS"), "jflap", "*.jff"))
	for _, path := range paths {
		if f, err := format.Read(path); err == nil && f.States > 0 {
			wantLegible(t, filepath.Base(path), figures(t, f)[0].measure())
		}
	}
}

func TestAuthorSetsPositions(t *testing.T) {
	m := dragon().WithLayout(automata.Layout{At: map[string][2]float64{"A": {0, 0}, "B": {1, 0}, "C": {0, 1}, "D": {2, 0}}})
	want := map[string]complex128{"A": 0, "B": 1, "C": 1i, "D": 2}
	for _, v := range []any{m, m.Reverse(), m.ExplainRun("abb")} {
		drawn := figures(t, v)[0]
		wantPlaces(t, "SVG", drawn, want, true)
		wantLegible(t, "placed", drawn.measure())
	}
	tikz, _ := display.TikZ(m)
	var drawn figure
	for _, node := range regexp.MustCompile(`at \((.*),(.*)\) \{(.)\}`).FindAllStringSubmatch(tikz, -1) {
		x, _ := strconv.ParseFloat(node[1], 64)
		y, _ := strconv.ParseFloat(node[2], 64)
		drawn.states = append(drawn.states, shape{text: node[3], centre: complex(x, -y) * 40})
	}
	wantPlaces(t, "TikZ", &drawn, want, true)

	// The zero layout forgets the positions, and where a reversal came from.
	wantPlaces(t, "afresh", figures(t, m.WithLayout(automata.Layout{}))[0], figures(t, dragon())[0].places(), false)
	if at := figures(t, sipserN1().Reverse().WithLayout(automata.Layout{}))[0].places(); real(at["q4"]) >= real(at["q1"]) {
		t.Errorf("the reversal does not start on the left: %v", at)
	}
}

func TestAuthorSetsDirection(t *testing.T) {
	for direction, forward := range map[string]complex128{"right": 1, "down": 1i, "left": -1, "up": -1i} {
		drawn := figures(t, partial().WithLayout(automata.Layout{Direction: direction}))[0]
		wantPlaces(t, direction, drawn, map[string]complex128{"p": 0, "r": forward}, true)
		wantLegible(t, direction, drawn.measure())
		if start := drawn.arrows[len(drawn.arrows)-1]; math.Abs(cmplx.Phase((start.tip()-start.line[0])/forward)) > 0.01 {
			t.Errorf("%s: the start arrow runs from %v to %v", direction, start.line[0], start.tip())
		}
	}
}

// Whatever the positions and constructions, every state is drawn clear of the others.
func TestAnyLayoutCanBeDrawn(t *testing.T) {
	coordinate := rapid.SampledFrom([]float64{0, 1e-7, 1, 2, 3, 100, 250, -9e8})
	machinetest.Check(t, func(t *rapid.T) {
		n := machinetest.NFA(t, 5)
		layout := automata.Layout{At: map[string][2]float64{}, Direction: rapid.SampledFrom([]string{"", "down", "left", "up"}).Draw(t, "direction")}
		for _, label := range n.Table().States {
			if rapid.Bool().Draw(t, "placed") {
				layout.At[label] = [2]float64{coordinate.Draw(t, "x"), coordinate.Draw(t, "y")}
			}
		}
		n = n.WithLayout(layout)
		v := rapid.SampledFrom([]any{n, n.Reverse(), n.Star().Star(), n.RemoveEps(), n.ExplainElimination(), partial().NFA().Intersect(n)}).Draw(t, "value")
		for _, f := range figures(t, v) {
			for _, overlap := range f.measure().overlaps {
				if strings.HasPrefix(overlap, "states ") {
					t.Fatalf("%s overlap", overlap)
				}
			}
		}
	})
}

func TestBadLayoutIsAnError(t *testing.T) {
	for want, l := range map[string]automata.Layout{
		`no state is called "q5"`:   {At: map[string][2]float64{"q1": {0, 0}, "q5": {1, 0}}},
		`state "q1" is at [NaN 0]`:  {At: map[string][2]float64{"q1": {math.NaN(), 0}}},
		`"LR", but must be "right"`: {Direction: "LR"},
	} {
		func() {
			defer func() { wantAll(t, fmt.Sprint(recover()), "WithLayout: ", want) }()
			sipserN1().WithLayout(l)
		}()
	}
}

func TestHiddenDeadStateStaysHidden(t *testing.T) {
	m := partial()
	stored, _ := format.Text(m, format.JSON)
	long := automata.StartingWith(automata.Alphabet{"a", "b"}, strings.Repeat("ab", 1000))
	for name, v := range map[string]any{
		"star": m.Star(), "concat": m.Concat(m), "both": m.Star().Concat(m).Star(), "NFA": m.NFA(), "union": m.NFA().Union(m),
		"reverse": m.Reverse(), "reversed star": m.Reverse().Star(), "product": m.Intersect(m), "shuffle": automata.Shuffle(m, m),
		"no ε": m.Star().RemoveEps(), "quotient": automata.LeftQuotient(automata.MustRegex("a"), m), "minimal": m.Minimize().Star(),
		"from JSON": format.MustParse(stored).DFA().Star(), "large": long.Star(),
	} {
		if labels := strings.Join(texts(svg(t, v), "text"), " "); strings.Contains(labels, "dead") {
			t.Errorf("%s shows %s", name, labels)
		}
		wantAll(t, display.Text(v), "; the dead state", "not drawn")
	}
	written := dfa("p", "p", "p a p; p b dead; dead a dead; dead b dead")
	for name, v := range map[string]any{
		"final": m.Complement().Star(), "initial": m.Complement().Reverse(), "alive": m.Union(counting('a', 2)),
		"entered": m.Star().ExplainRun("b"), "the author's own": written.Star(),
		"placed": m.WithLayout(automata.Layout{At: map[string][2]float64{"p": {0, 0}, "dead": {0, 1}}}),
	} {
		if labels := strings.Join(texts(svg(t, v), "text"), " "); !strings.Contains(labels, "dead") {
			t.Errorf("%s shows only %s", name, labels)
		}
	}
}

func TestCutPictureSaysHowToSeeAll(t *testing.T) {
	shown := func(v any) string { return strings.Join(texts(svg(t, v), "text"), " ") }
	for _, v := range []any{counting('a', 40), counting('a', 40).ExplainRun("aab"), display.Diagram(divisible(9, 10)), hf.Ord(12)} {
		line := regexp.MustCompile(`To see it all: display\.Limit\(value, (\d+)\)`).FindStringSubmatch(shown(v))
		if line == nil {
			t.Fatalf("%T shows %s", v, shown(v))
		}
		if n, _ := strconv.Atoi(line[1]); strings.Contains(shown(display.Limit(v, n)), "not drawn") {
			t.Errorf("%T is still cut with a limit of %d", v, n)
		}
	}
	wantAll(t, shown(counting('a', 300)), `format.Write("m.dot", value)`)
}
