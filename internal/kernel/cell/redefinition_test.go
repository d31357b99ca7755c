package cell

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

func TestRedefinition(t *testing.T) {
	scripts(t, map[string][]string{
		"earlier functions and closures call the new definition": {
			"func g() int { return 1 }\nfunc f() int { return 10 * g() }\nh := func() int { return f() + g() }\nold := g", "",
			"func g() int { return 2 }", "The variable old is stale: a function value keeps the earlier g, from In[1].", "fmt.Sprint(f(), h(), old())", "20 22 1",
			"func g() int { return 3 }", "", "h()", "33",
		},
		"a new signature": {
			"func g() int { return 1 }\nfunc f() int { return g() }", "", "func g(n int) int { return n }\ng(2)", "2",
			"f()", "compile error: In[1]:2:25: not enough arguments…(this cell needs f, which no longer compiles)",
			"func f() int { return g(5) }\nf()", "5",
		},
		"a name changes its kind": {"func x() int { return 1 }", "", "x := x() + 1\nx", "2", "const x = 5\nx", "5", "type x []int\nx{1}", "[1]", "x := x{2}", "", "x := 3\nx", "3"},
		"constants":               {"const (\n a = iota\n b\n)\nfunc f() int { return a + b }", "", "const a = 10", "", "f()", "11"},
		"type identity across cells": {
			"type P struct{ x int }\nvar e any = P{1}", "", "_, ok := e.(P)\nok", "true", "e == any(P{1})", "true",
		},
		"a method first used through an interface in a later cell": {
			"type p struct{}\nfunc (p) String() string { return `p!` }\nfunc (*p) size() int { return 2 }\nv := &p{}", "",
			"fmt.Sprint(*v, v)", "p! p!", "var s interface{ size() int } = v", "", "s.size()", "2",
		},
		"a closure meets a later type": {
			"type shape interface{ area() int }\ntotal := func(s shape) int { defer s.area(); return s.area() }", "",
			"type square int\nfunc (s square) area() int { return int(s * s) }\nvar kept shape = square(3)", "",
			"total(kept)", "9", "f := kept.area\nf()", "9", "type wrap struct{ shape }\ntotal(wrap{kept})", "9",
		},
		"an unchanged type keeps its values": {
			"type P struct{ x int }\np := P{1}\nvar e any = p", "", "type P struct {\n\tx int // the same\n}", "", "e.(P) == p", "true",
		},
		"a changed type names the variables that it retires": {
			"type P struct{ x int }\ntype Q struct{ p *P }\np, q, n := P{1}, []Q{}, 3", "",
			"type P struct{ y string }\np := P{`a`}", "The variable q is no longer defined: the type []Q has changed.",
			"q", "compile error: In[3]:1:1: undefined: q; it was a variable, but the type []Q has changed", "fmt.Sprint(p, n)", "{a} 3",
			"const size = 2\nvar board [size]int\ntype B [size]int\nvar b, c B", "", "const size = 3", "The variables b, c are no longer defined: the type B has changed.", "board", "[0 0]",
		},
		"a method in a later cell": {
			"type P struct{ x int }\ntype Q struct{ P }\np, q := P{1}, Q{P{2}}\nall := []any{p, &p, map[string]any{`q`: q}}\nkeys := map[any]int{p: 7}\nnext := func(p P) P { return P{p.x + 1} }", "",
			"fmt.Sprint(p)", "{1}", "func (p P) String() string { return fmt.Sprint(`P`, p.x) }", "",
			"fmt.Sprint(p, q, all, next(p), keys[p])", "P1 P2 [P1 P1 map[q:P2]] P2 7", "all[0].(P).x", "1",
			"func (p P) String() string { return `new` }", "", "all", "[new new map[q:new]]",
			"func (p *P) grow() { p.x++ }\np.grow()\nall[1].(*P).x", "2",
		},
		"a method declared through an alias": {"type T int\ntype A = T\nv := T(2)", "", "func (a A) twice() T { return 2 * a }", "", "v.twice()", "4"},
		"a generic type gains a method":      {"type Box[T any] struct{ v T }\nb := Box[int]{1}", "", "func (b Box[T]) String() string { return `box` }", "", "b", "box"},
		"a changed type breaks a method": {
			"type P struct{ x int }\nfunc (p P) X() int { return p.x }\nfunc (p P) y() int { return 0 }", "",
			"type P struct{ y int }", "P.X no longer compiles, and fails if it is called: In[1]:2:31: p.x undefined…The method P.y no longer compiles, and is removed: …",
			"P{1}.y", "1", "P{}.X()", "panic: …P.X no longer compiles…", "func (p P) X() int { return p.y }\nP{4}.X()", "4",
		},
		"an old value in an interface keeps its methods": {
			"type P struct{ x int }\nfunc (p P) String() string { return `old` }\nvar s fmt.Stringer = P{}", "",
			"type P string\nfunc (p P) String() string { return `new` }", "The variable s is stale: it holds a value of the earlier type P.", "fmt.Sprint(s, ` `, s.String(), ` `, P(``))", "old old new",
		},
	})
}

