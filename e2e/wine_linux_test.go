package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

// startWine makes a new Windows under Wine, and returns the path of a script
// that runs the Windows build of hfa there. Wine stops when the test ends.
func startWine(t *testing.T) (program string) {
	wine, server := testenv.Tool(t, "/usr/lib/wine/wine64"), testenv.Tool(t, "wineserver")
	as, ld := testenv.Tool(t, "x86_64-w64-mingw32-as"), testenv.Tool(t, "x86_64-w64-mingw32-ld")
	dir := t.TempDir()
	windows, exe := filepath.Join(dir, "windows"), filepath.Join(dir, "hfa.exe")
	if err := os.Mkdir(windows, 0o700); err != nil {
		t.Fatal(err)
	}
	// The overrides keep Wine from offering to download Mono and Gecko, and from adding to the desktop's menus.
	settings := []string{"HOME=" + dir, "WINEPREFIX=" + windows, "WINEDEBUG=-all", "LC_ALL=C.UTF-8", "DISPLAY=", "WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe="}
	// These commands get no pipes, since Wine's services would inherit them and hold them open.
	run := func(args ...string) error {
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Env = append(os.Environ(), settings...)
		return cmd.Run()
	}
	t.Cleanup(func() { // each acts on WINEPREFIX alone
		run(server, "--kill")
		run(server, "--wait")
	})
	for _, args := range [][]string{{server, "--persistent"}, {wine, "wineboot", "--init"}} {
		if err := run(args...); err != nil {
			t.Fatalf("%s: %v", args, err)
		}
	}

	// Go's runtime gets random numbers from bcryptprimitives.dll, which Wine 8 lacks. This one forwards the call.
	if dll := filepath.Join(windows, "drive_c", "windows", "system32", "bcryptprimitives.dll"); !exists(dll) {
		exports, empty := filepath.Join(dir, "exports.def"), filepath.Join(dir, "empty.o")
		putFile(t, exports, "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n", 0o666)
		mustRun(t, command(t, as, "-o", empty, os.DevNull))
		mustRun(t, command(t, ld, "--shared", "-e", "0", "-o", dll, empty, exports))
	}

	// With the flags of release.sh, this finds the packages that "./test.sh cross" has compiled.
	compile := command(t, "go", "build", "-trimpath", "-buildvcs=false", "-o", exe, "../cmd/hfa")
	compile.Env = append(compile.Env, "GOOS=windows", "GOARCH=amd64", "CGO_ENABLED=0")
	mustRun(t, compile)

	program = filepath.Join(dir, "hfa")
	putFile(t, program, fmt.Sprintf("#!/bin/sh\nexec env '%s' '%s' '%s' \"$@\"\n", strings.Join(settings, "' '"), wine, exe), 0o755)
	return program
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func TestWindowsUnderWine(t *testing.T) {
	program := startWine(t)
	t.Run("notebooks", func(t *testing.T) { testNotebooksOnWindows(t, program) })
	t.Run("class", func(t *testing.T) { testClassOnWindows(t, program) })
	t.Run("install", func(t *testing.T) { testInstallOnWindows(t, program) })
	t.Run("kernel", func(t *testing.T) { testKernelOnWindows(t, program) })
}

// runIn runs a program in a folder, so that its arguments need no drive letter.
func runIn(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := command(t, program, args...)
	cmd.Dir = dir
	return mustRun(t, cmd)
}

func testNotebooksOnWindows(t *testing.T, program string) {
	dir := t.TempDir()
	runIn(t, dir, program, "notebooks", "mes études")
	said := runIn(t, dir, program, "run", "--check", "--html", "site", `mes études\*.ipynb`)
	bundled, _ := filepath.Glob("../notebooks/*.ipynb")
	if strings.Count(said, ": up to date\n") != len(bundled) || strings.Contains(said, "another release") {
		t.Errorf("all %d notebooks should give the same outputs and pictures as on Linux:\n%s", len(bundled), said)
	}
	mustMention(t, "the tour's page", fileText(t, dir, "site", "00-tour.html"), "data:image/svg", "<table")
}

// The teacher's notebook, the reports and the gradebook all lie in the class's
// folder, and none is a student's, on the first run or on the second.
func testClassOnWindows(t *testing.T, program string) {
	const assignment = "../assignments/dfas"
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "class"), os.DirFS(assignment+"/submissions")); err != nil {
		t.Fatal(err)
	}
	putFile(t, filepath.Join(dir, "class", "dfas.ipynb"), fileText(t, assignment, "dfas.ipynb"), 0o666)
	runIn(t, dir, program, "assign", `class\dfas.ipynb`, "-o", "handout")
	if !exists(filepath.Join(dir, "handout", "dfas.ipynb")) {
		t.Error("there is no handout")
	}
	want := readCSV(t, fileText(t, assignment, "expected.csv"))
	for _, teachers := range []string{`class\dfas.ipynb`, `CLASS/DFAs.ipynb`} {
		runIn(t, dir, program, "grade", teachers, "class", "--csv", `class\grades.csv`, "--html", `class\reports`)
		got := readCSV(t, fileText(t, dir, "class", "grades.csv"))
		for i := range got {
			got[i] = got[i][:len(want[0])]
		}
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("with %s the gradebook is\n%v\nwant\n%v", teachers, got, want)
		}
	}
}

