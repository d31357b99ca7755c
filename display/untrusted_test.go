package display_test

import (
	"encoding/base64"
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/output"
)

// An untrusted notebook draws an <img> in HTML, but neither inline SVG nor image/svg+xml.
func TestEveryPictureIsAnImageWithAlternativeText(t *testing.T) {
	image := regexp.MustCompile(`<img alt="([^"]*)" src="data:image/svg\+xml;base64,([^"]*)">`)
	m := automata.MustDFA(table(`<p>`, `"q"`, `<p> a "q"; "q" a <p>`))
	const machine = `Initial: <p>. Final: "q". Arrows: <p> to "q" on a; "q" to <p> on a.`
	for name, c := range map[string]struct {
		value any
		alt   string
	}{
		"machine":    {m, machine},
		"row":        {display.Row(m, 3), machine},
		"column":     {display.Column(3, display.Caption("one", display.Diagram(m))), "one: DFA with 2 states"},
		"run":        {m.ExplainRun("a"), `<p> to "q" on a (highlighted)`},
		"steps":      {m.ExplainBrzozowski(), "Arrows: "},
		"set":        {hf.Ord(2), "2 contains 1"},
		"large":      {generated(30, 2, func(q, x int) int { return (q + 7*x + 1) % 30 }), "Initial: 0"},
		"own":        {display.Bundle{"image/svg+xml": "<svg><title>a &amp; b</title></svg>"}, "a & b"},
		"own in row": {display.Row(display.Bundle{"image/svg+xml": "<svg/>", "text/plain": "a dot"}, 3), "a dot"},
	} {
		var events recorder
		output.SetSink(&events)
		display.Show(c.value)
		shown := len(events)
		display.Live(c.value)
		output.SetSink(nil)
		for _, events := range []recorder{events[:shown], events[shown:]} {
			var alts strings.Builder
			for _, e := range events {
				images := image.FindAllStringSubmatch(e.bundle["text/html"], -1)
				if strings.Contains(e.bundle["text/html"], "<svg") || e.bundle["image/svg+xml"] != "" && len(images) != 1 {
					t.Errorf("%s: an untrusted notebook cannot draw %.300v", name, e.bundle)
				}
				for _, groups := range images {
					alt := html.UnescapeString(groups[1])
					svg, err := base64.StdEncoding.DecodeString(groups[2])
					if err != nil || !strings.HasPrefix(string(svg), `<svg xmlns="http://www.w3.org/2000/svg"`) || alt == "" || name == "large" && len([]rune(alt)) > 1000 {
						t.Errorf("%s: %q describes %.100s", name, alt, svg)
					}
					alts.WriteString(alt)
				}
			}
			wantAll(t, alts.String(), c.alt)
		}
	}
}

func TestAPNGIsDescribedByItsPlainText(t *testing.T) {
	bundle := display.Render(display.Bundle{"image/png": "AAAA", "text/plain": "a <dot>"})[0]
	wantAll(t, bundle["text/html"], `<img alt="a &lt;dot&gt;" src="data:image/png;base64,AAAA">`)
}

func TestAWordWithACommaIsNotTakenForTwo(t *testing.T) {
	wantAll(t, display.Text(display.Words{"a,a", "a, a"}), `2 words: a,a, "a, a"`)
}
