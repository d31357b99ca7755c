package e2e

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-zeromq/zmq4"

	"github.com/hfa-go/hfa/internal/testenv"
)

// greeting is how a peer of ZMTP 3.0 without security begins.
func greeting() []byte {
	g := make([]byte, 64)
	g[0], g[9], g[10] = 0xff, 0x7f, 3
	copy(g[12:], "NULL")
	return g
}

func longFrameHeader(flags byte, size uint64) []byte {
	return binary.BigEndian.AppendUint64([]byte{flags | 2}, size)
}

func wantHangUp(t *testing.T, conn net.Conn) {
	t.Helper()
	if _, err := io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatal("the kernel keeps the connection")
	}
}

func (k *kernelProcess) heartbeat() {
	k.t.Helper()
	hb := k.dial("hb", zmq4.Req, "")
	hb.send(nil, []byte("ping"))
	if echo, err := hb.conn.RecvMsg(); err != nil || len(echo.Frames) != 2 || string(echo.Frames[1]) != "ping" {
		k.t.Fatalf("the heartbeat's echo is %q, %v", echo.Frames, err)
	}
}

func TestBadMessagesRunNothing(t *testing.T) {
	c := startKernel(t)
	c.ok("runs := 0")
	key := c.process.key
	request := func() [][]byte {
		_, frames := c.frames("execute_request", fields{"code": "runs++"})
		return frames
	}
	with := func(i int, frame string) [][]byte {
		frames := request()
		frames[i] = []byte(frame)
		return frames
	}
	resigned := func(i int, frame string) [][]byte { return signed(key, with(i, frame)[2:]...) }
	_, unknown := c.frames("launch_request", fields{"code": "runs++"})
	for name, frames := range map[string][][]byte{
		"wrong key":               signed("another key", request()[2:]...),
		"no signature":            with(1, ""),
		"signature not hex":       with(1, "zz"),
		"altered content":         with(5, `{"code":"runs += 2"}`),
		"no delimiter":            request()[1:],
		"too few frames":          request()[:5],
		"one empty frame":         {nil},
		"header not JSON":         resigned(2, "{"),
		"header not an object":    resigned(2, "null"),
		"header without a type":   resigned(2, "{}"),
		"type not a string":       resigned(2, `{"msg_type":7}`),
		"parent empty":            resigned(3, ""),
		"content not an object":   resigned(5, `["runs++"]`),
		"content nested too deep": resigned(5, `{"code":"runs++","x":`+strings.Repeat("[", 1e5)+strings.Repeat("]", 1e5)+"}"),
		"unknown type":            unknown,
	} {
		for _, ch := range []*channel{c.shell, c.control, c.stdin} {
			if err := ch.send(frames...); err != nil {
				t.Fatalf("%s: %v", name, err)
			}
		}
		c.reply(c.control, c.send(c.control, "kernel_info_request", fields{}))
		if got := c.ok("runs").text(); got != "0" {
			t.Fatalf("%s: the code ran", name)
		}
	}

	for _, msgType := range []string{"execute_request", "complete_request", "inspect_request", "is_complete_request", "history_request"} {
		if o := c.request(msgType, fields{"code": 7, "n": "all"}); o.Status != "error" || !strings.Contains(o.Evalue, msgType) {
			t.Errorf("a %s with fields of the wrong type gets %s", msgType, o.Raw)
		}
	}
	for _, cursor := range []int{-5, 1000} {
		for _, msgType := range []string{"complete_request", "inspect_request"} {
			if o := c.request(msgType, fields{"code": "runs", "cursor_pos": cursor}); o.Status != "ok" {
				t.Errorf("a %s at %d gets %s", msgType, cursor, o.Raw)
			}
		}
	}
	if log := c.process.log(); !strings.Contains(log, "signature is wrong") {
		t.Errorf("the log does not give the reason:\n%s", log)
	}
}

func TestReplayRunsNothing(t *testing.T) {
	c := startKernel(t)
	c.ok("runs := 0")
	id, frames := c.frames("execute_request", fields{"code": "runs++"})
	c.shell.send(frames...)
	c.finish(id)

	other := c.process.attach()
	upperCased := slices.Clone(frames)
	upperCased[1] = bytes.ToUpper(frames[1])
	for _, client := range []*client{c, other} {
		client.shell.send(frames...)
		client.shell.send(upperCased...)
		client.shows("runs", "1")
	}
}

