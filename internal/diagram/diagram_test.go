package diagram

import (
	"strings"
	"testing"
)

func TestRecordSurvivesAnyLabelAndAnyOrder(t *testing.T) {
	odd := `'><script>"&\`
	a := Panel{Nodes: []Node{{Label: odd, Start: true}, {Label: "q", Final: true}}, Edges: []Edge{{0, 1, "a", "lit"}, {1, 1, "b", ""}}}
	b := Panel{Nodes: []Node{a.Nodes[1], a.Nodes[0]}, Edges: []Edge{{0, 0, "b", ""}, {1, 0, "a", "lit"}}}
	attribute := Attribute([]Panel{a})
	got, ok := Read("<svg" + attribute + "></svg>")
	if !ok || Lines(got) != Lines([]Panel{b}) || strings.ContainsAny(attribute, "<>&") || strings.Count(attribute, "'") != 2 {
		t.Errorf("%s reads as\n%s", attribute, Lines(got))
	}
}

func TestVersion1StaysReadable(t *testing.T) {
	got, _ := Read(`<svg data-hfa='{"version":1,"panels":[{"caption":"c","nodes":[{"l":"p","start":true,"open":true},{"l":"p","final":true,"tone":"good"}],"edges":[{"f":0,"t":1,"l":"a","tone":"lit"}]}]}'>`)
	const want = `diagram c
  state "p"#2, final, good
  state "p", initial, dashed
  arrow "p" → "p"#2, on "a", lit
`
	if Lines(got) != want {
		t.Errorf("got\n%s", Lines(got))
	}
}

func TestOtherSVGIsNotRead(t *testing.T) {
	const first = `<svg role="img" stroke-width="1.2"><title/><rect/>`
	for _, svg := range []string{
		``,
		`<svg><circle r="1"/></svg>`,
		`<svg data-hfa='{"version":2,"panels":[]}'>`,
		`<svg data-hfa='{"version":1,"panels":[{"nodes":[],"edges":[{"f":0,"t":0}]}]}'>`,
		first + `<text>no nodes</text></svg>`,
		first + `<g fill="#fff"><circle r="1"/></g></svg>`,
		first + `<g fill="#222"><path d="M1 1"/><path d="M1 1"/></g><g fill="#fff"></g></svg>`,
	} {
		if panels, ok := Read(svg); ok {
			t.Errorf("%s reads as\n%s", svg, Lines(panels))
		}
	}
}
