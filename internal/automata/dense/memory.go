package dense

import "unsafe"

// minHugeArray is the size from which an array is worth large pages.
const minHugeArray = 1 << 20

// Make is make for tables that may have millions of elements. Algorithms jump
// about in those, and with small pages most jumps also miss the processor's
// TLB, so Make asks for large pages where the system has them.
func Make[T any](n int) []T {
	s := make([]T, n)
	if size := uintptr(n) * unsafe.Sizeof(*new(T)); size >= minHugeArray {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}

// Push is append for such tables. It doubles the capacity, where append adds a
// quarter and so copies each element four times.
func Push[T any](s []T, v T) []T {
	if len(s) == cap(s) {
		s = grow(s)
	}
	return append(s, v)
}

func grow[T any](s []T) []T { return append(Make[T](2*len(s) + 8)[:0], s...) }
