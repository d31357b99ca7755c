// Package patch holds everything that reaches behind go-graphviz's API: it
// takes the WebAssembly from a private variable, and skips the initialiser that
// would compile it.
//
// Go initialises first, among the packages whose imports are ready, the one
// with the least import path. This package imports nothing that wazero does
// not, and sorts before it, so it precedes everything that imports wazero.
// Keep its imports that few.
package patch

import (
	"errors"
	_ "unsafe" // for go:linkname
)

// Version is the version of go-graphviz whose private names this package uses.
const Version = "v0.2.10"

//go:linkname wasmFile github.com/goccy/go-graphviz/internal/wasm.wasmFile
var wasmFile []byte

// WebAssembly returns Graphviz. The caller must import a package of go-graphviz,
// so that it is linked into the program.
func WebAssembly() ([]byte, error) {
	if len(wasmFile) == 0 {
		return nil, errors.New("drawing needs github.com/goccy/go-graphviz " + Version + ", and this program was built with another version")
	}
	return wasmFile, nil
}
