package doc

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/display/picture"
	"github.com/hfa-go/hfa/internal/output"
)

// Bundles writes blocks as notebook outputs. A front end shows only the
// richest form in a bundle, so each figure is an output of its own.
func Bundles(ctx context.Context, blocks []Block) []output.Bundle {
	var bundles []output.Bundle
	for len(blocks) > 0 {
		n := max(1, slices.IndexFunc(append(slices.Clip(blocks), Figure{}), standsAlone))
		bundles = append(bundles, Bundle(ctx, blocks[:n]))
		blocks = blocks[n:]
	}
	return bundles
}

func standsAlone(b Block) bool {
	switch b.(type) {
	case Figure, Raw:
		return true
	}
	return false
}

// Bundle writes blocks as a single output.
//
// JupyterLab does not draw image/svg+xml until a notebook is trusted, and
// nbconvert 6 blanks it, but both draw an <img> in text/html. So an SVG is sent
// in both forms.
func Bundle(ctx context.Context, blocks []Block) output.Bundle {
	if len(blocks) == 1 {
		switch b := blocks[0].(type) {
		case Pre:
			return output.Bundle{"text/plain": string(b)}
		case Raw:
			bundle := output.Bundle{"text/plain": b.text()}
			maps.Copy(bundle, b)
			switch {
			case b.hasMarkup():
			case b[svgType] != "":
				bundle["text/html"] = svgImage(b[svgType], b.alt())
			case b[pngType] != "" && b["text/plain"] != "": // only HTML can carry the alternative text
				bundle["text/html"] = image(pngType, b[pngType], b.alt())
			}
			return bundle
		case Figure:
			panels, err := b.Draw(ctx)
			if err != nil {
				return output.Bundle{"text/plain": Text(b.undrawn(err))}
			}
			svg := picture.SVG(panels)
			return output.Bundle{svgType: svg, "text/html": svgImage(svg, b.alt()), "text/plain": b.title()}
		}
	}
	w := htmlWriter{ctx: ctx}
	w.blocks(blocks)
	return output.Bundle{"text/html": w.String(), "text/plain": Text(blocks)}
}

// hasMarkup reports whether r has a form that a front end would choose before a picture.
func (r Raw) hasMarkup() bool {
	return r["text/html"] != "" || r["text/markdown"] != "" || r["text/latex"] != ""
}

// Draw lays the figure's graphs out.
func (f Figure) Draw(ctx context.Context) ([]picture.Panel, error) {
	panels := make([]picture.Panel, len(f))
	for i, p := range f {
		drawing, err := picture.Draw(ctx, p.Graph)
		if err != nil {
			return nil, err
		}
		panels[i] = picture.Panel{Drawing: drawing, Caption: p.Caption}
	}
	return panels, nil
}

func (f Figure) title() string {
	titles := make([]string, len(f))
	for i, p := range f {
		titles[i] = p.title()
	}
	return strings.Join(titles, "\n")
}

// undrawn is what stands in for a figure whose layout failed.
func (f Figure) undrawn(err error) []Block {
	cause, _, _ := strings.Cut(err.Error(), "\n")
	blocks := []Block{Para{{Text: "There is no diagram: " + cause}}}
	if text := Text([]Block{f}); text != "" {
		blocks = append(blocks, Pre(text))
	}
	return blocks
}
