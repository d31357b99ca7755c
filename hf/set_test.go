package hf

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/testenv"
)

func coded(n int) Set { return FromCode(big.NewInt(int64(n))) }

// randomSet returns a set that mixes ordinals, pairs and plain sets.
func randomSet(r *rand.Rand, depth int) Set {
	switch {
	case depth == 0 || r.IntN(4) == 0:
		return Ord(r.IntN(5))
	case r.IntN(4) == 0:
		return Pair(randomSet(r, depth-1), randomSet(r, depth-1))
	}
	elements := make([]Set, r.IntN(5))
	for i := range elements {
		elements[i] = randomSet(r, depth-1)
	}
	return Of(elements...)
}

func forRandomPairs(t *testing.T, f func(a, b Set)) {
	r := testenv.Rand(t)
	for range 2000 {
		f(randomSet(r, 3), randomSet(r, 3))
	}
}

func panicOf(f func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	f()
	return nil
}

func TestWorkedCodes(t *testing.T) {
	for text, want := range map[string]int64{
		"0": 0, "1": 1, "2": 3, "3": 11, "4": 2059,
		"⟨0,0⟩": 2, "⟨0,1⟩": 10, "⟨1,0⟩": 12, "⟨1,1⟩": 4,
	} {
		if got, err := MustParse(text).Code(); err != nil || got.Int64() != want {
			t.Errorf("code of %s = %v, %v; want %d", text, got, err, want)
		}
	}
}

func TestCodeIsAnOrderIsomorphism(t *testing.T) {
	previous := Empty
	for n := 1; n < 70_000; n++ {
		s := coded(n)
		if got, err := s.Code(); err != nil || got.Int64() != int64(n) {
			t.Fatalf("Code(FromCode(%d)) = %v, %v", n, got, err)
		}
		if Compare(previous, s) != -1 || Compare(s, previous) != 1 {
			t.Fatalf("the sets coded %d and %d are out of order", n-1, n)
		}
		previous = s
	}
}

func TestCodeLimit(t *testing.T) {
	five, err := Ord(5).Code()
	if err != nil || five.BitLen() != 2060 || FromCode(five) != Ord(5) {
		t.Errorf("code of 5: %v", err)
	}
	longest, err := Of(coded(MaxCodeBits - 1)).Code()
	if err != nil || longest.BitLen() != MaxCodeBits || FromCode(longest) != Of(coded(MaxCodeBits-1)) {
		t.Errorf("the longest code: %v", err)
	}
	for _, s := range []Set{Ord(6), Ord(math.MaxInt), Of(coded(MaxCodeBits))} {
		if _, err := s.Code(); !errors.As(err, new(*SizeError)) {
			t.Errorf("code of %v: error %v", s, err)
		}
	}
}

// literalCompare reads the order off the greatest element of the symmetric
// difference, with no use of rank or of the stored order.
func literalCompare(a, b Set) int {
	best, sign := Empty, 0
	for side, pair := range map[int][2]Set{1: {a, b}, -1: {b, a}} {
		for _, x := range pair[0].Elements() {
			if !slices.Contains(pair[1].Elements(), x) && (sign == 0 || literalCompare(x, best) > 0) {
				best, sign = x, side
			}
		}
	}
	return sign
}

func TestCompare(t *testing.T) {
	forRandomPairs(t, func(a, b Set) {
		if got, want := Compare(a, b), literalCompare(a, b); got != want {
			t.Fatalf("Compare(%v, %v) = %d, want %d", a, b, got, want)
		}
	})
}

func TestOrdinalsEqualTheirElements(t *testing.T) {
	const n = 1_000_000
	elements := Ord(n).Elements()
	slices.Reverse(elements)
	if Of(elements...) != Ord(n) {
		t.Error("an ordinal differs from the set of its elements")
	}
	if allocs := testing.AllocsPerRun(10, func() { Ord(n).Insert(Ord(n)).Has(Ord(7)) }); allocs != 0 {
		t.Errorf("ordinals cost %v allocations", allocs)
	}
	vast := Ord(math.MaxInt)
	for i, sets := range [][2]Set{
		{vast.Union(MustParse("{3,5}")), vast},
		{vast.Intersect(MustParse("{3,{4}}")), MustParse("{3}")},
		{vast.Difference(Ord(math.MaxInt - 1)), Of(Ord(math.MaxInt - 1))},
		{vast.Difference(Of(vast)), vast},
		{Of(vast, MustParse("{7}")).Flatten(), vast},
		{vast.Product(Empty), Empty},
	} {
		if sets[0] != sets[1] {
			t.Errorf("case %d: got %v, want %v", i, sets[0], sets[1])
		}
	}
	if Compare(Of(vast), Of(Of(vast))) != -1 || Of(vast).Rank() != math.MaxInt {
		t.Error("the rank of a set around the largest ordinal overflowed")
	}
}