func TestStoredFunctionsFollowRedefinitions(t *testing.T) {
	const reader = "m := strings.NewReader(`a`)\nfunc size() int { return m.Len() }\ncheck := func() int { return size() }"
	scripts(t, map[string][]string{
		"a variable changes type": {
			reader + "\ndirect, value := func() int { return m.Len() }, size", "", "m := bytes.NewBufferString(`bb`)", "",
			"fmt.Sprint(size(), check(), direct(), value())", "2 2 2 2",
			"m := strings.NewReader(`ccc`)\nfmt.Sprint(size(), check(), direct(), value())", "3 3 3 3",
		},
		"a variable changes type halfway through a cell": {
			reader, "", "before := check()\nm := bytes.NewBufferString(`bb`)\nfmt.Sprint(before, check(), size())", "1 2 2",
			"m := strings.NewReader(m.String() + `c`)\nfmt.Sprint(check(), size())", "3 3",
			"func longer() *bytes.Buffer { return bytes.NewBuffer(make([]byte, size()+1)) }", "", "m := longer()\nsize()", "4",
		},
		"the cell fails before it defines the variable": {
			reader, "", "func twice() int { return 2 * m.Len() }\nkept := twice\nm := bytes.NewBufferString([]string{}[check()])", "panic: …", "check() + kept()", "3",
		},
		"a constant": {
			"const k = 1\nconst j = k + 1\nfunc add(n int) func() int { return func() int { n++; return n * j } }\nf := add(0)\nvar fs []func() int\nfor i := range 2 { fs = append(fs, func() int { return i + k }) }", "",
			"f()", "2", "const k = 9", "", "fmt.Sprint(f(), fs[0](), fs[1]())", "20 9 10", "const k = 1", "", "fmt.Sprint(f(), fs[1]())", "6 2",
		},
		"a constant becomes a variable and a function": {
			"const k = 1\nshow := func() string { return fmt.Sprintf(`%T`, k) }", "", "k := 2.5", "", "show()", "float64", "func k() {}", "", "show()", "func()",
		},
		"a generic function": {
			"type N int\nfunc Best[T cmp.Ordered](a, b T) T { return min(a, b) }\npick := func() string { return fmt.Sprint(Best(1, 2), Best(N(3), 4), Best(`a`, `b`)) }", "",
			"func Best[T cmp.Ordered](a, b T) T { return max(a, b) }", "", "pick()", "2 4b",
		},
		"a closure in a generic function": {
			"const k = 1\nfunc scaled[T ~int | ~float64](x T) func() T { return func() T { return k * x } }\na, b := scaled(2), scaled(1.5)", "", "const k = 2", "", "fmt.Sprint(a(), b())", "4 3",
		},
		"a method of a generic type": {
			"type Box[T any] struct{ v T }\nfunc (Box[T]) String() string { return `old` }\nboxes := []any{Box[int]{}, &Box[string]{}}", "",
			"func (b Box[T]) String() string { return fmt.Sprintf(`%T`, b.v) }", "", "fmt.Sprint(boxes)", "[int string]",
		},
		"go, defer and arguments": {
			"func f() { fmt.Print(1) }\nfunc apply(g func()) { g() }\ndone := make(chan int)\nfunc send() { done <- 1 }\nall := func() int { defer f(); apply(f); go send(); return <-done }", "",
			"func f() { fmt.Print(2) }\nfunc send() { done <- 3 }", "", "all()", "223",
		},
		"a function value keeps its definition, and follows the rest": {
			"const k = 1\nfunc g() int { return k }\nold := g", "", "func g() int { return 10 * old() }", "The variable old is stale: …", "const k = 2", "", "fmt.Sprint(old(), g())", "2 20",
			"func() (n int) { defer old(); return old() }()", "2",
		},
		"a signature that the closure can take": {
			"func g() int { return 1 }\nshow := func() string { return fmt.Sprint(g()) }", "", "func g(...int) float64 { return 1.5 }", "", "show()", "1.5",
		},
		"a predeclared name is declared":  {"f := func() int { return max(1, 2) }", "", "func max(a, b int) int { return 7 }", "", "f()", "7"},
		"a variable with a reserved name": {"max := 1\nf := func() any { return max }", "", "max := `a`", "", "f()", "a"},
		"a mutex is new":                  {"var mu sync.Mutex\nfree := func() bool { return mu.TryLock() }", "", "var mu sync.Mutex\nmu.Lock()", "", "free()", "false"},
		"a closure uses the variable that it replaces": {
			"f := func(n int) int { return n + 1 }", "", "f := func(s string) int { return f(len(s)) }", "", "const unrelated = 1\nf(`ab`)", "3",
		},
		"recover": {
			"const k = 1\nrescue := func() { fmt.Println(recover(), k) }", "", "func() { defer rescue(); panic(`p`) }()", "p 1",
			"func() { defer func() { rescue() }(); panic(`p`) }()", "<nil> 1\npanic: …", "const k = 2", "", "func() { defer rescue(); panic(`p`) }()", "p 2",
		},
		"a goroutine, a channel and a timer": {
			"const k = 1\nfunc f() int { return k }\nask, answer, kept := make(chan bool), make(chan int), make(chan func() int, 1)\ngo func() { for range ask { answer <- f() } }()\nkept <- func() int { return k }\nonce := sync.OnceValue(func() int { return k })", "",
			"const k = 2", "", "ask <- true\nfmt.Sprint(<-answer, (<-kept)(), once())", "2 2 2",
		},
		"a changed type": {
			"type P struct{ x int }\nisP := func(v any) bool { _, ok := v.(P); return ok }", "", "type P string", "", "isP(P(``))", "true",
			"type P struct{ x int }", "", "isP(P{})", "true",
		},
	})
}

