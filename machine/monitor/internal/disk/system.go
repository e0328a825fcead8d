// Package disk keeps files on the 844s: local files, the queues, and the
// permanent files with their catalogue.
//
// Space is dealt out in blocks of eight sectors, and a file is a list of them.
// Blocks are shared by counting references, and a shared block is never written
// in place. The catalogue holds a reference to each block of a permanent file,
// so whatever a job does, the last durable state stays whole until one commit
// to the store replaces it.
package disk

import (
	"errors"
	"fmt"
	"math/bits"

	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	// BlockWords is the size of a block.
	BlockWords = blockSectors * sectorWords

	// MaxUnits is the most drives that a controller takes.
	MaxUnits = 8

	sectorWords  = disk844.SectorWords
	blockSectors = 8
	unitBlocks   = disk844.Sectors / blockSectors
)

// ErrFull reports that no pack has a free block.
var ErrFull = errors.New("disk full")

// A Unit moves whole sectors between memory and a pack, as driver.Disk does.
type Unit interface {
	Read(x *task.Transfer, sector int, words []word.Word)
	Write(x *task.Transfer, sector int, words []word.Word)
}

// An address numbers a block among all the packs, the first pack's first.
type address uint32

// nowhere stands for a block that has not been allocated.
const nowhere = ^address(0)

func (a address) unit() int  { return int(a / unitBlocks) }
func (a address) index() int { return int(a % unitBlocks) }

// A System is an installation's disk storage.
type System struct {
	store   store.Store
	units   []Unit
	packs   []*Pack
	turn    int // the unit on which the next file starts
	spare   []*buffers
	catalog map[Name]*entry
	locks   locks
}

// New returns the disk storage of a site with so many units, holding the
// permanent files that st has.
func New(st store.Store, units int) (*System, error) {
	if units < 1 || units > MaxUnits {
		return nil, fmt.Errorf("a site has from 1 to %d disk units, not %d", MaxUnits, units)
	}
	s := &System{store: st, catalog: map[Name]*entry{}}
	for unit := range units {
		s.packs = append(s.packs, &Pack{store: st, first: address(unit * unitBlocks), loaded: nowhere})
	}
	if err := s.loadCatalog(); err != nil {
		return nil, err
	}
	return s, nil
}

// Pack returns the pack to mount on a unit.
func (s *System) Pack(unit int) *Pack { return s.packs[unit] }

// Connect gives s the driver of each of its units, before any file is used.
func (s *System) Connect(disks []*driver.Disk) {
	s.units = nil
	for _, d := range disks {
		s.units = append(s.units, d)
	}
}

// Sectors returns how many sectors are allocated, and how many there are.
func (s *System) Sectors() (used, total int) {
	for _, p := range s.packs {
		used += p.used * blockSectors
	}
	return used, len(s.packs) * unitBlocks * blockSectors
}

func (s *System) slot(a address) *slot { return s.packs[a.unit()].slot(a.index()) }

// allocate returns a free block, the one after near if it can. Files start on
// each unit in turn, so that those of one job seldom share an arm.
func (s *System) allocate(near address) (address, error) {
	unit, from := near.unit(), near.index()+1
	if near == nowhere {
		unit, from = s.turn, 0
		s.turn = (s.turn + 1) % len(s.packs)
	}
	for range s.packs {
		p := s.packs[unit]
		if p.used < unitBlocks {
			i := p.free(from)
			if i >= unitBlocks {
				i = p.free(0)
			}
			s.hold(p.first + address(i))
			return p.first + address(i), nil
		}
		unit, from = (unit+1)%len(s.packs), 0
	}
	_, total := s.Sectors()
	return nowhere, fmt.Errorf("%w: all %d sectors are in use", ErrFull, total)
}

// free returns the first free block at or after from, or one past the pack.
func (p *Pack) free(from int) int {
	for w := from / 64; w < len(p.taken); w++ {
		vacant := ^p.taken[w]
		if w == from/64 {
			vacant &= ^uint64(0) << (from % 64)
		}
		if vacant != 0 {
			return w*64 + bits.TrailingZeros64(vacant)
		}
	}
	return unitBlocks
}

// hold adds a reference to each block.
func (s *System) hold(blocks ...address) {
	for _, a := range blocks {
		p, i := s.packs[a.unit()], a.index()
		b := p.slot(i)
		if b.refs++; b.refs == 1 {
			p.taken[i/64] |= 1 << (i % 64)
			p.used++
		}
	}
}

// drop takes a reference from each block, and frees those left with none.
func (s *System) drop(blocks ...address) {
	for _, a := range blocks {
		if a == nowhere {
			continue
		}
		p, i := s.packs[a.unit()], a.index()
		b := p.slot(i)
		if b.refs--; b.refs == 0 {
			p.taken[i/64] &^= 1 << (i % 64)
			p.used--
			p.erase(i)
		}
	}
}

// A request is a transfer of up to one buffer, in as many pieces as its blocks
// make runs on the packs.
type request struct {
	pieces [bufferBlocks]task.Transfer
	n      int
}

// start begins to move words, a whole number of sectors, from or to blocks.
func (s *System) start(t *task.Task, r *request, write bool, blocks []address, words []word.Word) {
	t.Usage.Sectors += int64(len(words) / sectorWords)
	for len(words) > 0 {
		a, run := blocks[0], 1
		for run < len(blocks) && blocks[run] == a+address(run) && blocks[run].index() != 0 {
			run++
		}
		n := min(run*BlockWords, len(words))
		x := &r.pieces[r.n]
		r.n++
		if write {
			s.packs[a.unit()].prepare(a.index(), n/sectorWords)
			s.units[a.unit()].Write(x, a.index()*blockSectors, words[:n])
		} else {
			s.units[a.unit()].Read(x, a.index()*blockSectors, words[:n])
		}
		blocks, words = blocks[run:], words[n:]
	}
}

// await waits for all of r.
func (s *System) await(t *task.Task, r *request) error {
	var failure error
	for i := range r.n {
		if err := t.Await(&r.pieces[i]); err != nil {
			failure = err
		}
	}
	r.n = 0
	return failure
}
