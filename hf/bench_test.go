package hf

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
)

const million = 1_000_000

// triples returns a million different sets of three ordinals.
func triples() []Set {
	sets := make([]Set, million)
	for i := range sets {
		sets[i] = Of(Ord(i%100), Ord(100+i/100%100), Ord(200+i/10_000))
	}
	return sets
}

// fresh times f with none of the sets of its last run still in the table.
func fresh(b *testing.B, f func()) {
	for b.Loop() {
		f()
		b.StopTimer()
		runtime.GC()
		b.StartTimer()
	}
}

func BenchmarkInternMillionNew(b *testing.B) { fresh(b, func() { triples() }) }

func BenchmarkInternMillionKnown(b *testing.B) {
	known := triples()
	for b.Loop() {
		triples()
	}
	runtime.KeepAlive(known)
}

func BenchmarkCompare(b *testing.B) {
	sets := Ord(12).Powerset().Elements()
	for i := 0; b.Loop(); i++ {
		Compare(sets[i%len(sets)], sets[i*61%len(sets)])
	}
}

func BenchmarkSortMillion(b *testing.B) {
	sets := triples()
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(sets), func(i, j int) { sets[i], sets[j] = sets[j], sets[i] })
	for b.Loop() {
		slices.SortFunc(slices.Clone(sets), Compare)
	}
}

func BenchmarkPowerset20(b *testing.B) { fresh(b, func() { Ord(20).Powerset() }) }

func BenchmarkPowerset20OfPairs(b *testing.B) {
	pairs := Ord(4).Product(Ord(5))
	fresh(b, func() { pairs.Powerset() })
}

func BenchmarkProductMillion(b *testing.B) { fresh(b, func() { Ord(1000).Product(Ord(1000)) }) }

func BenchmarkMillionDeep(b *testing.B) { fresh(b, func() { checkDeepSets(b, million) }) }
