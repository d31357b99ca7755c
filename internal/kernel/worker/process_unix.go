//go:build unix

package worker

import (
	"context"
	"os"
	"os/exec"
	"syscall"
	"time"
)

func killGroup(p *os.Process) {
	syscall.Kill(-p.Pid, syscall.SIGKILL)
	p.Kill()
}

// tieChildrenToWorker does nothing here: a worker's children are in its process group.
func tieChildrenToWorker() {}

// exitWithChildren ends a worker whose client has gone.
func exitWithChildren() {
	syscall.Kill(-os.Getpid(), syscall.SIGKILL)
	os.Exit(0)
}

// runShell runs a command line in a process group that ends with the command,
// with ctx or with the worker, whichever is first. The group's leader is a
// shell that kills the group when its standard input closes, which happens even
// if the worker is killed.
func runShell(ctx context.Context, line string, stdout, stderr *os.File) error {
	leader := exec.Command("/bin/sh", "-c", "read _; kill -s KILL 0")
	leader.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	leaderStdin, err := leader.StdinPipe()
	if err != nil {
		return err
	}
	if err := leader.Start(); err != nil {
		return err
	}
	defer leader.Wait()
	defer leaderStdin.Close()

	cmd := exec.CommandContext(ctx, "/bin/sh", "-c", line)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: leader.Process.Pid}
	cmd.Stdout, cmd.Stderr = stdout, stderr
	return cmd.Run()
}

// commandText returns a command's output as UTF-8, which here it is already.
func commandText(output []byte) []byte { return output }

func processorTime() time.Duration {
	var usage syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
