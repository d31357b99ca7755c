package format

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

func TestATT(t *testing.T) {
	checkReads(t, []readCase{
		{"acceptor", "0\t1\t1\n1\t0\t2\n1\n", "DFA {1, 2} >0 *1: 0-1-1 1-2-0"},
		{"first source starts", "7 3 a\n3 7 b\n3", "DFA {a, b} *3 >7: 3-b-7 7-a-3"},
		{"final line first", "\n2\n0 2 a\n", "DFA {a} 0 >*2: 0-a-2"},
		{"vast numbers", "2147483647 007 a\n7\n", "DFA {a} *7 >2147483647: 2147483647-a-7"},
		{"four columns", "0\t1\ta\ta\n1\t1\t@0@\t<eps>\n1\n", "NFA {a} >0 *1: 0-a-1 1--1"},
		{"trivial weights", " 0  1 a a 0.000000 \n1 2 b 0.0\n1 0\n2 Infinity\n", "DFA {a, b} >0 *1 2: 0-a-1 1-b-2"},
		{"0 among numbers", "0 1 0\n1 1 1\n1\n", "NFA {1} >0 *1: 0--1 1-1-1"},
		{"0 among names", "0 1 0\n1 1 a\n1\n", "DFA {0, a} >0 *1: 0-0-1 1-a-1"},
		{"0 beside <eps>", "0 0 <eps>\n0 1 0\n1\n", "DFA {0} >0 *1: 0-0-1"},
		{"spaces", "0\t1\t \t \n1\t2\t@_SPACE_@\n", "DFA { } >0 1 2: 0- -1 1- -2"},
		{"long labels", "0 1 abcdefghi\n0 0 bbcdefghi\n0 1 é\n", "DFA {abcdefghi, bbcdefghi, é} >0 1: 0-abcdefghi-1 0-bbcdefghi-0 0-é-1"},
		{"control character", "0 0 a\x01b\n", "DFA {a\x01b} >0: 0-a\x01b-0"},
		{"repeats", "0 0 a\n0 0 a\n0\n0\n", "DFA {a} >*0: 0-a-0"},

		{"transducer", "0 1 a a\n0 1 a ab\n", "2: transducers"},
		{"numeric transducer", "0 1 1 0\n", "1: transducers"},
		{"weighted move", "0 1 a a 0.5\n", `1: weight "0.5"`},
		{"weighted acceptor", "0 1 a 1.5\n", `1: weight "1.5"`},
		{"weighted final", "0 1 a\n1 2\n", `2: weight "2"`},
		{"wrong order", "0 a 1\n", `1: "a" is not a state`},
		{"past 32 bits", "0 2147483648 a\n", "1: is not a state"},
		{"two machines", "0\n--\n0\n", "2: a second machine"},
		{"wildcard", "0\n0 0 @_IDENTITY_SYMBOL_@\n", "2: any other symbol"},
		{"six fields", "0 1 a a 0 0\n", "1: more than five"},
	}, As(ATT))
	checkReads(t, []readCase{{"0 as a symbol", "0 1 0\n1\n", "DFA {0} >0 *1: 0-0-1"}}, Epsilon("<eps>"))
	checkReads(t, []readCase{{"another ε", "0 1 e\n1\n", "NFA {} >0 *1: 0--1"}}, Epsilon("e"))
	checkWarning(t, MustParse("0 1 1\n1 1 0\n"), "line 2: every label is a number, so 0 is read as ε")
	checkWarning(t, MustParse("0 1 1\n1 1 0\n", Epsilon("0")), "")
}

