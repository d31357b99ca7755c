// Package notebooks holds the notebooks that come with hfa: a tour, a primer,
// and Paulson's paper section by section.
package notebooks

import "embed"

// FS holds the notebooks, with their outputs, under their file names.
//
//go:embed *.ipynb
var FS embed.FS
