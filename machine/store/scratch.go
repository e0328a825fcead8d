package store

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
)

// Scratch returns an empty store that lasts only as long as the process.
func Scratch() Store { return &scratch{map[string][]byte{}, map[string][]byte{}} }

type scratch struct{ values, reels map[string][]byte }

func (s *scratch) Get(key string) ([]byte, error) {
	value, ok := s.values[key]
	if !ok {
		return nil, fmt.Errorf("%s: %w", key, ErrNotFound)
	}
	return value, nil
}

func (s *scratch) Keys(prefix string) ([]string, error) {
	var keys []string
	for key := range s.values {
		if strings.HasPrefix(key, prefix) {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys, nil
}

func (s *scratch) OpenReel(name string) (io.ReadCloser, error) {
	image, ok := s.reels[name]
	if !ok {
		return nil, fmt.Errorf("reel %s: %w", name, ErrNotFound)
	}
	return io.NopCloser(bytes.NewReader(image)), nil
}

func (s *scratch) Reels() ([]string, error) { return slices.Sorted(maps.Keys(s.reels)), nil }

func (s *scratch) Apply(values map[string][]byte, reels map[string]Reel) error {
	images := map[string][]byte{}
	for _, name := range slices.Sorted(maps.Keys(reels)) {
		images[name] = nil
		if write := reels[name]; write != nil {
			image := bytes.NewBuffer([]byte{})
			if err := write(image); err != nil {
				return fmt.Errorf("reel %s: %w", name, err)
			}
			images[name] = image.Bytes()
		}
	}
	update(s.values, values)
	update(s.reels, images)
	return nil
}

func update(dst, changes map[string][]byte) {
	for key, value := range changes {
		if value == nil {
			delete(dst, key)
		} else {
			dst[key] = value
		}
	}
}
