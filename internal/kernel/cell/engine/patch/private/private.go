// Package private reads unexported fields of a dependency's structs, and checks
// that the linked version of the dependency still has them.
package private

import (
	"fmt"
	"reflect"
	"runtime/debug"
	"unsafe"
)

// A Module is a dependency, at the version whose source the caller was written against.
type Module struct {
	Path, Version string

	mirrors  map[reflect.Type]reflect.Type // our struct to the module's
	mismatch string                        // the first that was found
}

// Err reports whether a field given to Field or Mirror is missing or has another
// type. If one is, no accessor or mirror of m may be used.
func (m *Module) Err() error {
	if m.mismatch == "" {
		return nil
	}
	build, _ := debug.ReadBuildInfo()
	return fmt.Errorf("cells need %s %s, but this kernel was built with %s, in which %s; require %[2]s in go.mod and build the kernel again",
		m.Path, m.Version, m.versionIn(build), m.mismatch)
}

func (m *Module) versionIn(build *debug.BuildInfo) string {
	if build != nil {
		for _, dep := range build.Deps {
			if dep.Path == m.Path && dep.Replace != nil {
				return dep.Replace.Path + " " + dep.Replace.Version
			} else if dep.Path == m.Path {
				return dep.Version
			}
		}
	}
	return "another version"
}

// Field returns a function that gives the address of the named field, of type T, in an Owner.
func Field[Owner, T any](m *Module, name string) func(*Owner) *T {
	offset := m.offset(reflect.TypeFor[Owner](), name, reflect.TypeFor[T]())
	return func(owner *Owner) *T { return (*T)(unsafe.Add(unsafe.Pointer(owner), offset)) }
}

// Mirror declares that a pointer to the module's struct Original is used as a
// pointer to Copy, and returns m. Each field of Copy that is used has the original
// field's name as its `mirror` tag. The mirrors that Copy mentions are checked too.
func Mirror[Copy, Original any](m *Module) *Module {
	m.matches(reflect.TypeFor[Copy](), reflect.TypeFor[Original]())
	return m
}

func (m *Module) offset(owner reflect.Type, name string, want reflect.Type) uintptr {
	if original, ok := m.mirrors[owner]; ok {
		owner = original
	}
	field, ok := owner.FieldByName(name)
	if !ok || len(field.Index) > 1 {
		m.note("%v has no field %s", owner, name)
	} else if !m.matches(want, field.Type) {
		m.note("the field %s of %v has the type %v", name, owner, field.Type)
	}
	return field.Offset
}

// matches reports whether ours is theirs, with mirrors in place of the structs that they copy.
func (m *Module) matches(ours, theirs reflect.Type) bool {
	if ours == theirs || ours.Kind() != theirs.Kind() {
		return ours == theirs
	}
	switch ours.Kind() {
	case reflect.Pointer, reflect.Slice:
		return m.matches(ours.Elem(), theirs.Elem())
	case reflect.Map:
		return ours.Key() == theirs.Key() && m.matches(ours.Elem(), theirs.Elem())
	case reflect.Func:
		return ours.NumIn() == 1 && theirs.NumIn() == 1 && ours.NumOut()+theirs.NumOut() == 0 && m.matches(ours.In(0), theirs.In(0))
	case reflect.Struct:
		if ours.NumField() == 0 {
			return theirs.NumField() == 0
		}
		if original, ok := m.mirrors[ours]; ok || ours.Field(0).Tag.Get("mirror") == "" {
			return original == theirs
		}
		if m.mirrors == nil {
			m.mirrors = map[reflect.Type]reflect.Type{}
		}
		m.mirrors[ours] = theirs
		for f := range ours.Fields() {
			if name := f.Tag.Get("mirror"); name != "" && m.offset(theirs, name, f.Type) != f.Offset {
				m.note("the field %s of %v has moved", name, theirs)
			}
		}
		// A mirror that ends in blank padding is allocated by us, so it must be whole.
		if ours.Field(ours.NumField()-1).Name == "_" && ours.Size() != theirs.Size() {
			m.note("%v has %d bytes", theirs, theirs.Size())
		}
		return true
	}
	return false
}

func (m *Module) note(format string, args ...any) {
	if m.mismatch == "" {
		m.mismatch = fmt.Sprintf(format, args...)
	}
}
