package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

func TestJupyterKernelTest(t *testing.T) {
	if out := mustRun(t, python(t, "jupyter_kernel_test", "testdata/conformance.py")); out != "12 passed\n" {
		t.Errorf("got %q", out)
	}
}

func TestJupyterConsole(t *testing.T) {
	if out := mustRun(t, python(t, "jupyter_console, pexpect", "testdata/console.py")); out != "exit 0\n" {
		t.Errorf("got %q", out)
	}
}

// The other tests use a client in Go. This one has libzmq at the far end, and
// an interrupt that goes to the kernel's whole process group.
func TestJupyterClientOverTCPAndIPC(t *testing.T) {
	cmd := python(t, "jupyter_client", "-c", `
import signal
from jupyter_client import KernelManager

for transport, ip in ("tcp", "127.0.0.1"), ("ipc", "k"):
    manager = KernelManager(kernel_name="hfa", transport=transport, ip=ip)
    manager.start_kernel(extra_arguments=["--from-a-front-end"])
    client = manager.blocking_client()
    client.start_channels()
    client.wait_for_ready(120)
    def interrupt(message):
        if message["msg_type"] == "stream":
            manager.signal_kernel(signal.SIGINT)
    print(client.execute_interactive('x := 21; fmt.Print("go"); for {}', output_hook=interrupt)["content"]["ename"])
    client.execute_interactive("fmt.Println(2 * x)")
    client.stop_channels()
    manager.shutdown_kernel()`)
	cmd.Dir = t.TempDir()
	if out := mustRun(t, cmd); out != "interrupted\n42\ninterrupted\n42\n" {
		t.Errorf("got %q", out)
	}
}

func TestJupyterLabServices(t *testing.T) {
	client := node(t, "@jupyterlab/services", "testdata/services.js")
	address, token, _ := strings.Cut(serveNotebooks(t, t.TempDir(), ""), "notebooks/?token=")
	client.Args = append(client.Args, address, token)
	if out := mustRun(t, client); !strings.HasSuffix(out, "passed\n") {
		t.Errorf("got %q", out)
	}
}

func TestExampleKernel(t *testing.T) {
	testenv.Slow(t, "builds a second kernel")
	program, err := build("course-kernel", "./examples/course", false)
	if err != nil {
		t.Fatal(err)
	}
	home := t.TempDir()
	mustRun(t, command(t, program, "install", "--prefix", home))
	spec, _ := os.ReadFile(filepath.Join(home, "share", "jupyter", "kernels", "course", "kernel.json"))
	if !strings.Contains(string(spec), `"Go (course)"`) || !strings.Contains(string(spec), filepath.Base(program)) {
		t.Errorf("kernel.json is %s", spec)
	}

	k := newKernel(t)
	k.program = program
	c := k.launch().attach()
	c.shows(`six, _ := numerals.Multiples(6, numerals.Binary); six.Accepts("10010")`, "true")
	c.shows("six.Minimize().NumStates()", "4")
	if !strings.Contains(c.ok("numerals.Multiples(3, 2)").mime("image/svg+xml"), "<svg") {
		t.Error("the package's machine is not drawn")
	}
	c.failed(c.execute("numerals.Multiples(3, 99)"), "base 99")
	c.shows("%%lines words\nab\nba\n", "")
	c.shows("words[1]", "ba")
	if o := c.ok("numerals.Multiples?"); !strings.Contains(o.Raw, "multiples of n in a base") {
		t.Errorf("the help is %s", o.Raw)
	}
	if o := c.request("complete_request", fields{"code": "numerals.Mu"}); len(o.Matches) != 1 || o.Matches[0] != "Multiples" {
		t.Errorf("got %s", o.Raw)
	}
}
