package format

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/machinetest"
	"github.com/hfa-go/hfa/internal/testenv"
)

// OpenFst compiles what we write, agrees on which machines are equivalent, and
// prints machines that we read as the same.
func TestOpenFstAgrees(t *testing.T) {
	testenv.Tool(t, "fstcompile")
	folder, outcomes := t.TempDir(), map[bool]int{}
	run := func(program string, args ...string) error {
		c := exec.Command(program, args...)
		c.Dir, c.Stderr = folder, os.Stderr
		return c.Run()
	}
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	draw := rapid.Custom(func(t *rapid.T) automata.Language { return machinetest.Language(t, 5) })
	for seed := range 18 {
		// Names; positive numbers, which need no table; and numbers with a 0.
		alphabet := []automata.Alphabet{{"a", "b", "c"}, {"1", "2", "30"}, {"0", "1", "2"}}[seed%3]
		rename := func(l automata.Language) *automata.NFA {
			return automata.Image(l.NFA().WithAlphabet("a", "b", "c"), map[string]string{"a": alphabet[0], "b": alphabet[1], "c": alphabet[2]}, alphabet)
		}
		a := rename(draw.Example(seed))
		var b automata.Language = rename(draw.Example(100 + seed))
		if seed%2 == 0 {
			b = a.Determinize().Minimize()
		}
		var table []string
		if seed%3 != 1 {
			check(Write(filepath.Join(folder, "m.syms"), a))
			table = []string{"--isymbols=m.syms"}
		}
		for name, l := range map[string]automata.Language{"a": a, "b": b} {
			check(Write(filepath.Join(folder, name+".att"), l))
			check(run("fstcompile", append(table, "--acceptor", name+".att", "compiled")...))
			check(run("fstrmepsilon", "compiled", "plain"))
			check(run("fstdeterminize", "plain", name+".fst"))
			check(run("fstprint", append(table, "--acceptor", "compiled", "printed.att")...))
			if v := automata.Equivalent(l, MustRead(filepath.Join(folder, "printed.att"))); !v.Holds {
				t.Errorf("seed %d: printed by OpenFst, %s is %v", seed, describe(l), v)
			}
		}
		err := run("fstequivalent", "a.fst", "b.fst")
		if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 2 {
			check(err)
		}
		v := automata.Equivalent(a, b)
		if outcomes[v.Holds]++; v.Holds != (err == nil) {
			t.Errorf("seed %d: we say %v, and fstequivalent %v", seed, v, err)
		}
	}
	if outcomes[true] < 3 || outcomes[false] < 3 {
		t.Errorf("the outcomes are one-sided: %v", outcomes)
	}
}
