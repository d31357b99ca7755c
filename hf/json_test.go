package hf

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
)

func TestSetsMarshalAndComeBack(t *testing.T) {
	check := func(s Set) {
		var back struct{ S Set }
		data, err := json.Marshal(struct{ S Set }{s})
		if err == nil {
			err = json.Unmarshal(data, &back)
		}
		if err != nil || back.S != s || len(data) > 20_000 {
			t.Fatalf("%v came back as %v, from %d bytes: %v", s, back.S, len(data), err)
		}
	}
	forRandomPairs(t, func(a, _ Set) { check(a) })
	check(Ord(math.MaxInt))
	shared := Empty // in set notation it takes 2^200 characters
	for range 200 {
		shared = Pair(shared, Of(shared))
	}
	check(shared)
}

func TestJSONOfASet(t *testing.T) {
	const stored = `{"format":"hfa","version":1,"kind":"set","sets":[0,2,[0,1]]}`
	if data, _ := json.Marshal(MustParse("{0,2}")); string(data) != stored {
		t.Errorf("got %s", data)
	}
	for text, want := range map[string]string{
		"{}":                                   "is not a set",
		strings.Replace(stored, ":1", ":2", 1): "install a newer one",
		strings.Replace(stored, "[0,1]", "[0,2]", 1): "sets[2]: an element",
	} {
		if err := json.Unmarshal([]byte(text), new(Set)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
