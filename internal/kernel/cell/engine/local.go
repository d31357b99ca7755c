package engine

import (
	"fmt"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
)

// Each cell that calls a function compiles it again, with the types declared
// inside it. Such a local type is known by its site, and in a generic function by
// that function's type arguments too.

// A LocalType is a type that a unit declares inside a function.
type LocalType struct {
	Type     types.Type
	Site     string // the same in every unit that has this declaration, and no identifier
	Replaced bool   // its function has been redefined
}

// localTypes identifies the local types of one program.
type localTypes struct {
	declared map[token.Pos]LocalType
	numbers  map[token.Pos]int // as in the name T[main.k·2]
	packages []*ssa.Package    // those that have source

	// An instance of a generic function has copies of the function's types, and
	// go/ssa does not say whose a copy is. This is filled when the first is met.
	instances map[*types.TypeName]*ssa.Function
}

// identify returns the site of a local type, and the type arguments of the
// function around it. The site is "" if the type cannot be identified.
func (l *localTypes) identify(obj *types.TypeName) (site string, typeArgs []types.Type) {
	if l == nil {
		return "", nil
	}
	site = l.declared[obj.Pos()].Site
	if source := library.SourceOf(obj.Pkg()); source != nil {
		site = fmt.Sprint("#", source.Serial, ":", obj.Pos())
	}
	if obj.Parent() != nil { // a copy has no scope
		return site, nil
	}
	if l.instances == nil {
		l.findInstances()
	}
	if f := l.instances[obj]; f != nil {
		return site, f.TypeArgs()
	}
	return "", nil
}

// findInstances fills l.instances from all the functions that the program can reach.
func (l *localTypes) findInstances() {
	l.instances = map[*types.TypeName]*ssa.Function{}
	seen := map[*ssa.Function]bool{}
	var visit func(*ssa.Function)
	visit = func(f *ssa.Function) {
		if f == nil || seen[f] || f.TypeParams().Len() > len(f.TypeArgs()) {
			return
		}
		seen[f] = true
		outer := f
		for outer.Parent() != nil {
			outer = outer.Parent()
		}
		d := describer{onLocal: func(obj *types.TypeName) {
			if syntax := outer.Syntax(); syntax != nil && syntax.Pos() <= obj.Pos() && obj.Pos() < syntax.End() {
				l.instances[obj] = outer
			}
		}}
		note := func(t types.Type) {
			if len(outer.TypeArgs()) > 0 {
				d.describe(t)
				d.text.Reset()
			}
		}
		for _, block := range f.Blocks {
			for _, instruction := range block.Instrs {
				if v, ok := instruction.(ssa.Value); ok {
					note(v.Type())
				}
				for _, operand := range instruction.Operands(nil) {
					if *operand != nil {
						note((*operand).Type())
					}
					if callee, ok := (*operand).(*ssa.Function); ok {
						for _, arg := range callee.TypeArgs() {
							note(arg)
						}
						visit(callee)
					}
				}
			}
		}
	}
	prog := l.packages[0].Prog
	visitMethods := func(t types.Type) {
		if !types.IsInterface(t) && !isCompiled(t) {
			for method := range prog.MethodSets.MethodSet(t).Methods() {
				visit(prog.MethodValue(method))
			}
		}
	}
	for _, pkg := range l.packages {
		for _, member := range pkg.Members {
			if f, ok := member.(*ssa.Function); ok {
				visit(f)
			} else if named, ok := member.Type().(*types.Named); ok && member.Token() == token.TYPE && named.TypeParams() == nil && !types.IsInterface(named) {
				visitMethods(types.NewPointer(named))
			}
		}
	}
	for _, t := range prog.RuntimeTypes() {
		visitMethods(t)
	}
}
