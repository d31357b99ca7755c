package glyph

import (
	"fmt"
	"strings"
)

// LaTeX returns s as text for LaTeX with no packages. A character that
// pdflatex lacks appears there as its code point, and as itself under XeLaTeX
// and LuaLaTeX.
func LaTeX(s string) string {
	var b strings.Builder
	previous := ' '
	for _, r := range Clean(s) {
		switch {
		case strings.ContainsRune(`#%&_{}`, r):
			b.WriteString(`\` + string(r))
		case strings.ContainsRune(`[]*`, r): // these would be options of a \\ before them
			b.WriteString("{" + string(r) + "}")
		case r == previous && strings.ContainsRune(`-'`, r): // no ligatures
			b.WriteString("{}" + string(r))
		case r == ' ' && previous == ' ' && b.Len() > 0:
			b.WriteString(`\ `)
		case textCommand(r) != "":
			b.WriteString(textCommand(r))
		case mathCommand(r) != "":
			b.WriteString(`\ensuremath{` + mathCommand(r) + `}`)
		case r < 0x80, 'À' <= r && r <= 'ÿ' && !strings.ContainsRune("ÐÞðþ÷", r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, `\ifdefined\Uchar %c\else{\tiny[U+%04X]}\fi{}`, r, r)
		}
		previous = r
	}
	return b.String()
}

func textCommand(r rune) string {
	return lookup(r, "\\<>|~^\"`…–—“”",
		`\textbackslash{}`, `\textless{}`, `\textgreater{}`, `\textbar{}`, `\textasciitilde{}`, `\textasciicircum{}`,
		`\texttt{\char34}`, "\\`{}", `\ldots{}`, `\textendash{}`, `\textemdash{}`, "``", "''")
}

func mathCommand(r rune) string {
	if '₀' <= r && r <= '₉' {
		return "_" + string('0'+r-'₀')
	}
	if c := lookup(r, "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿⁱ⁺", "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "n", "i", "+"); c != "" {
		return "^" + c
	}
	if c := lookup(r, "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
		"alpha", "beta", "gamma", "delta", "varepsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
		"pi", "rho", "sigma", "tau", "upsilon", "varphi", "chi", "psi", "omega",
		"Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega"); c != "" {
		return `\` + c
	}
	if c := lookup(r, "$∅⟨⟩→←↔↦⇒∈∉∋⊂⊆∪∩≤≥≠≈≡≅∼×·∗⋮✓✗⊥⊤∀∃¬∧∨∞⊔∖",
		"mathdollar", "emptyset", "langle", "rangle", "rightarrow", "leftarrow", "leftrightarrow", "mapsto", "Rightarrow",
		"in", "notin", "ni", "subset", "subseteq", "cup", "cap", "leq", "geq", "neq", "approx", "equiv", "cong", "sim",
		"times", "cdot", "ast", "vdots", "surd", "times", "bot", "top", "forall", "exists", "neg", "wedge", "vee", "infty", "sqcup", "setminus"); c != "" {
		return `\` + c
	}
	return lookup(r, "−′", "-", "'")
}

// lookup returns the value whose place among values is that of r in keys.
func lookup(r rune, keys string, values ...string) string {
	i := 0
	for _, key := range keys {
		if key == r {
			return values[i]
		}
		i++
	}
	return ""
}
