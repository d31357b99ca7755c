package format

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/sign"
)

// This file turns the TeX of a name, a cell or an expression into the plain text
// that it shows: \to q_{10} becomes →q10.

// texCharacters gives what each command with no argument shows.
var texCharacters = func() map[string]string {
	const table = `
		→ to rightarrow longrightarrow textrightarrow rarr mapsto triangleright rhd blacktriangleright hookrightarrow
		⇒ Rightarrow Longrightarrow implies Rarr
		← gets leftarrow longleftarrow textleftarrow larr Leftarrow
		↔ leftrightarrow longleftrightarrow Leftrightarrow rightleftarrows leftrightarrows
		* * ast star bigstar textasteriskcentered
		… dots ldots cdots dotsc textellipsis
		{ { lbrace textbraceleft
		} } rbrace textbraceright
		[ lbrack
		] rbrack
		| | vert mid textbar
		\ backslash textbackslash setminus
		$ $ mathdollar textdollar
		< lt textless
		> gt textgreater
		~ textasciitilde
		^ textasciicircum
		' prime
		– textendash
		— textemdash
		_ _ textunderscore
		ε epsilon varepsilon eps textepsilon
		∅ emptyset varnothing empty O
		φ phi varphi
		θ theta vartheta
		⊔ sqcup
		␣ textvisiblespace`
	characters := map[string]string{"#": "#", "%": "%", "&": "&"}
	for line := range strings.Lines(table) {
		if fields := strings.Fields(line); len(fields) > 1 {
			for _, name := range fields[1:] {
				characters[name] = fields[0]
			}
		}
	}
	shown := []rune("αβγδζηικλμνξπρστυχψωΓΔΘΛΞΠΣΦΨΩ⟨⟩∈∉∋⊂⊆∪∩≤≥≠≈≡≅∼×·∘⋮✓⊥⊤∀∃¬∧∨∞↓•")
	for i, name := range strings.Fields(`alpha beta gamma delta zeta eta iota kappa lambda mu nu xi pi rho sigma tau upsilon chi psi omega
		Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega langle rangle in notin ni subset subseteq cup cap leq geq neq approx equiv cong
		sim times cdot circ vdots surd bot top forall exists neg wedge vee infty downarrow bullet`) {
		characters[name] = string(shown[i])
	}
	return characters
}()

// Commands that change only how their text looks.
const (
	texSwitches = " bf it rm sf tt em cal bfseries itshape rmfamily sffamily ttfamily scshape boldmath tiny scriptsize footnotesize small " +
		"normalsize large Large displaystyle textstyle scriptstyle centering raggedleft raggedright arraybackslash hfill strut relax " +
		"left right big Big bigl bigr Bigl Bigr ! / - "
	texSpaces    = " , ; : > quad qquad enspace thinspace space "
	texTextFonts = " text textbf textit texttt textrm textsf textsc textup textnormal emph mbox hbox makecell thead shortstack uline fbox "
	texMathFonts = " ensuremath mathbf mathit mathtt mathrm mathsf mathcal mathbb mathnormal boldsymbol bm pmb operatorname mathord mathop mathrel boxed "
)

// texSkipped gives the number of arguments that show nothing, for commands that
// have such. Any further argument is shown as a group of its own.
var texSkipped = map[string]int{
	"phantom": 1, "hphantom": 1, "vphantom": 1, "hspace": 1, "vspace": 1, "color": 1, "cellcolor": 1, "textcolor": 1, "colorbox": 1,
	"label": 1, "footnote": 1, "raisebox": 1, "multirow": 2, "rule": 2, "underline": 0,
}

var texAccents = map[string]string{
	"'": "\u0301", "`": "\u0300", "^": "\u0302", `"`: "\u0308", "~": "\u0303",
	"hat": "\u0302", "widehat": "\u0302", "tilde": "\u0303", "widetilde": "\u0303", "bar": "\u0304", "overline": "\u0304", "dot": "\u0307",
}

func listed(list, name string) bool { return name != "" && strings.Contains(list, " "+name+" ") }

// A texText is what some TeX shows.
type texText struct {
	text    string
	unknown string // the first command that is not known, which stays in text as typed
}

// plainTeX converts source, which is mathematics or else text.
func plainTeX(source string, math bool) texText {
	var c texConverter
	text := c.convert(source, math, 0)
	return texText{string(composed([]byte(strings.TrimSpace(text)))), c.unknown}
}

type texConverter struct{ unknown string }

// texToken cuts the first character or command from s, which is not empty.
func texToken(s string) (token, rest string) {
	_, n := utf8.DecodeRuneInString(s)
	if s[0] == '\\' && len(s) > 1 {
		rest = strings.TrimLeftFunc(s[1:], func(c rune) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' })
		if n = len(s) - len(rest); n == 1 {
			_, size := utf8.DecodeRuneInString(rest)
			n += size
		}
	}
	return s[:n], s[n:]
}

// texArgument cuts the next argument from s: a group, without its braces, or a token.
func texArgument(s string) (argument, rest string) {
	if s = strings.TrimLeft(s, " \t\n"); s == "" {
		return "", ""
	} else if s[0] != '{' {
		return texToken(s)
	}
	for i, depth := 0, 0; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return s[1:i], s[i+1:]
			}
		}
	}
	return s[1:], ""
}

var isCommand = lazyregexp.New(`^\\[a-zA-Z]+$`)

var texOptions = lazyregexp.New(`^\*?(\[[^\]\n]{0,40}\]|\([lr]{1,2}\))*`)

