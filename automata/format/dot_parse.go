package format

import (
	"maps"
	"strings"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/limit"
)

// This file parses the DOT language, as Graphviz's grammar gives it, into nodes
// and edges. Graphviz itself would cost every reader its start-up time.

// dotAttributes holds those attributes that bear on an automaton.
type dotAttributes map[string]string

type dotNode struct {
	id    string
	line  int
	attrs dotAttributes
}

type dotEdge struct {
	from, to, line int
	attrs          dotAttributes
	replaced       string // a label that a later statement of a strict graph overwrote
}

type dotToken struct {
	kind byte // punctuation itself, '>' for an edge, 'w' for a word, '"' for a string, 0 at the end
	text string
	line int
}

type dotParser struct {
	rest    string
	line    int
	token   dotToken
	nodes   []dotNode
	index   map[string]int
	edges   []dotEdge
	edgeAt  map[[2]int]int // positions in edges by their ends; nil unless the graph is strict
	implied int
	err     error // the first; after it, the token is always the end
}

func parseDOT(text string) (*dotParser, error) {
	p := &dotParser{rest: text, line: 1, index: map[string]int{}}
	p.next()
	if p.keyword("strict") {
		p.edgeAt = map[[2]int]int{}
	}
	if p.keyword("graph") {
		p.fail("the graph is undirected; an automaton is a digraph")
	} else if !p.keyword("digraph") {
		p.expected(`"digraph"`)
	}
	if p.atID() {
		p.id()
	}
	p.block(nil, nil, 0)
	if p.token.kind != 0 {
		p.fail("text follows the graph; a file holds one machine")
	}
	p.followArrowheads()
	return p, p.err
}

// followArrowheads turns each edge the way that it is drawn, which the attribute
// dir can change.
func (p *dotParser) followArrowheads() {
	edges := make([]dotEdge, 0, len(p.edges))
	for _, e := range p.edges {
		if e.attrs["dir"] != "back" {
			edges = append(edges, e)
		}
		if e.attrs["dir"] == "back" || e.attrs["dir"] == "both" {
			e.from, e.to = e.to, e.from
			edges = append(edges, e)
		}
	}
	p.edges = edges
}

// with returns a with the values in more added or put in their place.
func (a dotAttributes) with(more dotAttributes) dotAttributes {
	if len(more) == 0 {
		return a
	} else if len(a) == 0 {
		return more
	}
	merged := maps.Clone(a)
	maps.Copy(merged, more)
	return merged
}

// addEdge adds e, whose statement gave the attributes in own. A strict graph has
// one edge from a node to another, and a second statement only changes its attributes.
func (p *dotParser) addEdge(e dotEdge, own dotAttributes) {
	ends := [2]int{e.from, e.to}
	if at, ok := p.edgeAt[ends]; ok {
		old := &p.edges[at]
		if label, ok := own["label"]; ok && label != old.attrs["label"] {
			old.replaced, old.line = old.attrs["label"], e.line
		}
		old.attrs = old.attrs.with(own)
		return
	}
	if p.edgeAt != nil {
		p.edgeAt[ends] = len(p.edges)
	}
	p.edges = append(p.edges, e)
}

func (p *dotParser) fail(message string, args ...any) {
	if p.err == nil {
		p.err = errorAt(p.token.line, message, args...)
	}
	p.rest, p.token = "", dotToken{}
}

func (p *dotParser) expected(what string) {
	if p.token.kind == 0 {
		p.fail("the file ends where %s should be", what)
	}
	p.fail("found %s where %s should be", excerpt(p.token.text), what)
}

// take consumes n bytes of the text.
func (p *dotParser) take(n int) string {
	text := p.rest[:n]
	p.rest, p.line = p.rest[n:], p.line+strings.Count(text, "\n")
	return text
}

func (p *dotParser) skipSpace() {
	for {
		p.take(len(p.rest) - len(strings.TrimLeft(p.rest, " \t\n")))
		end := "\n"
		if strings.HasPrefix(p.rest, "/*") {
			end = "*/"
		} else if !strings.HasPrefix(p.rest, "//") && !strings.HasPrefix(p.rest, "#") {
			return
		}
		_, after, _ := strings.Cut(p.rest, end)
		p.take(len(p.rest) - len(after))
	}
}

func (p *dotParser) next() {
	limit.Check()
	p.skipSpace()
	p.token = dotToken{line: p.line}
	set := func(kind byte, n int) { p.token.kind, p.token.text = kind, p.take(n) }
	switch s := p.rest; {
	case s == "":
	case strings.HasPrefix(s, "->"):
		set('>', 2)
	case strings.HasPrefix(s, "--"):
		p.fail("the edge -- has no direction; write ->")
	case strings.IndexByte("{}[];,=:+", s[0]) >= 0:
		set(s[0], 1)
	case s[0] == '"':
		n := 1
		for ; n < len(s) && s[n] != '"'; n++ {
			if s[n] == '\\' {
				n++
			}
		}
		if n >= len(s) {
			p.fail("the quote is never closed")
			return
		}
		set('"', n+1)
		p.token.text = strings.ReplaceAll(p.token.text[1:n], "\\\n", "")
	case s[0] == '<':
		p.markup()
	default:
		n := 1 + strings.IndexFunc(s[1:], func(c rune) bool { return !isDOTWord(c) })
		if n == 0 {
			n = len(s)
		}
		if !isDOTWord(rune(s[0])) && s[0] != '-' {
			p.fail("%s has to be in quotes", excerpt(s[:1]))
			return
		}
		set('w', n)
	}
}

