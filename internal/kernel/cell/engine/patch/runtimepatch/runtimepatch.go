// Package runtimepatch holds all access to the internals of Go's runtime and
// standard library.
//
// Go assumes that a type's methods never change, and caches what follows from
// them in three places: the table of itabs, a cache at each type assertion and
// type switch in compiled code, and encoding/json's encoders. A later cell can
// add a method, and then those caches must be corrected. No API or linkname
// leads to them, so they are found in the program's global variables by their
// shape. If a release of Go changes that shape, MethodsChanged returns an error.
package runtimepatch

import (
	"fmt"
	"reflect"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"unsafe"
)

// eface mirrors a value of type any.
type eface struct{ typ, data unsafe.Pointer }

func pointerOf(t reflect.Type) unsafe.Pointer { return reflect.ValueOf(t).UnsafePointer() }

func addressOf(t reflect.Type) uintptr { return uintptr(pointerOf(t)) }

func typeAt(address uintptr) reflect.Type {
	return reflect.TypeOf(*(*any)(unsafe.Pointer(&eface{typ: pointerAt(address)})))
}

// IsPointerShaped reports whether an interface holds a value of t itself, and not a pointer to it.
func IsPointerShaped(t reflect.Type) bool {
	if t.Size() != wordSize {
		return false
	}
	zero := reflect.Zero(t).Interface()
	return (*eface)(unsafe.Pointer(&zero)).data == nil
}

// Retype returns v with the type t, which must have the same layout as v's type.
// Unlike reflect.Value.Convert, it copies and checks nothing.
func Retype(v any, t reflect.Type) any {
	(*eface)(unsafe.Pointer(&v)).typ = pointerOf(t)
	return v
}

// The offsets of an itab's fields, which are those of abi.ITab.
const (
	itabInterface = 0
	itabType      = wordSize
	itabMethods   = 3 * wordSize
)

// unused is a type that no lookup asks about. A cache entry is removed by giving
// it this type as its key, since an empty entry would end a probe sequence.
var unused = addressOf(reflect.TypeFor[interface{ unused() }]())

// MethodsChanged makes compiled code see the current methods of t. The function
// code returns the entry point that an interface uses for the named method.
// Calls must not be concurrent.
func MethodsChanged(t reflect.Type, code func(name string) uintptr) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if v := recover(); v != nil {
			err = fmt.Errorf("that needs a kernel built with Go 1.26, and this one was built with %s, in which %v", runtime.Version(), v)
		}
	}()
	c := findCaches()
	for itab := range itabsIn(load(c.itabTable)) {
		if load(itab+itabType) == addressOf(t) && load(itab+itabInterface) != unused {
			updateItab(itab, t, code)
		}
	}
	for _, site := range c.sites {
		site.forget(addressOf(t))
	}
	for _, encoders := range c.json {
		encoders.Clear()
	}
	return nil
}

// updateItab corrects an itab in place, because interface values are equal only
// if they have the same itab. A first method of 0 records that t lacks a method.
func updateItab(itab uintptr, t reflect.Type, code func(name string) uintptr) {
	iface := typeAt(load(itab + itabInterface))
	if t.Implements(iface) {
		for i := iface.NumMethod() - 1; i >= 0; i-- {
			store(itab+itabMethods+uintptr(i)*wordSize, code(iface.Method(i).Name))
		}
	} else if load(itab+itabMethods) != 0 {
		store(itab+itabInterface, unused) // the values that have this itab keep their methods
	}
}

// A site is the descriptor of one type assertion or type switch: an
// abi.TypeAssert or abi.InterfaceSwitch. Its first word points to its cache,
// which is a mask followed by mask+1 entries. An entry starts with a type, and
// ends with the itab for it, or 0.
type site struct{ address, entrySize uintptr }

// forget removes the entry for a type from the site's cache.
func (s site) forget(typ uintptr) {
	cache := load(s.address)
	if !inHeap(cache) { // the empty cache is a global variable
		return
	}
	n := load(cache) + 1
	if n < 2 || n > 1<<16 || n&(n-1) != 0 {
		return
	}
	for i := range n {
		entry := cache + wordSize + i*s.entrySize
		if load(entry) != typ {
			continue
		}
		if itab := load(entry + s.entrySize - wordSize); itab == 0 || load(itab+itabType) == typ {
			store(entry, unused)
		}
	}
}

const wordSize = unsafe.Sizeof(uintptr(0))

func pointerAt(address uintptr) unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(&address)) }

//go:norace
//go:nocheckptr
func load(address uintptr) uintptr { return *(*uintptr)(pointerAt(address)) }

//go:nocheckptr
func store(address, value uintptr) { atomic.StoreUintptr((*uintptr)(pointerAt(address)), value) }
