package format

import (
	"strings"
	"testing"
)

const parity = "DFA {a, b} >even *odd: even-a-odd even-b-even odd-a-even odd-b-odd"

func TestTableLayouts(t *testing.T) {
	var cases []readCase
	for name, text := range map[string]string{
		"no corner":             "     a    b\n-> even odd  even\n * odd  even odd",
		"corner":                "δ a b\n→even odd even\n*odd even odd",
		"unknown corner":        "M a b\n>even odd even\n*odd even odd",
		"star after":            "a b\n->even odd even\nodd* even odd",
		"marks in cells":        "a b\n->even *odd even\n*odd even *odd",
		"singleton sets":        "a b\n->even {odd} {even}\n*odd { even } {odd}",
		"drawn lines":           "       | a    b\n-------+-----\n->even | odd  even\n *odd  | even odd",
		"tabs that align":       "\t\ta\tb\n->even\todd\t\teven\n*odd\t\teven\todd",
		"comments":              "# parity\na b\n// BEGIN\n->even odd even // start\n# more\n*odd even odd",
		"title like a header":   "state  diagram\n δ,a,\"b\"\n even (start),odd,even\n *odd,even,odd",
		"title like a corner":   "state\n δ,a,\"b\"\n->even,odd,even\n *odd,even,odd",
		"title":                 "An odd number of a\n\na b\n->even odd even\n*odd even odd",
		"title as wide as head": "Exercise 1\na b\n->even odd even\n*odd even odd",
		"title as wide as rows": "My first machine\na b\n->even odd even\n*odd even odd",
		"title, unknown corner": "Exercise 1\nM a b\n->even odd even\n*odd even odd",
		"remarks":               "state a b notes\n->even odd even none so far\n*odd even odd",
		"no-break spaces":       "a\u00a0b\n->even\u00a0odd even\n*odd even odd\u200b",
		"markdown":              "| | a | b |\n|---|:-:|--:|\n| → even | odd | even |\n| \\*odd | even | odd |",
		"markdown, bare":        "state | a | b\n- | - | -\n->even | odd | even\n*odd | even | odd",
		"markdown, emphasis":    "| **state** | `a` | `b` |\n|-|-|-|\n| ->**even** | `odd` | even |\n| *odd | even | odd |",
		"markdown in prose":     "## Parity\n\nCounts a, not b.\n\n|state|a|b|\n|--|--|--|\n|->even|odd|even|\n|*odd|even|odd|\n\nThat is all.",
		"csv":                   "state,a,b\n->even,odd,even\n*odd,even,odd\n",
		"csv, empty corner":     ",a,b\n->even,odd,even\n*odd,even,odd\n",
		"csv, spaces":           "state , a, b \n-> even, odd , even\n  \n* odd,  even, odd\n",
		"csv, quoted":           "\"state\",\"a\",\"b\"\n\"->even\",\"odd\",\"even\"\n\"*odd\",\"even\",\"odd\"\n",
		"csv, title":            "Parity,,\n,,\nstate,a,b\n->even,odd,even\n,,\n*odd,even,odd\n,,\n",
		"csv, title with comma": "Sheet 2, task 1, part b\nM,a,b\n->even,odd,even\n*odd,even,odd\n",
		"csv, two-row header":   "State,Input,\n,a,b\n->even,odd,even\n*odd,even,odd\n",
		"csv, margins":          ",state,a,b,\n,->even,odd,even,\n,*odd,even,odd,\n",
		"csv, column of marks":  ",state,a,b\n->,even,odd,even\n*,odd,even,odd\n",
		"csv, two of marks":     "start,final,state,a,b\n->,,even,odd,even\n,*,odd,even,odd\n",
		"csv, states last":      "b,a,state\neven,odd,->even\nodd,even,*odd\n",
		"csv, remarks":          "state,a,b,Remarks\n->even,odd,even,checked\n*odd,even,odd,\"two\nlines\"\n",
		"csv, apostrophe":       "state,a,b\n'->even,odd,even\n*odd,even,odd\n",
		"semicolons":            "sep=;\nstate;a;b\n->even;odd;even\n*odd;even;odd\n",
		"tsv":                   "\ta\tb\n->even\todd\teven\n*odd\teven\todd\n",
		"star apart":            "a b\n->even odd even\nodd * even odd",
		"csv, no corner":        "a,b\n->even,odd,even\n*odd,even,odd\n",
		"csv, bold corner":      "**state**,a,b\n->even,odd,even\n*odd,even,odd\n",
		"fenced":                "```csv\nstate,a,b\n->even,odd,even\n*odd,even,odd\n```\n",
	} {
		cases = append(cases, readCase{name, text, parity})
	}
	checkReads(t, cases)
}

