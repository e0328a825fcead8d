package btree

import (
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Scan calls visit with each entry whose key is at least from, in order, while
// it returns true. Visit may read other trees, but must not use this one.
func (tr *Tree) Scan(from []word.Word, visit func(Entry) bool) error {
	key := slices.Clone(from)
	for after := false; ; after = true {
		first, found, err := tr.Seek(key, after)
		if !found {
			return err
		}
		copy(key, first.Key)
		n, err := tr.read(tr.path[len(tr.path)-1].block)
		if err != nil {
			return err
		}
		leaf := *n // its buffer may be used again before the last cell is reached
		for i := leaf.search(0, key, false); i < leaf.count(); i++ {
			tr.Task.Charge(cost.Compare, 1)
			e, _, err := tr.entry(leaf.cell(i))
			if err != nil || !visit(e) {
				return err
			}
		}
		copy(key, leaf.cell(leaf.count()-1).words)
		if err := tr.Task.Interrupted(); err != nil {
			return err
		}
	}
}
