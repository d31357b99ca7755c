package format

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/sign"
)

// A drawing is an automaton as JFLAP holds it, with labels not yet interpreted.
type drawing struct {
	language automata.Language // what it was read as
	alphabet []string          // only JFLAP 8 declares one
	states   []drawnState
	arrows   []arrow

	symbolsChecked bool // it is from another editor, whose reader has warned of its labels
}

type drawnState struct {
	line, id       int
	name           string
	initial, final bool
	place          *Place // nil if the file gives no position
}

type arrow struct {
	line, from, to int // from and to are ids
	read           string
	control        *Place // the point that bends it, if any
}

func readJFLAP(r *reader, data []byte) error {
	root, err := parseXML(composed(data))
	if err != nil {
		return err
	}
	if root.name != "structure" {
		return errorAt(root.line, "this is not a JFLAP file: it begins with <%s>, not <structure>", root.name)
	}
	var d *drawing
	switch kind := strings.TrimSpace(root.child("type").content()); {
	case kind == "re":
		return r.readJFLAPExpression(root)
	case kind == "grammar":
		return r.readJFLAPGrammar(root)
	case kind == "fa":
		d, err = r.readJFLAP7(root)
	case kind == "" && root.attr("type") != "":
		d, err = r.readJFLAP8(root)
	case kind == "":
		err = errorAt(root.line, "the JFLAP file has no <type>")
	default:
		err = wrongType(root.child("type").line, kind, "fa")
	}
	if err != nil {
		return err
	}
	return r.interpret(d)
}

func wrongType(line int, kind, want string) error {
	what := map[string]string{
		"pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine",
		"mealy": "a Mealy machine", "moore": "a Moore machine", "grammar": "a grammar saved by JFLAP 8", "lsystem": "an L-system",
	}[kind]
	if what == "" {
		return errorAt(line, "the JFLAP type is %s, not %s: only finite automata, regular expressions and JFLAP 7's right-linear grammars can be read", excerpt(kind), want)
	}
	return errorAt(line, "the JFLAP type is %s, not %s: this is %s, and only finite automata, regular expressions and JFLAP 7's right-linear grammars can be read", kind, want, what)
}

func (r *reader) readJFLAPExpression(root *element) error {
	e := root.child("expression")
	if e == nil {
		return errorAt(root.line, "the JFLAP file is of type re but has no <expression>")
	}
	parsed, err := regex.ParseJFLAP(e.content())
	if err != nil {
		return errorAt(e.line, "in the expression: %v", err)
	}
	r.Language = (*automata.Expression)(parsed)
	for _, x := range r.Language.Alphabet() {
		if strings.TrimSpace(x) == "" {
			r.warn(e.line, "the expression has a space, which JFLAP reads as a symbol")
		} else if kind := sign.Whole(x); kind == sign.Epsilon {
			r.warn(e.line, "JFLAP reads %q in an expression as a symbol; for the empty word it wants !", x)
		} else if kind != sign.None || x == "," || sign.DoubtInExpression("", []rune(x)[0], "") != "" {
			r.warn(e.line, "JFLAP reads %q in an expression as a symbol; its operators are + for union and *", x)
		}
	}
	text := e.content()
	for at := range text {
		if name := regex.EpsilonNameAt(text, at); name != "" {
			r.warn(e.line, "JFLAP reads %q in an expression as %d symbols; for the empty word it wants !", name, len(name))
		}
	}
	return nil
}

// parseID reads a state's id from text that stands on the given line.
func parseID(text, what string, line int) (int, error) {
	id, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil {
		return 0, errorAt(line, "%s is %s, but must be a state's id, a whole number", what, excerpt(text))
	}
	return id, nil
}

// position reads two coordinates. It returns nil if one is missing or absurd,
// since a bad position is no reason to refuse a machine.
func position(e *element, x, y string) *Place {
	var p [2]float64
	for i, name := range [...]string{x, y} {
		var err error
		if p[i], err = strconv.ParseFloat(strings.TrimSpace(e.child(name).content()), 64); err != nil || !(math.Abs(p[i]) < 1e9) {
			return nil
		}
	}
	return &Place{X: p[0], Y: p[1]}
}

func (r *reader) addNote(text string, at *Place) {
	note := *cmp.Or(at, &Place{})
	note.Text = text
	r.Notes = append(r.Notes, note)
}

