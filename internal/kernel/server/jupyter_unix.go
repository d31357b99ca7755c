//go:build unix

package server

import (
	"os"
	"strconv"
	"time"
)

// watchJupyter calls stop when the Jupyter that launched the kernel has died.
// Interrupts come as signals here, and need no watching.
func watchJupyter(_, stop func()) {
	jupyter, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil || jupyter <= 1 { // the kernel was started to be independent
		return
	}
	parent := os.Getppid()
	go func() {
		for os.Getppid() == parent {
			time.Sleep(time.Second)
		}
		stop()
	}()
}
