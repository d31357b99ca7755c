package worker

import (
	"fmt"
	"runtime/debug"
	"strings"
	"text/tabwriter"

	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/suggest"
)

// A lineMagic is a line of a cell that is a command to the kernel.
type lineMagic struct {
	name, usage, help string
	run               func(*server) // nil for those that the function split handles, and for a writer
	writer            *cell.Writer
}

func lineMagics() []lineMagic {
	magics := []lineMagic{
		{"args", "%args ARGUMENTS", "Set os.Args for the Go in this cell.", nil, nil},
		{"help", "%help", "Show this help.", (*server).help, nil},
		{"main", "%main [ARGUMENTS]", "Like %%: set os.Args, call flag.Parse, and run the lines below.", nil, nil},
		{"reset", "%reset", "Forget every variable, function and type.", (*server).reset, nil},
		{"time", "%time [STATEMENT]", "Time the statement, or else the rest of the cell.", nil, nil},
		{"who", "%who", "List what the cells have defined.", (*server).who, nil},
	}
	for _, m := range cell.Magics() {
		if w := m.Writer; w != nil {
			magics = append(magics, lineMagic{name: m.Name, usage: w.Usage, help: w.Help, writer: w})
		}
	}
	return magics
}

func findMagic(name string) (lineMagic, bool) {
	for _, m := range lineMagics() {
		if m.name == name {
			return m, true
		}
	}
	return lineMagic{}, false
}

// allMagics lists line and cell magics, each named with its percent signs.
func allMagics() []lineMagic {
	all := lineMagics()
	for i := range all {
		all[i].name = "%" + all[i].name
	}
	for _, m := range cell.Magics() {
		all = append(all, lineMagic{name: "%%" + m.Name, usage: m.Usage, help: m.Help})
	}
	return all
}

// checkMagics refuses a cell with a bad magic before any of it runs.
func checkMagics(name string, parts []part) error {
	for _, p := range parts {
		if p.kind != magicPart {
			continue
		}
		m, ok := findMagic(p.name)
		if !ok {
			var names []string
			for _, m := range allMagics() {
				names = append(names, m.name)
			}
			hint := "%help lists the magics"
			if nearest, ok := suggest.Nearest("%"+p.name, names); ok {
				hint = "did you mean " + nearest + "?"
			}
			if instead := insteadOfGoNB(p.name); instead != "" {
				hint = "it is GoNB's, and " + instead
			}
			return fmt.Errorf("%s:%d: there is no magic %%%s; %s", name, p.line, p.name, hint)
		}
		// IPython's %reset needs -f, so accept that out of habit.
		if m.writer == nil && p.text != "" && !strings.HasPrefix(p.text, "//") && (p.name != "reset" || p.text != "-f") {
			return fmt.Errorf("%s:%d: %%%s takes no arguments", name, p.line, p.name)
		}
	}
	return nil
}

// insteadOfGoNB says how to do without one of GoNB's line magics.
func insteadOfGoNB(name string) string {
	switch name {
	case "ls", "list":
		return "here %who lists the definitions"
	case "rm", "remove":
		return "here a definition is replaced by another, and %reset forgets them all"
	case "cd":
		return "here a cell calls os.Chdir"
	case "env":
		return "here a cell calls os.Setenv"
	case "exec":
		return "here the arguments follow %%, with the call on the next line"
	case "autoget", "noautoget", "goflags", "goworkfix", "track", "untrack", "test", "wasm":
		return "this kernel does not use the go command"
	case "capture", "version", "widgets", "widgets_hb", "with_inputs", "with_password":
		return "this kernel has nothing like it"
	}
	return ""
}

const helpIntroduction = `A cell holds Go declarations and statements, and shows its last expression.
What it defines stays for later cells; running it again redefines it.
The standard library and this kernel's packages need no import.
Tab completes, and Shift-Tab explains. An interrupt keeps your variables.
Reading os.Stdin opens an input box, in which the line ^D ends the input.

`

func (s *server) help() {
	s.printTable(func(w *tabwriter.Writer) {
		fmt.Fprint(w, helpIntroduction)
		for _, m := range allMagics() {
			fmt.Fprintf(w, "%s\t%s\n", m.usage, m.help)
		}
		fmt.Fprint(w, "!COMMAND\tRun a command in the system's shell.\n")
		fmt.Fprint(w, "NAME?\tShow the signature and documentation of a name.\n")
	})
}

func (s *server) who() {
	s.printTable(func(w *tabwriter.Writer) {
		names := s.session.Who()
		if len(names) == 0 {
			fmt.Fprintln(w, "Nothing is defined.")
		}
		for _, n := range names {
			fmt.Fprintf(w, "%s\t%s\t%s\n", n.Name, n.Kind, n.Type)
		}
	})
}

func (s *server) reset() {
	s.session.Reset()
	debug.FreeOSMemory()
}

func (s *server) printTable(write func(*tabwriter.Writer)) {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	write(w)
	w.Flush()
	s.capture.emit(Output{Kind: Stdout, Text: text.String()})
}