func TestSetsAreImmutable(t *testing.T) {
	elements := []Set{Ord(2), Ord(7)}
	s := Of(elements...)
	elements[0] = Ord(9)
	s.Elements()[1] = Ord(9)
	s.Insert(Ord(4))
	if s.String() != "{2,7}" {
		t.Errorf("the set became %v", s)
	}
}

// With a small stack, any recursion over these sets would be fatal.
func TestDeepSets(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 10))
	checkDeepSets(t, 50_000)
}

func checkDeepSets(t testing.TB, depth int) {
	a, b := Ord(2), Of(Ord(1)) // of equal rank, so that Compare has to descend
	for range depth {
		a, b = Of(a), Of(b)
	}
	if Compare(a, b) != 1 || a.Rank() != depth+2 || a.Union(b) != Of(b.At(0), a.At(0)) {
		t.Error("deep sets are misordered")
	}
	if got := a.String(); got != strings.Repeat("{", stringLimit-1)+"…" {
		t.Errorf("String gave %d bytes", len(got))
	}
	if MustParse(a.Text(Numerals, math.MaxInt)) != a {
		t.Error("a deep set does not survive printing and parsing")
	}
	if _, err := a.Code(); err == nil {
		t.Error("a deep set has a code")
	}
}

func TestExponentialSets(t *testing.T) {
	a, b := Ord(2), Of(Ord(1))
	for range 500 {
		a, b = Of(a, Of(a)), Of(b, Of(b))
	}
	if Compare(a, b) != 1 {
		t.Error("misordered")
	}
	for _, text := range []string{a.Text(Pairs, 80), a.Text(Braces, 80), Ord(math.MaxInt).Text(Braces, 80)} {
		if len([]rune(text)) != 80 || !strings.HasSuffix(text, "…") {
			t.Errorf("not cut to 80 characters: %s", text)
		}
	}
}

func TestRefusals(t *testing.T) {
	vast := Ord(MaxElements + 1)
	identity := func(x Set) Set { return x }
	for i, f := range []func(){
		func() { vast.Elements() },
		func() { Ord(23).Powerset() },
		func() { Ord(64).Powerset() },
		func() { Ord(math.MaxInt).Product(Ord(math.MaxInt)) },
		func() { Ord(2049).Product(Ord(2048)) },
		func() { Ord(math.MaxInt).Sum(Ord(math.MaxInt)) },
		func() { vast.Insert(Of(vast)) },
		func() { Ord(math.MaxInt).Insert(Ord(math.MaxInt)) },
		func() { vast.Map(identity) },
		func() { vast.Quotient(identity) },
		func() { vast.Difference(Of(Ord(1))) },
		func() { Ord(math.MaxInt).Difference(Ord(1)) },
		func() { Function(vast, identity) },
		func() { FromCode(new(big.Int).Lsh(big.NewInt(1), MaxCodeBits)) },
	} {
		if err := panicOf(f); !errors.As(err, new(*SizeError)) {
			t.Errorf("case %d: got %v, want a SizeError", i, err)
		}
	}
	for want, f := range map[string]func(){
		"cannot be negative":  func() { Ord(-1) },
		"position 2":          func() { Ord(2).At(2) },
		"nil or negative":     func() { FromCode(big.NewInt(-1)) },
		"denominator is zero": func() { Rat(1, 0) },
		"division by zero":    func() { Div(Int(1), Rat(0, 3)) },
		"{3} is not a number": func() { Add(Ord(1), Of(Ord(3))) },
		"hf.Mul: ":            func() { Mul(Ord(math.MaxInt), Int(-2)) },
		"hf.Int: ":            func() { Int(math.MinInt) },
	} {
		if err := panicOf(f); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want a message with %q", err, want)
		}
	}
}

