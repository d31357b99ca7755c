package format

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/sign"
)

// readDOT follows the usual convention: a double circle is final, an arrow from
// a node that is not drawn marks an initial state, and an edge's label lists
// symbols.
func readDOT(r *reader, data []byte) error {
	g, err := parseDOT(string(composed(data)))
	if err != nil {
		return err
	}
	isState, initial := g.roles(r)
	var d draft
	states, labels := make([]dense.State, len(g.nodes)), g.labels(isState)
	for i, n := range g.nodes {
		if isState[i] {
			states[i] = d.state(labels[i], initial[i], n.final())
		}
	}
	moves := 0
	for _, e := range g.edges {
		if !isState[e.from] || !isState[e.to] || e.invisible() {
			continue
		}
		if e.replaced != "" {
			r.warn(e.line, "the graph is strict, so this edge from %s to %s replaces the one labelled %s; to keep both, delete the word strict",
				excerpt(labels[e.from]), excerpt(labels[e.to]), excerpt(e.replaced))
		}
		symbols, err := e.symbols()
		if moves += len(symbols); moves > len(data)+maxImpliedMoves {
			err = fmt.Errorf("the edges stand for more than the limit of %d moves", maxImpliedMoves)
		}
		for i := 0; err == nil && i < len(symbols); i++ {
			x := dense.Eps
			if symbols[i] != "" {
				x, err = d.symbol(symbols[i])
				if isNotation(symbols[i]) && !isCall().MatchString(symbols[i]) && e.attrs["symbol"] == "" {
					r.warn(e.line, "the label %s is read as one symbol; separate symbols by commas", excerpt(symbols[i]))
				} else if opensTuple().MatchString(symbols[i]) && e.attrs["symbol"] == "" {
					r.warn(e.line, "%s is read as a symbol by itself; write a tuple with no spaces, as <p,q>", excerpt(symbols[i]))
				} else if meant := sign.Doubt(symbols[i]); meant != "" && e.attrs["symbol"] == "" {
					r.warn(e.line, "the label %s is read as one symbol, not as %s; to keep it a symbol without this warning, add the attribute symbol=%[1]s", excerpt(symbols[i]), meant)
				}
			}
			d.move(states[e.from], x, states[e.to])
		}
		if err != nil {
			return errorAt(e.line, "the edge from %s to %s: %v", excerpt(labels[e.from]), excerpt(labels[e.to]), err)
		}
	}
	if len(d.init) == 0 {
		return errorAt(0, "the graph has no initial state; add an arrow from a point, as in: start [shape=point]; start -> q0")
	}
	if !slices.Contains(d.final, true) {
		r.warn(0, "no state is final, so no word is accepted; a final state has shape=doublecircle")
	}
	d.finish(r)
	return nil
}

// labels names the states by their labels if those differ, or else by their ids.
func (g *dotParser) labels(isState []bool) []string {
	labels, seen, distinct := make([]string, len(g.nodes)), map[string]bool{}, true
	for i, n := range g.nodes {
		if isState[i] {
			labels[i] = dotText(cmp.Or(n.attrs["label"], `\N`), n.id)
			distinct = distinct && labels[i] != "" && !seen[labels[i]]
			seen[labels[i]] = true
		}
	}
	if !distinct {
		names := namer{"": true}
		for i, n := range g.nodes {
			labels[i] = names.fresh(dotText(n.id, ""))
		}
	}
	return labels
}

// dotText returns the text that Graphviz shows for a label of the given node.
func dotText(label, node string) string {
	var b strings.Builder
	for i := 0; i < len(label); i++ {
		c := label[i]
		if c == '\\' && i+1 < len(label) {
			i++
			switch c = label[i]; c {
			case 'n', 'l', 'r':
				c = '\n'
			case 'N':
				b.WriteString(strings.ReplaceAll(node, `\"`, `"`))
				node = "" // expand \N once only, so that a short label cannot give a huge name
				continue
			}
		}
		b.WriteByte(c)
	}
	return html.UnescapeString(b.String())
}

// symbols returns what an edge reads, with "" for ε.
func (e dotEdge) symbols() ([]string, error) {
	if exact := dotText(e.attrs["symbol"], ""); exact != "" {
		return []string{exact}, nil
	}
	label := strings.TrimSpace(dotText(texLambda(e.attrs["label"]), ""))
	if label == "" {
		return nil, fmt.Errorf("it has no label; label it ε if it reads nothing")
	}
	if label == "," {
		return []string{label}, nil
	}
	var symbols []string
	for line := range strings.Lines(label) {
		parts := splitLabel(strings.TrimSuffix(strings.TrimSpace(line), ","))
		if hasEllipsis(line) {
			if all, err := expandRanges(line); err != nil {
				return nil, fmt.Errorf("the label %s %v", excerpt(label), err)
			} else if all != nil {
				parts = all
			}
		}
		for _, part := range parts {
			if part = strings.TrimSpace(part); part == "" {
				return nil, fmt.Errorf(`the label %s has an empty item; a comma that is a symbol needs an edge of its own`, excerpt(label))
			} else if strings.ContainsFunc(part, unicode.IsSpace) && len(splitList(part, unicode.IsSpace)) > 1 {
				return nil, fmt.Errorf("the label %s has a space; separate symbols by commas", excerpt(label))
			} else if sign.IsEpsilon(part) {
				part = ""
			}
			symbols = append(symbols, part)
		}
	}
	return symbols, nil
}

