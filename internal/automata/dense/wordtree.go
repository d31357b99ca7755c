package dense

import "slices"

// A WordTree stores the words that a search has followed. A word is a node, which
// adds one symbol to its parent.
type WordTree []wordNode

type wordNode struct {
	parent int32
	last   Symbol
}

const EmptyWord int32 = -1 // the root

// Extend adds the word of a node followed by x, and returns its node.
func (t *WordTree) Extend(node int32, x Symbol) int32 {
	*t = Push(*t, wordNode{node, x})
	return int32(len(*t) - 1)
}

// Last returns the last symbol of a word that is not empty.
func (t WordTree) Last(node int32) Symbol { return t[node].last }

// Word returns the symbols from the root to a node.
func (t WordTree) Word(node int32) []Symbol {
	var word []Symbol
	for ; node != EmptyWord; node = t[node].parent {
		word = append(word, t[node].last)
	}
	slices.Reverse(word)
	return word
}
