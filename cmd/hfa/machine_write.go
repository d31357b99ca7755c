package main

import (
	"fmt"
	"html/template"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/atomicfile"
	"github.com/hfa-go/hfa/internal/display/editor"
	"github.com/hfa-go/hfa/internal/suggest"
	"github.com/spf13/cobra"
)

const (
	algorithms = "hopcroft brzozowski collapse canonical"

	// Laying out more states than maxDrawn can take minutes, so a larger machine
	// is shown by its first sampleDrawn.
	maxDrawn, sampleDrawn = 100, 32

	// maxColumns is how many symbols a page's table shows: enough for every byte.
	maxColumns = 256
)

var outputFormats = formatNames(format.Writable()) + " svg html tikz draw"

func minimizeCommand() *cobra.Command {
	var out, to, algorithm string
	var count bool
	c := machineCommand(&cobra.Command{
		Use:   "minimize FILE",
		Short: "Find the minimal DFA",
		Long: `Minimize prints the minimal complete DFA as a table, or writes it to a file.

The algorithms give the same machine but for the names of its states:
  hopcroft     partition refinement, in O(n log n) time
  brzozowski   reverse and determinise, twice; may take exponential time
  collapse     keep the accessible states, then merge those with one right language
  canonical    number the states, and so avoid most subsets of an NFA's states where
               those explode; --count does this too, unless brzozowski is asked for`,
		Example: `  hfa minimize homework.jff
  hfa minimize homework.jff -o minimal.jff
  hfa minimize large.mata --count
  hfa minimize nfa.csv --algorithm brzozowski -o minimal.svg`,
	}, 1, func(r *machineRun, args []string) error {
		if err := checkChoice("--algorithm", algorithm, algorithms); err != nil {
			return err
		}
		kind, err := outputKind(args[0], out, to)
		if err != nil {
			return err
		}
		if count && out == "-" && (to != "" || r.Flags().Changed("output")) {
			return fmt.Errorf("--count prints only a number; give -o a file for the machine")
		}
		f, err := r.read(args[0])
		if err != nil {
			return err
		}
		if count && out == "-" && algorithm != "brzozowski" {
			return r.printf("%d\n", automata.MinStates(f))
		}
		m := minimizeBy(algorithm, f)
		if !count || out != "-" {
			if err := r.write(out, kind, m); err != nil {
				return err
			}
		}
		if count {
			return r.printf("%d\n", m.NumStates())
		}
		return nil
	})
	c.Flags().StringVarP(&out, "output", "o", "-", "write to this `file`, in the format of its extension")
	c.Flags().BoolVar(&count, "count", false, "print only the number of states, dead state included")
	c.Flags().StringVar(&algorithm, "algorithm", "hopcroft", "the `algorithm`: "+strings.ReplaceAll(algorithms, " ", ", "))
	completeFlag(c, "algorithm", algorithms)
	addToFlag(c, &to)
	return c
}

func minimizeBy(algorithm string, f *format.File) *automata.DFA {
	switch m, isDFA := f.Language.(*automata.DFA); {
	case algorithm == "canonical":
		return automata.Canonical(f)
	case algorithm == "brzozowski" && isDFA:
		return m.Brzozowski()
	case algorithm == "brzozowski":
		return f.NFA().Reverse().Determinize().APR()
	}
	return f.DFA().Minimize() // "collapse" too: Minimize is Accessible().Collapse()
}

func convertCommand() *cobra.Command {
	var to string
	c := machineCommand(&cobra.Command{
		Use:   "convert IN OUT",
		Short: "Write a machine in another format, or as a picture",
		Long: `Convert writes the machine of IN to OUT, in the format of OUT's extension. Besides
machine files it writes a diagram (.svg), a page with the diagram and the table
(.html), a TikZ picture (.tex, .tikz) and OpenFst's symbol table (.syms). With
--to draw it writes a %%draw cell, to paste into a notebook.`,
		Example: `  hfa convert homework.jff homework.svg
  hfa convert table.csv table.jff
  hfa convert homework.jff - --to markdown
  hfa convert homework.jff - --to draw`,
	}, 2, func(r *machineRun, args []string) error {
		kind, err := outputKind(args[0], args[1], to)
		if err != nil {
			return err
		}
		f, err := r.read(args[0])
		if err != nil {
			return err
		}
		return r.write(args[1], kind, f)
	})
	addToFlag(c, &to)
	return c
}

