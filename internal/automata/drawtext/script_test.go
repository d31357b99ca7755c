package drawtext_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/drawtext"
	"github.com/hfa-go/hfa/internal/sign"
	"github.com/hfa-go/hfa/internal/testenv"
	"github.com/hfa-go/hfa/internal/wordtext"
)

type scriptCase struct {
	Text  string
	Words []string
}

// A scriptAnswer is what the editor's script makes of a scriptCase.
type scriptAnswer struct {
	Text    string   // read and written again
	Edited  string   // the same with the first state deleted, and the second given its name
	Redrawn string   // the same with every state deleted, and a new one drawn
	Label   []string // all the symbols, written as a label and read again
	Runs    []scriptRun
}

type scriptRun struct {
	Symbols  []string
	Stray    string
	States   [][]string
	Accepted bool
}

func askScript(t *testing.T, cases []scriptCase) (answers []scriptAnswer) {
	question, _ := json.Marshal(map[string]any{"Epsilon": sign.Epsilon.Spellings(), "Cases": cases})
	node := exec.Command(testenv.Tool(t, "node"), "testdata/agree.mjs")
	node.Stdin, node.Stderr = bytes.NewReader(question), os.Stderr
	out, err := node.Output()
	if err == nil {
		err = json.Unmarshal(out, &answers)
	}
	if err != nil || len(answers) != len(cases) {
		t.Fatalf("%d answers to %d cases: %v", len(answers), len(cases), err)
	}
	return answers
}

func TestTheScriptAgrees(t *testing.T) {
	random := testenv.Rand(t)
	var machines []*drawtext.Drawing
	var cases []scriptCase
	for range 300 {
		d := rapid.Custom(drawings).Example(random.Int())
		c := scriptCase{d.String(), []string{"", "ε"}}
		for i := range 9 {
			var word []string
			for range random.IntN(5) * min(1, len(d.Symbols)) {
				word = append(word, d.Symbols[random.IntN(len(d.Symbols))])
			}
			// A word as the library writes it, run together, or with something stray.
			forms := []string{wordtext.Join(word, wordtext.Spaced(d.Symbols)), strings.Join(word, ""), strings.Join(word, awkward[random.IntN(len(awkward))])}
			c.Words = append(c.Words, forms[i%3])
		}
		machines, cases = append(machines, d), append(cases, c)
	}
	for i, got := range askScript(t, cases) {
		d, text := machines[i], cases[i].Text
		if got.Text != text {
			t.Fatalf("the script makes\n%s\nof\n%s", got.Text, text)
		}
		edited, err := drawtext.Read(got.Edited)
		if err != nil || edited.String() != got.Edited || !slices.Equal(comments(edited), comments(d)) {
			t.Fatalf("the script's\n%s\nis read as\n%v\n%v", got.Edited, edited, err)
		}
		if !slices.Equal(got.Label, d.Symbols) {
			t.Errorf("a label with the symbols %q is read as %q", d.Symbols, got.Label)
		}
		for k, word := range cases[i].Words {
			if want := libraryRun(d, word); d.HasInitial() && !sameRun(got.Runs[k], want) {
				t.Fatalf("%s\nthe script's run on %q is %#v, and the library's %#v", text, word, got.Runs[k], want)
			}
		}
	}
}

func TestATeacherDrawsBetweenTheMarkers(t *testing.T) {
	const header, begin, end = "state  a\n", "// BEGIN SOLUTION\n", "// END SOLUTION"
	cases := []scriptCase{{header + begin + end, []string{}}, {header + begin + "->p p\n" + end, []string{}}}
	for i, got := range askScript(t, cases) {
		if got.Redrawn != header+begin+" ->q0  -\n//@ layout 1\n//@ q0 at 1 2\n"+end {
			t.Errorf("%s\nbecomes\n%s", cases[i].Text, got.Redrawn)
		}
	}
}

// libraryRun runs as much of a word as is over the alphabet.
func libraryRun(d *drawtext.Drawing, word string) (run scriptRun) {
	n := (*automata.NFA)(d.Machine())
	run.Symbols, run.Stray = wordtext.Split(n.Alphabet(), word)
	if run.Stray == "" && d.HasInitial() {
		run.States, run.Accepted = n.ExplainRun(word).States, n.Accepts(word)
	}
	return run
}

func sameRun(got, want scriptRun) bool {
	sameSet := func(a, b []string) bool {
		return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
	}
	return slices.Equal(got.Symbols, want.Symbols) && got.Stray == want.Stray &&
		(want.Stray != "" || got.Accepted == want.Accepted && slices.EqualFunc(got.States, want.States, sameSet))
}

// The script may refuse a text that was edited by hand, but must not read it differently.
func TestTheScriptReadsEditedTextAsTheKernelDoes(t *testing.T) {
	random := testenv.Rand(t)
	var cases []scriptCase
	var original string
	for i := range 2000 {
		if i%10 == 0 {
			original = rapid.Custom(drawings).Example(random.Int()).String()
		}
		text := []rune(original)
		at := random.IntN(len(text) + 1)
		typed := []string{"", " ", "\n", awkward[random.IntN(len(awkward))]}[random.IntN(4)]
		edited := slices.Replace(text, at, min(len(text), at+random.IntN(2)), []rune(typed)...)
		cases = append(cases, scriptCase{string(edited), []string{}})
	}
	read := 0
	for i, got := range askScript(t, cases) {
		if got.Text == "refused" {
			continue
		}
		read++
		if d, err := drawtext.Read(cases[i].Text); err != nil || d.String() != got.Text {
			t.Errorf("of\n%q\nthe script makes\n%q\nand the kernel\n%q\n%v", cases[i].Text, got.Text, d, err)
		}
	}
	if read < len(cases)/4 {
		t.Errorf("the script read only %d of %d texts", read, len(cases))
	}
}

func comments(d *drawtext.Drawing) []string {
	lines := slices.Clone(d.Opening)
	for _, s := range d.States {
		lines = append(lines, s.Comments...)
	}
	return append(lines, d.Closing...)
}
