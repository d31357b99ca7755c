package mathml

import (
	"html"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The tables are constants, so that a process which draws no mathematics pays
// nothing for them. Each is a list of " name=value" with a space at its end.
const (
	ordinaries = ` \alpha=α \beta=β \gamma=γ \delta=δ \epsilon=ϵ \varepsilon=ε \zeta=ζ \eta=η \theta=θ \vartheta=ϑ` +
		` \iota=ι \kappa=κ \lambda=λ \mu=μ \nu=ν \xi=ξ \pi=π \varpi=ϖ \rho=ρ \varrho=ϱ \sigma=σ \varsigma=ς \tau=τ` +
		` \upsilon=υ \phi=ϕ \varphi=φ \chi=χ \psi=ψ \omega=ω \Gamma=Γ \Delta=Δ \Theta=Θ \Lambda=Λ \Xi=Ξ \Pi=Π` +
		` \Sigma=Σ \Upsilon=Υ \Phi=Φ \Psi=Ψ \Omega=Ω \aleph=ℵ \ell=ℓ \wp=℘ \partial=∂ \nabla=∇ \infty=∞` +
		` \emptyset=∅ \varnothing=∅ \forall=∀ \exists=∃ \nexists=∄ \neg=¬ \lnot=¬ \top=⊤ \bot=⊥ \prime=′` +
		` \ldots=… \dots=… \dotsc=… \dotsb=⋯ \cdots=⋯ \vdots=⋮ \ddots=⋱ \square=□ \Box=□ \blacksquare=■ \Diamond=◇` +
		` \triangle=△ \angle=∠ \checkmark=✓ \S=§ \backslash=\ \complement=∁ \sharp=♯` +
		` \#=# \$=$ \%=% \&=& \_=_ \vert=| \Vert=‖ \|=‖ \slash=/ \period=. `
	binaries = ` +=+ -=− *=∗ \ast=∗ \pm=± \mp=∓ \times=× \div=÷ \cdot=⋅ \circ=∘ \bullet=∙ \star=⋆ \diamond=⋄` +
		` \cup=∪ \cap=∩ \uplus=⊎ \sqcup=⊔ \sqcap=⊓ \setminus=∖ \smallsetminus=∖ \vee=∨ \lor=∨ \wedge=∧ \land=∧` +
		` \oplus=⊕ \ominus=⊖ \otimes=⊗ \odot=⊙ \dagger=† \triangleleft=◁ \lhd=◁ \triangleright=▷ \rhd=▷` +
		` \bigtriangleup=△ \shuffle=⧢ `
	relations = ` \eq== \lt=< \gt=> \ratio=: \le=≤ \leq=≤ \ge=≥ \geq=≥ \leqslant=⩽ \geqslant=⩾ \ne=≠ \neq=≠ \ll=≪ \gg=≫` +
		` \equiv=≡ \sim=∼ \nsim=≁ \simeq=≃ \approx=≈ \cong=≅ \ncong=≇ \propto=∝ \doteq=≐ \triangleq=≜ \coloneqq=≔` +
		` \in=∈ \notin=∉ \ni=∋ \subset=⊂ \supset=⊃ \subseteq=⊆ \supseteq=⊇ \subsetneq=⊊ \supsetneq=⊋ \nsubseteq=⊈` +
		` \sqsubset=⊏ \sqsubseteq=⊑ \sqsupseteq=⊒ \prec=≺ \succ=≻ \preceq=⪯ \succeq=⪰ \mid=∣ \nmid=∤ \parallel=∥` +
		` \perp=⟂ \vdash=⊢ \dashv=⊣ \models=⊨ \vDash=⊨ \therefore=∴ \to=→ \rightarrow=→ \gets=← \leftarrow=←` +
		` \leftrightarrow=↔ \Rightarrow=⇒ \Leftarrow=⇐ \Leftrightarrow=⇔ \longrightarrow=⟶ \longleftarrow=⟵` +
		` \longleftrightarrow=⟷ \Longrightarrow=⟹ \implies=⟹ \Longleftarrow=⟸ \impliedby=⟸ \Longleftrightarrow=⟺` +
		` \iff=⟺ \mapsto=↦ \longmapsto=⟼ \hookrightarrow=↪ \twoheadrightarrow=↠ \rightharpoonup=⇀ \leadsto=⇝` +
		` \rightsquigarrow=⇝ \uparrow=↑ \downarrow=↓ \nrightarrow=↛ \nRightarrow=⇏ \restriction=↾ `
	openings     = ` (=( \lbrack=[ \{={ \lbrace={ \langle=⟨ \lfloor=⌊ \lceil=⌈ \llbracket=⟦ \lvert=| \lVert=‖ `
	closings     = ` )=) \rbrack=] \}=} \rbrace=} \rangle=⟩ \rfloor=⌋ \rceil=⌉ \rrbracket=⟧ \rvert=| \rVert=‖ !=! ?=? `
	punctuations = ` ,=, ;=; \colon=: `
	larges       = ` \sum=∑ \prod=∏ \coprod=∐ \int=∫ \bigcup=⋃ \bigcap=⋂ \biguplus=⨄ \bigsqcup=⨆ \bigvee=⋁ \bigwedge=⋀` +
		` \bigoplus=⨁ \bigotimes=⨂ `

	negations      = ` ==≠ <=≮ >=≯ ≤=≰ ≥=≱ ≡=≢ ∼=≁ ≈=≉ ≅=≇ ∈=∉ ∋=∌ ⊂=⊄ ⊃=⊅ ⊆=⊈ ⊇=⊉ ∣=∤ →=↛ ⇒=⇏ ⊢=⊬ ⊨=⊭ `
	functions      = ` log= ln= lg= exp= sin= cos= tan= deg= dim= det= ker= hom= arg= `
	limitFunctions = ` lim= limsup= liminf= min= max= sup= inf= gcd= Pr= `
	spaces         = ` ,=0.167em :=0.222em >=0.222em ;=0.278em !=-0.167em enspace=0.5em quad=1em qquad=2em `
	accents        = ` hat=ˆ widehat=ˆ check=ˇ tilde=˜ widetilde=˜ bar=¯ dot=˙ ddot=¨ vec=→ overrightarrow=→ overleftarrow=←` +
		` overbrace=⏞ underbrace=⏟ `
	fenceSizes = ` big=1.2em Big=1.8em bigg=2.4em Bigg=3em `
	textStyles = ` text= textrm= textnormal= mbox= textbf=font-weight:bold textit=font-style:italic emph=font-style:italic` +
		` texttt=font-family:monospace,monospace;font-size:0.9em textsf=font-family:sans-serif;font-size:0.9em` +
		` textsc=font-variant:small-caps `
	// Chromium and Firefox each align a cell's content by a keyword of their own.
	alignments = ` c= l=text-align:left;text-align:-webkit-left r=text-align:right;text-align:-webkit-right` +
		` L=text-align:left;text-align:-webkit-left;padding-left:0 R=text-align:right;text-align:-webkit-right;padding-right:0 `
)

func find(table, name string) (value string, ok bool) {
	_, rest, ok := strings.Cut(table, " "+name+"=")
	value, _, _ = strings.Cut(rest, " ")
	return value, ok
}

// lookup returns the character and class of a symbol, given by its command or as itself.
func lookup(token string) (char string, c class, ok bool) {
	tables := [...]string{
		ordinary: ordinaries, binary: binaries, relation: relations,
		opening: openings, closing: closings, punctuation: punctuations, large: larges,
	}
	for c, table := range tables {
		if char, ok := find(table, token); ok {
			return char, class(c), true
		}
		if !strings.ContainsAny(token, `{}\ `) && token != "" && strings.Contains(table, "="+token+" ") {
			return token, class(c), true
		}
	}
	return "", ordinary, false
}

// styled returns an identifier or a number in the font in force.
func (p *parser) styled(tag, text string) string {
	first, _ := utf8.DecodeRuneInString(text)
	style := ""
	switch p.font {
	case "":
		if !unicode.Is(unicode.Greek, first) || unicode.IsLower(first) {
			return element(tag, html.EscapeString(text))
		}
	case "mathit":
		style, _ = find(textStyles, "textit")
	case "mathbf", "boldsymbol":
		style, _ = find(textStyles, "textbf")
	case "mathsf":
		style, _ = find(textStyles, "textsf")
	case "mathtt":
		style, _ = find(textStyles, "texttt")
	case "mathcal", "mathscr":
		text = alphabet(text, '𝒜', "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ")
	case "mathbb":
		text = alphabet(text, '𝔸', "CℂHℍNℕPℙQℚRℝZℤ")
	case "mathfrak":
		text = alphabet(text, '𝔄', "CℭHℌIℑRℜZℨ")
	}
	if tag == "mi" {
		tag += ` mathvariant="normal"`
	}
	return element(withStyle(tag, style), html.EscapeString(text))
}

func withStyle(tag, style string) string {
	if style == "" {
		return tag
	}
	return tag + ` style="` + style + `"`
}

// alphabet moves letters to the mathematical alphabet that starts at capitalA.
// A few letters, such as ℝ, were in Unicode earlier and lie outside that range;
// older lists each such letter followed by its mathematical form.
func alphabet(text string, capitalA rune, older string) string {
	return strings.Map(func(r rune) rune {
		switch i := strings.IndexRune(older, r); {
		case !isLetter(r):
			return r
		case i >= 0:
			r, _ = utf8.DecodeRuneInString(older[i+1:])
			return r
		case r >= 'a':
			return capitalA + 26 + r - 'a'
		}
		return capitalA + r - 'A'
	}, text)
}
