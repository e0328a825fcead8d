package record

import (
	"errors"
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/btree"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The words of block 0 in a relative or indexed file. Word 0 is btree's. The
// tree of key n has its root in block n+1, and a relative file has one tree.
// A value in the first tree is the record's length, a serial number for each
// key that allows duplicates, and the record's words.
const (
	headVersion  = 1 + iota
	headSerial   // the next serial number
	headKeyCount //
	headKeys     // abi.Keys

	keyedVersion = 1
)

// The workspace that a file's cache asks for.
const (
	leastCache = 16 * disk.BlockWords
	mostCache  = 64 * disk.BlockWords
)

// trees is what relative and indexed files share.
type trees struct {
	*connector
	file    *disk.File
	space   btree.Space
	label   disk.Label
	serial  word.Word
	asked   int // words of workspace
	memory  int // those granted
	changed bool
	in, out layout.Converter // to the program's code, and to the file's
	value   []word.Word
}

// openTrees opens a file that has the given keys, or makes it anew.
func (c *connector) openTrees(f *disk.File, kind disk.Kind, keys []abi.Key) (*trees, error) {
	k := &trees{connector: c, file: f, label: f.Label()}
	fresh := c.mode == abi.OpenOutput || k.label.Words == 0
	if fresh {
		if err := f.Format(c.task, kind, c.code); err != nil {
			return nil, err
		}
		k.label = disk.Label{Code: c.code, Shortest: c.min, Longest: c.max}
	}
	k.in.To, k.out.To = c.code, k.label.Code
	k.space = btree.Space{Task: c.task, Cache: disk.NewCache(f, 0)}
	var err error
	if fresh {
		err = k.spoil(k.format(keys))
	} else {
		err = k.check(keys)
	}
	if err != nil {
		return nil, err
	}
	k.fitCache()
	return k, nil
}

// fitCache asks for more workspace each time that the file has doubled.
func (k *trees) fitCache() {
	want := min(max(k.space.Cache.Len()*disk.BlockWords, leastCache), mostCache)
	if want >= min(2*k.asked, mostCache) && want > k.asked {
		more := max(min(want-k.memory, k.workspace(want-k.memory)), 0)
		k.asked, k.memory, k.reserved = want, k.memory+more, k.reserved+more
		k.space.Cache.Grow(k.memory)
	}
}

func keyWords(keys []abi.Key) []word.Word {
	words := []word.Word{word.Word(len(keys))}
	for _, key := range keys {
		words = append(words, key.Word())
	}
	return words
}

func (k *trees) format(keys []abi.Key) error {
	k.changed = true
	_, head, err := k.space.Cache.Append(k.task)
	if err != nil {
		return err
	}
	head[headVersion] = keyedVersion
	copy(head[headKeyCount:], keyWords(keys))
	for i := 0; i < max(len(keys), 1) && err == nil; i++ {
		_, err = k.space.NewRoot()
	}
	return err
}

func readHead(t *task.Task, cache *disk.Cache) (*disk.Block, error) {
	head, err := cache.Get(t, 0)
	if err == nil && (head[headVersion] != keyedVersion || head[headKeyCount] > maxKeys) {
		err = errors.New("its format is not one that this version knows")
	}
	return head, err
}

// check compares the file with what the program says of it.
func (k *trees) check(keys []abi.Key) error {
	head, err := readHead(k.task, k.space.Cache)
	if err != nil {
		return err
	}
	k.serial = head[headSerial]
	if k.label.Longest != k.max {
		return condition{39, fmt.Sprintf("the file's records have up to %d characters, and the program says %d", k.label.Longest, k.max)}
	}
	if n := int(head[headKeyCount]); n != len(keys) {
		return condition{39, fmt.Sprintf("the file has %d keys, and the program says %d", n, len(keys))}
	}
	for i, key := range keys {
		if has := abi.ParseKey(head[headKeys+i]); has != key {
			return condition{39, fmt.Sprintf("key %d of the file is %s, and the program says %s", i+1, describeKey(has), describeKey(key))}
		}
	}
	return nil
}

func describeKey(key abi.Key) string {
	text := fmt.Sprintf("columns %d to %d", key.Offset+1, key.Offset+key.Length)
	if key.Kind != abi.KeyText {
		text += ", a signed or binary number"
	}
	if key.Duplicates {
		text += ", with duplicates"
	}
	return text
}

// spoil keeps a file from being used after a change to it has failed half way.
func (k *trees) spoil(err error) error {
	if _, isStatus := err.(condition); err != nil && !isStatus {
		return k.file.Spoil(err)
	}
	return err
}

func (k *trees) recode(conv *layout.Converter, from charset.Set, x layout.Text) (layout.Text, error) {
	if from == conv.To {
		return x, nil
	}
	k.task.Charge(cost.ConvertChar, x.Length)
	return conv.Convert(&file.Record{Code: from, Length: x.Length, Words: x.Words})
}

// inward returns, in the program's code, the record of a value that has so
// many serial numbers.
func (k *trees) inward(value []word.Word, serials int) (layout.Text, error) {
	x, err := k.recode(&k.in, k.label.Code, layout.Text{Words: value[1+serials:], Length: int(value[0])})
	if err == nil && x.Length < k.min {
		err = condition{4, "the record is shorter than the program allows"}
	}
	return x, err
}

// outward returns a record of the program's in the file's code.
func (k *trees) outward(x layout.Text) (layout.Text, error) {
	x, err := k.recode(&k.out, k.code, x)
	x.Words = x.Words[:k.label.Code.Words(x.Length)]
	return x, err
}

func (k *trees) close(bool) error {
	k.reserved -= k.memory
	if !k.changed {
		return nil
	}
	head, err := k.space.Cache.Change(k.task, 0)
	if err == nil {
		head[headSerial] = k.serial
		k.file.Describe(k.label.Records, min(k.label.Shortest, k.min), k.label.Longest)
		err = k.space.Cache.Flush(k.task)
	}
	return k.spoil(err)
}

// Scan calls visit with each record of a relative or indexed file, in the order
// of its record numbers or its prime key.
func Scan(t *task.Task, f *disk.File, visit func(file.Record) error) error {
	space, code := btree.Space{Task: t, Cache: disk.NewCache(f, leastCache)}, f.Label().Code
	head, err := readHead(t, space.Cache)
	if err != nil {
		return err
	}
	width, serials := 1, 0
	for i, w := range head[headKeys : headKeys+head[headKeyCount]] {
		if key := abi.ParseKey(w); i == 0 {
			order, err := layout.NewOrder(code, []abi.Key{key}, nil, f.Label().Longest)
			if err != nil {
				return err
			}
			width = order.Width()
		} else if key.Duplicates {
			serials++
		}
	}
	tree, err := space.Tree(1, width)
	for key, after := make([]word.Word, width), false; err == nil; after = true {
		e, found, fault := tree.Seek(key, after)
		if !found {
			return fault
		}
		copy(key, e.Key)
		err = visit(file.Record{Code: code, Length: int(e.Value[0]), Words: e.Value[1+serials:]})
	}
	return err
}
