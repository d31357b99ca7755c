package cell

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
)

// check type-checks the finished program, and explains its first error.
func (x *exporter) check(program []byte) *Error {
	fset := library.NewFileSet()
	file, err := parser.ParseFile(fset, "", program, parser.SkipObjectResolution)
	if err != nil {
		panic(err) // it has been formatted
	}
	_, errs := library.Check(fset, types.NewPackage("main", "main"), []*ast.File{file}, x.importer.Import)
	for _, e := range errs {
		// The cells' imports have been checked. Those that export adds need not be open to cells.
		if slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Pos() == e.Pos }) {
			continue
		}
		lines := strings.Split(string(program), "\n")[:fset.PositionFor(e.Pos, false).Line]
		text := fmt.Sprintf("%sthe exported program would not compile: %s\nIts line is: %s",
			x.lastHeading(lines), strings.ReplaceAll(e.Msg, "@patch", ""), strings.TrimSpace(lines[len(lines)-1]))
		if strings.Contains(e.Msg, "wrong type for method") {
			text += "\nA method in a program has only its last signature. Remove the cells that need an earlier one, or rename the later method."
		}
		return newError(Compile, diagnostic{text: text})
	}
	return nil
}

// lastHeading returns the name of the cell in which the first lines of the program end, and a colon, or "".
func (x *exporter) lastHeading(lines []string) string {
	for _, line := range slices.Backward(lines) {
		for _, c := range x.cells {
			if line+"\n" == comment(c.Name) {
				return c.Name + ": "
			}
		}
	}
	return ""
}