// isCall matches a symbol with arguments, such as move(d2,rod2).
var isCall = lazyregexp.New(`^[\pL_][\pL\pN_]+\([^()]*\)$`)

// The first and last items of a tuple such as <p,q>. Elsewhere < and > are symbols.
// It has no space before its last item, since we write the two symbols <p and q> so.
var (
	opensTuple  = lazyregexp.New(`^\s*<[\pL\pN][^>]*$`)
	closesTuple = lazyregexp.New(`^[^<\s]*[\pL\pN]>\s*$`)
)

const mostMembers = 16

// splitLabel cuts a label at the commas outside brackets. A bracket that is a
// whole item, as in "(, )", or that is never closed, is a symbol like any other.
func splitLabel(label string) []string {
	items := strings.Split(label, ",")
	var parts []string
	for i := 0; i < len(items); i++ {
		start, depth := i, openBrackets(items[i])
		if utf8.RuneCountInString(strings.TrimSpace(items[i])) == 1 {
			depth = 0
		}
		if opensTuple().MatchString(items[i]) {
			i += 1 + slices.IndexFunc(items[i+1:min(len(items), i+mostMembers)], closesTuple().MatchString)
		}
		for depth > 0 && i+1 < len(items) {
			i++
			depth += openBrackets(items[i])
		}
		if depth > 0 {
			return append(parts, items[start:]...)
		}
		parts = append(parts, strings.Join(items[start:i+1], ","))
	}
	return parts
}

// texLambda keeps the \l of TeX's \lambda from being read as the end of a line.
func texLambda(label string) string {
	if !strings.Contains(label, `\lambda`) {
		return label
	}
	return strings.NewReplacer(`\\`, `\\`, `\lambda`, "λ").Replace(label)
}

func writeDOT(w *writer) error {
	v := newView(w.language, hideAddedSink)
	v.keepAlphabet()
	if len(v.init) == 0 {
		v.singleStart()
	}
	w.WriteString("digraph {\n\trankdir=LR\n\tnode [shape=circle]\n")
	for q := range v.states() {
		shape := ""
		if v.isFinal(q) {
			shape = ", shape=doublecircle"
		}
		w.printf("\ts%d [label=%s%s]\n", q, quoteDOT(v.label(q)), shape)
	}
	for i, q := range v.init {
		w.printf("\tstart%d [shape=point]\n\tstart%[1]d -> s%d\n", i, q)
	}
	for q := range v.states() {
		arcs := slices.Clone(v.arcs(q))
		slices.SortStableFunc(arcs, func(a, b dense.Arc) int { return cmp.Compare(a.To, b.To) })
		for len(arcs) > 0 {
			var listed []string
			to := arcs[0].To
			for ; len(arcs) > 0 && arcs[0].To == to; arcs = arcs[1:] {
				if arcs[0].Symbol == dense.Eps {
					listed = append(listed, "ε")
				} else if x := v.symbols[arcs[0].Symbol]; sign.Doubt(x) != "" || isNotation(x) || isEllipsis(x) || opensTuple().MatchString(x) || strings.ContainsAny(x, ",⟨⟩") || strings.ContainsFunc(x, unicode.IsSpace) {
					// The label alone would be misread, so the attribute "symbol", which Graphviz
					// ignores, gives the symbol exactly.
					w.printf("\ts%d -> s%d [label=%s, symbol=%s]\n", q, to, quoteDOT("'"+x+"'"), quoteDOT(x))
				} else {
					listed = append(listed, x)
				}
			}
			if listed != nil {
				w.printf("\ts%d -> s%d [label=%s]\n", q, to, quoteDOT(strings.Join(listed, ", ")))
			}
		}
		if err := w.fits(w.Len()); err != nil {
			return err
		}
	}
	w.WriteString("}\n")
	return nil
}

// quoteDOT returns a string that Graphviz shows as text.
func quoteDOT(text string) string {
	var b strings.Builder
	for _, c := range text {
		switch {
		case c == '"' || c == '\\':
			b.WriteString(`\` + string(c))
		case c == '&':
			b.WriteString("&amp;")
		case needsEscape(c) && (c < 0x80 || c > 0x9f): // HTML gives those numbers to other characters
			fmt.Fprintf(&b, "&#%d;", c)
		default:
			b.WriteRune(c)
		}
	}
	return `"` + b.String() + `"`
}
