package regex

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/sign"
)

// goOnly holds the characters that have a meaning in Go's dialect alone. Reading
// them as symbols would silently give the writer another language.
const goOnly = "?[]{}"

// Quote writes a symbol so that ScanSymbol reads it back.
func Quote(symbol string) string {
	r, size := utf8.DecodeRuneInString(symbol)
	switch {
	case size != len(symbol) || r == ' ' || !unicode.IsPrint(r) || !utf8.ValidString(symbol):
		return InQuotes(symbol)
	case sign.Of(r) != sign.None || strings.ContainsRune(goOnly+`\'`, r):
		return `\` + symbol
	}
	return symbol
}

// InQuotes writes a symbol between single quotes, with Go's escapes.
func InQuotes(symbol string) string {
	quoted := strconv.Quote(symbol)
	quoted = strings.ReplaceAll(quoted[1:len(quoted)-1], `\"`, `"`)
	return "'" + strings.ReplaceAll(quoted, `'`, `\'`) + "'"
}

// ScanSymbol reads the symbol at the start of text, which is not empty: a
// character, a backslash and a character, or characters in single quotes. It
// returns the number of bytes read.
func ScanSymbol(text string) (symbol string, size int, err error) {
	r, size := utf8.DecodeRuneInString(text)
	switch r {
	case '\'':
		return scanQuoted(text)
	case '\\':
		r, n := utf8.DecodeRuneInString(text[1:])
		if n == 0 {
			return "", 0, errors.New(`nothing follows the backslash; the symbol \ is written \\`)
		}
		if r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			return "", 0, fmt.Errorf(`\%c has no meaning here; GoRegex reads such escapes`, r)
		}
		return text[1 : 1+n], 1 + n, nil
	}
	if !unicode.IsPrint(r) {
		return "", 0, fmt.Errorf("the invisible character %U is here; as a symbol it is written %s", r, InQuotes(string(r)))
	}
	return text[:size], size, nil
}

func scanQuoted(text string) (string, int, error) {
	var b strings.Builder
	rest := text[1:]
	for !strings.HasPrefix(rest, "'") {
		if rest == "" {
			return "", 0, errors.New(`this quote is never closed; the symbol ' is written \'`)
		}
		r, multibyte, tail, err := strconv.UnquoteChar(rest, '\'')
		if err != nil {
			return "", 0, errors.New(`a backslash in these quotes starts none of Go's escapes; \ is written \\`)
		}
		if multibyte {
			b.WriteRune(r)
		} else {
			b.WriteByte(byte(r))
		}
		rest = tail
	}
	symbol := b.String()
	if symbol == "" {
		return "", 0, errors.New("a symbol cannot be empty; the empty word is written ε")
	}
	return symbol, len(text) - len(rest) + 1, nil
}
