package patch

import (
	"os"
	"slices"
	"testing"

	"golang.org/x/mod/modfile"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/private"
	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/reflectxpatch"
	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/ssapatch"
)

func TestTheNamedVersionsAreThoseOfGoMod(t *testing.T) {
	if err := Check(); err != nil {
		t.Error(err)
	}
	text, err := os.ReadFile("../../../../../go.mod")
	if err != nil {
		t.Fatal(err)
	}
	mod, err := modfile.Parse("go.mod", text, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range []*private.Module{Module, reflectxpatch.Module, ssapatch.Module} {
		if !slices.ContainsFunc(mod.Require, func(r *modfile.Require) bool { return r.Mod.Path == m.Path && r.Mod.Version == m.Version }) {
			t.Errorf("go.mod does not require %s %s; compare its patch package with the new version's source", m.Path, m.Version)
		}
	}
}
