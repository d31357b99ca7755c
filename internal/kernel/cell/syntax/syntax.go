// Package syntax takes a cell apart into imports, declarations and statements.
// Every position is a byte offset into the cell's text.
package syntax

import (
	"go/token"
	"strings"
	"unicode/utf8"
)

// A Source is the text of a cell, and its name in messages.
type Source struct{ Name, Text string }

// Position returns the line and column of an offset, from 1, and that line's
// text. Columns count characters.
func (s *Source) Position(offset int) (line, column int, text string) {
	before := s.Text[:min(offset, len(s.Text))]
	start := strings.LastIndexByte(before, '\n') + 1
	text, _, _ = strings.Cut(s.Text[start:], "\n")
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[start:]) + 1, strings.TrimSuffix(text, "\r")
}

// A Span is the text from Start up to End.
type Span struct{ Start, End int }

// Contains reports whether the byte at offset is part of s.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset < s.End }

// An Ident is an occurrence of a name.
type Ident struct {
	Name   string
	Offset int
}

// Span returns the text that id takes up.
func (id Ident) Span() Span { return Span{id.Offset, id.Offset + len(id.Name)} }

// A Ref is a name that is not bound where it stands, so that it may mean a
// declaration, an earlier cell's variable or a package.
type Ref struct {
	Ident
	Member  string // the name after the dot, if one follows
	InBody  bool   // of a declared function
	Package string // the import path, once the name has been found to mean a package
	// Variable is set once a name that Go reserves, such as init or max, has been found to mean a variable.
	Variable bool
}

// A Cell is a parsed cell.
type Cell struct {
	*Source
	Imports    []Import
	Decls      []*Decl
	Statements []*Statement
	Refs       []Ref // of the statements
	HasPackage bool  // it has a package clause
	HasMain    bool  // it declares func main

	HasMainLine bool     // it has GoNB's %% or %main
	MainLine    int      // the offset of that line
	Args        []string // from that line or from %args; nil if it gives none
}

// An Import is one import. Its Name is "" unless the cell gives one.
type Import struct {
	Name, Path string
	Offset     int
}

// A Decl is a declaration at package level.
type Decl struct {
	*Source
	Span
	Kind     token.Token // CONST, TYPE, FUNC or VAR
	Prefix   string      // the keyword, if Span is one line of a group
	Names    []Ident
	Receiver string // of a method
	AliasOf  string // the name on the right of "type A = T"
	Body     int    // the offset of a function's body, or End
	Refs     []Ref
	Doc      string
}

// Header returns d's text up to its body.
func (d *Decl) Header() string { return d.Prefix + strings.TrimSpace(d.Text[d.Start:d.Body]) }

// A Statement is a statement at the top level of a cell. A var declaration
// among statements is one Statement for each of its lines.
type Statement struct {
	Span
	Prefix   string  // "var " or ""
	Defines  []Ident // without the blank identifier
	Operator Span    // of a definition: what lies between the names and the values
	IsExpr   bool
	Silent   bool   // a semicolon follows
	Above    string // the comments on the lines before it
	Beside   string // the comments after it on its line
}

// An Error is a syntax error.
type Error struct {
	Offset  int
	Message string
}

func (e *Error) Error() string { return e.Message }
