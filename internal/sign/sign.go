// Package sign is the one table of the ways in which people type ε, ∅ and the
// operators. Every reader consults it, so that a sign means the same in an
// expression, a grammar, a table and a drawing, and every writer does, so that
// it quotes a symbol that would be read as a sign.
package sign

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Kind is what a sign means.
type Kind uint8

// The kinds of sign.
const (
	None         Kind = iota
	Epsilon           // the empty word
	Empty             // the empty set
	Sigma             // the whole alphabet
	Union             // + and ∪
	Bar               // union in an expression, and a choice in a grammar
	Intersection      // ∩
	Concat            // ·
	Star              // *
	Plus              // ⁺, for one or more
	Caret             // ^, before an exponent
	Superscript       // a raised digit
	Open              // (
	Close             // )
)

// table gives the characters for each kind, which include what PDFs, word
// processors and keyboards make of them, and the commands of LaTeX.
var table = [...]struct {
	meaning, characters string
	commands            []string
}{
	Epsilon:      {"the empty word ε", "εϵɛƐℇ𝜀𝜖𝛆𝛜𝜺𝝐𝝴𝞊𝞮𝟄∈∊λΛ𝜆𝛌𝝀𝝺𝞴", []string{"epsilon", "varepsilon", "eps", "lambda", "Lambda"}},
	Empty:        {"the empty set ∅", "∅Ø⌀", []string{"emptyset", "varnothing"}},
	Sigma:        {"every symbol of the alphabet", "Σ∑𝛴𝚺𝜮", []string{"Sigma"}},
	Union:        {"union", "+∪＋﹢⋃", []string{"cup"}},
	Bar:          {"union", "|∣｜│", []string{"mid"}},
	Intersection: {"intersection", "∩⋂", []string{"cap"}},
	Concat:       {"concatenation", "·⋅∘∙•◦", []string{"cdot", "circ"}},
	Star:         {"the star", "*∗＊⋆﹡✱⁎", []string{"ast", "star"}},
	Plus:         {"one or more times", "⁺", nil},
	Caret:        {"a power", "^ˆ＾", nil},
	Superscript:  {"a power", "⁰¹²³⁴⁵⁶⁷⁸⁹", nil},
	Open:         {"a parenthesis", "(（", nil},
	Close:        {"a parenthesis", ")）", nil},
}

// emptyLookalikes stand for ∅ in some books, but are also everyday letters.
const emptyLookalikes = "øφϕΦ𝜙𝜑"

// doubtful holds the characters that some books use as signs, but that are often
// meant as symbols. They stay symbols, with a warning.
var doubtful = [...]struct{ characters, meaning string }{
	{emptyLookalikes, "the empty set ∅"},
	{".", "concatenation · or any one symbol"},
	{"&∧", "intersection ∩"},
	{"∨¦ǀ➕", "union +"},
	{"‧・", "concatenation ·"},
	{"°", "concatenation · or a power"},
	{"★✳✻", "the star"},
	{"$", "the empty word ε or the edge of a formula"},
	{"єЄԑꜫ", "the empty word ε"},
	{"!", "the empty word ε or the complement"},
	{"~¬\u0304\u0305ᶜ", "the complement"},
	{"∖−–", "the difference of two languages"},
	{"ⁿⁱᵏᵐ", "a power"},
	{"ᴿʳ", "the reversal"},
	{"‘’“”", "a quotation mark"},
}

var kinds = func() map[rune]Kind {
	kinds := map[rune]Kind{}
	for k, entry := range table {
		for _, r := range entry.characters {
			kinds[r] = Kind(k)
		}
	}
	return kinds
}()

// Of returns what the character r means, or None.
func Of(r rune) Kind { return kinds[r] }

// String gives the meaning in words, to go in a message.
func (k Kind) String() string { return table[k].meaning }

// Characters returns every character that is a sign of kind k.
func (k Kind) Characters() string { return table[k].characters }