func TestATypeStaysOneType(t *testing.T) {
	const code = "type Code int\nfunc (c Code) Error() string { return `code` }\n"
	scripts(t, map[string][]string{
		"assertions and switches in earlier closures": {
			"type Sq struct{ S int }\nkind := func(v any) string { switch v.(type) { case interface{ Area() int }: return `area`; case Sq: return `Sq` }; return `` }\nis := func(v any) Sq { return v.(Sq) }\nnewSq := func() any { return Sq{2} }", "",
			"kind(Sq{})", "Sq", "func (s Sq) Area() int { return s.S * s.S }", "", "fmt.Sprint(kind(Sq{}), kind(newSq()), is(Sq{3}).Area(), newSq() == any(Sq{2}))", "areaarea9 true",
		},
		"errors": {
			code + "err := errors.Join(fmt.Errorf(`w: %w`, Code(1)))\nerrors.Is(err, io.EOF)", "false", "func (c Code) Temporary() bool { return true }", "",
			"var c Code\ne, ok := errors.AsType[Code](err)\nerrors.Is(err, Code(1)) && errors.As(err, &c) && c == 1 && ok && e.Temporary()", "true",
			"func (c Code) Is(target error) bool { return target == io.EOF }", "", "errors.Is(err, io.EOF) && errors.Is(err, Code(1))", "true",
		},
		"keys and stored values": {
			"type key struct{ n int }\nctx := context.WithValue(context.Background(), key{1}, `c`)\nvar sm sync.Map\nsm.Store(key{1}, `s`)\nm := map[any]string{key{1}: `m`, [1]any{key{1}}: `a`}\nch := make(chan any, 1)\nch <- key{1}\nvar av atomic.Value\nav.Store(key{1})\nt := reflect.TypeOf(key{})", "",
			"func (key) String() string { return `k` }", "",
			"s, _ := sm.Load(key{1})\nav.Store(key{2})\nfmt.Sprint(ctx.Value(key{1}), s, m[key{1}], m[[1]any{key{1}}], (<-ch).(key), t == reflect.TypeFor[key](), t.NumMethod())", "csmak true 1",
		},
		// Compiled code caches the result of one assertion in a thousand.
		"fmt has often seen the type without the method": {
			"type P struct{ x int }\nfunc count(want string) (n int) { for range 20000 { if fmt.Sprint(P{}, &P{}) == want { n++ } }; return }\ncount(`{0} &{0}`)", "20000",
			"func (P) String() string { return `s` }\ncount(`s s`)", "20000", "func (*P) String() string { return `p` }\ncount(`{0} p`)", "20000",
			"func (P) Error() string { return `e` }\ncount(`e e`)", "20000",
		},
		"json has seen the type without the method": {
			"type P struct{ X int }\ntype Q struct{ Field P }\nshow := func() string { text, _ := json.Marshal([]any{P{}, Q{}}); return string(text) }\nshow()", `[{"X":0},{"Field":{"X":0}}]`,
			"func (P) MarshalJSON() ([]byte, error) { return []byte(`1`), nil }", "", "show()", `[1,{"Field":1}]`,
		},
		"a receiver becomes a pointer": {
			"type H []int\nfunc (h H) Len() int { return len(h) }\nfunc (h H) Less(i, j int) bool { return h[i] < h[j] }\nfunc (h H) Swap(i, j int) { h[i], h[j] = h[j], h[i] }\nfunc (h H) Pop() any { return nil }\nfunc (h H) Push(x any) { h = append(h, x.(int)) }\nh := &H{}\nheap.Push(h, 1)\n*h", "[]",
			"func (h *H) Push(x any) { *h = append(*h, x.(int)) }", "", "heap.Push(h, 2)\nheap.Push(h, 1)\n*h", "[1 2]",
		},
		"an embedded method is added, and then hidden": {
			"type In struct{ n int }\ntype Out struct{ *In }\nv := Out{&In{1}}\nvar e any = v", "", "func (in In) name() string { return `in` }", "",
			"direct, boxed := func() string { return v.name() }, func() string { return e.(interface{ name() string }).name() }\ndirect() + boxed()", "inin",
			"func (Out) name() string { return `out` }\nfunc (In) A() {}", "", "direct() + boxed()", "outout",
		},
		"an instance that only an interface holds": {
			"type Box[T any] struct{ v T }\nvar e any = Box[int]{1}", "", "func (b Box[T]) String() string { return `box` }", "", "fmt.Sprintf(`%v %T`, e, e)", "box main.Box[int]",
		},
		"every kind of type": {
			"type F func(int) int\ntype M map[int]int\ntype C chan int\ntype A [1]*int\ntype S struct{ p *int }\ntype B bool\ntype W struct{ m M }\nall := []any{W{M{1: 6}}, F(nil), M{1: 2}, make(C, 3), A{new(4)}, S{new(5)}, B(true)}", "",
			"func (f F) String() string { return fmt.Sprint(f == nil) }\nfunc (m M) String() string { return fmt.Sprint(m[1]) }\nfunc (c C) String() string { return fmt.Sprint(cap(c)) }\nfunc (s S) String() string { return fmt.Sprint(*s.p) }\nfunc (w W) String() string { return w.m.String() }\nfunc (b B) String() string { return `b` }\nfunc (a A) String() string { return fmt.Sprint(*a[0]) }", "",
			"all", "[6 true 2 3 4 5 b]",
		},
		"a goroutine asserts while methods are added": {
			code + "stop, failures := make(chan bool), 0\ngo func() { for e := any(Code(1)); ; { select { case <-stop: return; default: if e.(error).Error() != `code` { failures++ } } } }()", "",
			"func (Code) X() {}", "", "func (Code) Y() {}", "", "stop <- true\nfailures", "0",
		},
	})
}

