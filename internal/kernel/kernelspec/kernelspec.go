// Package kernelspec registers the running program with Jupyter as a kernel.
package kernelspec

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/hfa-go/hfa/internal/atomicfile"
)

// Command is the argument, before a connection file, that makes the program a kernel.
const Command = "kernel"

//go:embed logo.svg
var logo string

// A Place is where to register, as the flags of "jupyter kernelspec install"
// say it. The zero Place is the user's own folder.
type Place struct {
	User      bool
	SysPrefix bool
	Prefix    string
}

// Flags is the part of a flag set that Place needs.
type Flags interface {
	BoolVar(p *bool, name string, value bool, usage string)
	StringVar(p *string, name, value, usage string)
}

// AddFlags lets a command line set p.
func (p *Place) AddFlags(flags Flags) {
	flags.BoolVar(&p.User, "user", false, "register for this user (the default)")
	flags.BoolVar(&p.SysPrefix, "sys-prefix", false, "register in the active Python environment")
	flags.StringVar(&p.Prefix, "prefix", "", "register under `DIR`/share/jupyter; /usr/local serves every user")
}

type spec struct {
	Argv          []string `json:"argv"`
	DisplayName   string   `json:"display_name"`
	Language      string   `json:"language"`
	InterruptMode string   `json:"interrupt_mode"`
}

// Install registers the running program, by its absolute path, and says on
// report what it did. It replaces an earlier registration of the name.
func Install(name, displayName string, place Place, report io.Writer) error {
	if name == "" || name[0] == '.' || strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789._-") != "" {
		return fmt.Errorf("%q cannot name a kernel: use lower-case letters, digits, '.', '_' and '-'", name)
	}
	program, err := os.Executable()
	if err != nil {
		return err
	}
	data, err := place.dataDir()
	if err != nil {
		return err
	}
	dir, err := filepath.Abs(filepath.Join(data, "kernels", name))
	if err != nil {
		return err
	}
	content, err := json.MarshalIndent(spec{
		Argv:          []string{program, Command, "{connection_file}"},
		DisplayName:   displayName,
		Language:      "go",
		InterruptMode: "message", // the same on every system
	}, "", " ")
	if err != nil {
		return err
	}
	shared := place.SysPrefix || place.Prefix != ""
	if err := write(dir, append(content, '\n'), shared); errors.Is(err, fs.ErrPermission) && shared {
		return fmt.Errorf("%w; run this as an administrator, or use --user", err)
	} else if err != nil {
		return err
	}

	fmt.Fprintf(report, "Registered the kernel %q in %s\n", name, dir)
	if strings.Contains(program, string(filepath.Separator)+"go-build") {
		fmt.Fprintf(report, "Warning: %s is a temporary file of \"go run\". Build the program and install again.\n", program)
	}
	if closed := closedToOthers(program); closed != "" && shared && closedToOthers(dir) == "" {
		fmt.Fprintf(report, "Warning: other users cannot start this kernel, because %s is closed to them. Copy the program to a folder such as /usr/local/bin and install from there.\n", closed)
	}
	return nil
}

// write writes the kernel's files into dir. It makes a shared registration
// readable by all, whatever the umask.
func write(dir string, content []byte, shared bool) error {
	var made []string
	for d := dir; d != filepath.Dir(d); d = filepath.Dir(d) {
		if _, err := os.Stat(d); err == nil {
			break
		}
		made = append(made, d)
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	modes := map[string]fs.FileMode{}
	for _, d := range made {
		modes[d] = 0o755
	}
	for name, data := range map[string][]byte{"kernel.json": content, "logo-svg.svg": []byte(logo)} {
		path := filepath.Join(dir, name)
		if err := atomicfile.Write(path, data, 0o644); err != nil {
			return err
		}
		modes[path] = 0o644
	}
	if shared {
		for path, mode := range modes {
			if err := os.Chmod(path, mode); err != nil {
				return err
			}
		}
	}
	return nil
}

// closedToOthers returns the outermost part of path that other users can
// neither enter nor run, or "".
func closedToOthers(path string) (closed string) {
	for ; runtime.GOOS != "windows" && path != filepath.Dir(path); path = filepath.Dir(path) {
		if info, err := os.Stat(path); err == nil && info.Mode()&0o001 == 0 {
			closed = path
		}
	}
	return closed
}

func (p Place) dataDir() (string, error) {
	switch {
	case p.User && p.SysPrefix, p.Prefix != "" && (p.User || p.SysPrefix):
		return "", errors.New("give only one of --user, --sys-prefix and --prefix")
	case p.Prefix != "":
		return filepath.Join(p.Prefix, "share", "jupyter"), nil
	case p.SysPrefix:
		prefix, err := pythonPrefix()
		return filepath.Join(prefix, "share", "jupyter"), err
	}
	return userDataDir(runtime.GOOS)
}

// userDataDir follows "jupyter --data-dir".
func userDataDir(system string) (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	if dir := os.Getenv("APPDATA"); system == "windows" && dir != "" {
		return filepath.Join(dir, "jupyter"), nil
	}
	if dir := os.Getenv("XDG_DATA_HOME"); system != "windows" && system != "darwin" && dir != "" {
		return filepath.Join(dir, "jupyter"), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("cannot find Jupyter's folder: %w; use --prefix", err)
	}
	switch system {
	case "darwin":
		return filepath.Join(home, "Library", "Jupyter"), nil
	case "windows":
		return filepath.Join(home, ".jupyter", "data"), nil
	}
	return filepath.Join(home, ".local", "share", "jupyter"), nil
}

func pythonPrefix() (string, error) {
	if prefix := cmp.Or(os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX")); prefix != "" {
		return prefix, nil
	}
	for _, python := range []string{"python3", "python"} {
		if out, err := exec.Command(python, "-c", "import sys; print(sys.prefix)").Output(); err == nil {
			return strings.TrimSpace(string(out)), nil
		}
	}
	return "", errors.New("--sys-prefix: no Python environment is active and no python is on PATH; use --user or --prefix")
}
