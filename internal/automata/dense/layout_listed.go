package dense

import (
	"errors"
	"maps"
	"slices"
)

// A ListedLayout is a [Layout] as it is stored and sent, by encoding/json.
type ListedLayout struct {
	At        [][3]float64 `json:"at,omitempty"` // state, x, y
	Pixels    bool         `json:"pixels,omitempty"`
	Bends     [][3]float64 `json:"bends,omitempty"` // from, to, degrees
	Direction string       `json:"direction,omitempty"`
}

// Listed returns l as lists, in the order of the states.
func (l Layout) Listed() ListedLayout {
	listed := ListedLayout{Pixels: l.Pixels, Direction: l.Direction}
	for _, q := range slices.Sorted(maps.Keys(l.At)) {
		listed.At = append(listed.At, [3]float64{float64(q), l.At[q][0], l.At[q][1]})
	}
	for _, ends := range l.Arrows() {
		listed.Bends = append(listed.Bends, [3]float64{float64(ends[0]), float64(ends[1]), l.Bends[ends]})
	}
	return listed
}

// Apply returns m with the layout, which may come from anywhere and so is checked.
func (listed ListedLayout) Apply(m *Machine) (*Machine, error) {
	isState := func(x float64) bool { return 0 <= x && x < float64(m.Len()) && x == float64(State(x)) }
	l := Layout{At: map[State][2]float64{}, Pixels: listed.Pixels, Bends: map[[2]State]float64{}, Direction: listed.Direction}
	for _, at := range listed.At {
		p := [2]float64{at[1], at[2]}
		if !isState(at[0]) || !InRange(p) {
			return nil, errors.New("a position is [state, x, y], with x and y between -1e9 and 1e9")
		}
		l.At[State(at[0])] = p
	}
	for _, b := range listed.Bends {
		if !isState(b[0]) || !isState(b[1]) || !IsBend(b[0] == b[1], b[2]) {
			return nil, errors.New("a bend is [from, to, degrees], from -90 to 90, or for a loop from 0 to 359")
		}
		l.Bends[[2]State{State(b[0]), State(b[1])}] = b[2]
	}
	if l.Direction != "" && !slices.Contains(Directions, l.Direction) {
		return nil, errors.New(`the direction is "right", "down", "left" or "up"`)
	}
	if l.IsZero() {
		return m, nil
	}
	return m.WithLayout(l), nil
}
