package dense

import (
	"syscall"
	"unsafe"
)

// adviseHugePages is only a hint, so a kernel that refuses it changes nothing. It takes in
// all of the large pages at both ends, which would otherwise cost 512 faults each. Those
// belong to the heap too, since that grows by whole multiples of them.
func adviseHugePages(memory []byte) {
	const hugePage = 2 << 20
	first := uintptr(unsafe.Pointer(unsafe.SliceData(memory)))
	start, end := first&^(hugePage-1), (first+uintptr(len(memory))+hugePage-1)&^(hugePage-1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, end-start, syscall.MADV_HUGEPAGE)
}
