// Package format reads and writes machines as files: transition tables, JFLAP,
// JSON, VATA, Mata, AT&T and DOT. It also reads LaTeX tables, expressions and
// grammars as plain text, and the JSON of automata-lib and Automatarium.
//
//	m := format.MustRead("homework.jff").DFA()
//	err := format.Write("minimal.csv", m.Minimize())
//
// Every format is read as UTF-8, UTF-16 or Latin-1, with or without a
// byte-order mark, and with any kind of line end. A fault is an [*Error] that
// gives the file and the line. What is legal but probably a slip is a
// [Warning], kept in the [File]; a notebook shows it when the machine is first used.
//
// Time and memory grow with the size of the input, whatever numbers it holds,
// and input past the stated limits is refused. Writing is deterministic.
// Everything here is safe for concurrent use.
package format

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/suggest"
)

// A Format is a way to write a machine down.
type Format string

// The formats. The first four share one reader, which finds the separator.
const (
	Table    Format = "table"    // a transition table in aligned columns: .txt
	Markdown Format = "markdown" // the same between bars: .md
	CSV      Format = "csv"      // the same between commas or semicolons: .csv
	TSV      Format = "tsv"      // the same between tabs: .tsv
	JFLAP    Format = "jflap"    // JFLAP's automata, expressions and grammars: .jff, .jflap
	JSON     Format = "json"     // our own, which alone keeps HF states: .json
	VATA     Format = "vata"     // the VATA library's: .vtf
	Mata     Format = "mata"     // the Mata library's NFAs, explicit or over bits: .mata
	ATT      Format = "att"      // AT&T text, for OpenFst and foma: .att
	Symbols  Format = "symbols"  // OpenFst's symbol table for an ATT file, written only: .syms
	DOT      Format = "dot"      // Graphviz, with double circles and start arrows: .dot, .gv
)

// The formats that are only read.
const (
	LaTeX        Format = "latex"        // a transition table as a tabular or array: .tex
	Expression   Format = "expression"   // the text that [automata.Regex] reads: .regex
	Grammar      Format = "grammar"      // the text that [automata.NewGrammar] reads: .grammar
	AutomataLib  Format = "automata-lib" // the arguments of that library's DFA or NFA, as JSON
	Automatarium Format = "automatarium" // that editor's projects: .ao
)

const (
	// maxLineBytes bounds AT&T, VATA and Mata files. It admits fifty million
	// moves, and keeps every count within 32 bits.
	maxLineBytes = 1 << 30
	// maxTextBytes bounds tables, JSON and DOT, which take tens of bytes of
	// memory for each one read. It admits a few million states.
	maxTextBytes = 256 << 20
	// maxDrawnBytes bounds what people draw or type, which has a few dozen states.
	// It admits 100,000 in JFLAP.
	maxDrawnBytes = 32 << 20
	// maxNesting bounds XML elements, DOT subgraphs, TeX's groups and other programs'
	// JSON. Real files nest 7 deep.
	maxNesting = 100
	// maxImpliedMoves bounds the moves that a few bytes can stand for: JFLAP's
	// ranges, DOT's edges between subgraphs, a column for several symbols.
	maxImpliedMoves = 1 << 22
	// maxWarnings is more than anybody reads.
	maxWarnings = 50
)

// A codec is all that the package knows about one format.
type codec struct {
	format     Format
	extensions string // with spaces between them
	maxBytes   int
	read       func(*reader, []byte) error // nil if it is only written
	write      func(*writer) error         // nil if it is only read
}

func codecs() []codec {
	return []codec{
		{Table, ".txt", maxTextBytes, readTable, writeTable},
		{Markdown, ".md .markdown", maxTextBytes, readTable, writeTable},
		{CSV, ".csv", maxTextBytes, readTable, writeTable},
		{TSV, ".tsv", maxTextBytes, readTable, writeTable},
		{JFLAP, ".jff .jflap", maxDrawnBytes, readJFLAP, writeJFLAP},
		{JSON, ".json", maxTextBytes, readJSON, writeJSON},
		{VATA, ".vtf", maxLineBytes, readVATA, writeVATA},
		{Mata, ".mata", maxLineBytes, readVATA, writeVATA},
		{ATT, ".att", maxLineBytes, readATT, writeATT},
		{Symbols, ".syms", maxLineBytes, nil, writeSymbols},
		{DOT, ".dot .gv", maxTextBytes, readDOT, writeDOT},
		{LaTeX, ".tex", maxDrawnBytes, readLaTeX, nil},
		{Expression, ".regex", maxDrawnBytes, readExpression, nil},
		{Grammar, ".grammar", maxDrawnBytes, readGrammar, nil},
		{AutomataLib, "", maxDrawnBytes, readAutomataLib, nil},
		{Automatarium, ".ao", maxDrawnBytes, readAutomatarium, nil},
	}
}

