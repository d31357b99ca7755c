package main

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/sign"
	"github.com/hfa-go/hfa/internal/wordtext"
)

func acceptsCommand() *cobra.Command {
	return machineCommand(&cobra.Command{
		Use:   "accepts FILE WORD...",
		Short: "Run a machine on words",
		Long: `Accepts says of each word whether the machine accepts it. The empty word is '', ε
or λ. Put spaces between the symbols only if some are longer than one character.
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
			word, isWord := r.typedWord(f.Alphabet(), word)
			if !isWord || !f.Accepts(word) {
				verdict, answer = "rejected", errNo
			}
			if err := r.printf("%s\t%s\n", verdict, wordtext.Show(word)); err != nil {
				return err
			}
		}
		return answer
	})
}

// typedWord returns the word that an argument means, which is "" for any spelling
// of ε that is not a word over the alphabet. Of any other such argument it warns,
// and reports false.
func (r *machineRun) typedWord(alphabet automata.Alphabet, typed string) (word string, ok bool) {
	symbols, stray := wordtext.Split(alphabet, typed)
	switch {
	case stray == "" && len(symbols) > 0:
		return typed, true
	case stray == "", sign.IsEpsilon(typed):
		return "", true
	}
	if symbols, err := alphabet.Split(typed); err != nil {
		r.PrintErrln("hfa: warning:", err)
	} else {
		r.PrintErrf("hfa: warning: word %q: %q is not in the alphabet %s; without spaces the word is %q\n", typed, stray, alphabet, alphabet.Join(symbols))
	}
	return typed, false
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
	a, b, err := r.readTwo(paths)
	if err != nil {
		return err
	}
	first, second := displayName(paths[0]), displayName(paths[1])
	v := decide(a.Language, b.Language)
	if v.Holds {
		return r.printf(yes, first, second)
	}
	symbols := v.Symbols()
	if !automata.AcceptsSymbols(a, symbols) {
		a, b, first, second = b, a, second, first
	}
	union := slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.Alphabet(), b.Alphabet()))))
	// Standard output has the bare word, for scripts. If that is unclear to read, say more here.
	remark := wordtext.Clarify(symbols, union)
	if wordtext.ShowSymbols(symbols, wordtext.Spaced(a.Alphabet())) != cmp.Or(v.Witness, "ε") || wordtext.Misreads(union, symbols) ||
		!wordtext.Separates(v.Witness, symbols, a.Alphabet(), b.Alphabet(), func(word []string) bool { return automata.AcceptsSymbols(b, word) }) {
		remark = wordtext.List(symbols)
	}
	r.PrintErrf("%s: %s accepts this word and %s does not%s\n", no, first, second, remark)
	if v.Witness == "" && !slices.Contains(union, "ε") {
		v.Witness = "ε"
	}
	if err := r.printf("%s\n", v.Witness); err != nil {
		return err
	}
	return errNo
}
