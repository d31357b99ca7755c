package hint

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// This file turns Python's syntax into Go's, and leaves alone what is Go already,
// since a cell is often a mixture. It need not be right: the result is checked.

// A piece is a token, or a bracket with all that it encloses.
type piece struct {
	space string // before it
	text  string // the opening bracket of a group
	line  int
	inner []piece
	close string // the closing bracket, with the space before it
}

var tokenPattern = lazyregexp.New(`^(?s)(?:` +
	`(?:#|//)[^\n]*|/\*.*?\*/|` + "`[^`]*`|" +
	`[fr]?(?:""".*?"""|'''.*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|[“”][^“”\n]*[“”]|[‘’][^‘’\n]*[‘’]|` +
	`[\pL\pN_]+|:=|[=!<>+\-*/%|&^]=|&&|\|\||<-|->|.)`)

// scan returns the pieces of text, up to a closing bracket if it is nested.
func scan(text string, line *int, nested bool) (pieces []piece, rest string) {
	for {
		body := strings.TrimLeft(text, " \t\r")
		if body == "" || nested && strings.ContainsAny(body[:1], ")]}") {
			return pieces, text
		}
		p := piece{space: text[:len(text)-len(body)], text: tokenPattern().FindString(body), line: *line}
		*line += strings.Count(p.text, "\n")
		if text = body[len(p.text):]; p.is("(", "[", "{") {
			p.inner, text = scan(text, line, true)
			end := min(len(text), len(text)-len(strings.TrimLeft(text, " \t\r"))+1)
			p.close, text = text[:end], text[end:]
		}
		pieces = append(pieces, p)
	}
}

func (p piece) is(texts ...string) bool { return slices.Contains(texts, p.text) }
func (p piece) isComment() bool {
	return strings.HasPrefix(p.text, "#") || strings.HasPrefix(p.text, "//")
}

var (
	operandEnd = lazyregexp.New("^[\\pL\\pN_\"'`“”‘’([{]")
	keywords   = strings.Fields("and or not in is if elif else while for return range case assert")
)

// isOperand reports whether an operand can end with p.
func (p piece) isOperand() bool { return operandEnd().MatchString(p.text) && !p.is(keywords...) }

func index(pieces []piece, texts ...string) int {
	return slices.IndexFunc(pieces, func(p piece) bool { return p.is(texts...) })
}

// A translator writes pieces as Go.
type translator struct{ keepRunes bool }

// fromPython returns text with Go's syntax. With keepRunes, 'a' stays a rune.
func fromPython(text string, keepRunes bool) string {
	pieces, _ := scan(text, new(int), false)
	return translator{keepRunes}.block(pieces)
}

// block writes lines, with braces around those that are indented under a colon.
func (t translator) block(pieces []piece) string {
	var lines, open []string // open holds the indentation of each header whose block has not ended
	closeTo := func(indent string, continued bool) {
		at := len(lines)
		for at > 0 && strings.TrimSpace(lines[at-1]) == "" {
			at--
		}
		for ; len(open) > 0 && len(open[len(open)-1]) >= len(indent); open = open[:len(open)-1] {
			if header := open[len(open)-1]; !continued || len(header) > len(indent) {
				lines, at = slices.Insert(lines, at, header+"}"), at+1
			}
		}
	}
	for {
		end := index(pieces, "\n")
		line := pieces
		if end >= 0 {
			line = pieces[:end]
		}
		comment := ""
		if n := len(line) - 1; n >= 0 && line[n].isComment() {
			line, comment = line[:n], t.expression(line[n:])
		}
		if len(line) == 0 {
			lines = append(lines, comment)
		} else if !isImport(line) {
			indent, colon := line[0].space, index(line, ":")
			isHeader := colon > 0 && line[0].is("if", "elif", "else", "for", "while", "def")
			closeTo(indent, isHeader && line[0].is("elif", "else"))
			if n := len(lines) - 1; !isHeader && line[0].is("else") && n >= 0 && strings.HasSuffix(lines[n], "}") {
				lines[n] += " " + t.statement(line) + comment
			} else if !isHeader {
				lines = append(lines, indent+t.statement(line)+comment)
			} else {
				text := indent + t.header(line[:colon], pieces[min(colon+1, len(pieces)):]) + " {"
				if colon+1 < len(line) {
					text += "\n" + indent + "    " + t.statement(line[colon+1:])
				}
				lines, open = append(lines, text+comment), append(open, indent)
			}
		}
		if end < 0 {
			closeTo("", false)
			return strings.Join(lines, "\n")
		}
		pieces = pieces[end+1:]
	}
}

