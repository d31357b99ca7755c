package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/suggest"
)

// A jsonValue is a value of the document, not yet decoded, and where it stands.
type jsonValue struct {
	raw json.RawMessage // nil if the key is missing
	at  int
}

type jsonReader struct {
	data []byte
	keys map[string]jsonValue
}

func readJSON(r *reader, data []byte) error {
	j := &jsonReader{data: composed(data)}
	if err := j.split(); err != nil {
		return err
	}
	if err := j.checkVersion(); err != nil {
		return err
	}
	known := []string{"format", "version", "kind", "alphabet", "expression", "sink", "padded", "sets", "states", "moves"}
	keys := j.keysInOrder()
	for _, key := range keys[:min(len(keys), maxWarnings)] {
		if !slices.Contains(known, key) {
			// A misspelt key is an error, since ignoring it would change the machine.
			if hint := suggest.Hint(key, known); hint != "" {
				return j.fail(j.keys[key], "there is no key %s%s", excerpt(key), hint)
			}
			r.warn(lineAt(j.data, j.keys[key].at), "the key %s is ignored", excerpt(key))
		}
	}
	var d draft
	err := j.each("alphabet", func(v jsonValue) error {
		var x string
		if json.Unmarshal(v.raw, &x) != nil || x == "" {
			return fmt.Errorf("a symbol is a string that is not empty, not %s", excerpt([]byte(v.raw)))
		}
		_, err := d.symbol(x)
		return err
	})
	if err != nil {
		return err
	}
	switch kind := j.keyword("kind"); kind {
	case "expression":
		return j.expression(r, d.symbols)
	case "dfa", "nfa":
		return j.machine(r, &d, kind == "dfa")
	}
	return j.fail(j.keys["kind"], `"kind" must be "dfa", "nfa" or "expression"`)
}

func (j *jsonReader) fail(v jsonValue, message string, args ...any) error {
	if v.raw == nil {
		return errorAt(0, message, args...)
	}
	return errorAt(lineAt(j.data, v.at), message, args...)
}

// split checks the syntax and finds the value of each key.
func (j *jsonReader) split() error {
	if !json.Valid(j.data) {
		err := json.Unmarshal(j.data, new(json.RawMessage))
		syntax, ok := errors.AsType[*json.SyntaxError](err)
		if !ok {
			return err
		}
		at, hint := max(0, int(syntax.Offset)-1), ""
		switch c := j.data[at]; {
		case c == '/':
			hint = "; JSON has no comments"
		case (c == ']' || c == '}') && bytes.HasSuffix(bytes.TrimSpace(j.data[:at]), []byte(",")):
			hint = "; JSON allows no comma after the last item"
		}
		return errorAt(lineAt(j.data, at), "the JSON is damaged: %v%s", err, hint)
	}
	j.keys = map[string]jsonValue{}
	in := json.NewDecoder(bytes.NewReader(j.data))
	if open, _ := in.Token(); open != json.Delim('{') {
		return nil
	}
	for in.More() {
		token, _ := in.Token()
		key, _ := token.(string)
		v, err := nextValue(in, 0)
		if err != nil {
			return err
		}
		if _, repeated := j.keys[key]; repeated {
			return j.fail(v, "the key %s is repeated", excerpt(key))
		}
		j.keys[key] = v
	}
	return nil
}

func nextValue(in *json.Decoder, base int) (v jsonValue, err error) {
	err = in.Decode(&v.raw)
	v.at = base + int(in.InputOffset()) - len(v.raw)
	return v, err
}

func (j *jsonReader) keysInOrder() []string {
	var keys []string
	for key := range j.keys {
		keys = append(keys, key)
	}
	slices.SortFunc(keys, func(a, b string) int { return j.keys[a].at - j.keys[b].at })
	return keys
}

// keyword returns a key's string, or "" if it has none.
func (j *jsonReader) keyword(key string) (s string) {
	_ = json.Unmarshal(j.keys[key].raw, &s)
	return strings.ToLower(strings.TrimSpace(s))
}