func TestTableMachines(t *testing.T) {
	const choice = "NFA {a, b} >p *q: p-a-p p-a-q p-b-p"
	const numbers = "DFA {0, 1} >0 *1: 0-0-1 0-1-0 1-0-0 1-1-1"
	checkReads(t, []readCase{
		{"set", "a b\n->p {p,q} p\n*q - ∅", choice},
		{"set with spaces", "a b\n->p {p, q} {p}\n*q {} { }", choice},
		{"set without commas", "a b\n->p {p q} p\n*q", choice},
		{"list", "a b\n->p p, q p\n*q – —", choice},
		{"set in csv", "state,a,b\n->p,\"{p,q}\",p\n*q,,", choice},
		{"unquoted set in csv", "state,a,b\n->p,{p,q},p\n*q", choice},
		{"list between semicolons", ";a;b\n->p;p,q;p\n*q;;", choice},
		{"gap in tsv", "\ta\tb\n->*p\t\tp", "DFA {a, b} >*p: p-b-p"},
		{"ε column", "a λ\n->p - q\n*q q -", "NFA {a} >p *q: p--q q-a-q"},
		{"ε from another font", "a ɛ\n->p - q\n*q q ⌀", "NFA {a} >p *q: p--q q-a-q"},
		{"∈ for ε", "a ∈\n->p - q\n*q q -", "NFA {a} >p *q: p--q q-a-q"},
		{"no corner, last column empty", "a\tb\n->*p\tp\t", "DFA {a, b} >*p: p-a-p"},
		{"a set in another order", "a\n->p {q,p}\nq p\n*{p,q} q", "DFA {a} >p q *{p,q}: p-a-{p,q} q-a-p {p,q}-a-q"},
		{"empty ε column", "a ε\n->*p p -", "DFA {a} >*p: p-a-p"},
		{"quoted ε", `"ε"` + "\n->*p p", "DFA {ε} >*p: p-ε-p"},
		{"two starts", "a\n->p q\n*->q -", "NFA {a} >p >*q: p-a-q"},
		{"start not first", "a\n*q q\n->p q", "DFA {a} *q >p: q-a-q p-a-q"},
		{"title over one symbol", "Parity\na\n->*p p", "DFA {a} >*p: p-a-p"},
		{"states that are sets", "a\n->{0} {0, 1}\n*{0,1} ∅\n∅ ∅", "DFA {a} >{0} *{0,1} ∅: {0}-a-{0,1} {0,1}-a-∅ ∅-a-∅"},
		{"states that are pairs", "a\n->*⟨p,q⟩ {⟨p,q⟩,(r,s)}\n(r,s) -", "NFA {a} >*⟨p,q⟩ (r,s): ⟨p,q⟩-a-⟨p,q⟩ ⟨p,q⟩-a-(r,s)"},
		{"names with spaces", "a\n->*\"a b\" \"a b\"", "DFA {a} >*a b: a b-a-a b"},
		{"names with stars", "a\n->a* b*\n*b* b*", "DFA {a} >a* *b*: a*-a-b* b*-a-b*"},
		{"column for two", "0,1 2\n->*p p -", "DFA {0, 1, 2} >*p: p-0-p p-1-p"},
		{"punctuation", "  # ( ) ,\n->*p p - p -", "DFA {#, (, ), ,} >*p: p-#-p p-)-p"},
		{"long symbols", "open close\n->*p q -\nq - p", "DFA {close, open} >*p q: p-open-q q-close-p"},
		{"no symbols", "state\n->*p", "DFA {} >*p:"},
		{"no symbols, a comma for a name", "state\n ->\",\"", "DFA {} >,:"},
		{"no symbols in csv", "state\n\">*a b\"", "DFA {} >*a b:"},
		{"semicolons in names", `state,""";0"""` + "\n" + `">"";""",`, "DFA {;0} >;:"},
		{"numbers", "0 1\n->0 1 0\n*1 0 1", numbers},
		{"numbers, title", "Binary numbers\nδ 0 1\n->0 1 0\n*1 0 1", numbers},
		{"numbers, unknown corner", "Binary numbers\nQ 0 1\n->0 1 0\n*1 0 1", numbers},
		{"numbers, long title", "Some binary numbers\nQ 0 1\n->0 1 0\n*1 0 1", numbers},
		{"numbers, respelt", "state,0.0,１\n->0,1E+00,0.00\n*1,0,1.0", numbers},
		{"accents apart", "e\u0301\n->*\u00e9 e\u0301", "DFA {é} >*é: é-é-é"},
	})
}

