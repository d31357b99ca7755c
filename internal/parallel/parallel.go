// Package parallel shares work among the cores. Nothing recovers a panic in the
// functions that it calls, so they cannot use a limit.Meter or limit.Check.
package parallel

import "sync"

// minWork is the number of steps that pays for a goroutine.
const minWork = 1 << 15

// Each calls f(0) to f(n-1) all at once, and waits for them. N is at least 1.
func Each(n int, f func(i int)) {
	var wg sync.WaitGroup
	for i := 1; i < n; i++ {
		wg.Go(func() { f(i) })
	}
	f(0)
	wg.Wait()
}

// Ranges cuts 0 to n-1 into at most maxParts ranges, fewer if there are few steps
// of work in all, and calls f on them all at once. It returns their number.
func Ranges(n, work, maxParts int, f func(part, from, to int)) int {
	parts := max(1, min(maxParts, work/minWork))
	Each(parts, func(i int) { f(i, i*n/parts, (i+1)*n/parts) })
	return parts
}
