// Package btree keeps B+ trees in the blocks of a disk file. Keys are a fixed
// number of words, compared as unsigned integers; values are of any length.
// A node is freed when it becomes empty, and is not otherwise joined to another.
//
// After an error the tree may be unsound, and its file must not be kept.
package btree

import (
	"errors"
	"math/bits"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	// maxKey is the most words in a key.
	maxKey = 120

	maxDepth = 64
)

var errMalformed = errors.New("its index is malformed")

// A Tree maps keys to values.
type Tree struct {
	Space
	root, width int

	path  []step      // from the root to a leaf
	found []word.Word // the key and value last returned
	words []word.Word // the cell being put
}

// A step is a cell of a node on the way to a key.
type step struct {
	block, cell int
	count       int // of cells in the node
}

// An Entry is a key and its value. They last until the tree is next used.
type Entry struct{ Key, Value []word.Word }

// descend extends the path from a block to a leaf. It follows key as search
// does, or without one the first cells, or with after set, the last.
func (tr *Tree) descend(block int, key []word.Word, after bool) (*node, error) {
	for len(tr.path) < maxDepth {
		n, err := tr.read(block)
		if err != nil {
			return nil, err
		}
		tr.Task.Charge(cost.Compare, bits.Len(uint(n.count())))
		if !n.branch() {
			tr.path = append(tr.path, step{block, n.search(0, key, after), n.count()})
			return n, nil
		}
		tr.Cache.Favour(block)
		i := n.search(1, key, after || key != nil) - 1
		tr.path = append(tr.path, step{block, i, n.count()})
		block = n.child(i)
	}
	return nil, errMalformed
}

// locate sets the path to where key is, or would be.
func (tr *Tree) locate(key []word.Word) (leaf *node, i int, found bool, err error) {
	tr.path = tr.path[:0]
	if leaf, err = tr.descend(tr.root, key, false); err != nil {
		return nil, 0, false, err
	}
	i = tr.path[len(tr.path)-1].cell
	return leaf, i, i < leaf.count() && slices.Equal(leaf.cell(i).words[:tr.width], key), nil
}

func (tr *Tree) entry(c cell) (Entry, bool, error) {
	if c.chained {
		found, err := tr.gather(append(tr.found[:0], c.words[:tr.width]...), int(c.words[tr.width]), int(c.words[tr.width+1]))
		if err != nil {
			return Entry{}, false, err
		}
		tr.found = found
	} else {
		tr.found = append(tr.found[:0], c.words...)
	}
	return Entry{tr.found[:tr.width:tr.width], tr.found[tr.width:]}, true, nil
}

// Get returns the entry of key, if there is one.
func (tr *Tree) Get(key []word.Word) (Entry, bool, error) {
	leaf, i, found, err := tr.locate(key)
	if !found {
		return Entry{}, false, err
	}
	return tr.entry(leaf.cell(i))
}

// Seek returns the first entry whose key is at least key, or with after set,
// is above it.
func (tr *Tree) Seek(key []word.Word, after bool) (Entry, bool, error) {
	tr.path = tr.path[:0]
	leaf, err := tr.descend(tr.root, key, after)
	if err != nil {
		return Entry{}, false, err
	}
	if i := tr.path[len(tr.path)-1].cell; i < leaf.count() {
		return tr.entry(leaf.cell(i))
	}
	return tr.neighbour(+1)
}

// Before returns the last entry whose key is below key.
func (tr *Tree) Before(key []word.Word) (Entry, bool, error) {
	leaf, i, _, err := tr.locate(key)
	if err != nil {
		return Entry{}, false, err
	}
	if i > 0 {
		return tr.entry(leaf.cell(i - 1))
	}
	return tr.neighbour(-1)
}

// neighbour returns the nearest entry of the leaf after or before the path's.
func (tr *Tree) neighbour(way int) (Entry, bool, error) {
	for depth := len(tr.path) - 2; depth >= 0; depth-- {
		if s := tr.path[depth]; s.cell+way >= 0 && s.cell+way < s.count {
			n, err := tr.read(s.block)
			if err != nil {
				return Entry{}, false, err
			}
			return tr.end(n.child(s.cell+way), way < 0)
		}
	}
	return Entry{}, false, nil
}

// end returns the first or the last entry under a block.
func (tr *Tree) end(block int, last bool) (Entry, bool, error) {
	tr.path = tr.path[:0]
	leaf, err := tr.descend(block, nil, last)
	switch {
	case err != nil || leaf.count() == 0:
		return Entry{}, false, err
	case last:
		return tr.entry(leaf.cell(leaf.count() - 1))
	}
	return tr.entry(leaf.cell(0))
}

