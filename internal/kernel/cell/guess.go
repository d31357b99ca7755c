package cell

import (
	"cmp"
	"context"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine"
	"github.com/hfa-go/hfa/internal/kernel/cell/hint"
	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// A Vocabulary is what cells know about the registered packages beyond their types.
type Vocabulary struct {
	Hints     hint.Vocabulary
	Widenings []Widening
	engine.Presentation
	// ExportOwned returns Go that shows a value with its owner, as a call of a
	// function in Export's showPackage without that package's name.
	ExportOwned func(ownerType, owner, value string) string
}

var vocabulary Vocabulary

// SetVocabulary gives every session a vocabulary. Call it before New.
func SetVocabulary(v Vocabulary) { vocabulary = v }

// A typeFailure is the errors behind an Error of the type checker's, the first first.
type typeFailure struct {
	*checked
	errs []types.Error
}

var spellingHint = lazyregexp.New(`; did you mean "(.*)"\?$`)

// addHint adds to the error of a cell that did not compile what to type instead.
func (s *Session) addHint(ctx context.Context, src *syntax.Source, err *Error) {
	library.Lock.Lock()
	defer library.Lock.Unlock()
	defer func() { _ = recover() }() // the error is still worth having without its hint
	f := s.finder(ctx)
	failure := f.Check(src.Text)
	if failure == nil || failure.Errors == 0 || failure.Offset < 0 {
		return
	}
	h := f.For(src.Text, failure)
	if h.Text == "" {
		return
	}
	first := &err.diagnostics[0]
	if match := spellingHint().FindStringSubmatch(first.text); match != nil && !strings.Contains(h.Text, match[1]) {
		first.text = strings.TrimSuffix(first.text, match[0])
	}
	err.hint, err.Rewrite, err.Message = h.Text, h.Rewrite, first.String()+"\n"+h.Text
}

// valueHint returns a notice if the cell's last expression is probably not what was meant.
func (p *plan) valueHint(ctx context.Context) []string {
	if p.last.misleading == nil || p.last.Silent {
		return nil
	}
	library.Lock.Lock()
	defer library.Lock.Unlock()
	if h := p.s.finder(ctx).ForValue(p.cell.Text, p.last.misleading); h.Text != "" {
		return []string{h.Text}
	}
	return nil
}

func (s *Session) finder(ctx context.Context) *hint.Finder {
	f := &hint.Finder{
		Vocabulary: vocabulary.Hints,
		Members: func(pkg *types.Package) (members []types.Object) {
			for _, name := range library.Members(pkg) {
				if obj := library.Member(pkg, name); obj != nil {
					members = append(members, obj)
				}
			}
			return members
		},
		Doc: func(f *types.Func) string {
			if receiver := f.Signature().Recv(); receiver != nil && namedOf(receiver.Type()) != nil {
				return library.Doc(f.Pkg(), namedOf(receiver.Type()).Obj().Name()+"."+f.Name())
			}
			return library.Doc(f.Pkg(), f.Name())
		},
		Check: func(text string) *hint.Check {
			if ctx.Err() != nil {
				return nil
			}
			return s.checkDraft(text)
		},
	}
	if vocabulary.Ownership != nil {
		f.Owned = vocabulary.Ownership.Values
	}
	for _, path := range library.Registered() {
		if pkg, err := s.importer.Import(path); err == nil {
			f.Packages = append(f.Packages, pkg)
		}
	}
	return f
}

// checkDraft checks a cell that will not be run.
func (s *Session) checkDraft(text string) (result *hint.Check) {
	hopeless := &hint.Check{Errors: 1, Offset: -1, Syntax: true}
	defer func() {
		if recover() != nil { // go/types can panic on badly incomplete code
			result = hopeless
		}
	}()
	parsed, bad := syntax.Parse(&syntax.Source{Text: text})
	if bad != nil {
		return &hint.Check{Errors: 1, Offset: bad.Offset, Message: bad.Message, Syntax: true}
	}
	p, err := s.checkCell(parsed, false)
	if err == nil {
		return cmp.Or(p.last.misleading, new(hint.Check))
	} else if err.types == nil {
		return hopeless
	}
	c, errs := err.types.checked, err.types.errs
	if c.stage == draft && len(c.own) > 0 { // the errors in functions' bodies count too
		c = c.typeCheck(editing)
		errs = slices.DeleteFunc(c.fatalErrors(), func(e types.Error) bool {
			name, undefined := strings.CutPrefix(e.Msg, "undefined: ") // at this stage functions do not see the statements' variables
			return undefined && e.Pos < c.body().Pos() && c.info.Scopes[c.body().Type].Lookup(name) != nil
		})
		c.sortErrors(errs)
	}
	src, offset := c.sourceMap.find(errs[0].Pos)
	if src != c.cell.Source {
		return hopeless
	}
	path, _ := astutil.PathEnclosingInterval(c.file, errs[0].Pos, errs[0].Pos+1)
	result = c.checkAt(path)
	result.Errors, result.Offset, result.Message, result.Pos = len(errs), offset, errs[0].Msg, errs[0].Pos
	return result
}

func (c *checked) checkAt(path []ast.Node) *hint.Check {
	return &hint.Check{
		Path: path, Info: c.info,
		Span: func(n ast.Node) (syntax.Span, bool) {
			src, span := c.spanOf(n)
			if src != c.cell.Source {
				return syntax.Span{}, false
			}
			return span, true
		},
		Names: func() (names []string) {
			for _, n := range c.candidates(path) {
				if n.Kind != "keyword" && n.Kind != "package" || isSelectedFrom(path) {
					names = append(names, n.Name)
				}
			}
			return names
		},
	}
}

// isSelectedFrom reports whether a dot follows path[0].
func isSelectedFrom(path []ast.Node) bool {
	sel, ok := path[1].(*ast.SelectorExpr)
	return ok && sel.X == path[0]
}
