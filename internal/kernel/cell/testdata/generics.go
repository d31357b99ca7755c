// This program uses every generic function and type of the standard packages
// that cells have, on types of its own. It prints the same as a cell and compiled.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

type (
	Code    int
	Wrapper struct{ inner error }
	Both    []error
	Alias   struct{}
	Timeout interface {
		error
		Timeout() bool
	}
	Name  string
	Names []Name
	Ages  map[Name]Code
	Node  struct {
		next atomic.Pointer[Node]
		n    int
	}
	Pair[K comparable, V any] struct {
		K K
		V V
	}
	Counter struct{ n uint64 }
)

func (c Code) Error() string     { return fmt.Sprint("code ", int(c)) }
func (c Code) Timeout() bool     { return c > 1 }
func (w *Wrapper) Error() string { return "wrapper" }
func (w *Wrapper) Unwrap() error { return w.inner }
func (b Both) Error() string     { return "both" }
func (b Both) Unwrap() []error   { return b }
func (Alias) Error() string      { return "alias" }
func (Alias) As(target any) bool {
	c, ok := target.(*Code)
	if ok {
		*c = 9
	}
	return ok
}
func (c *Counter) Uint64() uint64 { c.n += 1 << 60; return c.n }

func show(values ...any) { fmt.Printf("%T %v\n", values[0], values) }

func errorsPackage() {
	for _, err := range []error{
		nil, io.EOF, Code(1), fmt.Errorf("%w", Code(2)), &Wrapper{&Wrapper{Code(3)}}, &Wrapper{}, Both{nil, io.EOF, &Wrapper{Code(4)}},
		errors.Join(io.EOF, Alias{}), &fs.PathError{Err: Code(5)}, fmt.Errorf("%w %w", io.EOF, Both{}),
	} {
		show(errors.AsType[Code](err))
		show(errors.AsType[*Wrapper](err))
		show(errors.AsType[Both](err))
		show(errors.AsType[Timeout](err))
		show(errors.AsType[*fs.PathError](err))
		show(errors.AsType[error](err))
	}
}

func iterPackage() {
	var results iter.Seq2[Name, error] = func(yield func(Name, error) bool) { _ = yield("a", nil) && yield("b", Code(1)) }
	next, stop := iter.Pull2(results)
	show(next())
	show(next())
	show(next())
	stop()
	one, stop := iter.Pull(slices.Values([]any{nil, Code(1), 2}))
	show(one())
	show(one())
	stop()
	show(one())
	field, stop := iter.Pull(strings.FieldsSeq("x y"))
	defer stop()
	show(field())
}

func slicesPackage() {
	s := func() Names { return Names{"c", "a", "a", "B"} }
	fold := func(a, b Name) int { return cmp.Compare(strings.ToLower(string(a)), strings.ToLower(string(b))) }
	same, isA := func(a, b Name) bool { return fold(a, b) == 0 }, func(n Name) bool { return n == "a" }
	show(maps.Collect(slices.All(s())), maps.Collect(slices.Backward(s())), slices.AppendSeq(s(), slices.Values(s())))
	show(slices.BinarySearch(Names{"a", "c"}, "b"))
	show(slices.BinarySearchFunc(Names{"a", "c"}, "C", fold))
	show(slices.Collect(slices.Chunk(s(), 3)), cap(slices.Clip(s()[:1])), slices.Clone(Names(nil)) == nil)
	show(slices.Compact(s()), slices.CompactFunc(s(), same), slices.Compare(s(), nil), slices.CompareFunc(s(), s(), fold))
	show(slices.Concat(s(), s()), slices.Contains([]error{nil, Code(1)}, error(Code(1))), slices.ContainsFunc(s(), isA))
	show(slices.Delete(s(), 0, 1), slices.DeleteFunc(s(), isA), slices.Equal(s(), s()), slices.EqualFunc(s(), s(), same))
	show(slices.Grow(s(), 9), slices.Index([]any{1, nil}, nil), slices.IndexFunc(s(), isA), slices.Insert(s(), 1, "x", "y"))
	shared := slices.Grow(s(), 9)
	show(slices.Insert(shared, 1, shared[2:]...), slices.Replace(s(), 1, 3, "z"), slices.Repeat(s(), 2))
	show(slices.Max(s()), slices.Min([]float64{1, math.NaN()}), slices.MaxFunc(s(), fold), slices.MinFunc(s(), fold))
	zero := 0.0
	show(slices.Max([]float64{-zero, zero, -1}), min(zero, -zero), max(math.NaN(), zero), slices.Max([]float32{1, 2}))
	show(slices.IsSorted(s()), slices.IsSortedFunc(s(), fold), slices.Sorted(slices.Values(s())))
	show(slices.SortedFunc(slices.Values(s()), fold), slices.SortedStableFunc(slices.Values(s()), fold))
	a, b, c, d := s(), s(), s(), s()
	slices.Sort(a)
	slices.SortFunc(b, fold)
	slices.SortStableFunc(c, fold)
	slices.Reverse(d)
	show(a, b, c, d)
	long := make([]Code, 200)
	for i := range long {
		long[i] = Code(i * 37 % 101)
	}
	slices.Sort(long)
	show(long[:3], slices.IsSorted(long))
}

func mapsAndCmp() {
	m := Ages{"a": 1, "b": 2}
	clone := maps.Clone(m)
	maps.Copy(clone, Ages{"c": 3})
	maps.Insert(clone, maps.All(Ages{"d": 4}))
	maps.DeleteFunc(clone, func(n Name, _ Code) bool { return n == "a" })
	show(clone, m, maps.Clone(Ages(nil)) == nil, maps.Equal(m, clone), maps.EqualFunc(m, m, func(a, b Code) bool { return a == b }))
	show(slices.Sorted(maps.Keys(m)), slices.Sorted(maps.Values(m)), maps.Clone(map[any]error{nil: nil, 1: Code(1)}))
	show(cmp.Or[error](nil, Code(1)), cmp.Or(Pair[int, int]{}, Pair[int, int]{1, 2}), cmp.Less(math.NaN(), 0), cmp.Compare(Name("a"), "b"))
}

func others() {
	show(reflect.TypeFor[Pair[Name, []error]]().String(), reflect.TypeFor[error](), reflect.TypeFor[Timeout]().Kind(), reflect.TypeFor[Pair[any, *Node]]().Name())
	show(reflect.TypeAssert[Code](reflect.ValueOf(Code(1))))
	show(reflect.TypeAssert[Timeout](reflect.ValueOf(Code(1))))
	show(reflect.TypeAssert[error](reflect.ValueOf(new(error)).Elem()))
	show(sync.OnceValue(func() error { return nil })())
	show(sync.OnceValues(func() (Name, error) { return "a", Code(1) })())
	var head Node
	second := &Node{n: 2}
	show(head.next.Swap(second) == nil, head.next.CompareAndSwap(nil, &head), head.next.Load().n)
	show(rand.N(Code(1)), rand.N(time.Duration(1)), rand.New(rand.NewPCG(1, 2)).Perm(4), rand.New(&Counter{}).IntN(100))
	show(rand.NewZipf(rand.New(rand.NewChaCha8([32]byte{})), 2, 1, 9).Uint64())
	runtime.AddCleanup(second, func(Name) {}, "a").Stop()
}

func main() {
	errorsPackage()
	iterPackage()
	slicesPackage()
	mapsAndCmp()
	others()
}
