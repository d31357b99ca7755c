package hf

import (
	"math/big"
	"slices"
	"testing"
)

// On codes, the Boolean operations on sets are those on bits.
func TestAlgebraAgreesWithBits(t *testing.T) {
	codes := []int{2059, 2058, 2063, 4095, 65536, 65547}
	for n := range 40 {
		codes = append(codes, n)
	}
	for _, m := range codes {
		for _, n := range codes {
			a, b := coded(m), coded(n)
			if a.Union(b) != coded(m|n) || a.Intersect(b) != coded(m&n) || a.Difference(b) != coded(m&^n) ||
				a.SubsetOf(b) != (m&^n == 0) || a.Has(b) != (m>>n&1 == 1) {
				t.Fatalf("the sets coded %d and %d disagree with their bits", m, n)
			}
			if n < 20 && a.Insert(b) != coded(m|1<<n) {
				t.Fatalf("%v.Insert(%v) = %v", a, b, a.Insert(b))
			}
		}
	}
}

func TestConstructionsAgreeWithTheirDefinitions(t *testing.T) {
	forRandomPairs(t, func(a, b Set) {
		var pairs, tagged, members []Set
		subsets := []Set{Empty}
		for _, x := range a.Elements() {
			for _, y := range b.Elements() {
				pairs = append(pairs, Of(Of(x), Of(x, y)))
			}
			for _, s := range subsets {
				subsets = append(subsets, Of(append(s.Elements(), x)...))
			}
			tagged = append(tagged, Pair(Ord(0), x))
			members = append(members, x.Elements()...)
		}
		for _, y := range b.Elements() {
			tagged = append(tagged, Pair(Ord(1), y))
		}
		for name, sets := range map[string][2]Set{
			"Union":    {a.Union(b), Of(append(a.Elements(), b.Elements()...)...)},
			"Product":  {a.Product(b), Of(pairs...)},
			"Sum":      {a.Sum(b), Of(tagged...)},
			"Powerset": {a.Powerset(), Of(subsets...)},
			"Flatten":  {a.Flatten(), Of(members...)},
		} {
			if sets[0] != sets[1] {
				t.Fatalf("%s of %v and %v = %v, want %v", name, a, b, sets[0], sets[1])
			}
		}
	})
}

func TestPairsAreRecognisedExactly(t *testing.T) {
	pairs := map[Set][2]Set{}
	for i := range 16 {
		for j := range 16 {
			pairs[Pair(coded(i), coded(j))] = [2]Set{coded(i), coded(j)}
		}
	}
	for n := range 1 << 16 {
		want, isPair := pairs[coded(n)]
		if a, b, ok := coded(n).AsPair(); ok != isPair || [2]Set{a, b} != want {
			t.Fatalf("%v.AsPair() = %v, %v, %v", coded(n), a, b, ok)
		}
	}
}

func TestInjectionsAndLists(t *testing.T) {
	forRandomPairs(t, func(a, b Set) {
		left, isLeft := Inl(a).AsInl()
		right, isRight := Inr(b).AsInr()
		_, confused := Inl(a).AsInr()
		if left != a || right != b || !isLeft || !isRight || confused {
			t.Fatalf("injections of %v and %v", a, b)
		}
		if items, ok := List(a, b, a).AsList(); !ok || !slices.Equal(items, []Set{a, b, a}) {
			t.Fatalf("list of %v and %v: %v", a, b, items)
		}
	})
	if items, ok := Pair(Ord(1), Ord(2)).AsList(); ok {
		t.Errorf("⟨1,2⟩ is the list %v", items)
	}
}

func TestFunctions(t *testing.T) {
	f := Function(Ord(4), func(x Set) Set { return Mul(x, x) })
	if y, ok := f.Apply(Ord(3)); y != Ord(9) || !ok {
		t.Errorf("f(3) = %v, %v", y, ok)
	}
	if !f.IsFunction() || !Empty.IsFunction() || f.Domain() != Ord(4) || f.Range() != MustParse("{0,1,4,9}") {
		t.Errorf("f = %v", f)
	}
	relation := f.Insert(Pair(Ord(3), Ord(0)))
	_, outside := f.Apply(Ord(4))
	_, twice := relation.Apply(Ord(3))
	if outside || twice || relation.IsFunction() || f.Insert(Ord(3)).IsFunction() || Ord(3).IsFunction() {
		t.Error("something that is no function was taken for one")
	}
}

func TestNumbersAreLeastRepresentatives(t *testing.T) {
	var integers, rationals []Set
	for n := -5; n <= 5; n++ {
		integers = append(integers, Int(n))
		for d := 1; d <= 5; d++ {
			rationals = append(rationals, Rat(n, d))
		}
	}
	differences := Ord(6).Product(Ord(6))
	got := differences.Representatives(func(x Set) Set { n, _ := x.AsInt(); return Ord(n + 5) })
	if got != Of(integers...) {
		t.Errorf("least differences: %s", got.Text(Pairs, 500))
	}
	got = differences.Product(MustParse("{1,2,3,4,5}")).Representatives(func(x Set) Set {
		r, _ := x.AsRat()
		return Ord(int(r.Mul(r, big.NewRat(60, 1)).Num().Int64()) + 300)
	})
	if got != Of(rationals...) {
		t.Errorf("least fractions: %s", got.Text(Pairs, 500))
	}
}

func TestArithmeticAgreesWithTheOperationsOnClasses(t *testing.T) {
	for n := range 4 * 4 * 4 * 4 {
		a, b, c, d := n%4, n/4%4, n/16%4, n/64
		x, y := Pair(Ord(a), Ord(b)), Pair(Ord(c), Ord(d))
		p, q := Rat(a-2, b+1), Rat(c+1, -d-1)
		for i, sets := range [][2]Set{
			{Add(Ord(a), Ord(b)), Ord(Ord(a).Sum(Ord(b)).Len())},
			{Mul(Ord(a), Ord(b)), Ord(Ord(a).Product(Ord(b)).Len())},
			{Sub(Ord(a), Ord(b)), Int(a - b)},
			{Add(x, y), Int((a + c) - (b + d))},
			{Sub(x, y), Int((a + d) - (b + c))},
			{Mul(x, y), Int((a*c + b*d) - (a*d + b*c))},
			{Add(p, q), Rat((a-2)*(d+1)-(c+1)*(b+1), (b+1)*(d+1))},
			{Mul(Div(p, q), q), p},
			{Add(Ord(a), q), Rat(a*(d+1)-c-1, d+1)},
		} {
			if sets[0] != sets[1] {
				t.Fatalf("law %d at %d %d %d %d: got %v, want %v", i, a, b, c, d, sets[0], sets[1])
			}
		}
	}
}
