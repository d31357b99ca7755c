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
	switch count := record(text); {
	case count == 0:
		return
	case count > maxWarnings:
		text = fmt.Sprintf("warning: there are more than %d warnings, and the rest are not shown", maxWarnings)
	}
	if sink := CurrentSink(); sink != nil {
		sink.Display("", Bundle{"text/plain": text})
	} else {
		fmt.Fprintln(os.Stderr, text)
	}
}

// record returns how many warnings the cell has had with this one, or 0 if it is
// a repeat or the cell has been told that there are too many.
func record(text string) int {
	warned.Lock()
	defer warned.Unlock()
	if cell := limit.Context(); warned.cell != cell {
		warned.cell, warned.messages = cell, map[string]bool{}
	}
	if warned.messages[text] || len(warned.messages) > maxWarnings {
		return 0
	}
	warned.messages[text] = true
	return len(warned.messages)
}
