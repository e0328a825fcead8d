package record

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/btree"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// relative is an open relative file: a tree keyed by record number, in which
// unused numbers take no space.
type relative struct {
	*trees
	tree    *btree.Tree
	from    int64 // the lowest number that the next record may have
	current int64 // the number last read, or written in sequence
	key     [1]word.Word
}

func (c *connector) openRelative(f *disk.File) (records, error) {
	k, err := c.openTrees(f, disk.Relative, nil)
	if err != nil {
		return nil, err
	}
	r := &relative{trees: k, from: 1}
	if r.tree, err = k.space.Tree(1, len(r.key)); err != nil || c.mode != abi.OpenExtend {
		return r, err
	}
	last, found, err := r.tree.Last()
	if found {
		r.current = last.Key[0].Int()
	}
	return r, err
}

// number returns the key of a record number. No record has the key of one below 1.
func (r *relative) number(n int64) []word.Word {
	r.key[0] = word.Word(max(n, 0))
	return r.key[:]
}

func (r *relative) wanted() int64 { return r.word(abi.FITRelativeKey).Int() }

// target returns the number of the record that a REWRITE or DELETE concerns.
func (r *relative) target() int64 {
	if r.access == abi.SequentialAccess {
		return r.current
	}
	return r.wanted()
}

// fits reports whether the RELATIVE KEY item can hold n.
func (r *relative) fits(n int64) bool {
	limit := r.word(abi.FITRelativeMax).Int()
	return limit == 0 || n <= limit
}

func (r *relative) next() (layout.Text, error) {
	e, found, err := r.tree.Seek(r.number(r.from), false)
	if !found {
		return layout.Text{}, either(err, noMore())
	}
	if n := e.Key[0].Int(); !r.fits(n) {
		return layout.Text{}, condition{14, fmt.Sprintf("record number %d is too large for the RELATIVE KEY", n)}
	}
	r.setWord(abi.FITRelativeKey, e.Key[0])
	return r.take(e)
}

func (r *relative) read() (layout.Text, error) {
	e, found, err := r.tree.Get(r.number(r.wanted()))
	if !found {
		return layout.Text{}, either(err, noRecord())
	}
	return r.take(e)
}

func (r *relative) take(e btree.Entry) (layout.Text, error) {
	r.current = e.Key[0].Int()
	r.from = r.current + 1
	return r.inward(e.Value, 0)
}

func (r *relative) start(f abi.Function) error {
	n := r.wanted()
	e, found, err := r.tree.Seek(r.number(n), f == abi.StartGreater)
	if !found || f == abi.StartEqual && e.Key[0].Int() != n {
		return either(err, noRecord())
	}
	r.from = e.Key[0].Int()
	return nil
}

func (r *relative) write(x layout.Text) error {
	n, inOrder := r.wanted(), r.access == abi.SequentialAccess || r.mode == abi.OpenExtend
	if inOrder {
		n = r.current + 1
	}
	if n < 1 || inOrder && !r.fits(n) {
		return condition{24, fmt.Sprintf("a record cannot have the number %d", n)}
	}
	existed, err := r.store(n, x, false)
	if err != nil || existed {
		return either(err, condition{22, "a record already has that number"})
	}
	r.label.Records++
	if inOrder {
		r.current = n
		r.setWord(abi.FITRelativeKey, word.Word(n))
	}
	return nil
}

func (r *relative) store(n int64, x layout.Text, replace bool) (existed bool, err error) {
	if x, err = r.outward(x); err != nil {
		return false, err
	}
	r.value = append(append(r.value[:0], word.Word(x.Length)), x.Words...)
	r.fitCache()
	existed, err = r.tree.Put(r.number(n), r.value, replace)
	r.changed = r.changed || replace || !existed
	return existed, r.spoil(err)
}

func (r *relative) rewrite(x layout.Text) error {
	if _, found, err := r.tree.Get(r.number(r.target())); !found {
		return either(err, noRecord())
	}
	_, err := r.store(r.target(), x, true)
	return err
}

func (r *relative) delete() error {
	if found, err := r.tree.Delete(r.number(r.target())); !found || err != nil {
		return either(r.spoil(err), noRecord())
	}
	r.label.Records--
	r.changed = true
	return nil
}

// either returns err, or if that is nil, the condition.
func either(err, cond error) error {
	if err != nil {
		return err
	}
	return cond
}
