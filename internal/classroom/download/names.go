package download

import (
	"archive/zip"
	"encoding/binary"
	"hash/crc32"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/unicode/norm"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// composed undoes macOS's spelling of é as two characters.
func composed(name string) string { return norm.NFC.String(name) }

// entryName returns the path of a file in a zip, as text with slashes.
func (l *lister) entryName(f *zip.File) string {
	parts := strings.Split(unicodePath(f), "/")
	for i, part := range parts {
		parts[i] = l.decode(part) // first, for a backslash can be half of a Japanese character
	}
	return strings.ReplaceAll(strings.Join(parts, "/"), `\`, "/")
}

// unicodePath prefers the name in Info-ZIP's extra field: a version, the
// checksum of the ordinary name, and then UTF-8.
func unicodePath(f *zip.File) string {
	const tag = 0x7075
	le := binary.LittleEndian
	for extra := f.Extra; len(extra) >= 4; {
		end := min(4+int(le.Uint16(extra[2:])), len(extra))
		if field := extra[4:end]; le.Uint16(extra) == tag && len(field) > 5 && le.Uint32(field[1:]) == crc32.ChecksumIEEE([]byte(f.Name)) {
			return string(field[5:])
		}
		extra = extra[end:]
	}
	return f.Name
}

// decode returns one part of a path as text. Many zips hold UTF-8 without saying
// so; the rest have the code page of the computer that made them, and do not say
// which. Each name is judged alone, since students' zips come from anywhere.
func (l *lister) decode(name string) string {
	if utf8.ValidString(name) {
		return composed(name)
	}
	in := func(e encoding.Encoding) string {
		text, _ := e.NewDecoder().String(name)
		return composed(text)
	}
	if l.encoding != nil {
		return in(l.encoding)
	}
	for _, e := range []encoding.Encoding{charmap.CodePage437, charmap.CodePage850, charmap.Windows1252} {
		if text := in(e); isWestern(text) {
			return text
		}
	}
	text := in(charmap.CodePage437) // what the zip format prescribes
	switch {
	case inGB2312(name):
		text = in(simplifiedchinese.GBK)
	case writtenIn(in(charmap.CodePage866), unicode.Cyrillic) && !mixesScripts(in(charmap.CodePage866)):
		text = in(charmap.CodePage866)
	case writtenIn(in(japanese.ShiftJIS), unicode.Han, unicode.Hiragana, unicode.Katakana):
		text = in(japanese.ShiftJIS)
	}
	if !slices.Contains(l.Guessed, text) {
		l.Guessed = append(l.Guessed, text)
	}
	return text
}

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
}

// writtenIn reports whether all of text is ASCII or of some scripts.
func writtenIn(text string, scripts ...*unicode.RangeTable) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf && !unicode.In(r, scripts...) })
}

var capitalInside = lazyregexp.New(`\p{Ll}[^\P{Lu}A-Z]`)

// isWestern reports whether text reads as Latin words with a few accents. Other
// scripts come out as symbols, or as words that are half accents, or have
// accented capitals inside.
func isWestern(text string) bool {
	return writtenIn(text, unicode.Latin) && !slices.ContainsFunc(words(text), func(word string) bool {
		plain, accented := countASCII(word)
		return accented > 1 && accented >= plain || capitalInside().MatchString(word)
	})
}

func mixesScripts(text string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool {
		plain, other := countASCII(word)
		return plain > 0 && other > 0
	})
}

func countASCII(word string) (ascii, other int) {
	for _, r := range word {
		if r < utf8.RuneSelf {
			ascii++
		} else {
			other++
		}
	}
	return ascii, other
}

// inGB2312 reports whether the bytes past ASCII pair up as common Chinese characters do.
func inGB2312(name string) bool {
	for i := 0; i < len(name); i++ {
		if name[i] >= utf8.RuneSelf {
			if name[i] < 0xa1 || i+1 == len(name) || name[i+1] < 0xa1 {
				return false
			}
			i++
		}
	}
	return true
}
