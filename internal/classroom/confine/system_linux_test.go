package confine

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/hfa-go/hfa/internal/testenv"
)

// TestMain lets a test run this program again as the process to be confined.
// That one runs compiled code, so it meets the kernel's layers with no
// interpreter before them. It touches only what the test has made.
func TestMain(m *testing.M) {
	switch {
	case len(os.Args) == 5 && os.Args[1] == "probe":
		probe(os.Args[2] == "confined", os.Args[3], os.Args[4])
	case len(os.Args) == 2 && os.Args[1] == "hog":
		hog()
	case len(os.Args) == 2 && os.Args[1] == "nothing":
	default:
		m.Run()
	}
}

func probe(confined bool, outside, address string) {
	self, _ := os.Executable()
	// This thread exists before the confinement, and is not the one to apply it.
	begin, early := make(chan bool), make(chan error)
	go func() {
		runtime.LockOSThread()
		begin <- true
		<-begin
		_, err := os.ReadFile(outside)
		early <- err
	}()
	<-begin
	if confined {
		if err := Apply(1<<30, os.Stderr); err != nil {
			panic(err)
		}
	}
	report := func(what string, err error) { fmt.Printf("%s: %v\n", what, err == nil) }
	read := func(name string) error { _, err := os.ReadFile(name); return err }
	dial := func(network string) error { _, err := net.Dial(network, address); return err }

	report("read inside", read("own.txt"))
	report("start threads", startThreads())
	report("read outside", read(outside))
	report("read through a link", read("link.txt"))
	begin <- true
	report("read from an older thread", <-early)
	_, err := os.ReadDir(filepath.Dir(outside))
	report("list outside", err)
	report("write inside", os.WriteFile("new.txt", nil, 0o600))
	report("change a mode outside", os.Chmod(outside, 0o640))
	report("remove outside", os.Remove(outside))
	report("tcp", dial("tcp"))
	report("udp", dial("udp"))
	report("run a program", exec.Command(self, "nothing").Run())
	report("signal the grader", syscall.Kill(os.Getppid(), 0))
}

func startThreads() error {
	var started, done sync.WaitGroup
	started.Add(20)
	for range 20 {
		done.Go(func() {
			runtime.LockOSThread()
			started.Done()
			started.Wait()
		})
	}
	done.Wait()
	runtime.GC()
	return nil
}

func TestKernelLayers(t *testing.T) {
	if missing := Unavailable(); missing != nil {
		t.Skip(missing) // a property of the kernel, which CI cannot install
	}
	self, _ := os.Executable()
	tcp, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		testenv.Missing(t, "a loopback interface")
	}
	defer tcp.Close()
	if udp, err := net.ListenPacket("udp", tcp.Addr().String()); err == nil {
		defer udp.Close()
	}
	for _, mode := range []string{"free", "confined"} {
		own, outside := t.TempDir(), filepath.Join(t.TempDir(), "solution.txt")
		if err := errors.Join(
			os.WriteFile(outside, nil, 0o600),
			os.WriteFile(filepath.Join(own, "own.txt"), nil, 0o600),
			os.Symlink(outside, filepath.Join(own, "link.txt")),
		); err != nil {
			t.Fatal(err)
		}
		cmd := exec.Command(self, "probe", mode, outside, tcp.Addr().String())
		cmd.Dir = own
		out, err := cmd.CombinedOutput()
		lines := strings.Split(strings.TrimSpace(string(out)), "\n")
		if err != nil || len(lines) != 13 {
			t.Fatalf("%s: %v\n%s", mode, err, out)
		}
		for i, line := range lines {
			if want := mode == "free" || i < 2; !strings.HasSuffix(line, fmt.Sprint(": ", want)) {
				t.Errorf("%s: %s", mode, line)
			}
		}
	}
}

// hog passes its own limit, but stays clear of the kernel's looser one even with
// the race detector's shadow memory, so that it is always the same that stops it.
func hog() {
	if err := Apply(32<<20, os.Stderr); err != nil {
		panic(err)
	}
	var kept [][]byte
	for range 48 {
		kept = append(kept, make([]byte, 1<<20))
	}
	time.Sleep(time.Minute)
	runtime.KeepAlive(kept)
}

func TestMemoryLimit(t *testing.T) {
	self, _ := os.Executable()
	out, err := exec.Command(self, "hog").CombinedOutput()
	if err == nil || !strings.Contains(string(out), "more than 32 MB") {
		t.Errorf("%v\n%s", err, out)
	}
}