// skipArguments skips a command's star and options, and n arguments.
func skipArguments(s string, n int) string {
	for s = s[len(texOptions().FindString(s)):]; n > 0; n-- {
		_, s = texArgument(s)
	}
	return s
}

func (c *texConverter) convert(s string, math bool, depth int) string {
	if depth > maxNesting {
		return s
	}
	var out strings.Builder
	argument := func(math bool) (text string) {
		text, s = texArgument(s)
		return c.convert(text, math, depth+1)
	}
	for s != "" {
		if s[0] == '{' {
			out.WriteString(argument(math))
			continue
		}
		var token string
		token, s = texToken(s)
		name, isCommand := strings.CutPrefix(token, `\`)
		skipped, skips := texSkipped[name]
		switch {
		case token == "$" || token == `\(` || token == `\)`:
			math = !math && token != `\)`
		case token == "_":
			out.WriteString(argument(true))
		case token == "^":
			out.WriteString(raised(argument(true)))
		case token == "~", isCommand && (name == " " || listed(texSpaces, name)):
			out.WriteByte(' ')
		case strings.TrimSpace(token) == "":
			if s = strings.TrimLeft(s, " \t\n"); !math {
				out.WriteByte(' ')
			}
		case !math && (token == "`" || token == "'") && strings.HasPrefix(s, token):
			s = s[1:]
			out.WriteString(map[string]string{"`": "“", "'": "”"}[token])
		case !isCommand:
			out.WriteString(token)
		case texCharacters[name] != "":
			if out.WriteString(texCharacters[name]); unicode.IsLetter(rune(name[0])) {
				s = strings.TrimLeft(s, " ")
			}
		case listed(texSwitches, name):
		case name == "ensuremath" && len(s) > 3 && s[:2] == "{_" && isNumber(s[2:3]) && s[3] == '}':
			out.WriteRune('₀' + rune(s[2]-'0')) // as package display writes q₀
			s = s[4:]
		case listed(texTextFonts, name), listed(texMathFonts, name):
			s = skipArguments(s, 0)
			out.WriteString(argument(listed(texMathFonts, name)))
		case skips:
			s = skipArguments(s, skipped)
		case texAccents[name] != "":
			if letter := argument(math); letter != "" {
				out.WriteString(letter + texAccents[name])
			} else {
				out.WriteString(name)
			}
		case name == "set" || name == "Set":
			out.WriteString("{" + argument(true) + "}")
		case name == "diagbox" || name == "backslashbox" || name == "slashbox":
			s = skipArguments(s, 2)
			out.WriteString("state")
		case name == "char" && len(s) > 1 && isNumber(s[:2]):
			rest := strings.TrimLeft(s, "0123456789")
			code, _ := strconv.ParseInt(s[:len(s)-len(rest)], 10, 32)
			out.WriteRune(rune(code))
			s = rest
		case name == "ifdefined" && strings.HasPrefix(s, `\Uchar `): // as package display writes what pdflatex lacks
			character, rest, _ := strings.Cut(s[len(`\Uchar `):], `\else`)
			out.WriteString(character)
			_, s, _ = strings.Cut(rest, `\fi`)
		default:
			if out.WriteString(token); c.unknown == "" {
				c.unknown = token
			}
			if len(name) > 1 && s != "" && (s[0] == ' ' || s[0] == '{') {
				out.WriteByte(' ')
			}
		}
	}
	return out.String()
}

// raised returns an exponent as plain text.
func raised(text string) string {
	switch {
	case strings.Trim(text, "*'") == "":
		return text
	case text == "+":
		return sign.Plus.Characters()
	case isNumber(text):
		digits := []rune(sign.Superscript.Characters())
		return strings.Map(func(c rune) rune { return digits[c-'0'] }, text)
	}
	return "^" + text
}

// mathAt returns the mathematics between $ and $, $$ and $$, \( and \) or \[ and \]
// that begins at an offset of s, and where that ends, or 0 if there is none. A
// closing $ before a digit does not count, since $5 is an amount.
func mathAt(s string, at int) (math string, end int) {
	for _, pair := range [...][2]string{{"$$", "$$"}, {"$`", "`$"}, {"$", "$"}, {`\(`, `\)`}, {`\[`, `\]`}} {
		rest, ok := strings.CutPrefix(s[at:], pair[0])
		const longest = 4096
		for i := 0; ok && i < min(len(rest), longest); i++ {
			if after, closed := strings.CutPrefix(rest[i:], pair[1]); closed && i > 0 {
				if after != "" && isNumber(after[:1]) {
					break
				}
				return rest[:i], len(s) - len(after)
			} else if rest[i] == '\\' {
				i++
			}
		}
	}
	return "", 0
}

// withPlainMath converts the mathematics in a cell, and passes the rest through other.
func withPlainMath(cell string, other func(string) string) string {
	var out strings.Builder
	start := 0
	for i := 0; i < len(cell); i++ {
		if cell[i] == '"' {
			i += max(0, quotedLength(cell[i:min(len(cell), i+4096)])-1)
		} else if cell[i] != '$' && cell[i] != '\\' {
			continue
		} else if math, end := mathAt(cell, i); end > 0 && !strings.HasPrefix(cell[i:], `\[`) { // \[ is also Markdown's [
			// GitHub's Markdown wants the backslash of \{ doubled.
			out.WriteString(other(cell[start:i]) + plainTeX(strings.ReplaceAll(math, `\\`, `\`), true).text)
			start, i = end, end-1
		} else if cell[i] == '\\' {
			i++
		}
	}
	return out.String() + other(cell[start:])
}