func isImport(line []piece) bool {
	return line[0].is("from") && index(line, "import") > 0 ||
		line[0].is("import") && len(line) > 1 && !slices.ContainsFunc(line, func(p piece) bool { return strings.ContainsAny(p.text, "\"`(") })
}

func (t translator) statement(line []piece) string {
	last := len(line) - 1
	switch {
	case last == 0 && line[0].is("pass"):
		return "// nothing"
	case last > 0 && line[0].is("assert"):
		if comma := index(line, ","); comma > 0 {
			line = line[:comma]
		}
		condition := t.trimmed(line[1:])
		return "if !(" + condition + ") { panic(" + strconv.Quote("not so: "+condition) + ") }"
	case last > 1 && line[0].is("for", "while", "if") && line[last].is("{"):
		return t.header(line[:last], nil) + " {" + t.block(line[last].inner) + line[last].close
	case last > 0 && line[0].is("print") && line[1].is("("):
		return "println" + t.expression(line[1:]) // Go's print adds no spaces and no line break
	case last > 0 && line[0].is("print") && line[1].isOperand():
		return "println(" + t.trimmed(line[1:]) + ")"
	}
	return t.trimmed(line)
}

// header writes the line that opens a block. below holds the rest of the cell.
func (t translator) header(line, below []piece) string {
	switch in := index(line, "in"); {
	case line[0].is("else"):
		return "} " + t.trimmed(line)
	case line[0].is("elif"):
		return "} else if " + t.trimmed(line[1:])
	case line[0].is("while"):
		return "for " + t.trimmed(line[1:])
	case line[0].is("for") && in > 1:
		return t.loop(t.trimmed(line[1:in]), line[in+1:])
	case line[0].is("def") && len(line) > 2:
		var params []string
		for _, param := range split(line[2].inner) {
			params = append(params, param[0].text+" "+placeholder+"T")
		}
		text := "func " + line[1].text + "(" + strings.Join(params, ", ") + ")"
		for i, p := range below[:max(len(below)-1, 0)] {
			if next := below[i+1]; p.is("\n") && !next.is("\n") && len(next.space) <= len(line[0].space) {
				break
			} else if p.is("return") && !next.is("\n") {
				return text + " " + placeholder + "T"
			}
		}
		return text
	}
	return t.trimmed(line)
}

func (t translator) loop(names string, over []piece) string {
	n := len(over)
	if n == 2 && over[0].is("range") {
		switch args := split(over[1].inner); len(args) {
		case 1:
			return "for " + names + " := range " + t.trimmed(args[0])
		case 2:
			return "for " + names + " := " + t.trimmed(args[0]) + "; " + names + " < " + t.trimmed(args[1]) + "; " + names + "++"
		}
	}
	switch {
	case n == 2 && over[0].is("enumerate"):
		over = over[1].inner
	case n > 3 && over[n-2].is("items"):
		over = over[:n-3]
	case !strings.Contains(names, ","):
		return "for _, " + names + " := range " + placeholder + "each(" + t.trimmed(over) + ")"
	}
	return "for " + names + " := range " + t.trimmed(over)
}

