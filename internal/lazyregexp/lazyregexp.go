// Package lazyregexp compiles a regular expression when it is first used, so that
// a package-level pattern adds nothing to every command's start-up.
package lazyregexp

import (
	"regexp"
	"sync"
)

// New returns a function that gives the compiled expression, and panics if that is not valid.
func New(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
