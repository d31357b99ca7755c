// Hfa is a Go kernel for Jupyter, and a command-line tool, for finite automata
// whose states are hereditarily finite sets. Run "hfa help" for its commands.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"
)

// version is set by the release script.
var version = "devel"

// errNo ends a command that has printed its answer, and the answer is no.
var errNo = errors.New("the answer is no")

func main() { os.Exit(run()) }

// run returns the exit code: 0 for success or yes, 1 for no, 2 for trouble.
func run() int {
	switch err := rootCommand().Execute(); {
	case err == nil:
		return 0
	case errors.Is(err, errNo):
		return 1
	default:
		fmt.Fprintln(os.Stderr, "hfa:", err)
		return 2
	}
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "hfa",
		Short:         "Finite automata to build, see and question, in Jupyter and at the command line",
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	for _, g := range []struct {
		id, title string
		commands  []*cobra.Command
	}{
		{"jupyter", "Jupyter:", kernelCommands()},
		{"notebooks", "Notebooks:", notebookCommands()},
		{"machines", "Machine files:", machineCommands()},
		{"class", "Assignments:", classCommands()},
	} {
		root.AddGroup(&cobra.Group{ID: g.id, Title: g.title})
		for _, c := range g.commands {
			c.GroupID = g.id
			root.AddCommand(c)
		}
	}
	return root
}
