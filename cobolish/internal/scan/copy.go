package scan

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

const (
	maxCopyDepth = 20

	// maxWork bounds the words and lines that COPY and REPLACE may add, so that
	// a few small copybooks cannot multiply into a source that fills memory.
	maxWork = 3_000_000
)

// A member is a copybook, with the COPY statements in it carried out.
type member struct {
	file    int32
	words   []Token
	lines   int
	reading bool
}

// A cursor reads the text-words of a COPY or REPLACE statement.
type cursor struct {
	*scanner
	words  []Token
	last   Token
	failed bool
}

func (c *cursor) next() Token {
	if len(c.words) == 0 {
		return Token{Kind: End, Pos: c.last.After()}
	}
	c.last, c.words = c.words[0], c.words[1:]
	return c.last
}

func (c *cursor) at(word string) bool { return len(c.words) > 0 && c.words[0].isWord(word) }

func (c *cursor) accept(word string) bool {
	if !c.at(word) {
		return false
	}
	c.next()
	return true
}

func (c *cursor) fail(pos tree.Pos, format string, args ...any) {
	c.errs.Fatalf(pos, format, args...)
	c.failed = true
}

// spend reports whether n more words or lines may be added to the source.
func (s *scanner) spend(pos tree.Pos, n int) bool {
	if s.work += n; s.work > maxWork {
		s.errs.Fatalf(pos, "COPY and REPLACE make the source too large: they add over %d words", maxWork)
	}
	return !s.errs.Stopped()
}

// expand returns the text-words of a file with its copybooks in place, and the
// number of lines they came from.
func (s *scanner) expand(file int32) (words []Token, lines int) {
	c := &cursor{scanner: s, words: s.read(file)}
	lines = len(s.Files[file].Lines)
	for !s.errs.Stopped() {
		i := slices.IndexFunc(c.words, func(t Token) bool { return t.isWord("COPY") })
		if i < 0 {
			if words == nil {
				return c.words, lines
			}
			return append(words, c.words...), lines
		}
		words, c.words = append(words, c.words[:i]...), c.words[i:]
		copied, n := c.copyStatement(file)
		words, lines = append(words, copied...), lines+n
	}
	return nil, 0
}

// copyStatement returns the text that a COPY statement stands for.
func (c *cursor) copyStatement(from int32) (words []Token, lines int) {
	verb := c.next()
	name, library := c.textName(), Token{}
	if c.accept("OF") || c.accept("IN") {
		library = c.textName()
	}
	c.accept("SUPPRESS")
	var rules replacements
	if c.accept("REPLACING") {
		rules = c.replacements()
	}
	c.period("COPY")
	if c.failed {
		return nil, 0
	}
	m := c.member(name, library.Text)
	if m == nil || !c.spend(verb.Pos, 1+len(m.words)+m.lines) {
		return nil, 0
	}
	c.Copies[from] = append(c.Copies[from], Copy{c.last.Pos.Line, m.file})
	words = c.replace(nil, m.words, rules)
	for i := range words {
		words[i].flags |= verb.flags & debugging
	}
	return words, m.lines
}

func (c *cursor) textName() Token {
	t := c.next()
	if t.Kind != textWord && t.Kind != Literal {
		c.fail(t.Pos, "COPY needs the name of a copybook, not %v", t)
	}
	return t
}

func (c *cursor) period(verb string) {
	if !c.accept(".") {
		c.fail(c.last.After(), "a period is missing: a %s statement ends with one", verb)
	}
}

// member returns a copybook, reading it if it is new.
func (s *scanner) member(name Token, library string) *member {
	key := [2]string{name.Text, library}
	m := s.members[key]
	switch {
	case m != nil && m.reading:
		s.errs.Fatalf(name.Pos, "copybook %v copies itself, directly or through another", name)
		return nil
	case m != nil:
		return m
	case s.depth == maxCopyDepth:
		s.errs.Fatalf(name.Pos, "copybooks are nested more than %d deep", maxCopyDepth)
		return nil
	case s.Copy == nil:
		s.errs.Fatalf(name.Pos, "cannot copy %v: no library was given", name)
		return nil
	}
	source, err := s.Copy(name.Text, library)
	if err != nil {
		s.errs.Fatalf(name.Pos, "cannot copy %v: %v", name, err)
		return nil
	}
	m = &member{file: s.addFile(source), reading: true}
	s.members[key] = m
	s.depth++
	m.words, m.lines = s.expand(m.file)
	s.depth--
	m.reading = false
	return m
}
