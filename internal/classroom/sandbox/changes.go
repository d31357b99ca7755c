package sandbox

import (
	"context"
	"maps"
	"slices"
)

// This file finds the answers that changed after their check. It compares values, so
// it does not matter how they were changed. Nothing here affects what is marked.

// A Check is a place where a student's cell checks a variable.
type Check struct {
	Variable string
	// Holder has the checked value once the cell has run: the variable itself,
	// or a copy that the cell's Copying code makes.
	Holder string
}

// A Change says that a variable ended with another value than it had at its last check.
type Change struct {
	Checked Value
	Check   string // the name of that cell
	Cell    string // of the one that changed it; "" if that cannot be told
}

type checkedValue struct {
	Value
	cell int
}

// noteChecks keeps the values that a cell checks. Reading one can run a student's
// code, so that stops for good once it has ended the process or had a cell's time.
func (r *run) noteChecks(ctx context.Context, p process, i int) (alive bool) {
	for _, c := range r.Cells[i].Checks {
		delete(r.checked, c.Variable)
		mayChange := c.Holder != c.Variable || slices.ContainsFunc(r.Cells[i+1:], func(c Cell) bool { return c.Code != "" })
		if r.watching <= 0 || !mayChange {
			continue
		}
		v, alive := r.watch(ctx, p, c.Variable, c.Holder)
		if !alive {
			return false
		} else if c.Holder == c.Variable || v.digest != "" { // or else the copy was never made
			r.checked[c.Variable] = checkedValue{v, i}
		}
	}
	return true
}

func (r *run) watch(ctx context.Context, p process, variable, holder string) (v Value, alive bool) {
	clock := startStopwatch(p.pid)
	v, alive = r.read(ctx, p, variable, holder)
	if r.watching -= clock.elapsed(); !alive {
		r.watching = 0
	}
	return v, alive
}

// findChanges runs the notebook once more if an answer has changed, to learn where.
func (r *run) findChanges(ctx context.Context) error {
	for name, was := range r.checked {
		if was.Err == nil && !was.same(r.Values[name]) {
			r.Changes[name] = Change{Checked: was.Value, Check: r.Cells[was.cell].Name}
		}
	}
	if len(r.Changes) == 0 {
		return nil
	}
	p, err := r.start(ctx)
	if err != nil {
		return err
	}
	defer p.Close()
	again := *r
	again.Failures, again.skipped = slices.Clone(r.Failures), slices.Clone(r.skipped)
	names, changedIn := slices.Sorted(maps.Keys(r.Changes)), map[string]string{}
	for i, c := range r.Cells {
		if r.skipped[i] || c.Code == "" {
			continue
		}
		if again.watching <= 0 || !again.runCell(ctx, p, i) {
			return ctx.Err()
		}
		for _, name := range names {
			if i < r.checked[name].cell {
				continue
			}
			// The cell to name is the one from which on the variable has its final value.
			if v, alive := again.watch(ctx, p, name, name); !alive {
				return ctx.Err()
			} else if !v.same(r.Values[name]) {
				changedIn[name] = ""
			} else if changedIn[name] == "" {
				changedIn[name] = c.Name
			}
		}
	}
	for name, c := range r.Changes {
		c.Cell = changedIn[name]
		r.Changes[name] = c
	}
	return nil
}

// None reports whether the variable was never defined, or holds nil.
func (v Value) None() bool { return v.Language == nil && v.Data.None() && v.Err == nil }

func (v Value) same(w Value) bool { return v.None() == w.None() && (v.None() || v.digest == w.digest) }
