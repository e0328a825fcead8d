// Package image reads and writes the host files that hold reels: SIMH .tap and
// AWS, plain or compressed. It knows nothing of what the blocks mean.
package image

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

const (
	MaxBlock = 1<<24 - 1 // frames; all that a SIMH length word can count
	maxImage = 2 << 30   // bytes after decompression
	maxGap   = 64 << 20  // bytes of erased tape in a row
)

// A Container is a way of framing blocks in a file.
type Container uint8

const (
	SIMH Container = iota
	AWS
)

func (c Container) String() string { return [...]string{"SIMH", "AWS"}[c] }

// A Block is what lies between two gaps.
type Block struct {
	Data []byte
	Mark bool
	Bad  bool
}

// SIMH length words.
const (
	simhMark    = 0x00000000
	simhHalfGap = 0xFFFEFFFF // a gap whose first two bytes were overwritten
	simhGap     = 0xFFFFFFFE
	simhEnd     = 0xFFFFFFFF
	simhBad     = 0x80000000
)

// AWS headers.
const (
	awsHeader     = 6
	awsMaxSegment = 0xFFFF
	awsFirst      = 0x80
	awsMark       = 0x40
	awsLast       = 0x20
	awsCompressed = 0x03 // in the HET variant
)

// A Reader streams the blocks of an image.
type Reader struct {
	Container Container
	Start     int64 // the offset of the last block read or tried, past any erased tape

	s    *stream
	data []byte
}

// NewReader tells the image's format from its content.
func NewReader(src io.ReaderAt, size int64) (*Reader, error) {
	s, err := newStream(src, size)
	if err != nil {
		return nil, err
	}
	r := &Reader{s: s}
	// Reading meets any fault again, after the blocks that precede it.
	if head, _ := s.peek(bufferSize); isAWS(head) {
		r.Container = AWS
	}
	return r, nil
}

// isAWS weighs the two readings of a file's opening. A SIMH record whose data
// begins A0 00 looks like an AWS header, so the one that holds up longer wins.
func isAWS(head []byte) bool {
	if len(head) < awsHeader || head[2] != 0 || head[3] != 0 || head[5] != 0 || head[4]&(awsFirst|awsMark) == 0 || head[4]&0x1C != 0 {
		return false
	}
	aws := 0
	for previous := 0; aws+awsHeader <= len(head); {
		h := head[aws:]
		if int(binary.LittleEndian.Uint16(h[2:])) != previous || h[5] != 0 || h[4]&0x1C != 0 {
			break
		}
		previous = int(binary.LittleEndian.Uint16(h))
		if previous == 0 && h[4]&(awsMark|awsLast) == 0 || previous != 0 && h[4]&awsMark != 0 {
			break
		}
		aws += awsHeader + previous
	}
	simh := soundSIMH(head)
	if aws > len(head) && simh >= awsHeader || len(head) == bufferSize && simh > len(head) {
		return false
	}
	return aws > simh
}

// soundSIMH returns how far head is certainly a SIMH image.
func soundSIMH(head []byte) int {
	at := 0
	for at+4 <= len(head) {
		w := binary.LittleEndian.Uint32(head[at:])
		if w == simhMark || w == simhGap || w == simhEnd {
			at += 4
			continue
		}
		n := int(w & MaxBlock)
		if at+4+n > len(head) {
			break
		}
		closing := closes(head[at+4+n:], w)
		if closing == 0 {
			break
		}
		at += 4 + n + closing
	}
	return at
}

// closes returns how many bytes of p, which follows a record's data, are its
// pad and its closing length word; or 0 if that word is not there.
func closes(p []byte, length uint32) int {
	switch {
	case length&1 != 0 && len(p) >= 5 && binary.LittleEndian.Uint32(p[1:]) == length:
		return 5
	case len(p) >= 4 && binary.LittleEndian.Uint32(p) == length:
		return 4
	}
	return 0
}

// Compression returns the file's wrapping.
func (r *Reader) Compression() Compression { return r.s.compression }

// Offset returns where the next block is sought.
func (r *Reader) Offset() int64 { return r.s.at }

// ReadAt returns the block at an offset that Offset has given. Its data lasts
// until the next call. At the end of the medium the error is io.EOF.
func (r *Reader) ReadAt(offset int64) (Block, error) {
	r.Start = offset
	if err := r.s.seek(offset); err != nil {
		return Block{}, err
	}
	if r.Container == AWS {
		return r.readAWS()
	}
	return r.readSIMH()
}

