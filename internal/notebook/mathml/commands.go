package mathml

import (
	"html"
	"strconv"
	"strings"
)

// command converts a command that is more than a symbol.
func (p *parser) command(name string) atom {
	if width, ok := find(spaces, name); ok {
		return atom{markup: space(width), class: blank}
	}
	if mark, ok := find(accents, name); ok {
		return p.accent(name, mark)
	}
	if _, ok := find(functions, name); ok {
		return atom{markup: element("mi", name), class: function}
	}
	if _, ok := find(limitFunctions, name); ok {
		return atom{markup: element(`mo movablelimits="true" lspace="0" rspace="0"`, name), class: function, limits: true}
	}
	if height, ok := find(fenceSizes, strings.TrimRight(name, "lrm")); ok {
		return atom{markup: p.fence(` minsize="` + height + `" maxsize="` + height + `"`)}
	}
	if style, ok := find(textStyles, name); ok {
		return atom{markup: p.text(p.raw(), style)}
	}
	switch name {
	case " ", "\n", "\t":
		return atom{markup: space("0.25em"), class: blank}
	case "mathrm", "mathit", "mathbf", "mathsf", "mathtt", "mathcal", "mathscr", "mathbb", "mathfrak", "boldsymbol":
		return atom{markup: p.inFont(name)}
	case "rm", "it", "bf", "sf", "tt", "cal":
		p.font = "math" + name
		return nothing()
	case "operatorname":
		limits := p.accept("*")
		return atom{markup: p.inFont("mathrm"), class: function, limits: limits}
	case "mathop":
		return atom{markup: p.argument(), class: function, limits: true}
	case "mathord":
		return atom{markup: p.argument()}
	case "mathbin":
		return p.spaced(binary, p.asScript(p.argument))
	case "mathrel":
		return p.spaced(relation, p.asScript(p.argument))
	case "frac", "dfrac", "tfrac":
		return atom{markup: element("mfrac", p.argument(), p.argument())}
	case "binom":
		return atom{markup: fenced("(", element(`mfrac linethickness="0"`, p.argument(), p.argument()), ")")}
	case "sqrt":
		if index, ok := p.optional(); ok {
			return atom{markup: element("mroot", p.argument(), p.convertPiece(index))}
		}
		return atom{markup: element("msqrt", p.argument())}
	case "overset", "stackrel", "underset":
		note := p.asScript(p.argument)
		_, c, _ := lookup(token(strings.TrimLeft(p.rest, " {")))
		tag := "mover"
		if name == "underset" {
			tag = "munder"
		}
		return p.spaced(c, element(tag, p.asScript(p.argument), note))
	case "xrightarrow":
		return p.arrow("→")
	case "xleftarrow":
		return p.arrow("←")
	case "xRightarrow":
		return p.arrow("⇒")
	case "not":
		return p.negated()
	case "bmod", "mod":
		return p.spaced(binary, element("mi", "mod"))
	case "pmod":
		return atom{markup: element("mrow", space("0.5em"), operator("(", "0", "0"), element("mi", "mod"), space("0.333em"), p.argument(), operator(")", "0", "0"))}
	case "left":
		left, body := p.fence(""), p.row()
		p.expect(`\right`)
		return atom{markup: element("mrow", left, body, p.fence(""))}
	case "middle":
		return p.spaced(binary, p.fence(""))
	case "begin":
		return atom{markup: p.environment(p.raw())}
	case "displaystyle", "textstyle":
		return atom{markup: element(`mstyle displaystyle="`+strconv.FormatBool(name == "displaystyle")+`"`, p.row())}
	case "overline":
		return atom{markup: element(`mrow style="border-top:0.06em solid;padding-top:0.12em"`, p.argument())}
	case "underline":
		return atom{markup: element(`mrow style="border-bottom:0.06em solid;padding-bottom:0.12em"`, p.argument())}
	case "boxed":
		return atom{markup: element(`mrow style="border:0.06em solid;padding:0.25em"`, p.argument())}
	case "phantom":
		return atom{markup: element("mphantom", p.argument())}
	case "color":
		return atom{markup: element(`mstyle mathcolor="`+html.EscapeString(p.raw())+`"`, p.row())}
	case "textcolor":
		return atom{markup: element(`mstyle mathcolor="`+html.EscapeString(p.raw())+`"`, p.argument())}
	case "tag":
		return atom{markup: element("mrow", space("2em"), p.text("("+p.raw()+")", ""))}
	case "label":
		p.raw()
		return nothing()
	case "nonumber", "notag", "hline":
		return nothing()
	case "newcommand", "renewcommand":
		p.define()
		return nothing()
	}
	fail(`unknown command \%s`, name)
	return atom{}
}

