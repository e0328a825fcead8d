package asm

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// An encoded module opens with a word that holds objectMark in bits 59-48, the
// version in 47-36 and, below, the length in bytes of its tables. The tables
// follow, seven bytes to a word, and then the words of code and data.
const (
	objectMark    = 0o7700
	objectVersion = 1
	bytesPerWord  = 7
	maxScale      = 1000

	// A run of at least minRun equal words is kept as one.
	minRun = 4
	// maxTable bounds the items of a table, and the bytes of a string.
	maxTable = 8 * core.Size
	// maxLoad bounds the words that one call of Decode expands.
	maxLoad = 16 * core.Size
)

// Encode appends m to dst, as it is kept on a file such as LGO.
func (m *Module) Encode(dst []word.Word) []word.Word {
	var e encoder
	e.module(m)
	dst = slices.Grow(dst, 2+len(e.bytes)/bytesPerWord+len(e.words))
	dst = append(dst, objectMark<<48|objectVersion<<36|word.Word(len(e.bytes)))
	for chunk := range slices.Chunk(e.bytes, bytesPerWord) {
		var b [8]byte
		copy(b[1:], chunk)
		dst = append(dst, word.Word(binary.BigEndian.Uint64(b[:])))
	}
	return append(dst, e.words...)
}

type encoder struct {
	bytes []byte
	words []word.Word
}

func (e *encoder) ints(ns ...int) {
	for _, n := range ns {
		e.bytes = binary.AppendVarint(e.bytes, int64(n))
	}
}

func (e *encoder) strings(ss ...string) {
	for _, s := range ss {
		e.ints(len(s))
		e.bytes = append(e.bytes, s...)
	}
}

// block keeps words as stretches: n words as they are, or -n copies of one.
func (e *encoder) block(words []word.Word) {
	e.ints(len(words))
	plain := 0
	flush := func(end int) {
		if end > plain {
			e.ints(end - plain)
			e.words = append(e.words, words[plain:end]...)
		}
	}
	for i, j := 0, 0; i < len(words); i = j {
		for j < len(words) && words[j] == words[i] {
			j++
		}
		if j-i >= minRun {
			flush(i)
			e.ints(i - j)
			e.words, plain = append(e.words, words[i]), j
		}
	}
	flush(len(words))
}

