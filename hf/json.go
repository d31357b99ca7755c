package hf

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/internal/setlist"
)

// MarshalJSON writes s as JSON machine files write their states:
//
//	{"format":"hfa","version":1,"kind":"set","sets":[0,2,[0,1]]}
//
// Each of the sets is an ordinal, or a list of the positions of earlier sets, its
// elements. The last is s, here {0,2}. A part that is shared is written once.
func (s Set) MarshalJSON() ([]byte, error) {
	var list setlist.Writer[Set]
	list.Add(s)
	return fmt.Appendf(nil, `{"format":"hfa","version":%d,"kind":"set","sets":[%s]}`, setlist.Version, strings.Join(list.Entries, ",")), nil
}

// UnmarshalJSON reads what [Set.MarshalJSON] writes.
func (s *Set) UnmarshalJSON(data []byte) error {
	var document struct {
		Format, Kind string
		Version      json.RawMessage
		Sets         []json.RawMessage
	}
	switch {
	case s == nil:
		return errors.New("hf: JSON cannot be read into a nil pointer")
	case string(data) == "null":
		return nil
	case json.Unmarshal(data, &document) != nil || document.Format != "hfa" || document.Kind != "set":
		return fmt.Errorf(`hf: the JSON %.60s is not a set: that is an object with "format": "hfa", "kind": "set" and a list "sets"`, data)
	}
	if err := setlist.CheckVersion(document.Version); err != nil {
		return fmt.Errorf("hf: %w", err)
	}
	if len(document.Sets) == 0 {
		return errors.New(`hf: the list "sets" is empty; the empty set is [0]`)
	}
	var p interruptPoll
	list := setlist.Reader[Set]{Ord: Ord, Of: Of, MaxElements: MaxElements}
	for i, entry := range document.Sets {
		p.step()
		if err := list.Add(entry); err != nil {
			return fmt.Errorf("hf: sets[%d]: %w", i, err)
		}
	}
	*s = list.Sets[len(list.Sets)-1]
	return nil
}