// Spellings returns the characters of kind k, and its commands with and without a backslash.
func (k Kind) Spellings() []string {
	spellings := strings.Split(table[k].characters, "")
	for _, name := range table[k].commands {
		spellings = append(spellings, name, `\`+name)
	}
	return spellings
}

// Leading returns the sign that text begins with, which is a character or a LaTeX
// command such as \cup, and its length in bytes. With None, that is the length of
// the first character.
func Leading(text string) (Kind, int) {
	if rest, ok := strings.CutPrefix(text, `\`); ok {
		name := rest[:len(rest)-len(strings.TrimLeftFunc(rest, unicode.IsLetter))]
		for k, entry := range table {
			if slices.Contains(entry.commands, name) {
				return Kind(k), 1 + len(name)
			}
		}
	}
	r, size := utf8.DecodeRuneInString(text)
	return Of(r), size
}

// Whole returns the sign that all of a label or cell is, or None. It may stand
// between dollar signs, and ε may be spelt out; see [IsEpsilonName].
func Whole(text string) Kind {
	text = strings.Trim(text, "$")
	if k, size := Leading(text); size == len(text) {
		return k
	}
	switch bare := strings.Trim(text, `$\`); {
	case IsEpsilonName(bare), strings.EqualFold(bare, "<eps>"), bare != text && Whole(bare) == Epsilon:
		return Epsilon
	}
	return None
}

// IsEpsilonName reports whether text spells ε out in letters, as eps and Lambda do.
func IsEpsilonName(text string) bool {
	return slices.ContainsFunc(table[Epsilon].commands, func(name string) bool { return len(name) == len(text) && strings.EqualFold(name, text) })
}

// IsEpsilon reports whether all of a label or cell means the empty word.
func IsEpsilon(text string) bool { return Whole(text) == Epsilon }

// IsEmpty reports whether all of a label or cell may mean the empty set.
func IsEmpty(text string) bool {
	return Whole(text) == Empty || utf8.RuneCountInString(text) == 1 && strings.Contains(emptyLookalikes, text)
}

// Doubt returns what the author of a label may have meant by it, if it is read as
// a symbol but looks like ε, ∅ or Σ. Otherwise it returns "".
func Doubt(label string) string {
	switch k := Whole(label); k {
	case Epsilon, Empty, Sigma:
		return k.String()
	}
	return ""
}

// DoubtInExpression returns what the author of an expression may have meant by the
// symbol r, which stands between two texts. For most symbols it returns "".
func DoubtInExpression(before string, r rune, after string) string {
	switch r {
	case 'U': // a U b and (0U1)*, but not toUpper or G U C
		left, right := strings.TrimRight(before, " "), strings.TrimLeft(after, " ")
		last, _ := utf8.DecodeLastRuneInString(left)
		next, _ := utf8.DecodeRuneInString(right)
		if endsOperand(last) && beginsOperand(next) && (left != before && right != after || !unicode.IsLetter(last) || !unicode.IsLetter(next)) {
			return "union +"
		}
	case '"':
		if strings.HasPrefix(after, `"`) && !strings.Contains(before, `"`) && !strings.Contains(after[1:], `"`) {
			return `part of "" for the empty word ε`
		}
	case '-': // a*-b, but not (ε+-)1
		if strings.HasSuffix(strings.TrimRight(before, " "), "*") || strings.HasSuffix(strings.TrimRight(before, " "), ")") {
			return "the difference of two languages"
		}
		if before != "" && after != "" && slices.Contains([]string{"a-z", "A-Z", "0-9", "1-9", "a-f", "A-F"}, before[len(before)-1:]+"-"+after[:1]) {
			return "a range, which GoRegex reads in square brackets"
		}
	case ',': // (a,b), but not a(,a)*
		near := before[max(0, len(before)-8):]
		if rest := strings.TrimRightFunc(near, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }); rest != near && strings.HasSuffix(rest, "(") {
			return "union +"
		}
	}
	for _, entry := range doubtful {
		if strings.ContainsRune(entry.characters, r) {
			return entry.meaning
		}
	}
	// No list of notations is complete, but Unicode says what sort of character r is.
	switch {
	case r < utf8.RuneSelf, '←' <= r && r <= '⇿': // arrows are common symbols
	case '\u0300' <= r && r <= '\u036f', unicode.Is(unicode.Variation_Selector, r):
		return "part of the character before it"
	case '₀' <= r && r <= '₉':
		return "part of the symbol before it"
	case '！' <= r && r <= '～':
		return "the plain character " + string(r-'！'+'!')
	case r < '\u3000' && unicode.In(r, unicode.Sm, unicode.Sk, unicode.Lm), r == '‖':
		return "an operator"
	}
	return ""
}

// endsOperand and beginsOperand report whether r can stand before and after a U that
// means union. Next to another capital, a U is more likely a letter like it.
func endsOperand(r rune) bool {
	return isPlainOperand(r) || slices.Contains([]Kind{Close, Star, Plus, Superscript}, Of(r))
}

func beginsOperand(r rune) bool { return isPlainOperand(r) || Of(r) == Open }

func isPlainOperand(r rune) bool {
	return unicode.IsLower(r) || unicode.IsDigit(r) || r == '\'' || Of(r) == Epsilon || Of(r) == Empty
}

// SpellsWords reports whether symbols include a letter that suggests text made of
// words, such as lambda+let, in which eps and lambda are words too. The letters that
// exercises use as symbols, a to d and x to z, are no such sign.
func SpellsWords(symbols []string) bool {
	return slices.ContainsFunc(symbols, func(x string) bool { return len(x) == 1 && 'e' <= x[0] && x[0] <= 'w' })
}
