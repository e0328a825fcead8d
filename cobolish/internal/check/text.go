package check

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// maxRepeated is the longest literal that a figurative constant is made into.
const maxRepeated = 256

// A textReader takes the operands of INSPECT, STRING or UNSTRING as characters.
type textReader struct {
	*Checker
	temporaries int
}

// read returns nil for a missing operand. A figurative constant is one character.
func (r *textReader) read(o Operand) tree.Expr {
	switch {
	case o.lit != nil:
		return &tree.Text{Chars: o.lit.chars}
	case o.ref == nil:
		return nil
	}
	r.temporaries++
	return r.unsignedDigits(o.ref, r.temporaries)
}

// stored is like read, but leaves a DISPLAY number its sign.
func (r *textReader) stored(o Operand) tree.Expr {
	if o.ref != nil && o.item.Usage == tree.Display {
		return o.ref
	}
	return r.read(o)
}

func length(e tree.Expr) (int, bool) {
	switch e := e.(type) {
	case *tree.Text:
		return len(e.Chars), true
	case *tree.Ref:
		return size(e)
	}
	return 1, true // CHARACTERS
}

// An InspectPhrase is tree.InspectPhrase as written. Any operand may be missing.
type InspectPhrase struct {
	Kind                              tree.InspectKind
	Match, By, Counter, Before, After Operand
}

// Inspect checks an INSPECT statement, as its TALLYING part and then the rest.
func (c *Checker) Inspect(subject Operand, parts ...[]InspectPhrase) {
	ref := c.displayed(subject)
	var restoreSign func()
	if it := ref.Item; ref.Category() == tree.Numeric && it.SignSeparate {
		ref = withoutSeparateSign(ref)
	} else if ref.Category() == tree.Numeric && it.Signed {
		restoreSign = c.removeSign(ref)
	}
	for _, phrases := range parts {
		if len(phrases) == 0 {
			continue
		}
		s, r := &tree.Inspect{Pos: c.pos, Subject: ref}, &textReader{Checker: c}
		for _, p := range phrases {
			s.Phrases = append(s.Phrases, r.phrase(p))
		}
		c.emit(s)
	}
	if restoreSign != nil {
		restoreSign()
	}
}

// displayed returns an item whose characters a statement scans or fills.
func (c *Checker) displayed(o Operand) *tree.Ref {
	if o.ref == nil {
		return c.receiver(o)
	}
	if o.item.Usage != tree.Display {
		c.errorf(o.Pos, "%v is not USAGE DISPLAY, so it has no characters to work on", o)
	}
	return o.ref
}

// removeSign takes the overpunch off a number, and returns how to put it back.
func (c *Checker) removeSign(r *tree.Ref) (restore func()) {
	sign := overlay(r, r.Item.Size-1, textModel(1))
	if r.Item.SignLeading {
		sign = overlay(r, 0, textModel(1))
	}
	var digits, plus, minus []charset.Char
	for d := range 10 {
		digits, plus, minus = append(digits, c.code.Digit(d)), append(plus, c.code.Overpunch(d, false)), append(minus, c.code.Overpunch(d, true))
	}
	convert := func(from, to []charset.Char) {
		phrase := tree.InspectPhrase{Kind: tree.Converting, Match: &tree.Text{Chars: from}, By: &tree.Text{Chars: to}}
		c.emit(&tree.Inspect{Pos: c.pos, Subject: sign, Phrases: []tree.InspectPhrase{phrase}})
	}
	saved := c.scratch(textModel(1), 0).whole()
	c.set(saved, sign)
	convert(slices.Concat(plus, minus), slices.Concat(digits, digits))
	return func() {
		negative := c.classOf("negative digit", c.code.Decode(minus))
		c.when(&tree.InClass{Ref: saved, Class: &negative.Class}, func() { convert(digits, minus) })
	}
}

func (r *textReader) phrase(p InspectPhrase) tree.InspectPhrase {
	out := tree.InspectPhrase{
		Kind: p.Kind, Match: r.read(p.Match), By: r.read(p.By), Before: r.read(p.Before), After: r.read(p.After),
	}
	if out.By == nil {
		r.number(p.Counter)
		out.Counter = r.receiver(p.Counter)
		return out
	}
	want, fixed := length(out.Match)
	if lit := p.By.lit; lit != nil && lit.all {
		if fixed && want <= maxRepeated {
			out.By = &tree.Text{Chars: lit.repeated(want)}
		} else {
			out.By = r.filled(lit, out.Match)
		}
	} else if got, known := length(out.By); fixed && known && got != want {
		r.errorf(p.By.Pos, "the replacement must be as long as what it replaces: %d characters, not %d", want, got)
	}
	return out
}

// filled returns a figurative constant as long as some operand.
func (r *textReader) filled(lit *Literal, match tree.Expr) tree.Expr {
	like, ok := match.(*tree.Ref)
	if !ok {
		return &tree.Text{Chars: lit.repeated(len(match.(*tree.Text).Chars))}
	}
	r.temporaries++
	all := r.scratch(textModel(like.Item.Size), r.temporaries)
	r.moveLiteral(lit, all.whole())
	part := all.whole()
	if part.Start, part.Length = like.Start, like.Length; part.Start == nil {
		part.Start = integer(1)
	}
	return part
}

// A StringSource is a sending field of STRING. A missing Delimiter is SIZE.
type StringSource struct{ From, Delimiter Operand }

// String checks a STRING statement.
func (c *Checker) String(sources []StringSource, into, pointer Operand, overflow *tree.Branch) {
	c.displayed(into)
	s := &tree.String{Pos: c.pos, Into: c.receiver(into), Pointer: c.integerReceiver(pointer), Overflow: overflow}
	r := &textReader{Checker: c}
	for _, source := range sources {
		s.Sources = append(s.Sources, tree.StringSource{From: r.stored(source.From), Delimiter: r.stored(source.Delimiter)})
	}
	c.emit(s)
}

// A Delimiter is an operand of UNSTRING ... DELIMITED BY.
type Delimiter struct {
	Operand
	All bool
}

// An UnstringTarget is a receiver of UNSTRING. Delimiter and Count may be missing.
type UnstringTarget struct{ Into, Delimiter, Count Operand }

// Unstring checks an UNSTRING statement.
func (c *Checker) Unstring(from Operand, delimiters []Delimiter, targets []UnstringTarget, pointer, tallying Operand, overflow *tree.Branch) {
	s := &tree.Unstring{
		Pos: c.pos, From: c.displayed(from), Pointer: c.integerReceiver(pointer), Tallying: c.integerReceiver(tallying), Overflow: overflow,
	}
	r := &textReader{Checker: c}
	for _, d := range delimiters {
		s.Delimiters = append(s.Delimiters, tree.Delimiter{Text: r.stored(d.Operand), All: d.All})
	}
	for _, t := range targets {
		out := tree.UnstringTarget{Ref: c.receiver(t.Into), Count: c.integerReceiver(t.Count)}
		if !t.Delimiter.Missing() {
			out.Delimiter = c.receiver(t.Delimiter)
		}
		if delimiters == nil && (out.Delimiter != nil || out.Count != nil) {
			c.errorf(t.Into.Pos, "DELIMITER IN and COUNT IN need a DELIMITED BY phrase")
		}
		s.Into = append(s.Into, out)
	}
	c.emit(s)
}
