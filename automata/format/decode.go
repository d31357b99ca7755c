package format

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// decode turns a file, however it was saved, into UTF-8 with "\n" for line
// ends. Lines keep their numbers. It may overwrite data.
func (r *reader) decode(data []byte) ([]byte, error) {
	if err := refuseBinary(data); err != nil {
		return nil, err
	}
	var err error
	if wide := wideEncoding(data); wide != nil {
		if len(data)%2 != 0 {
			return nil, errorAt(0, "the file is UTF-16, but ends in the middle of a character")
		}
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return nil, err
		}
	}
	data = unixLines(bytes.TrimPrefix(data, []byte("\ufeff")))
	if at := bytes.IndexByte(data, 0); at >= 0 {
		return nil, errorAt(lineAt(data, at), "a NUL byte: this is not a text file, or it is damaged")
	}
	if !utf8.Valid(data) {
		if data, err = r.decodeLegacy(data); err != nil {
			return nil, err
		}
	}
	return unfence(data), nil
}

func refuseBinary(data []byte) error {
	for _, kind := range [...][2]string{
		{"PK\x03\x04", "a zip archive or a workbook; save a sheet as CSV"},
		{"\xd0\xcf\x11\xe0", "an old Office document; save a sheet as CSV"},
		{"\x1f\x8b", "compressed with gzip; unpack it first"},
		{"\xd6\xfd\xb2\x7e", "a compiled OpenFst file; turn it into text with fstprint"},
		{"\xac\xed\x00\x05", "from JFLAP 3 or earlier; save it again in JFLAP 7"},
		{"\xff\xfe\x00\x00", "UTF-32; save it as UTF-8"},
		{"%PDF-", "a PDF, not a machine"},
		{"\x89PNG", "a picture, not a machine"},
		{"\xff\xd8\xff", "a picture, not a machine"},
		{`{\rtf`, "rich text; save it as plain text"},
	} {
		if bytes.HasPrefix(data, []byte(kind[0])) {
			return errorAt(0, "the file is %s", kind[1])
		}
	}
	return nil
}

// wideEncoding recognises UTF-16 by its mark, or by the zeros of ASCII text.
func wideEncoding(data []byte) encoding.Encoding {
	switch {
	case len(data) < 4:
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0 && data[2] != 0 && data[3] == 0:
		return utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0 && data[2] == 0 && data[3] != 0:
		return utf.UTF16(utf.BigEndian, utf.IgnoreBOM)
	}
	return nil
}

// unixLines rewrites CRLF and CR as LF, in place.
func unixLines(data []byte) []byte {
	at := bytes.IndexByte(data, '\r')
	if at < 0 {
		return data
	}
	out := data[:at]
	for i := at; i < len(data); i++ {
		switch {
		case data[i] != '\r':
			out = append(out, data[i])
		case i+1 == len(data) || data[i+1] != '\n':
			out = append(out, '\n')
		}
	}
	return out
}

// decodeLegacy reads what is not UTF-8 in the code page that it declares, or
// else as Western European, with a warning. A long run of bytes outside ASCII
// means another script, and is refused, since nothing in the file says which.
func (r *reader) decodeLegacy(data []byte) ([]byte, error) {
	if name := declaredEncoding(data); name != "" && !strings.HasPrefix(encodingKey(name), "utf") {
		for _, e := range charmap.All {
			if encodingKey(fmt.Sprint(e)) == encodingKey(name) {
				return e.NewDecoder().Bytes(data)
			}
		}
		return nil, errorAt(1, "the encoding %s is not supported; save the file as UTF-8", excerpt(name))
	}
	const longestRun = 3
	out, run, warned := make([]byte, 0, len(data)), 0, false
	for i := 0; i < len(data); {
		c, size := utf8.DecodeRune(data[i:])
		if c < utf8.RuneSelf {
			run = 0
		} else if run += size; c == utf8.RuneError && size == 1 {
			c = charmap.Windows1252.DecodeByte(data[i])
			if run > longestRun || c == utf8.RuneError {
				return nil, errorAt(lineAt(data, i), "the encoding is neither UTF-8, UTF-16 nor Latin-1; save the file as UTF-8")
			}
			if !warned {
				r.warn(lineAt(data, i), "the encoding is not UTF-8, so byte %#x is read as Latin-1 %q; if that is wrong, save the file as UTF-8", data[i], string(c))
				warned = true
			}
		}
		out = utf8.AppendRune(out, c)
		i += size
	}
	return out, nil
}

func declaredEncoding(data []byte) string {
	declaration, _, _ := bytes.Cut(data[:min(len(data), 200)], []byte("?>"))
	_, rest, _ := bytes.Cut(declaration, []byte("encoding"))
	parts := strings.Split(strings.ReplaceAll(string(rest), "'", `"`), `"`)
	if !bytes.Contains(declaration, []byte("<?xml")) || len(parts) < 3 {
		return ""
	}
	return parts[1]
}

// encodingKey makes the spellings of one encoding's name equal.
func encodingKey(name string) string {
	key := strings.NewReplacer("-", "", "_", "", " ", "", "cp", "windows").Replace(strings.ToLower(name))
	if key == "latin1" {
		return "iso88591"
	}
	return key
}

// unfence blanks a Markdown code fence that surrounds the whole text.
func unfence(data []byte) []byte {
	text := bytes.TrimSpace(data)
	first, last := bytes.IndexByte(text, '\n'), bytes.LastIndexByte(text, '\n')
	if bytes.HasPrefix(text, []byte("```")) && first < last && string(bytes.TrimSpace(text[last:])) == "```" {
		copy(text, bytes.Repeat([]byte(" "), first))
		copy(text[len(text)-3:], "   ")
	}
	return data
}

func lineAt(data []byte, offset int) int {
	return 1 + bytes.Count(data[:min(offset, len(data))], []byte("\n"))
}

// composed joins letters and their accents, which macOS may store apart, so
// that é is one symbol however it was typed.
func composed(data []byte) []byte { return norm.NFC.Bytes(data) }

// needsEscape reports whether c has to be written as an escape to be read back: it
// is invisible, or Unicode normalisation might change it.
func needsEscape(c rune) bool {
	if c < utf8.RuneSelf {
		return !unicode.IsPrint(c)
	}
	s := string(c)
	return !unicode.IsPrint(c) || !norm.NFC.IsNormalString(s) || !norm.NFC.PropertiesString(s).BoundaryBefore()
}
