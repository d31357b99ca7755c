package main

import (
	"github.com/spf13/cobra"

	"github.com/hfa-go/hfa/internal/kernel/worker"
)

func kernelCommands() []*cobra.Command { return []*cobra.Command{workerCommand()} }

func workerCommand() *cobra.Command {
	return &cobra.Command{
		Use:    worker.Command,
		Short:  "Run cells for the hfa process that started this one",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE:   func(*cobra.Command, []string) error { return worker.Serve(worker.Config{}) },
	}
}
