package automata

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/hfa-go/hfa/internal/automata/decide"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
)

// Counts returns the number of l's words of each length from 0 to maxLength.
// It counts words, not paths, and determinises only as far as they reach.
func Counts(l Language, maxLength int) []*big.Int { return counts(newMeter("Counts"), l, maxLength) }

// CountsContext is [Counts] with a context and an error.
func CountsContext(ctx context.Context, l Language, maxLength int) ([]*big.Int, error) {
	return catch(ctx, "Counts", func(mt *meter) []*big.Int { return counts(mt, l, maxLength) })
}

func counts(mt *meter, l Language, maxLength int) []*big.Int {
	checkLength(mt.What, maxLength)
	mt.States(maxLength)
	d := dfaWithin(mt, l, maxLength)
	plain, weights := d.Plain(), wordWeights(mt, d)
	var totals []*big.Int
	kept := 0
	for level := (tally{d.Init()[0]: big.NewInt(1)}); ; {
		total, next := new(big.Int), tally{}
		for q, ways := range level {
			if d.Final()[q] {
				total.Add(total, ways)
			}
			if len(totals) < maxLength {
				mt.Tick((1 + len(plain.Arcs(q))) * (1 + len(ways.Bits())))
				weights.eachTarget(plain, q, func(to dense.State, times *big.Int) { next.add(to, ways, times) })
			}
		}
		if totals = append(totals, total); len(totals) > maxLength {
			return totals
		}
		kept += 1 + len(total.Bits())
		mt.Tick(1)
		mt.Tables(2*(kept+next.size()), 0) // doubled, to allow for uncollected garbage
		level = next
	}
}

// A tally maps states to counts of words.
type tally map[dense.State]*big.Int

func (t tally) add(q dense.State, n, times *big.Int) {
	if t[q] == nil {
		t[q] = new(big.Int)
	}
	if times.BitLen() != 1 {
		n = new(big.Int).Mul(n, times)
	}
	t[q].Add(t[q], n)
}

// size returns roughly how many machine words t takes.
func (t tally) size() (words int) {
	for _, n := range t {
		words += 10 + len(n.Bits())
	}
	return words
}

// weights says how many words of length one each class of a machine's symbols stands for.
type weights struct {
	of    []*big.Int
	total *big.Int
}

// weigh adds up the weights of the symbols in each of d's classes.
func weigh(d *dense.Machine, weight func(dense.Symbol) *big.Int) weights {
	w := weights{make([]*big.Int, d.NumClasses()), new(big.Int)}
	for class := range w.of {
		w.of[class] = new(big.Int)
		for _, x := range d.Class(dense.Symbol(class)) {
			w.of[class].Add(w.of[class], weight(x))
		}
		w.total.Add(w.total, w.of[class])
	}
	return w
}

// symbolWeights counts each symbol once.
func symbolWeights(d *dense.Machine) weights {
	one := big.NewInt(1)
	return weigh(d, func(dense.Symbol) *big.Int { return one })
}

// wordWeights counts a minterm once for each of its assignments, and any other symbol once.
func wordWeights(mt *meter, d *dense.Machine) weights {
	if !minterm.Is(d.Symbols()) {
		return symbolWeights(d)
	}
	sizes := minterm.Sizes(mt, d.Symbols())
	return weigh(d, func(x dense.Symbol) *big.Int { return sizes[x] })
}

// eachTarget visits the moves of a plain DFA from q. Those on a class of symbols come as
// one move taken several times. So do those into the sink, unless it is dead.
func (w weights) eachTarget(plain *dense.Machine, q dense.State, visit func(to dense.State, times *big.Int)) {
	arcs := plain.Arcs(q)
	for _, a := range arcs {
		visit(a.To, w.of[a.Symbol])
	}
	if len(arcs) < len(w.of) && plain.Final()[plain.Sink()] {
		missing := new(big.Int).Set(w.total)
		for _, a := range arcs {
			missing.Sub(missing, w.of[a.Symbol])
		}
		visit(plain.Sink(), missing)
	}
}

