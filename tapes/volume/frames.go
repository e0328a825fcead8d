package volume

import (
	"bytes"
	bin "encoding/binary"
	"errors"
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	lengthField  = 4   // frames that open a block or record of type V, or a record of type D
	segmentField = 5   // frames that open a segment of an ANSI spanned record
	padding      = '^' // fills the end of an ANSI block
)

var errBinary = errors.New("a binary record needs record type W or S")

// A frameCodec blocks records in S or L format.
type frameCodec struct {
	Layout
	out  sink
	conv *converter

	block   []byte // being read or filled
	at      int    // how much of it has been read
	records int    // in the block being filled

	spanning bool   // a record is being pieced together
	pieces   []byte // its frames so far
	record   []byte // the last one read
	machine  machineControl
	words    []word.Word
	chars    []charset.Char
}

func newFrameCodec(out sink, l Layout) *frameCodec {
	return &frameCodec{Layout: l, out: out, conv: newConverter(l.code)}
}

func (c *frameCodec) load(frames []byte, _ int) error {
	if c.format == 'S' && len(frames) > maxS {
		return fmt.Errorf("a block of %d frames is too long for S format, which takes %d: use F=L", len(frames), maxS)
	}
	// The block is copied, as the device may be asked for another before it is used up.
	c.block, c.at = append(c.block[:0], frames...), min(c.prefix, len(frames))
	if c.kind != variable {
		return nil
	}
	c.at = 0
	stated := 0
	if len(frames) >= lengthField {
		if stated = int(bin.BigEndian.Uint16(frames)); frames[0] >= 0x80 {
			stated = int(bin.BigEndian.Uint32(frames) &^ (1 << 31)) // the extended form
		}
	}
	// A drive cannot write fewer than 18 frames, so a short block may be padded.
	const shortest = 18
	if stated < lengthField || stated > len(frames) || stated+2 < len(frames) && len(frames) > shortest {
		c.block = c.block[:0]
		return fmt.Errorf("a block of type V records has %d frames and says %d", len(frames), stated)
	}
	c.block, c.at = c.block[:stated], lengthField
	return nil
}

func (c *frameCodec) next(r *Record) (bool, error) {
	for c.at < len(c.block) && !c.atPadding() {
		data, first, last, err := c.segment(c.block[c.at:])
		if err == nil && first == c.spanning {
			err = errors.New("the parts of a spanned record are out of order")
		}
		if err != nil {
			return false, err
		}
		if c.spanning = !last; first {
			c.pieces = c.pieces[:0]
		}
		if !first || !last {
			if c.pieces = append(c.pieces, data...); len(c.pieces) > maxRecord {
				return false, errLongRecord
			}
			data = c.pieces
		}
		if last {
			return true, c.deliver(r, data)
		}
	}
	c.at = len(c.block)
	return false, nil
}

func (c *frameCodec) atPadding() bool {
	padded := c.code == ascii && (c.kind == decimal || c.kind == spanned || c.kind == fixed && c.padded)
	return padded && len(bytes.TrimLeft(c.block[c.at:], string(padding))) == 0
}

// segment passes over the record, or part of one, that opens rest.
func (c *frameCodec) segment(rest []byte) (data []byte, first, last bool, err error) {
	n, field, first, last := len(rest), 0, true, true
	switch c.kind {
	case fixed:
		n = c.recordLength
	case variable:
		if n, field = -1, lengthField; len(rest) >= field && rest[2] <= 3 {
			n, first, last = int(bin.BigEndian.Uint16(rest)), rest[2]&2 == 0, rest[2]&1 == 0
		}
	case decimal:
		n, field = c.digits(rest, 4), lengthField
	case spanned:
		part := c.digits(rest, 1)
		if n, field = -1, segmentField; part >= 0 && part <= 3 {
			n, first, last = c.digits(rest[1:], 4), part <= 1, part == 0 || part == 3
		}
	}
	switch {
	case n < field:
		err = fmt.Errorf("frame %d of the block does not begin a record's length", c.at+1)
	case n > len(rest):
		err = fmt.Errorf("a record of %d frames begins %d from the end of its block", n, len(rest))
	default:
		c.at += n
		data = rest[field:n]
	}
	return data, first, last, err
}

