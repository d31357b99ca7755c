//go:build race

package classtest

import "time"

// ShortLimit allows for the race detector, under which cells are slower.
const ShortLimit = 4 * time.Second
