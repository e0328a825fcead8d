package decks

import (
	"bufio"
	"fmt"
	"io"
	"io/fs"

	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// MaxCards is the most that one deck may hold, with all that it includes.
const MaxCards = 3_000_000

// Options say how to read or write a deck. The zero value suits a job deck in
// display code.
type Options struct {
	Set      charset.Set   // for jobs whose job card names no code, and for data
	Keypunch Keypunch      // for jobs whose job card names none, and for data
	Format   Format        // if zero, Read detects it and Write writes text
	Encoding text.Encoding // of a text deck; detected if zero
	Truncate bool          // cut lines at column 80 instead of refusing them
	Data     bool          // the cards are data: none is a job card, and no 6/7/8/9 is supplied
	Folder   fs.FS         // the deck's own folder, for ~include; nil forbids it
}

// Read reads the deck that a file holds, as text or as card images. The name is
// for messages and origins. The notes tell what was folded or cut.
func Read(name string, data []byte, opt Options) (deck *Deck, notes []string, err error) {
	if opt.Format == 0 {
		opt.Format = Text
		if opt.Encoding == text.Detect {
			opt.Format = DetectFormat(data)
		}
	}
	if opt.Format == Text {
		deck, notes, err = readText(name, data, opt)
	} else {
		deck, err = readImages(name, data, opt)
	}
	if err != nil {
		return nil, nil, err
	}
	if !opt.Data {
		err = deck.endLastJob(name)
	}
	if err != nil {
		return nil, nil, err
	}
	return deck, notes, nil
}

// endLastJob supplies a 6/7/8/9 card if the last job lacks one.
func (d *Deck) endLastJob(name string) error {
	for i := d.Len() - 1; i >= 0; i-- {
		switch card := d.Card(i); {
		case card.Separator() == EOI:
			return nil
		case card.used() > 0:
			d.Add(EOI.Card(), Origin{File: name})
			return nil
		}
	}
	return text.Errorf(name, 0, 0, "the deck is empty")
}

// Write writes d in opt.Format, so that Read with the same options gives back
// the same holes.
func Write(w io.Writer, d *Deck, opt Options) error {
	out := bufio.NewWriter(w)
	if opt.Format == H80 {
		out.WriteString(h80Magic)
	}
	f := follow(opt)
	var room []byte
	for i := range d.Len() {
		card := d.Card(i)
		var err error
		if opt.Format <= Text {
			room = f.appendLine(room[:0], &card)
		} else if room, err = appendImage(room[:0], opt.Format, &card, f.next(&card)); err != nil {
			return fmt.Errorf("card %d, %w", i+1, err)
		}
		if _, err := out.Write(room); err != nil {
			return err
		}
	}
	return out.Flush()
}
