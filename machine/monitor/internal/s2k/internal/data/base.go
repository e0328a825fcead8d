package data

import (
	"errors"
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/btree"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The words of block 0. Word 0 is btree's.
const (
	headVersion = 1 + iota
	headLastID

	version = 1
)

// The trees that every database has, by the block of their root. Each key item
// has one more.
const (
	definitionRoot = 1 + iota // the order of definition, to a Definition; or longestKey
	recordRoot                // an ID, to a record
	familyRoot                // group and parent, then place, to an ID
	overflowRoot              // item and ID, to the characters beyond the picture
)

// longestKey plus an item's number leads to the length of its longest overflow.
const longestKey = 1 << 30

var errMalformed = errors.New("the data base is malformed")

// A Base is a database in a file. After an error from any method that changes
// it, the file must not be kept.
type Base struct {
	*Schema

	file    *disk.File
	space   btree.Space
	trees   map[int]*btree.Tree   // by root
	waiting map[int][]btree.Entry // for the indexes, by item number
	lastID  ID
	records int64
	changed bool
	image   []word.Word // room for the record being written
}

func newBase(t *task.Task, f *disk.File, cacheWords int) *Base {
	return &Base{Schema: NewSchema(f.Label().Code), file: f, records: f.Label().Records,
		space: btree.Space{Task: t, Cache: disk.NewCache(f, cacheWords)},
		trees: map[int]*btree.Tree{}, waiting: map[int][]btree.Entry{}}
}

// Create makes f a database with the given definition.
func Create(t *task.Task, f *disk.File, cacheWords int, s *Schema) (*Base, error) {
	if err := f.Format(t, disk.Database, s.Code); err != nil {
		return nil, err
	}
	b := newBase(t, f, cacheWords)
	_, head, err := b.space.Cache.Append(t)
	if err != nil {
		return nil, err
	}
	head[headVersion] = version
	for range overflowRoot {
		if _, err := b.space.NewRoot(); err != nil {
			return nil, err
		}
	}
	return b, b.Extend(s)
}

// Open reads the definition of the database in f. If it equals known, which may
// be nil, the Base uses that one.
func Open(t *task.Task, f *disk.File, cacheWords int, known *Schema) (*Base, error) {
	b := newBase(t, f, cacheWords)
	head, err := b.space.Cache.Get(t, 0)
	if err != nil {
		return nil, err
	}
	if head[headVersion] != version {
		return nil, errors.New("the data base's format is not one that this version knows")
	}
	b.lastID = ID(head[headLastID])
	var fault error
	err = b.tree(definitionRoot, 1).Scan([]word.Word{0}, func(e btree.Entry) bool {
		if e.Key[0] < longestKey {
			fault = b.loadDefinition(e.Value)
		}
		return e.Key[0] < longestKey && fault == nil
	})
	if known != nil && known.equal(b.Schema) {
		b.Schema = known
	}
	return b, errors.Join(err, fault)
}

// A stored definition has these words, and then its name.
const (
	defNumber = iota
	defType
	defSize
	defScale
	defIn
	defRoot // 0 if it is not a key item
	defNameLength
	defName
)

func (b *Base) loadDefinition(w []word.Word) error {
	if len(w) < defName || w[defNameLength] > MaxText || len(w) < defName+b.Code.Words(int(w[defNameLength])) {
		return errMalformed
	}
	err := b.Add(Definition{
		Number: int(w[defNumber]), Type: Type(w[defType]), Size: int(w[defSize]), Scale: int(w[defScale]), In: int(w[defIn]),
		Key: w[defRoot] != 0, Name: b.Code.Decode(b.Code.Unpack(nil, w[defName:], 0, int(w[defNameLength]))),
	})
	if err != nil {
		return fmt.Errorf("%w: %w", errMalformed, err)
	}
	b.Components[len(b.Components)-1].root = int(w[defRoot])
	return nil
}

// Extend adopts s, which is a clone of the definition with components added.
func (b *Base) Extend(s *Schema) (err error) {
	b.changed = true
	for i := len(b.Components); i < len(s.Components); i++ {
		c := s.Components[i]
		if c.Key {
			if c.root, err = b.space.NewRoot(); err != nil {
				return err
			}
		}
		name := s.Code.Printable(c.Name)
		w := []word.Word{defNumber: word.Word(c.Number), defType: word.Word(c.Type), defSize: word.Word(c.Size),
			defScale: word.Word(c.Scale), defIn: word.Word(c.In), defRoot: word.Word(c.root), defNameLength: word.Word(len(name))}
		if err := put(b.tree(definitionRoot, 1), s.Code.Pack(w, name), word.Word(i)); err != nil {
			return err
		}
	}
	b.Schema = s
	return nil
}

// Len returns the number of records, of all groups.
func (b *Base) Len() int { return int(b.records) }

// LastID returns the highest number that a record has been given.
func (b *Base) LastID() ID { return b.lastID }

// Flush writes what has changed to the disk, ready for the file to be kept.
func (b *Base) Flush() error {
	if !b.changed {
		return nil
	}
	for _, item := range b.Components {
		if err := b.enterWaiting(item); err != nil {
			return err
		}
	}
	t, cache := b.space.Task, b.space.Cache
	head, err := cache.Get(t, 0)
	if err == nil && ID(head[headLastID]) != b.lastID {
		if head, err = cache.Change(t, 0); err == nil {
			head[headLastID] = word.Word(b.lastID)
		}
	}
	if err != nil {
		return err
	}
	b.changed = false
	b.file.Describe(b.records, 0, 0)
	return cache.Flush(t)
}

func (b *Base) tree(root, width int) *btree.Tree {
	if b.trees[root] == nil {
		b.trees[root], _ = b.space.Tree(root, width) // every width is within the limit
	}
	return b.trees[root]
}

func put(tr *btree.Tree, value []word.Word, key ...word.Word) error {
	_, err := tr.Put(key, value, true)
	return err
}

// drop removes a key that must be there.
func drop(tr *btree.Tree, key ...word.Word) error {
	found, err := tr.Delete(key)
	if err == nil && !found {
		return errMalformed
	}
	return err
}
