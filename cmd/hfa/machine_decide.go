package main

import (
	"errors"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/spf13/cobra"
)

func acceptsCommand() *cobra.Command {
	return machineCommand(&cobra.Command{
		Use:   "accepts FILE WORD...",
		Short: "Run a machine on words",
		Long: `Accepts says of each word whether the machine accepts it. The empty word is '' or
ε. If any symbol is longer than one character, put spaces between the symbols.
The exit code is 0 if all the words are accepted, 1 if not, and 2 for trouble.`,
		Example: `  hfa accepts homework.jff abb abab ''
  hfa accepts protocol.vtf 'open read close'
  hfa accepts number.jff -- -12`,
		Args: func(c *cobra.Command, args []string) error { return wantArgs(c, len(args) > 1) },
	}, 1, func(r *machineRun, args []string) error {
		f, err := r.read(args[0])
		if err != nil {
			return err
		}
		var answer error
		for _, word := range args[1:] {
			verdict := "accepted"
			if !f.Accepts(word) {
				verdict, answer = "rejected", errNo
			}
			if _, err := f.Alphabet().Split(word); err != nil {
				r.PrintErrln("hfa: warning:", err)
			}
			if err := r.printf("%s\t%s\n", verdict, visibleWord(word)); err != nil {
				return err
			}
		}
		return answer
	})
}

const witnessHelp = `

If so, the exit code is 0. If not, it is 1, and standard output has nothing but
the shortest word that shows it. Trouble is 2. The languages are compared over
the union of their alphabets.`

func equivCommand() *cobra.Command {
	return machineCommand(&cobra.Command{
		Use:   "equiv A B",
		Short: "Decide whether two machines accept the same words",
		Long:  "Equiv decides whether A and B accept the same words." + witnessHelp,
		Example: `  hfa equiv solution.jff student-01.jff
  word=$(hfa equiv old.att new.att) || echo "they differ on $word"`,
	}, 2, func(r *machineRun, args []string) error {
		return r.compare(args, automata.Equivalent, "%s and %s accept the same words\n", "not equivalent")
	})
}

func subsetCommand() *cobra.Command {
	return machineCommand(&cobra.Command{
		Use:     "subset A B",
		Short:   "Decide whether B accepts every word that A does",
		Long:    "Subset decides whether B accepts every word that A accepts." + witnessHelp,
		Example: `  hfa subset system.vtf specification.vtf`,
	}, 2, func(r *machineRun, args []string) error {
		return r.compare(args, automata.Subset, "every word of %s is a word of %s\n", "not a subset")
	})
}

func (r *machineRun) compare(paths []string, decide func(a, b automata.Language) automata.Verdict, yes, no string) error {
	if paths[0] == "-" && paths[1] == "-" {
		return errors.New("only one of the machines can come from standard input")
	}
	a, err := r.read(paths[0])
	if err != nil {
		return err
	}
	b, err := r.read(paths[1])
	if err != nil {
		return err
	}
	first, second := displayName(paths[0]), displayName(paths[1])
	v := decide(a.Language, b.Language)
	if v.Holds {
		return r.printf(yes, first, second)
	}
	// To see which machine accepts the witness, rewrite it for a's own alphabet:
	// whether symbols need spaces between them depends on the alphabet.
	union := automata.Alphabet(slices.Concat(a.Alphabet(), b.Alphabet()))
	symbols, err := union.Split(v.Witness)
	if err != nil {
		return err
	}
	own := a.Alphabet()
	foreign := slices.ContainsFunc(symbols, func(x string) bool { return !slices.Contains(own, x) })
	if foreign || !a.Accepts(own.Join(symbols)) {
		first, second = second, first
	}
	r.PrintErrf("%s: %s accepts this word and %s does not\n", no, first, second)
	if !slices.Contains(union, "ε") {
		v.Witness = visibleWord(v.Witness)
	}
	if err := r.printf("%s\n", v.Witness); err != nil {
		return err
	}
	return errNo
}
