package view

import (
	"fmt"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/glyph"
	"github.com/hfa-go/hfa/internal/display/picture"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// observations tabulates which prefix and suffix make a word of the language.
// The lower part, if any, has the same suffixes.
func (v *viewer) observations(upper, lower automata.ObservationTable) []doc.Block {
	t := doc.Table{Head: cells(""), Align: "lc", Rule: []int{len(upper.Prefixes)}}
	t.Head = append(t.Head, v.columnCells(len(upper.Suffixes), func(j int) doc.Cell { return cell(word(upper.Suffixes[j])) })...)
	return v.table(t, len(upper.Prefixes)+len(lower.Prefixes), "row", func(i int) []doc.Cell {
		part := upper
		if i >= len(upper.Prefixes) {
			part, i = lower, i-len(upper.Prefixes)
		}
		return append([]doc.Cell{head(word(part.Prefixes[i]))}, v.columnCells(len(part.Suffixes), func(j int) doc.Cell {
			if part.Member[i][j] {
				return highlighted("1", picture.Good)
			}
			return doc.Cell{Spans: []doc.Span{text("0")}, Tone: picture.Faint}
		})...)
	})
}

func (v *viewer) separation(s automata.Separation) []doc.Block {
	n := len(s.Table.Prefixes)
	d := document{paragraph("%s up to length %s, so a DFA for this language needs at least %s.",
		strong(count(n, "pairwise separated word")), text(number(s.MaxLength)), text(count(n, "state")))}
	d.add(v.observations(s.Table, automata.ObservationTable{})...)
	d.add(note("1: the row's word followed by the column's is in the language. No two rows are alike."))
	d.add(doc.Table{Align: "lr", Rows: [][]doc.Cell{
		append([]doc.Cell{head("length up to")}, v.columnCells(len(s.Counts), func(k int) doc.Cell { return cell(number(k)) })...),
		append([]doc.Cell{head("separated words")}, v.columnCells(len(s.Counts), func(k int) doc.Cell { return cell(number(s.Counts[k])) })...),
	}})
	d.add(note("A count that keeps growing is evidence, not proof, that the language is not regular."))
	return d
}

func (v *viewer) learning(l automata.Learning) []doc.Block {
	trust := "It accepts exactly the teacher's language."
	if !l.Decided {
		trust = fmt.Sprintf("It agrees with the teacher on words up to length %d.", l.MaxLength)
	}
	queries := number(l.Queries) + " membership queries"
	if l.Queries == 1 {
		queries = "1 membership query"
	}
	d := document{paragraph("%s learned a DFA with %s in %s and %s. "+trust,
		strong("L*"), text(count(l.Result.NumStates(), "state")), text(count(len(l.Rounds), "round")), text(queries))}
	shown := 0
	for ; shown < min(len(l.Rounds), v.partRows/2+1) && v.spent < v.allText; shown++ {
		d.add(doc.Heading(fmt.Sprintf("Round %d", shown+1)))
		d.add(v.learningRound(l.Rounds[shown])...)
	}
	if shown < len(l.Rounds) {
		d.add(more(shown, len(l.Rounds), "round"))
	}
	return d
}

func (v *viewer) learningRound(r automata.LearningRound) []doc.Block {
	var d document
	for i, repair := range r.Repairs {
		if i == v.partRows {
			d.add(more(i, len(r.Repairs), "repair"))
			break
		}
		d.add(doc.Para{toned(text(repair), picture.Faint)})
	}
	d.add(doc.Row{v.observations(r.Table, r.Extensions), v.picture(mustMachine(r.Conjecture), "the conjecture")})
	if r.Correct {
		d.add(paragraph("%s", badge(true, "The teacher finds no counterexample")))
	} else {
		d.add(paragraph("%s: the conjecture is wrong about %s.", badge(false, "Counterexample"), code(word(r.Counterexample))))
	}
	return d
}

func (v *viewer) classes(classes []automata.Class) []doc.Block {
	const examples = 8
	return v.table(doc.Table{Head: cells("class", "words")}, len(classes), "class", func(i int) []doc.Cell {
		ws := classes[i].Words
		members := cell("")
		if len(ws) > 0 {
			members.Spans[0] = strong(wordtext.ShowInList(ws[0]))
		}
		shown := min(len(ws), max(examples, v.partRows/2))
		for _, w := range ws[min(1, shown):shown] {
			members.Spans = append(members.Spans, text(", "+wordtext.ShowInList(w)))
		}
		if shown < len(ws) {
			members.Spans = append(members.Spans, toned(text(fmt.Sprintf(", … (%s)", count(len(ws), "word"))), picture.Faint))
		}
		return []doc.Cell{head(classes[i].Label), members}
	})
}

// relation sorts the first hundred or so words into their classes.
func (v *viewer) relation(r *automata.Relation) []doc.Block {
	length, symbols := 0, len(r.Alphabet())
	for words := symbols; words <= v.items && length < max(8, v.partRows/2); words *= symbols {
		length++
	}
	d := document{paragraph("%s; its classes among words up to length %s:", text(glyph.Cut(r.String(), 120)), text(number(length)))}
	d.add(v.classes(r.Classes(length))...)
	return d
}
