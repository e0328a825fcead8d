// Package volume reads and writes the files on reels: ANSI and IBM labels,
// fixed and variable blocking, and the I, S and L formats of NOS. It moves the
// tape through a Device, so it serves an emulated drive and a bare image alike.
package volume

import (
	"errors"
	"fmt"
	"time"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes"
)

// A Device is a drive, and the set of reels that it is given in turn.
type Device interface {
	// Read, Write and Offset are those of tapes.Reel.
	Read() (tapes.Block, error)
	Write(tapes.Block) error
	Offset() int64
	Backspace() error
	// Full reports whether writing has passed the end-of-tape marker.
	Full() bool
	// Load puts reel n of the set, counted from 0, at its load point and
	// returns its serial number. For reading, it may fail with ErrNoReel.
	Load(n int, writing bool) (vsn string, err error)
}

var (
	// ErrNoReel reports that a set has no further reel.
	ErrNoReel = errors.New("there is no further reel")
	// ErrAbsent reports that the reel has no file of the name or number asked for.
	ErrAbsent = errors.New("there is no file")
	// ErrLaterSection reports a file in I format whose beginning is on another reel.
	ErrLaterSection = errors.New("the file begins on an earlier reel")
)

// A Mark tells data from the separators that divide a file, weakest first.
type Mark uint8

const (
	Data Mark = iota
	EOR       // end of a NOS logical record
	EOF       // end of file
	EOI       // end of information; never written, and read again and again
)

// A Record is a line, a program's record or a separator.
type Record struct {
	Mark    Mark
	Code    charset.Set
	Binary  bool   // whole words that are not text
	Trimmed bool   // its trailing blanks need not be kept
	Spacing uint32 // an abi.Spacing: how the paper moves when it is printed
	Length  int    // in characters
	Words   []word.Word
}

// Chars appends the record's characters to dst.
func (r Record) Chars(dst []charset.Char) []charset.Char {
	return r.Code.Unpack(dst, r.Words, 0, r.Length)
}

// maxRecord bounds, in characters, a record that is pieced from many blocks.
const maxRecord = 1 << 20

var errLongRecord = fmt.Errorf("a record is longer than the limit of %d characters", maxRecord)

// Labels says whether a reel has labels.
type Labels uint8

const (
	AnyLabels Labels = iota // as found; a blank reel is given them
	Labelled
	Unlabelled
)

// Append is the sequence number of the file after the last.
const Append = 9999

// A Spec says which file of a reel is wanted, and how it is recorded. In
// reading, what it leaves open is taken from the labels, or else from the first
// block. If neither Name nor Sequence chooses a file, all the files are read in
// a row, with an EOF between them.
type Spec struct {
	Labels   Labels
	Name     string
	Sequence int  // from 1
	New      bool // Name is for a new file, and is not sought
	Layout

	// For the labels that are written.
	Set                 string
	Generation, Version int
	Today, Expires      time.Time   // no file that expires after Today is overwritten
	Text                charset.Set // the code set of an empty file; Kana also decides what EBCDIC means

	AcceptBad bool         // read blocks that are flagged as bad
	Note      func(string) // if not nil, is told of guesses, and of oddities that do not stop reading
}

func (s *Spec) note(format string, args ...any) {
	if s.Note != nil {
		s.Note(fmt.Sprintf(format, args...))
	}
}
