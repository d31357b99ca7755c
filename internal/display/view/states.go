package view

import (
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/display/doc"
)

// States shows states by their labels, and then as the sets that they are.
type States struct {
	Label func(hf.Set) string
	Value any // an hf.Set, a []hf.Set, or moves as a [][2]hf.Set
}

// Text returns the labels of up to limit states, as in q2 or {q2,q3}.
func (s States) Text(limit int) string {
	set := func(n int, item func(i int) string) string {
		if n == 0 {
			return "∅"
		}
		var items []string
		for i := range min(n, limit) {
			items = append(items, item(i))
		}
		if n > limit {
			items = append(items, "…")
		}
		return "{" + strings.Join(items, ",") + "}"
	}
	switch x := s.Value.(type) {
	case hf.Set:
		return s.Label(x)
	case []hf.Set:
		return set(len(x), func(i int) string { return s.Label(x[i]) })
	case [2]hf.Set:
		return s.Label(x[0]) + "→" + s.Label(x[1])
	case [][2]hf.Set:
		return set(len(x), func(i int) string { return States{s.Label, x[i]}.Text(limit) })
	}
	return fmt.Sprint(s.Value)
}

func (s States) blocks(v *viewer) []doc.Block {
	labels := s.Text(v.items)
	v.spent += len(labels)
	line := doc.Para{{Text: labels, Strong: true}}
	switch {
	case labels == "∅" && !isSet(s.Value):
		return []doc.Block{line}
	case isSet(s.Value):
		line = append(line, note("  is, as a set:")...)
	default:
		line = append(line, note("  are, as sets:")...)
	}
	return append([]doc.Block{line}, v.of(s.Value)...)
}

func isSet(x any) bool {
	_, ok := x.(hf.Set)
	return ok
}