// split divides pieces at their commas, and drops line breaks and comments.
func split(pieces []piece) (parts [][]piece) {
	pieces = slices.DeleteFunc(slices.Clone(pieces), func(p piece) bool { return p.is("\n") || p.isComment() })
	for len(pieces) > 0 {
		comma := index(pieces, ",")
		if comma < 0 {
			return append(parts, pieces)
		}
		if comma > 0 {
			parts = append(parts, pieces[:comma])
		}
		pieces = pieces[comma+1:]
	}
	return parts
}

func (t translator) trimmed(pieces []piece) string { return strings.TrimSpace(t.expression(pieces)) }

// expression writes pieces, dividing them first at the operator that binds least.
func (t translator) expression(pieces []piece) string {
	isInfix := func(i int) bool { return i > 0 && i+1 < len(pieces) && pieces[i-1].isOperand() }
	for i, p := range pieces {
		if p.is(",", ";", "=", ":=", "\n", "&&", "||", "return", "if") && len(pieces) > 1 {
			return t.expression(pieces[:i]) + p.space + p.text + t.expression(pieces[i+1:])
		} else if p.is("and", "or") && isInfix(i) {
			return t.expression(pieces[:i]) + p.space + map[string]string{"and": "&&", "or": "||"}[p.text] + t.expression(pieces[i+1:])
		}
	}
	if len(pieces) > 1 && pieces[0].is("not") && (pieces[1].isOperand() || pieces[1].is("not")) {
		if index(pieces, "==", "!=", "<", ">", "<=", ">=", "is") > 0 {
			return pieces[0].space + "!(" + t.trimmed(pieces[1:]) + ")"
		}
		return pieces[0].space + "!" + t.trimmed(pieces[1:])
	}
	for i, p := range pieces {
		if !isInfix(i) || !p.is("in", "not", "is") {
			continue
		}
		negated, right := p.is("not") || pieces[i+1].is("not"), pieces[i+1:]
		if negated {
			right = right[1:]
		}
		if p.is("is") {
			return t.expression(pieces[:i]) + map[bool]string{false: " == ", true: " != "}[negated] + t.trimmed(right)
		}
		return pieces[0].space + map[bool]string{true: "!"}[negated] + placeholder + "in(" + t.trimmed(pieces[:i]) + ", " + t.trimmed(right) + ")"
	}
	var text strings.Builder
	for i, p := range pieces {
		afterOperand := i > 0 && pieces[i-1].isOperand()
		beforeOperand := i+1 < len(pieces) && (pieces[i+1].isOperand() || pieces[i+1].is("*") && len(p.inner) == 0)
		isValue := p.is("{") && (i == 0 || pieces[i-1].is("==", "!=", "<=", ">=", "|", "&")) && index(p.inner, ":=", "=", ";") < 0
		text.WriteString(p.space)
		switch {
		case p.is("~") && !afterOperand:
			text.WriteString("^")
		case p.is("type") && i+1 < len(pieces) && pieces[i+1].is("(") && pieces[i+1].space == "":
			text.WriteString(placeholder + "type")
		case p.is("[") && !afterOperand && (!beforeOperand || index(p.inner, ",") >= 0):
			text.WriteString(placeholder + "list(" + t.arguments(p.inner) + ")")
		case isValue && index(p.inner, ":") < 0:
			text.WriteString(placeholder + "set(" + t.arguments(p.inner) + ")")
		case isValue:
			text.WriteString("map[" + placeholder + "T]" + placeholder + "T{" + t.arguments(p.inner) + "}")
		case p.is("{"):
			text.WriteString("{" + t.braced(p.inner) + p.close)
		case p.is("(") && afterOperand && index(p.inner, "=") > 0:
			text.WriteString("(" + t.arguments(p.inner) + ")")
		case p.is("(", "["):
			text.WriteString(p.text + t.expression(p.inner) + p.close)
		default:
			text.WriteString(t.token(p.text))
		}
	}
	return text.String()
}

