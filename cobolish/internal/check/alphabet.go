package check

import (
	"cmp"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// An Alphabet is a collating sequence. With no weights it is the native one.
type Alphabet struct {
	order   []charset.Char // lowest first
	weights []charset.Char // by code
}

// Kind implements Meaning.
func (*Alphabet) Kind() string { return "alphabet" }

// A CharacterPhrase is a literal of an ALPHABET or CLASS clause, with its THRU
// or ALSO phrases.
type CharacterPhrase struct {
	First, Thru *Literal
	Also        []*Literal
}

// nativeOrder returns the characters that an alphabet can move, lowest first.
func (c *Checker) nativeOrder() []charset.Char {
	order := make([]charset.Char, min(1<<c.code.Bits(), abi.CollatedCodes))
	for code := range order {
		order[c.code.Weight(charset.Char(code))] = charset.Char(code)
	}
	return order
}

func (c *Checker) ordinal(lit *Literal, order []charset.Char) charset.Char {
	n := lit.number.Value
	if lit.number.Scale != 0 || n < 1 || n > int64(len(order)) {
		c.errorf(lit.Pos, "a character's ordinal number is from 1 to %d in the %s code", len(order), c.code)
		return order[0]
	}
	return order[n-1]
}

// character returns the one character that a literal stands for.
func (c *Checker) character(lit *Literal) charset.Char {
	if lit.kind == numeric {
		return c.ordinal(lit, c.nativeOrder())
	}
	if len(lit.chars) != 1 {
		c.errorf(lit.Pos, "a literal with THRU or ALSO must be a single character")
	}
	return lit.chars[0]
}

func (c *Checker) phraseCharacters(p CharacterPhrase) []charset.Char {
	if p.Thru == nil && p.Also == nil && p.First.kind != numeric {
		return p.First.chars
	}
	chars := []charset.Char{c.character(p.First)}
	for _, lit := range p.Also {
		chars = append(chars, c.character(lit))
	}
	if p.Thru == nil {
		return chars
	}
	order := c.nativeOrder()
	for w, last := c.code.Weight(chars[0]), c.code.Weight(c.character(p.Thru)); w != last; {
		if w < last {
			w++
		} else {
			w--
		}
		if int(w) < len(order) {
			chars = append(chars, order[w])
		} else {
			chars = append(chars, w)
		}
	}
	return chars
}

// DeclareAlphabet applies an ALPHABET clause that lists its characters.
func (c *Checker) DeclareAlphabet(n Name, phrases []CharacterPhrase) {
	var ranks [][]charset.Char
	listed, warned := map[charset.Char]bool{}, false
	for _, p := range phrases {
		chars := c.phraseCharacters(p)
		for i, ch := range chars {
			if listed[ch] && !warned {
				// In display code this is easily done: LOW-VALUE is the blank, and small letters are capitals.
				c.warnf(p.First.Pos, "alphabet %s lists a character twice; its first place counts", n.Text)
				warned = true
			}
			if ch >= abi.CollatedCodes && p.Thru == nil && ch != c.code.High() {
				c.errorf(p.First.Pos, "an alphabet cannot reorder Hangul, which always files in dictionary order")
				break
			}
			if listed[ch] = true; p.Also == nil {
				ranks = append(ranks, chars[i:i+1])
			}
		}
		if p.Also != nil {
			ranks = append(ranks, chars)
		}
	}
	c.declare(n, nil, true, c.alphabet(ranks))
}

// DeclareCodeAlphabet applies an ALPHABET clause that names a code's order:
// ASCII for STANDARD-1 and STANDARD-2, Kana for EBCDIC, or the program's own.
func (c *Checker) DeclareCodeAlphabet(n Name, code charset.Set) {
	if code == c.code {
		c.declare(n, nil, true, &Alphabet{})
		return
	}
	rank := func(ch charset.Char) int {
		if other, ok := code.Char(c.code.Rune(ch)); ok {
			return int(other)
		}
		if ch < c.code.Blank() && c.code != charset.Display {
			return int(ch) - abi.CollatedCodes // control characters stay lowest
		}
		return int(ch) + abi.CollatedCodes
	}
	order := c.nativeOrder()
	slices.SortFunc(order, func(a, b charset.Char) int { return cmp.Compare(rank(a), rank(b)) })
	c.declare(n, nil, true, c.alphabet(slices.Collect(slices.Chunk(order, 1))))
}

// alphabet puts the given ranks of equal characters first, and the other
// characters after them in native order.
func (c *Checker) alphabet(ranks [][]charset.Char) *Alphabet {
	native := c.nativeOrder()
	listed := slices.Concat(ranks...)
	if len(listed) > 0 && int(slices.Max(listed)) >= len(native) {
		for code := len(native); code < 1<<c.code.Bits(); code++ {
			native = append(native, charset.Char(code))
		}
	}
	a := &Alphabet{weights: make([]charset.Char, len(native))}
	placed, weight := make([]bool, len(native)), charset.Char(0)
	for _, rank := range append(ranks, slices.Collect(slices.Chunk(native, 1))...) {
		before := len(a.order)
		for _, ch := range rank {
			if !placed[ch] {
				placed[ch], a.weights[ch], a.order = true, weight, append(a.order, ch)
			}
		}
		if len(a.order) > before {
			weight++
		}
	}
	return a
}

// SetCollation applies PROGRAM COLLATING SEQUENCE.
func (c *Checker) SetCollation(n Name) {
	if a := lookup[*Alphabet](c, n); a != nil && a.weights != nil {
		c.prog.collation, c.prog.Weights = a, a.weights
	}
}

// CodeSet checks a CODE-SET clause. A file's label records its code, so the
// clause has nothing left to say.
func (c *Checker) CodeSet(n Name) { lookup[*Alphabet](c, n) }

func (c *Checker) lowValue() charset.Char {
	if a := c.prog.collation; a != nil {
		return a.order[0]
	}
	return c.code.Low()
}

func (c *Checker) highValue() charset.Char {
	if a := c.prog.collation; a != nil && len(a.order) == 1<<c.code.Bits() {
		return a.order[len(a.order)-1]
	}
	return c.code.High()
}
