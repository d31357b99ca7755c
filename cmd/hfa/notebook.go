package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

func notebookCommands() []*cobra.Command {
	return []*cobra.Command{runCommand()}
}

// notebookArgs adds the usage line to cobra's bare count of arguments.
func notebookArgs(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if err := check(cmd, args); err != nil {
			return fmt.Errorf("%w\nusage: %s", err, cmd.UseLine())
		}
		return nil
	}
}

func completeNotebooks(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"ipynb"}, cobra.ShellCompDirectiveFilterFileExt
}
