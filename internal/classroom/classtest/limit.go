//go:build !race

package classtest

import "time"

// ShortLimit is a cell's time in tests that wait for one to run out. It is still
// many times what an honest cell takes, and on Linux a busy machine does not use it up.
const ShortLimit = time.Second
