//go:build unix

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

// These tests follow install.sh's choices, with a stub for every program
// that it chooses between. Each stub records its call in ~/calls.

const (
	noteCall = "#!/bin/sh\necho \"${0##*/} $*\" >>\"$HOME/calls\"\n"

	asRoot = "echo 0"
	asUser = "echo 1000"
	fails  = "echo no network >&2; exit 1"

	uvWorks   = `cp "$HOME/inert" "$UV_TOOL_BIN_DIR/jupyter-lab"`
	pipxWorks = `cp "$HOME/inert" "$PIPX_BIN_DIR/jupyter-lab"`
	aptWorks  = `[ "$1" != install ] || cp "$HOME/inert" "${0%/*}/jupyter-notebook"`
	makesVenv = `if [ "$2" = venv ]; then mkdir -p "$3/bin" && cp "$0" "$3/bin/python"; exit; fi; `
	pipWorks  = makesVenv + `cp "$HOME/inert" "${0%/*}/jupyter-lab"`
	pipFails  = makesVenv + fails
)

type stubs map[string]string

// withStubs returns an account whose home folder holds an unpacked release.
func withStubs(t *testing.T, programs stubs) *account {
	n := newAccount(t)
	putFile(t, filepath.Join(n.home, "install.sh"), fileText(t, "..", "install.sh"), 0o755)
	putFile(t, filepath.Join(n.home, "hfa"), noteCall, 0o755)
	putFile(t, filepath.Join(n.home, "inert"), noteCall, 0o755)
	putFile(t, filepath.Join(n.home, "calls"), "", 0o666)
	for name, script := range programs {
		os.Remove(filepath.Join(n.path, name)) // or the write would follow a link to the real one
		putFile(t, filepath.Join(n.path, name), noteCall+script+"\n", 0o755)
	}
	return n
}

// installers returns the programs that were asked to install something.
func (n *account) installers() string {
	var names []string
	for line := range strings.Lines(fileText(n.t, n.home, "calls")) {
		if name, args, _ := strings.Cut(line, " "); name != "hfa" && strings.Contains(args, "install ") {
			names = append(names, name)
		}
	}
	return strings.Join(names, " ")
}

func TestInstallProvidesJupyter(t *testing.T) {
	for _, c := range []struct {
		name, flags string
		programs    stubs
		installers  string
		advice      string
	}{
		{"present", "", stubs{"jupyter-lab": "", "uv": uvWorks}, "", "path/jupyter-lab '"},
		{"broken", "", stubs{"jupyter-lab": fails, "uv": uvWorks}, "uv", ".local/bin/jupyter-lab' '"},
		{"uv", "", stubs{"uv": uvWorks, "pipx": pipxWorks}, "uv", ".local/bin/jupyter-lab' '"},
		{"pipx", "", stubs{"uv": fails, "pipx": pipxWorks, "python3": pipWorks}, "uv pipx", ".local/bin/jupyter-lab' '"},
		{"venv", "", stubs{"python3": pipWorks}, "python", ".local/share/hfa/jupyter/bin/jupyter-lab' '"},
		{"apt", "", stubs{"id": asRoot, "python3": pipFails, "apt-get": aptWorks}, "python apt-get", "path/jupyter-notebook '"},
		{"not root", "", stubs{"id": asUser, "python3": pipFails, "apt-get": aptWorks}, "python", "sudo apt-get install jupyter-notebook"},
		{"macOS", "", stubs{"brew": fails}, "", "brew install jupyterlab"},
		{"unwanted", "--no-jupyter", stubs{"uv": uvWorks}, "", "The tour ran"},
		{"server", "--system --prefix=local", stubs{"id": asRoot, "uv": uvWorks, "apt-get": aptWorks}, "apt-get", "hfa notebooks ~/hfa-notebooks"},
	} {
		t.Run(c.name, func(t *testing.T) {
			n := withStubs(t, c.programs)
			said := mustRun(t, n.command("./install.sh", strings.Fields(c.flags)...))
			mustMention(t, "install.sh", said, c.advice)
			mustMention(t, "the calls", fileText(t, n.home, "calls"), "hfa install --", "hfa run --html")
			if got := n.installers(); got != c.installers {
				t.Errorf("tried %q, want %q", got, c.installers)
			}
			if _, err := os.Stat(filepath.Join(n.home, ".local/share/hfa/jupyter")); (err == nil) != (c.name == "venv") {
				t.Errorf("a virtual environment should remain only if it works: %v", err)
			}
			if mustRun(t, n.command("./install.sh", strings.Fields(c.flags)...)); !strings.Contains(said, "you need Jupyter") && n.installers() != c.installers {
				t.Errorf("a second run installed Jupyter again: %s", n.installers())
			}
		})
	}
}

func TestInstallAtATerminal(t *testing.T) {
	python := testenv.Tool(t, testenv.Python(t, "pexpect"))
	for _, c := range []struct {
		programs stubs
		lastCall string
	}{
		{stubs{"id": asUser, "jupyter-lab": ""}, "jupyter-lab 00-tour.ipynb"},
		{stubs{"id": asRoot, "jupyter-notebook": ""}, "jupyter-notebook --allow-root 00-tour.ipynb"},
		{stubs{"uname": "echo Darwin", "open": ""}, "open ~/hfa-notebooks/00-tour.html"},
	} {
		n := withStubs(t, c.programs)
		putFile(t, filepath.Join(n.home, "hfa-notebooks", tourName), "", 0o666)
		said := mustRun(t, n.command(python, "-c", `import pexpect; print(pexpect.run("./install.sh", timeout=600).decode())`))
		if calls := strings.ReplaceAll(fileText(t, n.home, "calls"), n.home, "~"); !strings.HasSuffix(calls, "\n"+c.lastCall+"\n") {
			t.Errorf("the last call should be %s:\n%s\n%s", c.lastCall, calls, said)
		}
	}
}

func TestInstallSaysWhatIsWrong(t *testing.T) {
	const buildFails = `[ "$1" != build ] && echo go version go1.100.0 linux/amd64`
	for _, c := range []struct {
		flags    string
		programs stubs
		want     string
	}{
		{"", nil, "Go 1.26 or later, and there is no go on your PATH.\nInstall it from https://go.dev/dl/"},
		{"", stubs{"go": "echo go version go1.9.2 linux/amd64"}, "/go is Go 1.9.\nInstall it from"},
		{"", stubs{"go": fails}, "does not run"},
		{"", stubs{"go": buildFails}, "the build failed, and nothing was changed"},
		{"--prefix calls", stubs{"go": buildFails}, "cannot write to"},
		{"--system", stubs{"id": asUser}, "sudo ./install.sh --system"},
		{"--prefix", nil, "--prefix needs a folder"},
		{"--sytem", nil, "there is no option --sytem"},
	} {
		n := withStubs(t, c.programs)
		putFile(t, filepath.Join(n.home, "go.mod"), "go 1.26.0\n", 0o666)
		old := filepath.Join(n.home, ".local", "bin", "hfa")
		putFile(t, old, "the old program", 0o755)
		said, err := n.command("./install.sh", strings.Fields(c.flags)...).CombinedOutput()
		mustMention(t, "install.sh "+c.flags, string(said), c.want)
		if err == nil || fileText(t, old) != "the old program" {
			t.Errorf("%s: install.sh should fail and change nothing; got %v", c.want, err)
		}
	}
}
