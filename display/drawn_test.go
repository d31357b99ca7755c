package display_test

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
)

func TestADrawingKeepsItsShape(t *testing.T) {
	m := format.MustParse("a b\n->p q p\nq r p\nr - r\n//@ p at 50 50\n//@ q at 350 70\n//@ r at 110 190\n//@ p to q bend 63\n//@ r loop 250").DFA()
	svg, _ := display.SVG(m)
	var centres [][2]int
	for _, found := range regexp.MustCompile(`<circle cx="(\d+)" cy="(\d+)"`).FindAllStringSubmatch(svg, -1) {
		x, _ := strconv.Atoi(found[1])
		y, _ := strconv.Atoi(found[2])
		centres = append(centres, [2]int{x, y})
	}
	if len(centres) != 3 || centres[1] != [2]int{centres[0][0] + 300, centres[0][1] + 20} || centres[2] != [2]int{centres[0][0] + 60, centres[0][1] + 140} {
		t.Errorf("the states are at %v", centres)
	}
	tikz, _ := display.TikZ(m)
	for _, want := range []string{"(n0) to[bend left=63]", "(n1) to[bend left=18]", "(n0) to[out=114, in=66, loop", "(n2) to[out=274, in=226, loop"} {
		if !strings.Contains(tikz, want) {
			t.Errorf("no %s in\n%s", want, tikz)
		}
	}
}
