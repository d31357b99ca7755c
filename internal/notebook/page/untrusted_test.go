package page

import (
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

func TestUntrustedTextStaysText(t *testing.T) {
	for source, want := range map[string]string{
		"<script>alert(1)</script>":        "&lt;script&gt;alert(1)&lt;/script&gt;",
		"the pair <p,q> or <img src=x>":    "the pair &lt;p,q&gt; or &lt;img src=x&gt;",
		"![](//example.invalid/x.png)":     "![](//example.invalid/x.png)",
		"[x](javascript:f())\n\n[1]: note": "[x](javascript:f())</p>\n<p>[1]: note",
		"a*b*c and **so**":                 "a*b*c and <strong>so</strong>",
		`$x \le y$`:                        "<math>",
		`$\text{<b>}$`:                     "&lt;b&gt;",
		`$\newcommand\a{\a\a}\a$`:          `<code>$\newcommand\a{\a\a}\a$</code>`,
		"$" + strings.Repeat("x", 9000) + "$" + strings.Repeat("&#xE000;0&#xE001;", 1000): "<pre>$xxx",
	} {
		got := string(Untrusted(source, nil))
		if !strings.Contains(got, want) || strings.Contains(got, "<script") || strings.Contains(got, "<img") || strings.Contains(got, "<a ") {
			t.Errorf("%.60q gives %.200q, want %q", source, got, want)
		}
	}
	got := string(Untrusted("![](attachment:a.png) ![](data:image/png;base64,QUJD)", map[string]ipynb.Data{"a.png": {"image/png": "REVG"}}))
	if !strings.Contains(got, `<img src="data:image/png;base64,QUJD"`) || !strings.Contains(got, `<img src="data:image/png;base64,REVG"`) {
		t.Errorf("a picture is lost: %s", got)
	}
}
