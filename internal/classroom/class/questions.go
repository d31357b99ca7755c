package class

import (
	"context"

	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/question"
)

// assessAnswer marks what a notebook handed over, or else a machine file.
func assessAnswer(ctx context.Context, a answer, q question.Question) (grade.Feedback, error) {
	if a.data.None() {
		return grade.Question(q).Assess(ctx, a.language)
	}
	return grade.Question(q).Assess(ctx, a.data)
}
