package mathml

import (
	"encoding/xml"
	"html"
	"io"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

// shape writes markup as msup(x 2), without attributes, spaces or plain rows.
func shape(markup string) string {
	for _, r := range [][2]string{
		{`</?(math|mrow|mspace|mstyle)\b[^>]*>|<(mi|mo|mn|mtext)\b[^>]*>`, ""},
		{`</(mi|mo|mn|mtext)>`, " "}, {` ?</\w+>`, ") "}, {`<(\w+)[^>]*>`, "$1("}, {`\) \)`, "))"}, {`\) \)`, "))"},
	} {
		markup = regexp.MustCompile(r[0]).ReplaceAllString(markup, r[1])
	}
	return strings.TrimSpace(html.UnescapeString(markup))
}

var examples = []struct{ tex, want string }{
	{`x^12`, "msup(x 1) 2"},
	{`2^{10} - 3.5`, "msup(2 10) − 3.5"},
	{`q'_0`, "msub(q ′ 0)"},
	{`\Sigma^*`, "msup(Σ ∗)"},
	{`\{w \mid w ∈ L\}`, "{ w ∣ w ∈ L }"},
	{`a < b \not\equiv c \not= d`, "a < b ≢ c ≠ d"},
	{`\sum_{y \in x} 2^{f(y)}`, "munder(∑ y ∈ x) msup(2 f ( y ))"},
	{`\frac12 \sqrt[3]{x}`, "mfrac(1 2) mroot(x 3)"},
	{`\mathbb{N} \mathcal{P} \mathcal L \mathbb{A} \mathrm{nxt}`, "ℕ 𝒫 ℒ 𝔸 nxt"},
	{`\text{if $x$ is a\_b}`, "if\u00a0 x \u00a0is\u00a0a_b"},
	{`p \xrightarrow{a} q`, "p mover(→ a) q"},
	{`\hat\delta`, "mover(δ ˆ)"},
	{`\left\langle a \right.`, "⟨ a"},
	{`\begin{cases} 1 & a \\ 0 & b \\ \end{cases}`, "{ mtable(mtr(mtd(1) mtd(a)) mtr(mtd(0) mtd(b)))"},
	{`\newcommand{\pair}[2]{\langle #1, #2\rangle} \pair{a}b`, "⟨ a , b ⟩"},
	{"a % comment\n b", "a b"},
	{`\text{<script>}`, "<script>"},
}

func TestConvert(t *testing.T) {
	for _, c := range examples {
		markup, err := new(Converter).Convert(c.tex, false)
		if got := shape(markup); err != nil || got != c.want {
			t.Errorf("%s = %q, %v; want %q", c.tex, got, err, c.want)
		}
	}
}

func TestMinusIsSpacedOnlyBetweenOperands(t *testing.T) {
	for tex, spaced := range map[string]bool{"a-b": true, "(a)-b": true, "-b": false, "a=-b": false, "x^{a-b}": false} {
		markup, _ := new(Converter).Convert(tex, false)
		if strings.Contains(markup, `rspace="0.222em">−`) != spaced {
			t.Errorf("%s = %s", tex, markup)
		}
	}
}

func TestMacrosLastForTheDocument(t *testing.T) {
	var c Converter
	c.Convert(`\newcommand\eps{\varepsilon}`, false)
	if markup, err := c.Convert(`x^\eps`, true); shape(markup) != "msup(x ε)" || !strings.Contains(markup, `display="block"`) {
		t.Errorf("got %s, %v", markup, err)
	}
}

func TestErrors(t *testing.T) {
	for tex, want := range map[string]string{
		`\nosuch`:                        `unknown command \nosuch`,
		`{a`:                             "missing }",
		`a}`:                             "unexpected }",
		`\frac a`:                        "missing argument",
		`a^b^c`:                          "a second ^ needs braces",
		`\left( a`:                       `missing \right`,
		`\begin{cases} a`:                `missing \end{cases}`,
		`\begin{tikzcd}`:                 "unknown environment tikzcd",
		`\newcommand\a{\a}\a`:            `\a expands without end`,
		`\newcommand\a[1]{\a{#1#1}}\a x`: `\a expands without end`,
		strings.Repeat("{", 1000):        "nested more than 100 deep",
	} {
		if _, err := new(Converter).Convert(tex, false); err == nil || err.Error() != want {
			t.Errorf("%.40s: %v, want %s", tex, err, want)
		}
	}
}

func FuzzMarkupIsWellFormed(f *testing.F) {
	for _, c := range examples {
		f.Add(c.tex)
	}
	f.Fuzz(func(t *testing.T, tex string) {
		markup, err := new(Converter).Convert(tex, true)
		if err != nil || !utf8.ValidString(tex) || strings.ContainsFunc(tex, func(r rune) bool { return !unicode.IsPrint(r) && r != '\n' }) {
			return
		}
		for d := xml.NewDecoder(strings.NewReader(markup)); ; {
			token, err := d.Token()
			if err == io.EOF {
				return
			}
			if start, ok := token.(xml.StartElement); err != nil || ok && start.Name.Local[0] != 'm' {
				t.Fatalf("%q gives %s: %v", tex, markup, err)
			}
		}
	})
}
