package worker

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/output"
)

// execute runs the parts of a cell in order, up to the first that fails, and
// puts in r what they have for the front end besides outputs.
func (s *server) execute(j job, r *reply) error {
	if topic, ok := helpTopic(j.Code); ok {
		if r.Text = s.inspect(topic, len(topic)); r.Text == "" {
			return fmt.Errorf("there is no help on %s", topic)
		}
		return nil
	}
	if err := s.capture.reopenStreams(); err != nil {
		return err
	}
	closeInput, err := s.stdin.open(j.Stdin, func() {
		s.capture.drain()
		s.send(event{WantsInput: true})
	})
	if err != nil {
		return err
	}
	defer closeInput()
	ctx := j.ctx
	if j.Progress {
		p := &progress{show: s.capture.emit, due: time.Now().Add(progressAfter)}
		defer p.stop()
		ctx = limit.WithProgress(ctx, p.report)
	}

	parts := split(j.Code, s.session.IsNegation)
	if err := checkMagics(j.Name, parts); err != nil {
		return err
	}
	for i, p := range parts {
		switch {
		case p.kind == shellPart:
			err = s.shell(ctx, j.Name, p)
		case p.kind == magicPart:
			if m, _ := findMagic(p.name); m.writer == nil {
				m.run(s)
			} else if text, failure := s.writeCell(ctx, m, p.text); failure != nil {
				err = fmt.Errorf("%s:%d: %%%s: %w", j.Name, p.line, p.name, failure)
			} else {
				r.Written = append(r.Written, Written{text, !strings.Contains(strings.TrimSpace(j.Code), "\n")})
			}
		default:
			err = s.runGo(ctx, j.Name, p, i == len(parts)-1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

var leadingPlace = lazyregexp.New(`^\d+:\d+: `)

// writeCell returns the cell that a line magic writes. It also prints the text, since
// there is no telling whether the front end will make a cell of it.
func (s *server) writeCell(ctx context.Context, m lineMagic, args string) (text string, err error) {
	expr, write, err := m.writer.Plan(args)
	if err != nil {
		return "", err
	}
	value, err := s.session.Eval(ctx, expr)
	if err == nil {
		if fault := s.session.Call(ctx, func() { text, err = write(value) }); fault != nil {
			return "", fault
		}
	}
	// An error's places are in expr, which the user never saw.
	if e, ok := errors.AsType[*cell.Error](err); ok && e.Kind == cell.Undefined {
		return "", fmt.Errorf("%s; put a file's name in quotes, or to start a new cell of this kind, write %%%%%s", e.Message, m.name)
	} else if ok && e.Kind != cell.Interrupted {
		return "", errors.New(leadingPlace().ReplaceAllString(e.Message, ""))
	} else if err != nil {
		return "", err
	}
	s.capture.emit(notice("Run the new cell. If none has appeared, copy this into one:\n\n" + text))
	return text, nil
}

func (s *server) runGo(ctx context.Context, name string, p part, last bool) error {
	start, busy := time.Now(), processorTime()
	result, err := s.session.Run(ctx, name, p.text)
	if p.timed && err == nil {
		wall, busy := time.Since(start), processorTime()-busy
		s.capture.emit(Output{Kind: Stdout, Text: fmt.Sprintf("Wall time: %s (processor: %s)\n", roundDuration(wall), roundDuration(busy))})
	}
	for _, text := range result.Notices {
		s.capture.emit(notice(text))
	}
	if err != nil || !last || s.config.Render == nil {
		return err
	}
	kind := Result
	for _, value := range result.Values {
		bundles, err := s.render(ctx, value)
		if err != nil {
			return err
		}
		for _, b := range bundles {
			s.capture.emit(Output{Kind: kind, Data: b})
			kind = Display
		}
	}
	return nil
}

// render may call a Display or String method that a cell defined.
func (s *server) render(ctx context.Context, value any) ([]output.Bundle, error) {
	if s.config.Render == nil {
		return nil, errors.New("this worker shows no values")
	}
	var bundles []output.Bundle
	if err := s.session.Call(ctx, func() { bundles = s.config.Render(value) }); err != nil {
		return nil, err
	}
	return bundles, nil
}

func (s *server) renderExpression(ctx context.Context, expr string) (output.Bundle, error) {
	value, err := s.session.Eval(ctx, expr)
	if err != nil {
		return nil, err
	}
	bundles, err := s.render(ctx, value)
	if len(bundles) == 0 {
		return nil, err
	}
	return bundles[0], nil
}

func (s *server) shell(ctx context.Context, name string, p part) error {
	if s.config.Restricted {
		s.capture.emit(notice(fmt.Sprintf("%s:%d: commands are not run here", name, p.line)))
		return nil
	}
	err := s.capture.runCommand(func(stdout, stderr *os.File) error { return runShell(ctx, p.text, stdout, stderr) })
	switch {
	case ctx.Err() != nil:
		return newError(cell.Interrupted, "%s:%d: !%s", name, p.line, p.text)
	case err != nil:
		return fmt.Errorf("%s:%d: !%s: %w", name, p.line, p.text, err)
	}
	return nil
}

// roundDuration keeps three significant digits.
func roundDuration(d time.Duration) time.Duration {
	unit := time.Duration(1)
	for d/unit >= 1000 {
		unit *= 10
	}
	return d.Round(unit)
}

const (
	progressAfter = time.Second // quicker cells show none
	progressEvery = 250 * time.Millisecond
)

// A progress limits the rate at which long constructions' reports are shown.
type progress struct {
	show func(Output)

	mu      sync.Mutex
	due     time.Time
	stale   *time.Timer // blanks the progress line when reports have stopped coming
	stopped bool
}

func (p *progress) report(what string, states int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	if p.stopped || now.Before(p.due) {
		return
	}
	p.due = now.Add(progressEvery)
	p.show(Output{Kind: Progress, Text: what + ": " + withCommas(states) + " states so far"})
	if p.stale == nil {
		p.stale = time.AfterFunc(time.Hour, func() {
			p.mu.Lock()
			defer p.mu.Unlock()
			if !p.stopped {
				p.show(Output{Kind: Progress})
			}
		})
	}
	p.stale.Reset(8 * progressEvery)
}

func (p *progress) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stopped = true
}

// withCommas writes 1048576 as 1,048,576.
func withCommas(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
