package cell

import (
	"fmt"
	"go/types"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
)

// A portableType is the source text of a type, in a form that any later cell can
// declare a variable with. The session's types appear by name, and so follow their
// redefinitions. Other types are gaps, which the generator fills for each cell,
// because their names may be unexported or shadowed by the user's.
type portableType struct {
	parts    []string     // the text around the gaps
	foreign  []types.Type // one for each gap
	mentions []string     // the session's types
}

func makePortable(t types.Type) portableType {
	var pt portableType
	const gap = "\x00"
	pt.parts = strings.Split(typeText(t, func(t types.Type) string {
		if named, ok := t.(*types.Named); ok && isOwn(named.Obj()) {
			pt.mentions = append(pt.mentions, named.Obj().Name())
			return named.Obj().Name()
		}
		pt.foreign = append(pt.foreign, t)
		return gap
	}), gap)
	return pt
}

// isOwn reports whether a cell declared obj.
func isOwn(obj types.Object) bool { return obj.Pkg() != nil && obj.Pkg().Path() == "main" }

func (pt portableType) text(alias func(types.Type) string) string {
	text := pt.parts[0]
	for i, t := range pt.foreign {
		text += alias(t) + pt.parts[i+1]
	}
	return text
}

func (pt portableType) usesLocalPackage() bool {
	for _, t := range pt.foreign {
		if named, ok := t.(*types.Named); ok && library.IsLocal(named.Obj().Pkg()) {
			return true
		}
	}
	return false
}

// typeText writes t in Go. It calls name to write basic types, named types without
// their type arguments, and structs and interfaces with another package's unexported members.
func typeText(t types.Type, name func(types.Type) string) string {
	text := func(t types.Type) string { return typeText(t, name) }
	signature := func(sig *types.Signature) string {
		var params, results []string
		for i := range sig.Params().Len() {
			if t := sig.Params().At(i).Type(); sig.Variadic() && i == sig.Params().Len()-1 {
				params = append(params, "..."+text(t.(*types.Slice).Elem()))
			} else {
				params = append(params, text(t))
			}
		}
		for result := range sig.Results().Variables() {
			results = append(results, text(result.Type()))
		}
		if len(results) == 0 {
			return "(" + strings.Join(params, ", ") + ")"
		}
		return "(" + strings.Join(params, ", ") + ") (" + strings.Join(results, ", ") + ")"
	}
	var parts []string
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return "*" + text(t.Elem())
	case *types.Slice:
		return "[]" + text(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), text(t.Elem()))
	case *types.Map:
		return "map[" + text(t.Key()) + "]" + text(t.Elem())
	case *types.Chan:
		keyword := map[types.ChanDir]string{types.SendRecv: "chan", types.SendOnly: "chan<-", types.RecvOnly: "<-chan"}[t.Dir()]
		if _, nested := types.Unalias(t.Elem()).(*types.Chan); nested {
			return keyword + " (" + text(t.Elem()) + ")"
		}
		return keyword + " " + text(t.Elem())
	case *types.Signature:
		return "func" + signature(t)
	case *types.Struct:
		for f := range t.Fields() {
			if !f.Exported() && !isOwn(f) || f.Embedded() && !embedsByName(f) {
				return name(t)
			}
		}
		for i := range t.NumFields() {
			f := t.Field(i)
			field := text(f.Type())
			if !f.Embedded() {
				field = f.Name() + " " + field
			}
			if t.Tag(i) != "" {
				field += " " + strconv.Quote(t.Tag(i))
			}
			parts = append(parts, field)
		}
		return "struct{" + strings.Join(parts, "; ") + "}"
	case *types.Interface:
		for m := range t.Methods() {
			if !m.Exported() && !isOwn(m) {
				return name(t)
			}
		}
		for m := range t.Methods() {
			parts = append(parts, m.Name()+signature(m.Signature()))
		}
		if len(parts) == 0 {
			return name(types.Universe.Lookup("any").Type())
		}
		return "interface{" + strings.Join(parts, "; ") + "}"
	case *types.Named:
		origin := name(t.Origin())
		for arg := range t.TypeArgs().Types() {
			parts = append(parts, text(arg))
		}
		if len(parts) == 0 {
			return origin
		}
		return origin + "[" + strings.Join(parts, ", ") + "]"
	default:
		return name(t)
	}
}

// embedsByName reports whether an embedded field is named after its type, and not after an alias.
func embedsByName(f *types.Var) bool {
	t := types.Unalias(f.Type())
	if pointer, ok := t.(*types.Pointer); ok {
		t = types.Unalias(pointer.Elem())
	}
	if named, ok := t.(*types.Named); ok {
		return named.Obj().Name() == f.Name()
	}
	return t.String() == f.Name()
}
