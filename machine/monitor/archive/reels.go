package archive

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/reel"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

// A Reel describes a reel of the tape library.
type Reel = reel.Summary

// Reels lists the tape library. With an error, it lists what it could read.
func (a *Archive) Reels() ([]Reel, error) { return reel.List(a.store) }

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
		vsn, err = reel.Next(s.archive.store, vsn)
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
	loaded, err := tapes.Open(bytes.NewReader(image), int64(len(image)))
	if err != nil {
		return "", err
	}
	s.Device = volume.Single(loaded, vsn)
	return s.Device.Load(0, false)
}
