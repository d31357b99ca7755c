// Package filename reads what the name of a handed-in file says: what kind of
// file it is, which task it answers, and whether it names a person.
package filename

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// IsNotebook allows for browsers, which add an extension of their own.
func IsNotebook(name string) bool {
	name = strings.ToLower(name)
	return strings.HasSuffix(strings.TrimSuffix(strings.TrimSuffix(name, ".txt"), ".json"), ".ipynb")
}

// IsMachine reports whether a file has the extension of some machine format.
func IsMachine(name string) bool {
	_, ok := format.Of(name)
	return ok && !IsNotebook(name) && !IsReadme(name)
}

// IsText reports whether a file's extension is one that notes and test data
// have as often as machines do.
func IsText(name string) bool {
	inner, _ := format.Of(strings.TrimSuffix(name, path.Ext(name)))
	return inner != format.JFLAP && hasExtension(name, ".txt", ".md", ".markdown", ".csv", ".tsv", ".json", ".tex")
}

// IsZip reports whether a file is named as a zip is.
func IsZip(name string) bool { return hasExtension(name, ".zip") }

// IsArchive reports whether a file is named as an archive of any kind is.
func IsArchive(name string) bool {
	return hasExtension(name, ".zip", ".rar", ".7z", ".tar", ".gz", ".tgz", ".bz2", ".xz")
}

// IsReadme reports whether a file describes a folder, and is nobody's work.
func IsReadme(name string) bool {
	return slices.Contains([]string{"readme", "license", "licence"}, strings.ToLower(Stem(name)))
}

func hasExtension(name string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(path.Ext(name)))
}

// Stem returns a file's name without its folder and extension. It also drops
// the extension before that in even.jff.txt, which is what a browser or a hidden
// extension makes of even.jff.
func Stem(name string) string {
	name = path.Base(name)
	name = strings.TrimSuffix(name, path.Ext(name))
	if _, ok := format.Of(name); ok || hasExtension(name, ".ipynb") {
		return strings.TrimSuffix(name, path.Ext(name))
	}
	return name
}

const separators = "_- .,+()[]#"

func isSeparator(r rune) bool { return strings.ContainsRune(separators, r) }

// Fold makes evenAs, even_as and Even-As one name. Numbers stay apart, so q1_1
// is q1-1 but not q11.
func Fold(name string) string {
	var b strings.Builder
	afterDigit, gap := false, false
	for _, r := range name {
		if isSeparator(r) {
			gap = true
			continue
		}
		if gap && afterDigit && unicode.IsDigit(r) {
			b.WriteByte('.')
		}
		b.WriteRune(unicode.ToLower(r))
		afterDigit, gap = unicode.IsDigit(r), false
	}
	return b.String()
}

var (
	copySuffix   = lazyregexp.New(`(?i)( ?\(\d+\)|-Copy\d+|( -)? copy( \d+)?)$`)
	uploadSuffix = lazyregexp.New(`-\d+$`)
)

// WithoutCopy drops what browsers, Jupyter and file managers add to the stem of a copy.
func WithoutCopy(stem string) string {
	all := Originals(stem, false)
	return all[len(all)-1]
}

// Originals returns a stem, and then each that it may have had before it was
// copied or, if the site numbers uploads, uploaded again as stem-1.
func Originals(stem string, numbered bool) []string {
	all := []string{stem}
	for {
		shorter := copySuffix().ReplaceAllString(stem, "")
		if shorter == stem && numbered {
			shorter = uploadSuffix().ReplaceAllString(stem, "")
		}
		if shorter == stem || shorter == "" {
			return all
		}
		stem, all = shorter, append(all, shorter)
	}
}

const (
	courseWords  = `hw|homework|assignment|sheet|worksheet|lab|pset|exercises?|problems?|questions?|tasks?|part|week|quiz|exam|notebook|answers?|solutions?|work|handout`
	spareWords   = `old|older|draft|drafts|backup|backups|bak|scratch|examples?|demo|samples?|starter|template|untitled|tests?`
	versionWords = `new|final|fixed|latest|copy|v|version|try|attempt|my|mine|main|src|files|machines|jflap|notebooks|dfas?|nfas?`
)

var (
	courseWord  = lazyregexp.New(`(?i)^(` + courseWords + `)\d{0,3}$`)
	spareWord   = lazyregexp.New(`(?i)^(` + spareWords + `)\d{0,2}$`)
	versionWord = lazyregexp.New(`(?i)^(` + versionWords + `)\d{0,2}$`)
)

// IsSpare reports whether a path has a word by which people set a file aside,
// such as old or scratch.
func IsSpare(name string) bool {
	return slices.ContainsFunc(strings.FieldsFunc(name, func(r rune) bool { return r == '/' || isSeparator(r) }), spareWord().MatchString)
}
