package question

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Partition asks for the blocks of equivalent states of a DFA.
func Partition(m automata.Language) Question {
	given, err := givenDFA(m)
	if err != nil {
		return Question{err: err}
	}
	d := (*dense.Machine)(given)
	k := &partition{DFA: given, Block: make([]int, d.Len())}
	for block, members := range given.Collapse().States() { // each state of the quotient is a set of states
		for _, value := range members.Elements() {
			q, _ := d.Names().Find(value)
			k.Block[q] = block
		}
	}
	return Question{kind: k}
}

type partition struct {
	DFA   *automata.DFA
	Block []int // of each state
}

func (*partition) Wants() (description, example string) {
	return "blocks of states", `"{x,y} {z}"`
}

func (k *partition) Mark(ctx context.Context, a Answer) (Result, error) {
	d := (*dense.Machine)(k.DFA)
	f := statesOf(d).finder()
	blocks, err := readBlocks(f, a)
	if err != nil {
		return refused(err)
	}
	times := make([]int, d.Len())
	for _, q := range slices.Concat(blocks...) {
		times[q]++
	}
	needed := map[int]bool{}
	drawn := slices.DeleteFunc(dense.Range(d.Len()), func(q dense.State) bool { return q == f.Dead })
	for _, q := range drawn {
		needed[k.Block[q]] = true
	}

	r, wrongBlocks := Result{Table: [][]string{{"", "block"}}}, 0
	if i := slices.IndexFunc(drawn, func(q dense.State) bool { return times[q] == 0 }); i >= 0 {
		r.fault("State %s is in no block.", f.label(drawn[i]))
		if _, reached := k.DFA.PathTo(d.Names().Value(drawn[i])); !reached {
			r.Notes = []string{"The partition is of all the machine's states, including those that no word leads to."}
		}
	}
	for _, block := range blocks {
		fault, err := k.faultOf(ctx, f, block, times, len(r.Faults) < maxFaults)
		if err != nil {
			return Result{}, err
		}
		name, sign := cut(d.Names().SetLabel(block)), "✓"
		if fault != "" {
			r.fault("Block %s: %s.", name, fault)
			sign, wrongBlocks = "✗", wrongBlocks+1
		} else if needed[k.Block[block[0]]] {
			r.Right++
		}
		r.Table = append(r.Table, []string{sign, name})
	}
	if r.Parts = max(len(needed), r.Right+wrongBlocks); r.Correct() || len(blocks) == 0 {
		r.Table = nil
	}
	return r, nil
}

// faultOf says what is wrong with a block, given how many times the answer lists
// each state. It finds a separating word only if the fault will be told.
func (k *partition) faultOf(ctx context.Context, f finder, block []dense.State, times []int, told bool) (string, error) {
	d, first := (*dense.Machine)(k.DFA), block[0]
	for _, q := range block {
		switch {
		case times[q] > 1:
			return f.label(q) + " is in another block too", nil
		case k.Block[q] == k.Block[first]:
		case !told:
			return "its states differ", nil
		default:
			v, err := automata.EquivalentContext(ctx, (*automata.DFA)(d.WithInit(first)), (*automata.DFA)(d.WithInit(q)))
			return "the word " + show(d.Symbols(), v.Symbols()) + " tells " + f.label(first) + " and " + f.label(q) + " apart", err
		}
	}
	for q := range dense.State(d.Len()) {
		if k.Block[q] == k.Block[first] && !slices.Contains(block, q) && (times[q] > 0 || q != f.Dead) {
			return "no word tells " + f.label(first) + " from " + f.label(q) + ", so they belong together", nil
		}
	}
	return "", nil
}

// readBlocks returns the different blocks of an answer, each sorted and not empty.
// It is a list of sets, one text such as "{p,q} {r}" or "p q | r", or a map from
// states to the names of blocks, or from those names to sets.
func readBlocks(f finder, a Answer) ([][]dense.State, error) {
	var sets []Answer
	switch a.Form {
	case listForm:
		sets = a.Items
	case textForm:
		for _, text := range f.splitBlocks(a.Text) {
			sets = append(sets, Answer{Form: textForm, Text: text})
		}
	case mapForm:
		place := map[string]int{}
		for key, value := range a.entries() {
			switch _, seen := place[value.Text]; {
			case value.Form == listForm:
				sets = append(sets, value)
			case value.Form != textForm && value.Form != numberForm:
				return nil, errForm
			case !seen:
				place[value.Text], sets = len(sets), append(sets, Answer{Form: listForm, Items: []Answer{key}})
			default:
				sets[place[value.Text]].Items = append(sets[place[value.Text]].Items, key)
			}
		}
	default:
		return nil, errForm
	}
	if len(sets) > maxStates {
		return nil, errLarge
	}
	var blocks [][]dense.State
	for _, set := range sets {
		members, err := f.sequence(set)
		if err != nil {
			return nil, err
		}
		block := asSet(members)
		if len(block) > 0 && !slices.ContainsFunc(blocks, func(other []dense.State) bool { return slices.Equal(other, block) }) {
			blocks = append(blocks, block)
		}
	}
	return blocks, nil
}

// splitBlocks returns the text of each block. Brackets enclose one, unless they are
// part of a state's name.
func (f finder) splitBlocks(text string) []string {
	items := func(text string) []string {
		return splitOutside(strings.NewReplacer("}{", "} {", ")(", ") (", "][", "] [").Replace(text), func(r rune) bool { return isComma(r) || unicode.IsSpace(r) })
	}
	hasBlock := func(text string) bool {
		return slices.ContainsFunc(items(text), func(item string) bool {
			_, opener := unbracket(item)
			return opener != 0 && f.find(item) == dense.None
		})
	}
	if inside, opener := unbracket(text); opener != 0 && hasBlock(inside) {
		text = inside // {{p,q},{r}}
	}
	lines := splitOutside(text, func(r rune) bool { return strings.ContainsRune("|;/\n", r) })
	var blocks []string
	for _, line := range lines {
		if len(lines) == 1 || hasBlock(line) {
			blocks = append(blocks, items(line)...)
		} else {
			blocks = append(blocks, line)
		}
	}
	return blocks
}
