package display_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func characters(first rune, n int) (alphabet automata.Alphabet) {
	for r := range rune(n) {
		alphabet = append(alphabet, string(first+r))
	}
	return alphabet
}

func TestAClassIsOneLabelAndOneColumn(t *testing.T) {
	ascii := characters(' ', 95)
	minimal := func(pattern string, alphabet automata.Alphabet) *automata.DFA {
		return automata.Canonical(automata.MustGoRegex(pattern, alphabet))
	}
	bits := func(moves string) *automata.NFA {
		return format.MustParse("@NFA-bits\n%Initial q0\n%Final q1\n" + moves).NFA()
	}
	for _, c := range []struct {
		value        any
		head, labels string // separated by two spaces
	}{
		{minimal(`.*[0-9].*`, ascii), "Σ∖{0–9}  0–9", "Σ∖{0–9}  0–9  Σ"},
		{minimal(`[a-z][a-z0-9_]*`, ascii), "Σ∖{0–9, _, a–z}  0–9, _  a–z", "a–z  0–9, _, a–z"},
		{minimal(`.?`, characters(0x4e00, 20_000)), "一–鰟", "一–鰟"},
		{minimal(`[Σ–]`, append(characters('一', 40), "Σ", "–")), "'Σ', '–'  一–丧", "'Σ', '–'"},
		{minimal(`[aeiou]`, append(characters('a', 26), ",", "!")), "!  ','  a, e, i, o, u  b, c, d, f, g, h, j–n, p–t, v–z", "a, e, i, o, u"},
		{minimal(`[acegikmoqsuwyACEGI]*`, ascii), "[' ']  [A]", ""},
		{minimal(`[ab]c`, characters('a', 8)), "a  b  c  d  e  f  g  h", "a, b  c"},
		{minimal(`\w*`, ascii), "Σ∖{0–9, A–Z, _, a–z}  0–9, A–Z, _, a–z", "0–9, A–Z, _, a–z  Σ∖{0–9, A–Z, _, a–z}  Σ"},
		{automata.MustGoRegex(`.*[0-9]`, ascii).NFA().ExplainDeterminize(), "Σ∖{0–9}  0–9", "Σ  0–9"},
		{minimal(`.*[0-9]`, ascii).ExplainRefinement(), "Σ∖{0–9}  0–9", "Σ∖{0–9}  0–9"},
		{bits("q0 x q1\nq1 y q0\nq1 !y q0").Star(), "!x  x  ε", `x  \true`},
		{bits("q0 x q1").WithAlphabet(bits("q0 a q0\nq0 b q0\nq0 c q0").Alphabet()...), "!x  x", "x"},
		{automata.MustRegex("'@bits(8)' '@bits(16)'").NFA(), "@bits(16)  @bits(8)", "@bits(8)"},
	} {
		html := display.HTML(display.Tables(c.value))
		head, _, _ := strings.Cut(html, "</tr>")
		var heads []string
		for cell := range strings.SplitSeq(head, "</th>") {
			if text := cell[strings.LastIndex(cell, ">")+1:]; text != "" && text != "state" && text != "block" && text != "subset" {
				heads = append(heads, text)
			}
		}
		if got := strings.Join(heads, "  "); got != c.head {
			t.Errorf("the columns are %q, want %q", got, c.head)
		}
		svg, _ := display.SVG(c.value)
		for label := range strings.SplitSeq(c.labels, "  ") {
			if !strings.Contains(svg, ">"+label+"<") {
				t.Errorf("the diagram that goes with %q has no label %q", c.head, label)
			}
		}
	}
	scattered := display.Text(minimal(`[acegikmoqsuwyACEGI]*`, ascii))
	if want := "[A] is 18 symbols: A, C, E, G, I, a, c, e, g, i, k, m, o, q, s, u, w, y"; !strings.Contains(scattered, want) {
		t.Errorf("%s\nlacks %s", scattered, want)
	}
	if latex, _ := display.LaTeX(minimal(`.*[0-9].*`, ascii)); !strings.Contains(latex, `\ensuremath{\Sigma}\ensuremath{\setminus}\{0\textendash{}9\}`) {
		t.Error(latex)
	}
}

func TestATableByClassesReadsBack(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := machinetest.WideDFA(t, 3).WithAlphabet(rapid.SampledFrom([][]string{nil, {"-", "+"}, {"if", "else"}, {"9", "A", "B", "C", "D", "E"}}).Draw(t, "more")...)
		for _, l := range []automata.Language{m, m.Star()} {
			latex, _ := display.LaTeX(l)
			back, err := format.Parse(latex)
			if err != nil || !slices.Equal(back.Alphabet(), l.Alphabet()) || !automata.Equivalent(back, l).Holds {
				t.Fatalf("%s\nreads back as %v, %v", latex, back, err)
			}
		}
	})
}
