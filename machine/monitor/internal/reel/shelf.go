package reel

import (
	"errors"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/store"
)

// A Summary is what the catalogue says of a reel.
type Summary struct {
	VSN        string
	Next       string // the reel on which its last file goes on
	File       string // the name of the generation that begins on it, if one does
	Generation int
	Current    bool // it is the newest generation of File
}

// Next names the reel on which the last file of a kept reel goes on, if any.
func Next(kept store.Store, vsn string) (string, error) {
	next, _, err := library{store: kept}.next(vsn)
	return next.VSN, err
}

// List describes the reels of a store. With an error, it lists what it could read.
func List(kept store.Store) ([]Summary, error) {
	names, errNames := kept.Reels()
	keys, errKeys := kept.Keys(generationsKey)
	reels, errs := make([]Summary, len(names)), []error{errNames, errKeys}
	for i, vsn := range names {
		next, err := Next(kept, vsn)
		reels[i], errs = Summary{VSN: vsn, Next: next}, append(errs, err)
	}
	for _, key := range keys {
		name := strings.TrimPrefix(key, generationsKey)
		f, err := library{store: kept}.family(name)
		errs = append(errs, err)
		for n, g := range f.Generations {
			if i, ok := slices.BinarySearch(names, g.VSN); ok {
				reels[i].File, reels[i].Generation, reels[i].Current = name, g.Number, n == len(f.Generations)-1
			}
		}
	}
	return reels, errors.Join(errs...)
}
