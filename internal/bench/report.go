package main

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

func (b *bench) printf(text string, args ...any) { fmt.Fprintf(b.out, text, args...) }

func (b *bench) row(cells ...string) { b.printf("| %s |\n", strings.Join(cells, " | ")) }

func (b *bench) head(cells ...string) {
	b.row(cells...)
	b.printf("|%s\n", strings.Repeat("---|", len(cells)))
}

func ratio(a, b time.Duration) float64 { return float64(a) / float64(b) }

func duration(d time.Duration) string {
	switch {
	case d < 10*time.Millisecond:
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	case d < time.Second:
		return fmt.Sprintf("%.0f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}

func thousands(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}
