//go:build !linux

package confine

import "runtime"

// Unavailable describes the layers that this system cannot provide.
func Unavailable() []string {
	return []string{"on " + runtime.GOOS + ", only restricted imports keep notebooks from files, programs and the network"}
}

func applySystem(int64) error { return nil }
