package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
)

func classCommands() []*cobra.Command {
	return []*cobra.Command{
		assignCommand(),
		gradeCommand(),
		{
			Use:    assignment.Command,
			Short:  "Run a teacher's notebook for the hfa process that started this one",
			Hidden: true,
			Args:   cobra.NoArgs,
			RunE:   func(*cobra.Command, []string) error { return assignment.Serve() },
		},
		{
			Use:    sandbox.Command + " BYTES",
			Short:  "Run a student's notebook for the hfa process that started this one",
			Hidden: true,
			Args:   cobra.ExactArgs(1),
			RunE:   func(_ *cobra.Command, args []string) error { return sandbox.Serve(args[0]) },
		},
	}
}

// readGivenFiles reads the files that every student has, by their last names.
func readGivenFiles(paths []string) (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		name := filepath.Base(path)
		if _, twice := files[name]; twice {
			return nil, fmt.Errorf("--with names two files called %s", name)
		}
		files[name] = data
	}
	return files, nil
}

func sameEntry(a, b string) bool {
	first, _ := os.Stat(a)
	second, _ := os.Stat(b)
	return os.SameFile(first, second)
}

// isUnder reports whether a path is, or lies in, one of some folders.
func isUnder(path string, folders []string) bool {
	path, _ = filepath.Abs(path)
	return slices.ContainsFunc(folders, func(folder string) bool {
		folder, _ = filepath.Abs(folder)
		inner, err := filepath.Rel(folder, path)
		return err == nil && filepath.IsLocal(inner)
	})
}

func tellTeacher(cmd *cobra.Command, message string, args ...any) {
	fmt.Fprintf(cmd.ErrOrStderr(), "hfa: note: "+message+"\n", args...)
}
