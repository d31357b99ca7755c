package format

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/hfa-go/hfa/internal/limit"
)

// A jsonNode is a value in another program's JSON, with its line. The methods take
// nil for a missing value.
type jsonNode struct {
	kind  byte // '{', '[', '"', or 0 for a number, true, false or null
	line  int
	key   string // if it is a member of an object
	text  string // of a value with no items
	items []*jsonNode
}

type jsonParser struct {
	*json.Decoder
	data         []byte
	offset, line int // the line at which that offset lies
}

func parseJSON(data []byte) (*jsonNode, error) {
	p := &jsonParser{Decoder: json.NewDecoder(bytes.NewReader(data)), data: data, line: 1}
	p.UseNumber()
	root, err := p.value(0)
	if err != nil {
		return nil, err
	}
	if _, err := p.Token(); err != io.EOF {
		return nil, errorAt(p.line, "text follows the JSON; a file holds one machine")
	}
	return root, nil
}

func (p *jsonParser) token() (json.Token, error) {
	limit.Check()
	token, err := p.Token()
	end := int(p.InputOffset())
	p.offset, p.line = end, p.line+bytes.Count(p.data[p.offset:end], []byte("\n"))
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		return nil, errorAt(p.line, "the JSON ends too soon; the file may have been cut short")
	} else if err != nil {
		return nil, errorAt(p.line, "the JSON is damaged: %v", err)
	}
	return token, nil
}

func (p *jsonParser) value(depth int) (*jsonNode, error) {
	token, err := p.token()
	if err != nil {
		return nil, err
	}
	n := &jsonNode{line: p.line}
	switch token := token.(type) {
	case json.Delim:
		n.kind = byte(token)
		return n, p.items(n, depth)
	case string:
		n.kind, n.text = '"', token
	case nil:
		n.text = "null"
	default:
		n.text = fmt.Sprint(token)
	}
	return n, nil
}

// items reads the rest of the object or list n.
func (p *jsonParser) items(n *jsonNode, depth int) error {
	if depth > maxNesting {
		return errorAt(p.line, "the JSON nests deeper than the limit of %d", maxNesting)
	}
	seen := map[string]bool{}
	for p.More() {
		key := ""
		if n.kind == '{' {
			token, err := p.token()
			if err != nil {
				return err
			}
			if key, _ = token.(string); seen[key] {
				return errorAt(p.line, "the key %s is repeated", excerpt(key))
			}
			seen[key] = true
		}
		item, err := p.value(depth + 1)
		if err != nil {
			return err
		}
		item.key, n.items = key, append(n.items, item)
	}
	_, err := p.token()
	return err
}

// get returns the member of an object, or nil if it is missing or null.
func (n *jsonNode) get(key string) *jsonNode {
	if n == nil || n.kind != '{' {
		return nil
	}
	for _, item := range n.items {
		if item.key == key && (item.kind != 0 || item.text != "null") {
			return item
		}
	}
	return nil
}

// need is like get for a member that must be there and be of one of the given kinds.
func (n *jsonNode) need(key, kinds, what string) (*jsonNode, error) {
	member := n.get(key)
	if member == nil {
		return nil, errorAt(n.line, "%q is missing; it has to be %s", key, what)
	} else if strings.IndexByte(kinds, member.kind) < 0 {
		return nil, errorAt(member.line, "%q has to be %s", key, what)
	}
	return member, nil
}

// scalar is the kinds of value that have no items.
const scalar = "\"\x00"

// String returns a scalar's text, and a list as (a,b).
func (n *jsonNode) String() string {
	if n == nil {
		return ""
	} else if strings.IndexByte(scalar, n.kind) >= 0 {
		return n.text
	}
	parts := make([]string, len(n.items))
	for i, item := range n.items {
		parts[i] = item.String()
	}
	return "(" + strings.Join(parts, ",") + ")"
}
