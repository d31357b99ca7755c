package wire

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
)

// Version is the version of the Jupyter protocol that is spoken.
const Version = "5.3"

// delimiter separates routing frames from the message.
const delimiter = "<IDS|MSG>"

// A Message is a request, or an input_reply, whose signature is good.
type Message struct {
	Type    string
	Content json.RawMessage // an object

	header json.RawMessage // as it came, to be the parent of the answers
	route  [][]byte
	from   *peer
}

type header struct {
	ID       string `json:"msg_id"`
	Type     string `json:"msg_type"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Version  string `json:"version"`
}

// A codec signs and checks the messages of one kernel.
type codec struct {
	key     []byte
	hash    func() hash.Hash
	session string
	sent    atomic.Int64

	mu sync.Mutex
	// seen holds every good signature, so that no message is ever obeyed twice.
	// Only a holder of the key can add to it, at some tens of bytes a message.
	seen map[[16]byte]struct{}
}

func newCodec(scheme, key string) (*codec, error) {
	c := &codec{key: []byte(key), session: rand.Text(), seen: map[[16]byte]struct{}{}}
	switch scheme {
	case "hmac-sha256", "":
		c.hash = sha256.New
	case "hmac-sha384":
		c.hash = sha512.New384
	case "hmac-sha512":
		c.hash = sha512.New
	default:
		return nil, fmt.Errorf("the signature scheme %q is not supported; use hmac-sha256", scheme)
	}
	return c, nil
}

func (c *codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(c.hash, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return mac.Sum(nil)
}

// encode returns the frames of a message. Peers share them, so they must not be changed.
func (c *codec) encode(route [][]byte, parent *Message, msgType string, content any) [][]byte {
	parts := [][]byte{
		mustMarshal(header{
			ID:       c.session + "_" + strconv.FormatInt(c.sent.Add(1), 10),
			Type:     msgType,
			Session:  c.session,
			Username: "kernel",
			Date:     time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
			Version:  Version,
		}),
		[]byte("{}"),
		[]byte("{}"),
		mustMarshal(content),
	}
	if parent != nil {
		parts[1] = parent.header
	}
	return slices.Concat(route, [][]byte{[]byte(delimiter), hex.AppendEncode(nil, c.sign(parts))}, parts)
}

// mustMarshal encodes one of the kernel's own types as JSON, which cannot fail.
func mustMarshal(v any) []byte {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	if err := e.Encode(v); err != nil {
		panic(err)
	}
	return bytes.TrimSuffix(b.Bytes(), []byte("\n"))
}

// decode checks a message's signature, and only then parses it.
func (c *codec) decode(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(f []byte) bool { return string(f) == delimiter })
	if at < 0 || len(frames) < at+6 {
		return nil, errors.New("it lacks some of a message's frames")
	}
	parts := frames[at+2 : at+6]
	if sum := c.sign(parts); sum != nil {
		if !hmac.Equal(hex.AppendEncode(nil, sum), frames[at+1]) {
			return nil, errors.New("its signature is wrong")
		}
		if !c.isNew(sum) {
			return nil, errors.New("it is a replay")
		}
	}
	for _, part := range parts {
		if !json.Valid(part) || bytes.TrimSpace(part)[0] != '{' {
			return nil, errors.New("one of its parts is not a JSON object")
		}
	}
	var h struct {
		Type    string `json:"msg_type"`
		Session string `json:"session"`
	}
	if err := json.Unmarshal(parts[0], &h); err != nil || h.Type == "" {
		return nil, errors.New("its header has no msg_type")
	}
	if h.Session == c.session {
		return nil, errors.New("it is one of the kernel's own")
	}
	return &Message{Type: h.Type, Content: parts[3], header: parts[0], route: frames[:at]}, nil
}

// isNew records a signature, and reports whether this is its first use.
func (c *codec) isNew(signature []byte) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	before := len(c.seen)
	c.seen[[16]byte(signature)] = struct{}{}
	return len(c.seen) > before
}
