// Package display shows values: machines as diagrams and tables, sets as
// notation and pictures, the steps of algorithms, and anything else as text.
//
// In a notebook, whether its kernel is hfa or GoNB, [Show] draws. Elsewhere it
// prints text, and [SVG], [HTML], [TikZ] and [LaTeX] give the other forms as
// strings. The same value always gives the same bytes. They hold no scripts or
// style sheets, and read well on light and dark pages.
//
// Whatever its size, a value is shown in about a second and in a bounded
// space: of a large one you get a part, and [Limit] asks for more.
//
// Graphviz is built in, and is loaded when the first diagram is drawn. All
// functions are safe for concurrent use.
package display

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"

	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/gonb"
	"github.com/hfa-go/hfa/internal/display/view"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/output"
)

// A Displayer chooses its own look: it is shown as the value that Display
// returns, which may be a machine, a [Table], a [Column] or anything else.
type Displayer interface{ Display() any }

// Show displays each value in turn. Outside a notebook it prints text.
func Show(values ...any) {
	for _, v := range values {
		sink := currentSink()
		if sink == nil {
			printText(v)
			continue
		}
		for _, b := range Render(v) {
			sink.Display("", b)
		}
	}
}

func printText(v any) {
	if blocks := view.Of(v); len(blocks) > 0 {
		fmt.Println(doc.Text(blocks))
	}
}

func currentSink() output.Sink {
	if sink := output.CurrentSink(); sink != nil {
		return sink
	}
	return gonb.Sink()
}

// Render returns the outputs that [Show] sends to a notebook for v, each with a
// text/plain form. A machine is two, its diagram and its table; an empty
// [Column] is none.
func Render(v any) []Bundle {
	ctx := limit.Context()
	var bundles []Bundle
	for _, b := range doc.Bundles(ctx, view.Of(v)) {
		bundles = append(bundles, b)
	}
	stopIfDone(ctx)
	return bundles
}

// stopIfDone ends an interrupted cell, as the constructions of automata do.
func stopIfDone(ctx context.Context) {
	if err := ctx.Err(); err != nil {
		panic(err)
	}
}

// An Output is a place in a notebook whose content can be replaced.
type Output struct{ id string }

// Live shows v, and returns the place where it did.
func Live(v any) *Output {
	o := &Output{id: "hfa-" + rand.Text()}
	o.send(v, output.Sink.Display)
	return o
}

// Update shows v in place of what o held, even from a later cell. Outside a
// notebook it prints v.
func (o *Output) Update(v any) {
	if o == nil {
		panic(errors.New("there is no output here: the value is nil; display.Live makes one"))
	}
	o.send(v, output.Sink.Update)
}

// Display makes a cell that ends with a call of [Live] show nothing more.
func (o *Output) Display() any { return Column() }

func (o *Output) send(v any, how func(output.Sink, string, output.Bundle)) {
	sink := currentSink()
	if sink == nil {
		printText(v)
		return
	}
	ctx := limit.Context()
	b := doc.Bundle(ctx, view.Of(v))
	stopIfDone(ctx)
	how(sink, o.id, b)
}

// Clear removes what the running cell has shown and printed. It does nothing
// in GoNB or outside a notebook. For an animation, [Live] flickers less.
func Clear() {
	if sink := currentSink(); sink != nil {
		sink.Clear(false)
	}
}
