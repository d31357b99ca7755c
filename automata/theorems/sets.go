package theorems

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/hfa-go/hfa/hf"
)

// CodeBijection tests on the first n numbers that f(x) = Σ 2^f(y), over y ∈ x,
// is a bijection whose inverse is [hf.FromCode] (§2).
func CodeBijection(n int) Result { return standard().codeBijection(n) }

func (lib library) codeBijection(n int) Result {
	return run(Result{
		Name: "code_bijection", Section: "2",
		Statement: "f(x) = Σ {2^f(y) | y ∈ x} is a bijection between the HF sets and the natural numbers",
	}, func(c *checker) {
		for i, s := range c.firstSets(n) {
			if got, err := lib.code(s); err != nil || got.Cmp(big.NewInt(int64(i))) != 0 {
				c.refute(brief(s), "the sum for %s is %d, but its code is given as %v", brief(s), i, got)
			}
			if got := lib.fromCode(big.NewInt(int64(i))); got != s {
				c.refute(fmt.Sprint(i), "%d is the code of %s, but decodes to %s", i, brief(s), brief(got))
			}
		}
		c.found("each number below %d is the code of a set, and decodes to that set", n)
	})
}

// firstSets returns the sets whose codes are below n, by the definition of f:
// adding the set coded k to a set coded less than 2^k adds 2^k to the code.
func (c *checker) firstSets(n int) []hf.Set {
	if n < 1 {
		c.giveUp(fmt.Errorf("the number of sets to test is %d, and must be positive", n))
	}
	c.spend(min(n, maxSteps) * 16)
	c.Tested = "the first " + count(n, "set")
	sets := []hf.Set{hf.Empty}
	for k := 0; len(sets) < n; k++ {
		for _, s := range sets[:min(len(sets), n-len(sets))] {
			c.spend(1)
			sets = append(sets, s.Insert(sets[k]))
		}
	}
	return sets
}

// OrderExtends tests on every pair of the first n sets that [hf.Compare] is the
// order of their codes, and that it extends ∈ and ⊂ (§2).
func OrderExtends(n int) Result { return standard().orderExtends(n) }

func (lib library) orderExtends(n int) Result {
	return run(Result{
		Name: "order_extends", Section: "2",
		Statement: "the order of the codes has x < y whenever x ∈ y or x ⊂ y",
	}, func(c *checker) {
		sets := c.firstSets(n)
		members, subsets := 0, 0
		for i, x := range sets {
			c.spend(n)
			for j, y := range sets {
				member, subset := y.Has(x), x != y && x.SubsetOf(y)
				if got := lib.compare(x, y); (member || subset) && got >= 0 {
					c.refute(commaPair(brief(x), brief(y)), "%s is an element or a proper subset of %s, but is not less", brief(x), brief(y))
				} else if got != cmp.Compare(i, j) {
					c.refute(commaPair(brief(x), brief(y)), "%s and %s do not compare as their codes, %d and %d", brief(x), brief(y), i, j)
				}
				if member {
					members++
				}
				if subset {
					subsets++
				}
			}
		}
		c.found("%s with x ∈ y and %d with x ⊂ y, all in order", count(members, "pair"), subsets)
	})
}

// HFHfset checks HF_hfset (§4.2) for a: listing its elements and collecting
// them again gives a. The paper's hfset is [hf.Set.Elements], and its HF is [hf.Of].
func HFHfset(a hf.Set) Result { return standard().hfHfset(a) }

func (lib library) hfHfset(a hf.Set) Result {
	return run(Result{Name: "HF_hfset", Section: "4.2", Statement: "HF (hfset a) = a"}, func(c *checker) {
		if got := lib.of(lib.elements(a)...); got != a {
			c.refute(brief(a), "%s comes back as %s", brief(a), brief(got))
		}
		c.found("a set of %s comes back unchanged", count(a.Len(), "element"))
	})
}

// HfsetHF checks hfset_HF (§4.2): collecting the given sets and listing them
// again gives the same ones, up to order and repetition.
func HfsetHF(sets ...hf.Set) Result { return standard().hfsetHF(sets) }

func (lib library) hfsetHF(sets []hf.Set) Result {
	return run(Result{Name: "hfset_HF", Section: "4.2", Statement: "hfset (HF A) = A"}, func(c *checker) {
		c.assume("A is finite", "")
		got := lib.elements(lib.of(sets...))
		given, listed := membership(sets), membership(got)
		for _, x := range slices.Concat(sets, got) {
			if given[x] != listed[x] {
				c.refute(brief(x), "%s is in just one of A and hfset (HF A)", brief(x))
			}
		}
		c.found("both have the same %s", count(len(given), "element"))
	})
}

func membership(sets []hf.Set) map[hf.Set]bool {
	has := make(map[hf.Set]bool, len(sets))
	for _, x := range sets {
		has[x] = true
	}
	return has
}
