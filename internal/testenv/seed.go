package testenv

import (
	"cmp"
	"flag"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// seed returns the value of HFA_SEED, or 1, and prints it if the test fails.
func seed(t testing.TB) uint64 {
	t.Helper()
	n, err := strconv.ParseUint(cmp.Or(os.Getenv("HFA_SEED"), "1"), 10, 64)
	if err != nil || n == 0 {
		t.Fatalf("HFA_SEED is %q, but must be a whole number from 1", os.Getenv("HFA_SEED"))
	}
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("the seed was %d; to repeat these cases: HFA_SEED=%[1]d go test -run '^%s$'", n, t.Name())
		}
	})
	return n
}

// Rand returns a generator that gives the same numbers on every run, unless
// HFA_SEED asks for others.
func Rand(t testing.TB) *rand.Rand {
	t.Helper()
	return rand.New(rand.NewPCG(seed(t), 2))
}

// Check runs a property on the same cases on every run, unless HFA_SEED or the
// flag -rapid.seed asks for others.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	n := seed(t)
	if f := flag.Lookup("rapid.seed"); f.Value.String() == "0" {
		if err := f.Value.Set(strconv.FormatUint(n, 10)); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}