// digits returns the number in the first n frames, or -1.
func (c *frameCodec) digits(frames []byte, n int) (value int) {
	if len(frames) < n {
		return -1
	}
	for _, f := range frames[:n] {
		d := c.conv.char[f] - c.conv.set.Digit(0)
		if d > 9 {
			return -1
		}
		value = value*10 + int(d)
	}
	return value
}

func (c *frameCodec) deliver(r *Record, data []byte) error {
	if len(data) > maxRecord {
		return errLongRecord
	}
	c.record = data
	if c.kind == binary {
		c.words = unpackWords(c.words[:0], data, wordsIn(data))
		*r = Record{Binary: true, Length: len(c.words) * charset.Display.PerWord(), Words: c.words}
		return nil
	}
	c.words = c.conv.pack(c.words[:0], data)
	*r = Record{Code: c.conv.set, Length: len(data), Words: c.words}
	if c.control == 'M' && len(data) > 0 {
		if asa, ok := c.machine.translate(data[0]); ok {
			ch, _ := r.Code.Char(asa)
			r.Code.Put(r.Words, 0, []charset.Char{ch})
		}
	}
	return nil
}

func (c *frameCodec) partial() bool { return c.spanning }

func (c *frameCodec) reopen() (rewrite bool) {
	rewrite = c.at < len(c.block)
	if c.block = c.block[:c.at]; !rewrite {
		c.block = c.block[:0]
	}
	c.at, c.spanning, c.records = 0, false, 0
	return rewrite
}

func (c *frameCodec) put(r Record) (err error) {
	switch {
	case r.Mark != Data:
		return c.flush()
	case c.kind == binary:
		c.pieces = packWords(c.pieces[:0], r.Words[:r.Code.Words(r.Length)])
	case r.Binary:
		return errBinary
	default:
		c.chars = r.Chars(c.chars[:0])
		if c.pieces, err = c.conv.frames(c.pieces[:0], r.Code, c.chars); err != nil {
			return err
		}
	}
	data, err := c.fit(c.pieces)
	if err != nil {
		return err
	}
	blockField, recordField := c.overhead()
	if len(c.block)+recordField+len(data) > c.blockLength || c.perBlock > 0 && c.records == c.perBlock || c.unblocked() {
		if err := c.flush(); err != nil {
			return err
		}
	}
	if len(c.block) == 0 {
		c.block = append(c.block, make([]byte, blockField)...)
	}
	switch n := len(data) + recordField; c.kind {
	case variable:
		c.block = append(c.block, byte(n>>8), byte(n), 0, 0)
	case decimal:
		for _, d := range fmt.Sprintf("%04d", n) {
			c.block = append(c.block, c.conv.ascii(d))
		}
	}
	c.block = append(c.block, data...)
	c.records++
	return nil
}

func (c *frameCodec) unblocked() bool { return c.kind == undefined || c.kind == binary }

// fit pads a record to the length that its type needs, or takes off blanks
// that do not fit. It never cuts anything else.
func (c *frameCodec) fit(data []byte) ([]byte, error) {
	blank, least, most := c.conv.ascii(' '), 0, c.recordLength
	switch {
	case c.kind == fixed:
		least = most
	case c.unblocked():
		least, most = 1, c.blockLength
	}
	for len(data) > most && data[len(data)-1] == blank && c.kind != binary {
		data = data[:len(data)-1]
	}
	for len(data) < least {
		data = append(data, blank)
	}
	switch {
	case len(data) > most:
		return nil, fmt.Errorf("a record of %d frames is longer than the %d that the file takes", len(data), most)
	case c.kind == fixed && c.padded && len(bytes.TrimLeft(data, string(padding))) == 0:
		return nil, errors.New("in an ANSI file a record of nothing but circumflexes would be taken for padding")
	}
	return data, nil
}

func (c *frameCodec) flush() error {
	if len(c.block) == 0 {
		return nil
	}
	if _, err := c.out.ready(); err != nil {
		return err
	}
	if c.kind == variable {
		bin.BigEndian.PutUint32(c.block, uint32(len(c.block))<<16)
	}
	block := c.block
	c.block, c.records = c.block[:0], 0
	return c.out.block(block)
}
