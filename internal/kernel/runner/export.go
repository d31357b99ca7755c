package runner

import (
	"errors"
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/kernel/ipynb"
	"github.com/hfa-go/hfa/internal/kernel/worker"
)

// Export returns nb, whose folder is dir, as a Go program with its text as
// comments. A warning names a line that only a kernel can carry out.
func Export(nb *ipynb.Notebook, dir string) (program []byte, warnings []string, err error) {
	if err := requireGo(nb); err != nil {
		return nil, nil, err
	}
	var (
		inputs []cell.Input
		prose  []string // since the last cell that runs
	)
	for i, c := range nb.Cells {
		source := strings.ReplaceAll(c.Source, "\r\n", "\n")
		if c.Type == ipynb.Markdown {
			prose = append(prose, source)
		}
		if !Runs(c) {
			continue
		}
		code := worker.GoSource(source)
		for _, line := range kernelLines(source, code) {
			warnings = append(warnings, fmt.Sprintf("cell %d: %s is left out", i+1, line))
		}
		inputs = append(inputs, cell.Input{Name: fmt.Sprint("cell ", i+1), Code: code, Comment: strings.Join(prose, "\n\n"), MayFail: c.HasTag(MayFailTag)})
		prose = nil
	}
	if prose != nil {
		inputs = append(inputs, cell.Input{Name: "The end", Comment: strings.Join(prose, "\n\n")})
	}
	program, err = cell.Export(inputs, cell.Options{Dir: dir})
	if e, ok := errors.AsType[*cell.Error](err); ok {
		err = errors.New(strings.Join(e.Traceback(), "\n"))
	}
	return program, warnings, err
}

// kernelLines returns the magics and commands of source that code, its Go on the same lines, lacks.
func kernelLines(source, code string) []string {
	var dropped []string
	kept := strings.Split(code, "\n")
	for i, line := range strings.Split(source, "\n") {
		line = strings.TrimSpace(line)
		if strings.IndexAny(line, "%!") != 0 || i < len(kept) && strings.IndexAny(strings.TrimSpace(kept[i]), "%!") == 0 {
			continue
		}
		if line[0] == '%' {
			line = strings.Fields(line)[0] // the statement after %time stays
		}
		dropped = append(dropped, line)
	}
	return dropped
}
