package bindings

import (
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/display/view"
	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/kernel/cell/engine"
	"github.com/hfa-go/hfa/internal/kernel/cell/hint"
)

// vocabulary is all that the kernel is told about automata.
func vocabulary() cell.Vocabulary {
	const show = "github.com/hfa-go/hfa/display."
	return cell.Vocabulary{
		Widenings: []cell.Widening{{From: "*automata.DFA", Method: "NFA"}},
		Presentation: engine.Presentation{
			Ownership: &engine.Ownership{
				Owners:   []string{"*automata.DFA", "*automata.NFA", "automata.Isomorphism"},
				Values:   []string{"hf.Set", "[]hf.Set", "[2]hf.Set", "[][2]hf.Set"},
				Shows:    []string{show + "Show", show + "Row", show + "Column", show + "Caption"},
				Describe: describeStates,
			},
			Text: machineText,
		},
		ExportOwned: func(ownerType, owner, value string) string {
			if ownerType == "automata.Isomorphism" {
				owner += ".To"
			}
			return "States(" + owner + ", " + value + ")"
		},
		Hints: hint.Vocabulary{
			Words:       words(),
			Conversions: conversions(),
			Types:       []string{"*automata.DFA", "*automata.NFA", "automata.Language", "hf.Set"},
			Advice:      advice(),
		},
	}
}

// maxPrinted is how many labels print writes of a list of states.
const maxPrinted = 1000

func describeStates(owner, states any) (shown any, text string) {
	if iso, ok := owner.(automata.Isomorphism); ok {
		owner = iso.To
	}
	m := owner.(interface{ Label(hf.Set) string })
	return display.States(m, states), view.States{Label: m.Label, Value: states}.Text(maxPrinted)
}

// machineText makes print write a machine's table.
func machineText(value any) (string, bool) {
	switch value.(type) {
	case *automata.DFA, *automata.NFA, *format.File:
		return strings.TrimSpace(display.Text(value)), true
	}
	return "", false
}

func conversions() []hint.Conversion {
	isSet := func(text string) bool {
		_, err := hf.Parse(text)
		return err == nil
	}
	return []hint.Conversion{
		{From: "string", Template: "$r.State($1)"},
		{From: "string", Template: "automata.MustRegex($1)"},
		{From: "string", Template: "hf.MustParse($1)", Reads: isSet},
		{From: "string", Template: `strings.Split($1, "")`, To: "automata.Alphabet"},
		{From: "string", Template: "automata.MustRegex($1).NFA()"},
		{From: "string", Template: "automata.MustRegex($1).NFA().Determinize()"},
		{From: "literal", Template: `$r.State("$1")`}, // the state labelled 1 need not be the set 1
		{From: "int", Template: "hf.Ord($1)"},
		{From: "hf.Set", Template: "$1.Elements()"},
		{From: "automata.Verdict", Template: "$1.Holds"},
		{From: "automata.RelationVerdict", Template: "$1.Holds"},
		{From: "automata.Isomorphism", Template: "$1.Holds"},
		{From: "theorems.Result", Template: "$1.Holds"},
		{From: "*format.File", Template: "$1.NFA()"}, // before DFA, which may determinise
		{From: "*format.File", Template: "$1.DFA()"},
		{From: "*automata.NFA", Template: "$1.Determinize()"},
		{From: "object", Template: "$1.NFA()"},
		{From: "object", Template: "$1.NFA().Determinize()"},
	}
}

