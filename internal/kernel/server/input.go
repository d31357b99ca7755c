package server

import (
	"context"
	"encoding/json"
	"io"
	"slices"
	"strings"
)

// endOfInput lists the answers that end a cell's input. A terminal passes on
// Ctrl-D as the first. A browser's input box cannot, so there it is spelled out,
// as is Ctrl-Z, its counterpart on Windows.
var endOfInput = []string{"\x04", "\x1a", "^D", "^Z"}

const endHint = "(type ^D to end the input) "

// An input asks the user for the lines that one cell reads.
type input struct {
	view     *view
	answers  int
	wasEmpty bool // the last answer
}

type inputRequest struct {
	Prompt   string `json:"prompt"`
	Password bool   `json:"password"`
}

// readLine asks for a line, and returns io.EOF if the user ends the input.
func (in *input) readLine(ctx context.Context) (string, error) {
	// The cell prints its own prompt. The hint is for a cell that seems to read in a
	// loop, and for a user who seems to be looking for the way out.
	var request inputRequest
	if in.answers == 2 || in.wasEmpty {
		request.Prompt = endHint
	}
	in.view.beforeInput()
	m, err := in.view.channels.Ask(ctx, in.view.parent, request)
	if err != nil {
		return "", err
	}
	var answer struct {
		Value string `json:"value"`
	}
	if err := json.Unmarshal(m.Content, &answer); err != nil {
		return "", err
	}
	if slices.Contains(endOfInput, strings.ToUpper(answer.Value)) {
		return "", io.EOF
	}
	in.answers, in.wasEmpty = in.answers+1, answer.Value == ""
	return answer.Value, nil
}
