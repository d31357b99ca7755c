package format

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// describe writes all of a machine on one line, but for an added dead state:
//
//	DFA {a, b} >p *q: p-a-q q-b-p
func describe(l automata.Language) string {
	if f, ok := l.(*File); ok {
		l = f.Language
	}
	kind := "NFA"
	switch l := l.(type) {
	case *automata.Expression:
		return fmt.Sprintf("expression %v %v", l.Alphabet(), l)
	case *automata.Grammar:
		return "grammar " + strings.ReplaceAll(l.String(), "\n", "; ")
	case *automata.DFA:
		kind = "DFA"
	}
	v := newView(l, hideAddedSink)
	var states, moves string
	for q := range v.states() {
		states += " " + map[bool]string{true: ">"}[v.isInit(q)] + map[bool]string{true: "*"}[v.isFinal(q)] + v.label(q)
		for _, a := range v.arcs(q) {
			x := ""
			if a.Symbol != dense.Eps {
				x = v.symbols[a.Symbol]
			}
			moves += fmt.Sprintf(" %s-%s-%s", v.label(q), x, v.label(a.To))
		}
	}
	return fmt.Sprintf("%s %v%s:%s", kind, l.Alphabet(), states, moves)
}

// A readCase is a text and what becomes of it: a machine, as describe writes it,
// or else the line and part of the message of an error, as in "3: no state".
type readCase struct{ name, text, want string }

func checkReads(t *testing.T, cases []readCase, options ...Option) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			f, err := Parse(c.text, options...)
			if err == nil {
				if got := describe(f); got != c.want {
					t.Errorf("got  %s\nwant %s", got, c.want)
				}
				return
			}
			line, message, _ := strings.Cut(c.want, ": ")
			if e, ok := errors.AsType[*Error](err); !ok || fmt.Sprint(e.Line) != line || !strings.Contains(e.Message, message) {
				t.Errorf("got  the error %v\nwant %s", err, c.want)
			}
		})
	}
}

// checkWarning requires exactly one warning, or none if want is "".
func checkWarning(t *testing.T, f *File, want string) {
	t.Helper()
	if want == "" && len(f.Warnings) > 0 || want != "" && (len(f.Warnings) != 1 || !strings.Contains(f.Warnings[0].String(), want)) {
		t.Errorf("the warnings are %q, want %q", f.Warnings, want)
	}
}

func mustText(t interface{ Fatalf(string, ...any) }, l automata.Language, f Format) string {
	text, err := Text(l, f)
	if err != nil {
		t.Fatalf("writing %s as %s: %v", describe(l), f, err)
	}
	return text
}
