package asm

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// An Image is a linked program.
type Image struct {
	Origin word.Addr
	Words  []word.Word // to be stored from Origin; the rest, up to End, must be zero
	End    word.Addr   // the least field length that holds the program
	Entry  word.Addr
	Blocks []Block // the load map, in order of address

	entries map[string]word.Addr
	commons map[string]word.Addr
}

// A Block is a module or a common block in its place.
type Block struct {
	Name   string
	Addr   word.Addr
	Size   int
	Module *Module // nil for a common block
}

// Link places modules from origin on, with those of library that satisfy their
// externals. The program starts at the first transfer address among modules.
// A weak external loads nothing from the library, and is 0 if nothing defines it.
func Link(modules, library []*Module, origin word.Addr) (*Image, error) {
	loaded, err := gather(modules, library)
	if err != nil {
		return nil, err
	}
	im := &Image{Origin: origin, entries: map[string]word.Addr{}, commons: map[string]word.Addr{}}
	if err := im.place(loaded); err != nil {
		return nil, err
	}
	for _, b := range im.Blocks {
		if b.Module != nil {
			im.load(b)
		}
	}
	for _, m := range modules {
		if at, ok := im.entries[m.transfer]; ok {
			im.Entry = at
			return im, nil
		} else if m.transfer != "" {
			return nil, fmt.Errorf("the transfer address %s of %s is not an entry point", m.transfer, m.name)
		}
	}
	return nil, errors.New("no transfer address: name an entry point on an END card")
}

// gather returns modules and the members of library that they need.
func gather(modules, library []*Module) ([]*Module, error) {
	owner := map[string]*Module{}
	for _, m := range modules {
		for _, e := range m.entries {
			if other := owner[e.name]; other != nil {
				return nil, fmt.Errorf("entry point %s is in both %s and %s", e.name, other.name, m.name)
			}
			owner[e.name] = m
		}
	}
	loaded := slices.Clone(modules)
	var missing []string
	for i := 0; i < len(loaded); i++ {
		for _, x := range loaded[i].externals {
			if x.weak || owner[x.name] != nil {
				continue
			}
			m := provider(library, x.name)
			if m == nil {
				missing = append(missing, x.name+" in "+loaded[i].name)
				owner[x.name] = loaded[i]
				continue
			}
			loaded = append(loaded, m)
			for _, e := range m.entries {
				owner[e.name] = cmp.Or(owner[e.name], m)
			}
		}
	}
	if missing != nil {
		return nil, fmt.Errorf("unsatisfied external %s", strings.Join(missing, ", "))
	}
	return loaded, nil
}

func provider(library []*Module, name string) *Module {
	for _, m := range library {
		for i := range m.entries {
			if m.entries[i].name == name {
				return m
			}
		}
	}
	return nil
}

// place gives every module, common block and entry point its address.
func (im *Image) place(modules []*Module) error {
	index := map[string]int{}
	for _, m := range modules {
		im.Blocks = append(im.Blocks, Block{Name: m.name, Size: m.size(), Module: m})
	}
	for _, m := range modules {
		for _, c := range m.commons {
			i, ok := index[c.name]
			if !ok {
				i, index[c.name] = len(im.Blocks), len(im.Blocks)
				im.Blocks = append(im.Blocks, Block{Name: c.name})
			}
			im.Blocks[i].Size = max(im.Blocks[i].Size, c.size)
		}
	}
	end := int(im.Origin)
	for i := range im.Blocks {
		b := &im.Blocks[i]
		if m := b.Module; m != nil && m.origin != 0 {
			if int(m.origin) < end {
				return fmt.Errorf("%s is absolute and starts at %o, but the first free word is %o", m.name, m.origin, end)
			}
			end = int(m.origin)
		}
		b.Addr, end = word.Addr(end), end+b.Size
		if b.Module == nil {
			im.commons[b.Name] = b.Addr
		}
	}
	if end > core.Size {
		return fmt.Errorf("the program needs %d words, and central memory has %d", end, core.Size)
	}
	im.End = word.Addr(end)
	im.Words = make([]word.Word, end-int(im.Origin))
	im.define(im.Blocks[:len(modules)])
	return nil
}