func flag(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (e *encoder) module(m *Module) {
	e.strings(m.name, m.transfer)
	e.block(m.words)
	e.ints(m.bss, int(m.origin), len(m.externals))
	for _, x := range m.externals {
		e.strings(x.name)
		e.ints(flag(x.weak))
	}
	e.ints(len(m.commons))
	for _, c := range m.commons {
		e.strings(c.name)
		e.ints(c.size)
		e.block(c.words)
	}
	e.entries(m.entries)
	e.ints(0) // reserved
	e.ints(len(m.relocs))
	last := 0
	for _, r := range m.relocs {
		e.ints(int(r.in), int(r.at)-last, int(r.base), int(r.low), flag(r.negative))
		last = int(r.at)
	}
	e.debugTables(m)
}

func (e *encoder) entries(entries []entry) {
	e.ints(len(entries))
	for _, n := range entries {
		e.strings(n.name)
		e.ints(int(n.base), int(n.at))
	}
}

func (e *encoder) debugTables(m *Module) {
	e.ints(len(m.lines))
	var last Line
	for _, l := range m.lines {
		e.ints(int(l.Addr-last.Addr), l.Parcel, l.Number, flag(l.File != last.File))
		if l.File != last.File {
			e.strings(l.File)
		}
		e.strings(l.Text)
		last = l
	}
	e.ints(len(m.symbols))
	var owners []string
	for _, s := range m.symbols {
		e.strings(s.Name, s.Picture, s.Usage)
		e.ints(int(s.base), int(s.Addr), s.First, s.Length, s.Scale, flag(s.Indirect), len(s.Tables))
		for _, t := range s.Tables {
			e.ints(t.Occurs, t.Stride)
		}
		// Neighbours mostly have the same owners.
		if e.ints(flag(slices.Equal(s.Owners, owners))); !slices.Equal(s.Owners, owners) {
			owners = s.Owners
			e.ints(len(owners))
			e.strings(owners...)
		}
	}
}

// Decode reads the modules that calls of Encode have put one after another.
func Decode(words []word.Word) ([]*Module, error) {
	var modules []*Module
	d := decoder{words: words, room: maxLoad}
	for len(d.words) > 0 {
		head, at := d.words[0], len(words)-len(d.words)
		if head.Field(48, 12) != objectMark {
			return nil, fmt.Errorf("word %d does not begin a relocatable program", at+1)
		}
		if v := head.Field(36, 12); v != objectVersion {
			return nil, fmt.Errorf("the program at word %d has format %d, and only format %d can be loaded", at+1, v, objectVersion)
		}
		d.words = d.words[1:]
		d.tables(int64(head.Field(0, 36)))
		m := d.module()
		if d.err != nil {
			return nil, fmt.Errorf("the program at word %d is damaged: %w", at+1, d.err)
		}
		modules = append(modules, m)
	}
	return modules, nil
}

// A decoder gives zeros once it has failed, so its user checks only at the end.
type decoder struct {
	words []word.Word
	bytes []byte
	text  string // bytes as they were at first, for strings to share
	room  int
	err   error
}

func (d *decoder) fail(why string) {
	if d.err == nil {
		d.err = errors.New(why)
	}
	d.bytes = nil
}

func (d *decoder) tables(n int64) {
	if n > int64(len(d.words))*bytesPerWord {
		d.fail("its tables are cut short")
		return
	}
	size := int(n+bytesPerWord-1) / bytesPerWord
	b := make([]byte, size*bytesPerWord+1)
	for i, w := range d.words[:size] {
		binary.BigEndian.PutUint64(b[i*bytesPerWord:], uint64(w)<<8)
	}
	d.bytes, d.words = b[:n], d.words[size:]
	d.text = string(d.bytes)
}

// int reads a number that must lie from lo to hi.
func (d *decoder) int(lo, hi int) int {
	n, size := binary.Varint(d.bytes)
	if size <= 0 || n < int64(lo) || n > int64(hi) {
		d.fail("a table holds a number out of range")
		return 0
	}
	d.bytes = d.bytes[size:]
	return int(n)
}

// count reads the length of a table, whose every item takes at least a byte.
func (d *decoder) count() int { return d.int(0, min(len(d.bytes)-1, maxTable)) }

func (d *decoder) addr() word.Addr { return word.Addr(d.int(0, int(word.AddrMask))) }

func (d *decoder) string() string {
	n := d.count()
	if n > len(d.bytes) {
		d.fail("a name is cut short")
		return ""
	}
	s := d.text[len(d.text)-len(d.bytes):][:n]
	d.bytes = d.bytes[n:]
	return s
}

func (d *decoder) block(limit int) []word.Word {
	size := d.int(0, min(limit, d.room))
	d.room -= size
	words := make([]word.Word, 0, size)
	for len(words) < size && d.err == nil {
		n := d.int(len(words)-size, size-len(words))
		if max(n, 1) > len(d.words) {
			d.fail("its text is cut short")
			break
		}
		for _, w := range d.words[:max(n, 0)] {
			words = append(words, w&word.Mask)
		}
		for range -n {
			words = append(words, d.words[0]&word.Mask)
		}
		d.words = d.words[max(n, 1):]
	}
	return words
}

func (d *decoder) module() *Module {
	m := &Module{name: d.string(), transfer: d.string(), words: d.block(core.Size), bss: d.int(0, core.Size), origin: d.addr()}
	m.externals = make([]external, d.count())
	for i := range m.externals {
		m.externals[i] = external{d.string(), d.int(0, 1) == 1}
	}
	m.commons = make([]common, d.count())
	for i := range m.commons {
		name, size := d.string(), d.int(0, core.Size)
		m.commons[i] = common{name, size, d.block(size)}
	}
	lo, hi := -len(m.externals), int(program)+len(m.commons)
	m.entries = d.entries(hi)
	d.int(0, 0) // reserved
	m.relocs = make([]reloc, d.count())
	at := 0
	for i := range m.relocs {
		in, size := base(d.int(int(program), hi)), len(m.words)
		if in >= firstCommon {
			size = m.commons[in.common()].size
		}
		at += d.int(-at, size-1-at)
		m.relocs[i] = reloc{in, word.Addr(at), base(d.int(lo, hi)), uint8(d.int(0, word.Bits-18)), d.int(0, 1) == 1}
	}
	d.debugTables(m, lo, hi)
	return m
}

func (d *decoder) entries(lastBase int) []entry {
	entries := make([]entry, d.count())
	for i := range entries {
		entries[i] = entry{d.string(), base(d.int(0, lastBase)), d.addr()}
	}
	return entries
}

func (d *decoder) debugTables(m *Module, lo, hi int) {
	const big = 1<<31 - 1
	m.lines = make([]Line, d.count())
	var l Line
	for i := range m.lines {
		l.Addr += word.Addr(d.int(0, core.Size-int(l.Addr)))
		l.Parcel, l.Number = d.int(0, 3), d.int(0, big)
		if d.int(0, 1) == 1 {
			l.File = d.string()
		}
		l.Text = d.string()
		m.lines[i] = l
	}
	m.symbols = make([]symbol, d.count())
	var owners []string
	for i := range m.symbols {
		s := &m.symbols[i]
		s.Name, s.Picture, s.Usage = d.string(), d.string(), d.string()
		s.base, s.Addr, s.First, s.Length = base(d.int(lo, hi)), d.addr(), d.int(0, big), d.int(0, big)
		s.Scale, s.Indirect = d.int(-maxScale, maxScale), d.int(0, 1) == 1
		for range d.count() {
			s.Tables = append(s.Tables, Table{d.int(0, big), d.int(0, big)})
		}
		if d.int(0, 1) == 0 {
			owners = nil
			for range d.count() {
				owners = append(owners, d.string())
			}
		}
		s.Owners = owners
	}
}
