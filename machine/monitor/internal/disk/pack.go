package disk

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/klauspost/compress/s2"

	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	blockPrefix = "disk/block/"
	groupBlocks = 64
	packGroups  = (unitBlocks + groupBlocks - 1) / groupBlocks
	wordBytes   = 8
	// plainBlocks is how many blocks a pack has in use before it compresses any.
	plainBlocks = 6000
)

// A Pack is a disk844.Pack that takes host memory only for the sectors that
// have been written and are not yet durable. The others it reads from the store.
// Once much of it is in use, it compresses each block that is filled.
type Pack struct {
	store  store.Store
	first  address
	groups [packGroups]*[groupBlocks]slot
	taken  [packGroups]uint64 // a bit for each block that has a reference
	used   int

	loaded address // the block last read from the store or expanded, whose contents follow
	words  []word.Word

	plain, compressed []byte // room to work in
}

// A slot is the state of one block.
type slot struct {
	words  []word.Word // its leading sectors, unless it is stored or packed
	packed []byte      // all of it, compressed
	refs   int32
	stored bool
}

func (a address) key() string { return fmt.Sprintf("%s%d/%05d", blockPrefix, a.unit(), a.index()) }

func (p *Pack) slot(i int) *slot {
	g := &p.groups[i/groupBlocks]
	if *g == nil {
		*g = new([groupBlocks]slot)
	}
	return &(*g)[i%groupBlocks]
}

// Read fills s from sector n.
func (p *Pack) Read(n int, s *disk844.Sector) error {
	words, err := p.contents(n / blockSectors)
	s.Control = [2]word.Byte{}
	if at := n % blockSectors * sectorWords; at < len(words) {
		copy(s.Data[:], words[at:])
	} else {
		clear(s.Data[:])
	}
	return err
}

// Write stores s in sector n. The control bytes are not kept: the monitor's
// driver always writes them as zero.
func (p *Pack) Write(n int, s *disk844.Sector) error {
	b, at := p.slot(n/blockSectors), n%blockSectors*sectorWords
	if b.stored {
		return fmt.Errorf("sector %d of unit %d belongs to a permanent file", n, p.first.unit())
	}
	if b.packed != nil {
		words, err := p.contents(n / blockSectors)
		if err != nil {
			return err
		}
		b.words, b.packed, p.loaded = slices.Clone(words), nil, nowhere
	}
	if short := at + sectorWords - len(b.words); short > 0 {
		b.words = append(b.words, make([]word.Word, short)...)
	}
	copy(b.words[at:], s.Data[:])
	if p.used > plainBlocks && at+sectorWords == BlockWords {
		p.plain = appendWords(p.plain[:0], b.words)
		p.compressed = s2.Encode(p.compressed[:cap(p.compressed)], p.plain)
		b.words, b.packed, p.loaded = nil, slices.Clone(p.compressed), nowhere
	}
	return nil
}

// prepare makes room for so many sectors from the start of block i on.
func (p *Pack) prepare(i, sectors int) {
	for ; sectors > 0; i, sectors = i+1, sectors-blockSectors {
		if n := min(sectors, blockSectors) * sectorWords; len(p.slot(i).words) < n && p.slot(i).packed == nil {
			p.erase(i)
			p.slot(i).words = make([]word.Word, n)
		}
	}
}

// erase gives a block's memory back to the host.
func (p *Pack) erase(i int) {
	b := p.slot(i)
	b.words, b.packed, b.stored = nil, nil, false
	if p.loaded == p.first+address(i) {
		p.loaded = nowhere
	}
}

func (p *Pack) contents(i int) ([]word.Word, error) {
	a := p.first + address(i)
	b := p.slot(i)
	if !b.stored && b.packed == nil {
		return b.words, nil
	}
	if p.loaded != a {
		var data []byte
		var err error
		if b.stored {
			data, err = p.store.Get(a.key())
		} else {
			data, err = s2.Decode(p.plain, b.packed)
		}
		if err != nil {
			return nil, err
		}
		if len(data) > BlockWords*wordBytes || len(data)%(sectorWords*wordBytes) != 0 {
			return nil, fmt.Errorf("%s is malformed", a.key())
		}
		p.loaded, p.words = a, p.words[:0]
		for ; len(data) > 0; data = data[wordBytes:] {
			p.words = append(p.words, word.Word(binary.BigEndian.Uint64(data))&word.Mask)
		}
	}
	return p.words, nil
}

// retain copies a stored block into memory, before the store loses it. If it
// cannot be read, it stays unreadable.
func (p *Pack) retain(i int) {
	if words, err := p.contents(i); err == nil {
		p.slot(i).words = append([]word.Word{}, words...)
	}
}

func (b *slot) encode() ([]byte, error) {
	if b.packed != nil {
		return s2.Decode(nil, b.packed)
	}
	return appendWords(make([]byte, 0, len(b.words)*wordBytes), b.words), nil
}

func appendWords(data []byte, words []word.Word) []byte {
	for _, w := range words {
		data = binary.BigEndian.AppendUint64(data, uint64(w))
	}
	return data
}

// Bypass connects s straight to its packs, with no drives and no delay. It is
// for looking after a home while the room is not running.
func (s *System) Bypass() {
	s.units = nil
	for _, p := range s.packs {
		s.units = append(s.units, bypass{p})
	}
}

type bypass struct{ pack *Pack }

func (b bypass) Read(x *task.Transfer, sector int, words []word.Word) {
	var s disk844.Sector
	var err error
	for ; len(words) > 0 && err == nil; sector++ {
		err = b.pack.Read(sector, &s)
		words = words[copy(words, s.Data[:]):]
	}
	x.Complete(err)
}

func (b bypass) Write(x *task.Transfer, sector int, words []word.Word) {
	var s disk844.Sector
	var err error
	for ; len(words) > 0 && err == nil; sector++ {
		words = words[copy(s.Data[:], words):]
		err = b.pack.Write(sector, &s)
	}
	x.Complete(err)
}
