package key

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func TestKeyDependsOnTheLanguageAlone(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := machinetest.DFA(t, 5)
		first, _ := New(context.Background(), m, 40)
		second, _ := New(context.Background(), m.Reverse().Reverse(), 40)
		if first.String() != second.String() {
			t.Fatalf("%v and %v for one language", first, second)
		}
		read, err := Parse(first.String())
		if err != nil || read.String() != first.String() {
			t.Fatalf("%v reads back as %v, %v", first, read, err)
		}
		if same, _, _, _ := read.Compare(context.Background(), m.WithAlphabet("0", "z")); !same {
			t.Fatal("unused symbols change the verdict")
		}
	})
}

func TestSizeSaysNothingOfTheMachine(t *testing.T) {
	small, _ := New(context.Background(), automata.MustRegex("(a+b)*"), DefaultExamples)
	large, _ := New(context.Background(), automata.MustRegex("(a+b)*a(a+b)^9"), DefaultExamples)
	if len(small.String()) != len(large.String()) {
		t.Errorf("%v for 1 state and %v for 1024", small, large)
	}
}

func TestEveryChangedCharacterIsNoticed(t *testing.T) {
	k, _ := New(context.Background(), automata.MustRegex("(a+b)*abb"), DefaultExamples)
	text := k.String()
	for i := range len(text) {
		for _, damaged := range []string{text[:i], text[:i] + string(text[i]^0x20) + text[i+1:]} {
			if _, err := Parse(damaged); err == nil {
				t.Errorf("%q is taken for a key", damaged)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	k, _ := New(context.Background(), automata.MustRegex("a*b"), 9)
	f.Add(k.String())
	f.Fuzz(func(t *testing.T, text string) {
		if k, err := Parse(text); err == nil {
			if _, _, _, err := k.Compare(context.Background(), automata.MustRegex("a")); err != nil {
				t.Error(err)
			}
		}
	})
}
