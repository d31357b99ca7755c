package worker

import "syscall"

// workerAttributes gives the worker a process group of its own, which keeps it
// from the signals that Jupyter sends to the kernel's. A worker exits when its
// input closes; Pdeathsig also ends one that is too stuck to notice.
func workerAttributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}
