package gen

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
)

// from returns the span of p from the character that pointer selects, if there
// is one. It leaves by outside if that is not within p.
func (g *generator) from(p place, pointer *tree.Ref, outside *exit) *expr {
	if pointer == nil {
		return g.spanOf(p)
	}
	skipped := g.ordinal(g.integer(pointer), g.characters(p.lengthExpr()), func() asm.Value { return g.to(outside) })
	return g.advanced(g.spanOf(p), g.multiply(skipped, count(g.unit)))
}

// setPointer makes pointer select the first character of rest, which ends p.
func (g *generator) setPointer(pointer *tree.Ref, p, rest place) {
	if pointer != nil {
		done := g.characters(g.subtract(p.lengthExpr(), rest.length).within(0, float64(p.size)))
		g.setCount(pointer, g.add(done, count(1)))
	}
}

// setCount stores an integer in a numeric item.
func (g *generator) setCount(ref *tree.Ref, n *expr) {
	value := g.integerFormula(n)
	g.assign(g.receiver(ref).field, value, false, nil, nil)
}

// addCount adds an integer to a numeric item.
func (g *generator) addCount(ref *tree.Ref, n *expr) {
	value := g.integerFormula(n)
	to := g.receiver(ref).field
	g.assign(to, operation(tree.Add, fieldFormula(to), value), false, nil, nil)
}

// concatenate emits the STRING statement.
func (g *generator) concatenate(s *tree.String) {
	into, sources := g.pinned(g.target(s.Into)), s.Sources
	var overflow exit

	// Up to the first delimiter, where each source goes is known.
	for ; s.Pointer == nil && into.length == nil && len(sources) > 0 && isWhole(sources[0], into.size/g.unit); sources = sources[1:] {
		from := g.source(sources[0].From)
		g.copy(g.part(into, 0, from.size), from)
		into = g.tail(into, into.size-from.size)
	}
	if len(sources) > 0 {
		rest, over := g.spanned(g.shared("C.INTO"), into.size), g.shared("C.OVER")
		if g.store(rest.span.at, g.from(into, s.Pointer, &overflow)); s.Overflow != nil {
			g.store(over.at, constant(0))
		}
		for _, source := range sources {
			if from := g.spanOf(g.source(source.From)); source.Delimiter == nil {
				g.run("C.STRING", from)
			} else {
				g.run("C.UPTO", from, g.spanOf(g.source(source.Delimiter)))
			}
		}
		if g.setPointer(s.Pointer, into, rest); s.Overflow != nil {
			g.jumpIf(asm.NZ, over, g.to(&overflow))
		}
	}
	g.phrases(s.Overflow, &overflow)
}

// isWhole reports whether s sends a fixed number of characters, at most room.
func isWhole(s tree.StringSource, room int) bool {
	switch from := s.From.(type) {
	case *tree.Text:
		return s.Delimiter == nil && len(from.Chars) <= room
	case *tree.Ref:
		return s.Delimiter == nil && from.Start == nil && from.Length == nil && from.Item.Size <= room
	}
	return false
}

func (g *generator) unstring(s *tree.Unstring) {
	from := g.pinned(g.source(s.From))
	rest := g.spanned(g.shared("C.REST"), from.size)
	found := g.spanned(g.shared("C.FIELD"), from.size)
	var overflow, exhausted exit
	g.store(rest.span.at, g.from(from, s.Pointer, &overflow))
	delimiters := g.delimiters(s.Delimiters)
	for _, t := range s.Into {
		mark := g.inUse
		g.jumpIf(asm.ZR, rest.length, g.to(&exhausted))
		if delimiters != nil {
			g.run("C.UNSTRING", delimiters)
		} else {
			n := g.pin(g.least(g.room(t.Ref), rest.length))
			g.store(found.span.at, g.resized(rest.span, n))
			g.store(rest.span.at, g.advanced(rest.span, n))
		}
		g.moveText(t.Ref, found, nil)
		if t.Delimiter != nil {
			g.moveText(t.Delimiter, g.spanned(g.shared("C.DELIMITER"), from.size), nil)
		}
		if t.Count != nil {
			g.setCount(t.Count, g.characters(found.length))
		}
		if s.Tallying != nil {
			g.addCount(s.Tallying, count(1))
		}
		g.inUse = mark
	}
	g.land(&exhausted)
	if g.setPointer(s.Pointer, from, rest); s.Overflow != nil {
		g.jumpIf(asm.NZ, rest.length, g.to(&overflow))
	}
	g.phrases(s.Overflow, &overflow)
}

// room returns the sixes that a receiver takes when there is no delimiter.
func (g *generator) room(ref *tree.Ref) *expr {
	if ref.Category() == tree.Numeric {
		return count(ref.Item.Digits * g.unit)
	}
	return g.target(ref).lengthExpr()
}

// delimiters returns the address of the list for C.UNSTRING, or nil if it is empty.
func (g *generator) delimiters(ds []tree.Delimiter) *expr {
	if len(ds) == 0 {
		return nil
	}
	list := make([]*expr, 0, 2*len(ds)+1)
	for _, d := range ds {
		all := 0
		if d.All {
			all = 1
		}
		list = append(list, g.spanOf(g.source(d.Text)), count(all))
	}
	return address(g.list(append(list, count(0))))
}

// list returns the address of words that hold the given values now.
func (g *generator) list(values []*expr) asm.Value {
	at := g.temporary(len(values))
	for i, e := range values {
		g.store(at.Plus(i), e)
	}
	return at
}
