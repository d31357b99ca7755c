package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	_ "github.com/hfa-go/hfa/bindings" // cells are checked against these packages
	"github.com/hfa-go/hfa/internal/atomicfile"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/notebook/runner"
)

func exportCommand() *cobra.Command {
	var target string
	cmd := &cobra.Command{
		Use:   "export NOTEBOOK [-o FILE]",
		Short: "Write a notebook as an ordinary Go program",
		Long: `Write a notebook as one Go program that prints, as text, what its cells show.
Text cells become comments. Nothing is run.

The program builds in a checkout of hfa, or in a module that requires it.`,
		Example:               "  hfa export 00-tour.ipynb -o main.go",
		DisableFlagsInUseLine: true,
		Args:                  notebookArgs(cobra.ExactArgs(1)),
		ValidArgsFunction:     completeNotebooks,
		RunE: func(cmd *cobra.Command, args []string) error {
			path := args[0]
			if strings.EqualFold(filepath.Ext(target), ".ipynb") {
				return fmt.Errorf("-o names the Go file to write, and %s is a notebook", target)
			}
			nb, err := ipynb.ReadFile(path)
			if err != nil {
				return err
			}
			program, warnings, err := runner.Export(nb, filepath.Dir(path))
			if err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
			for _, warning := range warnings {
				fmt.Fprintf(cmd.ErrOrStderr(), "%s: warning: %s\n", path, warning)
			}
			if target == "" || target == "-" {
				_, err := cmd.OutOrStdout().Write(program)
				return err
			}
			return atomicfile.Write(target, program, 0o666)
		},
	}
	cmd.Flags().StringVarP(&target, "output", "o", "", "write the program to `FILE`, not to standard output")
	cmd.MarkFlagFilename("output", "go")
	return cmd
}
