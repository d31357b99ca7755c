package automata

import "sync"

// minParallel is the number of steps that pays for a goroutine.
const minParallel = 1 << 15

// inParallel cuts the range 0 to n-1 into at most maxParts runs, as many as the
// work pays for, and calls f on them all at once. It returns their number.
// F must not panic, so it cannot use a meter.
func inParallel(n, work, maxParts int, f func(part, from, to int)) int {
	parts := max(1, min(maxParts, work/minParallel))
	var wg sync.WaitGroup
	for i := 1; i < parts; i++ {
		wg.Go(func() { f(i, i*n/parts, (i+1)*n/parts) })
	}
	f(0, 0, n/parts)
	wg.Wait()
	return parts
}
