// Package file is the sequential file as every part of the monitor sees it,
// whatever device holds it.
package file

import (
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A Mark tells data from the separators that divide a file, weakest first.
type Mark uint8

const (
	Data Mark = iota
	EOR       // end of a section: the 7/8/9 card
	EOF       // end of file: the 6/7/9 card
	EOI       // end of information; never written, and read again and again
)

// A Record is a card, a line, a COBOL record or a separator. Counted lengths
// let any character stand anywhere in it.
type Record struct {
	Mark    Mark
	Code    charset.Set
	Binary  bool        // whole words that are not text; Code is Display
	Trimmed bool        // a card or line, whose trailing blanks need not be kept
	Spacing abi.Spacing // if zero, a printer takes the first character as carriage control
	Length  int         // in characters
	Words   []word.Word // Code.Words(Length) of them; what follows the last character is undefined
}

// Line returns chars as a record of text.
func Line(code charset.Set, chars []charset.Char) Record {
	return Record{Code: code, Trimmed: true, Length: len(chars), Words: code.Pack(nil, chars)}
}

// Chars appends the record's characters to dst.
func (r Record) Chars(dst []charset.Char) []charset.Char {
	return r.Code.Unpack(dst, r.Words, 0, r.Length)
}

// Text returns the record in Unicode.
func (r Record) Text() string { return r.Code.Decode(r.Chars(make([]charset.Char, 0, r.Length))) }

// A File is a sequence of records with a position. Errors need not name it.
type File interface {
	// Read returns the next record, whose Words last until the next call.
	Read(t *task.Task) (Record, error)
	// Write puts r at the position and ends the file there. It copies r.Words.
	Write(t *task.Task, r Record) error
	// Rewind finishes any writing, and goes to the beginning.
	Rewind(t *task.Task) error
	// Release gives the file up, as RETURN does. With keep false the job has
	// failed, and nothing written since the last durable state is kept.
	Release(t *task.Task, keep bool) error
}
