package machinejson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/setlist"
	"github.com/hfa-go/hfa/internal/suggest"
)

// A value is a value of the document, not yet decoded, and where it stands.
type value struct {
	raw json.RawMessage // nil if the key is missing
	at  int
}

type reader struct {
	Document
	data     []byte
	keys     map[string]value
	symbolAt map[string]dense.Symbol // positions in Alphabet

	labels []string // of the states so far
	init   []dense.State
	final  []bool
	arcs   dense.Builder
}

// Read returns what data holds. A fault in it is an *Error.
func Read(data []byte) (Document, error) {
	j := &reader{data: data, symbolAt: map[string]dense.Symbol{}}
	err := j.read()
	return j.Document, err
}

func (j *reader) line(offset int) int {
	return 1 + bytes.Count(j.data[:min(offset, len(j.data))], []byte("\n"))
}

// excerpt quotes the user's text for a message, cut to a length that fits one.
func excerpt[T string | []byte](text T) string { return fmt.Sprintf("%.60q", text) }

func (j *reader) read() error {
	const mostKeys = 50 // to warn of
	if len(j.data) == 0 {
		return errorAt(0, "the JSON is empty")
	}
	if err := j.split(); err != nil {
		return err
	}
	if err := j.checkVersion(); err != nil {
		return err
	}
	known := []string{"format", "version", "kind", "alphabet", "expression", "grammar", "sink", "padded", "sets", "states", "moves"}
	optional := []string{"compact", "layout"} // older files may have keys that resemble these
	keys := j.keysInOrder()
	for _, key := range keys[:min(len(keys), mostKeys)] {
		if !slices.Contains(known, key) && !slices.Contains(optional, key) {
			// A misspelt key is an error, since ignoring it would change the machine.
			if hint := suggest.Hint(key, known); hint != "" {
				return j.fail(j.keys[key], "there is no key %s%s", excerpt(key), hint)
			}
			j.Warnings = append(j.Warnings, errorAt(j.line(j.keys[key].at), "the key %s is ignored", excerpt(key)))
		}
	}
	err := j.each("alphabet", func(v value) error {
		var x string
		if json.Unmarshal(v.raw, &x) != nil || x == "" {
			return fmt.Errorf("a symbol is a string that is not empty, not %s", excerpt([]byte(v.raw)))
		}
		if _, repeated := j.symbolAt[x]; !repeated {
			j.symbolAt[x], j.Alphabet = dense.Symbol(len(j.Alphabet)), append(j.Alphabet, x)
		}
		return nil
	})
	if err != nil {
		return err
	}
	switch j.Kind = Kind(j.keyword("kind")); j.Kind {
	case Expression:
		return j.expression()
	case Grammar:
		if json.Unmarshal(j.keys["grammar"].raw, &j.Rules) != nil {
			return j.fail(j.keys["grammar"], `"grammar" must be a string`)
		}
		return nil
	case DFA, NFA:
		if err := j.machine(j.Kind == DFA); err != nil {
			return err
		}
		j.layout()
		return nil
	}
	return j.fail(j.keys["kind"], `"kind" must be "dfa", "nfa", "expression" or "grammar"`)
}

func (j *reader) fail(v value, message string, args ...any) error {
	if v.raw == nil {
		return errorAt(0, message, args...)
	}
	return errorAt(j.line(v.at), message, args...)
}

// split checks the syntax and finds the value of each key.
func (j *reader) split() error {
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
		return errorAt(j.line(at), "the JSON is damaged: %v%s", err, hint)
	}
	j.keys = map[string]value{}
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

func nextValue(in *json.Decoder, base int) (v value, err error) {
	err = in.Decode(&v.raw)
	v.at = base + int(in.InputOffset()) - len(v.raw)
	return v, err
}

func (j *reader) keysInOrder() []string {
	var keys []string
	for key := range j.keys {
		keys = append(keys, key)
	}
	slices.SortFunc(keys, func(a, b string) int { return j.keys[a].at - j.keys[b].at })
	return keys
}

// keyword returns a key's string, or "" if it has none.
func (j *reader) keyword(key string) (s string) {
	_ = json.Unmarshal(j.keys[key].raw, &s)
	return strings.ToLower(strings.TrimSpace(s))
}