func testInstallOnWindows(t *testing.T, program string) {
	dir := t.TempDir()
	runIn(t, dir, program, "install", "--prefix", "env")
	var spec struct{ Argv []string }
	text := fileText(t, dir, "env/share/jupyter/kernels/hfa/kernel.json")
	if err := json.Unmarshal([]byte(text), &spec); err != nil || len(spec.Argv) != 3 || !strings.HasSuffix(spec.Argv[0], `\hfa.exe`) {
		t.Errorf("kernel.json is %s", text)
	}
}

func testKernelOnWindows(t *testing.T, program string) {
	k := newKernel(t)
	k.program = program
	c := k.launch().attach()
	c.shows("runtime.GOOS", "windows")
	mustMention(t, "the machine", c.ok("m := automata.MustRegex(\"(a+b)*abb\").NFA().Determinize().Minimize()\nm").mime("text/html"), "<img", "<table")
	if o := c.request("complete_request", fields{"code": "m.Brzo"}); !slices.Contains(o.Matches, "Brzozowski") {
		t.Errorf("completion gives %s", o.Raw)
	}

	c.shows("!echo é", "é\r\n")
	c.shows("!echo naïve ε 状态", "naïve ε 状态\r\n")
	c.shows("!echo ü>&2", "ü\r\n")
	c.shows("!chcp 437 >nul& echo café ε", "café ε\r\n") // as a program that writes in the OEM code page
	putFile(t, filepath.Join(k.dir, "utf8.txt"), "état 状态\n", 0o666)
	mustMention(t, "a file in UTF-8", c.ok("!type utf8.txt").text(), "état 状态")
	c.failed(c.execute("!exit 3"), "exit status 3")

	id := c.submit("text, _ := io.ReadAll(os.Stdin); fmt.Print(string(text))")
	for _, line := range []string{"é", "two", "^Z"} {
		c.reply(c.stdin, id)
		c.send(c.stdin, "input_reply", fields{"value": line})
	}
	if got := c.finish(id).text(); got != "é\ntwo\n" {
		t.Errorf("the cell read %q", got)
	}

	for _, code := range []string{"for {}", "fmt.Scanln()", exponential + ".Determinize()"} {
		id := c.submit("fmt.Println(\"started\")\n" + code)
		c.await(id, "started")
		c.reply(c.control, c.send(c.control, "interrupt_request", fields{}))
		c.failed(c.finish(id), "interrupted")
		c.shows("m.NumStates()", "4")
	}

	c.failed(c.execute("new(sync.RWMutex).RLocker().Unlock()"), "worker died", "lost: m")
	c.shows("6 * 7", "42")
	c.send(c.control, "shutdown_request", fields{})
	eventually(t, "the kernel exits", k.hasExited)
}
