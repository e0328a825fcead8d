package data

import (
	"slices"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/btree"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// An index key is the start of a value and then the record's ID. Of a text it
// has the words of its picture, within these bounds. What they leave out is the
// entry's value, so an index alone can answer for any text.
const (
	leastKeyWords = 2
	mostKeyWords  = 8
)

func (b *Base) keyWords(item *Component) int {
	if !item.Type.IsText() {
		return 1
	}
	return min(max(b.Code.Words(item.Size), leastKeyWords), mostKeyWords)
}

func (b *Base) index(item *Component) *btree.Tree { return b.tree(item.root, b.keyWords(item)+1) }

// SortWords returns how many words AppendKey needs to order all of an item's values.
func (b *Base) SortWords(item *Component) (int, error) {
	if !item.Type.IsText() {
		return 1, nil
	}
	longest, err := b.Longest(item)
	return b.Code.Words(longest), err
}

// AppendKey appends n words that order as the value does, as far as they go.
func (b *Base) AppendKey(key []word.Word, item *Component, v Value, n int) []word.Word {
	at := len(key)
	key = append(key, make([]word.Word, n)...)
	if item.Type.IsText() {
		b.Code.Put(key[at:], 0, v.text[:min(len(v.text), n*b.Code.PerWord())])
	} else if v.Exists {
		key[at] = word.Word(v.Number + numberBias)
	}
	return key
}

func (b *Base) indexKey(item *Component, v Value, id ID) []word.Word {
	return append(b.AppendKey(nil, item, v, b.keyWords(item)), word.Word(id))
}

func (b *Base) indexTail(item *Component, v Value) []word.Word {
	n, all := b.keyWords(item), b.Code.Words(len(v.text))
	if all <= n {
		return nil
	}
	return b.AppendKey(nil, item, v, all)[n:]
}

// mostWaiting is how many new entries of one index are held back. Entered in
// order, they visit each block once, where singly each might read and write one.
const mostWaiting = 256

// post adds an entry to an index, by the time that the index is next used.
func (b *Base) post(item *Component, v Value, id ID) error {
	b.waiting[item.Number] = append(b.waiting[item.Number], btree.Entry{Key: b.indexKey(item, v, id), Value: b.indexTail(item, v)})
	if len(b.waiting[item.Number]) < mostWaiting {
		return nil
	}
	return b.enterWaiting(item)
}

func (b *Base) unpost(item *Component, v Value, id ID) error {
	if err := b.enterWaiting(item); err != nil {
		return err
	}
	return drop(b.index(item), b.indexKey(item, v, id)...)
}

func (b *Base) enterWaiting(item *Component) error {
	entries := b.waiting[item.Number]
	if len(entries) == 0 {
		return nil
	}
	b.waiting[item.Number] = entries[:0]
	b.space.Task.Charge(cost.Compare, len(entries))
	slices.SortFunc(entries, func(e, f btree.Entry) int { return slices.Compare(e.Key, f.Key) })
	for _, e := range entries {
		if err := put(b.index(item), e.Value, e.Key...); err != nil {
			return err
		}
	}
	return nil
}

func (b *Base) indexed(item *Component, e btree.Entry) posting {
	n := len(e.Key) - 1
	p := posting{Value{Exists: true}, ID(e.Key[n])}
	if !item.Type.IsText() {
		p.value.Number = int64(e.Key[0]) - numberBias
		return p
	}
	text := make([]charset.Char, 0, (n+len(e.Value))*b.Code.PerWord())
	text = b.Code.Unpack(text, e.Key, 0, n*b.Code.PerWord())
	text = b.Code.Unpack(text, e.Value, 0, len(e.Value)*b.Code.PerWord())
	for len(text) > 0 && text[len(text)-1] == 0 {
		text = text[:len(text)-1]
	}
	p.value.text = text
	return p
}

type posting struct {
	value Value
	id    ID
}

// Postings calls visit with each value of a key item from low to high and its
// record, in order of value and then of ID. An empty bound is no bound. Visit
// may be given values just outside them, and must not use the index.
func (b *Base) Postings(item *Component, low, high Value, visit func(Value, ID)) error {
	if err := b.enterWaiting(item); err != nil {
		return err
	}
	n := b.keyWords(item)
	end := b.AppendKey(nil, item, high, n)
	var key []word.Word
	var long []posting // those that share key and go on beyond it
	flush := func() {
		slices.SortStableFunc(long, func(p, q posting) int { return p.value.Compare(q.value) })
		for _, p := range long {
			visit(p.value, p.id)
		}
		long = long[:0]
	}
	err := b.index(item).Scan(b.indexKey(item, low, 0), func(e btree.Entry) bool {
		if !slices.Equal(e.Key[:n], key) {
			flush()
			key = append(key[:0], e.Key[:n]...)
		}
		if high.Exists && slices.Compare(key, end) > 0 {
			return false
		}
		if p := b.indexed(item, e); len(e.Value) > 0 {
			long = append(long, p)
		} else {
			visit(p.value, p.id)
		}
		return true
	})
	flush()
	return err
}