func TestTableFaults(t *testing.T) {
	checkReads(t, []readCase{
		{"typo", "a b\n->even odd even\n\n*odd odd evn", `4: row "odd", column "b": no state is called "evn"; did you mean "even"?`},
		{"typo in csv", "Title\nstate,a,b\n->even,odd,even\n*odd,odd,evn", `4: column "b": no state is called "evn"`},
		{"typo in markdown", "|  |a|\n|-|-|\n|->p|q|", `3: no state is called "q"; every state needs a row`},
		{"typo in a set", "a\n->p {p,x}", `2: no state is called "x"`},
		{"a pair without its row", "a\n->(p,q) (p,r)", `2: no state is called "(p,r)"; every state needs a row`},
		{"a set without its row", "a\n->{0,1} {1}", `2: no state is called "{1}"; every state needs a row`},
		{"typo among commas", "M a\nx {p,y}\n->p p", `2: no state is called "y"`},
		{"typo above the start", "M a b\n z p x\n->*p p p", `2: no state is called "x"`},
		{"short row", "a b\n->p q q\n*q p\nr p p", `3: row "q" has 1 cell, but the header on line 1 has 2 symbols; write -`},
		{"short row above the start", "a b\nz p\n->*p p p", `2: row "z" has 1 cell`},
		{"short first row", "a b\n->p q\n*q p p", `2: row "p" has 1 cell`},
		{"every row short", "    a  b\n->p    q\n*q  p", `2: row "p" has 1 cell, but the header on line 1 has 2 symbols`},
		{"every row short, title", "Words of odd length\n0 1\n->p q\n*q p", `3: row "p" has 1 cell`},
		{"star at the end", "a b\n->p q p\nq p q *", `3: has 3 cells, but the header on line 1 has 2 symbols; write -> and * before`},
		{"long row", "state,a\n->*p,p,p", `2: has 2 cells, but the header on line 1 has 1 symbol`},
		{"header too short", "a\n->*p p p", `2: row "p" has 2 cells`},
		{"header too long", "a b c d\n->*p p p", `2: row "p" has 2 cells`},
		{"repeated row", "a\n->p p\n*p p", `3: state "p" already has a row, on line 2`},
		{"repeated column", "a a\n->*p p p", `1: two columns are for "a"`},
		{"no name", "state,a\n->*p,p\n,p", "3: no state's name"},
		{"no symbol", "state,,b\n->*p,p,p", "1: column 2 has cells but no symbol"},
		{"no start", "a b\np p p", "0: no initial state"},
		{"no start, numbers", "0 1\n0 0 1\n*1 1 0", "0: no initial state"},
		{"no header", "\n->p q\n*q p", "2: no header"},
		{"column of finals", "state,a,final\n->0,1,0\n1,0,1", `1: column "final" is not a symbol`},
		{"formula", "state,a\n#NAME?,q\n*q,q", "2: took a cell for a formula"},
		{"formula in the header", "state,#NAME?\n>*q,q", "1: spreadsheet error"},
		{"bold outside markdown", "state,a\n->*p,p\n**q**,p", "3: two stars"},
		{"totals", "state,0\n->*1,1\nTotal,7", `3: row "Total"`},
		{"empty", " \n\n", "0: empty"},
	})
}