func TestOversizedMessagesCostOnlyTheirConnection(t *testing.T) {
	c := startKernel(t)
	k := c.process
	c.ok("runs := 0")
	for name, kind := range map[string]zmq4.SocketType{"shell": zmq4.Dealer, "control": zmq4.Dealer, "stdin": zmq4.Dealer, "iopub": zmq4.Sub, "hb": zmq4.Req} {
		for _, size := range []uint64{1 << 30, 1 << 50, 1<<64 - 1} {
			ch := k.dial(name, kind, "")
			ch.raw.Write(longFrameHeader(0, size))
			wantHangUp(t, ch.raw)

			early := k.dialRaw(name)
			early.Write(append(greeting(), longFrameHeader(4, size)...))
			wantHangUp(t, early)
		}
		endless := k.dial(name, kind, "")
		endless.raw.Write(bytes.Repeat([]byte{1, 0}, 1000)) // empty frames, each promising more
		wantHangUp(t, endless.raw)
	}

	ch := k.dial("shell", zmq4.Dealer, "")
	_, frames := c.frames("execute_request", fields{"code": "runs++ //" + strings.Repeat("x", 17<<20)})
	ch.send(frames...)
	wantHangUp(t, ch.raw)

	c.shows("runs", "0")
	c.shows(`len("`+strings.Repeat("x", 1<<20)+`")`, "1048576") // a large cell is not too large
}

func TestSilentAndGarbledConnectionsStallNobody(t *testing.T) {
	k := newKernel(t).launch()
	for name := range k.ports {
		k.dialRaw(name)
		k.dialRaw(name).Write(greeting()[:20])
		k.dialRaw(name).Write(greeting())
		for _, garbage := range [][]byte{
			bytes.Repeat([]byte("GET / HTTP/1.1\r\n"), 8),
			append(greeting(), "\x04\x07\x05READY\x01"...), // a property cut short, on which zmq4 panics
			append(greeting(), "\x04\x01\xff"...),
			append(greeting(), "\x04\x00"...),
			append(greeting(), "\x04\x1a\x05READY\x0bSocket-Type\x00\x00\x00\x04ODDS"...),
		} {
			conn := k.dialRaw(name)
			conn.Write(garbage)
			wantHangUp(t, conn)
		}
	}
	k.dial("shell", zmq4.Dealer, "").raw.Write([]byte{0, 200, 'h', 'a', 'l', 'f'})
	chatty := k.dial("iopub", zmq4.Sub, "")
	for range 100 {
		chatty.send([]byte("not a subscription"))
		chatty.send(nil)
	}
	k.attach().shows("6 * 7", "42")
	k.heartbeat()
}

func TestClientThatLeavesMidReply(t *testing.T) {
	c := startKernel(t)
	c.ok("runs := 0")
	leaver := c.process.attach()
	id := leaver.submit(`runs++; fmt.Println("waiting"); var s string; fmt.Scan(&s); fmt.Println(strings.Repeat("x", 500_000))`)
	leaver.await(id, "waiting")
	for _, ch := range []*channel{leaver.shell, leaver.control, leaver.stdin, leaver.iopub} {
		ch.raw.(*net.TCPConn).SetLinger(0)
		ch.raw.Close()
	}
	c.shows("runs", "1")
}

func TestClientsThatStopReadingStallNobody(t *testing.T) {
	testenv.Slow(t, "prints 110 MB")
	k := newKernel(t)
	k.program = hfa(t) // this much output takes minutes under the race detector
	c := k.launch().attach()
	stalled := c.process.dial("iopub", zmq4.Sub, "")
	stalled.send([]byte{1})
	stalledShell := c.process.dial("shell", zmq4.Dealer, "")
	for range 110 { // well past what the kernel queues for one client
		if got := c.ok(`fmt.Print(strings.Repeat("x", 1e6))`).text(); len(got) != 1e6 {
			t.Fatalf("got %d bytes", len(got))
		}
		c.send(stalledShell, "history_request", fields{"hist_access_type": "tail"})
	}
	wantHangUp(t, stalled.raw)
}

func TestReplyFollowsAReconnectedClientOnce(t *testing.T) {
	c := startKernel(t)
	id := c.submit(`var s string; fmt.Scan(&s)`)
	c.reply(c.stdin, id)
	c.shell.raw.(*net.TCPConn).CloseWrite()
	for range c.shell.messages { // until the kernel has seen the end
	}
	c.shell = c.process.listen(c.process.dial("shell", zmq4.Dealer, c.session))
	queued := c.submit("s")
	c.send(c.stdin, "input_reply", fields{"value": "back"})
	c.finish(id)
	if got := c.finish(queued).text(); !strings.Contains(got, "back") {
		t.Errorf("the next cell shows %q", got)
	}
}