// Last returns the entry with the highest key, if the tree is not empty.
func (tr *Tree) Last() (Entry, bool, error) { return tr.end(tr.root, true) }

// Put gives key a value. If it has one already, Put reports so, and changes it
// only if replace is set.
func (tr *Tree) Put(key, value []word.Word, replace bool) (existed bool, err error) {
	leaf, i, existed, err := tr.locate(key)
	if err != nil || existed && !replace {
		return existed, err
	}
	if existed {
		if old := leaf.cell(i); !old.chained && len(old.words) == len(key)+len(value) {
			from, to := leaf.extent(i)
			if leaf, err = tr.changePart(tr.path[len(tr.path)-1].block, from, to); err == nil {
				copy(leaf.cell(i).words[len(key):], value)
			}
			return true, err
		}
		if err := tr.removeCell(); err != nil {
			return true, err
		}
	}
	c := cell{append(tr.words[:0], key...), len(key)+len(value) > maxCell}
	if c.chained {
		first, err := tr.chain(value)
		if err != nil {
			return existed, err
		}
		value = []word.Word{word.Word(len(value)), word.Word(first)}
	}
	c.words = append(c.words, value...)
	tr.words = c.words
	depth := len(tr.path) - 1
	return existed, tr.insert(depth, tr.path[depth].cell, c)
}

// insert makes c cell i of the path's node at depth.
func (tr *Tree) insert(depth, i int, c cell) error {
	n, err := tr.read(tr.path[depth].block)
	if err != nil {
		return err
	}
	// A cell that fits leaves the words of the others as they are.
	fits, changed := len(c.words) < n.room(), len(n)
	if fits {
		changed -= n.filled()
	}
	if n, err = tr.changePart(tr.path[depth].block, 0, changed); err != nil {
		return err
	}
	if fits {
		n.insert(i, c)
		return nil
	}
	old := *n
	cells := make([]cell, 0, old.count()+1)
	for j := range old.count() {
		cells = append(cells, old.cell(j))
	}
	cells = slices.Insert(cells, i, c)
	cut := divide(cells)
	// Keys that come in order leave full nodes behind them.
	if i == old.count() && !slices.ContainsFunc(tr.path[:depth], func(s step) bool { return s.cell+1 < s.count }) {
		cut = i
	}
	if depth == 0 {
		return tr.splitRoot(old.branch(), cells[:cut], cells[cut:])
	}
	n.fill(old.branch(), cells[:cut])
	link, err := tr.newNode(old.branch(), cells[cut:])
	if err != nil {
		return err
	}
	return tr.insert(depth-1, tr.path[depth-1].cell+1, link)
}

func (n *node) fill(branch bool, cells []cell) {
	n.reset(branch)
	for i, c := range cells {
		n.insert(i, c)
	}
}

// newNode stores cells in a new block, and returns the cell for its parent.
func (tr *Tree) newNode(branch bool, cells []cell) (cell, error) {
	block, n, err := tr.allocate()
	if err != nil {
		return cell{}, err
	}
	n.fill(branch, cells)
	return cell{words: append(slices.Clone(cells[0].words[:tr.width]), word.Word(block))}, nil
}

func (tr *Tree) splitRoot(branch bool, left, right []cell) error {
	first, err := tr.newNode(branch, left)
	if err != nil {
		return err
	}
	second, err := tr.newNode(branch, right)
	if err != nil {
		return err
	}
	root, err := tr.change(tr.root)
	if err == nil {
		root.fill(true, []cell{first, second})
	}
	return err
}

// removeCell takes out the leaf's cell at the end of the path, with its chain.
func (tr *Tree) removeCell() error {
	s := tr.path[len(tr.path)-1]
	leaf, err := tr.change(s.block)
	if err != nil {
		return err
	}
	first := 0
	if c := leaf.cell(s.cell); c.chained {
		first = int(c.words[tr.width+1])
	}
	leaf.remove(s.cell)
	return tr.unchain(first)
}

// Delete removes key, and reports whether it was there.
func (tr *Tree) Delete(key []word.Word) (bool, error) {
	if _, _, found, err := tr.locate(key); !found {
		return false, err
	}
	if err := tr.removeCell(); err != nil {
		return true, err
	}
	for depth := len(tr.path) - 1; depth > 0 && tr.path[depth].count == 1; depth-- {
		if _, err := tr.free(tr.path[depth].block); err != nil {
			return true, err
		}
		parent, err := tr.change(tr.path[depth-1].block)
		if err != nil {
			return true, err
		}
		if parent.remove(tr.path[depth-1].cell); parent.count() == 0 {
			parent.reset(false)
		}
	}
	return true, nil
}
