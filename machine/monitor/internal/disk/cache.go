package disk

import (
	"cmp"
	"errors"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// minCache is the fewest blocks that a Cache holds. A block that it returns
// stays in place until at least minCache-1 others have been asked for.
const minCache = 4

// A Block is the unit in which a file is read and written at random.
type Block [BlockWords]word.Word

// A Cache gives random access to the blocks of a file, through buffers of
// which the least recently used is written back and used again.
type Cache struct {
	file     *File
	limit    int
	frames   map[int]*frame
	ring     frame // ring.next is the most recently used
	upper    frame // a ring of the favoured frames, which are not in the other
	favoured int
}

type frame struct {
	block      Block
	number     int
	from, to   int // the words that have changed; none if to is 0
	favoured   bool
	prev, next *frame
}

// Format empties f and makes it a file of blocks.
func (f *File) Format(t *task.Task, kind Kind, code charset.Set) error {
	if err := f.Truncate(t); err != nil {
		return err
	}
	f.label = Label{Kind: kind, Code: code}
	return nil
}

// Describe sets the counts in the label of a file of blocks.
func (f *File) Describe(records int64, shortest, longest int) {
	f.label.Records, f.label.Shortest, f.label.Longest = records, shortest, longest
}

// NewCache returns a cache of a file of blocks, within so many words of memory.
// Only one cache of a file may be in use while it is being changed.
func NewCache(f *File, words int) *Cache {
	c := &Cache{file: f, limit: max(minCache, words/BlockWords), frames: map[int]*frame{}}
	c.ring.prev, c.ring.next = &c.ring, &c.ring
	c.upper.prev, c.upper.next = &c.upper, &c.upper
	f.touched = true
	return c
}

// Grow lets the cache take up to so many words of memory.
func (c *Cache) Grow(words int) { c.limit = max(c.limit, words/BlockWords) }

// Favour keeps block n, just asked for, in preference to others, as one that
// many searches pass through. Such blocks may take three quarters of the cache.
func (c *Cache) Favour(n int) {
	fr := c.frames[n]
	if fr == nil || fr.favoured {
		return
	}
	c.rank(fr, true)
	if c.favoured++; c.favoured > c.limit-max(c.limit/4, minCache) {
		c.rank(c.upper.prev, false)
		c.favoured--
	}
}

func (c *Cache) rank(fr *frame, favoured bool) {
	fr.unlink()
	fr.favoured = favoured
	c.link(fr)
}

// Len returns the number of blocks in the file.
func (c *Cache) Len() int { return len(c.file.blocks) }

// Get returns block n for reading.
func (c *Cache) Get(t *task.Task, n int) (*Block, error) {
	fr, err := c.find(t, n)
	if err != nil {
		return nil, err
	}
	return &fr.block, nil
}

// Change returns block n for changing.
func (c *Cache) Change(t *task.Task, n int) (*Block, error) { return c.ChangePart(t, n, 0, BlockWords) }

// ChangePart is Change for the words from one up to another. Only their sectors
// need be written back.
func (c *Cache) ChangePart(t *task.Task, n, from, to int) (*Block, error) {
	fr, err := c.find(t, n)
	if err != nil {
		return nil, err
	}
	if !fr.dirty() {
		was := c.file.blocks[n]
		if err := errors.Join(c.file.Writable(), c.file.own(n)); err != nil {
			return nil, err
		}
		if c.file.blocks[n] != was || !c.file.sys.slot(was).amendable() {
			from, to = 0, BlockWords
		}
		fr.from, c.file.changed = from, true
	}
	fr.from, fr.to = min(fr.from, from), max(fr.to, to)
	return &fr.block, nil
}

// Append adds a block of zeros to the file, and returns it for changing.
func (c *Cache) Append(t *task.Task) (int, *Block, error) {
	f, n := c.file, c.Len()
	if err := f.Writable(); err != nil {
		return 0, nil, err
	}
	fr, err := c.vacate(t)
	if err == nil {
		err = f.extend(n + 1)
	}
	if err != nil {
		return 0, nil, err
	}
	f.label.Words, f.changed = int64(n+1)*BlockWords, true
	fr.block, fr.number, fr.from, fr.to = Block{}, n, 0, BlockWords
	c.frames[n] = fr
	c.link(fr)
	return n, &fr.block, nil
}

// Flush writes the changed blocks to the disk. File.Keep then makes them
// durable, at the cost of those blocks alone.
func (c *Cache) Flush(t *task.Task) error {
	var dirty []*frame
	for _, fr := range c.frames {
		if fr.dirty() {
			dirty = append(dirty, fr)
		}
	}
	slices.SortFunc(dirty, func(a, b *frame) int { return cmp.Compare(c.file.blocks[a.number], c.file.blocks[b.number]) })
	for _, fr := range dirty {
		if err := c.transfer(t, fr, true); err != nil {
			return err
		}
	}
	return c.file.spoilt
}

func (c *Cache) find(t *task.Task, n int) (*frame, error) {
	t.Charge(cost.Block, 1)
	if c.file.spoilt != nil {
		return nil, c.file.spoilt
	}
	fr := c.frames[n]
	if fr != nil {
		fr.unlink()
		c.link(fr)
		return fr, nil
	}
	if n < 0 || n >= c.Len() {
		return nil, errMalformed
	}
	fr, err := c.vacate(t)
	if err != nil {
		return nil, err
	}
	fr.number = n
	if err := c.transfer(t, fr, false); err != nil {
		return nil, err
	}
	c.frames[n] = fr
	c.link(fr)
	return fr, nil
}

// vacate returns a frame that is in neither the map nor the ring.
func (c *Cache) vacate(t *task.Task) (*frame, error) {
	if len(c.frames) < c.limit {
		return new(frame), nil
	}
	fr := c.ring.prev
	if fr.dirty() {
		if err := c.transfer(t, fr, true); err != nil {
			return nil, err
		}
	}
	fr.unlink()
	delete(c.frames, fr.number)
	return fr, nil
}

func (c *Cache) transfer(t *task.Task, fr *frame, write bool) error {
	var r request
	if blocks := c.file.blocks[fr.number : fr.number+1]; write && fr.to-fr.from < BlockWords {
		first := fr.from / sectorWords
		c.file.sys.amend(t, &r, blocks[0], first, fr.block[first*sectorWords:wholeSectors(fr.to)])
	} else {
		c.file.sys.start(t, &r, write, blocks, fr.block[:])
	}
	if err := c.file.sys.await(t, &r); err != nil {
		return c.file.Spoil(err)
	}
	fr.to = 0
	return nil
}

func (c *Cache) link(fr *frame) {
	ring := &c.ring
	if fr.favoured {
		ring = &c.upper
	}
	fr.prev, fr.next = ring, ring.next
	fr.prev.next, fr.next.prev = fr, fr
}

// amend starts to write some sectors of a block that is amendable.
func (s *System) amend(t *task.Task, r *request, a address, sector int, words []word.Word) {
	t.Usage.Sectors += int64(len(words) / sectorWords)
	r.n = 1
	s.units[a.unit()].Write(&r.pieces[0], a.index()*blockSectors+sector, words)
}

// amendable reports whether the pack has all of the block, and may change it.
func (b *slot) amendable() bool { return !b.stored && (len(b.words) == BlockWords || b.packed != nil) }

func (fr *frame) dirty() bool { return fr.to != 0 }

func (fr *frame) unlink() { fr.prev.next, fr.next.prev = fr.next, fr.prev }
