// Package graphviz lays graphs out with the Graphviz that go-graphviz carries
// as WebAssembly.
//
// go-graphviz's own API drives one global instance, which has no lock, cannot
// be cancelled, never frees its input or output and can read the host's files.
// So this package takes only the WebAssembly, compiles it at the first layout,
// and gives each layout a fresh instance with no files and bounded memory.
// Layouts are therefore independent, repeatable and safe across goroutines.
package graphviz

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"

	"github.com/hfa-go/hfa/internal/display/graphviz/patch"
)

// Layout runs dot on a graph in the DOT language and returns the result in
// Graphviz's "plain" format. It returns ctx's error as soon as ctx is done.
func Layout(ctx context.Context, dot string) (string, error) {
	e, err := loadEngine(ctx)
	if err != nil {
		return "", err
	}
	plain, err := e.layout(ctx, dot)
	if ctx.Err() != nil {
		return "", ctx.Err()
	}
	return plain, err
}

func (e *engine) layout(ctx context.Context, dot string) (string, error) {
	// The default configuration has no files, no environment and a fake clock.
	module, err := e.runtime.InstantiateModule(ctx, e.code, wazero.NewModuleConfig().WithName("").WithStartFunctions())
	if err != nil {
		return "", err
	}
	defer module.Close(context.WithoutCancel(ctx))

	c := &caller{ctx: ctx, module: module}
	gvc := c.bridge("getContextWithPlugins", c.plugins(), 0)
	graph := c.bridge("memRead", c.cString(dot))
	if c.err == nil && graph == 0 {
		return "", errors.New("graphviz could not read the graph")
	}
	if c.bridge("Context_layout", gvc, graph, c.cString("dot")) != 0 {
		return "", errors.New("graphviz could not lay the graph out")
	}
	text, length := c.alloc(4), c.alloc(4)
	c.bridge("Context_renderData", gvc, graph, c.cString("plain"), text, length)
	plain := string(c.read(c.word(c.word(text)), c.word(length)))
	if c.err != nil {
		return "", fmt.Errorf("graphviz failed: %w", c.err)
	}
	if !strings.HasSuffix(plain, "stop\n") {
		return "", errors.New("graphviz gave an incomplete layout")
	}
	return plain, nil
}

// A caller calls into one instance. After an error it does nothing more.
type caller struct {
	ctx    context.Context
	module api.Module
	err    error
}

func (c *caller) call(name string, args ...uint64) (results []uint64) {
	if c.err != nil {
		return nil
	}
	f := c.module.ExportedFunction(name)
	if f == nil {
		c.err = fmt.Errorf("it has no function %s; drawing needs github.com/goccy/go-graphviz %s", name, patch.Version)
		return nil
	}
	results, c.err = f.Call(c.ctx, args...)
	return results
}

// bridge calls one of go-graphviz's C wrappers, which all return their result
// through a last, pointer argument.
func (c *caller) bridge(name string, args ...uint64) uint64 {
	result := c.alloc(4)
	c.call("wasm_bridge_"+name, append(args, result)...)
	return c.word(result)
}

// plugins returns the list of built-in plugins with the terminator that
// Graphviz needs, as the wrappers pass a slice: a length, and the address of
// pointers that stand eight bytes apart.
func (c *caller) plugins() uint64 {
	builtIn := c.bridge("SymList_default")
	n := c.word(builtIn)
	pointers, list := c.alloc(8*(n+1)), c.alloc(8)
	for i := range n {
		c.setWord(pointers+8*i, c.word(c.word(builtIn+4)+8*i))
	}
	c.setWord(pointers+8*n, c.bridge("SymList_zero"))
	c.setWord(list, n+1)
	c.setWord(list+4, pointers)
	return list
}

// alloc returns the address of n zero bytes.
func (c *caller) alloc(n uint64) uint64 {
	results := c.call("malloc", n)
	if c.err != nil {
		return 0
	}
	address := uint64(api.DecodeU32(results[0]))
	if address == 0 {
		c.err = errors.New("out of memory")
	}
	clear(c.read(address, n))
	return address
}

func (c *caller) cString(s string) uint64 {
	address := c.alloc(uint64(len(s)) + 1)
	copy(c.read(address, uint64(len(s))), s)
	return address
}

// read returns a view of the instance's memory, valid until the next call.
func (c *caller) read(address, n uint64) []byte {
	if c.err != nil {
		return nil
	}
	view, ok := c.module.Memory().Read(uint32(address), uint32(n))
	if !ok {
		c.err = errors.New("an address is out of range")
	}
	return view
}

func (c *caller) word(address uint64) uint64 {
	if b := c.read(address, 4); b != nil {
		return uint64(binary.LittleEndian.Uint32(b))
	}
	return 0
}

func (c *caller) setWord(address, value uint64) {
	if b := c.read(address, 4); b != nil {
		binary.LittleEndian.PutUint32(b, uint32(value))
	}
}
