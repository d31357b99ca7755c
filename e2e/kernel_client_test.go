package e2e

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"net"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// fields is the content of a request.
type fields = map[string]any

// A message is one from the kernel, with the fields of every type.
type message struct {
	Type, Parent string
	Raw          string

	Status        string
	State         string `json:"execution_state"`
	Count         int    `json:"execution_count"`
	Name, Text    string
	Ename, Evalue string
	Traceback     []string
	Data          map[string]string
	Transient     map[string]string
	Wait          bool
	Matches       []string
	CursorStart   int `json:"cursor_start"`
	CursorEnd     int `json:"cursor_end"`
	Found         bool
	Payload       []struct {
		Source, Text string
		Replace      bool
	}
	History         json.RawMessage
	UserExpressions map[string]message `json:"user_expressions"`
}

// A channel is one connection to the kernel.
type channel struct {
	raw      net.Conn
	conn     *zmq4.Conn
	messages chan message // closed with the connection
}

// A client is a front end, written independently of the kernel's own wire code.
type client struct {
	t       *testing.T
	process *kernelProcess
	session string

	shell, control, stdin, iopub *channel
}

// dial opens a channel. Nothing reads from it until listen is called.
func (k *kernelProcess) dial(name string, kind zmq4.SocketType, identity string) *channel {
	k.t.Helper()
	raw := k.dialRaw(name)
	conn, err := zmq4.Open(raw, null.Security(), kind, zmq4.SocketIdentity(identity), false, nil)
	if err != nil {
		k.t.Fatalf("%s: %v", name, err)
	}
	return &channel{raw: raw, conn: conn, messages: make(chan message, 1<<12)}
}

// listen checks and delivers what arrives on a channel.
func (k *kernelProcess) listen(ch *channel) *channel {
	go func() {
		defer close(ch.messages)
		for {
			msg, err := ch.conn.RecvMsg()
			if err != nil {
				return
			}
			f := msg.Frames[max(0, len(msg.Frames)-6):]
			m := message{Type: "wrongly framed or signed"}
			if len(f) == 6 && string(f[0]) == "<IDS|MSG>" && string(f[1]) == signature(k.key, f[2:]) {
				var header, parent struct {
					ID   string `json:"msg_id"`
					Type string `json:"msg_type"`
				}
				json.Unmarshal(f[2], &header)
				json.Unmarshal(f[3], &parent)
				json.Unmarshal(f[5], &m)
				m.Type, m.Parent, m.Raw = header.Type, parent.ID, string(f[5])
			}
			ch.messages <- m
		}
	}()
	return ch
}

func (ch *channel) send(frames ...[]byte) error {
	return ch.conn.SendMsg(zmq4.NewMsgFrom(frames...))
}

// attach connects a client, and waits until its subscription is in force.
func (k *kernelProcess) attach() *client {
	k.t.Helper()
	c := k.attachWithoutIOPub()
	c.subscribe()
	for {
		id := c.send(c.control, "kernel_info_request", fields{})
		c.reply(c.control, id)
		for quiet := false; !quiet; {
			select {
			case m := <-c.iopub.messages:
				if m.Parent == id && m.State == "idle" {
					return c
				}
			case <-time.After(200 * time.Millisecond):
				quiet = true
			}
		}
	}
}

func (k *kernelProcess) attachWithoutIOPub() *client {
	c := &client{t: k.t, process: k, session: rand.Text()}
	c.shell = k.listen(k.dial("shell", zmq4.Dealer, c.session))
	c.control = k.listen(k.dial("control", zmq4.Dealer, c.session))
	c.stdin = k.listen(k.dial("stdin", zmq4.Dealer, c.session))
	return c
}

func (c *client) subscribe() {
	c.iopub = c.process.listen(c.process.dial("iopub", zmq4.Sub, ""))
	c.iopub.send([]byte{1})
}

func signature(key string, parts [][]byte) string {
	if key == "" {
		return ""
	}
	mac := hmac.New(sha256.New, []byte(key))
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.EncodeToString(mac.Sum(nil))
}

func signed(key string, parts ...[]byte) [][]byte {
	return append([][]byte{[]byte("<IDS|MSG>"), []byte(signature(key, parts))}, parts...)
}

// frames returns a request, and its id.
func (c *client) frames(msgType string, content fields) (string, [][]byte) {
	id := rand.Text()
	header, _ := json.Marshal(fields{"msg_id": id, "msg_type": msgType, "session": c.session, "username": "student-01", "version": "5.3"})
	body, _ := json.Marshal(content)
	return id, signed(c.process.key, header, []byte("{}"), []byte("{}"), body)
}

