package private

import (
	"runtime/debug"
	"strings"
	"testing"
)

type original struct {
	next  *original
	count int
	name  string
}

type (
	faithful struct {
		Next  *faithful `mirror:"next"`
		Count int       `mirror:"count"`
		_     string
	}
	renamed struct {
		Next *renamed `mirror:"link"`
	}
	retyped struct {
		Next  *retyped `mirror:"next"`
		Count uint     `mirror:"count"`
	}
	reordered struct {
		Count int `mirror:"count"`
	}
	short struct {
		Next *short `mirror:"next"`
		_    int
	}
)

func TestFieldsThatMatch(t *testing.T) {
	m := Mirror[faithful, original](new(Module))
	o := &original{count: 1, name: "a"}
	o.next = o
	if got := *Field[original, string](m, "name")(o); got != "a" {
		t.Errorf("name = %q", got)
	}
	if got := (*Field[original, *faithful](m, "next")(o)).Count; got != 1 {
		t.Errorf("next.count = %d", got)
	}
	if err := m.Err(); err != nil {
		t.Error(err)
	}
}

func TestAMismatchNamesTheVersionNeeded(t *testing.T) {
	for want, declare := range map[string]func(*Module){
		"private.original has no field total":                       func(m *Module) { Field[original, int](m, "total") },
		"the field name of private.original has the type string":    func(m *Module) { Field[original, []byte](m, "name") },
		"the field next of private.original has the type *private.": func(m *Module) { Field[original, *testing.T](m, "next") },
		"private.original has no field link":                        func(m *Module) { Mirror[renamed, original](m) },
		"the field count of private.original has the type int":      func(m *Module) { Mirror[retyped, original](m) },
		"the field count of private.original has moved":             func(m *Module) { Mirror[reordered, original](m) },
		" bytes": func(m *Module) { Mirror[short, original](m) },
	} {
		m := &Module{Path: "example.com/dep", Version: "v1.2.3"}
		declare(m)
		if err := m.Err(); err == nil || !strings.HasPrefix(err.Error(), "cells need example.com/dep v1.2.3, but") || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a message with %q", err, want)
		}
	}
}

func TestTheVersionFound(t *testing.T) {
	build := &debug.BuildInfo{Deps: []*debug.Module{
		{Path: "example.com/dep", Version: "v2.0.0"},
		{Path: "example.com/forked", Version: "v1.0.0", Replace: &debug.Module{Path: "example.com/fork", Version: "v1.1.0"}},
	}}
	for path, want := range map[string]string{"example.com/dep": "v2.0.0", "example.com/forked": "example.com/fork v1.1.0", "example.com/absent": "another version"} {
		if got := (&Module{Path: path}).versionIn(build); got != want {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
}
