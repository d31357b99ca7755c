package bindings

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/hfa-go/hfa/automata/format"
)

// maxConfinedFile is far above any machine that a student hands in beside a notebook.
const maxConfinedFile = 16 << 20

// confinedFormat is package format for a notebook that is being graded: it
// reads only from the notebook's own folder, and writes nothing.
func confinedFormat() map[string]any {
	return map[string]any{
		"Write": nil,
		"Read":  readConfined,
		"MustRead": func(path string, options ...format.Option) *format.File {
			file, err := readConfined(path, options...)
			if err != nil {
				panic(err)
			}
			return file
		},
	}
}

func readConfined(path string, options ...format.Option) (*format.File, error) {
	if !filepath.IsLocal(path) {
		return nil, fmt.Errorf("%s: only files in the notebook's folder can be read here", path)
	}
	f, err := os.OpenInRoot(".", path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	text, err := io.ReadAll(io.LimitReader(f, maxConfinedFile+1))
	if err != nil {
		return nil, err
	}
	if len(text) > maxConfinedFile {
		return nil, fmt.Errorf("%s: a file read here may have at most %d MB", path, maxConfinedFile>>20)
	}
	return format.Parse(string(text), append([]format.Option{format.Name(path)}, options...)...)
}
