package tapes

import (
	"errors"
	"fmt"
	"io"

	"github.com/greenbar-sim/greenbar/tapes/internal/image"
)

// stretch is the number of blocks between the offsets that a source remembers,
// so that an image of tiny blocks needs no large index.
const stretch = 4096

// These bound the time spent on a small file that decompresses without end.
const (
	maxBlocks = 50_000_000
	maxMarks  = 100_000 // a whole reel has room for some 7,000
)

// An extent is what is remembered of a block that has been read.
type extent struct {
	end    int64
	frames int
	mark   bool
}

// A source finds the blocks of an image by number. A block may be asked for
// only after all those before it have been read once.
type source struct {
	image   *image.Reader
	starts  []int64  // the offset of each stretch that has been reached
	current int      // the stretch that extents describes
	extents []extent // of its blocks, as far as they have been read
	reached int      // how many blocks have been read at least once
	marks   int      // how many of them, in a row at the end, are tape marks
	stop    error    // what ends the image, once that is known
	stopAt  int      // and how many blocks precede it
}

func newSource(r *image.Reader) *source { return &source{image: r, starts: []int64{0}} }

// read returns block n.
func (s *source) read(n int) (Block, error) {
	if s.stop != nil && n >= s.stopAt {
		return Block{}, s.stop
	}
	if n/stretch != s.current {
		s.current, s.extents = n/stretch, s.extents[:0]
	}
	for len(s.extents) < n%stretch {
		if _, err := s.next(len(s.extents)); err != nil {
			return Block{}, err
		}
	}
	return s.next(n % stretch)
}

// next reads block i of the current stretch, whose predecessor is known.
func (s *source) next(i int) (Block, error) {
	offset := s.starts[s.current]
	if i > 0 {
		offset = s.extents[i-1].end
	}
	b, err := s.image.ReadAt(offset)
	if err == nil && s.current*stretch+i == s.reached {
		err = s.admit(b.Mark)
	}
	if err != nil {
		if err != io.EOF {
			err = &DamageError{s.image.Start, err}
		}
		s.stop, s.stopAt = err, s.current*stretch+i
		return Block{}, err
	}
	if i == len(s.extents) {
		s.extents = append(s.extents, extent{s.image.Offset(), len(b.Data), b.Mark})
	}
	if i == stretch-1 && s.current == len(s.starts)-1 {
		s.starts = append(s.starts, s.image.Offset())
	}
	return Block(b), nil
}

// admit counts a block that is read for the first time.
func (s *source) admit(mark bool) error {
	if s.reached, s.marks = s.reached+1, s.marks+1; !mark {
		s.marks = 0
	}
	switch {
	case s.marks > maxMarks:
		return fmt.Errorf("the tape marks in a row are over the limit of %d", maxMarks)
	case s.reached > maxBlocks:
		return fmt.Errorf("the blocks are over the limit of %d", maxBlocks)
	}
	return nil
}

// passed describes block n, which has been read before.
func (s *source) passed(n int) (extent, error) {
	if n/stretch != s.current || n%stretch >= len(s.extents) {
		_, err := s.read(n)
		if err == io.EOF {
			err = &DamageError{s.image.Start, errors.New("the image has been shortened while in use")}
		}
		if err != nil {
			return extent{}, err
		}
	}
	return s.extents[n%stretch], nil
}
