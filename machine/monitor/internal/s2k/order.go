package s2k

import (
	"slices"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/lang"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/sorter"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// rawCode collates by its bits, so the sorter orders any words as they stand.
const rawCode = charset.ASCII

// checkOrder refuses sort keys that a record of a group has no one value of.
func checkOrder(keys []lang.SortKey, group *data.Component) error {
	for _, k := range keys {
		if !group.Within(k.Item.Parent) {
			return mistakeAt(k.At, "records of %v cannot be ordered by %v, which is in another group", group, k.Item)
		}
	}
	return nil
}

// byValue orders records by keys, and those that tie by ID.
func (s *session) byValue(x set, group *data.Component, keys []lang.SortKey) ([]data.ID, error) {
	const indexAdvantage = 20
	switch {
	case len(keys) == 0:
		return x, nil
	case len(keys) == 1 && keys[0].Item.Key && keys[0].Item.Parent == group && !keys[0].High && len(x) > max(s.base.Len()/indexAdvantage, 1):
		return s.byIndex(x, keys[0].Item)
	}
	return s.sort(x, keys, 0)
}

// byIndex orders records without reading them.
func (s *session) byIndex(x set, item *data.Component) ([]data.ID, error) {
	var valued []data.ID
	err := s.base.Postings(item, data.Value{}, data.Value{}, func(_ data.Value, id data.ID) {
		if x.has(id) {
			valued = append(valued, id)
		}
	})
	return append(s.sift(x, s.newSet(slices.Clone(valued)), false), valued...), err
}

// sort orders records by keys, then by their places in so many levels of the
// hierarchy, and then by ID.
func (s *session) sort(x set, keys []lang.SortKey, levels int) ([]data.ID, error) {
	if len(x) < 2 {
		return x, nil
	}
	widths, width := make([]int, len(keys)), levels
	for i, k := range keys {
		var err error
		if widths[i], err = s.base.SortWords(k.Item); err != nil {
			return nil, err
		}
		width += widths[i]
	}
	length := (width + 1) * rawCode.PerWord()
	order, err := layout.NewOrder(rawCode, []abi.Key{{Kind: abi.KeyText, Length: width * rawCode.PerWord()}}, nil, length)
	if err != nil {
		return nil, err
	}
	sorted := sorter.New(sorter.Config{Task: s.job.Task, Disks: s.disks, Code: rawCode, Order: order,
		Workspace: func(want int) int { return s.job.Workspace(s.cache+want) - s.cache }})
	defer sorted.Close()
	err = s.each(x, func(r *data.Record) error {
		words, err := s.sortKey(r, keys, widths, levels)
		if err != nil {
			return err
		}
		return sorted.Put(layout.Text{Words: append(words, word.Word(r.ID)), Length: length})
	})
	var ids []data.ID
	for more := true; more && err == nil; {
		var next layout.Text
		if next, more, err = sorted.Next(); more {
			ids = append(ids, data.ID(next.Words[width]))
		}
	}
	return ids, err
}

func (s *session) sortKey(r *data.Record, keys []lang.SortKey, widths []int, levels int) (words []word.Word, err error) {
	for i, k := range keys {
		owner, err := s.base.Ancestor(r, k.Item.Parent)
		if err != nil {
			return nil, err
		}
		words = s.base.AppendKey(words, k.Item, owner.Values[k.Item.Slot], widths[i])
		for j := len(words) - widths[i]; k.High && j < len(words); j++ {
			words[j] ^= 1<<word.Bits - 1
		}
	}
	places := make([]word.Word, levels)
	for i := levels - 1; i >= 0 && err == nil; i-- {
		if places[i] = r.Place; i > 0 {
			r, err = s.base.Need(r.Parent)
		}
	}
	return append(words, places...), err
}
