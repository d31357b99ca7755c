package display_test

import (
	"slices"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
)

func TestLaTeXTablesReadBack(t *testing.T) {
	n := automata.MustRegex("(a+b)*ab").NFA()
	d := n.Determinize()
	odd := format.MustParse("\"$\" # é α 状 a₁ _ &\n->q₀ q' - - - - - - x_1\n*q' - q₀ q₀ q₀ q₀ q₀ q₀ -\nx_1 q' - - - - - - -")
	for _, l := range []automata.Language{n, d, d.Minimize(), d.Reverse(), d.Union(d.Complement()).Accessible(), n.Star(), odd.Language} {
		source, err := display.LaTeX(l)
		if err != nil {
			t.Fatal(err)
		}
		back, err := format.Parse(source)
		if err != nil || len(back.Warnings) > 0 || !slices.Equal(l.Alphabet(), back.Alphabet()) || !automata.Equivalent(l, back).Holds {
			t.Errorf("%s\nis read as %v, %v", source, back, err)
		}
	}
}
