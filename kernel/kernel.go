// Package kernel makes a program a Jupyter kernel for Go, with packages and
// cell magics of its own.
//
// Cells are interpreted, in a worker process, and their calls to the standard
// library and to registered packages run compiled. Package display shows their
// values. To give cells all the packages that the hfa kernel has, import the bindings:
//
//	import _ "github.com/hfa-go/hfa/bindings"
package kernel

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/kernel/kernelspec"
	"github.com/hfa-go/hfa/internal/kernel/server"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/output"
)

// A Config describes a kernel.
type Config struct {
	// Name is what notebooks call the kernel: lower-case letters, digits, '.', '_' and '-'.
	Name string
	// DisplayName is what Jupyter's menus call it. The default is "Go (Name)".
	DisplayName string
	// Version is shown in the kernel's banner.
	Version  string
	Packages []Package
	Magics   []Magic
}

// A Package is compiled code that cells can use without importing it.
type Package struct {
	Path string // the import path
	Name string // the name in its package clause
	// Symbols returns the exported names. It is called when a cell first needs
	// the package. A function is given as itself, a variable by its address, a
	// type as its reflect.Type, and a constant as its value or, if it is
	// untyped, as a go/constant.Value.
	Symbols func() map[string]any
	// Docs is optional text for Shift-Tab, under keys such as "Func" and
	// "Type.Method", and "" for the package.
	Docs map[string]string
}

// A Magic turns a cell that starts with "%%name args" into Go source, which
// then runs like any other cell.
type Magic struct {
	Name  string // without the percent signs
	Usage string // for %help, such as "%%machine NAME"
	Help  string // for %help: one line
	// Expand receives the rest of the first line, and the lines below it.
	Expand func(args, body string) (source string, err error)
}

// Main is the whole of a kernel's main function, and does not return. It gives
// the program this command line:
//
//	PROGRAM install [--user | --sys-prefix | --prefix DIR]
//	PROGRAM kernel CONNECTION_FILE
//
// The first registers the program with Jupyter, which then runs the second.
// The kernel starts the program once more as its worker, so whatever comes
// before Main runs in both processes, and must not use the standard input or output.
func Main(c Config) {
	if err := run(c, os.Args[1:]); err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", c.Name, err)
		os.Exit(2)
	}
	os.Exit(0)
}

func run(c Config, args []string) error {
	switch {
	case len(args) >= 1 && args[0] == "install":
		return install(c, args[1:])
	case len(args) >= 2 && args[0] == kernelspec.Command: // front ends may add arguments of their own
		return server.Serve(server.About{Name: c.Name, Version: cmp.Or(c.Version, "devel")}, args[1])
	case len(args) == 1 && args[0] == worker.Command:
		for _, p := range c.Packages {
			docs := func() map[string]string { return p.Docs }
			cell.Register(cell.Package{Path: p.Path, Name: p.Name, Symbols: p.Symbols, Docs: docs})
		}
		for _, m := range c.Magics {
			cell.RegisterMagic(cell.Magic{Name: m.Name, Usage: cmp.Or(m.Usage, "%%"+m.Name), Help: m.Help, Expand: m.Expand})
		}
		return worker.Serve(worker.Config{Render: output.RendererOf(display.Render)})
	}
	return fmt.Errorf("this is a Jupyter kernel; register it with\n\t%s install [--user | --sys-prefix | --prefix DIR]", filepath.Base(os.Args[0]))
}

func install(c Config, args []string) error {
	var place kernelspec.Place
	flags := flag.NewFlagSet("install", flag.ExitOnError)
	place.AddFlags(flags)
	flags.Parse(args)
	if flags.NArg() > 0 {
		return errors.New("install takes flags only, not " + flags.Arg(0))
	}
	return kernelspec.Install(c.Name, cmp.Or(c.DisplayName, "Go ("+c.Name+")"), place, os.Stdout)
}
