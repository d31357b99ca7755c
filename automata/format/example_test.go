package format_test

import (
	"fmt"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
)

func ExampleMustParse() {
	m := format.MustParse(`
		        a     b
		->even  odd   even
		 *odd   even  odd`).DFA()
	fmt.Println(m.Accepts("bab"), m.Accepts("aa"))
	// Output: true false
}

func ExampleRead() {
	f, err := format.Read("testdata/drawn.jff")
	if err != nil {
		fmt.Println(err)
		return
	}
	_, deterministic := f.Language.(*automata.DFA)
	fmt.Println(f.Format, f.States, deterministic, f.Accepts("ab21"))
	// Output: jflap 2 false true
}

func ExampleParse_error() {
	_, err := format.Parse("state,a\n->even,odd\n*odd,evn", format.Name("parity.csv"))
	fmt.Println(err)
	// Output: parity.csv:3: row "odd", column "a": no state is called "evn"; did you mean "even"?
}

func ExampleSplitCommas() {
	const file = `<structure><type>fa</type>
		<state id="0"><initial/><final/></state>
		<transition><from>0</from><to>0</to><read>0,1</read></transition>
	</structure>`
	asJFLAP, asMeant := format.MustParse(file), format.MustParse(file, format.SplitCommas())
	fmt.Println(asJFLAP.Accepts("01"), len(asJFLAP.Warnings))
	fmt.Println(asMeant.Accepts("01"), len(asMeant.Warnings))
	// Output:
	// false 1
	// true 0
}

func ExampleText() {
	m := automata.MustRegex("(a+b)*ab").NFA().Determinize().Minimize().Renumber()
	text, _ := format.Text(m, format.Table)
	fmt.Print(text)
	// Output:
	// state  a  b
	//  ->0   1  0
	//    1   1  2
	//   *2   1  0
}
