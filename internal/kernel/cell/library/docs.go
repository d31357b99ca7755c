package library

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/godoc"
)

var docs map[*types.Package]map[string]string

// Doc returns the declaration and doc comment of a member of pkg, or "". The
// name has the form "Func" or "Type.Method"; "" asks about the package.
//
// Registered packages carry their documentation. The standard library's is read
// from the Go installation, if this machine has one.
func Doc(pkg *types.Package, name string) string {
	if _, ok := docs[pkg]; !ok {
		if docs == nil {
			docs = map[*types.Package]map[string]string{}
		}
		docs[pkg] = readDocs(pkg)
	}
	return docs[pkg][name]
}

func readDocs(pkg *types.Package) map[string]string {
	if p, ok := extra(pkg.Path()); ok && p.Docs != nil {
		return p.Docs()
	}
	if IsLocal(pkg) {
		return godoc.Extract(shared.FileSet, sources[pkg].Files)
	}
	root := goroot()
	if root == "" {
		return nil
	}
	dir := filepath.Join(root, "src", strings.TrimSuffix(pkg.Path(), "@patch"))
	p, err := build.ImportDir(dir, 0)
	if err != nil {
		return nil
	}
	fset := token.NewFileSet()
	var files []*ast.File
	for _, name := range p.GoFiles {
		if file, err := parser.ParseFile(fset, filepath.Join(dir, name), nil, parser.ParseComments|parser.SkipObjectResolution); err == nil {
			files = append(files, file)
		}
	}
	return godoc.Extract(fset, files)
}

func goroot() string {
	candidates := []string{build.Default.GOROOT}
	if tool, err := exec.LookPath("go"); err == nil {
		if tool, err = filepath.EvalSymlinks(tool); err == nil {
			candidates = append(candidates, filepath.Dir(filepath.Dir(tool)))
		}
	}
	for _, root := range candidates {
		if _, err := os.Stat(filepath.Join(root, "src", "builtin")); root != "" && err == nil {
			return root
		}
	}
	return ""
}