func addToFlag(c *cobra.Command, to *string) {
	c.Flags().StringVar(to, "to", "", "write this `format`: any that can be read, or symbols, svg, html, tikz, draw")
	completeFlag(c, "to", outputFormats)
}

func checkChoice(flag, value, choices string) error {
	if list := strings.Fields(choices); !slices.Contains(list, value) {
		return fmt.Errorf("%s is %q, but must be one of %s%s", flag, value, strings.Join(list, ", "), suggest.Hint(value, list))
	}
	return nil
}

// outputKind returns the format to write. Call it first, so that a bad output
// name is refused before any work is done.
func outputKind(input, path, to string) (string, error) {
	if input != "-" && path != "-" && !isStream(path) && sameEntry(input, path) {
		return "", fmt.Errorf("the output would overwrite %s, which is to be read; choose another name", input)
	}
	if to = strings.ToLower(to); to != "" {
		return to, checkChoice("--to", to, outputFormats)
	}
	if f, ok := format.Of(path); ok && slices.Contains(format.Writable(), f) {
		return string(f), nil
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case ".svg":
		return "svg", nil
	case ".html", ".htm":
		return "html", nil
	case ".tex", ".tikz":
		return "tikz", nil
	}
	if path == "-" {
		return string(format.Table), nil
	}
	return "", fmt.Errorf("%s: the extension names no format; use one of .%s, .svg, .html, .tex, or give --to",
		path, strings.Join(formatExtensions(format.Writable()), ", ."))
}

func isPicture(kind string) bool { return kind == "svg" || kind == "tikz" || kind == "html" }

// write writes l as a machine file or as a picture.
func (r *machineRun) write(path, kind string, l automata.Language) error {
	if isPicture(kind) {
		return r.writePicture(path, kind, r.picture(l))
	}
	if kind == "draw" {
		cell, err := editor.Cell(r.Context(), editor.VariableFor(r.Flags().Arg(0)), l)
		return r.writeText(path, cell+"\n", err)
	}
	text, err := format.Text(l, format.Format(kind))
	return r.writeText(path, text, err)
}

func (r *machineRun) writePicture(path, kind string, drawn display.Displayer) error {
	text, err := pictureText(drawn, kind, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	return r.writeText(path, text, err)
}

// writeText writes text, unless making it ended in err.
func (r *machineRun) writeText(path, text string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", strings.Replace(displayName(path), "standard input", "standard output", 1), err)
	}
	if path == "-" {
		return r.printf("%s", text)
	}
	return atomicfile.Write(path, []byte(text), 0o666)
}

func pictureText(drawn display.Displayer, kind, title string) (string, error) {
	switch kind {
	case "svg":
		return display.SVG(drawn)
	case "tikz":
		return display.TikZ(drawn)
	}
	var page strings.Builder
	err := template.Must(template.New("").Parse(machinePage)).Execute(&page, struct {
		Title string
		Body  template.HTML
	}{title, template.HTML(display.HTML(drawn))})
	return page.String(), err
}

// picture returns l with a notebook's limit on size raised, so that a machine of up
// to maxDrawn states is drawn whole.
func (r *machineRun) picture(l automata.Language) display.Displayer {
	if f, ok := l.(*format.File); ok {
		l = f.Language
	}
	m, ok := l.(interface{ NumStates() int })
	if !ok {
		m = l.NFA()
	}
	states := m.NumStates()
	if states > maxDrawn {
		r.PrintErrf("hfa: warning: the picture shows only the start of the %d states; for all of them, write .dot and run Graphviz\n", states)
		return display.Limit(m, sampleDrawn)
	}
	return display.Limit(m, max(states, sampleDrawn, min(len(l.Alphabet()), maxColumns)))
}

const machinePage = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{{.Title}}</title>
<body style="font-family:sans-serif;margin:2em">
{{.Body}}
</body>
</html>
`