// braced writes the inside of Go's braces. Braces directly inside those are Go's too.
func (t translator) braced(pieces []piece) string {
	if !slices.ContainsFunc(split(pieces), func(part []piece) bool {
		return part[0].is("{") || len(part) == 3 && part[1].is(":") && part[2].is("{")
	}) {
		return t.block(pieces)
	}
	var text strings.Builder
	for _, p := range pieces {
		if p.is("{") {
			text.WriteString(p.space + "{" + t.braced(p.inner) + p.close)
		} else if p.inner != nil || p.close != "" {
			text.WriteString(p.space + p.text + t.expression(p.inner) + p.close)
		} else {
			text.WriteString(p.space + t.token(p.text))
		}
	}
	return text.String()
}

// arguments writes a list on one line, without the names of keyword arguments.
func (t translator) arguments(pieces []piece) string {
	var args []string
	for _, arg := range split(pieces) {
		if len(arg) > 2 && arg[1].is("=") {
			arg = arg[2:]
		}
		args = append(args, t.trimmed(arg))
	}
	return strings.Join(args, ", ")
}

var (
	stringPattern = lazyregexp.New(`^(?s)([fr]?)(?:"""(.*)"""|'''(.*)'''|["'“”‘’](.*)["'“”‘’])$`)
	fieldPattern  = lazyregexp.New(`\{([^{}]+)\}`)
)

// token writes a comment or a string as Go, and any other token as it is.
func (t translator) token(text string) string {
	if rest, ok := strings.CutPrefix(text, "#"); ok {
		return "//" + rest
	}
	match := stringPattern().FindStringSubmatch(text)
	if _, err := strconv.Unquote(text); match == nil || err == nil && (text[0] == '"' || t.keepRunes) {
		return text
	}
	body := match[2] + match[3] + match[4]
	escaped := strings.NewReplacer(`\\`, `\\`, `\"`, `\"`, `\'`, `'`, `"`, `\"`).Replace(body)
	if unquoted, err := strconv.Unquote(`"` + escaped + `"`); err == nil && match[1] != "r" {
		body = unquoted
	}
	if match[1] != "f" && strings.ContainsAny(body, "\\\n") && !strings.Contains(body, "`") && len(body) > 1 {
		return "`" + body + "`"
	} else if match[1] != "f" {
		return strconv.Quote(body)
	}
	args := ""
	for _, field := range fieldPattern().FindAllStringSubmatch(body, -1) {
		args += ", " + fromPython(field[1], t.keepRunes)
	}
	return "fmt.Sprintf(" + strconv.Quote(fieldPattern().ReplaceAllString(strings.ReplaceAll(body, "%", "%%"), "%v")) + args + ")"
}

// pythonWordsAt returns the words on a line that advice may be about: those that are
// called or start the line, lambda, and placeholders for the forms that Go lacks.
func pythonWordsAt(text string, line int) (words []string) {
	var visit func(pieces []piece, inBrackets bool)
	visit = func(pieces []piece, inBrackets bool) {
		for i, p := range pieces {
			starts := !inBrackets && (i == 0 || pieces[i-1].is("\n"))
			switch {
			case p.line != line:
			case p.is("for") && inBrackets:
				words = slices.Insert(words, 0, placeholder+"comprehension")
			case p.is("if") && i > 0 && pieces[i-1].isOperand() && index(pieces[i:], "else") > 0:
				words = slices.Insert(words, 0, placeholder+"conditional")
			case p.is("[") && index(p.inner, ":") >= 0 && index(p.inner[index(p.inner, ":")+1:], ":") >= 0:
				words = slices.Insert(words, 0, placeholder+"step")
			case starts && isImport(pieces[i:]):
				words = append(words, placeholder+"import")
			case p.is("lambda") || i+1 < len(pieces) && (pieces[i+1].is("(") || starts && !pieces[i+1].is(".", "=", ":=")):
				words = append(words, p.text)
			}
			visit(p.inner, !p.is("{"))
		}
	}
	pieces, _ := scan(text, new(int), false)
	visit(pieces, false)
	return words
}
