package editor

import (
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/sign"
)

//go:embed js/*.js js/editor.css
var sources embed.FS

// script returns the text of the inline script. It panics if the modules cannot be
// joined, which this package's tests rule out.
var script = sync.OnceValue(func() string {
	text, err := join(sources)
	if err != nil {
		panic(err)
	}
	return text
})

// options is the argument of the function start in js/main.js.
type options struct {
	Style   string   `json:"style"`
	Epsilon []string `json:"epsilon"`
}

// join makes one script of js/main.js and the modules that it imports. Each module
// becomes a function that returns its exports. It understands only the plainest forms
// of import and export, and refuses the others.
func join(files fs.FS) (string, error) {
	j := &joiner{files: files}
	if err := j.add("main", nil); err != nil {
		return "", err
	}
	style, err := fs.ReadFile(files, "js/editor.css")
	if err != nil {
		return "", err
	}
	// Marshal escapes <, and so cannot end the script's element.
	argument, err := json.Marshal(options{strings.ReplaceAll(compact(string(style)), "\n", " "), sign.Epsilon.Spellings()})
	return squeeze(fmt.Sprintf(`(() => { "use strict"; %s%s.start(%s); })();`, j.String(), moduleVariable("main"), argument)), err
}

type joiner struct {
	strings.Builder
	files fs.FS
	added []string
}

var (
	importForm    = lazyregexp.New(`(?m)^import\s*\{([^}]*)\}\s*from\s*"\./([\w-]+)\.js";`)
	exportForm    = lazyregexp.New(`(?m)^export ((?:async function|function\*?|class|const) ([\w$]+))`)
	renaming      = lazyregexp.New(`\s+as\s+`)
	notUnderstood = lazyregexp.New(`(?m)^(import|export)[\s{*"].*|(?i:</script)|<!--`)
	// Only comments that take whole lines can be told from strings without parsing.
	commentLines = lazyregexp.New(`(?m)^[ \t]*(//.*|/\*([^*]|\*+[^*/])*\*+/[ \t]*)$`)
)

func moduleVariable(name string) string { return "$" + strings.ReplaceAll(name, "-", "$") }

// add writes a module after those that it imports. It is reached through importers.
func (j *joiner) add(name string, importers []string) error {
	if slices.Contains(importers, name) {
		return fmt.Errorf("js/%s.js imports itself, by way of %s", name, strings.Join(importers, ", "))
	} else if slices.Contains(j.added, name) {
		return nil
	}
	source, err := fs.ReadFile(j.files, "js/"+name+".js")
	if err != nil {
		return err
	}
	code := strings.ReplaceAll(compact(string(source)), "export {};", "")
	for _, m := range importForm().FindAllStringSubmatch(code, -1) {
		if err := j.add(m[2], append(importers, name)); err != nil {
			return err
		}
		code = strings.Replace(code, m[0], fmt.Sprintf("const {%s} = %s;", renaming().ReplaceAllString(m[1], ": "), moduleVariable(m[2])), 1)
	}
	var exports []string
	for _, m := range exportForm().FindAllStringSubmatch(code, -1) {
		exports = append(exports, m[2])
	}
	code = exportForm().ReplaceAllString(code, "$1")
	if found := notUnderstood().FindString(code); found != "" {
		return fmt.Errorf("js/%s.js: %q cannot go into the inline script", name, found)
	}
	j.added = append(j.added, name)
	fmt.Fprintf(j, "const %s = (() => {\n%s\nreturn {%s};\n})();\n", moduleVariable(name), code, strings.Join(exports, ", "))
	return nil
}

// compact drops indentation, empty lines and comments that take whole lines.
func compact(source string) string {
	var lines []string
	for line := range strings.Lines(commentLines().ReplaceAllString(strings.ReplaceAll(source, "\r", ""), "")) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}
