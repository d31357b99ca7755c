package e2e

import (
	"crypto/rand"
	"fmt"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

// throwawayUser makes a Unix user, who cannot log in, for the length of a test.
func throwawayUser(t *testing.T) *user.User {
	if os.Getuid() != 0 {
		testenv.Missing(t, "the right to make Unix users")
	}
	if os.Getenv("CI") == "" && os.Getenv("HFA_TEST_USERS") == "" {
		t.Skip("this test adds and removes Unix users; set HFA_TEST_USERS=1 to allow that")
	}
	name := "hfa-test-" + strings.ToLower(rand.Text()[:8])
	userdel := testenv.Tool(t, "userdel")
	mustRun(t, command(t, testenv.Tool(t, "useradd"), "--no-log-init", "--create-home", "--home-dir", filepath.Join(prefix, name), name))
	t.Cleanup(func() {
		// Without --force, this also shows that none of the user's processes stay.
		defer exec.Command(userdel, "--force", name).Run()
		eventually(t, "the user can be removed", func() bool { return exec.Command(userdel, name).Run() == nil })
	})
	u, err := user.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	return u
}

func TestTwoUsersUnderJupyterHub(t *testing.T) {
	script, _ := filepath.Abs("testdata/hub.py")
	cmd := python(t, "jupyterhub, notebook", script)
	for _, port := range freePorts(t, 3) {
		cmd.Args = append(cmd.Args, fmt.Sprint(port))
	}
	want := ""
	for range 2 {
		u := throwawayUser(t)
		cmd.Args = append(cmd.Args, u.Username)
		want += u.Uid + " True True\n"
	}
	cmd.Dir = t.TempDir()
	if got := mustRun(t, cmd); got != want {
		t.Errorf("user id, diagram and table are\n%swant\n%s", got, want)
	}
}
