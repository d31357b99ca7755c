package question

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
)

func oneOfEachKind(t *testing.T) []Question {
	n := format.MustParse("a b ε \n -> p p,q p - \n q - - r \n * r - r -")
	m := format.MustParse("a b \n -> p q - \n * q p q")
	return []Question{
		Words(t.Context(), n, 3, true), Suffix(t.Context(), n, "a", "b"), Representatives(t.Context(), m), Number(4711), States(n, "q r"), Run(n, "ab"),
		Subsets(n), Product(m, m, func(a, b bool) bool { return a && b }), Partition(m),
		Pumping(automata.Alphabet{"a", "b"}, func(w string) bool { return 2*strings.Count(w, "a") == len(w) }, 3),
	}
}

// A student's process may hand over anything. No answer makes marking panic, earns
// more than the points, or is called wrong without a reason.
func TestForgedAnswers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"p", "q", "r", "a", "b", "{", "}", "(", ")", ",", " ", "^", "∅", "ε", "->", "|", "\n", "*", "1", "\xff", "!", "dead"}
	text := func() (s string) {
		for range random.IntN(7) {
			s += pieces[random.IntN(len(pieces))]
		}
		return s
	}
	forms := []form{textForm, textForm, numberForm, truthForm, stateForm, listForm, mapForm, tableForm, gameForm, otherForm, "new"}
	var forge func(depth int) Answer
	forge = func(depth int) Answer {
		a := Answer{Form: forms[random.IntN(len(forms))], Text: text()}
		for range random.IntN(4) {
			if depth < 2 {
				a.Items = append(a.Items, forge(depth+1))
			}
			name := text()
			a.Table.States, a.Table.Init = append(a.Table.States, name), append(a.Table.Init, name)
			a.Table.Moves = append(a.Table.Moves, [3]string{name, pieces[random.IntN(6)], text()})
			a.Rounds = append(a.Rounds, round{Word: []string{"ab", "aabb", text()}[random.IntN(3)], Times: random.Perm(random.IntN(4))})
		}
		return a
	}
	questions := oneOfEachKind(t)
	for range 800 {
		data, _ := json.Marshal(forge(0))
		a, err := DecodeAnswer(data)
		if err != nil {
			t.Fatal(err)
		}
		for _, q := range questions {
			if r, err := q.Mark(t.Context(), a); err == nil && (r.Right > r.Parts || r.Correct() != (len(r.Faults) == 0)) {
				t.Fatalf("%T on %s: %+v", q.kind, data, r)
			}
		}
	}
}

func TestAnswersPastTheLimits(t *testing.T) {
	cycle := []any{nil}
	cycle[0] = cycle
	if a, err := Read(cycle, Probe{}); err != nil || a.Form != listForm {
		t.Errorf("a list in itself: %v", err)
	}
	for _, value := range []any{make([]int, maxValues), strings.Repeat("a", maxBytes), automata.MustRegex("(a+b)*a(a+b)^10").NFA().Determinize()} {
		if _, err := Read(value, Probe{}); err != errLarge {
			t.Errorf("a large %T: %v", value, err)
		}
	}
	for _, data := range []string{`{"Form":3}`, `[`, strings.Repeat(`{"Items":[`, 9) + strings.Repeat(`]}`, 9)} {
		if _, err := DecodeAnswer([]byte(data)); err == nil {
			t.Errorf("%s is taken for an answer", data)
		}
	}
}

func TestKeysHoldNoAnswerAndNoMachine(t *testing.T) {
	for _, q := range oneOfEachKind(t) {
		if q.Secrecy() == Open {
			continue
		}
		key, err := q.Key("one", 255)
		if err != nil {
			t.Fatal(err)
		}
		packed, _ := base64.RawURLEncoding.DecodeString(strings.TrimPrefix(key, "q1."))
		r, _ := zlib.NewReader(bytes.NewReader(packed))
		data, _ := io.ReadAll(r)
		for _, telling := range []string{"4711", " true", " false", "moves", "OfState"} {
			if bytes.Contains(data, []byte(telling)) {
				t.Errorf("the key of %T holds %q: %.300s", q.kind, telling, data)
			}
		}
		if other, _ := q.Key("two", 255); q.Secrecy() == HoldsAnswer && other == key {
			t.Errorf("the key of %T is not salted", q.kind)
		}
		if _, err := FromKey(key).Encode(); err == nil {
			t.Errorf("the key of %T can stand in a teacher's notebook", q.kind)
		}
	}
}
