package display

import (
	"errors"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/display/view"
)

// States shows states of the machine m by their labels, and then as sets. They are
// an hf.Set, a []hf.Set, or moves as a [][2]hf.Set. A cell that shows m.Init() or
// the like does this by itself.
func States(m interface{ Label(hf.Set) string }, states any) Displayer {
	if m == nil {
		panic(errors.New("there is no machine here: the value is nil"))
	}
	return arrangement{view.States{Label: m.Label, Value: states}}
}