func (j *jsonReader) checkVersion() error {
	if _, ok := j.keys["nbformat"]; ok {
		return errorAt(0, "this is a notebook, not a machine")
	}
	if j.keyword("format") != "hfa" {
		return j.fail(j.keys["format"], `this JSON is not a machine of ours: it lacks "format": "hfa"`)
	}
	v := j.keys["version"]
	switch version, err := natural(v.raw, math.MaxInt); {
	case err != nil || version == 0:
		return j.fail(v, `"version" must be a whole number from 1`)
	case version > jsonVersion:
		return j.fail(v, "the file has version %d, and this hfa reads up to version %d; install a newer one", version, jsonVersion)
	}
	return nil
}

// natural reads a whole number below bound. Other programs write 3 as 3.0 or "3".
func natural(raw json.RawMessage, bound int) (int, error) {
	text := strings.Trim(string(raw), `"`)
	n, err := strconv.Atoi(text)
	if x, notFloat := strconv.ParseFloat(text, 64); err != nil && notFloat == nil && math.Abs(x) < 1<<31 && x == math.Trunc(x) {
		n, err = int(x), nil
	}
	switch {
	case raw == nil:
		return 0, errors.New("is missing")
	case err != nil || n < 0:
		return 0, fmt.Errorf("is %s, not a whole number", excerpt(text))
	case n >= bound:
		return 0, fmt.Errorf("is %d, but must be less than %d", n, bound)
	}
	return n, nil
}

// each visits the items of the list under key. An error from visit is given the line
// and the position of its item.
func (j *jsonReader) each(key string, visit func(jsonValue) error) error {
	list := j.keys[key]
	in := json.NewDecoder(bytes.NewReader(list.raw))
	if open, err := in.Token(); err == io.EOF {
		return errorAt(0, "the key %q is missing", key)
	} else if open != json.Delim('[') {
		return j.fail(list, "%q must be a list", key)
	}
	for i := 0; in.More(); i++ {
		if i%4096 == 0 {
			limit.Check()
		}
		v, err := nextValue(in, list.at)
		if err == nil {
			err = visit(v)
		}
		if err != nil {
			return j.fail(v, "%s[%d]: %v", key, i, err)
		}
	}
	return nil
}

func (j *jsonReader) expression(r *reader, alphabet []string) error {
	v, text := j.keys["expression"], ""
	if json.Unmarshal(v.raw, &text) != nil {
		return j.fail(v, `"expression" must be a string`)
	}
	e, err := automata.Regex(text)
	if err != nil {
		return j.fail(v, "in the expression: %v", err)
	}
	r.Language = e.WithAlphabet(alphabet...)
	return nil
}

func (j *jsonReader) sets() (sets []hf.Set, err error) {
	err = j.each("sets", func(v jsonValue) error {
		var entries []json.RawMessage
		if v.raw[0] != '[' {
			n, err := natural(v.raw, math.MaxInt)
			if err != nil {
				return fmt.Errorf("the ordinal %w", err)
			}
			sets = append(sets, hf.Ord(n))
			return nil
		}
		if err := json.Unmarshal(v.raw, &entries); err != nil {
			return err
		}
		if len(entries) > hf.MaxElements {
			return fmt.Errorf("the set has more than the limit of %d elements", hf.MaxElements)
		}
		elements := make([]hf.Set, len(entries))
		for i, entry := range entries {
			at, err := natural(entry, len(sets))
			if err != nil {
				return fmt.Errorf("an element, which is the position of an earlier set, %w", err)
			}
			elements[i] = sets[at]
		}
		sets = append(sets, hf.Of(elements...))
		return nil
	})
	return sets, err
}

