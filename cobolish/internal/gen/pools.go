package gen

import (
	"encoding/binary"
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// pools remember a module's constants, so that each is there once.
type pools struct {
	literals  map[string]asm.Value
	tables    map[string]asm.Value
	addresses map[addressed]asm.Value
	subjects  map[subject]asm.Value
	editors   map[picture]*editor
}

// An addressed is a constant word with an address in its low bits.
type addressed struct {
	bits word.Word
	at   asm.Value
}

func newPools() pools {
	return pools{
		literals:  map[string]asm.Value{},
		tables:    map[string]asm.Value{},
		addresses: map[addressed]asm.Value{},
		subjects:  map[subject]asm.Value{},
		editors:   map[picture]*editor{},
	}
}

func keyOf(chars []charset.Char) string {
	key := make([]byte, 0, 2*len(chars))
	for _, c := range chars {
		key = binary.BigEndian.AppendUint16(key, uint16(c))
	}
	return string(key)
}

// literal returns a place that holds chars. It gets storage only when the
// generator asks where it is.
func (g *generator) literal(chars []charset.Char) place {
	return place{size: len(chars) * g.unit, text: chars}
}

// stored gives a literal its storage.
func (g *generator) stored(p place) place {
	if p.text == nil {
		return p
	}
	key := keyOf(p.text)
	at, ok := g.literals[key]
	if !ok {
		at = g.Data(g.code.Pack(nil, p.text)...)
		g.literals[key] = at
	}
	p.base, p.text = at, nil
	return p
}

// message returns a literal of text, as near as the code set allows.
func (g *generator) message(text string) place { return g.literal(g.code.Printable(text)) }

func repeat(c charset.Char, n int) []charset.Char { return slices.Repeat([]charset.Char{c}, n) }

// cycle returns pattern, repeated or cut to n characters.
func cycle(pattern []charset.Char, n int) []charset.Char {
	return slices.Repeat(pattern, n/len(pattern)+1)[:n]
}

// char returns the character for a graphic that every code set has.
func (g *generator) char(r rune) charset.Char {
	c, _ := g.code.Char(r)
	return c
}

// table returns the address of a count, followed by a word for each entry.
func (g *generator) table(entries []charset.Char) asm.Value {
	key := keyOf(entries)
	at, ok := g.tables[key]
	if !ok {
		at = g.Data(word.Word(len(entries)))
		for _, e := range entries {
			g.Data(word.Word(e))
		}
		g.tables[key] = at
	}
	return at
}

// addressConstant returns an operand that is bits plus an address.
func (g *generator) addressConstant(bits word.Word, address asm.Value) *expr {
	key := addressed{bits, address}
	at, ok := g.addresses[key]
	if !ok {
		at = library.AddAddress(g.Builder, bits, address)
		g.addresses[key] = at
	}
	return cell(at, 0, 0)
}

// A subject is what C.RANGE says is out of range. Its limit is 0 if that varies.
type subject struct {
	what, name string
	limit      int64
}

// subject returns the address of s, as C.RANGE takes it.
func (g *generator) subject(s subject) asm.Value {
	at, ok := g.subjects[s]
	if !ok {
		what, name := g.stored(g.message(s.what+" ")), g.stored(g.message(s.name))
		at = library.AddSpan(g.Builder, what.base, 0, what.size)
		library.AddSpan(g.Builder, name.base, 0, name.size)
		g.Data(word.FromInt(s.limit))
		g.subjects[s] = at
	}
	return at
}