func (j *reader) checkVersion() error {
	if _, ok := j.keys["nbformat"]; ok {
		return errorAt(0, "this is a notebook, not a machine")
	}
	if j.keyword("format") != "hfa" {
		return j.fail(j.keys["format"], `this JSON is not a machine of ours: it lacks "format": "hfa"`)
	}
	if err := setlist.CheckVersion(j.keys["version"].raw); err != nil {
		return j.fail(j.keys["version"], "%v", err)
	}
	if j.keyword("kind") == "set" {
		return j.fail(j.keys["kind"], "this JSON holds an HF set, not a machine")
	}
	return nil
}

// each visits the items of the list under key. An error from visit is given the line
// and the position of its item.
func (j *reader) each(key string, visit func(value) error) error {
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

func (j *reader) expression() error {
	v, text := j.keys["expression"], ""
	if json.Unmarshal(v.raw, &text) != nil {
		return j.fail(v, `"expression" must be a string`)
	}
	e, warnings, err := regex.Parse(text, regex.Options{Alphabet: j.Alphabet, Compact: string(j.keys["compact"].raw) == "true"})
	if err != nil {
		return j.fail(v, "in the expression: %v", err)
	}
	for _, w := range warnings {
		j.Warnings = append(j.Warnings, errorAt(j.line(v.at), "in the expression: %v", w))
	}
	j.Expression = e
	return nil
}

func (j *reader) sets() ([]hf.Set, error) {
	list := setlist.Reader[hf.Set]{Ord: hf.Ord, Of: hf.Of, MaxElements: hf.MaxElements}
	err := j.each("sets", func(v value) error { return list.Add(v.raw) })
	return list.Sets, err
}

// states reads the states and returns their values.
func (j *reader) states() (values []hf.Set, err error) {
	sets, err := j.sets()
	if err != nil {
		return nil, err
	}
	labels, seen := map[string]bool{}, map[hf.Set]bool{}
	err = j.each("states", func(v value) error {
		var fields map[string]json.RawMessage
		var label string
		if json.Unmarshal(v.raw, &fields) != nil || json.Unmarshal(fields["label"], &label) != nil || label == "" {
			return errors.New(`a state is an object with a "label" that is not empty`)
		}
		at, err := setlist.Natural(fields["set"], len(sets))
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
		if flags[0] {
			j.init = append(j.init, dense.State(len(j.labels)))
		}
		j.labels, j.final = append(j.labels, label), append(j.final, flags[1])
		return nil
	})
	return values, err
}

func (j *reader) moves() error {
	var parts []json.RawMessage
	return j.each("moves", func(v value) error {
		var name string
		if json.Unmarshal(v.raw, &parts) != nil || len(parts) != 3 || parts[1][0] != '"' || json.Unmarshal(parts[1], &name) != nil {
			return errors.New(`a move is [from, "symbol", to]`)
		}
		from, err := setlist.Natural(parts[0], len(j.labels))
		if err != nil {
			return fmt.Errorf("the source %w", err)
		}
		to, err := setlist.Natural(parts[2], len(j.labels))
		if err != nil {
			return fmt.Errorf("the target %w", err)
		}
		x, ok := j.symbolAt[name]
		if name == "" {
			x = dense.Eps
		} else if !ok {
			return fmt.Errorf("the symbol %s is not in the alphabet", excerpt(name))
		}
		j.arcs.Add(dense.State(from), x, dense.State(to))
		return nil
	})
}

func (j *reader) machine(isDFA bool) error {
	values, err := j.states()
	if err != nil {
		return err
	}
	if err := j.moves(); err != nil {
		return err
	}
	m := j.arcs.NFA(j.Alphabet, dense.Given(values, j.labels), j.init, j.final)
	if isDFA && !m.Deterministic() {
		return j.fail(j.keys["kind"], `"kind" is "dfa", but %s`, whyNotDFA(m))
	}
	v := j.keys["sink"]
	if j.Machine, j.States = m, m.Len(); v.raw == nil {
		if j.Machine = dense.FindClasses(m); isDFA {
			j.Machine = j.Machine.Complete()
		}
		return nil
	}
	sink, err := setlist.Natural(v.raw, m.Len())
	if err != nil {
		return j.fail(v, `"sink" %v`, err)
	}
	if !isDFA || len(m.Arcs(dense.State(sink))) > 0 {
		return j.fail(v, `"sink" must be a state of a DFA, with no moves listed`)
	}
	padded := string(j.keys["padded"].raw) == "true"
	m = m.Rows().DFA(m.Symbols(), m.Names(), m.Init()[0], m.Final(), dense.State(sink)).WithPadding(padded)
	if j.Machine = dense.FindClasses(m); m.AddedDead() != dense.None {
		j.States--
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
