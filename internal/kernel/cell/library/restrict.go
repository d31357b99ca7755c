package library

import (
	"go/types"
	"slices"
	"strings"
)

// restrictedPackages lists the standard packages that reach no file, process, network
// or raw memory. Of os, Permitted admits three names.
const restrictedPackages = `bufio bytes cmp container/heap container/list container/ring context encoding/base64
encoding/binary encoding/csv encoding/hex encoding/json errors fmt hash/fnv html io iter log maps math
math/big math/bits math/cmplx math/rand math/rand/v2 os path regexp regexp/syntax slices sort strconv strings
sync sync/atomic text/tabwriter time unicode unicode/utf16 unicode/utf8`

func allowedWhenRestricted(path string) bool {
	_, registered := extra(path)
	return registered || slices.Contains(strings.Fields(restrictedPackages), path)
}

// Permitted reports whether a restricted session may use obj.
func Permitted(obj types.Object) bool {
	if !isPackageLevel(obj) {
		return true
	}
	if obj.Pkg().Path() == "os" {
		return obj.Name() == "Stdout" || obj.Name() == "Stderr" || obj.Name() == "Exit"
	}
	if p, _ := extra(obj.Pkg().Path()); p.Restricted != nil {
		f, replaced := p.Restricted()[obj.Name()]
		return !replaced || f != nil
	}
	return true
}

// Replacements returns the functions that a restricted session runs in place of
// the registered ones, under names such as "example.com/pkg.Func".
func Replacements() map[string]any {
	all := map[string]any{}
	for _, p := range extras {
		if p.Restricted != nil {
			for name, f := range p.Restricted() {
				all[p.Path+"."+name] = f
			}
		}
	}
	return all
}
