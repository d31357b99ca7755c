package handover

import (
	"encoding/json"
	"fmt"

	"github.com/hfa-go/hfa/internal/question"
)

// Request returns a Go expression for a variable together with some data, as
// JSON. That is how a process is told what to do with the variable's value.
func Request(variable string, data any) string {
	text, _ := json.Marshal(data) // callers pass plain data
	return fmt.Sprintf("[2]interface{}{%s, %q}", variable, text)
}

// Requested takes the value of a [Request] apart.
func Requested(request any) (value any, data []byte, ok bool) {
	pair, _ := request.([2]any)
	text, ok := pair[1].(string)
	return pair[0], []byte(text), ok
}

// encodeAnswer packs the answer to a question, for [question.DecodeAnswer].
func encodeAnswer(value any, probeJSON []byte) ([]byte, error) {
	var probe question.Probe
	if err := json.Unmarshal(probeJSON, &probe); err != nil {
		return nil, errMalformed
	}
	a, err := question.Read(value, probe)
	if err != nil {
		return nil, err
	}
	return json.Marshal(a)
}
