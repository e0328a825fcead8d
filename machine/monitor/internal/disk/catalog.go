package disk

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/store"
)

const catalogPrefix = "disk/file/"

// A Name identifies a permanent file. Jobs with no USER card share the
// catalogue of the empty User.
type Name struct{ User, File string }

func (n Name) key() string { return catalogPrefix + n.User + "/" + n.File }

func (n Name) String() string {
	if n.User == "" {
		return n.File
	}
	return n.File + " of user " + n.User
}

// An Entry is what the catalogue says of a permanent file.
type Entry struct {
	Name Name `json:"-"`
	Label
	Direct  bool      `json:"direct"` // made by DEFINE
	Changed time.Time `json:"changed"`
	Fault   error     `json:"-"` // why the file cannot be used
}

type entry struct {
	Entry
	Extents []address `json:"extents"` // pairs: a first block and a count
	blocks  []address
}

func (e *entry) encode() ([]byte, error) {
	stored := entry{Entry: e.Entry, Extents: []address{}}
	for i, a := range e.blocks {
		if i == 0 || a != e.blocks[i-1]+1 {
			stored.Extents = append(stored.Extents, a, 0)
		}
		stored.Extents[len(stored.Extents)-1]++
	}
	return json.Marshal(stored)
}

// decode lists the blocks of e that are on the site's units, even if it fails.
func (e *entry) decode(data []byte, units int) error {
	const allBlocks = MaxUnits * unitBlocks
	malformed := errors.New("its catalogue entry is malformed")
	if json.Unmarshal(data, e) != nil || e.Words < 0 || e.Kind > Database || e.Code > charset.Kana {
		return malformed
	}
	var absent error
	count := 0
	for x := e.Extents; len(x) >= 2; x = x[2:] {
		if x[0] >= allBlocks || x[1] > allBlocks-x[0] || count > allBlocks {
			return malformed
		}
		count += int(x[1])
		for a := x[0]; a < x[0]+x[1]; a++ {
			if a.unit() < units {
				e.blocks = append(e.blocks, a)
			} else {
				absent = fmt.Errorf("it is on disk unit %d, and this site has only %d", a.unit()+1, units)
			}
		}
	}
	e.Extents = nil
	if count != blocksFor(e.Words) {
		return malformed
	}
	return absent
}

// loadCatalog reads every entry. A damaged one spoils only its own file.
func (s *System) loadCatalog() error {
	keys, err := s.store.Keys(catalogPrefix)
	if err != nil {
		return err
	}
	for _, key := range keys {
		e := new(entry)
		e.Name = parseName(strings.TrimPrefix(key, catalogPrefix))
		data, err := s.store.Get(key)
		if err == nil {
			err = e.decode(data, len(s.packs))
		}
		e.Fault = err
		s.catalog[e.Name] = e
		s.hold(e.blocks...)
		for _, a := range e.blocks {
			s.slot(a).stored = true
		}
	}
	return nil
}

func parseName(key string) Name {
	i := strings.LastIndexByte(key, '/')
	return Name{key[:max(i, 0)], key[i+1:]}
}

// Catalog lists the permanent files, by user and name.
func (s *System) Catalog() []Entry {
	list := make([]Entry, 0, len(s.catalog))
	for _, e := range s.catalog {
		list = append(list, e.Entry)
	}
	slices.SortFunc(list, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.Name.User, b.Name.User), cmp.Compare(a.Name.File, b.Name.File))
	})
	return list
}

// A change gives a permanent file new contents, or with none purges it.
type change struct {
	name   Name
	file   *File // flushed
	direct bool
	when   time.Time
}

// commit adds the changes to b and commits it. It does not wait, so no job
// sees the catalogue and the store disagree.
func (s *System) commit(b *store.Batch, changes ...change) error {
	for _, c := range changes {
		if err := s.stage(b, c); err != nil {
			return err
		}
	}
	return b.Commit(s.store)
}

func (s *System) stage(b *store.Batch, c change) error {
	old := s.catalog[c.name]
	var e *entry
	if c.file == nil {
		b.Delete(c.name.key())
	} else {
		e = &entry{Entry: Entry{Name: c.name, Label: c.file.label, Direct: c.direct, Changed: c.when}, blocks: slices.Clone(c.file.blocks)}
		data, err := e.encode()
		if err != nil {
			return err
		}
		b.Put(c.name.key(), data)
		for _, a := range e.blocks {
			if slot := s.slot(a); !slot.stored {
				if data, err = slot.encode(); err != nil {
					return err
				}
				b.Put(a.key(), data)
			}
		}
	}
	retired := retiredBlocks(old, e)
	for _, a := range retired {
		b.Delete(a.key())
		if s.slot(a).refs > 1 { // a job is still reading the old state
			s.packs[a.unit()].retain(a.index())
		}
	}
	b.Then(func() { s.install(c, old, e, retired) })
	return nil
}

// retiredBlocks lists the blocks of old that e lacks. A block that two states
// of a file share has the same place in both.
func retiredBlocks(old, e *entry) (retired []address) {
	if old == nil {
		return nil
	}
	for i, a := range old.blocks {
		if e == nil || i >= len(e.blocks) || e.blocks[i] != a {
			retired = append(retired, a)
		}
	}
	return retired
}

func (s *System) install(c change, old, e *entry, retired []address) {
	delete(s.catalog, c.name)
	for _, a := range retired {
		s.slot(a).stored = s.slot(a).words == nil
	}
	if e != nil {
		s.catalog[c.name] = e
		s.hold(e.blocks...)
		for _, a := range e.blocks {
			slot := s.slot(a)
			slot.stored, slot.words, slot.packed = true, nil, nil
		}
		c.file.changed = false
	}
	if old != nil {
		s.drop(old.blocks...)
	}
}

// pending returns the change that would make an attached file durable.
func (f *File) pending(t *task.Task) ([]change, error) {
	if f.claim == nil || !f.changed {
		return nil, nil
	}
	if err := f.flush(t); err != nil {
		return nil, fmt.Errorf("permanent file %s is left as it was: %w", f.claim.name, err)
	}
	old := f.sys.catalog[f.claim.name]
	return []change{{f.claim.name, f, old == nil || old.Direct, f.claim.job.Now()}}, nil
}

// Keep makes what has been written to an attached file durable. It does
// nothing to any other file. A Cache must be flushed first.
func (f *File) Keep(t *task.Task) error {
	changes, err := f.pending(t)
	if err != nil {
		return err
	}
	return f.sys.commit(new(store.Batch), changes...)
}

// Install makes f the contents of a permanent file, while no job is running.
func (s *System) Install(t *task.Task, name Name, f *File, when time.Time) error {
	if err := f.flush(t); err != nil {
		return err
	}
	old := s.catalog[name]
	return s.commit(new(store.Batch), change{name, f, old != nil && old.Direct, when})
}

// Keep makes a job's attached files durable, in one commit with whatever also
// adds to the batch. That may be nil; it may wait before it adds, but not after.
func (s *System) Keep(j *step.Job, also func(*store.Batch) error) error {
	var changes []change
	for _, c := range s.locks.byJob[j] {
		if c.file != nil {
			more, err := c.file.pending(j.Task)
			if err != nil {
				return err
			}
			changes = append(changes, more...)
		}
	}
	var b store.Batch
	if also != nil {
		if err := also(&b); err != nil {
			return err
		}
	}
	return s.commit(&b, changes...)
}
