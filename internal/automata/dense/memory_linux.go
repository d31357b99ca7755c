package dense

import "syscall"

// adviseHugePages is only a hint, so a kernel that refuses it changes nothing.
// Go starts every large allocation on a page boundary, as madvise requires.
func adviseHugePages(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