// define enters the entry points of modules.
func (im *Image) define(modules []Block) {
	for _, b := range modules {
		for _, e := range b.Module.entries {
			if _, ok := im.entries[e.name]; !ok {
				im.entries[e.name] = addAddr(e.at, im.address(b, e.base))
			}
		}
	}
}

// address returns the value of one of a module's bases.
func (im *Image) address(b Block, of base) word.Addr {
	switch {
	case of == absolute:
		return 0
	case of == program:
		return b.Addr
	case of < 0:
		return im.entries[b.Module.externals[of.external()].name]
	}
	return im.commons[b.Module.commons[of.common()].name]
}

// load copies a module into the image and relocates it.
func (im *Image) load(b Block) {
	m := b.Module
	copy(im.Words[b.Addr-im.Origin:], m.words)
	for _, c := range m.commons {
		at := im.commons[c.name] - im.Origin
		for i, w := range c.words {
			if w != 0 { // a zero may be another module's preset, passed over by BSS
				im.Words[int(at)+i] = w
			}
		}
	}
	for _, r := range m.relocs {
		by := im.address(b, r.base)
		if r.negative {
			by ^= word.AddrMask
		}
		addField(&im.Words[im.address(b, r.in)+r.at-im.Origin], r.low, by)
	}
}

// addAddr adds as the increment unit does, in 18-bit ones' complement.
func addAddr(a, b word.Addr) word.Addr {
	d := a - (b ^ word.AddrMask)
	return (d - d>>31) & word.AddrMask
}

func addField(w *word.Word, low uint8, by word.Addr) {
	sum := addAddr((*w >> low).Addr(), by)
	*w = *w&^(word.Word(word.AddrMask)<<low) | word.Word(sum)<<low
}

// Lookup returns the address of an entry point.
func (im *Image) Lookup(name string) (word.Addr, bool) {
	at, ok := im.entries[name]
	return at, ok
}

// BlockAt returns the block that holds an address.
func (im *Image) BlockAt(at word.Addr) (Block, bool) {
	for _, b := range im.Blocks {
		if at >= b.Addr && int(at-b.Addr) < b.Size {
			return b, true
		}
	}
	return Block{}, false
}

// LineAt returns the last line of source whose code starts in or before a word.
func (im *Image) LineAt(at word.Addr) (Line, bool) { return im.LineOf(at, isa.Parcels-1) }

// LineOf returns the line of source that gave the instruction in a parcel of a word.
func (im *Image) LineOf(at word.Addr, parcel int) (Line, bool) {
	b, _ := im.BlockAt(at)
	if b.Module == nil || int(at-b.Addr) >= len(b.Module.words) {
		return Line{}, false
	}
	lines := b.Module.lines
	i, _ := slices.BinarySearchFunc(lines, Line{Addr: at - b.Addr, Parcel: parcel + 1}, compareLines)
	if i == 0 || lines[i-1].Number == 0 {
		return Line{}, false
	}
	l := lines[i-1]
	l.Addr += b.Addr
	return l, true
}

func compareLines(a, b Line) int {
	return cmp.Or(cmp.Compare(a.Addr, b.Addr), cmp.Compare(a.Parcel, b.Parcel))
}

// Lines returns the line table of a block, with the addresses of the image.
func (im *Image) Lines(b Block) []Line {
	if b.Module == nil {
		return nil
	}
	var lines []Line
	for _, l := range b.Module.lines {
		if l.Number != 0 {
			l.Addr += b.Addr
			lines = append(lines, l)
		}
	}
	return lines
}

// Symbols returns the symbols of a block, with the addresses of the image.
func (im *Image) Symbols(b Block) []Symbol {
	if b.Module == nil {
		return nil
	}
	symbols := make([]Symbol, len(b.Module.symbols))
	for i, s := range b.Module.symbols {
		symbols[i] = s.Symbol
		symbols[i].Addr = addAddr(s.Addr, im.address(b, s.base))
	}
	return symbols
}
