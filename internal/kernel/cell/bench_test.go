package cell

import (
	"fmt"
	"os"
	"os/exec"
	"testing"
)

func mustRun(b *testing.B, s *Session, code string) {
	if _, err := s.Run(b.Context(), "In", code); err != nil {
		b.Fatal(err)
	}
}

func BenchmarkOneLine(b *testing.B) {
	for _, c := range []struct{ name, code string }{
		{"arithmetic", "x + 1"},
		{"definition", "y := x + 1"},
		{"fmt", "fmt.Sprint(x)"},
		{"generic", "slices.Sorted(maps.Keys(map[int]int{x: 1}))"},
	} {
		b.Run(c.name, func(b *testing.B) {
			s := New(Options{})
			mustRun(b, s, "x := 1")
			for b.Loop() {
				mustRun(b, s, c.code)
			}
		})
	}
}

func definingCell(i int) string {
	return fmt.Sprintf(`type T%d struct{ n int }
func (t T%[1]d) String() string { return fmt.Sprint(t.n) }
func f%[1]d(n int) T%[1]d { return T%[1]d{n + 1} }
v%[1]d := f%[1]d(%[1]d)`, i)
}

// BenchmarkDefiningCell defines a new type, method, function and variable, in a
// session that has seen no cell, or 499 such cells.
func BenchmarkDefiningCell(b *testing.B) {
	for _, position := range []int{1, 500} {
		b.Run(fmt.Sprint("cell", position), func(b *testing.B) {
			const turns = 10 // cells measured in each session
			s := New(Options{})
			defer s.Reset()
			for i := 0; b.Loop(); i++ {
				if i%turns == 0 {
					b.StopTimer()
					s.Reset()
					for earlier := 1; earlier < position; earlier++ {
						mustRun(b, s, definingCell(earlier))
					}
					b.StartTimer()
				}
				mustRun(b, s, definingCell(position+i%turns))
			}
		})
	}
}

// BenchmarkRedefiningCell changes a constant that one stored closure uses, and
// changes the signature of one method, in a session that has seen 1 or 500 defining cells.
func BenchmarkRedefiningCell(b *testing.B) {
	for _, cells := range []int{1, 500} {
		b.Run(fmt.Sprint("after", cells), func(b *testing.B) {
			s := New(Options{})
			defer s.Reset()
			for i := range cells {
				mustRun(b, s, definingCell(i))
			}
			mustRun(b, s, "const k = -1\nstored := func() int { return k }")
			for i := 0; b.Loop(); i++ {
				mustRun(b, s, fmt.Sprintf("const k = %d\nfunc (T0) Size() int%d { return 0 }", i, 8<<(i%2)))
			}
		})
	}
}

// BenchmarkFirstCell starts a process that runs one cell.
func BenchmarkFirstCell(b *testing.B) {
	program := buildRunner(b)
	path := b.TempDir() + "/cell.go"
	if err := os.WriteFile(path, []byte("fmt.Sprint(1)"), 0o644); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if output, err := exec.Command(program, path).CombinedOutput(); err != nil {
			b.Fatalf("%v: %s", err, output)
		}
	}
}

// BenchmarkInterpreter reports the time for one turn of a loop, one call, and
// one call from compiled code into a cell.
func BenchmarkInterpreter(b *testing.B) {
	for _, c := range []struct{ name, code string }{
		{"loop", "func() (sum int) { for i := range %d { sum += i * i %% 7 }; return }()"},
		{"top-level loop", "sum := 0\nfor i := range %d { sum += i * i %% 7 }"},
		{"call", "func next(n int) int { return n + 1 }\nfor i := 0; i < %d; i = next(i) {}"},
		{"callback", "strings.IndexFunc(strings.Repeat(`a`, %d), func(r rune) bool { return r == 'b' })"},
	} {
		b.Run(c.name, func(b *testing.B) { mustRun(b, New(Options{}), fmt.Sprintf(c.code, b.N)) })
	}
}
