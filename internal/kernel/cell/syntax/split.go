package syntax

import (
	"go/scanner"
	"go/token"
	"slices"
	"strings"
)

type lexeme struct {
	token.Token
	offset int
	text   string
}

// lex returns the tokens of text without its comments, and any errors.
func lex(text string) (tokens []lexeme, errs []*Error) {
	file := token.NewFileSet().AddFile("", -1, len(text))
	var s scanner.Scanner
	s.Init(file, []byte(text), func(p token.Position, message string) { errs = append(errs, &Error{p.Offset, message}) }, 0)
	for {
		pos, tok, literal := s.Scan()
		if tok == token.EOF {
			return tokens, errs
		}
		tokens = append(tokens, lexeme{tok, file.Offset(pos), literal})
	}
}

func nesting(t token.Token) int {
	switch t {
	case token.LPAREN, token.LBRACK, token.LBRACE:
		return +1
	case token.RPAREN, token.RBRACK, token.RBRACE:
		return -1
	}
	return 0
}

// A chunk is the text from one semicolon outside all brackets to the next.
// A for statement is several chunks, but a declaration is always one.
type chunk struct {
	Span
	kind token.Token // the keyword of a declaration; REM for one of GoNB's lines; otherwise ILLEGAL
	name string      // of a function; the text of one of GoNB's lines
}

// split divides text into chunks. It blanks out GoNB's lines: "%args", and "%%"
// or "%main", which comes between the declarations and the statements.
func split(text []byte) ([]chunk, *Error) {
	tokens, _ := lex(string(text))
	var chunks []chunk
	for len(tokens) > 0 {
		first := tokens[0]
		if line, word := percentLine(text[first.offset:]); word == "%args" || word == "%main" || strings.HasPrefix(word, "%%") {
			if len(word) > 2 && word[1] == '%' {
				return nil, &Error{first.offset, word + " must be the first line of its cell"}
			}
			blank(text, Span{first.offset, first.offset + len(line)})
			chunks, err := split(text)
			at := slices.IndexFunc(chunks, func(c chunk) bool { return c.Start > first.offset })
			if at < 0 {
				at = len(chunks)
			}
			return slices.Insert(chunks, at, chunk{Span{first.offset, first.offset}, token.REM, line}), err
		}
		n, depth := 0, 0
		for ; n < len(tokens) && (depth > 0 || tokens[n].Token != token.SEMICOLON); n++ {
			if depth += nesting(tokens[n].Token); depth < 0 {
				return nil, &Error{tokens[n].offset, "unexpected " + tokens[n].String()}
			}
		}
		c := chunk{Span: Span{first.offset, len(text)}}
		if n < len(tokens) {
			c.End = min(tokens[n].offset+1, len(text))
		}
		switch first.Token {
		case token.PACKAGE, token.IMPORT, token.CONST, token.TYPE, token.VAR:
			c.kind = first.Token
		case token.FUNC:
			if n > 1 && tokens[1].Token == token.IDENT {
				c.kind, c.name = token.FUNC, tokens[1].text
			} else if isMethod(tokens[:n]) {
				c.kind = token.FUNC
			}
		}
		chunks = append(chunks, c)
		tokens = tokens[min(n+1, len(tokens)):]
	}
	return chunks, nil
}

// isMethod tells "func (r T) m(" from a function literal.
func isMethod(tokens []lexeme) bool {
	depth := 0
	for i := 1; i+2 < len(tokens); i++ {
		if depth += nesting(tokens[i].Token); depth == 0 {
			return tokens[i+1].Token == token.IDENT && tokens[i+2].Token == token.LPAREN
		}
	}
	return false
}

// blank overwrites a span with spaces, and keeps its line breaks.
func blank(text []byte, s Span) {
	for i := s.Start; i < s.End; i++ {
		if text[i] != '\n' {
			text[i] = ' '
		}
	}
}

// Unclosed returns the brackets that would close those open at the end of text,
// and whether text ends inside a string or comment.
func Unclosed(text string) (closers []token.Token, inText bool) {
	tokens, _ := lex(text + "_")
	for _, t := range tokens {
		switch nesting(t.Token) {
		case +1:
			closers = slices.Insert(closers, 0, t.Token+token.RPAREN-token.LPAREN)
		case -1:
			closers = closers[min(1, len(closers)):]
		}
	}
	inText = !slices.ContainsFunc(tokens, func(t lexeme) bool {
		return t.Token == token.IDENT && t.offset+len(t.text) == len(text)+1
	})
	return closers, inText
}

// IsComplete returns "complete", "incomplete" or "invalid", and the depth of open brackets.
func IsComplete(text string) (status string, depth int) {
	if strings.Contains(text, "%") { // arguments are not Go
		blanked := []byte(text)
		if _, err := split(blanked); err == nil {
			text = string(blanked)
		}
	}
	tokens, errs := lex(text)
	if len(errs) > 0 {
		if m := errs[0].Message; m == "raw string literal not terminated" || m == "comment not terminated" {
			return "incomplete", 0
		}
		return "invalid", 0
	}
	closers, _ := Unclosed(text)
	_, err := Parse(&Source{Text: text})
	switch {
	case err == nil:
		return "complete", 0
	case len(closers) > 0 || tokens[len(tokens)-1].Token != token.SEMICOLON:
		if len(closers) > 0 && err.Offset < tokens[len(tokens)-1].offset {
			return "invalid", 0
		}
		return "incomplete", len(closers)
	}
	return "invalid", 0
}

// CallsAround returns the offsets of the brackets that are open at the
// cursor, innermost first. Just after a call, its own comes first.
func CallsAround(text string, cursor int) (offsets []int) {
	tokens, _ := lex(text[:cursor])
	var open []lexeme
	for _, t := range tokens {
		justClosed := t.Token == token.RPAREN && t.offset+1 == cursor
		if nesting(t.Token) > 0 {
			open = append(open, t)
		} else if nesting(t.Token) < 0 && len(open) > 0 && !justClosed {
			open = open[:len(open)-1]
		}
	}
	for _, t := range slices.Backward(open) {
		offsets = append(offsets, t.offset)
	}
	return offsets
}
