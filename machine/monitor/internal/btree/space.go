package btree

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A Space is the blocks of a file, shared by any number of trees. Block 0 must
// exist, and is the caller's except for word 0, which starts the list of free
// blocks. In a free block or a block of a long value, word 0 links to the next.
type Space struct {
	Task  *task.Task
	Cache *disk.Cache
}

// NewRoot returns the root of a new, empty tree. A root never moves.
func (s Space) NewRoot() (int, error) {
	root, _, err := s.allocate()
	return root, err
}

// Tree returns the tree at root, all of whose keys have width words.
func (s Space) Tree(root, width int) (*Tree, error) {
	if width < 1 || width > maxKey {
		return nil, fmt.Errorf("a key of %d words is not within the limit of %d", width, maxKey)
	}
	return &Tree{Space: s, root: root, width: width}, nil
}

func (s Space) read(block int) (*node, error) {
	b, err := s.Cache.Get(s.Task, block)
	return (*node)(b), err
}

func (s Space) change(block int) (*node, error) {
	b, err := s.Cache.Change(s.Task, block)
	return (*node)(b), err
}

func (s Space) changePart(block, from, to int) (*node, error) {
	b, err := s.Cache.ChangePart(s.Task, block, from, to)
	return (*node)(b), err
}

// allocate returns a block of zeros.
func (s Space) allocate() (int, *node, error) {
	head, err := s.read(0)
	if err != nil {
		return 0, nil, err
	}
	block := int(head[0])
	if block == 0 {
		block, b, err := s.Cache.Append(s.Task)
		return block, (*node)(b), err
	}
	if head, err = s.change(0); err != nil {
		return 0, nil, err
	}
	n, err := s.change(block)
	if err != nil {
		return 0, nil, err
	}
	head[0] = n[0]
	n.reset(false)
	return block, n, nil
}

// free puts a block on the list, and returns the link that it had.
func (s Space) free(block int) (link int, err error) {
	head, err := s.change(0)
	if err != nil {
		return 0, err
	}
	n, err := s.change(block)
	if err != nil {
		return 0, err
	}
	link = int(n[0])
	n.reset(false)
	n[0], head[0] = head[0], word.Word(block)
	return link, nil
}

// chain stores a long value, last part first, and returns its first block.
func (s Space) chain(value []word.Word) (first int, err error) {
	for at := (len(value) - 1) / capacity * capacity; at >= 0; at -= capacity {
		block, n, err := s.allocate()
		if err != nil {
			return 0, err
		}
		n[0], first = word.Word(first), block
		copy(n[1:], value[at:])
	}
	return first, nil
}

// gather appends the long value of so many words that starts at a block.
func (s Space) gather(dst []word.Word, length, block int) ([]word.Word, error) {
	for ; length > 0; length -= capacity {
		n, err := s.read(block)
		if err != nil {
			return nil, err
		}
		dst, block = append(dst, n[1:1+min(length, capacity)]...), int(n[0])
	}
	return dst, nil
}

// unchain frees the blocks of a long value.
func (s Space) unchain(block int) (err error) {
	for block != 0 && err == nil {
		block, err = s.free(block)
	}
	return err
}
