// Draws is a program that imports display. With an argument it draws.
package main

import (
	"fmt"
	"os"

	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/hf"
)

func main() {
	fmt.Println(os.Getenv("TMPDIR"))
	if len(os.Args) > 1 {
		fmt.Println(display.SVG(hf.Ord(2)))
	}
}
