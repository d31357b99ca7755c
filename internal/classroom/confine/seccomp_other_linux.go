//go:build !amd64 && !arm64

package confine

// The list of system calls is written for amd64 and arm64.

func hasSeccomp() bool { return false }

func filterSystemCalls() error { return nil }
