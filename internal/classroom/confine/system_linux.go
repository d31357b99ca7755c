package confine

import (
	"fmt"
	"os"
	"strings"

	"github.com/landlock-lsm/go-landlock/landlock"
	landlocksys "github.com/landlock-lsm/go-landlock/landlock/syscall"
	"golang.org/x/sys/unix"
)

// Unavailable describes the layers that this system cannot provide.
func Unavailable() []string {
	var layers []string
	if !hasLandlock() {
		layers = append(layers, "this kernel has no Landlock, so only restricted imports keep notebooks from files outside their folder")
	}
	if !hasSeccomp() {
		layers = append(layers, "there is no seccomp filter on this system, so only restricted imports keep notebooks from programs and the network")
	}
	return layers
}

func hasLandlock() bool {
	version, err := landlocksys.LandlockGetABIVersion()
	return err == nil && version > 0
}

func applySystem(memory int64) error {
	if err := limitResources(memory); err != nil {
		return fmt.Errorf("resource limits: %w", err)
	}
	if hasLandlock() {
		// Best effort means as many kinds of access as the kernel knows; every
		// version covers opening files.
		if err := landlock.V7.BestEffort().Restrict(landlock.PathAccess(landlocksys.AccessFSReadFile|landlocksys.AccessFSReadDir, ".")); err != nil {
			return fmt.Errorf("applying Landlock: %w", err)
		}
	}
	if hasSeccomp() {
		if err := filterSystemCalls(); err != nil {
			return fmt.Errorf("applying seccomp: %w", err)
		}
	}
	return nil
}

// limitResources sets the operating system's limits, behind watchMemory. Go maps more than it
// uses, so this limit is looser. One on address space would stop Go at once.
func limitResources(memory int64) error {
	status, _ := os.ReadFile("/proc/self/status")
	var mappedKB uint64
	if _, line, ok := strings.Cut(string(status), "VmData:"); ok {
		fmt.Sscan(line, &mappedKB)
	}
	var data unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_DATA, &data); err != nil {
		return err
	}
	most := min(data.Cur, mappedKB<<10+2*uint64(memory)+256<<20)
	if err := unix.Setrlimit(unix.RLIMIT_DATA, &unix.Rlimit{Cur: most, Max: most}); err != nil {
		return err
	}
	return unix.Setrlimit(unix.RLIMIT_CORE, &unix.Rlimit{})
}
