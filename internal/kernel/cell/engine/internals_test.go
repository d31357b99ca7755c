package engine

import (
	"reflect"
	"testing"

	"github.com/goplus/ixgo"
)

func TestMirrorsMatchIxgo(t *testing.T) {
	original := reflect.TypeFor[ixgo.Frame]()
	pointee := func(name string) reflect.Type {
		f, _ := original.FieldByName(name)
		return f.Type.Elem()
	}
	for _, c := range []struct {
		mirror, original reflect.Type
		names            []string
	}{
		{reflect.TypeFor[frame](), original, []string{"pfn", "caller", "callee", "_defer", "_panic", "block", "stack", "phiVals", "ipc", "pred", "deferid", "memoState"}},
		{reflect.TypeFor[deferred](), pointee("_defer"), []string{"fn", "tail", "args", "ssaArgs"}},
		{reflect.TypeFor[panicking](), pointee("_panic"), []string{"arg", "link", "pcs", "aborted", "recovered"}},
		{reflect.TypeFor[function](), pointee("pfn"), []string{"Interp", "Fn"}},
	} {
		for i, name := range c.names {
			got, want := c.mirror.Field(i), c.original.Field(i)
			if want.Name != name || got.Offset != want.Offset || got.Type.Size() != want.Type.Size() {
				t.Errorf("field %d of %v is %s %v, not %s %v", i, c.original, want.Name, want.Type, name, got.Type)
			}
		}
		if c.mirror != reflect.TypeFor[function]() && c.mirror.Size() != c.original.Size() {
			t.Errorf("%v has %d bytes, not %d", c.original, c.original.Size(), c.mirror.Size())
		}
	}
}