func TestLongOperationsObeyAnInterrupt(t *testing.T) {
	wide := Ord(2000).Map(Inl)
	text := strings.Repeat("{", 2000) + strings.Repeat("}", 2000)
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	defer limit.Set(ctx)()
	for i, f := range []func(){
		func() { Ord(22).Powerset() },
		func() { Ord(2000).Product(Ord(2000)) },
		func() { Ord(2000).Sum(Empty) },
		func() { Of(wide.Elements()...) },
		func() { wide.Domain() },
		func() { Ord(60).Text(Braces, math.MaxInt) },
		func() { MustParse(text) },
	} {
		if err := panicOf(f); !errors.Is(err, context.Canceled) {
			t.Errorf("case %d: got %v", i, err)
		}
	}
}

func tableSize() (slots int) {
	for i := range shards {
		shards[i].mu.Lock()
		slots += len(shards[i].slots)
		shards[i].mu.Unlock()
	}
	return slots
}

// Sets of ordinals are stored in several ways, which meet at maskBits. Each
// operation must agree with the same one on sorted lists of numbers.
func TestSetsOfOrdinalsAgreeWithLists(t *testing.T) {
	r := testenv.Rand(t)
	list := func() (numbers []int) {
		size, gaps := []int{3, maskBits - 1, maskBits, maskBits + 2}[r.IntN(4)], []float64{0, 0.02, 0.5, 0.95}[r.IntN(4)]
		for n := range size {
			if r.Float64() >= gaps {
				numbers = append(numbers, n)
			}
		}
		return numbers
	}
	set := func(numbers []int) (s Set) {
		for _, i := range r.Perm(len(numbers)) {
			s = s.Insert(Ord(numbers[i]))
		}
		return s
	}
	for range 300 {
		x, y := list(), list()
		a, b := set(x), set(y)
		inY := func(n int) bool { return slices.Contains(y, n) }
		_, isOrdinal := a.AsOrd()
		if a.Len() != len(x) || Of(a.Elements()...) != a || isOrdinal != (len(x) == 0 || x[len(x)-1] == len(x)-1) ||
			a.Union(b) != set(slices.Concat(x, y)) || Of(a, b).Flatten() != a.Union(b) ||
			a.Difference(b) != set(slices.DeleteFunc(slices.Clone(x), inY)) || a.Intersect(b) != a.Difference(a.Difference(b)) {
			t.Fatalf("%v and %v", x, y)
		}
		for n := range maskBits + 70 {
			i, want := slices.BinarySearch(x, n)
			if a.Has(Ord(n)) != want || want && (a.At(i) != Ord(n) || a.Rank() <= n) {
				t.Fatalf("%d in %v", n, x)
			}
		}
		slices.Reverse(x)
		slices.Reverse(y)
		if Compare(a, b) != slices.Compare(x, y) {
			t.Fatalf("the order of %v and %v", x, y)
		}
	}
	if _, ok := Pair(Int(1), Of(Ord(1))).AsRat(); ok {
		t.Error("{1} is taken for a denominator")
	}
}

func TestUnusedSetsAreCollected(t *testing.T) {
	kept := Ord(2).Product(Ord(3)).Powerset()
	garbage := Ord(3).Product(Ord(6)).Powerset()
	if tableSize() < garbage.Len() {
		t.Fatal("the subsets are not in the table")
	}
	runtime.KeepAlive(garbage)
	for deadline := time.Now().Add(time.Minute); tableSize() > 1<<16; {
		if time.Now().After(deadline) {
			t.Fatalf("the table still has %d slots", tableSize())
		}
		runtime.GC()
		time.Sleep(10 * time.Millisecond)
	}
	if Ord(2).Product(Ord(3)).Powerset() != kept {
		t.Error("a live set lost its identity")
	}
}

func TestGoroutinesAgreeWhileSetsDie(t *testing.T) {
	for range 10 {
		var results [4]Set
		var wg sync.WaitGroup
		for i := range results {
			wg.Go(func() { results[i] = Ord(8).Powerset().Product(Ord(4)) })
		}
		wg.Go(runtime.GC)
		wg.Wait()
		if len(slices.Compact(results[:])) != 1 {
			t.Fatal("goroutines made different copies of one set")
		}
	}
}
