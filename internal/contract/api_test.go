package contract

import (
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/atomicfile"
)

var update = flag.Bool("update", false, "add new exported names to "+apiFile)

const apiFile = "testdata/api.txt"

// A line of the file is never removed: programs may rely on it.
func TestReleasedNamesStay(t *testing.T) {
	data, err := os.ReadFile(apiFile)
	if err != nil {
		t.Fatal(err)
	}
	released := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	current := exportedNames(t)
	for _, line := range released {
		// A pointer has the methods of the value that it points to.
		if !slices.Contains(current, line) && !slices.Contains(current, strings.Replace(line, ": (*", ": (", 1)) {
			t.Errorf("released, but gone or changed: %s", line)
		}
	}
	added := slices.DeleteFunc(current, func(line string) bool { return slices.Contains(released, line) })
	if *update {
		all := slices.Sorted(slices.Values(slices.Concat(released, added)))
		if err := atomicfile.Write(apiFile, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if len(added) > 0 {
		t.Errorf("if these are to stay for good, run go test ./internal/contract -update:\n%s", strings.Join(added, "\n"))
	}
}

func exportedNames(t *testing.T) (lines []string) {
	for _, pkg := range public {
		paths, _ := filepath.Glob(filepath.Join("../..", pkg, "*.go"))
		for _, path := range paths {
			if strings.HasSuffix(path, "_test.go") {
				continue
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			ast.FileExports(file)
			for _, decl := range file.Decls {
				for _, line := range describe(decl) {
					lines = append(lines, pkg+": "+line)
				}
			}
		}
	}
	return lines
}

func describe(decl ast.Decl) (lines []string) {
	if f, ok := decl.(*ast.FuncDecl); ok {
		if f.Recv == nil {
			return []string{f.Name.Name + " " + typeText(f.Type)}
		}
		if receiver := typeText(f.Recv.List[0].Type); ast.IsExported(strings.TrimPrefix(receiver, "*")) {
			return []string{"(" + receiver + ")." + f.Name.Name + " " + typeText(f.Type)}
		}
		return nil
	}
	general := decl.(*ast.GenDecl)
	for _, spec := range general.Specs {
		switch spec := spec.(type) {
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				lines = append(lines, strings.TrimSpace(name.Name+" "+general.Tok.String()+" "+typeText(spec.Type)))
			}
		case *ast.TypeSpec:
			lines = append(lines, describeType(spec)...)
		}
	}
	return lines
}

func describeType(spec *ast.TypeSpec) []string {
	kind, members := "", new(ast.FieldList)
	switch t := spec.Type.(type) {
	case *ast.StructType:
		kind, members = "struct", t.Fields
	case *ast.ArrayType, *ast.MapType, *ast.Ident, *ast.InterfaceType:
		kind = typeText(t)
	}
	lines := []string{strings.TrimSpace(spec.Name.Name + " type " + kind)}
	for _, field := range members.List {
		if field.Names == nil {
			lines = append(lines, spec.Name.Name+" embeds "+typeText(field.Type))
		}
		for _, name := range field.Names {
			lines = append(lines, spec.Name.Name+"."+name.Name+" "+typeText(field.Type))
		}
	}
	return lines
}

// typeText writes a type without the names of parameters, which callers never see.
func typeText(e ast.Expr) string {
	if e == nil {
		return ""
	}
	ast.Inspect(e, func(n ast.Node) bool {
		if f, ok := n.(*ast.FuncType); ok {
			dropNames(f.Params)
			dropNames(f.Results)
		}
		return true
	})
	return types.ExprString(e)
}

func dropNames(list *ast.FieldList) {
	if list == nil {
		return
	}
	var bare []*ast.Field
	for _, field := range list.List {
		for range max(1, len(field.Names)) {
			bare = append(bare, &ast.Field{Type: field.Type})
		}
	}
	list.List = bare
}