// dfaWithin returns a DFA that agrees with l on words of up to maxLength symbols.
func dfaWithin(mt *meter, l Language, maxLength int) *dense.Machine {
	if m, ok := held(l).(*DFA); ok {
		return m.dense()
	}
	d := nfaOf(mt, l)
	return d.Lift(decide.DFAWithin(mt, d.Plain(), maxLength))
}

// Sample draws n of l's words of exactly the given length, independently and
// each with the same chance. The words depend only on the language and the
// seed, not on the machine. If l has no such word, the result is empty.
func Sample(l Language, length, n int, seed uint64) []string {
	if checkLength("Sample", length); n < 0 {
		panic(fmt.Errorf("Sample: cannot draw %d words", n))
	}
	mt := newMeter("Sample")
	mt.States(max(n, length))
	mt.Tables(0, n*length)
	d := dfaWithin(mt, l, length)
	endings := countEndings(mt, d, length)
	total := endings[0][d.Init()[0]]
	if total.Sign() == 0 {
		return nil
	}
	random, spell := rand.NewPCG(seed, dense.Golden), newListSpeller(mt, d.Symbols())
	words, word := make([]string, n), make([]dense.Symbol, length)
	for i := range words {
		rank, q := randomBelow(total, random), d.Init()[0]
		for at := range word {
			word[at] = moveOfRank(mt, d, q, endings[at+1], rank)
			q = d.Next(q, word[at])
		}
		words[i] = spell.word(word)
	}
	return words
}

// countEndings returns, for each position in a word of the given length and
// each state that d can be in there, the number of ways to finish and accept.
func countEndings(mt *meter, d *dense.Machine, length int) []tally {
	levels, size := []tally{{d.Init()[0]: new(big.Int)}}, 0
	zero, plain, weights := new(big.Int), d.Plain(), symbolWeights(d)
	for at := range length {
		next := tally{}
		for q := range levels[at] {
			mt.Tick(len(plain.Arcs(q)))
			weights.eachTarget(plain, q, func(to dense.State, times *big.Int) { next.add(to, zero, times) })
		}
		levels, size = append(levels, next), size+10+next.size()
		mt.Tick(1)
		mt.Tables(size, 0)
	}
	for q, ways := range levels[length] {
		if d.Final()[q] {
			ways.SetInt64(1)
		}
	}
	for at := length - 1; at >= 0; at-- {
		for q, ways := range levels[at] {
			weights.eachTarget(plain, q, func(to dense.State, times *big.Int) { levels[at].add(q, levels[at+1][to], times) })
			size += len(ways.Bits())
			mt.Tick((1 + len(plain.Arcs(q))) * (1 + len(ways.Bits())))
			mt.Tables(size, 0)
		}
	}
	return levels
}

// moveOfRank numbers from 0, alphabetically, the ways to finish a word from q. It
// returns the first symbol of the one numbered rank, and sets rank to the number of
// its remainder. Endings counts the ways to finish from each next state.
func moveOfRank(mt *meter, d *dense.Machine, q dense.State, endings tally, rank *big.Int) dense.Symbol {
	for run := range d.Runs(q) {
		mt.Tick(len(rank.Bits()))
		each := endings[run.To]
		if each == nil {
			continue
		}
		if all := new(big.Int).Mul(each, big.NewInt(int64(run.Len))); rank.Cmp(all) >= 0 {
			rank.Sub(rank, all)
			continue
		}
		which, rest := new(big.Int).QuoRem(rank, each, new(big.Int))
		rank.Set(rest)
		return run.First + dense.Symbol(which.Int64())
	}
	panic("automata: a word's rank is past the number of words")
}

// randomBelow returns a uniform number from 0 to n-1, the same on every platform.
func randomBelow(n *big.Int, random *rand.PCG) *big.Int {
	bytes := make([]byte, (n.BitLen()+7)/8)
	for r := new(big.Int); ; {
		for i := range bytes {
			bytes[i] = byte(random.Uint64() >> 56)
		}
		bytes[0] >>= 8*len(bytes) - n.BitLen()
		if r.SetBytes(bytes).Cmp(n) < 0 {
			return r
		}
	}
}
