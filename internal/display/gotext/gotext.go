// Package gotext writes any Go value as text, much as fmt's %+v does. Unlike
// fmt it quotes the strings inside a value, prints no addresses, ends on
// cyclic values and cuts long ones, so its result is short and repeatable.
package gotext

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/hfa-go/hfa/internal/limit"
)

const (
	// maxDepth is deeper than anyone reads, and ends long linked lists.
	maxDepth = 20
	// maxSorted is the largest map whose keys are sorted. A larger map shows no
	// entries, since unsorted they would differ from run to run.
	maxSorted = 100_000
)

// Options bound the text of a value.
type Options struct {
	Items int // elements shown of each slice, array or map
	Bytes int // length after which the text is cut
	// Special, if not nil, may give the text of a value in place of its String method.
	Special func(v any) (string, bool)
}

// Format returns the text of v, and whether any of v was left out.
func Format(v any, o Options) (text string, cut bool) {
	p := printer{Options: o}
	p.value(reflect.ValueOf(v), 0)
	text = strings.ToValidUTF8(p.out.String(), "\uFFFD")
	if len(text) > o.Bytes {
		return prefix(text, o.Bytes) + "…", true
	}
	return text, p.cut
}

// prefix returns at most n bytes of s, and splits no character.
func prefix(s string, n int) string {
	if len(s) <= n {
		return s
	}
	for n > 0 && !utf8.RuneStart(s[n]) {
		n--
	}
	return s[:n]
}

// A reference identifies a pointer, map or slice on the way from the root.
type reference struct {
	address unsafe.Pointer
	length  int
	typ     reflect.Type
}

type printer struct {
	Options
	out  strings.Builder
	path []reference
	cut  bool
}

func (p *printer) full() bool { return p.out.Len() > p.Bytes }

// clip cuts s to just over the size limit, so that a huge string is never copied.
func (p *printer) clip(s string) string { return prefix(s, p.Bytes+2*utf8.UTFMax) }

func (p *printer) write(s string) { p.out.WriteString(p.clip(s)) }

func (p *printer) value(v reflect.Value, depth int) {
	switch {
	case p.full():
		return
	case !v.IsValid(), v.Kind() == reflect.Pointer && v.IsNil():
		p.write("<nil>")
		return
	case v.Kind() == reflect.Interface:
		p.value(v.Elem(), depth)
		return
	case depth > maxDepth:
		p.write("…")
		return
	}
	if s, ok := p.ownText(v.Interface()); ok {
		p.write(s)
		return
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.Map, reflect.Slice:
		r := reference{address: v.UnsafePointer(), typ: v.Type()}
		if v.Kind() == reflect.Slice {
			r.length = v.Len()
		}
		if slices.Contains(p.path, r) {
			p.write("<cycle>")
			return
		}
		p.path = append(p.path, r)
		defer func() { p.path = p.path[:len(p.path)-1] }()
	}
	switch v.Kind() {
	case reflect.String:
		if depth == 0 && v.Len() > 0 {
			p.write(v.String())
		} else {
			p.write(strconv.Quote(p.clip(v.String())))
		}
	case reflect.Pointer:
		p.write("&")
		p.value(v.Elem(), depth+1)
	case reflect.Slice, reflect.Array:
		p.list("[", v.Len(), func(i int) { p.value(v.Index(i), depth+1) })
	case reflect.Map:
		p.entries(v, depth)
	case reflect.Struct:
		p.fields(v, depth)
	case reflect.Func, reflect.Chan, reflect.UnsafePointer:
		if v.IsNil() {
			p.write("<nil>")
		} else {
			p.write(v.Type().String())
		}
	default:
		p.write(fmt.Sprint(v.Interface()))
	}
}

// ownText returns the text that a method of v, such as String, gives.
func (p *printer) ownText(v any) (text string, ok bool) {
	method := "String"
	defer func() {
		if r := recover(); r != nil {
			text, ok = Panicked(method, r), true
		}
	}()
	if p.Special != nil {
		if text, ok = p.Special(v); ok {
			return text, true
		}
	}
	switch v := v.(type) {
	case error:
		method = "Error"
		return v.Error(), true
	case fmt.Stringer:
		return v.String(), true
	}
	return "", false
}

// Panicked describes what was recovered from a value's method. If the running
// cell has been interrupted, the panic goes on instead.
func Panicked(method string, recovered any) string {
	if limit.Context().Err() != nil {
		panic(recovered)
	}
	var cause string
	switch r := recovered.(type) {
	case string:
		cause = r
	case error:
		cause = fmt.Sprint(r) // fmt survives a second panic
	default:
		cause = fmt.Sprintf("a value of type %T", r)
	}
	return "<" + method + " method panicked: " + prefix(cause, 200) + ">"
}

func (p *printer) list(open string, n int, item func(i int)) {
	p.write(open)
	for i := 0; i < n && !p.full(); i++ {
		if i > 0 {
			p.write(" ")
		}
		if i == p.Items {
			p.cut = true
			p.write(fmt.Sprintf("… %d more", n-i))
			break
		}
		item(i)
	}
	p.write("]")
}

func (p *printer) fields(v reflect.Value, depth int) {
	// Through an addressable copy, unexported fields can use their methods too.
	whole := reflect.New(v.Type()).Elem()
	whole.Set(v)
	p.write("{")
	for i := 0; i < v.NumField() && !p.full(); i++ {
		if i > 0 {
			p.write(" ")
		}
		f := whole.Field(i)
		p.write(v.Type().Field(i).Name + ":")
		p.value(reflect.NewAt(f.Type(), f.Addr().UnsafePointer()).Elem(), depth+1)
	}
	p.write("}")
}

func (p *printer) entries(v reflect.Value, depth int) {
	if v.Len() > maxSorted {
		p.write(fmt.Sprintf("map[… %d entries]", v.Len()))
		return
	}
	type entry struct {
		key, value reflect.Value
		text       string
	}
	brief := func(v reflect.Value) string {
		q := printer{Options: Options{Items: p.Items, Bytes: 200, Special: p.Special}}
		q.value(v, maxDepth-3)
		return q.out.String()
	}
	all := make([]entry, 0, v.Len())
	for key, value := range v.Seq2() {
		e := entry{key: key, value: value}
		if key.Kind() == reflect.String {
			e.text = key.String()
		} else if !key.CanInt() && !key.CanUint() {
			e.text = brief(key)
		}
		all = append(all, e)
	}
	slices.SortFunc(all, func(a, b entry) int {
		if c := cmp.Or(compareNumbers(a.key, b.key), strings.Compare(a.text, b.text)); c != 0 {
			return c
		}
		return strings.Compare(brief(a.value), brief(b.value))
	})
	p.list("map[", len(all), func(i int) {
		p.value(all[i].key, depth+1)
		p.write(":")
		p.value(all[i].value, depth+1)
	})
}

// compareNumbers orders two values of one type, if that type is a number.
func compareNumbers(a, b reflect.Value) int {
	switch {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	}
	return 0
}
