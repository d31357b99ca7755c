package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestInstallRegistersAnAbsolutePath(t *testing.T) {
	home := t.TempDir()
	t.Chdir(home)
	t.Setenv("JUPYTER_DATA_DIR", filepath.Join(home, "data"))
	t.Setenv("VIRTUAL_ENV", filepath.Join(home, "venv"))
	program, _ := os.Executable()
	install := func(flags string) (string, error) {
		var report strings.Builder
		c := installCommand()
		c.SetArgs(append([]string{}, strings.Fields(flags)...))
		c.SetOut(&report)
		c.SetErr(&report)
		err := c.Execute()
		return report.String(), err
	}
	for flags, dir := range map[string]string{
		"":               "data",
		"--user":         "data",
		"--sys-prefix":   "venv/share/jupyter",
		"--prefix local": "local/share/jupyter",
	} {
		dir = filepath.Join(home, dir, "kernels", "hfa")
		if report, err := install(flags); err != nil || !strings.Contains(report, dir) {
			t.Fatalf("install %s: %v: %s", flags, err, report)
		}
		var spec struct{ Argv []string }
		data, _ := os.ReadFile(filepath.Join(dir, "kernel.json"))
		if err := json.Unmarshal(data, &spec); err != nil || !slices.Equal(spec.Argv, []string{program, "kernel", "{connection_file}"}) {
			t.Errorf("install %s writes %s", flags, data)
		}
	}
	if _, err := install("--user --prefix local"); err == nil || !strings.Contains(err.Error(), "only one") {
		t.Errorf("two places give %v", err)
	}
}
