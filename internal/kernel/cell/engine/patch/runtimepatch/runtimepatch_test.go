package runtimepatch

import (
	"fmt"
	"reflect"
	"testing"
)

type plain struct{ n int }

// entriesFor counts the entries for t in the caches of assertions and switches.
func entriesFor(t reflect.Type) (n int) {
	for _, s := range findCaches().sites {
		if cache := load(s.address); inHeap(cache) && load(cache) < 1<<10 {
			for i := range load(cache) + 1 {
				if load(cache+wordSize+i*s.entrySize) == addressOf(t) {
					n++
				}
			}
		}
	}
	return n
}

// A failure here means that this release of Go keeps its caches differently.
func TestTheCachesAreFound(t *testing.T) {
	rt := reflect.TypeFor[plain]()
	if err := MethodsChanged(rt, nil); err != nil {
		t.Fatal(err)
	}
	if n := len(findCaches().json); n != 2 {
		t.Errorf("found %d caches of encoding/json, want those of encoders and of fields", n)
	}
	for range 100_000 { // one lookup in a thousand is cached
		_ = fmt.Sprint(plain{1})
	}
	if n := entriesFor(rt); n < 2 {
		t.Errorf("found %d entries, want those of fmt's assertion and of its switch", n)
	}
	if err := MethodsChanged(rt, nil); err != nil || entriesFor(rt) != 0 {
		t.Errorf("%d entries are left; %v", entriesFor(rt), err)
	}
}

func TestIsPointerShaped(t *testing.T) {
	for rt, want := range map[reflect.Type]bool{
		reflect.TypeFor[*int](): true, reflect.TypeFor[struct{ m map[int]int }](): true, reflect.TypeFor[[1]func()](): true,
		reflect.TypeFor[uintptr](): false, reflect.TypeFor[plain](): false, reflect.TypeFor[string](): false, reflect.TypeFor[struct{}](): false,
	} {
		if IsPointerShaped(rt) != want {
			t.Errorf("%v: want %t", rt, want)
		}
	}
}
