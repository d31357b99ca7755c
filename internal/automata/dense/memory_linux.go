package dense

import (
	"bytes"
	"os"
	"sync"
	"sync/atomic"
	"syscall"
	"unsafe"
)

const (
	hugePage     = 2 << 20
	madvCollapse = 25 // MADV_COLLAPSE, since Linux 6.1
)

// adviseHugePages is only a hint, so a kernel that refuses it changes nothing. It takes in
// all of the large pages at both ends, which would otherwise cost 512 faults each. Those
// belong to the heap too, since that grows by whole multiples of them.
func adviseHugePages(memory []byte) {
	first := uintptr(unsafe.Pointer(unsafe.SliceData(memory)))
	start, end := first&^(hugePage-1), (first+uintptr(len(memory))+hugePage-1)&^(hugePage-1)
	if len(memory) >= hugePage/2 {
		advise(start, end, syscall.MADV_HUGEPAGE)
	} else if isEarlyPage(start) && hugePagesOnRequest() {
		// A smaller array lies among pages that are in use, where advice alone comes too late.
		advise(start, start+hugePage, syscall.MADV_HUGEPAGE)
		advise(start, start+hugePage, madvCollapse)
	}
}

func advise(start, end, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, end-start, advice)
}

// earlyPages holds the first large pages that smaller arrays have lain in. They are few,
// because a collapse can stall a process, and a heap that has grown is mostly reused.
var earlyPages [6]atomic.Uintptr

// isEarlyPage adds a page to earlyPages, and reports whether it is new and there was room.
func isEarlyPage(start uintptr) bool {
	for i := range earlyPages {
		if page := &earlyPages[i]; page.Load() == 0 && page.CompareAndSwap(0, start) {
			return true
		} else if page.Load() == start {
			break
		}
	}
	return false
}

// hugePagesOnRequest reports whether the system gives large pages just to those who ask.
// A collapse would get them even where they are turned off.
var hugePagesOnRequest = sync.OnceValue(func() bool {
	setting, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	return bytes.Contains(setting, []byte("[madvise]"))
})
