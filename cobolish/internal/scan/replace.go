package scan

import "slices"

// maxPseudoText is the most text-words that one operand may match.
const maxPseudoText = 500

type replacement struct{ old, new []Token }

// replacements holds rules by the text of their first word, in source order.
type replacements map[string][]replacement

func (c *cursor) replacements() replacements {
	rules := replacements{}
	for !c.failed && (len(rules) == 0 || len(c.words) > 0 && !c.at(".")) {
		old := c.operand()
		if len(old) == 0 || len(old) > maxPseudoText {
			c.fail(c.last.Pos, "the text to be replaced must have from 1 to %d words", maxPseudoText)
			break
		}
		if !c.accept("BY") {
			c.fail(c.last.After(), "expected BY after the text to be replaced")
		}
		rules[old[0].Text] = append(rules[old[0].Text], replacement{old, c.operand()})
	}
	return rules
}

// operand reads pseudo-text, a literal, or a word with any qualifiers and subscripts.
func (c *cursor) operand() []Token {
	all := c.words
	start := c.next()
	if start.isWord("==") {
		n := slices.IndexFunc(c.words, func(t Token) bool { return t.isWord("==") })
		if n < 0 {
			c.fail(start.Pos, "this pseudo-text has no closing ==")
			return nil
		}
		c.words = c.words[n:]
		c.next()
		return all[1 : 1+n]
	}
	if start.Kind != textWord && start.Kind != Literal {
		c.fail(start.Pos, "expected a word, a literal or ==text==, found %v", start)
		return nil
	}
	for start.Kind == textWord && (c.accept("OF") || c.accept("IN")) {
		c.next()
	}
	for depth := 0; len(c.words) > 0 && !c.at(".") && (depth > 0 || c.at("(")); {
		if t := c.next(); t.isWord("(") {
			depth++
		} else if t.isWord(")") {
			depth--
		}
	}
	return all[:len(all)-len(c.words)]
}

// replace appends words to dst, with the rules applied.
func (s *scanner) replace(dst, words []Token, rules replacements) []Token {
	if len(rules) == 0 {
		return append(dst, words...)
	}
	for len(words) > 0 {
		at := words[0]
		rule, ok := s.match(words, rules[at.Text])
		if !ok {
			dst, words = append(dst, at), words[1:]
			continue
		}
		if !s.spend(at.Pos, len(rule.new)) {
			return nil
		}
		for i, t := range rule.new {
			t.Pos, t.flags = at.Pos, t.flags&^first|at.flags&debugging|replaced
			if i == 0 {
				t.flags = t.flags&^spaced | at.flags&(spaced|first)
			}
			dst = append(dst, t)
		}
		if words = words[len(rule.old):]; len(rule.new) == 0 && len(words) > 0 && at.flags&spaced != 0 {
			dst = append(dst, Token{Kind: flaw, flags: spaced}) // keeps the space; reports nothing
		}
	}
	return dst
}

func (s *scanner) match(words []Token, rules []replacement) (replacement, bool) {
	const wordsPerUnit = 16 // of work: comparing is cheaper than adding
	for i, rule := range rules {
		n := 0
		for n < len(rule.old) && n < len(words) && words[n].Kind == rule.old[n].Kind && words[n].Text == rule.old[n].Text {
			n++
		}
		if n == len(rule.old) {
			return rule, true
		}
		if !s.spend(words[0].Pos, (n+i%wordsPerUnit)/wordsPerUnit) {
			break
		}
	}
	return replacement{}, false
}

// applyReplace carries out the REPLACE statements of a whole source.
func (s *scanner) applyReplace(words []Token) []Token {
	var out []Token
	var rules replacements
	c := &cursor{scanner: s, words: words}
	for !s.errs.Stopped() {
		i := c.findReplace()
		if i < 0 {
			if len(c.words) == len(words) {
				return words
			}
			return s.replace(out, c.words, rules)
		}
		out, c.words = s.replace(out, c.words[:i], rules), c.words[i:]
		if verb := c.next(); s.Std74 {
			s.errs.Not74(verb.Pos, "REPLACE")
		}
		if rules = nil; !c.accept("OFF") {
			rules = c.replacements()
		}
		c.period("REPLACE")
	}
	return nil
}

// findReplace returns the index of the next REPLACE statement, or -1. The word
// alone is not enough, since COBOL-74 lets it name an item.
func (c *cursor) findReplace() int {
	for i := 0; i+1 < len(c.words); i++ {
		if c.words[i].isWord("REPLACE") && (c.words[i+1].isWord("==") || c.words[i+1].isWord("OFF")) {
			return i
		}
	}
	return -1
}
