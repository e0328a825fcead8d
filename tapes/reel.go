// Package tapes is the reel of magnetic tape as a medium: blocks and tape marks
// in a row, with a position. It reads and writes SIMH and AWS images, plain or
// compressed. How far the tape moves, and how long that takes, is the drive's
// business; what the blocks mean is package volume's.
//
// Programs that embed Greenbar use package site; this is one of its parts.
package tapes

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/greenbar-sim/greenbar/tapes/internal/image"
)

// A Block is what lies between two gaps: a record or a tape mark.
type Block struct {
	Data []byte // a byte a frame; empty in a tape mark
	Mark bool
	Bad  bool // the image says that it was read with an error
}

// ErrLoadPoint is the result of backspacing at the beginning of a reel.
var ErrLoadPoint = errors.New("the reel is at its load point")

// A DamageError reports a place where an image cannot be read.
type DamageError struct {
	Offset int64 // of the damaged record, in the image after decompression
	Err    error
}

func (e *DamageError) Error() string { return fmt.Sprintf("damaged at byte %d: %v", e.Offset, e.Err) }

func (e *DamageError) Unwrap() error { return e.Err }

// A Reel is a tape and a position on it. The zero Reel is blank. An image is
// streamed and never altered: what is written is held in memory until Save.
type Reel struct {
	source  *source // the image, or nil
	kept    int     // how many of its blocks precede the written ones
	written []Block
	changed bool
	at      int // how many blocks precede the position
}

// Open returns the reel in an image of size bytes, whose format it tells from
// the content. Damage is reported when reading reaches it.
func Open(src io.ReaderAt, size int64) (*Reel, error) {
	r, err := image.NewReader(src, size)
	if err != nil {
		return nil, &DamageError{0, err}
	}
	return &Reel{source: newSource(r)}, nil
}

// Read passes over the next block and returns it. Its Data must not be changed,
// and lasts until the next call of a method. Where the tape is blank the error
// is io.EOF, and at damage a *DamageError; the position then stays.
func (r *Reel) Read() (b Block, err error) {
	switch {
	case r.source != nil && (!r.changed || r.at < r.kept):
		b, err = r.source.read(r.at)
	case r.at-r.kept < len(r.written):
		b = r.written[r.at-r.kept]
	default:
		err = io.EOF
	}
	if err == nil {
		r.at++
	}
	return b, err
}

// Backspace goes back over one block, and returns its length in frames or
// that it is a tape mark.
func (r *Reel) Backspace() (frames int, mark bool, err error) {
	if r.at == 0 {
		return 0, false, ErrLoadPoint
	}
	if r.changed && r.at > r.kept {
		r.at--
		b := r.written[r.at-r.kept]
		return len(b.Data), b.Mark, nil
	}
	p, err := r.source.passed(r.at - 1)
	if err == nil {
		r.at--
	}
	return p.frames, p.mark, err
}

// Write puts a copy of b at the position. All that lay beyond is lost.
func (r *Reel) Write(b Block) error {
	if err := image.Check(image.Block(b)); err != nil {
		return err
	}
	if !r.changed || r.at < r.kept {
		r.changed, r.kept = true, r.at
	}
	b.Data = slices.Clone(b.Data)
	r.written = append(slices.Delete(r.written, r.at-r.kept, len(r.written)), b)
	r.at++
	return nil
}

// Rewind goes to the load point.
func (r *Reel) Rewind() { r.at = 0 }

// Position returns how many blocks, tape marks included, lie behind.
func (r *Reel) Position() int { return r.at }

// Offset returns where in the image, after decompression, the block that Read
// last took from it begins.
func (r *Reel) Offset() int64 {
	if r.source == nil {
		return 0
	}
	return r.source.image.Start
}

// Changed reports whether anything has been written on the reel.
func (r *Reel) Changed() bool { return r.changed }

// Format returns the format of the image that the reel was opened from.
func (r *Reel) Format() Format {
	if r.source == nil {
		return Format{}
	}
	return Format{Container(r.source.image.Container), Compression(r.source.image.Compression())}
}

// Save writes the whole reel as an image, and keeps the position. The image
// that the reel was opened from must stay as it is meanwhile.
func (r *Reel) Save(w io.Writer, f Format) error {
	defer func(at int) { r.at = at }(r.at)
	out := NewWriter(w, f)
	for r.Rewind(); ; {
		b, err := r.Read()
		if err == io.EOF {
			return out.Close()
		}
		if err == nil {
			err = out.Write(b)
		}
		if err != nil {
			return err
		}
	}
}