func TestTableWarnsOfNoFinalState(t *testing.T) {
	checkWarning(t, MustParse("a\n->p p"), "no state is final")
	checkWarning(t, MustParse("a\n->*p p"), "")
}

func TestTableWarnsOfSlips(t *testing.T) {
	for text, want := range map[string]string{
		"state,a\n->*p,p\n,\n-> start state,": `"start state" is read as a state`,
		"a\n->*p p\ngrade.Check(m, task)":     "is read as a state",
		"a\n->p q*\nq* r\n*r r":               `state "q*" is not final`,
		"a\n->*p p\nidle":                     "",
	} {
		checkWarning(t, MustParse(text), want)
	}
	for _, heading := range []string{"Input 0", "x=0", "0/1", "{0,1}", "'0'", "δ(q,0)", "ε-closure"} {
		f := MustParse("state;" + heading + "\n->*p;p")
		checkWarning(t, f, "is read as one symbol")
		for _, written := range []Format{Table, CSV, Markdown, DOT} {
			checkWarning(t, MustParse(mustText(t, f, written), As(written)), "")
		}
	}
}

func TestTableKeepsASetApartFromAStateOfThatName(t *testing.T) {
	f := MustParse("a\n->p {\"p\",q}\nq -\n*{q,p} -")
	if got := describe(MustParse(mustText(t, f, Table))); got != "NFA {a} >p q *{q,p}: p-a-p p-a-q" {
		t.Errorf("got %s", got)
	}
}

func TestSheetWithoutMoves(t *testing.T) {
	checkReads(t, []readCase{{"spaces in a name", "state\ta\np\t\n>q -\t", "DFA {a} p >q -:"}}, As(TSV))
	oneColumn := mustText(t, MustParse("state\n->*\"p p\""), CSV)
	checkReads(t, []readCase{{"one column", oneColumn, "DFA {} >*p p:"}}, As(CSV))
}

func TestTableStatesLeaveOutTheDeadOne(t *testing.T) {
	if f := MustParse("a b\n->*p p -"); f.States != 1 || f.DFA().NumStates() != 2 {
		t.Errorf("%d states in the file and %d in the DFA, want 1 and 2", f.States, f.DFA().NumStates())
	}
}

// No cell of a saved sheet may begin as a formula does.
func TestCSVIsSafeInASpreadsheet(t *testing.T) {
	f := MustParse(`state "+" "é"` + "\n" + `->*"=1+1" "@x" -` + "\n" + `"@x" - -`)
	want := "\ufeff" + `state,"""+""",é` + "\n" + `">*""=1+1""","""@x""",` + "\n" + `"""@x""",,` + "\n"
	if got := mustText(t, f, CSV); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestAllowMissingRows(t *testing.T) {
	f, err := Parse("a, b\n-> {p}, {p,q}, r\n* r, {q,p}, s", AllowMissingRows())
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(f.DFA().Table().States[:4], " "); got != "{p} r {p,q} s" || f.States != 2 || len(f.Warnings) != 2 || !f.Accepts("b") || f.Accepts("ba") {
		t.Errorf("the states are %s, of which %d have a row: %v", got, f.States, f)
	}
	if _, err := Parse("a\n-> p q\n p q", AllowMissingRows()); err == nil || !strings.Contains(err.Error(), "already has a row") {
		t.Errorf("with another fault: %v", err)
	}
}
