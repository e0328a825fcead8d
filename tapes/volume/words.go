package volume

import (
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A file of type W opens with the signature: ";^GREENBR" in display code, and
// the version. Then each record is a control word and the record's words.
const (
	signature = word.Word(0o77760722050516022200)
	version   = 1

	// The fields of a control word, by their lowest bit.
	wTag     = 54 // 6 bits, always tag
	wEOR     = 53
	wBinary  = 52
	wTrimmed = 51
	wCode    = 48 // 3 bits
	wSpacing = 24 // 24 bits; the length is in the 24 below

	tag = 0o27
)

// A wordCodec blocks records of type W, Z or S in I format.
type wordCodec struct {
	out    sink
	kind   kind
	note   func(string, ...any)
	strict bool // we wrote the file, so its blocks are numbered as we number them

	block []word.Word // being read or filled
	at    int         // how much of it has been read
	ends  Mark        // what follows it: EOR, EOF or Data for nothing
	begun bool        // the signature is behind
	open  bool        // the last block was full, so a short one is owed

	head   word.Word   // the control word of a record that is being pieced together
	pieces []word.Word // its words so far
	frames []byte
	chars  []charset.Char
}

func (c *wordCodec) load(frames []byte, want int) error {
	words, number, level, err := parseIBlock(c.block, frames)
	if err != nil {
		return err
	}
	if c.strict && number != want&numberMask {
		return fmt.Errorf("block %d stands where block %d belongs", number, want)
	}
	c.block, c.at, c.ends, c.open = words, 0, Data, len(words) == iWords
	switch {
	case level == levelEOF && len(words) == 0:
		c.ends = EOF
	case !c.open:
		c.ends = EOR
	}
	if c.begun || len(words) == 0 {
		return nil
	}
	c.begun = true
	switch signed := words[0]&^0o77 == signature; {
	case c.kind == anyKind && !signed:
		c.kind = zeroByte
		c.note("a file in I format is read as lines of display code; record type S would keep binary words")
	case c.kind != anyKind && c.kind != counted:
	case !signed:
		return errors.New("the file is not of record type W")
	case words[0]&0o77 != version:
		return fmt.Errorf("the file is in version %d of record type W, and only version %d is known", words[0]&0o77, version)
	default:
		c.kind, c.at = counted, 1
	}
	return nil
}

func (c *wordCodec) next(r *Record) (ok bool, err error) {
	switch c.kind {
	case counted:
		ok, err = c.nextCounted(r)
	case zeroByte:
		ok, err = c.nextLine(r)
	default:
		if ok = c.at < len(c.block); ok {
			*r = Record{Binary: true, Length: len(c.block) * charset.Display.PerWord(), Words: c.block}
			c.at = len(c.block)
		}
	}
	if ok || err != nil || c.ends == Data {
		return ok, err
	}
	if c.partial() {
		return false, errors.New("a short block comes in the middle of a record")
	}
	*r, c.ends = Record{Mark: c.ends}, Data
	// In type W an EOR has a control word, as a short block may only end the file.
	return r.Mark == EOF || c.kind != counted, nil
}

func (c *wordCodec) nextCounted(r *Record) (bool, error) {
	if c.head == 0 {
		if c.at == len(c.block) {
			return false, nil
		}
		h := c.block[c.at]
		if h.Field(wTag, 6) != tag || h.Field(wCode, 3) > word.Word(charset.Kana) || h.Field(0, 24) > maxRecord {
			return false, fmt.Errorf("word %d of the block is not a record's control word", c.at)
		}
		c.head, c.pieces = h, c.pieces[:0]
		c.at++
	}
	h := c.head
	code, length := charset.Set(h.Field(wCode, 3)), int(h.Field(0, 24))
	want := code.Words(length)
	n := min(want-len(c.pieces), len(c.block)-c.at)
	words := c.block[c.at : c.at+n : c.at+n]
	if c.at += n; n < want {
		if c.pieces = append(c.pieces, words...); len(c.pieces) < want {
			return false, nil
		}
		words = c.pieces
	}
	*r = Record{Code: code, Binary: h.Field(wBinary, 1) != 0, Trimmed: h.Field(wTrimmed, 1) != 0,
		Spacing: uint32(h.Field(wSpacing, 24)), Length: length, Words: words}
	if h.Field(wEOR, 1) != 0 {
		*r = Record{Mark: EOR}
	}
	c.head, c.pieces = 0, c.pieces[:0]
	return true, nil
}

func (c *wordCodec) nextLine(r *Record) (bool, error) {
	rest := c.block[c.at:]
	end := slices.IndexFunc(rest, func(w word.Word) bool { return w&word.Word(word.ByteMask) == 0 })
	if end >= 0 {
		rest = rest[:end+1]
	}
	c.at += len(rest)
	c.pieces = append(c.pieces, rest...)
	words := c.pieces
	length := len(words) * charset.Display.PerWord()
	if length > maxRecord+2*charset.Display.PerWord() {
		return false, errLongRecord
	}
	if end < 0 && (c.ends == Data || length == 0) {
		return false, nil
	}
	for end >= 0 && length > 0 && words[(length-1)/10].Field(54-(length-1)%10*6, 6) == 0 {
		length--
	}
	*r = Record{Trimmed: true, Length: length, Words: words[:charset.Display.Words(length)]}
	c.pieces = c.pieces[:0]
	return true, nil
}

func (c *wordCodec) partial() bool { return c.head != 0 || len(c.pieces) > 0 }

func (c *wordCodec) reopen() (rewrite bool) {
	rewrite = c.at < len(c.block) || c.ends != Data
	if c.block = c.block[:c.at]; !rewrite {
		c.block = c.block[:0]
	}
	if c.kind == anyKind {
		c.kind = zeroByte
	}
	c.open = c.open && !rewrite
	c.at, c.head, c.pieces, c.ends = 0, 0, c.pieces[:0], Data
	return rewrite
}

func (c *wordCodec) put(r Record) error {
	if c.kind == counted && !c.begun {
		c.begun, c.block = true, append(c.block, signature|version)
	}
	switch {
	case r.Mark == EOF:
		if err := c.flush(); err != nil {
			return err
		}
		return c.emit(levelEOF)
	case r.Mark == EOR && c.kind == counted:
		if err := c.add(tag<<wTag | 1<<wEOR); err != nil {
			return err
		}
		return c.emit(0)
	case r.Mark == EOR:
		return c.emit(0)
	case r.Length > maxRecord:
		return errLongRecord
	case c.kind == zeroByte:
		return c.putLine(r)
	case c.kind == counted:
		if r.Spacing > numberMask {
			return fmt.Errorf("%o (octal) is not a spacing", r.Spacing)
		}
		h := tag<<wTag | bit(r.Binary)<<wBinary | bit(r.Trimmed)<<wTrimmed |
			word.Word(r.Code)<<wCode | word.Word(r.Spacing)<<wSpacing | word.Word(r.Length)
		c.pieces = append(append(c.pieces[:0], h), r.Words[:r.Code.Words(r.Length)]...)
	default:
		c.pieces = append(c.pieces[:0], r.Words[:r.Code.Words(r.Length)]...)
	}
	// What follows the last character is blanked, so equal files make equal reels.
	if used := r.Length % r.Code.PerWord(); used > 0 {
		spare := word.Mask >> (used * r.Code.Bits())
		last := &c.pieces[len(c.pieces)-1]
		*last = *last&^spare | r.Code.Repeat(r.Code.Blank())&spare
	}
	return c.add(c.pieces...)
}

func bit(b bool) word.Word {
	if b {
		return 1
	}
	return 0
}

// putLine writes r in display code, closed by at least 12 zero bits.
func (c *wordCodec) putLine(r Record) error {
	if r.Binary {
		return errBinary
	}
	const display = charset.Display
	c.chars = r.Chars(c.chars[:0])
	line := c.chars
	if r.Code != display {
		var err error
		if line, err = display.Encode(display.Fold(r.Code.Decode(line))); err != nil {
			return err
		}
	}
	for len(line) > 0 && line[len(line)-1] == display.Blank() {
		line = line[:len(line)-1]
	}
	if len(line) > 0 && line[len(line)-1] == 0 {
		line = append(line, display.Blank()) // else the colon would be lost
	}
	for i := 8; i+1 < len(line); i += display.PerWord() {
		if line[i] == 0 && line[i+1] == 0 {
			return fmt.Errorf("column %d: two colons here would end a line of record type Z", i+1)
		}
	}
	for line = append(line, 0, 0); len(line)%display.PerWord() != 0; {
		line = append(line, 0)
	}
	c.pieces = display.Pack(c.pieces[:0], line)
	return c.add(c.pieces...)
}

func (c *wordCodec) add(words ...word.Word) error {
	for len(words) > 0 {
		n := min(len(words), iWords-len(c.block))
		c.block, words = append(c.block, words[:n]...), words[n:]
		if len(c.block) == iWords {
			if err := c.emit(0); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *wordCodec) emit(level byte) error {
	number, err := c.out.ready()
	if err != nil {
		return err
	}
	c.frames = appendIBlock(c.frames[:0], c.block, number, level)
	c.open, c.block = len(c.block) == iWords, c.block[:0]
	return c.out.block(c.frames)
}

func (c *wordCodec) flush() error {
	if len(c.block) == 0 && !c.open {
		return nil
	}
	return c.emit(0)
}
