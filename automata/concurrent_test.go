package automata_test

import (
	"slices"
	"sync"
	"testing"

	"github.com/hfa-go/hfa/automata"
)

func TestMachinesThatShareStatesCanMakeThemAtOnce(t *testing.T) {
	want, m := nthFromEnd(12).Determinize().States(), nthFromEnd(12).Determinize()
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			if !slices.Equal(m.WithLayout(automata.Layout{}).States(), want) {
				t.Error("the states are wrong")
			}
		})
	}
	wg.Wait()
}
