// Package store is where an installation keeps what must outlast a run: values
// by key, and reels by name. Changes are made in batches, all or nothing.
//
// It is part of the API for embedding Greenbar, which starts at package site.
package store

import (
	"errors"
	"fmt"
	"io"
)

// ErrNotFound reports a key or a reel that the store does not have.
var ErrNotFound = errors.New("not found")

// A Store holds the data of one site. It is used by one goroutine at a time.
type Store interface {
	// Get returns the value of key, which the caller must not change.
	Get(key string) ([]byte, error)
	// Keys returns, in order, the keys that begin with prefix.
	Keys(prefix string) ([]string, error)
	// OpenReel returns the bytes of a reel's SIMH image, uncompressed. Damage
	// may show only as an error from the last Read.
	OpenReel(name string) (io.ReadCloser, error)
	// Reels returns the names of the reels, in order.
	Reels() ([]string, error)
	// Apply makes all the changes durable, or fails and makes none. A nil
	// value or Reel deletes. The store may keep the values' memory.
	Apply(values map[string][]byte, reels map[string]Reel) error
}

// A Reel writes out a SIMH tape image. It is called once, during the commit.
type Reel func(w io.Writer) error

// A Batch gathers the changes of one commit. The zero Batch is empty.
type Batch struct {
	values map[string][]byte
	reels  map[string]Reel
	then   []func()
}

// Put sets a key. The caller must not change value afterwards.
func (b *Batch) Put(key string, value []byte) {
	if value == nil {
		value = []byte{}
	}
	b.set(key, value)
}

// Delete removes a key, if the store has it.
func (b *Batch) Delete(key string) { b.set(key, nil) }

func (b *Batch) set(key string, value []byte) {
	if b.values == nil {
		b.values = map[string][]byte{}
	}
	b.values[key] = value
}

// PutReel adds or replaces a reel. Its name must pass CheckReelName.
func (b *Batch) PutReel(name string, image Reel) {
	if b.reels == nil {
		b.reels = map[string]Reel{}
	}
	b.reels[name] = image
}

// DeleteReel removes a reel, if the store has it.
func (b *Batch) DeleteReel(name string) { b.PutReel(name, nil) }

// Then has done called if the commit succeeds.
func (b *Batch) Then(done func()) { b.then = append(b.then, done) }

// Commit applies the batch to s. An empty batch does not touch s.
func (b *Batch) Commit(s Store) error {
	for name := range b.reels {
		if err := CheckReelName(name); err != nil {
			return err
		}
	}
	if len(b.values)+len(b.reels) > 0 {
		if err := s.Apply(b.values, b.reels); err != nil {
			return err
		}
	}
	for _, done := range b.then {
		done()
	}
	return nil
}

// CheckReelName refuses a name that could not safely be part of a host file's.
func CheckReelName(name string) error {
	ok := name != "" && len(name) <= 64 && name[0] != '-'
	for _, c := range name {
		ok = ok && (c >= 'A' && c <= 'Z' || c >= '0' && c <= '9' || c == '-')
	}
	if !ok {
		return fmt.Errorf("%q cannot name a reel: use capital letters, digits and hyphens", name)
	}
	return nil
}
