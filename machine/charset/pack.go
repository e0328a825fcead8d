package charset

import (
	"slices"

	"github.com/greenbar-sim/greenbar/machine/word"
)

// Words returns the number of words that hold n characters.
func (s Set) Words(n int) int {
	if s == Display {
		return (n + 9) / 10
	}
	return (n + 4) / 5
}

// Repeat returns a word full of c.
func (s Set) Repeat(c Char) word.Word {
	if s == Display {
		return word.Word(c) * 0o01010101010101010101
	}
	return word.Word(c) * 0o00010001000100010001
}

// Pack appends chars to dst from the left of a new word, and fills the last
// word with blanks.
func (s Set) Pack(dst []word.Word, chars []Char) []word.Word {
	bits, per, blank := uint(s.Bits()), s.PerWord(), word.Word(s.Blank())
	for len(chars) > 0 {
		if c := chars; bits == 12 && len(c) >= 5 {
			dst = append(dst, word.Word(c[0])<<48|word.Word(c[1])<<36|word.Word(c[2])<<24|word.Word(c[3])<<12|word.Word(c[4]))
			chars = c[5:]
			continue
		}
		if c := chars; bits == 6 && len(c) >= 10 {
			dst, chars = append(dst, packHalf(c)<<30|packHalf(c[5:])), c[10:]
			continue
		}
		n := min(per, len(chars))
		var w word.Word
		for _, c := range chars[:n] {
			w = w<<(bits&63) | word.Word(c)
		}
		for range per - n {
			w = w<<bits | blank
		}
		dst, chars = append(dst, w), chars[n:]
	}
	return dst
}

// packHalf returns the first five of c as 6-bit characters.
func packHalf(c []Char) word.Word {
	return word.Word(c[0])<<24 | word.Word(c[1])<<18 | word.Word(c[2])<<12 | word.Word(c[3])<<6 | word.Word(c[4])
}

// Unpack appends to dst the n characters that start at character at of words.
func (s Set) Unpack(dst []Char, words []word.Word, at, n int) []Char {
	bits, per := s.Bits(), s.PerWord()
	mask := Char(1)<<bits - 1
	dst = slices.Grow(dst, max(n, 0))
	for i, shift := at/per, word.Bits-at%per*bits; n > 0; i, shift = i+1, word.Bits {
		w := words[i]
		if s == ASCII && shift == word.Bits && n >= 5 {
			dst, n = append(dst, Char(w>>48)&mask, Char(w>>36)&mask, Char(w>>24)&mask, Char(w>>12)&mask, Char(w)&mask), n-5
			continue
		}
		if s == Display && shift == word.Bits && n >= 10 {
			dst, n = append(dst, Char(w>>54)&mask, Char(w>>48)&mask, Char(w>>42)&mask, Char(w>>36)&mask, Char(w>>30)&mask,
				Char(w>>24)&mask, Char(w>>18)&mask, Char(w>>12)&mask, Char(w>>6)&mask, Char(w)&mask), n-10
			continue
		}
		for ; shift > 0 && n > 0; n-- {
			shift -= bits
			dst = append(dst, Char(w>>uint(shift))&mask)
		}
	}
	return dst
}

// Put stores chars in words from character at on, leaving their neighbours.
func (s Set) Put(words []word.Word, at int, chars []Char) {
	bits, per := s.Bits(), s.PerWord()
	mask := word.Word(1)<<bits - 1
	for i, shift := at/per, word.Bits-at%per*bits; len(chars) > 0; i, shift = i+1, word.Bits {
		if c := chars; s == ASCII && shift == word.Bits && len(c) >= 5 {
			words[i] = word.Word(c[0])<<48 | word.Word(c[1])<<36 | word.Word(c[2])<<24 | word.Word(c[3])<<12 | word.Word(c[4])
			chars = c[5:]
			continue
		}
		for ; shift > 0 && len(chars) > 0; chars = chars[1:] {
			shift -= bits
			words[i] = words[i]&^(mask<<uint(shift)) | word.Word(chars[0])<<uint(shift)
		}
	}
}