func (c *client) send(ch *channel, msgType string, content fields) (id string) {
	c.t.Helper()
	id, frames := c.frames(msgType, content)
	if err := ch.send(frames...); err != nil {
		c.t.Fatalf("sending %s: %v", msgType, err)
	}
	return id
}

func (c *client) next(ch *channel) message {
	c.t.Helper()
	select {
	case m, ok := <-ch.messages:
		if !ok {
			c.t.Fatal("the kernel closed the connection")
		}
		return m
	case <-time.After(3 * time.Minute):
		c.t.Fatal("the kernel does not answer")
	}
	panic("unreachable")
}

// reply returns the next message of a channel, which must answer the request id.
func (c *client) reply(ch *channel, id string) message {
	c.t.Helper()
	m := c.next(ch)
	if m.Parent != id {
		c.t.Fatalf("got a %s to some other request: %s", m.Type, m.Raw)
	}
	return m
}

// An outcome is all that the kernel says to one request.
type outcome struct {
	message             // the reply
	published []message // between busy and idle
}

// published returns what iopub carries for a request from now up to its idle.
func (c *client) published(id string) (all []message) {
	c.t.Helper()
	for {
		switch m := c.next(c.iopub); {
		case m.Parent != id || m.State == "busy":
		case m.State == "idle":
			return all
		default:
			all = append(all, m)
		}
	}
}

func (c *client) finish(id string) outcome {
	c.t.Helper()
	return outcome{published: c.published(id), message: c.reply(c.shell, id)}
}

func (c *client) request(msgType string, content fields) outcome {
	c.t.Helper()
	return c.finish(c.send(c.shell, msgType, content))
}

func (c *client) submit(code string) (id string) {
	c.t.Helper()
	return c.send(c.shell, "execute_request", fields{"code": code, "allow_stdin": true, "stop_on_error": false})
}

func (c *client) execute(code string) outcome {
	c.t.Helper()
	return c.finish(c.submit(code))
}

// await reads iopub up to an output of a request that contains text.
func (c *client) await(id, text string) message {
	c.t.Helper()
	for {
		switch m := c.next(c.iopub); {
		case m.Parent != id:
		case m.State == "idle" || m.Type == "error":
			c.t.Fatalf("the cell ended without showing %q: %s", text, m.Raw)
		case strings.Contains(m.Text+m.Data["text/plain"], text):
			return m
		}
	}
}

// ok runs a cell that must succeed.
func (c *client) ok(code string) outcome {
	c.t.Helper()
	o := c.execute(code)
	if o.Status != "ok" {
		c.t.Fatalf("%s\nfailed: %s", code, o.Raw)
	}
	return o
}

// shows runs a cell and compares all that it shows, as plain text.
func (c *client) shows(code, want string) {
	c.t.Helper()
	if got := c.ok(code).text(); got != want {
		c.t.Errorf("%s\nshows %q, want %q", code, got, want)
	}
}

// failed checks that a cell raised one error, which mentions each of want.
func (c *client) failed(o outcome, want ...string) {
	c.t.Helper()
	if o.Status != "error" || len(o.ofType("error")) != 1 {
		c.t.Fatalf("want one error, got %d and the reply %s", len(o.ofType("error")), o.Raw)
	}
	for _, w := range want {
		if all := strings.Join(o.Traceback, "\n"); !strings.Contains(all, w) {
			c.t.Errorf("the error does not mention %q:\n%s", w, all)
		}
	}
}

func (o outcome) ofType(msgTypes ...string) []message {
	return slices.DeleteFunc(slices.Clone(o.published), func(m message) bool { return !slices.Contains(msgTypes, m.Type) })
}

// stored returns the outputs that a notebook would keep.
func (o outcome) stored() (kept []message) {
	for _, m := range o.ofType("stream", "display_data", "execute_result", "clear_output", "update_display_data") {
		switch n := len(kept); {
		case m.Type == "clear_output":
			kept = nil
		case m.Type == "update_display_data":
			for i := range kept {
				if kept[i].Transient["display_id"] == m.Transient["display_id"] {
					kept[i].Data = m.Data
				}
			}
		case m.Type == "stream" && n > 0 && kept[n-1].Name == m.Name:
			kept[n-1].Text += m.Text
		default:
			kept = append(kept, m)
		}
	}
	return kept
}

func (o outcome) text() string {
	var text strings.Builder
	for _, m := range o.stored() {
		text.WriteString(m.Text + m.Data["text/plain"])
	}
	return text.String()
}

// mime returns all the stored content of one type.
func (o outcome) mime(mime string) string {
	var content strings.Builder
	for _, m := range o.stored() {
		content.WriteString(m.Data[mime])
	}
	return content.String()
}
