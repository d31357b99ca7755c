// Course is a teacher's own kernel: all that hfa has, with one more package
// and one more cell magic. To register it with Jupyter:
//
//	go build -o ~/bin/course ./examples/course
//	~/bin/course install
package main

import (
	"fmt"
	"go/token"
	"strings"

	_ "github.com/hfa-go/hfa/bindings"
	"github.com/hfa-go/hfa/examples/course/numerals"
	"github.com/hfa-go/hfa/kernel"
)

func main() {
	kernel.Main(kernel.Config{
		Name: "course",
		Packages: []kernel.Package{{
			Path: "github.com/hfa-go/hfa/examples/course/numerals",
			Name: "numerals",
			Symbols: func() map[string]any {
				return map[string]any{"Multiples": numerals.Multiples, "Binary": numerals.Binary}
			},
			Docs: map[string]string{"Multiples": "Multiples returns a DFA for the multiples of n in a base."},
		}},
		Magics: []kernel.Magic{{
			Name:   "lines",
			Usage:  "%%lines NAME",
			Help:   "Put the other lines of the cell in a []string.",
			Expand: lines,
		}},
	})
}

func lines(name, body string) (string, error) {
	if !token.IsIdentifier(name) {
		return "", fmt.Errorf("%q cannot name a variable", name)
	}
	return fmt.Sprintf("%s := %#v", name, strings.Split(strings.TrimRight(body, "\n"), "\n")), nil
}
