package server

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/hfa-go/hfa/internal/kernel/wire"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/output"
)

type executeRequest struct {
	Code            string            `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    bool              `json:"store_history"`
	UserExpressions map[string]string `json:"user_expressions"`
	AllowStdin      bool              `json:"allow_stdin"`
	StopOnError     bool              `json:"stop_on_error"`
}

type executeInput struct {
	Code  string `json:"code"`
	Count int    `json:"execution_count"`
}

type executeReply struct {
	Status          string                    `json:"status"`
	Count           int                       `json:"execution_count"`
	Payload         []payload                 `json:"payload,omitzero"`
	UserExpressions map[string]userExpression `json:"user_expressions,omitzero"`
	*failure
}

type failure struct {
	Name      string   `json:"ename"`
	Value     string   `json:"evalue"`
	Traceback []string `json:"traceback"`
}

// A payload asks something of the front end. Source says which other part is set.
type payload struct {
	Source string `json:"source"`
	*page
	*nextInput
}

type page struct {
	Data  output.Bundle `json:"data"`
	Start int           `json:"start"`
}

type nextInput struct {
	Text    string `json:"text"`
	Replace bool   `json:"replace"`
}

type userExpression struct {
	Status string `json:"status"`
	*displayData
	*failure
}

func (s *server) execute(ctx context.Context, m *wire.Message) {
	req := executeRequest{StoreHistory: true, StopOnError: true}
	if !s.decode(m, &req) {
		return
	}
	stored := req.StoreHistory && !req.Silent
	run := worker.Cell{Name: "cell", Code: req.Code}
	if stored {
		s.count++
		run.Name = fmt.Sprintf("In[%d]", s.count)
	}
	view := &view{channels: s.channels, parent: m, count: s.count}
	if !req.Silent {
		s.channels.Publish(m, "execute_input", executeInput{req.Code, s.count})
		run.Output, run.Progress = view.show, true
	}
	if req.AllowStdin {
		run.Input = (&input{view: view}).readLine
	}

	result := s.worker.Execute(ctx, run)
	shown := view.finish()
	if stored {
		s.history.add(s.count, req.Code, shown)
	}
	reply := executeReply{Status: "ok", Count: s.count, Payload: []payload{}, UserExpressions: map[string]userExpression{}}
	if result.Page != "" {
		reply.Payload = append(reply.Payload, payload{Source: "page", page: &page{Data: output.Bundle{"text/plain": result.Page}}})
	}
	for _, w := range result.Written {
		reply.Payload = append(reply.Payload, payload{Source: "set_next_input", nextInput: &nextInput{w.Code, w.Replace}})
	}
	if result.Error == nil {
		for _, name := range slices.Sorted(maps.Keys(req.UserExpressions)) {
			reply.UserExpressions[name] = s.evaluate(ctx, req.UserExpressions[name])
		}
		s.reply(m, reply)
		return
	}

	if result.Error.Name == worker.Died {
		s.worker.Restart()
	}
	reply.Status, reply.failure = "error", (*failure)(result.Error)
	if !req.Silent {
		if req.StopOnError {
			s.collectQueued()
		}
		s.channels.Publish(m, "error", reply.failure)
	}
	s.reply(m, reply)
}

// collectQueued moves to toAbort the requests that were sent before their
// client could know that a cell failed. A cell can fail faster than Run All sends
// the next, so this waits until the shell channel is quiet. The caller reports
// the failure afterwards.
func (s *server) collectQueued() {
	const quiet, longest = 30 * time.Millisecond, time.Second
	for start := time.Now(); time.Since(start) < longest; {
		select {
		case m := <-s.channels.Shell:
			s.toAbort = append(s.toAbort, m)
		case <-time.After(quiet):
			if len(s.channels.Shell) == 0 {
				return
			}
		}
	}
}

func (s *server) evaluate(ctx context.Context, expr string) userExpression {
	data, err := s.worker.Render(ctx, expr)
	if err != nil {
		return userExpression{Status: "error", failure: (*failure)(err)}
	}
	return userExpression{Status: "ok", displayData: &displayData{Data: mimeData(data)}}
}
