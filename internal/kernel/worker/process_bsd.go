//go:build unix && !linux

package worker

import "syscall"

// workerAttributes gives the worker a process group of its own, which keeps it
// from the signals that Jupyter sends to the kernel's.
func workerAttributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
