package main

import (
	"github.com/spf13/cobra"

	_ "github.com/hfa-go/hfa/bindings"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/kernel/kernelspec"
	"github.com/hfa-go/hfa/internal/kernel/server"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/output"
)

func kernelCommands() []*cobra.Command {
	return []*cobra.Command{installCommand(), kernelCommand(), workerCommand()}
}

func installCommand() *cobra.Command {
	var place kernelspec.Place
	c := &cobra.Command{
		Use:   "install [--user | --sys-prefix | --prefix DIR]",
		Short: "Register this program with Jupyter as the kernel \"hfa\"",
		Long: `Register this program with Jupyter as the kernel "hfa".

Jupyter is given the program's absolute path, so install again after moving it.`,
		Example: `  hfa install
  sudo /usr/local/bin/hfa install --prefix /usr/local    # for every user`,
		Args:                  cobra.NoArgs,
		DisableFlagsInUseLine: true,
		RunE: func(c *cobra.Command, _ []string) error {
			return kernelspec.Install("hfa", "Go (hfa)", place, c.OutOrStdout())
		},
	}
	place.AddFlags(c.Flags())
	c.MarkFlagDirname("prefix")
	return c
}

func kernelCommand() *cobra.Command {
	c := &cobra.Command{
		Use:     kernelspec.Command + " CONNECTION_FILE",
		Short:   "Be a kernel; Jupyter runs this for you",
		Example: "  hfa kernel kernel-1234.json",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			return server.Serve(server.About{Name: "hfa", Version: version}, args[0])
		},
	}
	c.Flags().SetInterspersed(false) // front ends append arguments of their own
	return c
}

func workerCommand() *cobra.Command {
	return &cobra.Command{
		Use:    worker.Command,
		Short:  "Run cells for the hfa process that started this one",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return worker.Serve(worker.Config{Render: output.RendererOf(display.Render)})
		},
	}
}
