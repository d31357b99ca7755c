package grade

import "github.com/hfa-go/hfa/internal/question"

// Number asks for n, such as the size of a minimal DFA.
func Number(n int) Question { return Question(question.Number(n)) }
