package cpu

import (
	"math/bits"

	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	charBits     = 6
	charsPerWord = 10
	tableWords   = 8 // of collating weights
)

// span returns the number of words that hold n characters from a position on.
func span(position, n int) int { return int(uint(position+n+charsPerWord-1) / charsPerWord) }

// fields carries out the compare/move instruction in w, which is op. It
// returns false, and the first address at fault, if a field passes the end of mem.
func (c *CPU) fields(mem []word.Word, op isa.Op, w word.Word) (word.Addr, bool) {
	d := isa.ParseDirect(w)
	if op == isa.IM {
		at := add18(c.B[w.Field(48, 3)], (w >> 30).Addr())
		if int(at) >= len(mem) {
			return at, false
		}
		if d = isa.ParseDescriptor(mem[at]); c.jit != nil {
			c.jit.Moved(c.RA+at, mem[at])
		}
	}
	fl := word.Addr(len(mem))
	switch {
	case d.Length == 0:
		c.X[0] = 0
	case d.C1 >= charsPerWord || int(d.K1)+span(d.C1, d.Length) > len(mem):
		return max(d.K1, fl), false
	case d.C2 >= charsPerWord || int(d.K2)+span(d.C2, d.Length) > len(mem):
		return max(d.K2, fl), false
	case op == isa.CC && int(c.A[0])+tableWords > len(mem):
		return max(c.A[0], fl), false
	case op == isa.CC:
		c.compare(mem, d, mem[c.A[0]:][:tableWords])
	case op == isa.CU:
		c.compare(mem, d, nil)
	default:
		n := span(d.C2, d.Length)
		move(mem, d)
		c.X[0] = 0
		c.charge(n)
		for i := 0; c.jit != nil && i < n; i++ {
			if at := c.RA + d.K2 + word.Addr(i); c.jit.Stored(at) {
				c.jit.Drop(at)
			}
		}
	}
	return 0, true
}

func (c *CPU) charge(words int) {
	c.left -= Ticks(words)
	c.extra += Ticks(words)
}

// window returns the ten characters that start shift bits into word at. Those
// past the end of mem are zero.
func window(mem []word.Word, at int, shift uint) word.Word {
	w := mem[at] << (shift & 63)
	if at+1 < len(mem) {
		w |= mem[at+1] >> ((word.Bits - shift) & 63)
	}
	return w & word.Mask
}

// move fills the target a word at a time from the left, so where the fields
// overlap, later words see what earlier ones stored.
func move(mem []word.Word, d isa.Descriptor) {
	from, to := int(d.K1), int(d.K2)
	shift, left := uint(d.C1*charBits), uint(d.Length*charBits)
	if lead := uint(d.C2 * charBits); lead != 0 {
		n := min(left, word.Bits-lead)
		mask := topMask(n) >> (lead & 63)
		mem[to] = mem[to]&^mask | window(mem, from, shift)>>(lead&63)&mask
		if to, left, shift = to+1, left-n, shift+n; shift >= word.Bits {
			from, shift = from+1, shift-word.Bits
		}
	}
	for ; left >= word.Bits; from, to, left = from+1, to+1, left-word.Bits {
		mem[to] = window(mem, from, shift)
	}
	if left > 0 {
		mask := topMask(left)
		mem[to] = mem[to]&^mask | window(mem, from, shift)&mask
	}
}

// compare sets X0 from the first pair of characters that differ in weight.
// Without a table, a character is its own weight.
func (c *CPU) compare(mem []word.Word, d isa.Descriptor, table []word.Word) {
	shift1, shift2 := uint(d.C1*charBits), uint(d.C2*charBits)
	i := 0
	for left := d.Length; left > 0; left -= charsPerWord {
		a, b := window(mem, int(d.K1)+i, shift1), window(mem, int(d.K2)+i, shift2)
		i++
		for differ := (a ^ b) & topMask(uint(min(left, charsPerWord)*charBits)); differ != 0; {
			after := uint(bits.Len64(uint64(differ))-1) / charBits
			x, y := a>>(after*charBits&63)&0o77, b>>(after*charBits&63)&0o77
			if table != nil {
				x, y = weight(table, x), weight(table, y)
			}
			if x == y {
				differ &= 1<<(after*charBits&63) - 1
				continue
			}
			if c.X[0] = word.Word(left - (charsPerWord - 1 - int(after))); x < y {
				c.X[0] ^= word.Mask
			}
			c.charge(i)
			return
		}
	}
	c.X[0] = 0
	c.charge(i)
}

func weight(table []word.Word, char word.Word) word.Word {
	return table[char>>3] >> (54 - char&7*charBits) & 0o77
}
