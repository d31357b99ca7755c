package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
)

type repairOptions struct {
	out, to    string
	count, nfa bool
}

func repairCommand() *cobra.Command {
	var o repairOptions
	c := machineCommand(&cobra.Command{
		Use:   "repair ANSWER REFERENCE",
		Short: "Find the fewest edits that give a machine another's language",
		Long: `Repair prints the fewest edits that give the machine ANSWER the language of
REFERENCE, and says whether it has proved that no fewer will do.

An edit redirects, adds or removes one move, makes one state final or not, chooses
the initial state, or adds a state with no moves. A deterministic answer stays
deterministic, unless --nfa is given. The search is bounded; --budget lengthens it.

-o writes the repaired machine, with its states' names and places. As .svg, .html
or .tex it is the answer's diagram with the changes marked.

The exit code is 0 if there is a repair, even one of no edits, 1 if none was found,
and 2 for trouble. With --count it is also 1 if the number is only the best found.`,
		Example: `  hfa repair student.jff solution.jff
  hfa repair student.jff solution.jff -o repaired.jff
  hfa repair student.jff solution.jff -o changes.svg
  hfa repair student.jff solution.jff --count`,
	}, 2, o.run)
	c.Flags().StringVarP(&o.out, "output", "o", "", "write the repaired machine to this `file`, in the format of its extension")
	c.Flags().BoolVar(&o.count, "count", false, "print only the number of edits")
	c.Flags().BoolVar(&o.nfa, "nfa", false, "let a deterministic answer become nondeterministic")
	addToFlag(c, &o.to)
	return c
}

func (o *repairOptions) run(r *machineRun, args []string) error {
	kind, err := o.outputKind(args)
	if err != nil {
		return err
	}
	answer, reference, err := r.readTwo(args)
	if err != nil {
		return err
	}
	machine := answer.Language
	if m, ok := machine.(*automata.DFA); ok && o.nfa {
		machine = m.NFA()
	}
	switch machine.(type) {
	case *automata.Expression, *automata.Grammar:
		return fmt.Errorf("%s is not a machine, so it has no states or moves to edit", displayName(args[0]))
	}
	result := automata.Repair(machine, reference.Language)
	if result.Machine == nil {
		r.PrintErrf("hfa: %s\n", result)
		return errNo
	}
	if o.out != "" {
		if err := o.write(r, kind, answer, result); err != nil {
			return err
		}
	}
	switch {
	case o.count:
		if err := r.printf("%d\n", len(result.Edits)); err != nil || result.Smallest {
			return err
		}
		r.PrintErrf("hfa: that is the best found, not proved smallest; any repair has at least %d\n", result.AtLeast)
		return errNo
	case o.out == "-" || isStream(o.out):
		r.PrintErrln(result)
		return nil
	}
	return r.printf("%s\n", result)
}

// outputKind refuses an output that would replace either input.
func (o *repairOptions) outputKind(inputs []string) (kind string, err error) {
	if o.out == "" && o.to != "" {
		o.out = "-"
	}
	if o.out == "" {
		return "", nil
	}
	if o.out == "-" && o.count {
		return "", errors.New("--count prints only a number; give -o a file for the machine")
	}
	if _, err := outputKind(inputs[0], o.out, o.to); err != nil {
		return "", err
	}
	return outputKind(inputs[1], o.out, o.to)
}

func (o *repairOptions) write(r *machineRun, kind string, answer *format.File, result automata.RepairResult) error {
	switch {
	case len(result.Edits) == 0:
		return r.write(o.out, kind, answer)
	case isPicture(kind):
		return r.writePicture(o.out, kind, display.Limit(result, maxDrawn))
	}
	return r.write(o.out, kind, &format.File{Language: result.Machine, Layout: answer.Layout, Notes: answer.Notes})
}
