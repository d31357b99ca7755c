// Package output connects package display to the front end that is listening,
// so that neither has to import the other.
package output

import "sync/atomic"

// A Bundle is one output in several forms: content by MIME type.
type Bundle = map[string]string

// A Sink carries rich output to a front end.
type Sink interface {
	// Display adds an output. One with an id other than "" can be updated.
	Display(id string, b Bundle)
	// Update replaces every output that was displayed under id.
	Update(id string, b Bundle)
	// Clear removes the cell's outputs; with wait, only when the next arrives.
	Clear(wait bool)
}

var current atomic.Pointer[Sink]

// SetSink sends rich output to s, or nowhere if s is nil.
func SetSink(s Sink) { current.Store(&s) }

// CurrentSink returns the sink last set, which is nil outside a kernel.
func CurrentSink() Sink {
	if s := current.Load(); s != nil {
		return *s
	}
	return nil
}

// A Renderer returns the outputs that show a value.
type Renderer func(value any) []Bundle

// RendererOf adapts a function whose bundles have a named type, such as display.Render.
func RendererOf[B ~map[string]string](render func(any) []B) Renderer {
	return func(value any) (bundles []Bundle) {
		for _, b := range render(value) {
			bundles = append(bundles, b)
		}
		return bundles
	}
}
