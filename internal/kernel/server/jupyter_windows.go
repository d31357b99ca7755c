package server

import (
	"os"
	"strconv"

	"golang.org/x/sys/windows"
)

// watchJupyter waits on the two handles that Jupyter lets a kernel inherit: an
// event that stands in for the interrupt signal, and its own process.
func watchJupyter(interrupt, stop func()) {
	go func() {
		for signalled("JPY_INTERRUPT_EVENT") { // the event resets itself
			interrupt()
		}
	}()
	go func() {
		if signalled("JPY_PARENT_PID") {
			stop()
		}
	}()
}

// signalled waits on the handle in an environment variable, if there is one.
func signalled(variable string) bool {
	handle, err := strconv.ParseUint(os.Getenv(variable), 10, 64)
	if err != nil || handle == 0 {
		return false
	}
	event, err := windows.WaitForSingleObject(windows.Handle(handle), windows.INFINITE)
	return err == nil && event == windows.WAIT_OBJECT_0
}
