// Package scan turns COBOL source lines into tokens. It works in the order the
// standard gives: card columns and continuation make text-words, COPY and then
// REPLACE edit those, and only then are they told apart as words, numbers and
// pictures.
package scan

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/diag"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A Kind is a class of token.
type Kind uint8

const (
	End     Kind = iota // of the source
	Keyword             // a reserved word, or one of . ( ) : + - * / ** = < > <= >= &
	Name                // a word of the programmer's
	Number              // its decimal point is always a period
	Literal             // the text between the quotes
	Hex                 // the digits of X"..."
	Picture

	textWord  // characters between separators, not yet classified
	separator // a period, parenthesis or colon, or the == around pseudo-text
	flaw      // Text is the reason, to be reported if the line is compiled
)

// A Token is a word, literal or mark. Words are in upper case.
type Token struct {
	Text  string
	Pos   tree.Pos
	Kind  Kind
	Width uint8 // columns it takes, as far as that fits
	flags flags
}

type flags uint8

const (
	spaced    flags = 1 << iota // a space or separator comes before it
	first                       // nothing comes before it on its line
	debugging                   // it is on a D line
	replaced                    // REPLACING or REPLACE put it here
	folded                      // a literal that held a character the code set spells otherwise
)

// StartsLine reports whether t is the first token of its line.
func (t Token) StartsLine() bool { return t.flags&first != 0 }

// InAreaA reports whether t starts a line before column 12.
func (t Token) InAreaA() bool { return t.StartsLine() && t.Pos.Column < areaB }

// After returns the position just past t.
func (t Token) After() tree.Pos {
	t.Pos.Column += int32(t.Width)
	return t.Pos
}

// Is reports whether t is the given reserved word or mark.
func (t Token) Is(keyword string) bool { return t.Kind == Keyword && t.Text == keyword }

func (t Token) isWord(text string) bool {
	return (t.Kind == textWord || t.Kind == separator) && t.Text == text
}

// Options says how to read a source.
type Options struct {
	Code  charset.Set
	Std74 bool
	Free  bool // ignore card columns
	Copy  func(member, library string) (tree.SourceFile, error)
}

// A Text is a scanned source.
type Text struct {
	Tokens []Token // the last is an End
	Files  []tree.SourceFile
	Nested bool     // it has an END PROGRAM, so that one program may be within another
	Copies [][]Copy // for each file, in line order
}

// A Copy records that a COPY statement ending on Line brought in a file.
type Copy struct{ Line, File int32 }

type scanner struct {
	Options
	Text
	errs    *diag.List
	members map[[2]string]*member
	depth   int // of COPY within COPY
	work    int // spent on copying and replacing; see maxWork
}

// Scan reads a source and the copybooks it names.
func Scan(source tree.SourceFile, opts Options, errs *diag.List) Text {
	s := &scanner{Options: opts, errs: errs, members: map[[2]string]*member{}}
	words, _ := s.expand(s.addFile(source))
	s.Tokens = s.classify(s.applyReplace(words))
	if s.Std74 {
		s.refuseLaterWords()
	}
	end := tree.Pos{Line: 1, Column: 1}
	if n := len(s.Tokens); n > 0 {
		end = s.Tokens[n-1].After()
	}
	s.Tokens = append(s.Tokens, Token{Kind: End, Pos: end})
	return s.Text
}

func (s *scanner) addFile(f tree.SourceFile) int32 {
	s.Files = append(s.Files, f)
	s.Copies = append(s.Copies, nil)
	return int32(len(s.Files) - 1)
}
