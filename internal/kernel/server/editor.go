package server

import (
	"context"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/kernel/wire"
	"github.com/hfa-go/hfa/internal/kernel/worker"
)

// A position is a cursor in a cell. The protocol counts code points.
type position struct {
	Code   string `json:"code"`
	Cursor *int   `json:"cursor_pos"`
}

// offset returns the cursor in bytes. A cursor that is missing or out of range is at the end.
func (p position) offset() int {
	if p.Cursor != nil {
		n := 0
		for i := range p.Code {
			if n >= *p.Cursor {
				return i
			}
			n++
		}
	}
	return len(p.Code)
}

func (p position) codePoints(offset int) int { return utf8.RuneCountInString(p.Code[:offset]) }

type completeReply struct {
	Status   string   `json:"status"`
	Matches  []string `json:"matches"`
	Start    int      `json:"cursor_start"`
	End      int      `json:"cursor_end"`
	Metadata struct {
		Types []typedMatch `json:"_jupyter_types_experimental"`
	} `json:"metadata"`
}

// A typedMatch is how JupyterLab and the console learn what a match is.
type typedMatch struct {
	Start     int    `json:"start"`
	End       int    `json:"end"`
	Text      string `json:"text"`
	Type      string `json:"type"`
	Signature string `json:"signature"`
}

func (s *server) complete(ctx context.Context, m *wire.Message) {
	var at position
	if !s.decode(m, &at) {
		return
	}
	c := s.worker.Complete(ctx, at.Code, at.offset())
	reply := completeReply{Status: "ok", Matches: []string{}, Start: at.codePoints(c.Start), End: at.codePoints(c.End)}
	reply.Metadata.Types = []typedMatch{}
	for _, name := range c.Names {
		reply.Matches = append(reply.Matches, name.Name)
		reply.Metadata.Types = append(reply.Metadata.Types, typedMatch{reply.Start, reply.End, name.Name, name.Kind, name.Type})
	}
	s.reply(m, reply)
}

type inspectReply struct {
	Status string `json:"status"`
	Found  bool   `json:"found"`
	displayData
}

func (s *server) inspect(ctx context.Context, m *wire.Message) {
	var at position
	if !s.decode(m, &at) {
		return
	}
	reply := inspectReply{Status: "ok", displayData: displayData{Data: mimeData(nil)}}
	if help := s.worker.Inspect(ctx, at.Code, at.offset()); help != "" {
		reply.Found, reply.Data["text/plain"] = true, help
	}
	s.reply(m, reply)
}

type isCompleteReply struct {
	Status string  `json:"status"`
	Indent *string `json:"indent,omitzero"`
}

func (s *server) isComplete(m *wire.Message) {
	var at position
	if !s.decode(m, &at) {
		return
	}
	status, indent := worker.IsComplete(at.Code)
	reply := isCompleteReply{Status: status}
	if status == "incomplete" {
		reply.Indent = &indent
	}
	s.reply(m, reply)
}
