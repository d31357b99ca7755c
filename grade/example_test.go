package grade_test

import (
	"context"
	"fmt"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/grade"
)

func ExampleCheck() {
	even := format.MustParse(`
		          a     b
		-> *even  odd   even
		    odd   even  odd`)
	grade.Check(even, grade.Task{Language: automata.MustRegex("b*(ab*ab*)*"), Form: grade.DFA, Minimal: true})
	// Output: ✓ Correct
}

func ExampleAssess() {
	task := grade.Task{Language: automata.MustRegex("(a+b)*abb"), Form: grade.Expression}
	feedback, err := grade.Assess(context.Background(), automata.MustRegex("a*abb + bb"), task)
	if err != nil {
		panic(err)
	}
	fmt.Println(feedback.Correct, feedback.Points)
	for _, mistake := range feedback.Mistakes {
		fmt.Println(mistake)
	}
	// Output:
	// false 0
	// The answer accepts "bb", which is not in the language.
	// The answer rejects "babb", which is in the language.
}

// Of the words that end in a, this answer accepts those that end in aa.
func ExampleTask_partial() {
	task := grade.Task{Language: automata.MustRegex("(a+b)*a"), Points: 10, Partial: true}
	feedback, _ := grade.Assess(context.Background(), automata.MustRegex("(a+b)*aa"), task)
	fmt.Println(feedback.Points)
	// Output: 4.05
}
