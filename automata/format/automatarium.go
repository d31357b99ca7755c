package format

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/sign"
)

// This file reads Automatarium's projects.

func readAutomatarium(r *reader, data []byte) error {
	root, err := parseJSON(composed(data))
	if err != nil {
		return err
	}
	return r.readAutomatarium(root)
}

func (r *reader) readAutomatarium(root *jsonNode) error {
	switch kind := cmp.Or(root.get("config").get("type"), root.get("projectType")); {
	case root.get("projects") != nil:
		return errorAt(0, "this is an Automatarium module, which holds several projects; export one as an .ao file")
	case kind == nil:
		return errorAt(0, `this is not an Automatarium project: it has no "projectType"`)
	case kind.text != "FSA":
		what := cmp.Or(map[string]string{"PDA": "a pushdown automaton", "TM": "a Turing machine"}[kind.text], "of the type "+excerpt(kind.text))
		return errorAt(kind.line, "this Automatarium project is %s; only finite automata can be read", what)
	}
	states, err := root.need("states", "[", "a list")
	if err != nil {
		return err
	}
	transitions, err := root.need("transitions", "[", "a list")
	if err != nil {
		return err
	}
	d := &drawing{symbolsChecked: true}
	prefix, start := cmp.Or(root.get("config").get("statePrefix").String(), "q"), root.get("initialState")
	for _, n := range states.items {
		id, err := parseID(n.get("id").String(), "the id", n.line)
		if err != nil {
			return err
		}
		d.states = append(d.states, drawnState{
			line: n.line, id: id, name: cmp.Or(n.get("name").String(), prefix+strconv.Itoa(id)),
			initial: start.String() == n.get("id").String(), final: n.get("isFinal").String() == "true", place: n.place("label"),
		})
	}
	if !slices.ContainsFunc(d.states, func(s drawnState) bool { return s.initial }) {
		return errorAt(0, "the machine has no initial state; in Automatarium, right-click a state and make it initial")
	}
	for _, n := range transitions.items {
		if err := r.addAutomatariumArrows(d, n); err != nil {
			return err
		}
	}
	if comments := root.get("comments"); comments != nil {
		for _, n := range comments.items {
			r.addNote(n.get("text").String(), n.place("text"))
		}
	}
	return r.interpret(d)
}

// place returns the position of n with the text under the given key, or nil if it
// has no sensible one.
func (n *jsonNode) place(text string) *Place {
	x, errX := strconv.ParseFloat(n.get("x").String(), 64)
	y, errY := strconv.ParseFloat(n.get("y").String(), 64)
	if errX != nil || errY != nil || !(math.Abs(x) < 1e9 && math.Abs(y) < 1e9) {
		return nil
	}
	return &Place{X: x, Y: y, Text: n.get(text).String()}
}

// addAutomatariumArrows adds an arrow for each symbol that the transition n reads.
func (r *reader) addAutomatariumArrows(d *drawing, n *jsonNode) (err error) {
	a, label := arrow{line: n.line}, n.get("read").String()
	if a.from, err = parseID(n.get("from").String(), `the transition's "from"`, n.line); err != nil {
		return err
	}
	if a.to, err = parseID(n.get("to").String(), `the transition's "to"`, n.line); err != nil {
		return err
	}
	symbols, err := automatariumSymbols(label)
	if err == nil && len(d.arrows) > maxImpliedMoves {
		err = fmt.Errorf("the labels stand for more than the limit of %d moves", maxImpliedMoves)
	}
	if err != nil {
		return errorAt(n.line, "the label %s: %v", excerpt(label), err)
	}
	if len(symbols) == 0 {
		d.arrows = append(d.arrows, a)
	}
	for _, a.read = range symbols {
		if a.read == "," && len(symbols) > 1 {
			if r.splitCommas {
				continue
			}
			r.warn(n.line, "Automatarium reads the comma in the label %s as one more symbol; delete it, or have commas split", excerpt(label))
		} else if (a.read == "|" || a.read == "∪") && len(symbols) > 2 {
			r.warn(n.line, "Automatarium reads the %s in the label %s as one more symbol; delete it", a.read, excerpt(label))
		} else if sign.IsEpsilon(a.read) {
			r.warn(n.line, "the label %s is typed, so Automatarium reads it as a symbol; for a move that reads nothing, leave the label empty", excerpt(label))
		} else if meant := sign.Doubt(a.read); meant != "" {
			r.warn(n.line, "the label %s is a symbol to Automatarium, not %s", excerpt(label), meant)
		}
		d.arrows = append(d.arrows, a)
	}
	return nil
}

var automatariumRange = lazyregexp.New(`\[\w-\w\]`)

// automatariumSymbols returns the symbols of a label, any one of which the move
// reads: each character but a space, and each in a range such as [a-z].
func automatariumSymbols(label string) ([]string, error) {
	const order = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	if len(label) > 1 && label[0] == '!' {
		return nil, errors.New("it stands for any other symbol, but an alphabet here is finite; list the symbols")
	}
	characters := []rune(automatariumRange().ReplaceAllString(label, ""))
	ranges := automatariumRange().FindAllString(label, -1)
	slices.Sort(ranges)
	for _, span := range slices.Compact(ranges) {
		low, high := strings.IndexByte(order, span[1]), strings.IndexByte(order, span[3])
		if low < 0 || high < low {
			return nil, fmt.Errorf("the range %s is empty; ranges run from 0 to 9, a to z and A to Z, in that order", span)
		}
		characters = append(characters, []rune(order[low:high+1])...)
	}
	slices.Sort(characters)
	if characters = slices.DeleteFunc(slices.Compact(characters), unicode.IsSpace); len(characters) > 1 && slices.Contains(characters, '!') {
		return nil, errors.New("its ! excludes symbols, but an alphabet here is finite; list the symbols")
	}
	return strings.Split(string(characters), ""), nil
}
