package worker

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/kernel/cell"
)

func TestSplit(t *testing.T) {
	session := cell.New(cell.Options{})
	if _, err := session.Run(t.Context(), "", "known := true"); err != nil {
		t.Fatal(err)
	}
	for code, want := range map[string]string{
		"":                                "",
		"// only a comment\n":             "",
		"x := 1\nx":                       `go "x := 1\nx"`,
		"%who\nx":                         `%who; go "\nx"`,
		"  !ls -l\r\n":                    `!ls -l`,
		"a()\n!ls\nb()\n// done":          `go "a()\n"; !ls; go "\n\nb()\n// done"`,
		"%time f()\ng()":                  `timed "      f()\n"; go "\ng()"`,
		"%time for {\n}\ng()":             `timed "      for {\n}\n"; go "\n\ng()"`,
		"f()\n%%time\ng()\nh()":           `go "f()\n"; timed "\n      \ng()\nh()"`,
		"func f() {}\n%%\nf()":            `go "func f() {}\n%%\nf()"`,
		"%main\nf()":                      `go "%main\nf()"`,
		"%args -n 1\nf()":                 `go "%args -n 1\nf()"`,
		"//gonb:%% -n\nf()":               `go "       %% -n\nf()"`,
		"//gonb:%env A b\n//gonb:!ls":     `%env; !ls`,
		"s := `\n//gonb:%%`":              "go \"s := `\\n//gonb:%%`\"",
		"%% a@b\nf(a &&\n!b)":             `go "%% a@b\nf(a &&\n!b)"`,
		"var b bool\n!ls\n!b":             `go "var b bool\n"; !ls; go "\n\n!b"`,
		"%%machine m\n%a !b\n!c":          `go "%%machine m\n%a !b\n!c"`,
		"s := `\n%who\n!ls`":              "go \"s := `\\n%who\\n!ls`\"",
		"/*\n!ls\n*/":                     `go "/*\n!ls\n*/"`,
		"f(a &&\n!b)":                     `go "f(a &&\n!b)"`,
		`!m.Accepts("a")`:                 `go "!m.Accepts(\"a\")"`,
		"!(1 < 2)":                        `go "!(1 < 2)"`,
		"!known":                          `go "!known"`,
		"v, ok := <-make(chan int)\n!ok":  `go "v, ok := <-make(chan int)\n!ok"`,
		"!./run.sh":                       "!./run.sh",
		"tools := 1\n!ls":                 `go "tools := 1\n"; !ls`,
		"!python3 -c 'print(1)'\n%reset ": "!python3 -c 'print(1)'; %reset",
	} {
		var got []string
		for _, p := range split(code, session.IsNegation) {
			switch {
			case p.kind == magicPart:
				got = append(got, "%"+p.name)
			case p.kind == shellPart:
				got = append(got, "!"+p.text)
			case p.timed:
				got = append(got, fmt.Sprintf("timed %q", p.text))
			default:
				got = append(got, fmt.Sprintf("go %q", p.text))
			}
		}
		if got := strings.Join(got, "; "); got != want {
			t.Errorf("%q is\n%s, want\n%s", code, got, want)
		}
	}
}

func TestGoSourceKeepsPlaces(t *testing.T) {
	if got, want := GoSource("!ls\na()\n%who\n%time b()\nc()", cell.LooksLikeNegation), "\na()\n\n      b()\nc()"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzSplit(f *testing.F) {
	f.Add("!ls\na()\n%who\n%time b(\n)\n%%machine m\n", 3)
	f.Add("%main\n!m.\n%wh", 9)
	f.Fuzz(func(t *testing.T, code string, cursor int) {
		cursor = int(uint(cursor) % uint(len(code)+1))
		if got := goAtCursor(code, cursor); len(got) != len(code) {
			t.Errorf("masking %q moves its offsets: %q", code, got)
		}
		if strings.Count(GoSource(code, cell.LooksLikeNegation), "\n") > strings.Count(code, "\n") {
			t.Errorf("%q gains lines", code)
		}
		if start, end, ok := magicAt(code, cursor); ok && (start > cursor || cursor > end) {
			t.Errorf("the magic of %q at %d is at %d to %d", code, cursor, start, end)
		}
		IsComplete(code)
	})
}
