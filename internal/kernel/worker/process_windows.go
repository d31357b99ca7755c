package worker

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"strconv"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// workerAttributes keeps the console's Ctrl-C from the worker.
func workerAttributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP | windows.CREATE_NO_WINDOW}
}

func killGroup(p *os.Process) { p.Kill() }

// tieChildrenToWorker puts the worker in a job, whose processes all end when the
// worker's handle to it closes. If that fails, they merely live on.
func tieChildrenToWorker() {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation, uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	windows.AssignProcessToJobObject(job, windows.CurrentProcess())
}

// exitWithChildren ends a worker whose client has gone.
func exitWithChildren() { os.Exit(0) }

// runShell runs a command line, and ends it and its children with ctx.
func runShell(ctx context.Context, line string, stdout, stderr *os.File) error {
	askForUTF8()
	shell := cmp.Or(os.Getenv("COMSPEC"), "cmd.exe")
	cmd := exec.CommandContext(ctx, shell)
	// cmd.exe has quoting rules of its own, so the line goes to it as typed.
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `"` + shell + `" /S /C "` + line + `"`}
	cmd.Stdout, cmd.Stderr = stdout, stderr
	// Python ignores the console when it writes to a pipe. A setting of the user's comes later, and wins.
	cmd.Env = append([]string{"PYTHONIOENCODING=utf-8"}, os.Environ()...)
	cmd.Cancel = func() error {
		exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run()
		return cmd.Process.Kill()
	}
	return cmd.Run()
}

func processorTime() time.Duration {
	var created, exited, kernel, user windows.Filetime
	windows.GetProcessTimes(windows.CurrentProcess(), &created, &exited, &kernel, &user)
	ticks := func(t windows.Filetime) int64 { return int64(t.HighDateTime)<<32 | int64(t.LowDateTime) }
	return time.Duration(ticks(kernel)+ticks(user)) * 100
}