func nothing() atom { return atom{markup: element("mrow"), class: blank} }

// spaced gives markup the space that its class asks for.
func (p *parser) spaced(c class, markup string) atom {
	if p.script || c != binary && c != relation {
		return atom{markup: markup}
	}
	return atom{markup: element("mrow", space("0.25em"), markup, space("0.25em")), class: c}
}

func (p *parser) inFont(font string) string {
	defer func(was string) { p.font = was }(p.font)
	p.font = font
	return p.argument()
}

func (p *parser) accent(name, mark string) atom {
	brace := strings.HasSuffix(name, "brace")
	stretchy := brace || strings.HasPrefix(name, "wide") || strings.HasPrefix(name, "over")
	tag := `mover accent="true"`
	if strings.HasPrefix(name, "under") {
		tag = `munder accentunder="true"`
	}
	return atom{markup: element(tag, p.argument(), element(`mo stretchy="`+strconv.FormatBool(stretchy)+`"`, mark)), limits: brace}
}

// arrow converts the labels of an arrow that grows to fit them.
func (p *parser) arrow(char string) atom {
	label := func(tex string) string {
		return element("mrow", space("0.4em"), p.asScript(func() string { return p.convertPiece(tex) }), space("0.4em"))
	}
	below, ok := p.optional()
	if ok {
		below = label(below)
	}
	shaft := atom{markup: element(`mo stretchy="true" lspace="0" rspace="0"`, char), limits: true}
	return p.spaced(relation, attach(shaft, below, label(p.raw())))
}

// negated strikes the next relation through.
func (p *parser) negated() atom {
	char, _, ok := lookup(strings.TrimSpace(p.raw()))
	if !ok {
		fail(`\not needs a symbol after it`)
	}
	if struck, ok := find(negations, char); ok {
		return p.symbol(struck, relation, ordinary)
	}
	return p.symbol(char+"\u0338", relation, ordinary)
}

// fence converts the delimiter after \left, \big and their like.
func (p *parser) fence(attributes string) string {
	t := p.next()
	char, _, ok := lookup(t)
	switch {
	case t == ".":
		char = ""
	case t == "<":
		char = "⟨"
	case t == ">":
		char = "⟩"
	case !ok:
		fail("%q is not a delimiter", t)
	}
	return stretched(char, attributes)
}

func stretched(char, attributes string) string {
	if char == "" {
		return element("mrow")
	}
	return element(`mo stretchy="true" symmetric="true" lspace="0" rspace="0"`+attributes, html.EscapeString(char))
}

func fenced(left, body, right string) string {
	return element("mrow", stretched(left, ""), body, stretched(right, ""))
}

// text converts the argument of \text, in which $...$ is mathematics again.
func (p *parser) text(tex, style string) string {
	var parts []string
	var words strings.Builder
	flush := func() {
		if words.Len() > 0 {
			parts = append(parts, element(withStyle("mtext", style), html.EscapeString(words.String())))
			words.Reset()
		}
	}
	after := p.rest
	for p.rest = tex; p.rest != ""; {
		t := token(p.rest)
		p.rest = p.rest[len(t):]
		switch char, _, isSymbol := lookup(t); {
		case t == "$":
			flush()
			parts = append(parts, p.convertPiece(p.until("$")))
		case t == "{" || t == "}":
		case t == " " || t == "\n" || t == "~" || t == `\ ` || t == `\,`:
			words.WriteString("\u00a0") // a plain space would be trimmed
		case t[0] != '\\':
			words.WriteString(t)
		case isSymbol:
			words.WriteString(char)
		default:
			flush()
			p.rest = t + p.rest
			if !p.expand() {
				parts = append(parts, p.atom(ordinary).markup)
			}
		}
	}
	flush()
	p.rest = after
	return element("mrow", parts...)
}