// readJFLAP7 reads the files of versions 4 to 7.
func (r *reader) readJFLAP7(root *element) (*drawing, error) {
	body, d := cmp.Or(root.child("automaton"), root), &drawing{}
	for _, e := range body.all("state") {
		id, err := parseID(e.attr("id"), "the id", e.line)
		if err != nil {
			return nil, err
		}
		s := drawnState{
			line: e.line, id: id, name: cmp.Or(e.child("name").content(), e.attr("name")),
			initial: e.child("initial") != nil, final: e.child("final") != nil, place: position(e, "x", "y"),
		}
		if label := e.child("label").content(); label != "" {
			s.place = cmp.Or(s.place, &Place{})
			s.place.Text = label
		}
		d.states = append(d.states, s)
	}
	for _, e := range body.all("transition") {
		if err := d.addArrow(e, e.child("from"), e.child("to"), e.child("read").content()); err != nil {
			return nil, err
		}
		d.arrows[len(d.arrows)-1].control = position(e, "controlx", "controly")
	}
	for _, e := range body.all("note") {
		r.addNote(e.child("text").content(), position(e, "x", "y"))
	}
	return d, nil
}

func (d *drawing) addArrow(e, from, to *element, read string) (err error) {
	a := arrow{line: e.line, read: read}
	if a.from, err = parseID(from.content(), "the transition's <from>", e.line); err != nil {
		return err
	}
	if a.to, err = parseID(to.content(), "the transition's <to>", e.line); err != nil {
		return err
	}
	d.arrows = append(d.arrows, a)
	return nil
}

// readJFLAP8 reads nested structures: an editor panel holds a graph, which
// holds the automaton. Either wrapper may be absent.
func (r *reader) readJFLAP8(root *element) (*drawing, error) {
	var graph *element
	fsa := root
	for kind := fsa.attr("type"); kind != "fsa"; kind = fsa.attr("type") {
		if kind != "editor_panel" && kind != "transition_graph" || fsa.child("structure") == nil {
			return nil, wrongType(fsa.line, kind, "fsa")
		}
		graph, fsa = fsa, fsa.child("structure")
	}
	parts := map[string]*element{}
	for _, e := range fsa.all("structure") {
		parts[e.attr("type")] = e
	}
	d, byID := &drawing{}, map[int]int{}
	for _, e := range parts["input_alph"].all("symbol") {
		d.alphabet = append(d.alphabet, strings.Split(e.content(), "")...)
	}
	for _, e := range parts["state_set"].all("state") {
		id, err := parseID(e.child("id").content(), "the id", e.line)
		if err != nil {
			return nil, err
		}
		byID[id] = len(d.states)
		d.states = append(d.states, drawnState{line: e.line, id: id, name: e.child("name").content()})
	}
	find := func(id *element) *drawnState {
		n, err := strconv.Atoi(strings.TrimSpace(id.content()))
		if i, ok := byID[n]; ok && err == nil {
			return &d.states[i]
		}
		return nil
	}
	for _, part := range [...]string{"start_state", "final_states"} {
		for _, e := range parts[part].all("state") {
			s := find(e.child("id"))
			if s == nil {
				return nil, errorAt(e.line, "no state has the id %s", excerpt(e.child("id").content()))
			}
			s.initial = s.initial || part == "start_state"
			s.final = s.final || part == "final_states"
		}
	}
	for _, e := range parts["transition_set"].all("fsa_trans") {
		if err := d.addArrow(e, e.child("from").child("id"), e.child("to").child("id"), e.child("input").content()); err != nil {
			return nil, err
		}
	}
	for _, e := range graph.child("state_point_map").all("state_point") {
		if s := find(e.child("state")); s != nil {
			s.place = position(e.child("point"), "x", "y")
		}
	}
	return d, nil
}

// checkStates checks the states, gives each a name of its own and leaves one initial.
// It returns the index of each id.
func (r *reader) checkStates(d *drawing) (map[int]int, error) {
	byID, initial := map[int]int{}, []*drawnState(nil)
	for i := range d.states {
		s := &d.states[i]
		if earlier, ok := byID[s.id]; ok {
			return nil, errorAt(s.line, "the id %d is repeated: the state on line %d has it too", s.id, d.states[earlier].line)
		}
		byID[s.id] = i
		s.name = cmp.Or(s.name, fmt.Sprintf("q%d", s.id))
		if s.initial {
			initial = append(initial, s)
		}
	}
	names, seen := namer{}, map[string]bool{}
	for _, s := range d.states {
		names[s.name] = true
	}
	for i := range d.states {
		s := &d.states[i]
		if name := s.name; seen[name] {
			s.name = names.fresh(fmt.Sprintf("%s#%d", name, s.id))
			r.warn(s.line, "two states are called %s; this one is shown as %s", excerpt(name), excerpt(s.name))
		}
		seen[s.name] = true
	}
	if len(initial) == 0 {
		return nil, errorAt(0, "the machine has no initial state; in JFLAP, right-click a state and tick Initial")
	}
	start := slices.MaxFunc(initial, func(a, b *drawnState) int { return cmp.Compare(a.id, b.id) })
	for _, s := range initial {
		if s != start {
			s.initial = false
			r.warn(start.line, "%d states are marked initial; JFLAP starts only in %s, which has the highest id", len(initial), excerpt(start.name))
		}
	}
	return byID, nil
}
