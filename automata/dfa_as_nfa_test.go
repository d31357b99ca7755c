package automata_test

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/hfa-go/hfa/automata"
)

func TestADFAHasEveryMethodOfAnNFA(t *testing.T) {
	for method := range reflect.TypeFor[*automata.NFA]().Methods() {
		if _, ok := reflect.TypeFor[*automata.DFA]().MethodByName(method.Name); !ok {
			t.Errorf("a DFA lacks %s", method.Name)
		}
	}
	m := automata.MustDFA(automata.Table{Init: []string{"p"}, Final: []string{"q"}, Moves: [][3]string{{"p", "a", "q"}, {"q", "a", "p"}}})
	subsets, _ := m.DeterminizeContext(t.Context())
	all, _ := m.PowerContext(t.Context())
	got := fmt.Sprint(m.Labels(m.Epsclo(m.Init())), m.Eps(), subsets.Labels(m.Determinize().States()), all.NumStates(), m.Power().NumStates(),
		m.RemoveEps().Labels(m.Final()), m.ExplainClosure(m.Init()).Closure, len(m.ExplainDeterminize().Rows))
	if want := "[p] [] [{p} {q}] 4 4 [q] [p] 2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
