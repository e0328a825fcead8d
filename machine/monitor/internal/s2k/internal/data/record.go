package data

import (
	"errors"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// An ID numbers a record. They rise from 1, and none is used twice.
type ID uint32

const (
	idBits     = 30
	maxID      = 999_999_999
	lengthBits = 12
	numberBias = 1 << 59 // makes numbers order as unsigned words
)

// A Record is an entry, or one occurrence of a repeating group. It is stored as
// its group and parent, its place, and then each value that exists: a word with
// the item's number and the length of a text, and the value up to its picture.
type Record struct {
	ID, Parent ID
	Group      *Component
	Place      word.Word // orders the records of a group under one parent
	Values     []Value   // by Slot
}

// pair joins a component and a record in one word.
func pair(c *Component, id ID) word.Word { return word.Word(c.Number)<<idBits | word.Word(id) }

// Read returns a record, or nil if there is none of that number.
func (b *Base) Read(id ID) (*Record, error) {
	t := b.space.Task
	e, found, err := b.tree(recordRoot, 1).Get([]word.Word{word.Word(id)})
	if err = errors.Join(err, t.Interrupted()); err != nil || !found {
		return nil, err
	}
	w := e.Value
	t.Charge(cost.Record, 1)
	t.Charge(cost.MoveWord, len(w))
	if len(w) < 2 || b.Numbered(int(w[0]>>idBits)) == nil {
		return nil, errMalformed
	}
	r := &Record{ID: id, Parent: ID(w[0].Field(0, idBits)), Group: b.Numbered(int(w[0] >> idBits)), Place: w[1]}
	r.Values = make([]Value, len(r.Group.Items))
	texts := make([]charset.Char, 0, len(w)*b.Code.PerWord())
	for w = w[2:]; len(w) > 0 && err == nil; {
		w, err = b.readValue(r, w, &texts)
	}
	return r, err
}

// Need returns a record that must exist.
func (b *Base) Need(id ID) (*Record, error) {
	r, err := b.Read(id)
	if err == nil && r == nil {
		err = errMalformed
	}
	return r, err
}

// readValue takes the first value from w. A text is kept at the end of texts.
func (b *Base) readValue(r *Record, w []word.Word, texts *[]charset.Char) (rest []word.Word, err error) {
	item, length := b.Numbered(int(w[0]>>lengthBits)), int(w[0].Field(0, lengthBits))
	if item == nil || item.Type == Group || item.Parent != r.Group || len(w) < 2 {
		return nil, errMalformed
	}
	v := &r.Values[item.Slot]
	if v.Exists = true; !item.Type.IsText() {
		v.Number = int64(w[1]) - numberBias
		return w[2:], nil
	}
	here := min(length, item.Size)
	if len(w) <= b.Code.Words(here) {
		return nil, errMalformed
	}
	*texts = b.Code.Unpack(*texts, w[1:], 0, here)
	if v.text = slices.Clip((*texts)[len(*texts)-here:]); length > here {
		e, found, err := b.tree(overflowRoot, 1).Get([]word.Word{pair(item, r.ID)})
		if err != nil {
			return nil, err
		}
		if !found || len(e.Value) < b.Code.Words(length-here) {
			return nil, errMalformed
		}
		v.text = b.Code.Unpack(v.text, e.Value, 0, length-here)
	}
	return w[1+b.Code.Words(here):], nil
}

func (b *Base) write(r *Record) error {
	w := append(b.image[:0], pair(r.Group, r.Parent), r.Place)
	for _, item := range r.Group.Items {
		v := r.Values[item.Slot]
		if !v.Exists {
			continue
		}
		if w = append(w, word.Word(item.Number<<lengthBits|len(v.text))); item.Type.IsText() {
			w = b.Code.Pack(w, v.text[:min(len(v.text), item.Size)])
		} else {
			w = append(w, word.Word(v.Number+numberBias))
		}
	}
	b.changed, b.image = true, w
	b.space.Task.Charge(cost.Record, 1)
	b.space.Task.Charge(cost.MoveWord, len(w))
	return errors.Join(put(b.tree(recordRoot, 1), w, word.Word(r.ID)), b.space.Task.Interrupted())
}

// Insert adds a record to a group under parent, which is 0 for an entry. It
// takes the given position there, from 1; position 0 is after the last.
func (b *Base) Insert(group *Component, parent ID, position int, values []Value) (*Record, error) {
	if b.lastID == maxID {
		return nil, errors.New("the data base has used up its record numbers")
	}
	place, err := b.makePlace(group, parent, position)
	if err != nil {
		return nil, err
	}
	b.lastID++
	b.records++
	r := &Record{ID: b.lastID, Parent: parent, Group: group, Place: place, Values: make([]Value, len(values))}
	if err := b.adopt(r); err != nil {
		return nil, err
	}
	return r, b.Update(r, values)
}

// Update gives a record new values.
func (b *Base) Update(r *Record, values []Value) error {
	if err := b.reindex(r, values); err != nil {
		return err
	}
	r.Values = slices.Clone(values)
	return b.write(r)
}

// reindex brings the indexes and the overflow area from r's values to new ones.
func (b *Base) reindex(r *Record, values []Value) error {
	for _, item := range r.Group.Items {
		from, to := r.Values[item.Slot], values[item.Slot]
		if from.Equal(to) {
			continue
		}
		if err := b.forget(item, r.ID, from); err != nil {
			return err
		}
		if err := b.note(item, r.ID, to); err != nil {
			return err
		}
	}
	return nil
}

func (b *Base) forget(item *Component, id ID, v Value) (err error) {
	if len(v.text) > item.Size {
		err = drop(b.tree(overflowRoot, 1), pair(item, id))
	}
	if err == nil && item.Key && v.Exists {
		err = b.unpost(item, v, id)
	}
	return err
}

func (b *Base) note(item *Component, id ID, v Value) (err error) {
	if len(v.text) > item.Size {
		err = b.overflow(item, id, v)
	}
	if err == nil && item.Key && v.Exists {
		err = b.post(item, v, id)
	}
	return err
}

func (b *Base) overflow(item *Component, id ID, v Value) error {
	longest, err := b.Longest(item)
	if err == nil && len(v.text) > longest {
		err = put(b.tree(definitionRoot, 1), []word.Word{word.Word(len(v.text))}, longestKey+word.Word(item.Number))
	}
	if err != nil {
		return err
	}
	return put(b.tree(overflowRoot, 1), b.Code.Pack(nil, v.text[item.Size:]), pair(item, id))
}

// Longest returns a length that no value of a text item exceeds.
func (b *Base) Longest(item *Component) (int, error) {
	e, found, err := b.tree(definitionRoot, 1).Get([]word.Word{longestKey + word.Word(item.Number)})
	if !found || len(e.Value) == 0 {
		return item.Size, err
	}
	return int(min(e.Value[0], MaxText)), nil
}

// Remove deletes a record and all that lies under it.
func (b *Base) Remove(id ID) error {
	r, err := b.Need(id)
	if err != nil {
		return err
	}
	for _, group := range r.Group.Groups {
		children, err := b.Children(group, id)
		for i := 0; i < len(children) && err == nil; i++ {
			err = b.Remove(children[i])
		}
		if err != nil {
			return err
		}
	}
	b.changed = true
	b.records--
	if err := b.reindex(r, make([]Value, len(r.Values))); err != nil {
		return err
	}
	if err := b.disown(r); err != nil {
		return err
	}
	return drop(b.tree(recordRoot, 1), word.Word(id))
}