func TestSeveralClients(t *testing.T) {
	a := startKernel(t)
	b := a.process.attach()
	id := a.submit(`x := 20; fmt.Print("from a")`)
	a.finish(id)
	if seen := (outcome{published: b.published(id)}).text(); seen != "from a" {
		t.Errorf("the other client sees %q", seen)
	}
	b.shows("x + 1", "21") // which would fail had b been sent a's reply

	id = b.submit("fmt.Scan(&x)")
	b.reply(b.stdin, id)
	b.send(b.stdin, "input_reply", fields{"value": "5"})
	b.finish(id)
	a.shows("x", "5")
	if len(a.stdin.messages) > 0 {
		t.Error("the wrong client was asked for input")
	}
}

func TestOutputWaitsForALateSubscription(t *testing.T) {
	c := newKernel(t).launch().attachWithoutIOPub()
	id := c.submit(`fmt.Print("early")`)
	c.reply(c.shell, id)
	c.subscribe()
	if m := c.next(c.iopub); m.State != "starting" {
		t.Errorf("the first message is %s", m.Raw)
	}
	if got := (outcome{published: c.published(id)}).text(); got != "early" {
		t.Errorf("got %q", got)
	}
}

func TestBusyKernelAnswersHeartbeatsAndShutsDown(t *testing.T) {
	c := startKernel(t)
	c.await(c.submit(`fmt.Println("busy"); for {}`), "busy")
	c.process.heartbeat()
	if m := c.reply(c.control, c.send(c.control, "kernel_info_request", fields{})); !strings.Contains(m.Raw, `"protocol_version":"5.3"`) {
		t.Errorf("kernel_info_reply is %s", m.Raw)
	}

	id := c.send(c.control, "shutdown_request", fields{"restart": true})
	eventually(t, "the kernel exits", c.process.hasExited)
	if m := c.reply(c.control, id); m.Raw != `{"status":"ok","restart":true}` {
		t.Errorf("shutdown_reply is %s", m.Raw)
	}
	c.published(id) // the last idle got out
	if code := c.process.cmd.ProcessState.ExitCode(); code != 0 {
		t.Errorf("the exit code is %d", code)
	}
}

func TestIPC(t *testing.T) {
	k := newKernel(t)
	k.ipc = true
	k.launch().attach().shows("6 * 7", "42")
	k.heartbeat()
	sockets := func() int {
		files, _ := filepath.Glob(filepath.Join(k.dir, "k-*"))
		return len(files)
	}

	k.cmd.Process.Kill()
	<-k.exited
	if sockets() != 5 {
		t.Fatalf("a killed kernel leaves %d sockets, so this tests nothing", sockets())
	}
	c := k.launch().attach()
	c.shows("6 * 7", "42")
	c.request("shutdown_request", fields{})
	eventually(t, "the kernel exits", k.hasExited)
	if sockets() != 0 {
		t.Errorf("%d sockets stay", sockets())
	}
}

func TestEmptyHostMeansLoopback(t *testing.T) {
	k := newKernel(t)
	k.ip, k.key = "", "" // an empty key is also allowed, and turns signatures off
	k.launch().attach().shows("6 * 7", "42")
	table, err := os.ReadFile("/proc/net/tcp")
	if err != nil {
		t.Skip("only Linux lists its sockets there")
	}
	for name, port := range k.ports {
		if !strings.Contains(string(table), fmt.Sprintf("0100007F:%04X 00000000:0000 0A", port)) {
			t.Errorf("%s does not listen on 127.0.0.1 alone", name)
		}
	}
}

func TestBadConnectionFiles(t *testing.T) {
	for content, want := range map[string]string{
		`hello`:                                 "is not a Jupyter connection file",
		`{}`:                                    "shell channel: the connection file gives no port",
		`{"shell_port": 1, "transport": "udp"}`: `"udp" is neither tcp nor ipc`,
		`{"signature_scheme": "hmac-crc"}`:      `"hmac-crc" is not supported`,
	} {
		path := filepath.Join(t.TempDir(), "connection.json")
		os.WriteFile(path, []byte(content), 0o600)
		if out, err := command(t, hfa(t), "kernel", path).CombinedOutput(); err == nil || !strings.Contains(string(out), want) {
			t.Errorf("%s gives %v, %q; want %q", content, err, out, want)
		}
	}
}
