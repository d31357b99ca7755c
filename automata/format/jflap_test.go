package format

import (
	"fmt"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
)

func fa(body string) string {
	return "<structure><type>fa</type><automaton>\n" + body + "\n</automaton></structure>"
}

const twoStates = `<state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>` + "\n"

// labelled is p and q with one transition, on line 3.
func labelled(read string) string {
	return fa(twoStates + "<transition><from>0</from><to>1</to>" + read + "</transition>")
}

func re(expression string) string {
	return "<structure><type>re</type>\n<expression>" + expression + "</expression></structure>"
}

func fixture(t testing.TB, name string) string {
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestJFLAP(t *testing.T) {
	checkReads(t, []readCase{
		{"one symbol", labelled("<read>a</read>"), "DFA {a} >p *q: p-a-q"},
		{"empty read", labelled("<read/>"), "NFA {} >p *q: p--q"},
		{"missing read", labelled(""), "NFA {} >p *q: p--q"},
		{"escape", labelled("<read>&lt;</read>"), "DFA {<} >p *q: p-<-q"},
		{"string", labelled("<read>ab</read>"), "NFA {a, b} >p *q p·1: p-a-p·1 p·1-b-q"},
		{"commas", labelled("<read>0,1</read>"), "NFA {,, 0, 1} >p *q p·1 p·2: p-0-p·1 p·1-,-p·2 p·2-1-q"},
		{"not trimmed", labelled("<read>a </read>"), "NFA { , a} >p *q p·1: p-a-p·1 p·1- -q"},
		{"typed λ", labelled("<read>λ</read>"), "DFA {λ} >p *q: p-λ-q"},
		{"range", labelled("<read>[1-3]</read>"), "DFA {1, 2, 3} >p *q: p-1-q p-2-q p-3-q"},
		{"range within text", labelled("<read>x[a,b]y</read>"), "DFA {a, b} >p *q: p-a-q p-b-q"},
		{"version 4", `<structure><type>fa</type>&#13;<state id="7"><initial/><final/></state>&#13;<transition><from>7</from><to> 7 </to><read>a</read></transition></structure>`, "DFA {a} >*q7: q7-a-q7"},
		{"names", fa(`<state id="0" name="x"><name>p</name><initial/></state><state id="5" name="p"/><state id="9"/>`), "DFA {} >p p#5 q9:"},
		{"highest initial", fa(`<state id="3"><initial/></state><state id="1"><initial/></state>`), "DFA {} >q3 q1:"},
		{"version 8", fixture(t, "version8.jff"), "NFA {a, b, c} >p *q: p--q p-a-p q-b-q"},
		{"expression", re("(a+!)b*+λ"), "expression {a, b} (a+ε)b*+ε"},

		{"no initial", fa(`<state id="0"/>`), "0: no initial state"},
		{"repeated id", fa(twoStates + `<state id="1"/>`), "3: the id 1 is repeated"},
		{"bad id", fa(`<state id="one"/>`), `2: the id is "one"`},
		{"to nowhere", fa(twoStates + "<transition><from>0</from><to>4</to></transition>"), "3: no state has the id 4"},
		{"no from", fa(twoStates + "<transition><to>0</to></transition>"), "3: <from>"},
		{"pda", "<structure>\n<type>pda</type></structure>", "2: type is pda, not fa"},
		{"turing", "<structure><type>turing</type></structure>", "1: a Turing machine"},
		{"mealy", "<structure><type>mealy</type></structure>", "1: a Mealy machine"},
		{"moore", "<structure><type>moore</type></structure>", "1: a Moore machine"},
		{"grammar", "<structure><type>grammar</type></structure>", "1: has no productions"},
		{"pda of version 8", `<structure type="editor_panel"><structure type="pda"/></structure>`, "1: a pushdown automaton"},
		{"no type", "<structure/>", "1: no <type>"},
		{"other XML", "<?xml version=\"1.0\"?>\n<svg/>", "2: not a JFLAP file"},
		{"cut short", labelled("<read>a</read>")[:100], "2: ends too soon"},
		{"two documents", labelled("") + "\n" + labelled(""), "5: a second document"},
		{"entity", "<?xml version=\"1.0\"?><!DOCTYPE s [<!ENTITY e \"a\">]>" + labelled("<read>&e;</read>"), "3: entity"},
		{"bad expression", re("(a+"), "2: in the expression"},
		{"deep", "<structure>" + strings.Repeat("<a>", 200), "1: nest deeper than the limit"},
		{"large", "<structure>" + strings.Repeat(" ", maxDrawnBytes), "0: limit of 32 MiB"},
		{"vast ranges", fa(twoStates + strings.Repeat("<transition><from>0</from><to>1</to><read>[a-\U0010fffd]</read></transition>", 4)), "3: more than the limit"},
	})
	checkReads(t, []readCase{
		{"split", labelled("<read>0, 1</read>"), "DFA {0, 1} >p *q: p-0-q p-1-q"},
		{"split ranges", labelled("<read>[a-b],z</read>"), "DFA {a, b, z} >p *q: p-a-q p-b-q p-z-q"},
		{"a comma alone", labelled("<read>,</read>"), "DFA {,} >p *q: p-,-q"},
	}, SplitCommas())
}

func TestJFLAPWarnings(t *testing.T) {
	for read, want := range map[string]string{
		"a": "", "ab": "", ",": "", "+": "", "[0-9]": "",
		"0,1":   `line 3: the label "0,1" from "p" to "q" reads those 3 characters in a row`,
		"a ":    "has a space",
		"λ":     "leave the label empty",
		"ε":     "leave the label empty",
		"a+b":   "does not take a label for an expression",
		"[abc]": "one character from 'a' to 'c'",
	} {
		checkWarning(t, MustParse(labelled("<read>"+read+"</read>")), want)
	}
	checkWarning(t, MustParse(labelled("<read>0,1</read>"), SplitCommas()), "")
	checkWarning(t, MustParse(re("a|b")), `reads "|" in an expression as a symbol`)
	checkWarning(t, MustParse(fa(`<state id="3"><initial/></state><state id="1"><initial/></state>`)), `starts only in "q3"`)

	var many strings.Builder
	for i := range 500 {
		fmt.Fprintf(&many, "<transition><from>0</from><to>1</to><read>a,%d</read></transition>", i)
	}
	if f := MustParse(fa(twoStates + many.String())); len(f.Warnings) != maxWarnings+1 || f.States != 2 {
		t.Errorf("%d warnings and %d states, want %d and 2", len(f.Warnings), f.States, maxWarnings+1)
	}
}

func TestJFLAPKeepsTheDrawing(t *testing.T) {
	text := fixture(t, "drawn.jff")
	f := MustParse(text)
	if want := (Place{210.5, 80, "seen <a>"}); f.Layout["q"] != want {
		t.Errorf("q is at %v, want %v", f.Layout["q"], want)
	}
	if want := []Place{{40, 200, "two\nlines"}}; !reflect.DeepEqual(f.Notes, want) {
		t.Errorf("the notes are %v, want %v", f.Notes, want)
	}
	if got := mustText(t, f, JFLAP); got != text {
		t.Errorf("written back, the file is\n%s", got)
	}
	if got := MustParse(fixture(t, "version8.jff")).Layout["q"]; got != (Place{X: 200, Y: 90}) {
		t.Errorf("in version 8, q is at %v", got)
	}

	// A File whose machine was replaced must not be written as it was drawn.
	f.Language = f.DFA().Complement()
	if v := automata.Equivalent(f, MustParse(mustText(t, f, JFLAP))); !v.Holds {
		t.Error(v)
	}
}

func TestJFLAPLayoutKeepsStatesApart(t *testing.T) {
	for n := range 6 {
		m := automata.MustRegex(fmt.Sprintf("(a+b)*a(a+b)^%d", n)).NFA()
		for _, l := range []automata.Language{m, m.Determinize()} {
			layout := MustParse(mustText(t, l, JFLAP)).Layout
			for p, a := range layout {
				for q, b := range layout {
					if p != q && math.Hypot(a.X-b.X, a.Y-b.Y) < 100 || a.X < 50 || a.Y < 50 {
						t.Fatalf("%v: %s is at %v and %s at %v", l, p, a, q, b)
					}
				}
			}
		}
	}
}
