package question

import (
	"bytes"
	"compress/zlib"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/key"
)

// A key is "q", its version, a dot, and base 64 of the zlib stream of a question
// from which the secrets have been taken out.
const (
	keyVersion  = 1
	maxKeyBytes = 4 << 20 // when it is unpacked
)

// Secrecy says what students would learn from the statement that sets a question.
type Secrecy int

// The degrees of Secrecy.
const (
	Open          Secrecy = iota // only what they need to be told; there is no key
	HoldsLanguage                // its language, which may or may not be for them to see
	HoldsAnswer
)

// A sealer is a Kind that has a key.
type sealer interface {
	secrecy() Secrecy
	// seal returns a Kind that gives the same verdicts, or none, and holds no secret.
	// The other arguments are those of [Question.Key].
	seal(salt string, examples int) Kind
}

// Secrecy says whether q needs a key.
func (q Question) Secrecy() Secrecy {
	if s, ok := q.kind.(sealer); ok {
		return s.secrecy()
	}
	return Open
}

// Key returns what stands for q, which is not Open, in the students' copy. The salt
// makes equal answers to two questions look different. Examples is how many words
// the key of a language task knows; with 0, a key gives no hints.
func (q Question) Key(salt string, examples int) (string, error) {
	if examples < 0 {
		return "", fmt.Errorf("a key cannot know %d words", examples)
	}
	sealed := q.kind.(sealer).seal(digest(salt), min(examples, key.MaxExamples))
	data, err := Question{kind: sealed}.Encode()
	if err != nil {
		return "", err
	}
	var packed bytes.Buffer
	w, _ := zlib.NewWriterLevel(&packed, zlib.BestCompression) // the level is valid, and a buffer cannot fail
	w.Write(data)
	w.Close()
	return fmt.Sprintf("q%d.%s", keyVersion, base64.RawURLEncoding.EncodeToString(packed.Bytes())), nil
}

// FromKey returns the question that a key stands for.
func FromKey(text string) Question {
	damaged := faulty("its key is damaged; copy the cell again from the assignment")
	head, body, _ := strings.Cut(text, ".")
	number, marked := strings.CutPrefix(head, "q")
	switch v, err := strconv.Atoi(number); {
	case !marked || err != nil || v < 1:
		return damaged
	case v > keyVersion:
		return faulty("its key has version %d, and this hfa knows version %d; install a newer hfa", v, keyVersion)
	}
	r, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(body)))
	if err != nil {
		return damaged
	}
	data, err := io.ReadAll(io.LimitReader(r, maxKeyBytes))
	if err != nil {
		return damaged
	}
	q, err := Decode(data)
	if err != nil || q.Secrecy() == Open {
		return damaged
	}
	q.keyed = true
	return q
}

// digest returns 72 bits of the SHA-256 hash of some texts.
func digest(texts ...string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%x", texts))
	return base64.RawURLEncoding.EncodeToString(sum[:9])
}

// A secret is a text that can be recognised. Once sealed, it cannot be read, but
// for trying every candidate.
type secret struct {
	Text string // the digest, if there is a Salt
	Salt string `json:",omitempty"`
}

func (s secret) sealed(salt string) secret { return secret{digest(salt, s.Text), salt} }

func (s secret) is(text string) bool {
	if s.Salt != "" {
		text = digest(s.Salt, text)
	}
	return text == s.Text
}