func TestWhatCannotFollowIsNamed(t *testing.T) {
	const whole = "const k = 1\ntype P struct{ x int }\nfunc (p P) String() string { return fmt.Sprint(p.x + k) }\nm := 1\nfunc f() int { return m }\ncheck := func() int { return f() + m }\nvar s fmt.Stringer = P{}\nsort.Slice([]int{}, func(i, j int) bool { return m > 0 })"
	scripts(t, map[string][]string{
		"a cell is run again": {whole, "", whole, "", "fmt.Sprint(check(), s)", "2 1"},
		"a cell is edited and run again": {
			whole, "", strings.NewReplacer("k = 1", "k = 2.0", "x int", "x, y int8", "m := 1", "m := 1.5", "() int", "() float64").Replace(whole), "", "fmt.Sprint(check(), s)", "3 2",
		},
		"a program is edited and run again": {
			"var n = 1\nvar show func()\nfunc init() { show = func() { fmt.Println(n) } }\nfunc main() { show() }", "1", "old := show", "",
			"var n = `a`\nfunc main() { old() }", "a",
		},
		"nothing keeps the closure": {"m := 1\nf := func() int { return m }\nf = nil", "", "m := `a`", ""},
		"a function no longer compiles": {
			"m := 1\nfunc f() int { return m }\na, b := func() int { return f() }, map[int]func() int{0: f}", "",
			"m := `a`", "The variables a, b are stale: f no longer compiles: In[1]:2:23: cannot use m …", "a()", "1", "const k = 1", "", "const k = 2", "",
			"m := 5", "", "a() + b[0]()", "10",
		},
		"in a map, while a goroutine writes to another": {
			"m := 1\nfs, busy := map[int]func() int{0: func() int { return m }}, map[int]any{}\ngo func() { for i := 0; ; i++ { busy[i%100] = i } }()", "", "m := `a`", "The variable fs is stale: …",
		},
		"a closure no longer compiles": {
			"func g() int { return 1 }\nh := func() int { return g() }", "",
			"func g(n int) int { return n }", "The variable h is stale: the function literal at In[1]:2:6 no longer compiles: In[1]:2:28: not enough arguments…", "h()", "1",
		},
		"a closure that only a channel holds": {
			"m := 1\nch := make(chan func() int, 1)\nch <- func() int { return m }", "", "m := `a`", "",
			"(<-ch)()", "Earlier code was called: the function literal at In[1]:3:7 no longer compiles: …\n1",
		},
		"a goroutine is inside the code": {
			"const k = 1\nout := make(chan int)\nfunc work() { for { out <- k } }\ngo work()\n<-out", "1",
			"const k = 1\nfunc work() { for { out <- k } }", "", "const k = 2", "A goroutine is stale: it is still running work, with the earlier k.",
			"func work() {}", "A goroutine is stale: it is still running work, as it was before it was redefined.", "func other() {}", "",
		},
		"a value of a changed type": {
			"type key int\nctx := context.WithValue(context.Background(), key(1), 1)\nerr := fmt.Errorf(`%w`, io.EOF)", "",
			"type key string", "The variable ctx is stale: it holds a value of the earlier type key.",
		},
		"a value no longer implements its interface": {
			"type Shape interface{ Area() int }\ntype Sq struct{}\nfunc (Sq) Area() int { return 1 }\nvar s Shape = Sq{}", "",
			"func (Sq) Area() float64 { return 2.5 }", "The variable s is stale: it holds a value of type Sq, which no longer implements main.Shape.",
			"s.Area()", "…1", "any(s).(Sq).Area()", "2.5", "fmt.Sprint(Sq{}.Area(), s.Area()+1, s)", "2.5 2 {}",
			"func (*Sq) Area() int { return 3 }", "The variable s is stale: …", "fmt.Sprint(new(Sq).Area(), s.Area(), Sq{})", "3 1 {}",
		},
		"function values": {
			"func f(x int) int { return x }\nfunc wrap(g func(int) int) func() int { return func() int { return g(1) } }\nops, w := map[string]func(int) int{`f`: f}, wrap(f)", "",
			"func f(x int) int {\n\treturn x // the same\n}", "",
			"func f(x int) int { return -x }", "The variables ops, w are stale: a function value keeps the earlier f, from In[1].", "ops[`f`](1) + w()", "2",
			"ops[`f`] = f", "", "func f(x int) int { return 0 }", "The variable ops is stale: a function value keeps the earlier f, from In[3].",
		},
		"a function value that only a goroutine holds": {
			"func f() int { return 1 }\nc := make(chan int)\ngo func(g func() int) { for range c { c <- g() } }(f)\nc <- 0\n<-c", "1", "func f() int { return 2 }", "A goroutine is stale: a function value keeps the earlier f, from In[1].", "c <- 0\n<-c", "1",
			"d := make(chan int)\nfunc serve(g func() int) { go func() { for range d { d <- g() } }() }\nserve(f)\nd <- 0\n<-d", "2",
			"func f() int { return 3 }", "A goroutine is stale: a function value keeps the earlier f, from In[2].",
		},
		"a function value that only a channel holds": {
			"func f() int { return 1 }\nc := make(chan func() int, 1)\nc <- f", "", "func f() int { return 2 }", "",
			"(<-c)()", "Earlier code was called: a function value keeps the earlier f, from In[1].\n1",
		},
		"a variable wraps the function that it replaces": {
			"func f() int { return 1 }\nfunc twice(g func() int) func() int { return func() int { return 2 * g() } }", "", "f := twice(f)", "", "f()", "2",
		},
		"a method value of an embedded field": {
			"type In struct{}\ntype Out struct{ In }\nfunc (In) A() int { return 1 }\nfunc (In) B() int { return 1 }\nfunc (In) C() int { return 1 }\na, b := Out{}.A, Out{}.B\nOut{}.C()", "1",
			"func (Out) A() int { return 2 }", "A method value is stale: the one taken at In[1]:6:9 keeps the embedded method that Out.A now hides.",
			"func (Out) A() int { return 3 }\nfunc (Out) C() int { return 3 }", "", "func (Out) B() int { return 4 }\nb := Out{}.B\nb()", "4",
		},
		"an assertion on a value of the earlier type": {
			"type P int\nvar a, b any = P(1), P(2)", "", "type P string", "The variables a, b are stale: each holds a value of the earlier type P.",
			"a.(P)", "panic: …is main.P, not main.P; two types have this name, and the value may be from before a redefinition",
			"a.(int)", "panic: …is main.P, not int",
		},
		"a local constant": {
			"const k = 1\nfunc mk() func() int { const twice = 2 * k; return func() int { return twice } }\nf := mk()", "",
			"const k = 2", "The variable f is stale: the function literal at In[1]:2:52 keeps the earlier k, because it uses twice, which is local to a function.", "mk()()", "4",
		},
	})
}