// Readable returns the formats that can be read.
func Readable() []Format { return formatsWhere(func(c codec) bool { return c.read != nil }) }

// Writable returns the formats that can be written.
func Writable() []Format { return formatsWhere(func(c codec) bool { return c.write != nil }) }

func formatsWhere(keep func(codec) bool) (formats []Format) {
	for _, c := range codecs() {
		if keep(c) {
			formats = append(formats, c.format)
		}
	}
	return formats
}

// Extensions returns the extensions that stand for f, each with its dot.
func (f Format) Extensions() []string {
	c, _ := f.codec()
	return strings.Fields(c.extensions)
}

func (f Format) codec() (codec, error) {
	var names []string
	for _, c := range codecs() {
		if c.format == f {
			return c, nil
		}
		names = append(names, string(c.format))
	}
	return codec{}, fmt.Errorf("no format is called %q (there are %s)%s",
		f, strings.Join(names, ", "), suggest.Hint(string(f), names))
}

// Of returns the format that the extension of path stands for.
func Of(path string) (f Format, ok bool) {
	extension := strings.ToLower(filepath.Ext(path))
	for _, c := range codecs() {
		if slices.Contains(strings.Fields(c.extensions), extension) {
			return c.format, true
		}
	}
	return "", false
}

// An Option changes how a file is read. Of them, only [As] bears on writing.
type Option func(*options)

type options struct {
	format      Format
	name        string
	splitCommas bool
	missingRows bool
	epsilon     *string
}

func applyOptions(name string, list []Option) options {
	o := options{name: name}
	for _, apply := range list {
		if apply != nil {
			apply(&o)
		}
	}
	return o
}

// As fixes the format, whatever the file is called and however it begins.
func As(f Format) Option { return func(o *options) { o.format = f } }

// Name gives the text a file name, for messages and for its extension.
func Name(name string) Option { return func(o *options) { o.name = name } }

// SplitCommas reads a JFLAP or Automatarium label such as "0,1" as 0 or 1, which is what
// students tend to mean. JFLAP itself reads three characters in a row.
func SplitCommas() Option { return func(o *options) { o.splitCommas = true } }

// AllowMissingRows reads a table in which some targets have no row. Each becomes a
// state that has no moves and is not final, with a warning. These states come after
// the others, and [File.States] does not count them.
func AllowMissingRows() Option { return func(o *options) { o.missingRows = true } }

// Epsilon says which label of an AT&T file is ε, besides <eps> and @0@. Without
// it 0 is ε if every label is a number, as in OpenFst, and otherwise a symbol.
// Epsilon("<eps>") therefore makes 0 a symbol.
func Epsilon(label string) Option { return func(o *options) { o.epsilon = &label } }

// An Error says why a file is not a machine, or a machine does not fit a format.
type Error struct {
	File    string // "" for text with no name
	Line    int    // from 1; 0 if no one line is at fault
	Message string
}

// Error gives the place and the message.
func (e *Error) Error() string {
	if e == nil {
		return "<nil>"
	}
	return Warning(*e).String()
}

// A Warning points at something that was read, but may not mean what its
// author thinks.
type Warning struct {
	File    string // "" for text with no name
	Line    int    // from 1; 0 if it concerns the whole file
	Message string
}

// String gives the place and the message.
func (w Warning) String() string {
	switch {
	case w.File != "" && w.Line > 0:
		return fmt.Sprintf("%s:%d: %s", w.File, w.Line, w.Message)
	case w.File != "":
		return w.File + ": " + w.Message
	case w.Line > 0:
		return fmt.Sprintf("line %d: %s", w.Line, w.Message)
	}
	return w.Message
}

func errorAt(line int, message string, args ...any) *Error {
	return &Error{Line: line, Message: fmt.Sprintf(message, args...)}
}

// excerpt quotes the user's text for a message, cut to a length that fits one.
func excerpt[T string | []byte](text T) string {
	const most = 60
	if runes := []rune(string(text[:min(len(text), 4*most+4)])); len(runes) > most {
		return fmt.Sprintf("%q…", string(runes[:most]))
	}
	return fmt.Sprintf("%q", text)
}
