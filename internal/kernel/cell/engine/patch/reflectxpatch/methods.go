package reflectxpatch

import (
	"reflect"
	"unsafe"
)

// An Entry is one method in the method table of a type. It mirrors abi.Method.
type Entry struct{ name, signature, interfaceCode, code int32 }

// Code returns the entry point that an interface uses for the method.
func (e Entry) Code(t reflect.Type) uintptr {
	return uintptr(textOff(reflect.ValueOf(t).UnsafePointer(), e.interfaceCode))
}

// Entries returns the method table of t.
func Entries(t reflect.Type) []Entry { return rtypeMethods(reflect.ValueOf(t).UnsafePointer()) }

// uncommon mirrors abi.UncommonType, which precedes a type's method table.
type uncommon struct {
	_               int32
	count, exported uint16
	offset          uint32 // of the table
	_               uint32
}

// A Table is the method table of a type that reflectx made, which can grow to
// the size that it was made with. reflectx itself can only shrink one.
type Table struct {
	header  *uncommon
	entries []Entry
}

// TableOf returns the table of t, which must be fresh from NewMethodSet.
func TableOf(t reflect.Type) Table {
	entries, offset := Entries(t), unsafe.Sizeof(uncommon{})
	if t.Kind() == reflect.Func { // the types of the parameters and results lie between
		offset += uintptr(t.NumIn()+t.NumOut()) * unsafe.Sizeof(offset)
	}
	header := (*uncommon)(unsafe.Add(unsafe.Pointer(&entries[0]), -int(offset)))
	if int(header.count) != len(entries) || uintptr(header.offset) != offset {
		panic("cells need " + Module.Path + " " + Module.Version + ", but this kernel was built with a version whose method tables differ")
	}
	return Table{header, entries}
}

// Capacity returns how many entries t has room for.
func (t Table) Capacity() int { return len(t.entries) }

// Set replaces the entries, of which the exported ones come first. The runtime
// reads a table without a lock, so nothing slow may happen between these writes.
//
//go:norace
func (t Table) Set(entries []Entry, exported int) {
	for i := len(entries) - 1; i >= 0; i-- {
		t.entries[i] = entries[i]
	}
	t.header.count, t.header.exported = uint16(len(entries)), uint16(exported)
}

//go:linkname rtypeMethods github.com/goplus/reflectx.rtypeMethods
func rtypeMethods(rtype unsafe.Pointer) []Entry

//go:linkname textOff github.com/goplus/reflectx.rtype_textOff
func textOff(rtype unsafe.Pointer, offset int32) unsafe.Pointer
