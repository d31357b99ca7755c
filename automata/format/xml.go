package format

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/hfa-go/hfa/internal/limit"
)

// An element is a node of an XML document. The methods take nil for a missing
// element, which has no text and no children.
type element struct {
	name     string
	line     int
	attrs    []xml.Attr
	text     []byte
	children []*element
}

// parseXML returns the root. It expands no entities but XML's own five.
func parseXML(data []byte) (*element, error) {
	in := xml.NewDecoder(bytes.NewReader(data))
	// The text is UTF-8 by now, whatever it declares.
	in.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	document := &element{}
	open := []*element{document}
	for {
		limit.Check()
		line, _ := in.InputPos()
		token, err := in.Token()
		if err == io.EOF {
			break
		} else if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			if syntax.Msg == "unexpected EOF" {
				return nil, errorAt(syntax.Line, "the XML ends too soon; the file may have been cut short")
			}
			return nil, errorAt(syntax.Line, "the XML is damaged: %s", syntax.Msg)
		} else if err != nil {
			return nil, errorAt(line, "the XML is damaged: %v", err)
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			if len(open) > maxNesting {
				return nil, errorAt(line, "elements nest deeper than the limit of %d", maxNesting)
			}
			if parent == document && len(parent.children) > 0 {
				return nil, errorAt(line, "a second document begins here; a file holds one machine")
			}
			e := &element{name: token.Name.Local, line: line, attrs: token.Attr}
			parent.children = append(parent.children, e)
			open = append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if len(parent.children) == 0 {
				parent.text = append(parent.text, token...)
			}
		}
	}
	if len(document.children) == 0 {
		return nil, errorAt(0, "this is not a JFLAP file: it has no XML in it")
	}
	return document.children[0], nil
}

func (e *element) all(name string) []*element {
	if e == nil {
		return nil
	}
	var found []*element
	for _, c := range e.children {
		if c.name == name {
			found = append(found, c)
		}
	}
	return found
}

func (e *element) child(name string) *element {
	if found := e.all(name); len(found) > 0 {
		return found[0]
	}
	return nil
}

func (e *element) attr(name string) string {
	for _, a := range e.attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e *element) content() string {
	if e == nil {
		return ""
	}
	return string(e.text)
}

// escapeXML returns text that reads back as s, in an element or an attribute.
func escapeXML(s string) (string, error) {
	var b strings.Builder
	for _, c := range s {
		switch {
		case c < ' ' && c != '\t' && c != '\n' && c != '\r', c == 0xfffe, c == 0xffff:
			return "", errorAt(0, "XML cannot hold the character %U in %s", c, excerpt(s))
		case c == '<':
			b.WriteString("&lt;")
		case c == '>':
			b.WriteString("&gt;")
		case c == '&':
			b.WriteString("&amp;")
		case c == '"' || needsEscape(c):
			fmt.Fprintf(&b, "&#%d;", c)
		default:
			b.WriteRune(c)
		}
	}
	return b.String(), nil
}
