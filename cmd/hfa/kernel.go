package main

import "github.com/spf13/cobra"

func kernelCommands() []*cobra.Command { return nil }
