package btree

import (
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A node is a block of cells in key order, each a key and then a value. In a
// branch the value is a child's block, which holds the keys from that one up;
// the key of a branch's first cell is not looked at.
//
// Word 0 has the number of cells and the words they take. A slot for each cell
// follows, with its place and size. The cells fill the block from its end.
// A block of zeros is an empty leaf.
type node disk.Block

const (
	fieldBits = 12
	fieldMask = 1<<fieldBits - 1
	flag      = 1 << (2 * fieldBits) // in word 0, a branch; in a slot, a chained value

	capacity = disk.BlockWords - 1
	maxCell  = capacity/2 - 1 // so that a node can always be split in two
)

// A cell is a key and a value. If chained, the value is in blocks of its own,
// and the cell has only its length and its first block.
type cell struct {
	words   []word.Word
	chained bool
}

func (n *node) count() int   { return int(n[0] & fieldMask) }
func (n *node) filled() int  { return int(n[0] >> fieldBits & fieldMask) }
func (n *node) branch() bool { return n[0]&flag != 0 }
func (n *node) room() int    { return capacity - n.count() - n.filled() }

func (n *node) reset(branch bool) {
	if *n = (node{}); branch {
		n[0] = flag
	}
}

func (n *node) cell(i int) cell {
	slot := n[1+i]
	return cell{n[slot&fieldMask:][:slot>>fieldBits&fieldMask], slot&flag != 0}
}

// extent returns the words of the block that cell i takes, from one up to another.
func (n *node) extent(i int) (from, to int) {
	from = int(n[1+i] & fieldMask)
	return from, from + len(n.cell(i).words)
}

func (n *node) child(i int) int {
	words := n.cell(i).words
	return int(words[len(words)-1])
}

// search returns the first cell, from first on, whose key is at least key, or
// with after set, is above it.
func (n *node) search(first int, key []word.Word, after bool) int {
	low, high := first, n.count()
	for low < high {
		mid := (low + high) / 2
		if c := slices.Compare(n[n[1+mid]&fieldMask:][:len(key)], key); c < 0 || c == 0 && after {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low
}

// insert makes c cell i. There must be room for it and its slot.
func (n *node) insert(i int, c cell) {
	at := disk.BlockWords - n.filled() - len(c.words)
	copy(n[at:], c.words)
	copy(n[2+i:], n[1+i:1+n.count()])
	if n[1+i] = word.Word(len(c.words)<<fieldBits | at); c.chained {
		n[1+i] |= flag
	}
	n[0] += word.Word(len(c.words)<<fieldBits + 1)
}

// remove takes out cell i and closes the gap.
func (n *node) remove(i int) {
	at, size, low := int(n[1+i]&fieldMask), len(n.cell(i).words), disk.BlockWords-n.filled()
	copy(n[low+size:], n[low:at])
	clear(n[low : low+size])
	copy(n[1+i:], n[2+i:1+n.count()])
	n[n.count()] = 0
	n[0] -= word.Word(size<<fieldBits + 1)
	for j := range n.count() {
		if int(n[1+j]&fieldMask) < at {
			n[1+j] += word.Word(size)
		}
	}
}

// divide returns how many of the cells go to the first of two nodes, so that
// the fuller is as empty as can be.
func divide(cells []cell) int {
	total := 0
	for _, c := range cells {
		total += len(c.words) + 1
	}
	best, fullest, left := 1, total, 0
	for i, c := range cells[:len(cells)-1] {
		left += len(c.words) + 1
		if size := max(left, total-left); size < fullest {
			best, fullest = i+1, size
		}
	}
	return best
}
