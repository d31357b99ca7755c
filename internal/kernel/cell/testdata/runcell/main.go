// Runcell runs a file as one cell.
package main

import (
	"context"
	"log"
	"os"

	"github.com/hfa-go/hfa/internal/kernel/cell"
)

func main() {
	path := os.Args[1]
	os.Args = os.Args[:1]
	code, err := os.ReadFile(path)
	if err == nil {
		_, err = cell.New(cell.Options{}).Run(context.Background(), path, string(code))
	}
	if err != nil {
		log.Fatal(err)
	}
}
