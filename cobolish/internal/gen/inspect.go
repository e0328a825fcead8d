package gen

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A phrase is a tree.InspectPhrase with its operands found.
type phrase struct {
	tree.InspectPhrase
	region, match, by place
}

// single reports whether p is one character.
func (g *generator) single(p place) bool { return p.length == nil && p.size == g.unit }

func (g *generator) inspect(s *tree.Inspect) {
	if len(s.Phrases) == 0 {
		return
	}
	var subject place
	if s.Phrases[0].Counter != nil {
		subject = g.pinned(g.source(s.Subject))
	} else {
		subject = g.pinned(g.target(s.Subject))
	}
	phrases := make([]phrase, len(s.Phrases))
	for i, p := range s.Phrases {
		phrases[i] = phrase{InspectPhrase: p, region: g.region(subject, p), match: g.literal(repeat(g.code.Blank(), 1))}
		if p.Match != nil {
			phrases[i].match = g.source(p.Match)
		}
		if p.By != nil {
			phrases[i].by = g.source(p.By)
		}
	}
	first := phrases[0]
	switch {
	case first.Kind == tree.Converting && (first.match.text == nil || first.by.text == nil):
		g.run("C.MAP", g.spanOf(first.region), g.spanOf(first.match), g.spanOf(first.by))
	case first.Kind == tree.Converting:
		g.convertChars(first.region, first.match.text, first.by.text)
	case len(phrases) == 1 && g.single(first.match) && first.Kind != tree.First, g.independent(phrases):
		for _, p := range phrases {
			g.inspectLanes(p)
		}
	default:
		if from, to, ok := g.asConversion(phrases); ok {
			g.convertChars(subject, from, to)
		} else {
			g.inspectInFull(phrases)
		}
	}
}

// region returns the part of subject that a phrase applies to, found now.
func (g *generator) region(subject place, p tree.InspectPhrase) place {
	if p.Before == nil && p.After == nil {
		return subject
	}
	limit := func(e tree.Expr) *expr {
		if e == nil {
			return count(0)
		}
		return g.spanOf(g.source(e))
	}
	return g.spanned(g.pin(g.result("C.REGION", 0, g.spanOf(subject), limit(p.Before), limit(p.After))), subject.size)
}

// plainAll reports whether p looks for ALL of one known character, and replaces
// it, if at all, by another.
func (g *generator) plainAll(p phrase) bool {
	return p.Kind == tree.All && len(p.match.text) == 1 && (p.By == nil || len(p.by.text) == 1)
}

// independent reports whether phrases are few enough to take in turn, and none
// could find what one before it has counted or put in.
func (g *generator) independent(phrases []phrase) bool {
	const mostReplaced = 4
	var taken []charset.Char
	for i, p := range phrases {
		if !g.plainAll(p) || slices.Contains(taken, p.match.text[0]) || p.By != nil && i >= mostReplaced {
			return false
		}
		taken = append(append(taken, p.match.text...), p.by.text...)
	}
	return true
}

// asConversion returns phrases as the operands of CONVERTING, if they amount to that.
func (g *generator) asConversion(phrases []phrase) (from, to []charset.Char, ok bool) {
	for _, p := range phrases {
		if !g.plainAll(p) || p.By == nil || p.Before != nil || p.After != nil {
			return nil, nil, false
		}
		from, to = append(from, p.match.text...), append(to, p.by.text...)
	}
	return from, to, true
}

func (g *generator) convertChars(p place, from, to []charset.Char) {
	toggles := make([]charset.Char, slices.Max(from)+1)
	for i := min(len(from), len(to)) - 1; i >= 0; i-- {
		toggles[from[i]] = from[i] ^ to[i]
	}
	g.run("C.CONVERT", g.spanOf(p), address(g.table(toggles)))
}

// patternOf returns a word full of the first character of p.
func (g *generator) patternOf(p place) *expr {
	if p.text != nil {
		return g.pattern(p.text[0])
	}
	return computed(0, 0, func(to asm.X) {
		g.run("C.CHAR", g.spanOf(p))
		g.transfer(to, asm.X6)
	})
}

// inspectLanes emits a phrase about single characters, which the library does a
// word at a time.
func (g *generator) inspectLanes(p phrase) {
	span, most := g.spanOf(p.region), float64(p.region.size)
	leading := g.result("C.PASS", most, span, g.patternOf(p.match))
	switch {
	case p.By == nil && p.Kind == tree.Characters:
		g.addCount(p.Counter, g.characters(p.region.lengthExpr()))
	case p.By == nil && p.Kind == tree.Leading:
		g.addCount(p.Counter, g.characters(leading))
	case p.By == nil:
		g.addCount(p.Counter, g.result("C.COUNT", most, span, g.patternOf(p.match)))
	case p.Kind == tree.Characters:
		g.run("C.FILL", span, g.patternOf(p.by))
	case p.Kind == tree.Leading:
		g.run("C.FILL", g.resized(span, leading), g.patternOf(p.by))
	default:
		g.run("C.SWAP", span, g.patternOf(p.match), g.patternOf(p.by))
	}
}

// inspectInFull lays out the phrases for C.INSPECT, and adds up its tallies.
func (g *generator) inspectInFull(phrases []phrase) {
	const phraseWords, tallyWord = 5, 4
	var words []*expr
	for _, p := range phrases {
		by := count(0)
		if p.By != nil {
			by = g.spanOf(p.by)
		}
		words = append(words, count(int(p.Kind)+1), g.spanOf(p.match), by, g.spanOf(p.region), count(0))
	}
	list := g.list(append(words, count(0)))
	g.run("C.INSPECT", address(list))
	for i, p := range phrases {
		if p.Counter != nil {
			g.addCount(p.Counter, cell(list.Plus(i*phraseWords+tallyWord), 0, float64(p.region.size)))
		}
	}
}