// words holds the names of textbooks and of Python's automata-lib. A name that
// differs from ours only in case, underscores or a prefix such as get needs no entry.
func words() map[string][]string {
	const dfa = "$1.NFA().Determinize()"
	return map[string][]string{
		// Parts of a machine.
		"initialstate initial start startstate q0":          {"$1.Init()"},
		"finalstate accepting acceptingstate acceptstate f": {"$1.Final()"},
		"inputsymbol symbol sigma":                          {"$1.Alphabet()"},
		"q":                                                 {"$1.States()"},
		"transition itertransition delta move step next":    {"$1.Nxt($2, $3)", "$1.Table().Moves"},
		"label name":                                        {"$r.Label($1)", "$r.Labels($1)"},
		"nxt":                                               {"$1.Nextl($2, $3)"},
		"nextl":                                             {"$1.Nextl($1.Init(), $2)"},
		"transitiontable":                                   {"display.Tables($1)"},
		"deltahat deltastar extendeddelta":                  {"$1.Nextl($2, $3)"},
		"closure eclose eclosure epsclosure epsilonclosure lambdaclosure": {"$1.Epsclo($2, $*)"},
		"len size card cardinality statecount countstate numberofstate":   {"$1.Len()", "$1.NumStates()"},
		"cardinality":     {"automata.NumWords($1)"},
		"final accepting": {"slices.Contains($1.Final(), $2)"},

		// Runs and words.
		"accept acceptsinput match matche fullmatch recognize recognise test contain member run": {
			"$1.Accepts($2)", "$1.Has($2)", "automata.AcceptsSymbols($1, $2)", "automata.AcceptsSymbols($1, []string{$2, $3, $*})",
		},
		"()":        {"$1.Accepts($2)"},
		"[]":        {"$1.State($2)", "$1.At($2)"},
		"reject":    {"!$1.Accepts($2)"},
		"pyin":      {"$2.Accepts($1)", "$2.Has($1)"},
		"readinput": {"$1.Nextl($1.Init(), $2)"},
		"readinputstepwise animatereadinginput trace simulate run": {"$1.ExplainRun($2)"},
		"countwordsoflength":                      {"automata.Counts($1, $2)[$2]"},
		"randomword":                              {"automata.Sample($1, $2, 1, 1)[0]"},
		"language enumerate acceptedword string":  {"automata.Words($1, 4)", "automata.Words($1, $2)"},
		"minimumwordlength shortest shortestword": {"automata.IsEmpty($1)"},
		"maximumwordlength longest":               {"automata.LongestWord($1)"},
		"successor iter":                          {"automata.AllWords($1)"},

		// Constructions.
		"minify minimal min hopcroft":                                       {"$1.Minimize()"},
		"dfa fromnfa nfatodfa determinise deterministic subsetconstruction": {"$1.Determinize()", dfa},
		"powerset powersetconstruction":                                     {"$1.Powerset()", "$1.Power()"},
		"fromdfa":                                                           {"$1.NFA()"},
		"fromregex regextonfa thompson":                                     {"automata.MustRegex($1).NFA()"},
		"regex regexp re regularexpression expression compile":              {"automata.MustRegex($1)", "automata.RegexOf($1)"},
		"grammar": {"automata.GrammarOf($1)"},
		"eliminatelambda eliminateepsilon removeepsilon removelambda": {"$1.RemoveEps()"},
		"trim reachable removeunreachable":                            {"$1.Accessible()"},
		"intersection product & &&":                                   {"$1.Intersect($2)"},
		"| ||":                                                        {"$1.Union($2)"},
		"minus -":                                                     {"$1.Difference($2)"},
		"xor ^":                                                       {"$1.SymmetricDifference($2)", "$1.Complement()"},
		"negate invert !":                                             {"$1.Complement()"},
		"concatenate concatenation +":                                 {"$1.Concat($2)"},
		"kleenestar kleene":                                           {"$1.Star()"},
		"option optional":                                             {`$1.Union(automata.MustRegex("ε"))`},
		"reversal":                                                    {"$1.Reverse()"},
		"shuffleproduct":                                              {"automata.Shuffle($1, $2)"},
		"add":                                                         {"$1.Insert($2)"},
		"copy validate complete":                                      {"$1"},
		"fromprefix":                                                  {"automata.StartingWith($1, $2)"},
		"fromsuffix":                                                  {"automata.EndingWith($1, $2)"},
		"fromsubstring":                                               {"automata.Containing($1, $2)"},
		"fromsubsequence":                                             {"automata.ContainingSubsequence($1, $2)"},
		"editdistance levenshtein":                                    {"automata.WithinEditDistance($1, $2, $3)"},
		"fromfinitelanguage":                                          {"automata.OneOf($1, $2...)"},
		"emptylanguage":                                               {"automata.OneOf($1)"},
		"universallanguage":                                           {"automata.OneOf($1).Complement()"},
		"set frozenset pyset":                                         {"hf.Of($*)"},

		// Decisions.
		"equal eq equiv equivalentto same ==": {"automata.Equivalent($1, $2)"},
		"!=":                                  {"!automata.Equivalent($1, $2).Holds"},
		"subset subsetof included <=":         {"$1.SubsetOf($2)", "automata.Subset($1, $2)"},
		"superset include >=":                 {"$2.SubsetOf($1)", "automata.Subset($2, $1)"},
		"<":                                   {"($1.SubsetOf($2) && $1 != $2)", "(automata.Subset($1, $2).Holds && !automata.Subset($2, $1).Holds)"},
		">":                                   {"($2.SubsetOf($1) && $1 != $2)", "(automata.Subset($2, $1).Holds && !automata.Subset($1, $2).Holds)"},
		"disjoint":                            {"automata.IsEmpty($1.Intersect($2))"},
		"universal":                           {"automata.IsEmpty($1.Complement())"},
		"infinite":                            {"!automata.IsFinite($1).Holds"},

		// Pictures and files.
		"display showdiagram draw plot view visualize render graph": {"display.Show($1, $*)"},
		"load open readfile": {"format.MustRead($1)"},
		"save export":        {"format.Write($2, $1)"},
		"dot graphviz":       {"format.Text($1, format.DOT)"},
	}
}

func advice() map[string]string {
	return map[string]string{
		"dfa nfa automaton machine addstate addtransition setinitial setstart setfinal addfinal": "a machine is typed as its table, in a cell of its own:\n" +
			"    %%machine even\n           a  b\n    ->*e   o  e\n       o   e  o\nor drawn, in a cell that begins with %%draw even",
		"oflength countmod nthfromstart nthfromend": `write the language as an expression, as in automata.MustRegex("(a+b)*a(a+b)^2"), or as a table under %%machine`,
		"fromsubstrings":           "take the Union of automata.Containing(alphabet, w) for each word",
		"predecessor predecessors": "automata.AllWords($1) gives the words in order, the shortest first",
		"topartial":                "a DFA always has every move; its diagram leaves out a dead state that was added",
		"transition transitions":   `$1.Nxt($1.State("q0"), "a") gives one move, and $1.Table().Moves all of them`,
		"gnfa":                     "m.ExplainElimination() shows the machines with expressions on their edges",
	}
}