func TestMixedDeclarations(t *testing.T) {
	const mixed = "total, count := 7, 2\ntotal / 2"
	const nowInt = "The variable x now has the type int; it had the type float64.\n"
	scripts(t, map[string][]string{
		"an old name keeps its type":            {"var total float64", "", mixed, "3.5", mixed, "3.5", "total, more := 1, 2\nmath.Sqrt(total)", "1"},
		"nil":                                   {"p := new(1)", "", "p, n := nil, 1\np == nil", "true"},
		"an edited cell":                        {"x, y := 1.0, 2.0", "", "x, y := 1, 2\nx / y", "0"},
		"a cell is run again after a later one": {"x, y := 1, 2", "", "x := 1.5", "", "x, y := 1, 2\nx / 2", nowInt + "0"},
		"no name is new":                        {"x := 1.0", "", "y := 2", "", "x, y := 1, 2\nx / y", nowInt + "0"},
		"a float does not become an integer":    {"x := 1", "", "x, y := 2.0, 1\nx / 4", "The variable x now has the type float64; it had the type int.\n0.5"},
		"an integer keeps its size":             {"var x uint8", "", "x, y := 200, 1\nx + 100", "44"},
		"a later cell needs the new type": {
			"var s fmt.Stringer\nvar total float64", "", "s, total, n := time.Second, 7, 1", "The variable s now has the type time.Duration; it had the type fmt.Stringer.", "s.Seconds() * total / 2", "3.5",
		},
		"the cell needs the interface": {"var x any", "", "x, y := 1, 2\nx = `a`\nx", "a"},
		"the value does not fit": {
			"var total, mean float64", "", "total, mean, n := len(`ab`), 1, 2\nmean / 2", "The variable total now has the type int; it had the type float64.\n0.5",
		},
		"the rest of the cell needs the new type": {"var x any", "", "x, y := 1, 2\nx + y", "The variable x now has the type int; it had the type any.\n3"},
		"an error is the cell's own":              {"var x any", "", "x, y := 1, 2\nx + y + nope", "compile error: In[2]:2:9: undefined: nope"},
		"a reserved name":                         {"max := 1.0", "", "max, n := 1, 2\nmax / 2", "0.5"},
	})
}

