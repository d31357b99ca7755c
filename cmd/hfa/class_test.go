package main

import (
	"strings"
	"testing"
	"time"
)

func TestGradingBar(t *testing.T) {
	var out strings.Builder
	bar := gradingBar{out: &out, start: time.Now().Add(-time.Hour)}
	bar.draw(0, 3)
	bar.draw(1, 3)
	bar.erase()
	lines := strings.Split(out.String(), "\r")
	if !strings.HasPrefix(lines[2], "[##########....................] 1/3, 2h") || lines[3] != strings.Repeat(" ", len(lines[2])) {
		t.Errorf("%q", lines)
	}
}
