package graphviz

import (
	"context"
	"fmt"
	"os"
	"sync"

	_ "github.com/goccy/go-graphviz/cdt" // the smallest package that links the WebAssembly in
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"

	"github.com/hfa-go/hfa/internal/display/graphviz/patch"
)

func init() { patch.RestoreEnvironment() }

// maxPages bounds one layout's memory, in pages of 64 KiB. A graph that needs
// 256 MB would take hours.
const maxPages = 4096

// An engine is Graphviz compiled for this processor.
type engine struct {
	runtime wazero.Runtime
	code    wazero.CompiledModule
}

var shared struct {
	once   sync.Once
	ready  chan struct{}
	engine *engine
	err    error
}

// loadEngine returns the process's engine. Compiling takes about a second, so
// it goes on in the background, for the next caller, if ctx ends first.
func loadEngine(ctx context.Context) (*engine, error) {
	shared.once.Do(func() {
		shared.ready = make(chan struct{})
		go func() {
			defer close(shared.ready)
			shared.engine, shared.err = newEngine(cacheDir())
		}()
	})
	select {
	case <-shared.ready:
		return shared.engine, shared.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// newEngine compiles Graphviz, with the help of the cache in dir unless that
// is "". A cache that is damaged or cannot be written costs only time.
func newEngine(dir string) (*engine, error) {
	wasm, err := patch.WebAssembly()
	if err != nil {
		return nil, err
	}
	config := wazero.NewRuntimeConfig().WithCloseOnContextDone(true).WithMemoryLimitPages(maxPages).WithDebugInfoEnabled(false)
	if dir != "" {
		if cache, err := wazero.NewCompilationCacheWithDir(dir); err == nil {
			if e, err := compile(wasm, config.WithCompilationCache(cache)); err == nil {
				return e, nil
			}
			cache.Close(context.Background())
			os.RemoveAll(dir)
		}
	}
	return compile(wasm, config)
}

func compile(wasm []byte, config wazero.RuntimeConfig) (_ *engine, err error) {
	ctx := context.Background()
	r := wazero.NewRuntimeWithConfig(ctx, config)
	defer func() {
		if cause := recover(); cause != nil { // wazero trusts the lengths in a cache file
			err = fmt.Errorf("loading graphviz: %v", cause)
		}
		if err != nil {
			r.Close(ctx)
		}
	}()
	code, err := r.CompileModule(ctx, wasm)
	if err != nil {
		return nil, err
	}
	if _, err := wasi_snapshot_preview1.Instantiate(ctx, r); err != nil {
		return nil, err
	}
	// The module imports callbacks for renderers written in Go. We register none.
	env := r.NewHostModuleBuilder("env")
	unused := api.GoFunc(func(context.Context, []uint64) { panic("graphviz called a renderer that was never registered") })
	for _, f := range code.ImportedFunctions() {
		if module, name, _ := f.Import(); module == "env" {
			env.NewFunctionBuilder().WithGoFunction(unused, f.ParamTypes(), f.ResultTypes()).Export(name)
		}
	}
	if _, err := env.Instantiate(ctx); err != nil {
		return nil, err
	}
	return &engine{r, code}, nil
}