func TestTheTwoPackagesCalledRand(t *testing.T) {
	scripts(t, map[string][]string{
		"one cell":       {"r := rand.New(rand.NewPCG(1, 2))\nr.IntN(100)", "76", "rand.New(rand.NewSource(1)).Intn(100)", "81"},
		"several cells":  {"src := rand.NewPCG(1, 2)", "", "r := rand.New(src)", "", "func roll(r *rand.Rand) int { return r.Int() % 1 }", "", "roll(r)", "0"},
		"by its methods": {"func roll(r *rand.Rand) int { return r.IntN(100) }", "", "roll(rand.New(rand.NewChaCha8([32]byte{}))) < 100", "true"},
		"an error":       {"rand.New(rand.NewPCG(1, 2)).IntN(nope)", "compile error: In[1]:1:34: undefined: nope"},
	})
}

func TestExportFollowsRedefinitions(t *testing.T) {
	testenv.Slow(t, "builds a program")
	n := newNotebook(t, Options{})
	var cells []Input
	want := ""
	for i, code := range []string{
		"m := strings.NewReader(`a`)\nfunc size() int { return m.Len() }\ncheck, direct, value := func() int { return size() }, func() int { return m.Len() }, size",
		"fmt.Println(check())\nm := bytes.NewBufferString(`bb`) // from here on\nfmt.Println(check(), size(), direct(), value())",
		"func longer() *strings.Reader { return strings.NewReader(m.String() + `c`) }", "m := longer()\nfmt.Println(check(), size())",
		"const k = 1\nfunc add(n int) func() int { return func() int { n++; return n * k } }\nf := add(0)\nvar say = func() { func() { fmt.Println(k) }() }\nfunc g() int { return k }\nold := g",
		"func g() int { return 10 * old() }\nfunc add(n int) func() int { return nil }", "const k = 2", "say()\nfmt.Println(f(), old(), g())",
		"func Best[T cmp.Ordered](a, b T) T { return min(a, b) }\npick, first := func() int { return Best(1, 2) }, Best[int]",
		"func Best[T cmp.Ordered](a, b T) T { return max(a, b) }", "fmt.Println(pick(), first(1, 2))",
		"var total float64", "total, count := 7, 2\nfmt.Println(total / 2)", "fmt.Println(rand.New(rand.NewPCG(1, 2)).IntN(100))",
	} {
		cells = append(cells, Input{Name: fmt.Sprintf("In[%d]", i+1), Code: code})
		if printed := n.run(code); printed != "" && !strings.Contains(printed, " is stale: ") {
			want += printed + "\n"
		}
	}
	if got, program := runExported(t, cells); got != want || want != "1\n2 2 2 2\n3 3\n2\n2 2 20\n2 1\n3.5\n76\n" {
		t.Errorf("%s\nprinted\n%s\nand the cells\n%s", program, got, want)
	} else if testing.Verbose() {
		t.Logf("%s", program)
	}
}

