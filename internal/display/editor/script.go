package editor

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/internal/sign"
)

//go:generate node ../../../e2e/testdata/bundle-editor.js

// bundled is a line of comment, and then the modules of js, joined and minified.
// It is stored so that building hfa needs only Go.
//
//go:embed script_generated.js
var bundled string

// script returns the text of the inline script.
func script() string {
	_, code, _ := strings.Cut(strings.ReplaceAll(bundled, "\r", ""), "\n")
	spellings, _ := json.Marshal(sign.Epsilon.Spellings()) // strings cannot fail
	return fmt.Sprintf(`(epsilon=>{"use strict";%s})(%s);`, strings.TrimSpace(code), spellings)
}
