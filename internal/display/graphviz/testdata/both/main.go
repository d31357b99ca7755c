// Both is a program that uses go-graphviz itself, as well as display.
package main

import (
	"fmt"
	"os"

	"github.com/goccy/go-graphviz/cgraph"

	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/hf"
)

func main() {
	fmt.Println(os.Getenv("TMPDIR"))
	if g, err := cgraph.ParseBytes([]byte("digraph{a->b}")); g == nil {
		panic(err)
	}
	fmt.Println(display.SVG(hf.Ord(2)))
}
