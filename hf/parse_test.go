package hf

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestText(t *testing.T) {
	s := Pair(Ord(0), Ord(2))
	for _, c := range []struct{ got, want string }{
		{s.String(), "{1,{0,2}}"},
		{s.Text(Braces, 100), "{{∅},{∅,{∅,{∅}}}}"},
		{s.Text(Pairs, 5), "⟨0,2⟩"},
		{s.Text(Pairs, 4), "⟨0,…"},
		{s.Text(Pairs, -1), "…"},
		{Ord(12345).Text(Numerals, 3), "12…"},
		{fmt.Sprintf("%#v", s), `hf.MustParse("{1,{0,2}}")`},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}

func TestParse(t *testing.T) {
	one, two := Ord(1), Ord(2)
	for text, want := range map[string]Set{
		"∅": Empty, "{ }": Empty, "[]": Empty, " {1,\n0, 1}\t": two, "((2))": two,
		"⟨1,2⟩": Pair(one, two), "<1,2>": Pair(one, two), "(1,2,0)": Pair(one, Pair(two, Empty)),
		"[1,2]": List(one, two), "{Inl Inr(1), Inr∅}": Of(Inl(Inr(one)), Inr(Empty)),
	} {
		if got, err := Parse(text); got != want || err != nil {
			t.Errorf("Parse(%q) = %v, %v", text, got, err)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                     "column 1: found the end of the text where a set should be",
		"{∅,}":                 `column 4: found "}" where a set should be`,
		"{a}":                  `column 2: found "a"`,
		"-1":                   `column 1: found "-"`,
		"{1,\n 2⟩":             `line 2, column 3: found "⟩" where "," or "}" should be`,
		"{1":                   "column 3: found the end",
		"{1 2}":                `column 4: found "2"`,
		"1,2":                  `column 2: found "," after the end`,
		"⟨1⟩":                  "two components",
		"{0,…":                 "cut short",
		"99999999999999999999": "too large",
		"\xff":                 `found "\xff"`,
	} {
		_, err := Parse(text)
		if !errors.As(err, new(*SyntaxError)) || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q): got %v, want %q", text, err, want)
		}
	}
}

func checkRoundTrip(t *testing.T, s Set) {
	for _, notation := range []Notation{Numerals, Braces, Pairs} {
		text := s.Text(notation, 2000)
		got, err := Parse(text)
		if cut := strings.HasSuffix(text, "…"); cut != (err != nil) || !cut && got != s {
			t.Fatalf("%v prints as %s, which reads as %v, %v", s, text, got, err)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	forRandomPairs(t, func(a, _ Set) { checkRoundTrip(t, a) })
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"{∅,{∅}}", "⟨1,[2,3],Inl 4⟩", "(<0,1>)", "{1,", "Inr{}"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := Parse(text)
		if err == nil {
			checkRoundTrip(t, s)
		} else if !errors.As(err, new(*SyntaxError)) {
			t.Fatalf("Parse(%q): %v", text, err)
		}
	})
}