func isDOTWord(c rune) bool {
	return c >= utf8.RuneSelf || c == '_' || c == '.' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

// markup reads an HTML-like string as the quoted one that shows the same text.
func (p *dotParser) markup() {
	var text strings.Builder
	for i, depth := 0, 0; i < len(p.rest); i++ {
		switch c := p.rest[i]; {
		case c == '<':
			if depth++; depth == 2 && strings.EqualFold(p.rest[i:min(i+3, len(p.rest))], "<br") {
				text.WriteString(`\n`)
			}
		case c == '>' && depth == 1:
			p.take(i + 1)
			p.token.kind, p.token.text = '"', text.String()
			return
		case c == '>':
			depth--
		case depth == 1 && c == '\\':
			text.WriteString(`\\`)
		case depth == 1:
			text.WriteByte(c)
		}
	}
	p.fail("the < is never closed")
}

func (p *dotParser) accept(kind byte) bool {
	if p.token.kind != kind {
		return false
	}
	p.next()
	return true
}

func (p *dotParser) keyword(word string) bool {
	return strings.EqualFold(p.token.text, word) && p.accept('w')
}

func (p *dotParser) atID() bool { return p.token.kind == 'w' || p.token.kind == '"' }

func (p *dotParser) id() string {
	var text strings.Builder
	for more := true; more; more = p.accept('+') {
		if !p.atID() {
			p.expected("a name")
		}
		text.WriteString(p.token.text)
		p.next()
	}
	return text.String()
}

// attributes reads any lists in brackets.
func (p *dotParser) attributes() dotAttributes {
	if p.token.kind != '[' {
		return nil
	}
	attrs := dotAttributes{}
	for p.accept('[') {
		for p.err == nil && !p.accept(']') {
			key := p.id()
			if !p.accept('=') {
				p.expected(`"="`)
			}
			switch value := p.id(); key {
			case "label", "shape", "style", "peripheries", "symbol", "dir", "arrowhead":
				attrs[key] = value
			}
			_ = p.accept(',') || p.accept(';')
		}
	}
	return attrs
}

// block reads statements in braces under the given defaults for nodes and edges,
// and returns the nodes that they mention.
func (p *dotParser) block(node, edge dotAttributes, depth int) (members []int) {
	if depth > maxNesting {
		p.fail("subgraphs nest deeper than the limit of %d", maxNesting)
	}
	if !p.accept('{') {
		p.expected(`"{"`)
	}
	for p.err == nil && !p.accept('}') {
		switch {
		case p.token.kind == 0:
			p.expected(`"}"`)
		case p.accept(';'):
		case p.keyword("node"):
			node = node.with(p.attributes())
		case p.keyword("edge"):
			edge = edge.with(p.attributes())
		case p.keyword("graph"):
			p.attributes()
		default:
			members = append(members, p.statement(node, edge, depth)...)
		}
	}
	return members
}

// statement reads nodes with their attributes, a chain of edges, or name=value.
func (p *dotParser) statement(node, edge dotAttributes, depth int) (members []int) {
	line := p.token.line
	chain := [][]int{p.operand(node, edge, depth)}
	for p.accept('>') {
		chain = append(chain, p.operand(node, edge, depth))
	}
	if len(chain) == 1 {
		if attrs := p.attributes(); attrs != nil {
			for _, n := range chain[0] {
				p.nodes[n].attrs = p.nodes[n].attrs.with(attrs)
				p.countImplied(1, attrs)
			}
		}
		return chain[0]
	}
	own := p.attributes()
	attrs := edge.with(own)
	for i, heads := range chain[1:] {
		if !p.countImplied(len(chain[i])*len(heads), attrs) {
			return nil
		}
		for _, from := range chain[i] {
			for _, to := range heads {
				p.addEdge(dotEdge{from: from, to: to, line: line, attrs: attrs}, own)
			}
		}
		members = append(members, heads...)
	}
	return append(members, chain[0]...)
}

// countImplied counts n nodes or edges that share attrs against the limit, so that
// groups and long defaults cannot multiply a small file. A single node or edge
// with short attributes counts for nothing.
func (p *dotParser) countImplied(n int, attrs dotAttributes) bool {
	size := 0
	for _, value := range attrs {
		size += len(value)
	}
	if p.implied += max(0, min(n, maxImpliedMoves+2)*(1+size/64)-1); p.implied > maxImpliedMoves {
		p.fail("groups and defaults stand for more than the limit of %d moves", maxImpliedMoves)
	}
	return p.err == nil
}

func (p *dotParser) operand(node, edge dotAttributes, depth int) (members []int) {
	if p.keyword("subgraph") || p.token.kind == '{' {
		if p.atID() {
			p.id()
		}
		return p.block(node, edge, depth+1)
	}
	for more := true; more; more = p.accept(',') {
		line, id := p.token.line, p.id()
		if p.accept('=') {
			p.id()
			return nil
		}
		for p.accept(':') { // a port
			p.id()
		}
		n, ok := p.index[id]
		if !ok {
			n, p.index[id] = len(p.nodes), len(p.nodes)
			p.countImplied(1, node)
			p.nodes = append(p.nodes, dotNode{id, line, node})
		}
		members = append(members, n)
	}
	return members
}
