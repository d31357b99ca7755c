package cell

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// hangGuard ends a cell that a fault has made endless.
const hangGuard = time.Minute

// A notebook runs cells and returns what a user would see of each.
type notebook struct {
	testing.TB
	*Session
	count  int
	output *os.File
	read   int
}

func newNotebook(t testing.TB, options Options) *notebook {
	output, err := os.Create(filepath.Join(t.TempDir(), "output"))
	if err != nil {
		t.Fatal(err)
	}
	options.Stderr = output
	n := &notebook{TB: t, Session: New(options), output: output}
	stdout, args, flags := os.Stdout, os.Args, flag.CommandLine
	os.Stdout = output
	t.Cleanup(func() {
		n.Reset()
		os.Stdout, os.Args, flag.CommandLine = stdout, args, flags
		output.Close()
	})
	return n
}

// printed returns what has been printed since the last call.
func (n *notebook) printed() string {
	text, err := os.ReadFile(n.output.Name())
	if err != nil {
		n.Fatal(err)
	}
	text, n.read = text[n.read:], len(text)
	return string(text)
}

func (n *notebook) runUnder(ctx context.Context, code string) string {
	n.count++
	result, err := n.Run(ctx, fmt.Sprintf("In[%d]", n.count), code)
	seen := n.printed()
	for _, notice := range result.Notices {
		seen += notice + "\n"
	}
	for _, v := range result.Values {
		seen += fmt.Sprintln(v)
	}
	if e, ok := errors.AsType[*Error](err); ok {
		seen += e.Error()
	} else if err != nil {
		n.Errorf("%s\nreturned a %T", code, err)
	}
	return strings.TrimSpace(seen)
}

func (n *notebook) run(code string) string {
	ctx, cancel := context.WithTimeout(context.Background(), hangGuard)
	defer cancel()
	return n.runUnder(ctx, code)
}

// expect runs pairs of a cell and what it shows. In the latter, … matches anything.
func (n *notebook) expect(pairs ...string) {
	n.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if got := n.run(pairs[i]); !matches(got, pairs[i+1]) {
			n.Errorf("In[%d]: %s\n got: %s\nwant: %s", n.count, pairs[i], got, pairs[i+1])
		}
	}
}

func matches(got, want string) bool {
	head, rest, wild := strings.Cut(want, "…")
	if !wild {
		return got == want
	}
	got, ok := strings.CutPrefix(got, head)
	for i := 0; ok && i <= len(got); i++ {
		if matches(got[i:], rest) {
			return true
		}
	}
	return false
}

// scripts runs each list of pairs in a session of its own.
func scripts(t *testing.T, all map[string][]string) {
	for name, pairs := range all {
		t.Run(name, func(t *testing.T) { newNotebook(t, Options{}).expect(pairs...) })
	}
}
