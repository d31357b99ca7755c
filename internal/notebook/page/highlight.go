package page

import (
	"go/scanner"
	"go/token"
	"html/template"
	"strings"
)

// highlight marks up Go source, which need not be valid. The body of a cell
// magic is not Go, and stays plain.
func highlight(source string) template.HTML {
	source = strings.TrimRight(strings.ReplaceAll(source, "\r", ""), "\n")
	if first, _, _ := strings.Cut(strings.TrimSpace(source), "\n"); strings.HasPrefix(first, "%%") && strings.TrimSpace(first) != "%%" {
		return template.HTML(template.HTMLEscapeString(source))
	}
	var (
		s    scanner.Scanner
		b    strings.Builder
		done int
	)
	file := token.NewFileSet().AddFile("", -1, len(source))
	s.Init(file, []byte(source), nil, scanner.ScanComments)
	for {
		pos, tok, text := s.Scan()
		if tok == token.EOF {
			return template.HTML(b.String() + template.HTMLEscapeString(source[done:]))
		}
		start := file.Offset(pos)
		if class := tokenClass(tok, text, source[min(start+len(text), len(source)):]); class != "" {
			b.WriteString(template.HTMLEscapeString(source[done:start]))
			b.WriteString(`<span class="` + class + `">` + template.HTMLEscapeString(text) + "</span>")
			done = start + len(text)
		}
	}
}

func tokenClass(tok token.Token, text, after string) string {
	switch {
	case tok == token.COMMENT:
		return "comment"
	case tok.IsKeyword():
		return "keyword"
	case tok == token.STRING, tok == token.CHAR:
		return "literal"
	case tok != token.IDENT && tok.IsLiteral(), text == "true", text == "false", text == "nil":
		return "number"
	case tok == token.IDENT && strings.HasPrefix(after, "("):
		return "call"
	}
	return ""
}
