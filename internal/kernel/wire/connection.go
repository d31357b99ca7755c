package wire

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io/fs"
	"net"
	"os"
	"strconv"
	"time"
)

// A Connection is the content of the file in which Jupyter tells a kernel
// where to listen and how to sign.
type Connection struct {
	Transport   string `json:"transport"` // "tcp" or "ipc"
	IP          string `json:"ip"`        // for ipc, the start of the sockets' paths
	ShellPort   int    `json:"shell_port"`
	ControlPort int    `json:"control_port"`
	StdinPort   int    `json:"stdin_port"`
	IOPubPort   int    `json:"iopub_port"`
	HBPort      int    `json:"hb_port"`
	Key         string `json:"key"` // "" turns signatures off
	Scheme      string `json:"signature_scheme"`
}

// ReadConnection reads a connection file.
func ReadConnection(path string) (Connection, error) {
	var c Connection
	data, err := os.ReadFile(path)
	if err != nil {
		return c, err
	}
	if err := json.Unmarshal(data, &c); err != nil {
		return c, fmt.Errorf("%s is not a Jupyter connection file: %w", path, err)
	}
	return c, nil
}

func (c Connection) listen(port int) (net.Listener, error) {
	if port <= 0 {
		return nil, fmt.Errorf("the connection file gives no port")
	}
	switch c.Transport {
	case "tcp", "":
		// An empty host would mean every interface, which must be asked for.
		host := cmp.Or(c.IP, "127.0.0.1")
		if host == "*" {
			host = "0.0.0.0"
		}
		return net.Listen("tcp", net.JoinHostPort(host, strconv.Itoa(port)))
	case "ipc":
		path := c.IP + "-" + strconv.Itoa(port)
		removeStale(path)
		return net.Listen("unix", path)
	}
	return nil, fmt.Errorf("the transport %q is neither tcp nor ipc", c.Transport)
}

// removeStale removes a socket that a killed kernel left, and nothing else.
func removeStale(path string) {
	if info, err := os.Lstat(path); err != nil || info.Mode().Type() != fs.ModeSocket {
		return
	}
	if conn, err := net.DialTimeout("unix", path, time.Second); err == nil {
		conn.Close()
		return
	}
	os.Remove(path)
}
