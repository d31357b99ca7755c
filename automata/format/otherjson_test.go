package format

import (
	"strings"
	"testing"
)

const automataLibNFA = `{"states": ["q0", "q1"], "input_symbols": ["a"],
"transitions": {"q0": {"a": ["q0", "q1"], "": ["q1"]}},
"initial_state": "q0", "final_states": ["q1"]}`

func TestAutomataLib(t *testing.T) {
	edit := func(old, new string) string { return strings.Replace(automataLibNFA, old, new, 1) }
	checkReads(t, []readCase{
		{"NFA", automataLibNFA, guess},
		{"DFA of numbers", `{"states": [0, 1], "input_symbols": ["a", "b"], "transitions": {"0": {"a": 1}, "1": {}},
			"initial_state": 0, "final_states": [1], "allow_partial": true}`, "DFA {a, b} >0 *1: 0-a-1"},
		{"an empty name", strings.ReplaceAll(automataLibNFA, "q0", ""), strings.ReplaceAll(guess, "q0", "ε")},
		{"keys spelt otherwise", edit(`{"q0":`, `{"('q0',)":`), "2: spell each state alike"},
		{"typo", edit(`["q1"]}}`, `["q2"]}}`), `2: "q2" is not among the "states"`},
		{"typed ε", edit(`"":`, `"ε":`), `2: automata-lib wants ""`},
		{"repeated symbol", edit(`"":`, `"a":`), `2: "a" is repeated`},
		{"sets as text", edit(`["q0", "q1"],`, `"frozenset({'q0', 'q1'})",`), "1: default=list"},
		{"no start", edit(`"initial_state"`, `"start"`), `1: "initial_state" is missing`},
		{"pushdown", edit(`"states"`, `"stack_symbols": [], "states"`), "1: pushdown"},
		{"Turing", edit(`"states"`, `"tape_symbols": [], "states"`), "1: Turing"},
		{"GNFA", edit(`"final_states": ["q1"]`, `"final_state": "q1"`), "3: GNFA"},
	})
	checkWarning(t, MustParse(edit(`{"q0":`, `{"q9": {}, "q0":`)), `line 2: the transitions of "q9" are ignored`)
	if f := MustParse(automataLibNFA); f.Format != AutomataLib {
		t.Errorf("the format is %s", f.Format)
	}
}

func automatarium(read string) string {
	return `{"projectType": "FSA", "initialState": 0, "config": {"type": "FSA", "statePrefix": "s"},
"states": [{"id": 0, "x": 15, "y": 30, "isFinal": false}, {"id": 4, "x": 90, "y": 30, "isFinal": true, "name": "end", "label": "seen"}],
"transitions": [{"id": 0, "from": 0, "to": 4, "read": "` + read + `"}], "comments": [{"id": 0, "x": 1, "y": 2, "text": "hello"}]}`
}

func TestAutomatarium(t *testing.T) {
	const either = "DFA {a, b} >s0 *end: s0-a-end s0-b-end"
	edit := func(old, new string) string { return strings.ReplaceAll(automatarium("a"), old, new) }
	for _, options := range [][]Option{nil, {Name("m.ao")}} {
		checkReads(t, []readCase{
			{"a choice", automatarium("ba"), either},
			{"a range", automatarium("[a-b] a"), either},
			{"from digits to letters", automatarium("[9-a]"), "DFA {9, a} >s0 *end: s0-9-end s0-a-end"},
			{"ε", automatarium(""), "NFA {} >s0 *end: s0--end"},
			{"exclusion", automatarium("!a"), "3: any other symbol"},
			{"no start", edit(`"initialState": 0`, `"initialState": null`), "0: in Automatarium"},
			{"lost state", edit(`"to": 4`, `"to": 5`), "3: no state has the id 5"},
			{"pushdown", edit("FSA", "PDA"), "1: pushdown"},
			{"module", `{"meta": {}, "projects": []}`, "0: module"},
		}, options...)
	}
	checkQuiet(t, either, map[string]string{"commas split": automatarium("a,b")}, SplitCommas())
	checkWarning(t, MustParse(automatarium("a,b")), "comma")
	checkWarning(t, MustParse(automatarium("a|b")), "one more symbol")
	checkWarning(t, MustParse(automatarium("λ")), "Automatarium reads it as a symbol")
	if f := MustParse(automatarium("a")); f.Layout["end"] != (Place{90, 30, "seen"}) || len(f.Notes) != 1 || f.Format != Automatarium {
		t.Errorf("got %s with %v and %v", f.Format, f.Layout, f.Notes)
	}
}
