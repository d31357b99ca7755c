// Package automata provides finite automata whose states are hereditarily
// finite sets, after L. C. Paulson, "A Formalisation of Finite Automata using
// Hereditarily Finite Sets". A section number in a comment refers to that paper.
//
//	m := automata.MustRegex("(a+b)*abb").NFA().Determinize().Brzozowski()
//	m.Accepts("babb") // true
//
// # Machines
//
// A [DFA] or [NFA] is built from a [Table] of named states, from the paper's
// record ([DFARecord], [NFARecord]) or from an [Expression]. Machines never
// change and are safe for concurrent use. A DFA is total: a partial table gains
// a dead state. Operations on two languages work over the union of the alphabets.
//
// # States
//
// A state is an [hf.Set], and each construction yields exactly the states that
// the paper defines. The algorithms run on integer tables, and make a state's
// set only when it is asked for. A state also has a label that tells how it was
// made, such as {0,1}, ⟨p,q⟩ or Inl p. Where such labels would be hard to read,
// the states are labelled q0, q1, … instead.
//
// # Words
//
// A word is a string, and "" is the empty word ε. Each character is a symbol,
// unless the alphabet has longer symbols: then spaces separate them. See
// [Alphabet.Split], and [AcceptsSymbols] for a word as a list.
// Every result is deterministic, and a witness is the shortest
// word that will do, and the alphabetically first of those.
//
// # Errors and limits
//
// Constructors and parsers return errors and have Must twins. Constructions
// return none, so that they chain. One that grows past the state budget (see
// [SetBudget]) panics with a [*BudgetError], and a method given a state or symbol
// that its machine lacks panics with an error that names it. A notebook shows
// these as plain messages. Programs can use the forms that take a context, such
// as [NFA.DeterminizeContext], which return the error and can be cancelled.
package automata
