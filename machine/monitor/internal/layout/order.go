package layout

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	digitBits = 4
	minus     = 0x10 // in Order.digits
)

// An Order normalises the keys of records: it packs them into a fixed number
// of words that compare, as unsigned integers, the way the keys do.
type Order struct {
	code    charset.Set
	keys    []abi.Key
	weights *[1 << 12]uint16 // of each 12 bits of text; nil if they weigh themselves
	digits  [256]uint8
	width   int
	reach   int
}

// NewOrder returns the order of keys, the major first, in records of at most
// maxLength characters. The weights of the lowest codes may replace the code
// set's own.
func NewOrder(code charset.Set, keys []abi.Key, weights []word.Word, maxLength int) (*Order, error) {
	o := &Order{code: code, keys: keys}
	bits := 0
	for i, k := range keys {
		if k.Kind > abi.KeyBinary {
			return nil, fmt.Errorf("key %d is of no known kind", i+1)
		}
		if k.Length < 1 || k.Offset < 0 || k.Offset+k.Length > maxLength {
			return nil, fmt.Errorf("key %d, of %d characters from column %d, is not within the record of %d",
				i+1, k.Length, k.Offset+1, maxLength)
		}
		o.reach = max(o.reach, k.Offset+k.Length)
		if k.Kind == abi.KeyText || k.Kind == abi.KeyBinary {
			bits += k.Length * code.Bits()
		} else {
			bits += 1 + k.Length*digitBits
		}
	}
	o.width = (bits + word.Bits - 1) / word.Bits
	o.tabulateWeights(weights)
	o.tabulateDigits()
	return o, nil
}

func (o *Order) tabulateWeights(weights []word.Word) {
	if o.code != charset.Display && weights == nil {
		return
	}
	weigh := func(c int) uint16 {
		if c < len(weights) {
			return uint16(weights[c]) & (1<<o.code.Bits() - 1)
		}
		return uint16(o.code.Weight(charset.Char(c)))
	}
	o.weights = new([1 << 12]uint16)
	for c := range o.weights {
		if o.code == charset.Display {
			o.weights[c] = weigh(c>>6)<<6 | weigh(c&0o77)
		} else {
			o.weights[c] = weigh(c)
		}
	}
}

// tabulateDigits leaves every character that is no digit with the value zero.
func (o *Order) tabulateDigits() {
	for d := range 10 {
		o.digits[o.code.Digit(d)] = uint8(d)
		o.digits[o.code.Overpunch(d, false)] = uint8(d)
		o.digits[o.code.Overpunch(d, true)] = uint8(d) | minus
	}
	c, _ := o.code.Char('-')
	o.digits[c] = minus
}

// Width returns the number of words in a normalised key.
func (o *Order) Width() int { return o.width }

// Reach returns the number of characters that a record needs to hold its keys.
func (o *Order) Reach() int { return o.reach }

// A packer appends bits to words, from the left.
type packer struct {
	words []word.Word
	free  uint // bits unused in the last word
	flip  word.Word
}

// put appends the low n bits of v, where n is at most 60.
func (p *packer) put(v word.Word, n uint) {
	v = (v ^ p.flip) & (1<<n - 1)
	if n <= p.free {
		p.free -= n
		p.words[len(p.words)-1] |= v << p.free
		return
	}
	if n -= p.free; p.free > 0 {
		p.words[len(p.words)-1] |= v >> n
	}
	p.free = word.Bits - n
	p.words = append(p.words, v<<p.free&word.Mask)
}

// field returns the n bits of words that follow the first at.
func field(words []word.Word, at, n uint) word.Word {
	i, skip := at/word.Bits, at%word.Bits
	v := words[i] << skip & word.Mask
	if skip+n > word.Bits {
		v |= words[i+1] >> (word.Bits - skip)
	}
	return v >> (word.Bits - n)
}

// Append appends the normalised key of a record of at least Reach characters.
func (o *Order) Append(dst, record []word.Word) []word.Word {
	p := packer{words: dst}
	for _, k := range o.keys {
		p.flip = 0
		if k.Descending {
			p.flip = word.Mask
		}
		switch k.Kind {
		case abi.KeyText:
			o.text(&p, k, record)
		case abi.KeyBinary:
			o.binary(&p, k, record)
		default:
			o.decimal(&p, k, record)
		}
	}
	return p.words
}

func (o *Order) span(k abi.Key) (at, end uint) {
	return uint(k.Offset * o.code.Bits()), uint((k.Offset + k.Length) * o.code.Bits())
}

func (o *Order) text(p *packer, k abi.Key, record []word.Word) {
	for at, end := o.span(k); at < end; at += word.Bits {
		n := min(word.Bits, end-at)
		v := field(record, at, n)
		if w := o.weights; w != nil {
			v = word.Word(w[v>>48&0o7777])<<48 | word.Word(w[v>>36&0o7777])<<36 |
				word.Word(w[v>>24&0o7777])<<24 | word.Word(w[v>>12&0o7777])<<12 | word.Word(w[v&0o7777])
		}
		p.put(v, n)
	}
}

// binary inverts the sign bit, and makes minus zero the same as zero.
func (o *Order) binary(p *packer, k abi.Key, record []word.Word) {
	first, end := o.span(k)
	minusZero := true
	for at := first; at < end; at += word.Bits {
		n := min(word.Bits, end-at)
		minusZero = minusZero && field(record, at, n) == 1<<n-1
	}
	for at := first; at < end; at += word.Bits {
		n := min(word.Bits, end-at)
		v := field(record, at, n)
		if minusZero {
			v = 0
		}
		if at == first {
			v ^= 1 << (n - 1)
		}
		p.put(v, n)
	}
}

// decimal puts a bit for the sign and then the digits, inverted if the number
// is below zero. A separate sign counts as one more digit, always zero.
func (o *Order) decimal(p *packer, k abi.Key, record []word.Word) {
	first, end := o.span(k)
	bits := uint(o.code.Bits())
	digit := func(at uint) uint8 {
		if c := field(record, at, bits); c < word.Word(len(o.digits)) {
			return o.digits[c]
		}
		return 0
	}
	signAt := end - bits
	if k.Kind == abi.KeyLeading || k.Kind == abi.KeyLeadingSeparate {
		signAt = first
	}
	negative := false
	if k.Kind != abi.KeyUnsigned && digit(signAt)&minus != 0 {
		for at := first; at < end && !negative; at += bits {
			negative = digit(at)&^minus != 0
		}
	}
	if negative {
		p.flip ^= word.Mask
	}
	p.put(1, 1)
	for at := first; at < end; at += bits {
		p.put(word.Word(digit(at)), digitBits)
	}
}
