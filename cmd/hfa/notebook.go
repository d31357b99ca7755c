package main

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/hfa-go/hfa/internal/notebook/bundle"
	"github.com/hfa-go/hfa/notebooks"
)

func notebookCommands() []*cobra.Command {
	return []*cobra.Command{notebooksCommand(), runCommand(), exportCommand()}
}

func notebooksCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "notebooks DIR",
		Short: "Copy the bundled notebooks to a folder",
		Long: `Copy the tour, the primer and the notebooks on the paper to a folder.

A notebook that you have changed is kept. An untouched copy from another
version of hfa is replaced.`,
		Example: "  hfa notebooks ~/hfa-notebooks",
		Args:    notebookArgs(cobra.ExactArgs(1)),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveFilterDirs
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			result, err := bundle.Copy(notebooks.FS, args[0])
			if err != nil {
				return err
			}
			out := cmd.OutOrStdout()
			for _, name := range result.Kept {
				fmt.Fprintf(out, "Kept your %s; remove it to get a fresh copy.\n", filepath.Join(args[0], name))
			}
			fmt.Fprintf(out, "Notebooks in %s: %d copied, %d up to date, %d kept.\n", args[0], len(result.Copied), len(result.Current), len(result.Kept))
			return nil
		},
	}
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
