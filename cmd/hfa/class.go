package main

import "github.com/spf13/cobra"

func classCommands() []*cobra.Command { return nil }
