package gotext

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/limit"
)

type node struct {
	Name string
	next *node
}

type broken struct{}

func (broken) String() string { panic("no text") }

var options = Options{Items: 4, Bytes: 200}

func TestFormat(t *testing.T) {
	ring := &node{Name: "a"}
	ring.next = ring
	selfSlice := []any{1, nil}
	selfSlice[1] = selfSlice
	selfMap := map[string]any{}
	selfMap["me"] = selfMap
	shared := &node{}
	for _, c := range []struct {
		value any
		want  string
	}{
		{nil, "<nil>"},
		{(*node)(nil), "<nil>"},
		{(*broken)(nil), "<nil>"},
		{"as typed\n", "as typed\n"},
		{"", `""`},
		{"\xff", "\uFFFD"},
		{1.5, "1.5"},
		{[]string{"", "a b"}, `["" "a b"]`},
		{[]int(nil), "[]"},
		{[]int{1, 2, 3, 4, 5, 6}, "[1 2 3 4 … 2 more]"},
		{map[int]bool{10: true, 9: false, -1: true}, "map[-1:true 9:false 10:true]"},
		{map[any]int{"b": 1, 2: 2, [1]int{}: 3}, `map["b":1 2:2 [0]:3]`},
		{map[float64]int{math.NaN(): 2, math.NaN(): 1}, "map[NaN:1 NaN:2]"},
		{ring, `&{Name:"a" next:<cycle>}`},
		{selfSlice, "[1 <cycle>]"},
		{selfMap, `map["me":<cycle>]`},
		{[]*node{shared, shared}, `[&{Name:"" next:<nil>} &{Name:"" next:<nil>}]`},
		{struct{ wait time.Duration }{time.Second}, "{wait:1s}"},
		{errors.New("it failed"), "it failed"},
		{[]any{broken{}}, "[<String method panicked: no text>]"},
		{strings.ToUpper, "func(string) string"},
		{make(chan int), "chan int"},
	} {
		if got, _ := Format(c.value, options); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestLargeValuesAreCut(t *testing.T) {
	var doubling any = "leaf"
	for range 200 {
		doubling = []any{doubling, doubling}
	}
	var chain *node
	for range 100_000 {
		chain = &node{next: chain}
	}
	for i, v := range []any{strings.Repeat("状", 1e6), []string{strings.Repeat("状", 1e6)}, doubling, chain, make([]byte, 1e7)} {
		got, _ := Format(v, options)
		if len(got) > options.Bytes+len("…") || !utf8.ValidString(got) || !strings.Contains(got, "…") {
			t.Errorf("value %d gives %d bytes: %.300s", i, len(got), got)
		}
	}
}

func TestInterruptIsNotSwallowed(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	defer limit.Set(ctx)()
	defer func() {
		if recover() == nil {
			t.Error("the panic that ends an interrupted cell became text")
		}
	}()
	Format(broken{}, options)
}
