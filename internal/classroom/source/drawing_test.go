package source

import "testing"

func TestADrawingKeepsNoSecret(t *testing.T) {
	const (
		begin, end    = "// BEGIN SOLUTION\n", "// END SOLUTION\n"
		head, header  = "%%draw m\n", "state a b\n"
		given, secret = "->p SECRET {p,SECRET}\n", "// SECRET\n*SECRET p -\n"
		layout        = "//@ layout 1\n//@ p at 10 20\n//@ SECRET at 777 777\n//@ p loop 0\n//@ p to SECRET bend 77\n"
		partly        = "state  a  b\n ->p   -  p\n//@ layout 1\n//@ p at 10 20\n//@ p loop 0\n// stub"
	)
	for code, want := range map[string]string{
		head + begin + header + given + secret + layout + end:                head + "// stub",
		head + begin + header + given + secret + end + layout:                head + "// stub",
		head + header + begin + given + secret + layout + end:                head + "state  a  b\n// stub",
		head + header + given + begin + secret + layout + end:                head + partly,
		"// first\n" + head + layout + header + given + begin + secret + end: "// first\n" + head + partly,
		head + "# hint\n" + header + begin + secret + end + given:            head + "# hint\nstate  a  b\n// stub\n ->p   -  p\n//@ layout 1",

		head + header + given + begin + secret + end + layout + "//@ SECRET at 1.5 2": head + partly,

		// Where rows cannot be told apart, no position is left.
		head + header + begin + given + "*SECRET p - " + end + layout:    head + header + "// stub\n",
		head + header + begin + given + end + "//@ SECRET loop 400":      head + header + "// stub",
		"%%machine m\n" + header + begin + given + secret + end + layout: "%%machine m\n" + header + "// stub\n",
		begin + head + header + given + secret + end + layout:            "// stub\n",

		head + header + "->p p p\n" + layout: head + header + "->p p p\n" + layout,
	} {
		if got, _, err := Strip(code, "// stub"); got != want || err != nil {
			t.Errorf("%s\nbecomes (%v)\n%s\nwant\n%s", code, err, got, want)
		}
	}
}