// states adds the states to d and returns their values.
func (j *jsonReader) states(d *draft) (values []hf.Set, err error) {
	sets, err := j.sets()
	if err != nil {
		return nil, err
	}
	labels, seen := map[string]bool{}, map[hf.Set]bool{}
	err = j.each("states", func(v jsonValue) error {
		var fields map[string]json.RawMessage
		var label string
		if json.Unmarshal(v.raw, &fields) != nil || json.Unmarshal(fields["label"], &label) != nil || label == "" {
			return errors.New(`a state is an object with a "label" that is not empty`)
		}
		at, err := natural(fields["set"], len(sets))
		if err != nil {
			return fmt.Errorf(`"set" %w`, err)
		}
		flags, known := [2]bool{}, 2
		for i, key := range [...]string{"initial", "final"} {
			if raw, ok := fields[key]; ok {
				if known++; string(raw) != "true" && string(raw) != "false" {
					return fmt.Errorf("%q must be true or false", key)
				}
				flags[i] = string(raw) == "true"
			}
		}
		switch {
		case len(fields) > known:
			return errors.New(`a state has no keys but "label", "set", "initial" and "final"`)
		case labels[label]:
			return fmt.Errorf("an earlier state is called %s too", excerpt(label))
		case seen[sets[at]]:
			return errors.New("an earlier state is the same set")
		}
		labels[label], seen[sets[at]], values = true, true, append(values, sets[at])
		d.state(label, flags[0], flags[1])
		return nil
	})
	return values, err
}

func (j *jsonReader) moves(d *draft) error {
	var parts []json.RawMessage
	return j.each("moves", func(v jsonValue) error {
		var name string
		if json.Unmarshal(v.raw, &parts) != nil || len(parts) != 3 || parts[1][0] != '"' || json.Unmarshal(parts[1], &name) != nil {
			return errors.New(`a move is [from, "symbol", to]`)
		}
		from, err := natural(parts[0], len(d.labels))
		if err != nil {
			return fmt.Errorf("the source %w", err)
		}
		to, err := natural(parts[2], len(d.labels))
		if err != nil {
			return fmt.Errorf("the target %w", err)
		}
		x, ok := d.symbolAt[name]
		if name == "" {
			x = dense.Eps
		} else if !ok {
			return fmt.Errorf("the symbol %s is not in the alphabet", excerpt(name))
		}
		d.move(dense.State(from), x, dense.State(to))
		return nil
	})
}

func (j *jsonReader) machine(r *reader, d *draft, isDFA bool) error {
	values, err := j.states(d)
	if err != nil {
		return err
	}
	if err := j.moves(d); err != nil {
		return err
	}
	m := d.moves.NFA(d.symbols, dense.Given(values, d.labels), d.init, d.final)
	if isDFA && !m.Deterministic() {
		return j.fail(j.keys["kind"], `"kind" is "dfa", but %s`, whyNotDFA(m))
	}
	v := j.keys["sink"]
	if v.raw == nil {
		r.setMachine(m, !isDFA)
		return nil
	}
	sink, err := natural(v.raw, m.Len())
	if err != nil {
		return j.fail(v, `"sink" %v`, err)
	}
	if !isDFA || len(m.Arcs(dense.State(sink))) > 0 {
		return j.fail(v, `"sink" must be a state of a DFA, with no moves listed`)
	}
	padded := string(j.keys["padded"].raw) == "true"
	m = m.Rows().DFA(m.Symbols(), m.Names(), m.Init()[0], m.Final(), dense.State(sink)).WithPadding(padded)
	if r.Language, r.States = (*automata.DFA)(m), m.Len(); m.Padded() && m.Init()[0] != m.Sink() {
		r.States--
	}
	return nil
}

func whyNotDFA(m *dense.Machine) string {
	for q := range dense.State(m.Len()) {
		arcs := m.Arcs(q)
		for i, a := range arcs {
			if a.Symbol == dense.Eps {
				return fmt.Sprintf("state %s has an ε-move", excerpt(m.Names().Label(q)))
			}
			if i > 0 && arcs[i-1].Symbol == a.Symbol {
				return fmt.Sprintf("state %s has two moves on %s", excerpt(m.Names().Label(q)), excerpt(m.Symbols()[a.Symbol]))
			}
		}
	}
	return fmt.Sprintf("%d states are initial", len(m.Init()))
}
