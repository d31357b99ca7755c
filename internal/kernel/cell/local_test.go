package cell

import "testing"

func TestLocalTypesAreTheSameInEveryCell(t *testing.T) {
	const key = "func key() any { type k struct{}; return k{} }"
	scripts(t, map[string][]string{
		"keys": {
			key, "", "a := key()\nm := map[any]int{a: 1}\nctx := context.WithValue(context.Background(), a, 2)", "",
			"fmt.Sprintf(`%v %v %v %T`, a == key(), m[key()], ctx.Value(key()), a)", "true 1 2 main.k", key, "", "a == key()", "true",
		},
		"namesakes stay apart": {
			key + "\nfunc two() (a, b any) { { type k struct{}; a = k{} }; type k struct{}; return a, k{} }\ntype k struct{}", "",
			"a, b := two()", "", "c, d := two()\nfmt.Sprint(a == c, b == d, a == d, a == key(), a == any(k{}))", "true true false false false",
		},
		"an assertion to a recursive type": {
			"func push(x any) (any, int) { type list struct{ next *list; n int }; l, _ := x.(*list); n := 1; if l != nil { n += l.n }; return &list{l, n}, n }", "",
			"l, _ := push(nil)", "", "_, n := push(l)\nn", "2",
		},
		"an embedded error": {
			"func failure() error { type e struct{ error }; return e{io.EOF} }", "", "err := fmt.Errorf(`at: %w`, failure())", "",
			"fmt.Sprint(errors.Is(err, failure()), failure())", "true EOF",
		},
		"a method and its closure": {
			"type T int\nfunc (T) Key() func() any { return func() any { type k int; return k(1) } }", "", "a := T(0).Key()()", "",
			"func (T) Other() {}", "", "a == T(0).Key()()", "true",
		},
		"a closure that follows a redefinition": {
			"const n = 1\nf := func() (any, int) { type k struct{}; return k{}, n }\na, _ := f()", "", "const n = 2", "", "b, i := f()\nfmt.Sprint(a == b, i)", "true 2",
		},
		"generic functions": {
			"func key[T any]() any { type k struct{}; return func() any { return k{} }() }\nfunc nested[T any]() any { type j int; return key[j]() }", "",
			"func face[T any]() any { type i interface{ M(i) }; return (*i)(nil) }\ntype B[T any] struct{}\nfunc (B[T]) Key() any { type k int; return k(0) }", "",
			"a, b, c, d := key[int](), nested[int](), face[int](), B[int]{}.Key()", "",
			"fmt.Sprint(a == key[string](), b == nested[string](), c == face[string](), d == B[string]{}.Key())", "false false false false",
			"fmt.Sprint(a == key[int](), b == nested[int](), c == face[int](), d == B[int]{}.Key())", "true true true true",
		},
		"a local type argument": {
			"type Box[T any] struct{ v T }\nfunc (b Box[T]) String() string { return fmt.Sprint(`box `, b.v) }\nfunc box() any { type k int; return Box[k]{1} }", "",
			"a := box()", "", "fmt.Sprint(a == box(), a)", "true box 1", "func (Box[T]) Other() {}", "", "a == box()", "true",
		},
		"an embedded type gains a method": {
			"type T int\nfunc wrap() any { type w struct{ T }; return w{1} }", "", "a := wrap()", "",
			"func (T) String() string { return `t` }", "", "fmt.Sprintln(a == wrap(), a)", "true t",
		},
		"a function that follows a constant": {
			"const n = 1\nfunc sized() any { type k [n]int; return k{} }\nfunc plain() any { type k int; _ = n; return k(0) }", "",
			"a, b := sized(), plain()", "", "const n = 2", "", "b == plain()", "true",
			"a == sized()", "The variable a is stale: it holds a value of the earlier type k.\nfalse",
		},
		"an edited function": {
			key, "", "a := key()", "", "func key() any { type k struct{}; var v k; return v }", "", "a == key()", "true",
			"func key() any { type k struct{ n int }; return k{} }", "The variable a is stale: it holds a value of the earlier type k.", "a == key()", "false",
		},
	})
}

func TestLocalTypesOfAPackageBesideTheNotebook(t *testing.T) {
	dir := t.TempDir()
	writeFiles(t, dir, map[string]string{"keys/keys.go": "package keys\nfunc Key() any { type k int; return k(0) }\nfunc Of[T any]() any { type k int; return k(0) }"})
	newNotebook(t, Options{Dir: dir}).expect(
		"import `./keys`\na, b := keys.Key(), keys.Of[int]()", "", "fmt.Sprint(a == keys.Key(), b == keys.Of[int](), a == b, b == keys.Of[bool]())", "true true false false",
	)
}
