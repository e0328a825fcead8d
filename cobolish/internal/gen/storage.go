package gen

import (
	"cmp"
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// unlinked is the address of a Linkage area that has had no argument. It lies
// beyond every field length.
const unlinked = 0o370000

// An image is the first contents of a stretch of storage.
type image struct {
	at       asm.Value
	words    []word.Word
	pointers map[int]*tree.Area // by word
}

func (im *image) add(area *tree.Area, size int) {
	start := len(im.words)
	im.words = append(im.words, make([]word.Word, size)...)
	copy(im.words[start:], area.Image)
	for _, p := range area.Pointers {
		if im.pointers == nil {
			im.pointers = map[int]*tree.Area{}
		}
		im.pointers[start+p.Word] = p.To
	}
}

func (g *generator) wordsOf(area *tree.Area) int {
	return max(g.code.Words(area.Size), len(area.Image))
}

// allocate gives a program's areas and private items their addresses. What a
// cancel must restore is all in one stretch, p.state.
func (g *generator) allocate(p *program) {
	private := g.privateByArea()
	p.state.at = g.Label()
	for i, area := range p.Using {
		at := g.Data(unlinked, indexLimit)
		g.lengths[area] = at.Plus(1)
		if g.areas[area] = at; i == 0 {
			p.arguments = at
		}
	}
	for _, area := range p.Areas {
		for _, pointer := range area.Pointers {
			g.survey.share(pointer.To)
		}
		if _, ok := g.areas[area]; ok {
			continue
		}
		switch area.Storage {
		case tree.Linkage:
			g.areas[area] = g.Data(unlinked)
		case tree.External:
			g.areas[area] = g.Common(area.Name, g.wordsOf(area))
		default:
			g.allocateStatic(&p.state, area, private[area])
		}
	}
	g.Equate(p.state.at, g.Reserve(len(p.state.words)))
	if g.survey != nil {
		return
	}
	for _, item := range p.Items {
		g.symbol(item, p.Name, private[item.Area])
	}
}

func (g *generator) allocateStatic(state *image, area *tree.Area, private []*tree.Item) {
	for _, item := range private {
		g.cells[item] = state.at.Plus(len(state.words))
		state.words = append(state.words, word.FromInt(g.private[item]))
	}
	g.areas[area] = state.at.Plus(len(state.words))
	if len(private) != 1 || private[0].Size < area.Size {
		state.add(area, g.wordsOf(area))
	}
}

// privateByArea lists the private items of each area in order of offset.
func (g *generator) privateByArea() map[*tree.Area][]*tree.Item {
	byArea := map[*tree.Area][]*tree.Item{}
	for item := range g.private {
		byArea[item.Area] = append(byArea[item.Area], item)
	}
	for _, items := range byArea {
		slices.SortFunc(items, func(a, b *tree.Item) int { return cmp.Compare(a.Offset, b.Offset) })
	}
	return byArea
}

// symbol describes an item of a program for debuggers. One that overlaps a
// private item is APART: the program never uses it, and its characters are stale.
func (g *generator) symbol(item tree.Named, program string, private []*tree.Item) {
	s := asm.Symbol{
		Name: item.Name, Length: item.Size, Picture: item.Picture, Usage: "DISPLAY", Scale: item.Scale,
		Owners: append(slices.Clip(item.Owners), program),
	}
	for _, t := range item.Tables {
		s.Tables = append(s.Tables, asm.Table{Occurs: t.Occurs, Stride: t.Size})
	}
	if item.Category == tree.Group {
		s.Usage = "GROUP"
	} else if item.Usage != tree.Display && item.Category == tree.Numeric {
		s.Usage = "BINARY"
	}
	i, _ := slices.BinarySearchFunc(private, item.Offset+1, func(p *tree.Item, end int) int {
		return cmp.Compare(p.Offset+p.Size, end)
	})
	cell, isPrivate := g.cells[item.Item]
	switch at, placed := g.areas[item.Area]; {
	case isPrivate:
		s.Length, s.Usage = g.code.PerWord(), "BINARY"
		g.Symbol(s, cell)
	case !placed:
	case item.Area.Storage == tree.Linkage:
		s.First, s.Indirect = item.Offset, true
		g.Symbol(s, at)
	case i < len(private) && private[i].Offset < item.Offset+item.Size:
		s.Usage = "APART"
		g.Symbol(s, at)
	default:
		s.First = item.Offset % g.code.PerWord()
		g.Symbol(s, at.Plus(item.Offset/g.code.PerWord()))
	}
}

// area returns the address of an area, or of the pointer to a Linkage area.
func (g *generator) area(a *tree.Area) asm.Value {
	at, ok := g.areas[a]
	if !ok {
		g.failf("area %q belongs to no program", a.Name)
	}
	return at
}

// initialize emits code that gives a program's storage its first contents. An
// External area gets them only from the first program to start.
func (g *generator) initialize(p *program) {
	g.unpack(&p.state)
	for _, area := range p.Areas {
		if area.Storage != tree.External {
			continue
		}
		set, done := g.Common(area.Name+".SET", 1), g.Label()
		g.jumpIf(asm.NZ, cell(set, 0, 1), done)
		g.store(set, constant(1))
		im := image{at: g.area(area)}
		im.add(area, g.wordsOf(area))
		g.unpack(&im)
		g.Bind(done)
	}
}

// unpack emits a call that sets storage from an image. The image is kept as
// C.UNPACK's steps, in which a table or a run of blanks takes a word or two.
func (g *generator) unpack(im *image) {
	if g.survey != nil {
		return
	}
	steps := g.Data()
	seen := map[word.Word]int{}
	fresh := 0 // the first word not yet in a step
	for i := 0; i <= len(im.words); {
		from, length := im.repeatAt(i, seen)
		if length < 2 && i < len(im.words) {
			i++
			continue
		}
		if fresh < i+length {
			g.Data(word.Word(i-from)<<36 | word.Word(length)<<18 | word.Word(i-fresh))
		}
		for ; fresh < i; fresh++ {
			if at := g.Data(im.words[fresh]); im.pointers[fresh] != nil {
				g.Relocate(at, 0, g.area(im.pointers[fresh]))
			}
		}
		fresh = i + length
		i += max(length, 1)
	}
	g.Data(0)
	g.run("C.UNPACK", address(steps), address(im.at))
}

// repeatAt returns how many words from i on repeat earlier ones, and from where.
// It notes word i in seen.
func (im *image) repeatAt(i int, seen map[word.Word]int) (from, length int) {
	if i+1 >= len(im.words) {
		return i, 0
	}
	pair := im.words[i]*0x9E3779B97F4A7C15 + im.words[i+1]
	from, ok := seen[pair]
	seen[pair] = i
	for ok && i+length < len(im.words) && im.words[from+length] == im.words[i+length] &&
		im.pointers[from+length] == im.pointers[i+length] {
		length++
	}
	return from, length
}
