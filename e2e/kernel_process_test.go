package e2e

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hfa-go/hfa/internal/testenv"
)

var raceBuild = sync.OnceValues(func() (string, error) { return build("hfa-race", "./cmd/hfa", true) })

// kernelProgram returns hfa, built with the race detector if the tests are.
func kernelProgram(t *testing.T) string {
	if !testenv.Race() {
		return hfa(t)
	}
	path, err := raceBuild()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// A kernelProcess is a kernel that a test has started. Set fields to change
// how, and then call launch.
type kernelProcess struct {
	t       *testing.T
	program string
	dir     string
	key     string
	ip      string
	ipc     bool
	env     []string

	ports  map[string]int
	cmd    *exec.Cmd
	exited chan struct{}
}

func newKernel(t *testing.T) *kernelProcess {
	return &kernelProcess{t: t, dir: t.TempDir(), key: rand.Text(), ip: "127.0.0.1"}
}

// startKernel starts a kernel in the ordinary way, and attaches a client.
func startKernel(t *testing.T) *client {
	t.Helper()
	return newKernel(t).launch().attach()
}

// freePorts returns loopback ports that were free a moment ago.
func freePorts(t testing.TB, n int) (ports []int) {
	for range n {
		l, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		defer l.Close()
		ports = append(ports, l.Addr().(*net.TCPAddr).Port)
	}
	return ports
}

func (k *kernelProcess) launch() *kernelProcess {
	k.t.Helper()
	if k.program == "" {
		k.program = kernelProgram(k.t)
	}
	// Another process may take a port between its choice and its use.
	for range 3 {
		if k.start() {
			return k
		}
	}
	k.t.Fatalf("the kernel does not start: %s", k.log())
	return nil
}

func (k *kernelProcess) start() (listening bool) {
	t := k.t
	file := fields{"transport": "tcp", "ip": k.ip, "key": k.key, "signature_scheme": "hmac-sha256"}
	ports := freePorts(t, 5)
	if k.ipc { // a relative name, because a socket's path must be short
		file["transport"], file["ip"], ports = "ipc", "k", []int{1, 2, 3, 4, 5}
	}
	k.ports = map[string]int{}
	for i, name := range []string{"shell", "control", "stdin", "iopub", "hb"} {
		k.ports[name], file[name+"_port"] = ports[i], ports[i]
	}
	data, _ := json.Marshal(file)
	if err := os.WriteFile(filepath.Join(k.dir, "connection.json"), data, 0o600); err != nil {
		t.Fatal(err)
	}
	log, err := os.Create(filepath.Join(k.dir, "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()

	cmd, exited := exec.Command(k.program, "kernel", "connection.json"), make(chan struct{})
	cmd.Dir, cmd.Stdout, cmd.Stderr = k.dir, log, log
	cmd.Env = slices.Concat(os.Environ(), []string{"JPY_PARENT_PID=", "GORACE=log_path=" + filepath.Join(k.dir, "race")}, k.env)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	k.cmd, k.exited = cmd, exited
	go func() {
		cmd.Wait()
		close(exited)
	}()
	t.Cleanup(func() {
		cmd.Process.Kill()
		<-exited
		races, _ := filepath.Glob(filepath.Join(k.dir, "race.*"))
		for _, path := range races {
			report, _ := os.ReadFile(path)
			t.Errorf("%s", report)
		}
		if t.Failed() {
			t.Logf("the kernel's log:\n%s", k.log())
		}
	})
	eventually(t, "the kernel listens", func() bool {
		conn, err := k.connect("hb") // the last to open
		if listening = err == nil; listening {
			conn.Close()
		}
		return listening || k.hasExited()
	})
	return listening
}

func (k *kernelProcess) connect(channel string) (net.Conn, error) {
	if k.ipc {
		return net.Dial("unix", filepath.Join(k.dir, fmt.Sprint("k-", k.ports[channel])))
	}
	return net.Dial("tcp", fmt.Sprint("127.0.0.1:", k.ports[channel]))
}

func (k *kernelProcess) dialRaw(channel string) net.Conn {
	k.t.Helper()
	conn, err := k.connect(channel)
	if err != nil {
		k.t.Fatal(err)
	}
	conn.SetDeadline(time.Now().Add(commandTimeout))
	k.t.Cleanup(func() { conn.Close() })
	return conn
}

func (k *kernelProcess) hasExited() bool {
	select {
	case <-k.exited:
		return true
	default:
		return false
	}
}

func (k *kernelProcess) log() string {
	log, _ := os.ReadFile(filepath.Join(k.dir, "log"))
	return string(log)
}

// number runs a cell that shows a number, such as a process id.
func (c *client) number(code string) int {
	c.t.Helper()
	n, err := strconv.Atoi(strings.TrimSpace(c.ok(code).text()))
	if err != nil {
		c.t.Fatal(err)
	}
	return n
}

// procStatus returns a line of Linux's /proc/PID/status, or "" if there is no such process.
func procStatus(pid int, key string) string {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, rest, _ := strings.Cut(string(status), "\n"+key+":")
	value, _, _ := strings.Cut(rest, "\n")
	return strings.TrimSpace(value)
}

func isRunning(pid int) bool {
	state := procStatus(pid, "State")
	return state != "" && state[0] != 'Z'
}

func residentKB(pid int) int {
	kb, _ := strconv.Atoi(strings.TrimSuffix(procStatus(pid, "VmRSS"), " kB"))
	return kb
}