func (p *parser) environment(name string) string {
	switch strings.TrimSuffix(name, "*") {
	case "equation", "gather", "gathered", "matrix":
		return p.table(name, "c")
	case "align", "aligned", "split":
		return p.table(name, "RL")
	case "eqnarray":
		return p.table(name, "rcl")
	case "array":
		return p.table(name, strings.NewReplacer("|", "", " ", "").Replace(p.raw()))
	case "cases":
		return fenced("{", p.table(name, "l"), "")
	case "pmatrix":
		return fenced("(", p.table(name, "c"), ")")
	case "bmatrix":
		return fenced("[", p.table(name, "c"), "]")
	case "vmatrix":
		return fenced("|", p.table(name, "c"), "|")
	}
	fail("unknown environment %s", name)
	return ""
}

// table converts rows up to the end of an environment, or of the formula if
// the name is "". The letters of columns repeat; R and L are the two sides of
// an alignment, with no gap between them.
func (p *parser) table(name, columns string) string {
	if columns == "" {
		fail("%s has no columns", name)
	}
	var rows, cells []string
	for {
		column, previous := columns[len(cells)%len(columns)], opening
		if column == 'L' {
			previous = ordinary
		}
		body := p.rowAfter(previous)
		style, _ := find(alignments, string(column))
		cells = append(cells, element(withStyle("mtd", style), body))
		if p.accept("&") {
			continue
		}
		if p.accept(`\\`) {
			if strings.HasPrefix(p.rest, "[") {
				p.optional() // extra space
			}
			rows, cells = append(rows, element("mtr", cells...)), nil
			continue
		}
		p.end(name)
		if len(cells) == 1 && rows == nil {
			return body
		}
		if len(cells) > 1 || body != element("mrow") {
			rows = append(rows, element("mtr", cells...))
		}
		return element(`mtable displaystyle="`+strconv.FormatBool(columns == "RL")+`"`, rows...)
	}
}

func (p *parser) end(name string) {
	switch t := p.next(); {
	case name == "" && t != "":
		fail("unexpected %s", t)
	case name != "" && (t != `\end` || p.raw() != name):
		fail(`missing \end{%s}`, name)
	}
}

type macro struct {
	arguments int
	body      string
}

func (p *parser) define() {
	name := strings.TrimSpace(p.raw())
	if !strings.HasPrefix(name, `\`) {
		fail(`the name of a new command starts with \, and %q does not`, name)
	}
	var m macro
	if n, ok := p.optional(); ok {
		if m.arguments, _ = strconv.Atoi(n); m.arguments < 1 || m.arguments > 9 {
			fail("%s may have 1 to 9 arguments, not %s", name, n)
		}
	}
	m.body = p.raw()
	if p.macros == nil {
		p.macros = map[string]macro{}
	}
	p.macros[name] = m
}

// expand replaces the macro at the front, and reports whether there was one.
func (p *parser) expand() bool {
	name := token(strings.TrimLeft(p.rest, " \t\r\n"))
	m, ok := p.macros[name]
	if !ok {
		return false
	}
	p.next()
	var pairs []string
	for i := range m.arguments {
		parameter, argument := "#"+strconv.Itoa(i+1), p.raw()
		pairs = append(pairs, parameter, argument)
		p.work += strings.Count(m.body, parameter) * len(argument)
	}
	if p.work += 1 + len(m.body) + len(p.rest); p.work > maxLength {
		fail("%s expands without end", name)
	}
	body := strings.NewReplacer(pairs...).Replace(m.body)
	if p.rest != "" && isLetter(rune(p.rest[0])) {
		body += " " // so that a command at the end of the body keeps its name
	}
	p.rest = body + p.rest
	return true
}
