package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// countedLength is the longest length of which info counts the words.
const countedLength = 8

type machineInfo struct {
	Alphabet  []string   `json:"alphabet"`
	States    int        `json:"states"`
	MinStates int        `json:"min_states"`
	Counts    []*big.Int `json:"counts"`
	Shortest  *string    `json:"shortest"` // nil for the empty language
}

func infoCommand() *cobra.Command {
	var asJSON bool
	c := machineCommand(&cobra.Command{
		Use:   "info FILE",
		Short: "Describe a machine and its language",
		Long: `Info prints a machine's alphabet, the number of states in the file, the size of
the minimal complete DFA (dead state included), the number of accepted words of
each length from 0 to 8, and the shortest accepted word.`,
		Example: `  hfa info homework.jff
  hfa info homework.jff --split-commas
  hfa info table.csv --json`,
	}, 1, func(r *machineRun, args []string) error {
		f, err := r.read(args[0])
		if err != nil {
			return err
		}
		minimal := automata.Canonical(f)
		info := machineInfo{
			Alphabet: append([]string{}, f.Alphabet()...), States: f.States,
			MinStates: minimal.NumStates(), Counts: automata.Counts(minimal, countedLength),
		}
		if empty := automata.IsEmpty(minimal); !empty.Holds {
			info.Shortest = &empty.Witness
		}
		kind := "NFA"
		switch l := f.Language.(type) {
		case *automata.DFA:
			if kind = "DFA"; l.NumStates() > f.States {
				kind = "partial DFA"
			}
		case *automata.Expression:
			kind, info.States = "expression "+l.String(), l.NFA().NumStates()
		case *automata.Grammar:
			kind, info.States = "right-linear grammar", l.NFA().NumStates()
		}
		if asJSON {
			out := json.NewEncoder(r.OutOrStdout())
			out.SetEscapeHTML(false)
			return out.Encode(info)
		}
		return r.printf("kind        %s\n%s", kind, info)
	})
	c.Flags().BoolVar(&asJSON, "json", false, "print JSON with the keys alphabet, states, min_states, counts and shortest")
	return c
}

func (info machineInfo) String() string {
	var symbols automata.Alphabet
	for _, x := range info.Alphabet {
		if quoted := strconv.Quote(x); strings.ContainsAny(quoted, ` ,{}\`) {
			x = quoted
		}
		symbols = append(symbols, x)
	}
	shortest := "none: the language is empty"
	if info.Shortest != nil {
		shortest = wordtext.Show(*info.Shortest)
	}
	return fmt.Sprintf("alphabet    %s\nstates      %d\nmin states  %d\ncounts      %s (words of length 0 to %d)\nshortest    %s\n",
		symbols, info.States, info.MinStates, strings.Trim(fmt.Sprint(info.Counts), "[]"), countedLength, shortest)
}
