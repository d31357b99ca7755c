package kernel_test

import (
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/kernel"
)

// This program is a kernel whose cells can call course.Twice("ab"), and can
// start with "%%text NAME" to put their other lines in a variable.
func ExampleMain() {
	twice := func(word string) string { return strings.Repeat(word, 2) }
	kernel.Main(kernel.Config{
		Name: "course",
		Packages: []kernel.Package{{
			Path:    "example.org/course",
			Name:    "course",
			Symbols: func() map[string]any { return map[string]any{"Twice": twice} },
		}},
		Magics: []kernel.Magic{{
			Name:  "text",
			Usage: "%%text NAME",
			Help:  "Put the rest of the cell in a string.",
			Expand: func(name, body string) (string, error) {
				return fmt.Sprintf("%s := %q", name, body), nil
			},
		}},
	})
}
