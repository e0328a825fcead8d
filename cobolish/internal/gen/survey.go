package gen

import (
	"cmp"
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A survey finds the private items: numbers that a program only ever sets to
// numbers, and whose characters it reaches by no other name. Such an item can be
// kept as a binary word without the program being able to tell. The rest are
// exposed, and are stored as their pictures say.
//
// Its methods do nothing on a nil survey.
type survey struct {
	ends    map[*tree.Item]int // where the last occurrence of each item used ends
	exposed map[*tree.Item]bool
	shared  map[*tree.Area]bool         // known to the monitor
	copies  map[*tree.Item][]*tree.Item // items that receive one's characters unconverted
}

func newSurvey() *survey {
	return &survey{map[*tree.Item]int{}, map[*tree.Item]bool{}, map[*tree.Area]bool{}, map[*tree.Item][]*tree.Item{}}
}

// use notes a reference. Unchecked, one that varies may stray over the rest of its record.
func (s *survey) use(ref *tree.Ref, checked bool) {
	if s == nil {
		return
	}
	end := ref.Item.Offset + ref.Item.Size
	for _, sub := range ref.Subscripts {
		end += (sub.Table.Occurs - 1) * sub.Table.Size
	}
	if len(ref.Subscripts) > 0 || ref.Start != nil || ref.Length != nil {
		if s.expose(ref.Item); !checked {
			end = ref.Item.Area.Size
		}
	}
	s.ends[ref.Item] = max(s.ends[ref.Item], end)
}

func (s *survey) expose(item *tree.Item) {
	if s != nil {
		s.exposed[item] = true
	}
}

func (s *survey) share(area *tree.Area) {
	if s != nil {
		s.shared[area] = true
	}
}

// copy notes that whatever is in from, digits or not, may reach to.
func (s *survey) copy(from, to *tree.Item) {
	if s != nil {
		s.copies[from] = append(s.copies[from], to)
	}
}

// private returns the private items and their first values.
func (s *survey) private(code charset.Set) map[*tree.Item]int64 {
	s.exposeOverlaps()
	private := map[*tree.Item]int64{}
	var spoilt []*tree.Item
	for item := range s.ends {
		if value, ok := s.firstValue(code, item); ok {
			private[item] = value
		} else {
			spoilt = append(spoilt, item)
		}
	}
	for i := 0; i < len(spoilt); i++ {
		for _, to := range s.copies[spoilt[i]] {
			if _, ok := private[to]; ok {
				delete(private, to)
				spoilt = append(spoilt, to)
			}
		}
	}
	return private
}

func (s *survey) exposeOverlaps() {
	byArea := map[*tree.Area][]*tree.Item{}
	for item := range s.ends {
		byArea[item.Area] = append(byArea[item.Area], item)
	}
	for _, items := range byArea {
		slices.SortFunc(items, func(a, b *tree.Item) int { return cmp.Compare(a.Offset, b.Offset) })
		reach := 0
		for i, item := range items {
			if item.Offset < reach || i+1 < len(items) && items[i+1].Offset < s.ends[item] {
				s.expose(item)
			}
			reach = max(reach, s.ends[item])
		}
	}
}

// firstValue returns the number that item starts as, if it may be private.
func (s *survey) firstValue(code charset.Set, item *tree.Item) (int64, bool) {
	area := item.Area
	if s.exposed[item] || s.shared[area] || area.Storage != tree.Static || item.Category != tree.Numeric ||
		item.Usage == tree.Index || item.Digits > smallDigits || code.Words(item.Offset+item.Size) > len(area.Image) {
		return 0, false
	}
	chars := code.Unpack(nil, area.Image, item.Offset, item.Size)
	var value int64
	if item.Usage == tree.Binary {
		value = readBinary(code, chars)
	} else if value = readDigits(code, chars); !slices.Equal(chars, formatOf(item).spell(code, value)) {
		return 0, false
	}
	return value, max(value, -value) < power(item.Digits) && (value >= 0 || item.Signed)
}

func readBinary(code charset.Set, chars []charset.Char) int64 {
	var w word.Word
	if chars[0]>>(code.Bits()-1) != 0 {
		w = word.Mask
	}
	for _, c := range chars {
		w = (w<<code.Bits() | word.Word(c)) & word.Mask
	}
	return w.Int()
}

// readDigits returns the number that chars spell, if they spell one.
func readDigits(code charset.Set, chars []charset.Char) (value int64) {
	negative := false
	for _, c := range chars {
		d, minus, ok := code.SignedDigit(c)
		if negative = negative || minus || code.Rune(c) == '-'; ok {
			value = value*10 + int64(d)
		}
	}
	if negative {
		return -value
	}
	return value
}
