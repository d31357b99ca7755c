package display_test

import (
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/display"
)

// table reads moves of the form "from symbol to; ...", with _ for ε.
func table(init, final, moves string) automata.Table {
	t := automata.Table{Init: strings.Fields(init), Final: strings.Fields(final)}
	for move := range strings.SplitSeq(moves, ";") {
		f := strings.Fields(move)
		t.Moves = append(t.Moves, [3]string{f[0], strings.Trim(f[1], "_"), f[2]})
	}
	return t
}

// dragon is the subset DFA for (a+b)*abb, in which A and C are alike.
func dragon() *automata.DFA {
	return automata.MustDFA(table("A", "E", "A a B; A b C; B a B; B b D; C a B; C b C; D a B; D b E; E a B; E b C"))
}

func thompson() *automata.NFA { return automata.MustRegex("(a+b)*abb").NFA() }

func generated(states, symbols int, next func(q, x int) int) *automata.DFA {
	t := automata.Table{Init: []string{"0"}, Final: []string{"0"}}
	for q := range states {
		for x := range symbols {
			t.Moves = append(t.Moves, [3]string{strconv.Itoa(q), string(rune('一' + x)), strconv.Itoa(next(q, x))})
		}
	}
	return automata.MustDFA(t)
}

type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

// An element is a tag, its attributes and the text directly inside it. An
// attribute that it lacks comes from the elements around it.
type element struct {
	name, text string
	attributes map[string]string
}

// parse reads SVG, or the HTML of package display, strictly.
func parse(t fataler, markup string) []*element {
	t.Helper()
	decoder := xml.NewDecoder(strings.NewReader(markup))
	decoder.Entity = map[string]string{"nbsp": " "}
	var all []*element
	open := []*element{{attributes: map[string]string{}}}
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return all
		} else if err != nil {
			t.Fatalf("%v in\n%s", err, markup)
		}
		switch top := open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			e := &element{name: token.Name.Local, attributes: maps.Clone(top.attributes)}
			for _, a := range token.Attr {
				e.attributes[a.Name.Local] = a.Value
			}
			all, open = append(all, e), append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			top.text += string(token)
		}
	}
}

func texts(elements []*element, names ...string) []string {
	var found []string
	for _, e := range elements {
		if slices.Contains(names, e.name) {
			found = append(found, e.text)
		}
	}
	return found
}

func svg(t fataler, v any) []*element {
	t.Helper()
	image, err := display.SVG(v)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return parse(t, image)
}

// filled returns the sorted labels of the nodes that have a colour.
func filled(elements []*element, colour string) string {
	var labels []string
	for _, node := range elements {
		if node.name != "circle" && node.name != "ellipse" || node.attributes["fill"] != colour {
			continue
		}
		for _, e := range elements {
			var y, centre float64
			fmt.Sscan(e.attributes["y"]+" "+node.attributes["cy"], &y, &centre)
			if e.name == "text" && e.attributes["x"] == node.attributes["cx"] && centre < y && y < centre+8 {
				labels = append(labels, e.text)
			}
		}
	}
	slices.Sort(labels)
	return strings.Join(slices.Compact(labels), " ")
}

func wantAll(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("no %q in\n%s", part, got)
		}
	}
}
