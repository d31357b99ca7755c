// Package setlist writes HF sets as the list "sets" of our JSON format, and reads
// them back. An entry is an ordinal, or a list of the positions of earlier entries,
// its elements. Each set is so written once, where set notation would repeat what
// sets share, and can be exponentially longer.
//
// The type parameter is always hf.Set, which cannot be named here because package
// hf imports this one.
package setlist

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Version is that of our JSON format. It changes only if an older hfa would
// misread the new files. Every earlier version must go on loading.
const Version = 1

// CheckVersion returns an error unless raw is a version that can be read.
func CheckVersion(raw json.RawMessage) error {
	switch version, err := Natural(raw, math.MaxInt); {
	case err != nil || version == 0:
		return errors.New(`"version" must be a whole number from 1`)
	case version > Version:
		return fmt.Errorf("the file has version %d, and this hfa reads up to version %d; install a newer one", version, Version)
	}
	return nil
}

// Set is what this package needs of hf.Set.
type Set[S any] interface {
	comparable
	Len() int
	At(int) S
	AsOrd() (int, bool)
}

// A Writer collects entries. Its zero value is ready for use.
type Writer[S Set[S]] struct {
	Entries []string // as JSON
	Bytes   int      // in all the entries
	index   map[S]int
}

// Add returns the position of root's entry. It keeps its own stack, as sets nest deep.
func (w *Writer[S]) Add(root S) int {
	type frame struct {
		set  S
		done int // elements that have entries
	}
	if w.index == nil {
		w.index = map[S]int{}
	}
	for stack := []frame{{set: root}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		s := top.set
		_, known := w.index[s]
		n, ordinal := s.AsOrd()
		if !known && !ordinal && top.done < s.Len() {
			top.done++
			stack = append(stack, frame{set: s.At(top.done - 1)})
			continue
		}
		if stack = stack[:len(stack)-1]; known {
			continue
		}
		entry := strconv.Itoa(n)
		if !ordinal {
			elements := make([]string, s.Len())
			for i := range elements {
				elements[i] = strconv.Itoa(w.index[s.At(i)])
			}
			entry = "[" + strings.Join(elements, ", ") + "]"
		}
		w.index[s], w.Entries, w.Bytes = len(w.Entries), append(w.Entries, entry), w.Bytes+len(entry)
	}
	return w.index[root]
}

// A Reader turns entries into sets.
type Reader[S any] struct {
	Ord         func(int) S
	Of          func(...S) S
	MaxElements int
	Sets        []S // one for each entry so far
}

// Add reads the next entry, which is valid JSON.
func (r *Reader[S]) Add(entry json.RawMessage) error {
	if entry[0] != '[' {
		n, err := Natural(entry, math.MaxInt)
		if err != nil && string(entry) != strconv.Itoa(math.MaxInt) {
			return fmt.Errorf("the ordinal %w", err)
		} else if err != nil {
			n = math.MaxInt
		}
		r.Sets = append(r.Sets, r.Ord(n))
		return nil
	}
	var positions []json.RawMessage
	if err := json.Unmarshal(entry, &positions); err != nil {
		return err
	}
	if len(positions) > r.MaxElements {
		return fmt.Errorf("the set has more than the limit of %d elements", r.MaxElements)
	}
	elements := make([]S, len(positions))
	for i, position := range positions {
		at, err := Natural(position, len(r.Sets))
		if err != nil {
			return fmt.Errorf("an element, which is the position of an earlier set, %w", err)
		}
		elements[i] = r.Sets[at]
	}
	r.Sets = append(r.Sets, r.Of(elements...))
	return nil
}

// Natural reads a whole number below bound. Other programs write 3 as 3.0 or "3".
// An error's text is the end of a sentence about the number.
func Natural(raw json.RawMessage, bound int) (int, error) {
	text := strings.Trim(string(raw), `"`)
	n, err := strconv.Atoi(text)
	if x, notFloat := strconv.ParseFloat(text, 64); err != nil && notFloat == nil && math.Abs(x) < 1<<31 && x == math.Trunc(x) {
		n, err = int(x), nil
	}
	switch {
	case raw == nil:
		return 0, errors.New("is missing")
	case err != nil || n < 0:
		return 0, fmt.Errorf("is %.60q, not a whole number", text)
	case n >= bound:
		return 0, fmt.Errorf("is %d, but must be less than %d", n, bound)
	}
	return n, nil
}
