// Package server answers Jupyter's requests, with a worker to run the cells.
package server

import (
	"context"
	"encoding/json"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"sync"
	"syscall"

	"github.com/hfa-go/hfa/internal/kernel/wire"
	"github.com/hfa-go/hfa/internal/kernel/worker"
)

// About is what kernel_info_reply says of the kernel.
type About struct {
	Name, Version string
}

type server struct {
	about    About
	channels *wire.Channels
	worker   *worker.Client
	stop     context.CancelFunc

	// These belong to the shell's goroutine.
	count   int
	history history
	toAbort []*wire.Message // requests that were waiting when a cell failed

	mu     sync.Mutex
	cancel context.CancelFunc // interrupts the shell's current request
}

// Serve runs a kernel on the channels that a connection file names, until it is
// shut down or terminated, or Jupyter dies. The program must become a worker
// when it is run with the argument worker.Command.
func Serve(about About, connectionFile string) error {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	// Catch SIGPIPE, so that the kernel survives if the reader of its log exits.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	connection, err := wire.ReadConnection(connectionFile)
	if err != nil {
		return err
	}
	s := &server{about: about, stop: stop, cancel: func() {}}
	if s.channels, err = wire.Listen(connection, os.Stderr); err != nil {
		return err
	}
	if s.worker, err = worker.Start(worker.Options{Background: true}); err != nil {
		s.channels.Close()
		return err
	}
	s.channels.Publish(nil, "status", status{"starting"})
	watchJupyter(s.interrupt, stop)
	go s.serveShell(ctx)
	for {
		select {
		case <-interrupts:
			s.interrupt()
		case m := <-s.channels.Control:
			s.handle(m, func() { s.handleControl(m) })
		case <-ctx.Done():
			s.channels.Close() // first, so that the worker's end is not reported as a failure
			s.worker.Close()
			return nil
		}
	}
}

func (s *server) serveShell(ctx context.Context) {
	for ctx.Err() == nil {
		var m *wire.Message
		abort := len(s.toAbort) > 0
		if abort {
			m, s.toAbort = s.toAbort[0], s.toAbort[1:]
		} else {
			m = <-s.channels.Shell
		}
		// Set cancel before publishing "busy", so that no interrupt sent after it is lost.
		request, cancel := context.WithCancel(context.Background())
		s.mu.Lock()
		s.cancel = cancel
		s.mu.Unlock()
		s.handle(m, func() { s.handleShell(request, m, abort) })
		cancel()
	}
}

func (s *server) interrupt() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancel()
}

type status struct {
	State string `json:"execution_state"`
}

func (s *server) handle(m *wire.Message, work func()) {
	s.channels.Publish(m, "status", status{"busy"})
	work()
	s.channels.Publish(m, "status", status{"idle"})
	if m.Type == "shutdown_request" {
		s.stop()
	}
}

func (s *server) handleShell(ctx context.Context, m *wire.Message, abort bool) {
	switch m.Type {
	case "execute_request":
		if abort {
			// With an execution count, front ends would show the cell as having run.
			s.reply(m, json.RawMessage(`{"status":"aborted"}`))
		} else {
			s.execute(ctx, m)
		}
	case "complete_request":
		s.complete(ctx, m)
	case "inspect_request":
		s.inspect(ctx, m)
	case "is_complete_request":
		s.isComplete(m)
	case "history_request":
		if query := (historyQuery{}); s.decode(m, &query) {
			s.reply(m, historyReply{"ok", s.history.find(query)})
		}
	case "comm_info_request":
		s.reply(m, json.RawMessage(`{"status":"ok","comms":{}}`))
	case "comm_open": // the protocol answers an unknown target with comm_close, and we have no targets
		var comm struct {
			ID   string   `json:"comm_id"`
			Data struct{} `json:"data"`
		}
		if json.Unmarshal(m.Content, &comm) == nil {
			s.channels.Publish(m, "comm_close", comm)
		}
	case "comm_msg", "comm_close":
	default:
		s.handleControl(m)
	}
}

// handleControl answers the requests that need no worker and may come on either channel.
func (s *server) handleControl(m *wire.Message) {
	switch m.Type {
	case "kernel_info_request":
		s.reply(m, s.info())
	case "interrupt_request":
		s.interrupt()
		s.reply(m, json.RawMessage(`{"status":"ok"}`))
	case "shutdown_request":
		var shutdown struct {
			Status  string `json:"status"`
			Restart bool   `json:"restart"`
		}
		json.Unmarshal(m.Content, &shutdown) // whatever it says, it is a shutdown
		shutdown.Status = "ok"
		s.reply(m, shutdown)
		s.channels.Publish(m, "shutdown_reply", shutdown)
	default:
		s.channels.Logf("ignored a message of the unknown type %q", m.Type)
	}
}

func (s *server) reply(m *wire.Message, content any) {
	s.channels.Reply(m, strings.TrimSuffix(m.Type, "_request")+"_reply", content)
}

// decode reads a request's content, or else answers it with an error.
func (s *server) decode(m *wire.Message, content any) bool {
	err := json.Unmarshal(m.Content, content)
	if err != nil {
		text := m.Type + ": " + err.Error()
		s.reply(m, executeReply{Status: "error", Count: s.count, failure: &failure{"bad request", text, []string{text}}})
	}
	return err == nil
}

type kernelInfo struct {
	Status         string            `json:"status"`
	Protocol       string            `json:"protocol_version"`
	Implementation string            `json:"implementation"`
	Version        string            `json:"implementation_version"`
	Language       map[string]string `json:"language_info"`
	Banner         string            `json:"banner"`
	HelpLinks      [0]struct{}       `json:"help_links"`
}

func (s *server) info() kernelInfo {
	return kernelInfo{
		Status:         "ok",
		Protocol:       wire.Version,
		Implementation: s.about.Name,
		Version:        s.about.Version,
		Language: map[string]string{
			"name":            "go",
			"version":         strings.TrimPrefix(runtime.Version(), "go"),
			"mimetype":        "text/x-go",
			"file_extension":  ".go",
			"pygments_lexer":  "go",
			"codemirror_mode": "go",
		},
		Banner: s.about.Name + " " + s.about.Version + ", a Go kernel. Type %help for help.",
	}
}
