// Package key lets a student check an answer without holding the solution.
//
// A key has the alphabet, a hash of the language's minimal DFA, and one bit for
// each of the first few words. The hash makes the verdict exact, and the bits
// supply counterexamples. No state or move of any machine is in it.
package key

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
)

const (
	version = 1
	// DefaultExamples covers the words of up to seven symbols out of two.
	DefaultExamples = 255
	// MaxExamples keeps a key to a few kilobytes.
	MaxExamples = 1<<14 - 1
	hashSize    = 16
)

// A Key stands for a language.
type Key struct {
	alphabet automata.Alphabet
	hash     [hashSize]byte
	examples int    // how many words, shortest first and then alphabetically, have a bit
	member   []byte // the bits
}

// New returns the key of l that knows about so many words.
func New(ctx context.Context, l automata.Language, examples int) (*Key, error) {
	if examples < 0 || examples > MaxExamples {
		return nil, fmt.Errorf("a key can know from 0 to %d words, not %d", MaxExamples, examples)
	}
	if minterm.Is(l.Alphabet()) {
		return nil, errors.New("a key cannot be made for a machine that reads assignments to bits (@NFA-bits), since a right answer may split them differently")
	}
	minimal, err := automata.CanonicalContext(ctx, l)
	if err != nil {
		return nil, err
	}
	d := (*dense.Machine)(minimal)
	k := &Key{alphabet: d.Symbols(), hash: fingerprint(d), examples: examples, member: make([]byte, (examples+7)/8)}
	for i, accepted := range k.verdicts(d) {
		if accepted {
			k.member[i/8] |= 1 << (i % 8)
		}
	}
	return k, nil
}

// Alphabet returns the language's alphabet.
func (k *Key) Alphabet() automata.Alphabet { return k.alphabet }

// Compare decides whether answer has the key's language. It also returns the
// first words known to be wrongly accepted and rejected, or nil for none.
func (k *Key) Compare(ctx context.Context, answer automata.Language) (same bool, accepted, rejected []string, err error) {
	minimal, err := automata.CanonicalContext(ctx, answer)
	if err != nil {
		return false, nil, nil, err
	}
	d := (*dense.Machine)(minimal)
	if fingerprint(d) == k.hash {
		return true, nil, nil, nil
	}
	for i, accepts := range k.verdicts(d) {
		switch member := k.member[i/8]&(1<<(i%8)) != 0; {
		case accepts && !member && accepted == nil:
			accepted = Word(k.alphabet, i)
		case !accepts && member && rejected == nil:
			rejected = Word(k.alphabet, i)
		}
	}
	// A word with a foreign symbol is wrong, whatever the language.
	foreign, err := FirstOutside(ctx, minimal, Everything(k.alphabet))
	if foreign != nil && (accepted == nil || CompareWords(foreign, accepted) < 0) {
		accepted = foreign
	}
	return false, accepted, rejected, err
}

// verdicts runs a DFA on the key's words.
func (k *Key) verdicts(d *dense.Machine) []bool {
	var accepted []bool
	for _, q := range Reached(d, k.alphabet, k.examples) {
		accepted = append(accepted, q != dense.None && d.Final()[q])
	}
	return accepted
}

// Reached returns the states to which the first count words over an alphabet lead
// a DFA, or None for a word with a symbol that it lacks.
func Reached(d *dense.Machine, alphabet automata.Alphabet, count int) []dense.State {
	n := len(alphabet)
	if n == 0 {
		count = min(count, 1)
	}
	states := make([]dense.State, count)
	for i := range states {
		q := d.Init()[0]
		if i > 0 {
			x, ok := d.Symbol(alphabet[(i-1)%n])
			if q = states[(i-1)/n]; ok && q != dense.None {
				q = d.Next(q, x)
			} else {
				q = dense.None
			}
		}
		states[i] = q
	}
	return states
}

// Word returns a word by its position: shortest first, and then alphabetically.
// Over n symbols, word i > 0 is word (i-1)/n followed by symbol (i-1)%n.
func Word(alphabet automata.Alphabet, i int) []string {
	symbols := []string{}
	for n := len(alphabet); i > 0; i = (i - 1) / n {
		symbols = append(symbols, alphabet[(i-1)%n])
	}
	slices.Reverse(symbols)
	return symbols
}

// A Fingerprint is the same for two languages just when they have the same words.
type Fingerprint [hashSize]byte

// FingerprintOf returns the hash that a key for l would hold.
func FingerprintOf(ctx context.Context, l automata.Language) (Fingerprint, error) {
	minimal, err := automata.CanonicalContext(ctx, l)
	if err != nil {
		return Fingerprint{}, err
	}
	return fingerprint((*dense.Machine)(minimal)), nil
}

// fingerprint hashes a minimal DFA, numbered breadth first. It leaves out the
// dead state and names each symbol, so it depends on the words alone and not on
// the alphabet. Copies in students' hands rely on it: a change is a new version.
func fingerprint(d *dense.Machine) [hashSize]byte {
	dead := dense.None
	for q := range dense.State(d.Len()) {
		if d.IsTrap(q) {
			dead = q
		}
	}
	hash := sha256.New()
	number := map[dense.State]int{d.Init()[0]: 0}
	for queue := []dense.State{d.Init()[0]}; len(queue) > 0; queue = queue[1:] {
		fmt.Fprint(hash, "\n", d.Final()[queue[0]])
		for x, symbol := range d.Symbols() {
			to := d.Next(queue[0], dense.Symbol(x))
			if to == dead {
				continue
			}
			if _, seen := number[to]; !seen {
				number[to], queue = len(number), append(queue, to)
			}
			fmt.Fprintf(hash, " %x %d", symbol, number[to])
		}
	}
	return [hashSize]byte(hash.Sum(nil))
}

// String writes the key as its version, a dot, and base 64 with a checksum.
func (k *Key) String() string {
	data := binary.AppendUvarint(slices.Clone(k.hash[:]), uint64(k.examples))
	data = append(data, k.member...)
	for _, x := range k.alphabet {
		data = append(binary.AppendUvarint(data, uint64(len(x))), x...)
	}
	data = binary.BigEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
	return strconv.Itoa(version) + "." + base64.RawURLEncoding.EncodeToString(data)
}

// Parse is the inverse of String.
func Parse(text string) (*Key, error) {
	damaged := errors.New("its Key is damaged; copy the cell again from the assignment")
	head, body, dotted := strings.Cut(text, ".")
	v, err := strconv.Atoi(head)
	if err == nil && dotted && v > version {
		return nil, fmt.Errorf("its Key has version %d, and this hfa knows version %d; install a newer hfa", v, version)
	}
	data, err := base64.RawURLEncoding.DecodeString(body)
	end := len(data) - crc32.Size
	if err != nil || v != version || end < hashSize || binary.BigEndian.Uint32(data[end:]) != crc32.ChecksumIEEE(data[:end]) {
		return nil, damaged
	}
	k := &Key{hash: [hashSize]byte(data)}
	rest := bytes.NewBuffer(data[hashSize:end])
	examples, err := binary.ReadUvarint(rest)
	if err != nil || examples > MaxExamples || int(examples) > 8*rest.Len() {
		return nil, damaged
	}
	k.examples, k.member = int(examples), rest.Next(int(examples+7)/8)
	for previous := ""; rest.Len() > 0; {
		size, err := binary.ReadUvarint(rest)
		if err != nil || size > uint64(rest.Len()) {
			return nil, damaged
		}
		x := string(rest.Next(int(size)))
		if x <= previous {
			return nil, damaged
		}
		k.alphabet, previous = append(k.alphabet, x), x
	}
	return k, nil
}
