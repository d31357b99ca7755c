package server

import (
	"regexp"
	"slices"
	"strings"
)

// maxHistory bounds the bytes of history. The oldest cells go first.
const maxHistory = 8 << 20

// thisSession is the number of the only session there is: history is not saved.
const thisSession = 1

type history struct {
	entries []entry
	size    int
}

type entry struct {
	line         int
	code, result string
}

type historyQuery struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`
	N       *int   `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

type historyReply struct {
	Status  string   `json:"status"`
	History [][3]any `json:"history"` // session, line, and code or [code, result]
}

func (h *history) add(line int, code, result string) {
	h.entries = append(h.entries, entry{line, code, result})
	h.size += len(code) + len(result)
	for h.size > maxHistory {
		h.size -= len(h.entries[0].code) + len(h.entries[0].result)
		h.entries[0] = entry{}
		h.entries = h.entries[1:]
	}
}

func (h *history) find(q historyQuery) [][3]any {
	keep := func(entry) bool { return true }
	switch q.Access {
	case "range":
		q.N = nil
		keep = func(e entry) bool {
			return (q.Session == 0 || q.Session == thisSession) && e.line >= q.Start && (q.Stop == 0 || e.line < q.Stop)
		}
	case "search":
		glob := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(q.Pattern))
		pattern, err := regexp.Compile("(?s)^" + glob + "$")
		seen := map[string]bool{}
		keep = func(e entry) bool {
			repeated := q.Unique && seen[e.code]
			seen[e.code] = true
			return !repeated && (q.Pattern == "" || err == nil && pattern.MatchString(e.code))
		}
	}
	rows := [][3]any{}
	for _, e := range slices.Backward(h.entries) {
		if q.N != nil && len(rows) >= *q.N {
			break
		}
		if !keep(e) {
			continue
		}
		row := [3]any{thisSession, e.line, e.code}
		if q.Output {
			pair := [2]*string{&e.code, nil}
			if e.result != "" {
				pair[1] = &e.result
			}
			row[2] = pair
		}
		rows = append(rows, row)
	}
	slices.Reverse(rows)
	return rows
}