func TestVATAAndMata(t *testing.T) {
	const head = "@NFA\n%Initial q0\n"
	checkReads(t, []readCase{
		{"plain", head + "%Final q1\nq0 a q1\n", "DFA {a} >q0 *q1: q0-a-q1"},
		{"keys add up", "# about\n@NFA\n%Name n\n%Alphabet a\n%Alphabet b\n%States q9\n%Initial q0\n%Initial x\nx a q0 # why\n%Final x",
			"NFA {a, b} >q0 q9 >*x: x-a-q0"},
		{"ε and quotes", head + `q0 () "a b"` + "\n" + `"q0" "()" "\"#\\"`, `NFA {()} >q0 a b "#\: q0--a b q0-()-"#\`},
		{"leading zeros", head + "q0 a q00\nq00 a q", "DFA {a} >q0 q00 q: q0-a-q00 q00-a-q"},
		{"bare numbers", "@NFA\n%Initial 5\n5 a 900\n", "DFA {a} >5 900: 5-a-900"},
		{"none initial", "@NFA\n%Initial\n", "NFA {}:"},
		{"mata", "@NFA-explicit\n%Alphabet-auto\n%Epsilon e\n%Initial s1\n%Final s2\ns1 e s2\ns2 10 s2\n", "NFA {10} >s1 *s2: s1--s2 s2-10-s2"},
		{"continued", "@NFA-explicit\n%Alphabet-enum a \\\n b\n%Initial \\\nq0\nq0 a q0\n", "DFA {a, b} >q0: q0-a-q0"},

		{"line after continued", "@NFA\n%Initial \\\nq0\nq0 a\n", `4: "source symbol target"`},
		{"four names", head + "q0 a b q1\n", "3: three names"},
		{"undeclared", head + "%Alphabet a\nq0 a q0\nq0 b q0\n", `5: "b" is not in the declared alphabet`},
		{"open quote", head + `q0 "a q1`, "3: never closed"},
		{"intervals", "\n@NFA-intervals\n", `2: "@NFA-intervals" cannot be read`},
		{"intervals", "@NFA-intervals\n", `1: "@NFA-intervals"`},
		{"alternating", "@AFA-explicit\n", `1: "@AFA-explicit"`},
		{"formula", head + "%Final q0 & !q1\n", "3: formula"},
		{"misspelt key", head + "%Finals q0\n", `3: "%Finals" is not supported`},
		{"two sections", head + head, "3: a second section"},
		{"no %Initial", "@NFA\nq0 a q0\n", "0: no initial state"},
	})
}

func TestPartsDoNotChangeTheResult(t *testing.T) {
	random := testenv.Rand(t)
	for round := range 60 {
		state := func() int { return random.IntN(30) * []int{1, 3, 1_000_003}[round%3] }
		name := func() string { return fmt.Sprint([]string{"q", "q", "r"}[random.IntN(2+round%2)], state()) }
		att, vata := "", "@NFA\n%Initial q0\n"
		for range 60 {
			x := random.IntN(12)
			att += fmt.Sprintf("%d %d %d\n", state(), state(), x)
			vata += fmt.Sprintf("%s a%d %s\n", name(), x, name())
			if x < 3 {
				att, vata = att+fmt.Sprintln(state()), vata+"%Final "+name()+"\n"
			}
		}
		if round%10 == 0 {
			att, vata = att+"x\n"+att+"y\n", vata+"x\n"+vata+"y\n"
		}
		for _, c := range []struct {
			text string
			read func(*reader, []byte, int) error
		}{{att, (*reader).readATT}, {vata, (*reader).readVATA}} {
			result := func(text string, parts int) string {
				var r reader
				if err := c.read(&r, []byte(text), parts); err != nil {
					return err.Error()
				}
				return fmt.Sprint(describe(&r.File), r.Warnings)
			}
			// A space at each line's end keeps every line off the fast path.
			want := result(strings.ReplaceAll(c.text, "\n", " \n"), 1)
			for _, parts := range []int{1, 2, 7} {
				if got := result(c.text, parts); got != want {
					t.Fatalf("in %d parts\n%s\ngives %s\nwant  %s", parts, c.text, got, want)
				}
			}
		}
	}
}

// largeFiles returns one random complete DFA in both formats.
func largeFiles(states int) map[Format][]byte {
	att, mata, random := []byte(nil), []byte("@NFA-explicit\n%Initial q0\n"), rand.New(rand.NewPCG(1, 2))
	for i := range 2 * states {
		to := random.IntN(states)
		att, mata = fmt.Appendf(att, "%d\t%d\t%d\n", i/2, to, 1+i%2), fmt.Appendf(mata, "q%d %d q%d\n", i/2, 1+i%2, to)
	}
	mata = append(mata, "%Final"...)
	for q := 0; q < states; q += 2 {
		att, mata = fmt.Appendln(att, q), fmt.Appendf(mata, " q%d", q)
	}
	return map[Format][]byte{ATT: att, Mata: mata}
}

func TestLinesDoNotAllocate(t *testing.T) {
	for f, data := range largeFiles(20_000) {
		allocations := testing.AllocsPerRun(1, func() { must(parse(data, options{format: f})) })
		if allocations > 200 {
			t.Errorf("%s: %v allocations for 40,000 moves", f, allocations)
		}
	}
}

func BenchmarkReadMillionStates(b *testing.B) {
	for f, data := range largeFiles(1_000_000) {
		b.Run(string(f), func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				must(parse(data, options{format: f}))
			}
		})
	}
}

