package format

import (
	"slices"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// This file names what a file is when it cannot be read. It is consulted only after
// a reader has failed, so nothing here can change what a file means.

const useInstead = "write the machine as a transition table, or save it from JFLAP"

// refuseForeign returns a refusal that names the format of head, the start of a file
// that failed to be read as the given format. It returns nil if it knows of none.
func refuseForeign(head string, tried Format) error {
	if tried == JFLAP || tried == DOT || tried == AutomataLib || tried == Automatarium || tried == JSON && beginsObject().MatchString(head) {
		return nil
	}
	// A document may have a picture or a program beside its table, whose fault matters more.
	if beginsTabular().MatchString(head) || markdownRule().MatchString(head) {
		return nil
	}
	for _, f := range [...]struct {
		name, sign string
		applies    bool
	}{
		{"a TikZ picture", `\\begin\{tikzpicture\}|\\tikz\b|\\node\s*\[[^\]]*state`, true},
		{"a picture for LaTeX", `\\xymatrix|\\begin\{(VCPicture|picture|pspicture)\}`, true},
		{"Timbuk's format", `(?ms)^\s*Ops\b.*^\s*Automaton\b`, true},
		{"FAdo's format", `(?m)^@(DFA|NFA|TDFA|GFA|Transducer)([ \t]+[^#\s]|[ \t]*\n[^%]*\z)`, !strings.Contains(head, "%Initial") && !strings.Contains(head, "%Final") && !bareVATA().MatchString(head)},
		{"the BA format of RABIT and GOAL", `\A(\s*(\[[^\n>]*|[^\s,>]+)\n)*(\s*[^,\n]+,\s*(\[[^\n]*\]|[^\s,>]+)\s*->\s*(\[[^\n]*\]|[^\s,]+)[ \t]*(\n|\z))+(\s*(\[[^\n]*|[^\s,>]+)(\n|\z))*\s*\S*\z`, tried != Grammar},
		{"the HOA format for ω-automata", `\A\s*HOA:\s*v`, true},
		{"Grail's format", `(?m)^\(START\) \|-`, true},
		{"a Mermaid or PlantUML diagram", `(?m)^\s*(stateDiagram|@startuml|(graph|flowchart) (LR|TD|TB)\s*$)`, true},
		{"Python, not JSON", `\A\s*\{\s*'|\b[DN]FA\(\s*states\s*=|(?m)^from automata\.`, true},
		{"JSON of a kind that we do not know", `\A\s*(\[\s*[\[{"][\s\S]*[\]}"]\s*\]|\{\s*\}|\[\s*\])\s*\z`, tried != JSON},
		{"YAML", `(?m)^(initial_state|input_symbols|transitions):`, true},
		{"a web page, an SVG picture or other XML", `(?i)\A\s*<(!doctype|html|svg|table)\b`, true},
	} {
		if !f.applies {
			continue
		}
		if at := lazyregexp.New(f.sign)().FindStringIndex(head); at != nil {
			start := at[1] - len(strings.TrimLeftFunc(head[at[0]:at[1]], unicode.IsSpace))
			return errorAt(lineAt([]byte(head), start), "this is %s, which cannot be read; %s", f.name, useInstead)
		}
	}
	return nil
}

var (
	beginsObject = lazyregexp.New(`^\s*\{\s*"`)
	markdownRule = lazyregexp.New(`(?m)^[ |:]*-+[ :]*\|[-|: ]*$`)
)

// bareVATA matches a VATA section with nothing after its name. FAdo lists the final states there.
var bareVATA = lazyregexp.New(`(?m)^@NFA[ \t]*$`)

var (
	// A move that does more than change state: (q1, AZ), (q1, x, R) or a, Z → AZ.
	stackMove        = lazyregexp.New(`^\{?\(\s*[^\s,()]+\s*,\s*[^\s,()]+\s*\)|^[^\s,]+\s*,\s*[^\s,]+\s*(→|->|/|;)\s*\S`)
	stackHeadingMove = lazyregexp.New(`^[^\s,"(\[{⟨]+,\s*[\pL$]+\s*(→|->|/)\s*[\pL$]+$`)
	tripleMove       = lazyregexp.New(`^\([^(),]+,[^(),]+,[^(),]+\)\s*(→|->|=)\s*\{?\([^(),]+,[^(),]+\)`)
	tapeMove         = lazyregexp.New(`,\s*[LR]\s*\)?$`)
	stackPair        = lazyregexp.New(`^\(?[^\s,/()]+\s*[,/]\s*(\p{Lu}[0-9₀]?|[$ε⊥#])\)?$`) // a symbol and the top of the stack
	stackHeading     = lazyregexp.New(`(?i)\b(stack|pushdown|pda)\b`)
)

// refuseOtherTable returns a refusal if rows, which gave no machine, are the table of
// another kind of machine, or list moves. Otherwise it returns nil.
func refuseOtherTable(rows []row) error {
	rows = rows[:min(len(rows), 1000)]
	names := map[string]bool{}
	for _, r := range rows {
		for _, cell := range r.cells[:min(2, len(r.cells))] {
			if _, name := cutMarks(cell); name != "" {
				names[strings.TrimSuffix(name, "*")] = true
				break
			}
		}
	}
	refuse := func(r row, what string) error {
		return errorAt(r.line, "this is the table of %s; only finite automata can be read", what)
	}
	for i, r := range rows {
		has := func(words ...string) bool {
			return slices.ContainsFunc(r.cells, func(cell string) bool { return isOneOf(cell, words...) })
		}
		heading := i < 3 && len(r.cells) > 2 && !names[r.cells[len(r.cells)-1]]
		switch {
		case heading && (slices.ContainsFunc(r.cells, stackHeading().MatchString) || has("pop") && has("push") && has("input", "read", "symbol")):
			return refuse(r, "a pushdown automaton")
		case i == 0 && len(r.cells) > 1 && pairsWithStack(r.cells):
			return refuse(r, "a pushdown automaton")
		case tripleMove().MatchString(strings.Join(r.cells, " ")):
			return refuse(r, "a pushdown automaton")
		case heading && has("write") && has("move", "direction"):
			return refuse(r, "a Turing machine")
		case heading && has("output", "outputs"):
			return refuse(r, "a Mealy or Moore machine")
		case heading && has("input", "symbol", "read", "label") && has("to", "target", "next", "next state", "destination") && len(r.cells) <= 4:
			return errorAt(r.line, "this is a list of moves, which cannot be read; a transition table has a row for each state and a column for each symbol")
		}
	}
	for _, r := range rows {
		for _, cell := range r.cells[1:] {
			first, _, _ := strings.Cut(strings.TrimLeft(cell, "{( "), ",")
			state, output, slashed := strings.Cut(cell, "/")
			switch {
			case names[cell]:
			case tapeMove().MatchString(cell) && strings.Count(cell, ",") == 2 && !names["L"] && !names["R"]:
				return refuse(r, "a Turing machine")
			case stackMove().MatchString(cell) && (names[strings.TrimSpace(first)] || !strings.Contains(cell, "(")):
				return refuse(r, "a pushdown automaton, or of some other machine whose moves do more than change state")
			case slashed && names[strings.TrimSpace(state)] && !names[strings.TrimSpace(output)]:
				return refuse(r, "a Mealy machine")
			}
		}
	}
	return nil
}

// pairsWithStack reports whether the headings after the corner are all such as a,Z or
// a/Z. A list of two symbols, such as a,A, is the same letter twice.
func pairsWithStack(header []string) bool {
	lettersOnly := true
	for _, cell := range header[1:] {
		if !stackPair().MatchString(cell) {
			return false
		}
		lettersOnly = lettersOnly && len(cell) == 3 && strings.EqualFold(cell[:1], cell[2:])
	}
	return !lettersOnly
}

// deltaLine matches a move written as an equation, and captures the arguments of δ.
var deltaLine = lazyregexp.New(`(?:δ|\\?delta|\bd)\s*\(([^()]*,[^()]*)\)\s*(=|→|->|∋)`)

// refuseUnmarked says what is wrong with text in which no row has a start mark. Only
// if its cells name its rows is it a table that lacks one.
func (r *reader) refuseUnmarked(lines []string) error {
	lines = lines[:min(len(lines), 1000)]
	for i, line := range lines {
		if m := deltaLine().FindStringSubmatch(line); m != nil && strings.Count(m[1], ",") > 1 {
			return errorAt(i+1, "this is a move of a pushdown automaton; only finite automata can be read")
		} else if m != nil {
			return errorAt(i+1, "this is a list of moves as equations, which cannot be read; %s", useInstead)
		}
	}
	isTable := r.format != ""
	for _, separator := range [...]rune{'|', '\t', ';', ',', blank} {
		rows := splitRows(lines, separator, false)
		for i := range rows {
			rows[i].cells = rejoin(rows[i].cells, separator)
		}
		// Prose, cut at its spaces, may mention a stack without being a table.
		if len(rows) < 2 || len(rows[len(rows)-1].cells) < 2 || separator == blank && max(len(rows[0].cells), len(rows[1].cells)) > 8 {
			continue
		}
		if refusal := refuseOtherTable(rows); refusal != nil {
			return refusal
		}
		isTable = isTable || cellsNameRows(rows)
	}
	if isTable {
		return errorAt(0, noInitialState)
	}
	return errorAt(0, "the text is not a transition table, an expression or a grammar; if it is one of the last two, name the file .regex or .grammar")
}

// cellsNameRows reports whether a good part of the cells hold the name of some row.
func cellsNameRows(rows []row) bool {
	words := func(cell string) []string {
		return strings.FieldsFunc(cell, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsNumber(c) && c != '_' })
	}
	names, named, cells := map[string]bool{}, 0, []string(nil)
	for _, r := range rows[1:] {
		if all := words(strings.Join(r.cells, " ")); len(r.cells) > 1 && len(all) > 0 {
			names[all[0]], cells = true, append(cells, all[1:]...)
		}
	}
	for _, cell := range cells {
		if names[cell] {
			named++
		}
	}
	return named > 0 && 3*named >= len(cells)
}
