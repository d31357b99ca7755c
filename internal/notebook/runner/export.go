package runner

import (
	"errors"
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// Export returns nb, whose folder is dir, as a Go program with its text as
// comments. A warning names a line that only a kernel can carry out.
func Export(nb *ipynb.Notebook, dir string) (program []byte, warnings []string, err error) {
	if err := requireGo(nb); err != nil {
		return nil, nil, err
	}
	// Every cell is an input, so that the program numbers them as the notebook does.
	inputs := make([]cell.Input, len(nb.Cells))
	for i, c := range nb.Cells {
		in := cell.Input{Name: fmt.Sprint("cell ", i+1), MayFail: c.HasTag(MayFailTag)}
		if source := strings.ReplaceAll(c.Source, "\r\n", "\n"); Runs(c) {
			in.Extract = func(isNegation func(before, line string) bool) string {
				code := worker.GoSource(source, isNegation)
				for _, line := range kernelLines(source, code) {
					warnings = append(warnings, in.Name+": "+line+" is left out")
				}
				return code
			}
		} else {
			in.Comment = source
		}
		inputs[i] = in
	}
	program, err = cell.Export(inputs, "github.com/hfa-go/hfa/display", cell.Options{Dir: dir})
	if e, ok := errors.AsType[*cell.Error](err); ok {
		err = errors.New(strings.Join(e.Traceback(), "\n"))
	}
	return program, warnings, err
}

// kernelLines returns the magics and commands in a cell's source that are missing
// from code, which is the cell's Go at the same line numbers.
func kernelLines(source, code string) []string {
	var dropped []string
	kept := strings.Split(code, "\n")
	for i, line := range strings.Split(source, "\n") {
		line = strings.TrimSpace(worker.Uncomment(line))
		if strings.IndexAny(line, "%!") != 0 || i < len(kept) && strings.IndexAny(strings.TrimSpace(worker.Uncomment(kept[i])), "%!") == 0 {
			continue
		}
		if line[0] == '%' {
			line = strings.Fields(line)[0] // the statement after %time stays
		}
		dropped = append(dropped, line)
	}
	return dropped
}