func TestMataFormulas(t *testing.T) {
	mata := func(keys string) string { return "@NFA-explicit\n" + keys + "\nq0 a1 q1\nq1 a1 q2\n" }
	machine := func(states string) string { return "DFA {a1} " + states + ": q0-a1-q1 q1-a1-q2" }
	checkReads(t, []readCase{
		{"true", mata("%Initial q0\n%Final \\true"), machine(">*q0 *q1 *q2")},
		{"false", mata("%Initial q0\n%Final \\false"), machine(">q0 q1 q2")},
		{"all but", mata("%Initial !q1&!q2\n%Final (!q0 & ! q2)"), machine(">q0 *q1 q2")},
		{"either", mata("%Initial q0\n%Final q0|q2"), machine(">*q0 q1 *q2")},
		{"marked", mata("%Alphabet-marked\n%States-marked\n%Initial q0\n%Final q2"), machine(">q0 q1 *q2")},
		{"not marked", mata("%Alphabet-marked\n%Initial q0\nq0 b q0"), "4: should begin with a"},
		{"both", mata("%Initial q0 & q1"), "2: formula"},
		{"two lines", mata("%Initial q0\n%Final !q0\n%Final q0"), "4: its only line"},
		{"on moves", "@NFA-explicit\n%Alphabet-enum a b\n%Initial q0\nq0 \\true q0\nq0 \\false q1\n", "DFA {a, b} >q0 q1: q0-a-q0 q0-b-q0"},
		{"quoted", "@NFA-explicit\n%Initial \"\\\\true\"\n\"\\\\true\" \"\\\\true\" \"\\\\true\"\n", `DFA {\true} >\true: \true-\true-\true`},
	})
	checkWarning(t, MustParse(mata("%Initial q0\nq0 \\true q0")), "each symbol that the other moves use")
	checkWarning(t, MustParse(mata("%Initial q0\nq0 a|b q0")), "not as a formula")
}

func TestATTEmptyLabels(t *testing.T) {
	checkQuiet(t, "NFA {k} >0 1 *2: 0--1 1-k-2", map[string]string{
		"one label":  "0\t1\t\n1\t2\tk\n2\n",
		"two labels": "0\t1\t\t\n1\t2\tk\tk\n2\n",
		"weights":    "0\t1\t\t\t0.0\n1\t2\tk\tk\t0.0\n2\t0.0\n",
	})
	checkQuiet(t, "DFA {k} >0 *1: 0-k-1", map[string]string{"padding": "0\t1\tk\n1\t0\t\n", "aligned": "0\t1\t\tk\n1\t\t\n"})
	checkWarns(t, []warnCase{
		{"0\t1\tk\n1\t0\t\n1\n", "NFA {k} >0 *1: 0-k-1 1--0", "line 2: the line ends in a tab"},
		{"1\t2\tb\tb\t0.0\n0\t1\ta\ta\t0.0\n2\t0.0\n", "DFA {a, b} 0 >1 *2: 0-a-1 1-b-2", "pyfoma"},
	})
}
