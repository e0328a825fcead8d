package archive

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

// The keys of the tape library's catalogue.
const (
	generationsKey = "tape/generations/"
	nextKey        = "tape/next/"
)

// A Reel describes a reel of the tape library.
type Reel struct {
	VSN        string
	Next       string // the reel on which its last file goes on
	File       string // the name of the generation that begins on it, if one does
	Generation int
	Current    bool // it is the newest generation of File
}

func (a *Archive) entry(key string, into any) error {
	value, err := a.store.Get(key)
	if errors.Is(err, store.ErrNotFound) {
		return nil
	} else if err == nil {
		err = json.Unmarshal(value, into)
	}
	if err != nil {
		return fmt.Errorf("the tape library's entry %s: %w", key, err)
	}
	return nil
}

func (a *Archive) next(vsn string) (string, error) {
	var link struct{ VSN string }
	err := a.entry(nextKey+vsn, &link)
	return link.VSN, err
}

// Reels lists the tape library. With an error, it lists what it could read.
func (a *Archive) Reels() ([]Reel, error) {
	names, errNames := a.store.Reels()
	keys, errKeys := a.store.Keys(generationsKey)
	reels, errs := make([]Reel, len(names)), []error{errNames, errKeys}
	for i, vsn := range names {
		next, err := a.next(vsn)
		reels[i], errs = Reel{VSN: vsn, Next: next}, append(errs, err)
	}
	for _, key := range keys {
		var family struct {
			Generations []struct {
				Number int
				VSN    string
			}
		}
		errs = append(errs, a.entry(key, &family))
		for n, g := range family.Generations {
			if i, ok := slices.BinarySearch(names, g.VSN); ok {
				reels[i].File, reels[i].Generation = strings.TrimPrefix(key, generationsKey), g.Number
				reels[i].Current = n == len(family.Generations)-1
			}
		}
	}
	return reels, errors.Join(errs...)
}

// ReadReel calls visit with each record and separator on a reel, and on those
// where its last file goes on.
func (a *Archive) ReadReel(vsn string, visit func(volume.Record) error) error {
	f := volume.Open(&set{archive: a, first: vsn}, volume.Spec{})
	for {
		r, err := f.Read()
		if err == nil && r.Mark == volume.EOI {
			return nil
		} else if err == nil {
			err = visit(r)
		}
		if err != nil {
			return fmt.Errorf("reel %s: %w", vsn, err)
		}
	}
}

// A set is a volume.Device on a reel of the library and those that follow it.
type set struct {
	volume.Device // on the reel last loaded
	archive       *Archive
	first         string
}

func (s *set) Load(n int, _ bool) (vsn string, err error) {
	for vsn = s.first; n > 0 && vsn != "" && err == nil; n-- {
		vsn, err = s.archive.next(vsn)
	}
	if err != nil || vsn == "" {
		return "", cmp.Or(err, volume.ErrNoReel)
	}
	src, err := s.archive.store.OpenReel(vsn)
	if err != nil {
		return "", err
	}
	image, err := io.ReadAll(src)
	if err = errors.Join(err, src.Close()); err != nil {
		return "", err
	}
	reel, err := tapes.Open(bytes.NewReader(image), int64(len(image)))
	if err != nil {
		return "", err
	}
	s.Device = volume.Single(reel, vsn)
	return s.Device.Load(0, false)
}
