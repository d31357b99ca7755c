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
	for _, value := range given.Accessible().States() {
		if q, _ := d.Names().Find(value); q != addedDead(d) {
			k.Needed = append(k.Needed, q)
		}
	}
	return Question{kind: k}
}

type partition struct {
	DFA    *automata.DFA
	Block  []int         // of each state
	Needed []dense.State // the states that were drawn and can be reached; the others may be left out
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
	for _, q := range k.Needed {
		needed[k.Block[q]] = true
	}

	r, wrongBlocks := Result{Table: [][]string{{"", "block"}}}, 0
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
	if i := slices.IndexFunc(k.Needed, func(q dense.State) bool { return times[q] == 0 }); i >= 0 {
		r.fault("State %s is in no block.", f.label(k.Needed[i]))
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
		if k.Block[q] == k.Block[first] && !slices.Contains(block, q) && (times[q] > 0 || slices.Contains(k.Needed, q)) {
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
		for _, text := range splitBlocks(a.Text) {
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

func splitBlocks(text string) []string {
	if inside, opener := unbracket(text); opener != 0 && strings.HasPrefix(strings.TrimSpace(inside), string(opener)) {
		text = inside // {{p,q},{r}}
	}
	if parts := splitOutside(text, func(r rune) bool { return strings.ContainsRune("|;/\n", r) }); len(parts) > 1 {
		return parts
	}
	return splitOutside(strings.NewReplacer("}{", "} {", ")(", ") (", "][", "] [").Replace(text), func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}
