//go:build amd64 || arm64

package confine

import (
	"fmt"
	"os"
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The filter is written out here because the libraries for it build tables of
// every architecture's calls when a program starts, which each hfa command
// would pay for.

// allowedCalls is what the Go runtime, the C library's threads and the worker's
// pipes need. Landlock decides which files openat may open.
func allowedCalls() []uint32 {
	return append(archCalls(),
		unix.SYS_FUTEX, unix.SYS_NANOSLEEP, unix.SYS_CLOCK_NANOSLEEP, unix.SYS_SCHED_YIELD, unix.SYS_SCHED_GETAFFINITY,
		unix.SYS_READ, unix.SYS_PREAD64, unix.SYS_WRITE, unix.SYS_WRITEV, unix.SYS_LSEEK, unix.SYS_CLOSE,
		unix.SYS_FSTAT, unix.SYS_PIPE2, unix.SYS_DUP3, unix.SYS_PPOLL, unix.SYS_PSELECT6, unix.SYS_READLINKAT,
		unix.SYS_EPOLL_CREATE1, unix.SYS_EPOLL_CTL, unix.SYS_EPOLL_PWAIT, unix.SYS_EVENTFD2,
		unix.SYS_MMAP, unix.SYS_MUNMAP, unix.SYS_MPROTECT, unix.SYS_MADVISE, unix.SYS_MREMAP, unix.SYS_BRK,
		unix.SYS_RT_SIGACTION, unix.SYS_RT_SIGPROCMASK, unix.SYS_RT_SIGRETURN, unix.SYS_SIGALTSTACK, unix.SYS_RESTART_SYSCALL,
		unix.SYS_GETPID, unix.SYS_GETTID, unix.SYS_GETRUSAGE, unix.SYS_GETRANDOM, unix.SYS_CLOCK_GETTIME, unix.SYS_GETTIMEOFDAY,
		unix.SYS_SET_ROBUST_LIST, unix.SYS_RSEQ, unix.SYS_EXIT, unix.SYS_EXIT_GROUP,
	)
}

func hasSeccomp() bool {
	action := uint32(unix.SECCOMP_RET_ERRNO)
	_, _, errno := unix.Syscall(unix.SYS_SECCOMP, unix.SECCOMP_GET_ACTION_AVAIL, 0, uintptr(unsafe.Pointer(&action)))
	return errno == 0
}

// Offsets in the kernel's struct seccomp_data; of an argument, its low half.
const (
	callOffset      = 0
	archOffset      = 4
	argumentsOffset = 16
)

const (
	allow  = unix.SECCOMP_RET_ALLOW
	refuse = unix.SECCOMP_RET_ERRNO | uint32(unix.EPERM)
)

// A filter is a classic BPF program that ends in a verdict on a system call.
type filter []unix.SockFilter

func load(offset uint32) unix.SockFilter {
	return unix.SockFilter{Code: unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, K: offset}
}

func verdict(v uint32) unix.SockFilter {
	return unix.SockFilter{Code: unix.BPF_RET | unix.BPF_K, K: v}
}

// when runs body, which ends in a verdict, if the loaded word is value.
func (f filter) when(value uint32, body ...unix.SockFilter) filter {
	test := unix.SockFilter{Code: unix.BPF_JMP | unix.BPF_JEQ | unix.BPF_K, K: value, Jf: uint8(len(body))}
	return append(append(f, test), body...)
}

// allowIf allows a call whose argument, under a mask, has one of some values.
func (f filter) allowIf(call, argument, mask uint32, values ...uint32) filter {
	body := filter{load(argumentsOffset + 8*argument), {Code: unix.BPF_ALU | unix.BPF_AND | unix.BPF_K, K: mask}}
	for _, v := range values {
		body = body.when(v, verdict(allow))
	}
	return f.when(call, append(body, verdict(refuse))...)
}

func program() filter {
	const whole = ^uint32(0)
	calls := filter{load(callOffset)}
	for _, call := range allowedCalls() {
		calls = calls.when(call, verdict(allow))
	}
	calls = calls.
		allowIf(unix.SYS_OPENAT, 2, unix.O_ACCMODE|unix.O_CREAT|unix.O_TRUNC, unix.O_RDONLY).
		allowIf(unix.SYS_FCNTL, 1, whole, unix.F_GETFD, unix.F_SETFD, unix.F_GETFL, unix.F_SETFL, unix.F_DUPFD_CLOEXEC).
		allowIf(unix.SYS_TGKILL, 0, whole, uint32(os.Getpid())).
		allowIf(unix.SYS_CLONE, 0, unix.CLONE_THREAD, unix.CLONE_THREAD).
		// A filter cannot see clone3's flags. On ENOSYS the C library uses clone.
		when(unix.SYS_CLONE3, verdict(unix.SECCOMP_RET_ERRNO|uint32(unix.ENOSYS)))
	return append(filter{load(archOffset)}.when(auditArch, calls...), verdict(refuse))
}

// filterSystemCalls makes every other call fail, in all threads.
func filterSystemCalls() error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if err := unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0); err != nil {
		return err
	}
	code := program()
	header := unix.SockFprog{Len: uint16(len(code)), Filter: &code[0]}
	thread, _, errno := unix.Syscall(unix.SYS_SECCOMP, unix.SECCOMP_SET_MODE_FILTER, unix.SECCOMP_FILTER_FLAG_TSYNC, uintptr(unsafe.Pointer(&header)))
	if errno != 0 {
		return errno
	}
	if thread != 0 {
		return fmt.Errorf("thread %d cannot take the filter", thread)
	}
	return nil
}
