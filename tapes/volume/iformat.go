package volume

import (
	bin "encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/word"
)

// An I-format block is up to 512 words and a trailer of 48 bits: the count of
// 12-bit bytes, the block's number and a level. A short block ends a record.
const (
	iWords      = 512
	trailerSize = 4 // in 12-bit bytes
	levelEOF    = 0o17
	numberMask  = 1<<24 - 1
)

// iFrames returns the length of a block of n words, filled to 24 bits.
func iFrames(n int) int { return (n*word.BytesPerWord + trailerSize + 1) / 2 * 3 }

// packWords appends words to dst as a stream of bits, two words to 15 frames.
// An odd word leaves half a frame of zeros.
func packWords(dst []byte, words []word.Word) []byte {
	for ; len(words) >= 2; words = words[2:] {
		a, b := uint64(words[0]), uint64(words[1]&word.Mask)
		dst = bin.BigEndian.AppendUint64(dst, a<<4|b>>56)
		dst = bin.BigEndian.AppendUint64(dst, b<<8)
		dst = dst[:len(dst)-1]
	}
	if len(words) == 1 {
		dst = bin.BigEndian.AppendUint64(dst, uint64(words[0])<<4)
	}
	return dst
}

// unpackWords appends n words from frames to dst. Missing bits are zeros.
func unpackWords(dst []word.Word, frames []byte, n int) []word.Word {
	want := len(dst) + n
	dst = slices.Grow(dst, n+1)
	for len(dst) < want {
		pair := frames
		if len(pair) < 15 {
			pair = append(make([]byte, 0, 15), frames...)[:15]
		}
		dst = append(dst, word.Word(bin.BigEndian.Uint64(pair)>>4), word.Word(bin.BigEndian.Uint64(pair[7:]))&word.Mask)
		frames = frames[min(15, len(frames)):]
	}
	return dst[:want]
}

// wordsIn returns how many words hold frames. Half a frame of zeros is only fill.
func wordsIn(frames []byte) int {
	bits := 8 * len(frames)
	if bits%word.Bits == 4 && frames[len(frames)-1]&0xF == 0 {
		bits -= 4
	}
	return (bits + word.Bits - 1) / word.Bits
}

// Words returns the frames of a 9-track block as the CYBER reads them in binary.
func Words(frames []byte) []word.Word { return unpackWords(nil, frames, wordsIn(frames)) }

// appendIBlock appends the frames of an I-format block to dst.
func appendIBlock(dst []byte, words []word.Word, number int, level byte) []byte {
	end := len(dst) + iFrames(len(words))
	trailer := word.Word(len(words)*word.BytesPerWord+trailerSize)<<48 | word.Word(number&numberMask)<<24 | word.Word(level)<<12
	even := len(words) &^ 1
	last := append(append(make([]word.Word, 0, 2), words[even:]...), trailer)
	return packWords(packWords(dst, words[:even]), last)[:end]
}

// parseIBlock undoes appendIBlock. Fill beyond the trailer is passed over.
func parseIBlock(dst []word.Word, frames []byte) (words []word.Word, number int, level byte, err error) {
	const trailerBits = trailerSize * 12
	if len(frames) > iFrames(iWords)+2 {
		return nil, 0, 0, fmt.Errorf("a block of %d frames is too long for I format: try F=L", len(frames))
	}
	if len(frames)*8 >= trailerBits {
		n := (len(frames)*8 - trailerBits) / word.Bits
		words = unpackWords(dst[:0], frames, n+1)
		trailer := words[n]
		if int(trailer.Field(48, 12)) == n*word.BytesPerWord+trailerSize && trailer.Field(16, 8) == 0 {
			return words[:n], int(trailer.Field(24, 24)), byte(trailer.Field(12, 4)), nil
		}
	}
	return nil, 0, 0, errors.New("a block has no I-format trailer: try F=S or F=L")
}