func (r *Reader) readSIMH() (Block, error) {
	for from := r.s.at; ; {
		if r.Start = r.s.at; r.Start-from > maxGap {
			return Block{}, fmt.Errorf("an erased gap is longer than the limit of %d MiB", maxGap>>20)
		}
		p, err := r.s.peek(4)
		switch {
		case err != nil:
			return Block{}, err
		case len(p) == 0:
			return Block{}, io.EOF
		case len(p) < 4:
			return Block{}, errors.New("the file ends within a length word")
		}
		switch w := binary.LittleEndian.Uint32(p); w {
		case simhEnd:
			return Block{}, io.EOF
		case simhGap:
			r.s.skip(4)
		case simhHalfGap:
			r.s.skip(2)
		case simhMark:
			r.s.skip(4)
			return Block{Mark: true}, nil
		default:
			r.s.skip(4)
			return r.readSIMHRecord(w)
		}
	}
}

func (r *Reader) readSIMHRecord(w uint32) (b Block, err error) {
	if w&^simhBad > MaxBlock {
		return b, fmt.Errorf("%08X is neither a record length nor a marker", w)
	}
	n := int(w & MaxBlock)
	if r.data, err = r.s.take(r.data[:0], n); err != nil {
		return b, err
	}
	if len(r.data) < n {
		return b, fmt.Errorf("the file ends after %d bytes of a record of %d", len(r.data), n)
	}
	p, err := r.s.peek(4 + n&1)
	closing := closes(p, w)
	switch {
	case closing == 0 && err != nil:
		return b, err
	case closing == 0 && len(p) < 4+n&1:
		return b, fmt.Errorf("the file ends before the closing length of a record of %d bytes", n)
	case closing == 0:
		return b, fmt.Errorf("a record opens with the length %d and closes with %d", n, binary.LittleEndian.Uint32(p[n&1:])&^simhBad)
	}
	r.s.skip(closing)
	return Block{Data: r.data, Bad: w&simhBad != 0}, nil
}

func (r *Reader) readAWS() (b Block, err error) {
	r.data = r.data[:0]
	for first := true; ; first = false {
		h, err := r.s.peek(awsHeader)
		switch {
		case err != nil:
			return b, err
		case len(h) == 0 && first:
			return b, io.EOF
		case len(h) == 0:
			return b, fmt.Errorf("the file ends after %d bytes of an unfinished record", len(r.data))
		case len(h) < awsHeader:
			return b, errors.New("the file ends within a block header")
		}
		n, flags := int(binary.LittleEndian.Uint16(h)), h[4]
		if err := checkAWS(n, flags, first); err != nil {
			return b, err
		}
		r.s.skip(awsHeader)
		if flags&awsMark != 0 {
			return Block{Mark: true}, nil
		}
		want := len(r.data) + n
		if want > MaxBlock {
			return b, fmt.Errorf("a record is longer than the limit of %d bytes", MaxBlock)
		}
		if r.data, err = r.s.take(r.data, n); err != nil {
			return b, err
		}
		// The next header repeats this length, unless its writer did not trouble to.
		h, _ = r.s.peek(awsHeader)
		switch {
		case len(r.data) < want:
			return b, fmt.Errorf("the file ends after %d bytes of a record of %d", len(r.data), want)
		case len(h) == awsHeader && h[2]|h[3] != 0 && int(binary.LittleEndian.Uint16(h[2:])) != n:
			return b, fmt.Errorf("a block of %d bytes is followed by a header that says it had %d", n, binary.LittleEndian.Uint16(h[2:]))
		case n == 0 && (first || flags&awsLast == 0):
			return b, errors.New("a block has no bytes")
		case flags&awsLast != 0:
			return Block{Data: r.data}, nil
		}
	}
}

func checkAWS(n int, flags byte, first bool) error {
	switch {
	case flags&^(awsFirst|awsMark|awsLast|awsCompressed) != 0:
		return fmt.Errorf("a block header has the unknown flags %02X", flags)
	case flags&awsCompressed != 0:
		return errors.New("a block is compressed in the HET manner, which is not read: expand the file with hetupd -d")
	case flags&awsMark != 0 && n != 0:
		return fmt.Errorf("a tape mark claims %d bytes", n)
	case flags&(awsFirst|awsMark) != 0 && !first:
		return errors.New("a record is left unfinished")
	case flags&(awsFirst|awsMark) == 0 && first:
		return errors.New("a block continues a record that never began")
	}
	return nil
}
