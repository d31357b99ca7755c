package worker

// A Transcript holds a cell's outputs as a notebook stores them: adjacent
// pieces of a stream are joined, updates and clearing are carried out, and
// progress is left out. The zero value is empty, and Add suits Cell.Output.
type Transcript struct {
	Outputs  []Output // of the kinds Stdout, Stderr, Display and Result
	clearing bool     // when the next output arrives
}

// Add applies one output. An Update may be meant for an earlier cell too, so
// whoever keeps a whole notebook passes it to every cell's transcript.
func (t *Transcript) Add(o Output) {
	switch o.Kind {
	case Progress:
	case Update:
		for i := range t.Outputs {
			if o.ID != "" && t.Outputs[i].ID == o.ID {
				t.Outputs[i].Data = o.Data
			}
		}
	case Clear:
		if t.clearing = o.Wait; !o.Wait {
			t.Outputs = nil
		}
	default:
		if t.clearing {
			t.Outputs, t.clearing = nil, false
		}
		if n := len(t.Outputs); n > 0 && o.isStream() && t.Outputs[n-1].Kind == o.Kind {
			t.Outputs[n-1].Text += o.Text
		} else {
			t.Outputs = append(t.Outputs, o)
		}
	}
}