func TestExportRefusesWhatItCannotFollow(t *testing.T) {
	_, err := Export([]Input{{Name: "In[1]", Code: "const k = 1\nf := func() int { L: for { break L }; return k }"}, {Code: "const k = 2"}}, showPackage, Options{})
	if want := "the function literal at In[1]:2:6 uses a name that cell 2 redefines, and a program cannot follow that because it has a label"; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v", err)
	}
}

func TestExportRefusesAProgramThatWouldNotCompile(t *testing.T) {
	program, err := Export([]Input{
		{Name: "In[1]", Code: "type T int\nfunc (T) Size() int { return 1 }\ntype Sizer interface{ Size() int }"},
		{Name: "In[2]", Code: "var s Sizer = T(0)\ns.Size()"},
		{Name: "In[3]", Code: "func (T) Size() float64 { return 2 }"},
	}, showPackage, Options{})
	want := "compile error: In[2]: the exported program would not compile: …T does not implement Sizer (wrong type for method Size)…s = T(0)…only its last signature…"
	if program != nil || err == nil || !matches(err.Error(), want) {
		t.Errorf("got %v, and\n%s", err, program)
	}
}

func TestTooManyLaterMethodsChangeNothing(t *testing.T) {
	methods := "func (T) String() string { return `new` }\n"
	for i := range 200 {
		methods += fmt.Sprintf("func (T) M%d() {}\n", i)
	}
	newNotebook(t, Options{}).expect(
		"type T int\nvar e any = T(1)", "", methods, "compile error: later cells can add only 128 methods to T; %reset makes room",
		"e", "1", "func (T) String() string { return `fits` }\ne", "fits",
	)
}
