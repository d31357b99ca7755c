package question

import (
	"context"
	"math/big"
	"strconv"
	"strings"
)

// Number asks for n.
func Number(n int) Question { return Question{kind: &number{secret{Text: strconv.Itoa(n)}}} }

type number struct{ Number secret }

func (*number) Wants() (description, example string) { return "a whole number", "42" }

func (k *number) Mark(_ context.Context, a Answer) (Result, error) {
	const mostDigits = 1000 // reading more would be slow
	if a.Form != numberForm && a.Form != textForm || len(a.Text) > mostDigits {
		return Result{}, errForm
	}
	n, ok := new(big.Int).SetString(strings.TrimSpace(a.Text), 10)
	if !ok {
		return Result{}, errForm
	} else if !k.Number.is(n.String()) {
		return wrong("The number is not %s.", cut(n.String())), nil
	}
	return correct(), nil
}

func (*number) secrecy() Secrecy { return HoldsAnswer }

func (k *number) seal(salt string, _ int) Kind {
	return &number{k.Number.sealed(salt)}
}
