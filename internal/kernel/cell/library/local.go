package library

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/types"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/hfa-go/hfa/internal/suggest"
)

// An Importer finds packages for one session.
type Importer struct {
	Dir        string // of the notebook
	Restricted bool

	local   map[string]*localPackage // by folder
	loading []string                 // folders, the innermost last
}

type localPackage struct {
	source *Source
	digest [sha256.Size]byte
}

// Import returns a built-in package or one in a folder. The folder is named
// relative to the notebook's, or by its path in the enclosing module.
func (im *Importer) Import(path string) (*types.Package, error) {
	if im.Restricted && !allowedWhenRestricted(path) {
		return nil, fmt.Errorf("package %q is not allowed here", path)
	}
	if pkg, err := builtIn(path); err != errNotFound {
		return pkg, err
	}
	dir, ok := im.folder(path)
	if !ok {
		return nil, fmt.Errorf("package %q is neither built into this kernel nor a folder beside the notebook%s", path, suggest.Hint(path, Paths()))
	}
	if p := im.local[dir]; p != nil {
		return p.source.Types, nil
	}
	for _, outer := range im.loading {
		if outer == dir {
			return nil, fmt.Errorf("package %q imports itself", path)
		}
	}
	im.loading = append(im.loading, dir)
	defer func() { im.loading = im.loading[:len(im.loading)-1] }()
	p, err := im.load(dir)
	if err != nil {
		return nil, err
	}
	if im.local == nil {
		im.local = map[string]*localPackage{}
	}
	im.local[dir] = p
	return p.source.Types, nil
}

func (im *Importer) folder(path string) (dir string, ok bool) {
	base := cmp.Or(im.Dir, ".")
	if n := len(im.loading); n > 0 && build.IsLocalImport(path) {
		base = im.loading[n-1]
	}
	base, err := filepath.Abs(base)
	if err != nil || path == "" {
		return "", false
	}
	dir = filepath.Join(base, filepath.FromSlash(path))
	for root := base; ; root = filepath.Dir(root) {
		if text, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil {
			if rest, ok := strings.CutPrefix(path+"/", modfile.ModulePath(text)+"/"); ok {
				dir = filepath.Join(root, filepath.FromSlash(rest))
			}
			break
		}
		if root == filepath.Dir(root) {
			break
		}
	}
	info, err := os.Stat(dir)
	return dir, err == nil && info.IsDir()
}

// goFiles reads the package in dir, and returns a digest of it.
func goFiles(dir string) (names []string, texts [][]byte, digest [sha256.Size]byte, err error) {
	context := build.Default
	context.CgoEnabled = true // so that files which need it are refused, not skipped
	p, err := context.ImportDir(dir, 0)
	switch {
	case err != nil:
		return nil, nil, digest, err
	case len(p.CgoFiles)+len(p.SFiles)+len(p.EmbedPatterns) > 0:
		return nil, nil, digest, errors.New(dir + " uses cgo, assembly or go:embed, which cells cannot run")
	case p.Name == "main":
		return nil, nil, digest, errors.New(dir + " is a program, not a package to import")
	case len(p.GoFiles) == 0:
		return nil, nil, digest, errors.New(dir + " holds only tests")
	}
	hash := sha256.New()
	for _, name := range p.GoFiles {
		name = filepath.Join(dir, name)
		text, err := os.ReadFile(name)
		if err != nil {
			return nil, nil, digest, err
		}
		hash.Write(text)
		names, texts = append(names, name), append(texts, text)
	}
	return names, texts, [sha256.Size]byte(hash.Sum(nil)), nil
}

func (im *Importer) load(dir string) (*localPackage, error) {
	names, texts, digest, err := goFiles(dir)
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for i, name := range names {
		file, err := parser.ParseFile(sharedContext().FileSet, name, texts[i], parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	// The prefix keeps a folder apart from a built-in package of the same name.
	base, _ := filepath.Abs(cmp.Or(im.Dir, "."))
	relative, err := filepath.Rel(base, dir)
	if err != nil {
		relative = dir
	}
	source, err := newSource("./"+filepath.ToSlash(relative), files, im.Import)
	if err != nil {
		return nil, err
	}
	return &localPackage{source: source, digest: digest}, nil
}

// IsLocal reports whether pkg was loaded from a folder.
func IsLocal(pkg *types.Package) bool { return pkg != nil && strings.HasPrefix(pkg.Path(), "./") }

// Refreshed returns an importer that reads all local packages afresh, if any of
// them has been edited; otherwise it returns im.
func (im *Importer) Refreshed() *Importer {
	for dir, p := range im.local {
		if _, _, digest, _ := goFiles(dir); digest != p.digest {
			return &Importer{Dir: im.Dir, Restricted: im.Restricted}
		}
	}
	return im
}

// ModulePath returns the path by which compiled Go imports a local package.
func (im *Importer) ModulePath(pkg *types.Package) (string, bool) {
	dir, _ := filepath.Abs(filepath.Join(im.Dir, filepath.FromSlash(pkg.Path())))
	for root := dir; root != filepath.Dir(root); root = filepath.Dir(root) {
		if text, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil {
			return modfile.ModulePath(text) + filepath.ToSlash(strings.TrimPrefix(dir, root)), true
		}
	}
	return "", false
}
