package runtimepatch

import (
	"encoding/json"
	"iter"
	"reflect"
	"sync"
	"unsafe"
)

// caches are the places where Go remembers which methods a type has.
type caches struct {
	itabTable uintptr // the address of runtime.itabTable
	sites     []site
	json      []*sync.Map
}

// module is the runtime's description of the executable. It has the bounds of each section as two adjacent words.
//
//go:linkname module runtime.lastmoduledatap
var module unsafe.Pointer

// A probe is put into each cache, so that the cache can be recognised by it.
type probe struct{ Field int }

func (*probe) probe() {}

var (
	inData     any     = new(probe) // initialised, so it is in the section data
	inBSS      *probe               // not initialised, so it is in the section bss
	heapObject uintptr              // the address of an object in the heap
)

// findCaches panics if a cache is not where Go 1.26 has it.
var findCaches = sync.OnceValue(func() caches {
	inBSS = new(probe)
	heapObject = uintptr(unsafe.Pointer(inBSS))
	data := sectionOf(uintptr(unsafe.Pointer(&inData)))
	c := caches{
		itabTable: findItabTable(data),
		sites:     findSites(data, sectionOf(unused)),
		json:      findJSONCaches(sectionOf(uintptr(unsafe.Pointer(&inBSS)))),
	}
	if c.itabTable == 0 || len(c.sites) == 0 || len(c.json) == 0 {
		panic("the caches of methods have another shape")
	}
	return c
})

// A section is a range of the executable's memory.
type section struct{ start, end uintptr }

func (s section) contains(address uintptr) bool {
	return s.start <= address && address < s.end && address%wordSize == 0
}

// addresses yields each address in s at which there is room for so many words.
func (s section) addresses(words uintptr) iter.Seq[uintptr] {
	return func(yield func(uintptr) bool) {
		for a := s.start; a+words*wordSize <= s.end && yield(a); a += wordSize {
		}
	}
}

// sectionOf returns the smallest section that contains address.
func sectionOf(address uintptr) (best section) {
	const searched = 48 // words of runtime.moduledata; the bounds end at the 39th
	for a := range (section{uintptr(module), uintptr(module) + searched*wordSize}).addresses(2) {
		if s := (section{load(a), load(a + wordSize)}); s.contains(address) && (best.end == 0 || s.end-s.start < best.end-best.start) {
			best = s
		}
	}
	return best
}

// inHeap reports whether address is in the 64 GB on either side of a heap object.
// Go reserves its heap in one range, far from the executable.
func inHeap(address uintptr) bool {
	return address%wordSize == 0 && uint64(max(address, heapObject)-min(address, heapObject)) < 1<<36
}

// findItabTable returns the address of the variable that points to a table with a new itab in it.
func findItabTable(data section) uintptr {
	value := inData.(interface{ probe() })
	wanted := uintptr((*eface)(unsafe.Pointer(&value)).typ)
	holdsWanted := func(table uintptr) bool {
		defer func() { _ = recover() }() // not every address near the heap is mapped
		for itab := range itabsIn(table) {
			if itab == wanted {
				return true
			}
		}
		return false
	}
	for a := range data.addresses(1) {
		if table := load(a); (data.contains(table) || inHeap(table)) && holdsWanted(table) {
			return a
		}
	}
	return 0
}

// itabsIn yields the entries of a runtime.itabTableType, which follow its size and its count.
func itabsIn(table uintptr) iter.Seq[uintptr] {
	return func(yield func(uintptr) bool) {
		size, count := load(table), load(table+wordSize)
		if size < 512 || size > 1<<24 || size&(size-1) != 0 || count == 0 || count >= size {
			return
		}
		for i := range size {
			if itab := load(table + (2+i)*wordSize); itab != 0 && !yield(itab) {
				return
			}
		}
	}
}

// findSites recognises an assertion by the interface type after its cache, and
// a switch by the number of its cases and the first one's interface type.
func findSites(data, types section) (sites []site) {
	isInterface := func(address uintptr) bool {
		return types.contains(address) && typeAt(address).Kind() == reflect.Interface
	}
	for a := range data.addresses(3) {
		switch second, third := load(a+wordSize), load(a+2*wordSize); {
		case isInterface(second) && third <= 1:
			sites = append(sites, site{a, 2 * wordSize})
		case 1 <= second && second <= 1<<10 && isInterface(third):
			sites = append(sites, site{a, 3 * wordSize})
		}
	}
	return sites
}

// findJSONCaches returns the global sync.Maps in which encoding/json stores something for a type that it encodes.
func findJSONCaches(bss section) (found []*sync.Map) {
	if _, err := json.Marshal(probe{}); err != nil {
		panic(err)
	}
	// The words on which two maps in use agree, such as their hash function, identify any other.
	const words = unsafe.Sizeof(sync.Map{}) / wordSize
	var samples [2]sync.Map
	samples[0].Store(0, 0)
	samples[1].Store(0, 0)
	first, second := (*[words]uintptr)(unsafe.Pointer(&samples[0])), (*[words]uintptr)(unsafe.Pointer(&samples[1]))
candidates:
	for a := range bss.addresses(words) {
		for i := range words {
			if first[i] == second[i] && load(a+i*wordSize) != first[i] {
				continue candidates
			}
		}
		m := (*sync.Map)(pointerAt(a))
		if v, _ := m.Load(reflect.TypeFor[probe]()); v != nil && reflect.TypeOf(v).PkgPath() == "encoding/json" {
			found = append(found, m)
		}
	}
	return found
}
