package record

import (
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/btree"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const maxKeyLength = 500

// indexed is an open indexed file. The prime key's tree holds the records, and
// each alternate key's holds prime keys. Where duplicates are allowed a serial
// number ends the key, so they come in the order they were written.
type indexed struct {
	*trees
	indexes []*index
	serials int // in each record
	reach   int // characters that hold all the keys

	reference *index      // the key of reference
	place     []word.Word // in its tree
	after     bool        // the next record is above place, not at it
	current   []word.Word // the prime key last read, or written in sequence
	probe     []word.Word
	padded    []word.Word
}

type index struct {
	abi.Key
	order    *layout.Order
	tree     *btree.Tree
	serial   int         // its word in a record's value, if it allows duplicates
	new, old []word.Word // its keys for the record being changed
}

func (c *connector) openIndexed(f *disk.File) (records, error) {
	keys, err := c.indexKeys()
	if err != nil {
		return nil, err
	}
	k, err := c.openTrees(f, disk.Indexed, keys)
	if err != nil {
		return nil, err
	}
	x := &indexed{trees: k}
	for _, key := range keys {
		if err := x.addIndex(key); err != nil {
			return nil, err
		}
	}
	x.reference, x.place = x.indexes[0], make([]word.Word, x.indexes[0].order.Width())
	if c.mode != abi.OpenExtend {
		return x, nil
	}
	last, _, err := x.reference.tree.Last()
	x.current = slices.Clone(last.Key)
	return x, err
}

// indexKeys returns the FIT's keys, checked before the file is touched.
func (c *connector) indexKeys() ([]abi.Key, error) {
	keys, err := c.keys()
	if err != nil {
		return nil, err
	}
	for i := range keys {
		key := &keys[i]
		if key.Length > maxKeyLength {
			return nil, fmt.Errorf("key %d has %d characters, and the most is %d", i+1, key.Length, maxKeyLength)
		}
		if key.Kind == abi.KeyUnsigned {
			key.Kind = abi.KeyText
		}
		key.Descending, key.Duplicates = false, key.Duplicates && i > 0
	}
	_, err = layout.NewOrder(c.code, keys, nil, c.max)
	return keys, err
}

func (x *indexed) addIndex(key abi.Key) (err error) {
	ix := &index{Key: key}
	if ix.order, err = layout.NewOrder(x.label.Code, []abi.Key{key}, nil, x.max); err != nil {
		return err
	}
	width := ix.order.Width()
	if key.Duplicates {
		x.serials++
		ix.serial, width = x.serials, width+1
	}
	x.indexes, x.reach = append(x.indexes, ix), max(x.reach, ix.order.Reach())
	ix.tree, err = x.space.Tree(len(x.indexes), width)
	return err
}

// whole returns the words of a record, with blanks for any key beyond its end.
func (x *indexed) whole(r layout.Text) []word.Word {
	if r.Length >= x.reach {
		return r.Words
	}
	x.padded = layout.Pad(x.padded[:0], x.label.Code, r, x.reach)
	return x.padded
}

// areaKey sets probe to the first n characters of a key in the record area.
func (x *indexed) areaKey(ix *index, n int) error {
	r, err := x.fetch(ix.Offset + n)
	if err != nil {
		return err
	}
	if x.code != x.label.Code { // the rest of the area may hold anything
		x.code.Put(r.Words, 0, slices.Repeat(x.code.Printable(" "), ix.Offset))
	}
	if r, err = x.outward(r); err != nil {
		return err
	}
	x.probe = ix.order.Append(x.probe[:0], x.whole(r))
	return nil
}

// seek finds the first record whose key, as far as the FIT says, compares with
// the one in the record area as a START function asks, and moves to it.
func (x *indexed) seek(f abi.Function, n int) error {
	number := x.get(abi.FITKeyNumber)
	if number < 0 || number >= len(x.indexes) {
		return fmt.Errorf("it has no key number %d", number)
	}
	ix := x.indexes[number]
	bits := n * x.label.Code.Bits()
	if n < 1 || n >= ix.Length || ix.Kind != abi.KeyText {
		n, bits = ix.Length, ix.order.Width()*word.Bits
	}
	if err := x.areaKey(ix, n); err != nil {
		return err
	}
	if ix.Duplicates {
		x.probe = append(x.probe, 0)
	}
	fillFrom(x.probe, bits, f == abi.StartGreater)
	e, found, err := ix.tree.Seek(x.probe, f == abi.StartGreater)
	if !found {
		return either(err, noRecord())
	}
	x.reference, x.place, x.after = ix, append(x.place[:0], e.Key...), false
	if fillFrom(e.Key, bits, false); f == abi.StartEqual && !slices.Equal(e.Key, x.probe) {
		return noRecord()
	}
	return nil
}

// fillFrom sets or clears all but the leading bits of a key.
func fillFrom(key []word.Word, bits int, set bool) {
	for i := bits / word.Bits; i < len(key); i++ {
		rest := word.Mask >> max(bits-i*word.Bits, 0)
		if key[i] &^= rest; set {
			key[i] |= rest
		}
	}
}

func (x *indexed) start(f abi.Function) error { return x.seek(f, x.get(abi.FITKeyLength)) }

func (x *indexed) read() (layout.Text, error) {
	if err := x.seek(abi.StartEqual, 0); err != nil {
		return layout.Text{}, err
	}
	return x.next()
}

func (x *indexed) next() (layout.Text, error) {
	ix, prime := x.reference, x.indexes[0]
	e, found, err := ix.tree.Seek(x.place, x.after)
	if !found {
		return layout.Text{}, either(err, noMore())
	}
	x.after = true
	copy(x.place, e.Key)
	duplicate := false
	if ix != prime {
		if e, found, err = prime.tree.Get(e.Value); !found {
			return layout.Text{}, either(err, errors.New("an alternate key leads to no record"))
		}
		if ix.Duplicates {
			if duplicate, err = ix.followed(x.place); err != nil {
				return layout.Text{}, err
			}
		}
	}
	x.current = append(x.current[:0], e.Key...)
	r, err := x.inward(e.Value, x.serials)
	if err == nil && duplicate {
		err = condition{2, "the next record has the same key"}
	}
	return r, err
}

// alike compares two keys of the index without their serial numbers.
func (ix *index) alike(a, b []word.Word) bool {
	return slices.Equal(a[:ix.order.Width()], b[:ix.order.Width()])
}

// followed reports whether the key after this one is its duplicate.
func (ix *index) followed(key []word.Word) (bool, error) {
	e, found, err := ix.tree.Seek(key, true)
	return found && ix.alike(e.Key, key), err
}

// taken reports whether a record has the new key already. It looks where the
// key will go, in a block that must be read in any case.
func (ix *index) taken(serial word.Word) (bool, error) {
	if !ix.Duplicates {
		_, found, err := ix.tree.Get(ix.new)
		return found, err
	}
	ix.new[ix.order.Width()] = serial
	e, found, err := ix.tree.Before(ix.new)
	return found && ix.alike(e.Key, ix.new), err
}

// prepare works out the keys and the value of a record that is to be stored.
// Its serial numbers are zero as yet.
func (x *indexed) prepare(r layout.Text) error {
	r, err := x.outward(r)
	if err != nil {
		return err
	}
	words := x.whole(r)
	x.value = append(x.value[:0], word.Word(r.Length))
	for _, ix := range x.indexes {
		ix.new, ix.old = ix.order.Append(ix.new[:0], words), ix.old[:0]
		if ix.Duplicates {
			ix.new, x.value = append(ix.new, 0), append(x.value, 0)
		}
	}
	x.value = append(x.value, r.Words...)
	return nil
}

// recall works out the keys that the record of a prime key has now.
func (x *indexed) recall(key []word.Word) error {
	e, found, err := x.indexes[0].tree.Get(key)
	if !found {
		return either(err, noRecord())
	}
	words := x.whole(layout.Text{Words: e.Value[1+x.serials:], Length: int(e.Value[0])})
	for _, ix := range x.indexes {
		if ix.old = ix.order.Append(ix.old[:0], words); ix.Duplicates {
			ix.old = append(ix.old, e.Value[ix.serial])
		}
	}
	return nil
}

func (x *indexed) write(r layout.Text) error {
	if err := x.prepare(r); err != nil {
		return err
	}
	key, inOrder := x.indexes[0].new, x.access == abi.SequentialAccess || x.mode == abi.OpenExtend
	if inOrder && len(x.current) > 0 && slices.Compare(key, x.current) <= 0 {
		return condition{21, "the record's key is not above the last one's"}
	}
	err := x.store(false)
	if succeeded(err) {
		x.label.Records++
		x.current = append(x.current[:0], key...)
	}
	return err
}

func (x *indexed) rewrite(r layout.Text) error {
	if err := x.prepare(r); err != nil {
		return err
	}
	key := x.indexes[0].new
	if x.access == abi.SequentialAccess && !slices.Equal(key, x.current) {
		return condition{21, "the record's key has changed since it was read"}
	}
	if err := x.recall(key); err != nil {
		return err
	}
	return x.store(true)
}

// store puts the prepared record in the file, unless a key forbids it.
func (x *indexed) store(replace bool) error {
	result := x.numberAlternates()
	if !succeeded(result) {
		return result
	}
	prime := x.indexes[0]
	if existed, err := prime.tree.Put(prime.new, x.value, replace); err != nil || existed && !replace {
		return either(x.spoil(err), condition{22, "a record already has that key"})
	}
	x.changed = true
	x.serial++
	x.fitCache()
	for _, ix := range x.indexes[1:] {
		if slices.Equal(ix.new, ix.old) {
			continue
		}
		var err error
		if replace {
			_, err = ix.tree.Delete(ix.old)
		}
		if err == nil {
			_, err = ix.tree.Put(ix.new, prime.new, false)
		}
		if err != nil {
			return x.spoil(err)
		}
	}
	return result
}

// numberAlternates looks for duplicates of the prepared record's new alternate
// keys, and gives it serial numbers. A key that has not changed keeps its own.
func (x *indexed) numberAlternates() (result error) {
	for i, ix := range x.indexes[1:] {
		if len(ix.old) > 0 && ix.alike(ix.old, ix.new) {
			copy(ix.new, ix.old)
		} else {
			switch taken, err := ix.taken(x.serial); {
			case err != nil:
				return err
			case taken && !ix.Duplicates:
				return condition{22, fmt.Sprintf("a record already has that value of alternate key %d", i+1)}
			case taken:
				result = condition{2, "another record has the same alternate key"}
			}
		}
		if ix.Duplicates {
			x.value[ix.serial] = ix.new[ix.order.Width()]
		}
	}
	return result
}

func (x *indexed) delete() error {
	key, prime := x.current, x.indexes[0]
	if x.access != abi.SequentialAccess {
		if err := x.areaKey(prime, prime.Length); err != nil {
			return err
		}
		key = x.probe
	}
	if err := x.recall(key); err != nil {
		return err
	}
	x.changed = true
	x.label.Records--
	for _, ix := range x.indexes {
		if _, err := ix.tree.Delete(ix.old); err != nil {
			return x.spoil(err)
		}
	}
	return nil
}
