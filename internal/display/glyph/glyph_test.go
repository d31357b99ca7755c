package glyph

import "testing"

func TestEscapes(t *testing.T) {
	for _, c := range []struct{ text, xml, latex string }{
		{`<a&"b">`, "&lt;a&amp;&quot;b&quot;&gt;", `\textless{}a\&\texttt{\char34}b\texttt{\char34}\textgreater{}`},
		{`\input{x}%`, `\input{x}%`, `\textbackslash{}input\{x\}\%`},
		{"a\n\x00\xff", "a␊␀\uFFFD", `a\ifdefined\Uchar ␊\else{\tiny[U+240A]}\fi{}\ifdefined\Uchar ␀\else{\tiny[U+2400]}\fi{}\ifdefined\Uchar ` + "\uFFFD" + `\else{\tiny[U+FFFD]}\fi{}`},
		{"[a--b]", "[a--b]", "{[}a-{}-b{]}"},
		{"⟨ε,q₁⟩′", "⟨ε,q₁⟩′", `\ensuremath{\langle}\ensuremath{\varepsilon},q\ensuremath{_1}\ensuremath{\rangle}\ensuremath{'}`},
		{"Ω⊔⁺”", "Ω⊔⁺”", `\ensuremath{\Omega}\ensuremath{\sqcup}\ensuremath{^+}''`},
	} {
		if got := XML(c.text); got != c.xml {
			t.Errorf("XML(%q) = %s, want %s", c.text, got, c.xml)
		}
		if got := LaTeX(c.text); got != c.latex {
			t.Errorf("LaTeX(%q) = %s, want %s", c.text, got, c.latex)
		}
	}
}

func TestCut(t *testing.T) {
	for text, want := range map[string]string{"": "", "状态机": "状态机", "状态机器": "状态…"} {
		if got := Cut(text, 3); got != want {
			t.Errorf("Cut(%q, 3) = %q, want %q", text, got, want)
		}
	}
}

func TestColumns(t *testing.T) {
	for text, want := range map[string]int{"ab": 2, "⟨ε⟩": 3, "状态": 4, "e\u0301": 1} {
		if got := Columns(text); got != want {
			t.Errorf("Columns(%q) = %d, want %d", text, got, want)
		}
	}
}
