package home

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/store"
)

// The keys of a site's values and reels follow its folder's name and one of these.
const (
	valuePart = "/value/"
	reelPart  = "/reel/"
)

// Site returns the part of the home that belongs to the named site.
func (h *Home) Site(name string) store.Store { return site{h, escape(name)} }

type site struct {
	home   *Home
	folder string
}

// escape makes of any name one that is safe for a folder on every host.
func escape(name string) string {
	var b strings.Builder
	for _, c := range []byte(name) {
		if c >= 'a' && c <= 'z' || c >= '0' && c <= '9' || c == '-' {
			b.WriteByte(c)
		} else {
			fmt.Fprintf(&b, "%%%02x", c)
		}
	}
	return b.String()
}

func unescape(folder string) string {
	name, _ := url.PathUnescape(folder)
	return name
}

func (s site) Get(key string) ([]byte, error) {
	if !s.home.keys[s.folder+valuePart+key] {
		return nil, fmt.Errorf("%s: %w", key, store.ErrNotFound)
	}
	return s.home.get(s.folder + valuePart + key)
}

func (s site) Keys(prefix string) ([]string, error) { return s.list(valuePart, prefix), nil }

func (s site) Reels() ([]string, error) { return s.list(reelPart, ""), nil }

func (s site) list(part, prefix string) (names []string) {
	part = s.folder + part
	for key := range s.home.keys {
		if name, ok := strings.CutPrefix(key, part); ok && strings.HasPrefix(name, prefix) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

func (s site) OpenReel(name string) (io.ReadCloser, error) {
	if !s.home.keys[s.folder+reelPart+name] {
		return nil, fmt.Errorf("reel %s: %w", name, store.ErrNotFound)
	}
	f, record, err := s.home.openReel(s.folder, name)
	if err != nil {
		return nil, err
	}
	return record.reader(f)
}

// Apply writes new reels under draft names, which the transaction records, and
// gives them their own names after it. Open finishes that if it is cut short.
func (s site) Apply(values map[string][]byte, reels map[string]store.Reel) error {
	h := s.home
	if err := errors.Join(h.doubt, h.create()); err != nil {
		return err
	}
	changes := make(map[string][]byte, len(values)+len(reels))
	for key, value := range values {
		changes[s.folder+valuePart+key] = value
	}
	var err error
	for _, name := range slices.Sorted(maps.Keys(reels)) {
		if err = store.CheckReelName(name); err == nil {
			changes[s.folder+reelPart+name], err = h.draftReel(s.folder, name, reels[name])
		}
		if err != nil {
			break
		}
	}
	if err == nil {
		err = h.update(changes)
	}
	if len(reels) > 0 && h.doubt == nil {
		h.settleDrafts(s.folder)
	}
	for name, image := range reels {
		if image == nil && err == nil {
			h.removeReel(s.folder, name, "")
		}
	}
	return err
}
