package engine

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
)

// Each cell is checked afresh, so go/types cannot say whether a type in one is
// the same as a type in another. They are compared by a description instead.

// Layout describes t and every type of the session that it mentions, without
// their methods. Values stay good for as long as their layout stays the same.
// The result is "" if t is not valid.
func Layout(t types.Type) string {
	var d describer
	if d.describe(t); d.invalid {
		return ""
	}
	return d.text.String()
}

// IsLocal reports whether t mentions a type declared inside a function, which no other cell can name.
func IsLocal(t types.Type) bool {
	var d describer
	d.describe(t)
	return d.local
}

// describe describes t, and perhaps the signatures of its methods. Unlike Layout it tells local types apart.
func (l *loader) describe(t types.Type, methods bool) *describer {
	d := &describer{methods: methods, locals: l.locals}
	d.describe(t)
	return d
}

type describer struct {
	methods bool                  // include method signatures
	locals  *localTypes           // if not nil, identifies the types declared in functions
	onLocal func(*types.TypeName) // if not nil, is called for each of those, and for those inside it

	text     strings.Builder
	seen     map[*types.TypeName]bool
	mentions []string // the names of the session's types in seen, or their sites
	local    bool     // a type declared in a function was met, and not identified
	invalid  bool
}

func (d *describer) describe(t types.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		d.invalid = d.invalid || t.Kind() == types.Invalid
		fmt.Fprint(&d.text, "b", t.Kind())
	case *types.Pointer:
		d.list("*", t.Elem())
	case *types.Slice:
		d.list("[]", t.Elem())
	case *types.Array:
		d.invalid = d.invalid || t.Len() < 0
		d.list(fmt.Sprint("[", t.Len(), "]"), t.Elem())
	case *types.Map:
		d.list("map", t.Key(), t.Elem())
	case *types.Chan:
		d.list(fmt.Sprint("chan", t.Dir()), t.Elem())
	case *types.Tuple:
		for v := range t.Variables() {
			d.list("", v.Type())
		}
	case *types.Signature:
		for p := range t.TypeParams().TypeParams() {
			d.list("where", p.Constraint())
		}
		d.list(fmt.Sprint("func", t.Variadic()), t.Params(), t.Results())
	case *types.Struct:
		d.text.WriteString("struct")
		for i := range t.NumFields() {
			d.list(fmt.Sprintf(" %s %t %q", t.Field(i).Id(), t.Field(i).Embedded(), t.Tag(i)), t.Field(i).Type())
		}
	case *types.Interface:
		d.text.WriteString("interface")
		for m := range t.Methods() {
			d.list(" "+m.Id(), m.Type())
		}
		for embedded := range t.EmbeddedTypes() {
			if !t.IsMethodSet() || embedded == types.Typ[types.Invalid] {
				d.list("", embedded)
			}
		}
	case *types.Union:
		for term := range t.Terms() {
			d.list(fmt.Sprint("|", term.Tilde()), term.Type())
		}
	case *types.TypeParam:
		fmt.Fprint(&d.text, "$", t.Index())
	case *types.Named:
		d.named(t)
	default:
		d.invalid = true
	}
}

func (d *describer) list(head string, parts ...types.Type) {
	d.text.WriteString(head + "(")
	for _, t := range parts {
		d.describe(t)
		d.text.WriteByte(',')
	}
	d.text.WriteByte(')')
}

func (d *describer) named(t *types.Named) {
	obj := t.Obj()
	d.text.WriteString(obj.Name())
	for arg := range t.TypeArgs().Types() {
		d.list("of", arg)
	}
	pkg := obj.Pkg()
	if pkg == nil {
		return
	}
	d.text.WriteString("@" + pkg.Path())
	if _, compiled := library.Reflect(t); compiled {
		return
	}
	name := obj.Name()
	if obj.Parent() != pkg.Scope() {
		site, typeArgs := d.locals.identify(obj)
		if d.onLocal != nil {
			d.onLocal(obj)
		} else if site == "" {
			d.local = true
			return
		}
		name = site
		d.list(fmt.Sprintf("in %q", site), typeArgs...)
	} else if source := library.SourceOf(pkg); source != nil {
		fmt.Fprint(&d.text, "#", source.Serial)
		return
	}
	if d.seen[obj] {
		return
	}
	if d.seen == nil {
		d.seen = map[*types.TypeName]bool{}
	}
	d.seen[obj], d.mentions = true, append(d.mentions, name)
	origin := t.Origin()
	d.list("=", origin.Underlying())
	if d.methods {
		for _, m := range slices.SortedFunc(origin.Methods(), func(a, b *types.Func) int { return strings.Compare(a.Name(), b.Name()) }) {
			_, pointer := types.Unalias(m.Signature().Recv().Type()).(*types.Pointer)
			d.list(fmt.Sprint(" ", m.Name(), " ", pointer), m.Type())
		}
	}
}
