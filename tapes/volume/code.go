package volume

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A frameCode is what the frames of a coded reel mean.
type frameCode uint8

const (
	anyCode frameCode = iota
	ascii
	ebcdic // code page 037
	kana   // EBCDIC with katakana
	bcd    // the external BCD of 7-track reels
)

func (c frameCode) String() string { return [...]string{"", "ASCII", "EBCDIC", "kana", "BCD"}[c] }

// bcdGraphics lists external BCD from code 00, with CDC's choice of signs.
const bcdGraphics = ":1234567890=\"@%[ /STUVWXYZ],(_#&-JKLMNOPQR!$*'?>+ABCDEFGHI<.)\\^;"

// A converter turns frames into characters and back. Every ASCII or EBCDIC
// frame has a character of its own, by way of Latin-1, so copying loses nothing.
type converter struct {
	code  frameCode
	set   charset.Set
	char  [256]charset.Char
	frame [256]int16 // of each character, or -1
}

func newConverter(code frameCode) *converter {
	c := &converter{code: code, set: charset.ASCII}
	if code == kana {
		c.set = charset.Kana
	}
	for i := range c.frame {
		c.frame[i] = -1
	}
	for f := len(c.char) - 1; f >= 0; f-- {
		switch c.char[f] = charset.Char(f); code {
		case ebcdic:
			c.char[f] = charset.Char(charmap.CodePage037.DecodeByte(byte(f)))
		case bcd:
			c.char[f] = charset.Char(bcdGraphics[f&0o77]) // the seventh bit is parity
		}
		c.frame[c.char[f]] = int16(f)
	}
	return c
}

// pack appends the characters of frames to dst, five to a word.
func (c *converter) pack(dst []word.Word, frames []byte) []word.Word {
	t := &c.char
	for ; len(frames) >= 5; frames = frames[5:] {
		dst = append(dst, word.Word(t[frames[0]])<<48|word.Word(t[frames[1]])<<36|
			word.Word(t[frames[2]])<<24|word.Word(t[frames[3]])<<12|word.Word(t[frames[4]]))
	}
	var last [5]charset.Char
	for i, f := range frames {
		last[i] = t[f]
	}
	return c.set.Pack(dst, last[:len(frames)])
}

// ascii returns the frame of a character that every code has.
func (c *converter) ascii(r rune) byte {
	ch, _ := c.set.Char(r)
	return byte(c.frame[ch])
}

// frames appends to dst the frames of chars, which are of the given set.
func (c *converter) frames(dst []byte, set charset.Set, chars []charset.Char) ([]byte, error) {
	for i, ch := range chars {
		ok := true
		if set != c.set {
			r := set.Rune(ch)
			ch, ok = c.set.Char(r)
		}
		if ok && ch >= 'a' && ch <= 'z' && (c.code == bcd) {
			ch -= 'a' - 'A'
		}
		if !ok || int(ch) >= len(c.frame) || c.frame[ch] < 0 {
			return nil, missing(c.code.String(), set, chars, i)
		}
		dst = append(dst, byte(c.frame[ch]))
	}
	return dst, nil
}

// missing reports that a code lacks the character at chars[i].
func missing(code string, set charset.Set, chars []charset.Char, i int) error {
	r := []rune(set.Decode(chars[i:min(i+2, len(chars))]))[0]
	what := fmt.Sprintf("%q", r)
	if r == charset.Unprintable {
		what = fmt.Sprintf("the %s character %o (octal)", set, chars[i])
	}
	return fmt.Errorf("column %d: %s has no place on a reel in %s code", i+1, what, code)
}

// IsEBCDIC guesses whether frames are text in EBCDIC, and not in ASCII.
func IsEBCDIC(frames []byte) bool { return guessCode(frames) == ebcdic }

// guessCode tells EBCDIC from ASCII by which finds more letters, digits and blanks.
func guessCode(frames []byte) frameCode {
	plain := func(r rune) bool {
		return r == ' ' || r >= '0' && r <= '9' || r >= 'A' && r <= 'Z' || r >= 'a' && r <= 'z'
	}
	lead := 0
	for _, f := range frames[:min(len(frames), maxS)] {
		if plain(charmap.CodePage037.DecodeByte(f)) {
			lead++
		}
		if plain(rune(f)) {
			lead--
		}
	}
	if lead > 0 {
		return ebcdic
	}
	return ascii
}

// Graphics returns a character for each frame, read as EBCDIC or as ASCII. The
// text never holds a control character.
func Graphics(frames []byte, inEBCDIC bool) string {
	var b strings.Builder
	for _, f := range frames {
		r := rune(f)
		if inEBCDIC {
			r = charmap.CodePage037.DecodeByte(f)
		}
		if r < ' ' || r > '~' {
			r = '.'
		}
		b.WriteRune(r)
	}
	return b.String()
}
