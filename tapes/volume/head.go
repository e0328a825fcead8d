package volume

import (
	"fmt"
	"io"

	"github.com/greenbar-sim/greenbar/tapes"
)

// A place is a gap between blocks in a set of reels.
type place struct{ reel, block int }

// A passed block has been under the head.
type passed struct {
	tapes.Block
	blank  bool // there was none
	offset int64
}

func (p passed) label() (Label, bool) { return ParseLabel(p.Data) }

// A head keeps count of where a Device stands, and lets blocks be put back.
type head struct {
	dev    Device
	at     place
	vsn    string
	offset int64    // of the last block read
	ahead  []passed // put back, the next last; only the first may have data
}

func (h *head) load(reel int, writing bool) error {
	vsn, err := h.dev.Load(reel, writing)
	if err == nil {
		*h = head{dev: h.dev, at: place{reel, 0}, vsn: vsn}
	}
	return err
}

func (h *head) read() (p passed, err error) {
	if n := len(h.ahead); n > 0 {
		p, h.ahead = h.ahead[n-1], h.ahead[:n-1]
	} else if p.Block, err = h.dev.Read(); err == io.EOF {
		return passed{blank: true}, nil
	} else if err != nil {
		return p, err
	} else {
		p.offset = h.dev.Offset()
	}
	h.at.block++
	h.offset = p.offset
	return p, nil
}

func (h *head) unread(p passed) {
	if !p.blank {
		h.ahead = append(h.ahead, p)
		h.at.block--
	}
}

func (h *head) peek() (passed, error) {
	p, err := h.read()
	if err == nil {
		h.unread(p)
	}
	return p, err
}

// seek puts the device itself at a place that has been passed.
func (h *head) seek(to place) error {
	if to.reel != h.at.reel || to.block == 0 && h.at.block > 8 {
		if err := h.load(to.reel, false); err != nil {
			return err
		}
	}
	h.at.block, h.ahead = h.at.block+len(h.ahead), nil
	for ; h.at.block > to.block; h.at.block-- {
		if err := h.dev.Backspace(); err != nil {
			return err
		}
	}
	for ; h.at.block < to.block; h.at.block++ {
		if _, err := h.dev.Read(); err != nil {
			return err
		}
	}
	return nil
}

// write writes blocks, of which a nil one is a tape mark.
func (h *head) write(blocks ...[]byte) error {
	for _, data := range blocks {
		if err := h.dev.Write(tapes.Block{Data: data, Mark: data == nil}); err != nil {
			return err
		}
		h.at.block++
	}
	return nil
}

// fault gives err the offset of the last block read.
func (h *head) fault(err error) error { return fmt.Errorf("at byte %d: %w", h.offset, err) }

// Single returns a Device that has only the one reel, which is never full.
func Single(r *tapes.Reel, vsn string) Device { return single{r, vsn} }

type single struct {
	*tapes.Reel
	vsn string
}

func (s single) Full() bool { return false }

func (s single) Backspace() error {
	_, _, err := s.Reel.Backspace()
	return err
}

func (s single) Load(n int, _ bool) (string, error) {
	if n > 0 {
		return "", ErrNoReel
	}
	s.Rewind()
	return s.vsn, nil
}
