package decks

import (
	"errors"
	"io"
	"io/fs"

	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// Options say how to read or write a deck. The zero value suits a job deck in
// display code.
type Options struct {
	Set      charset.Set   // for jobs whose job card names no code, and for data
	Encoding text.Encoding // of a text deck; detected if zero
	Truncate bool          // cut lines at column 80 instead of refusing them
	Data     bool          // the cards are data: none is a job card, and no 6/7/8/9 is supplied
	Folder   fs.FS         // the deck's own folder, for ~include; nil forbids it
}

// Read reads the deck that a file holds, as text or as card images. The name is
// for messages and origins. The notes tell what was folded or cut.
func Read(name string, data []byte, opt Options) (deck *Deck, notes []string, err error) {
	return nil, nil, errors.ErrUnsupported
}

// Write writes d as a text deck that Read turns back into the same holes.
func Write(w io.Writer, d *Deck, opt Options) error { return errors.ErrUnsupported }
