package diagram

import (
	"strings"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// EditorAttribute marks the two parts of a %%draw cell's output that make it an
// editor: the element whose data it holds, and the script.
const EditorAttribute = "data-hfa-draw"

var editorParts = lazyregexp.New(`(?s)(<div class="hfa-draw") ` + EditorAttribute + `="[^"]*"|<script ` + EditorAttribute + `>.*?</script>\n?`)

// WithoutEditor returns what is left of some HTML where an editor cannot run.
func WithoutEditor(html string) string {
	if !strings.Contains(html, EditorAttribute) {
		return html
	}
	return editorParts().ReplaceAllString(html, "$1")
}
