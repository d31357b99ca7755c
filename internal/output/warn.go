package output

import (
	"context"
	"fmt"
	"os"
	"sync"

	"github.com/hfa-go/hfa/internal/limit"
)

// maxWarnings is the most that one cell gets, so that a loop cannot bury its results.
const maxWarnings = 20

// warned holds the warnings given so far under one context, which is to say in one cell.
var warned struct {
	sync.Mutex
	cell     context.Context
	messages map[string]bool
}

// Warn tells the user that some input may not mean what they think. In a notebook
// it is a display, since nbgrader fails a cell that writes to standard error;
// elsewhere it goes to standard error. A cell is told each thing once.
func Warn(format string, args ...any) {
	text := "warning: " + fmt.Sprintf(format, args...)
	if !firstTime(text) {
		return
	}
	if sink := CurrentSink(); sink != nil {
		sink.Display("", Bundle{"text/plain": text})
	} else {
		fmt.Fprintln(os.Stderr, text)
	}
}

func firstTime(text string) bool {
	warned.Lock()
	defer warned.Unlock()
	if cell := limit.Context(); warned.cell != cell {
		warned.cell, warned.messages = cell, map[string]bool{}
	}
	if warned.messages[text] || len(warned.messages) == maxWarnings {
		return false
	}
	warned.messages[text] = true
	return true
}
