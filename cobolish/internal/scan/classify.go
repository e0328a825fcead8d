package scan

import (
	"strings"
	"unicode/utf8"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// maxWordLength is the standard's limit on a name.
const maxWordLength = 30

// A classifier turns text-words into tokens. It watches for the two clauses
// that change how the rest of a program is read.
type classifier struct {
	*scanner
	out       []Token
	point     byte // the decimal point
	debugging bool
	programs  int // begun and not ended
	noted     bool
	constants map[string]Token
}

func (s *scanner) classify(words []Token) []Token {
	c := &classifier{scanner: s, point: '.', out: make([]Token, 0, len(words)+len(words)/64+1)}
	for i := 1; i < len(words) && !s.Nested; i++ {
		s.Nested = words[i].isWord("PROGRAM") && words[i-1].isWord("END")
	}
	for len(words) > 0 && !s.errs.Stopped() {
		t, n := words[0], 1
		switch {
		case t.flags&debugging != 0 && !c.debugging:
		case t.Kind == flaw:
			if t.Text != "" {
				s.errs.Errorf(t.Pos, "%s", t.Text)
			}
		case t.Kind == Literal:
			c.literal(t)
		case c.wantsPicture() && !t.isWord("IS") && !t.isWord("."):
			t, n = join(words, func(_, next Token) bool { return next.Kind == textWord || next.Kind == separator && next.Text != "." })
			c.emit(t, Picture)
		case t.Kind == separator:
			c.emit(t, Keyword)
		case t.Text == "X" && len(words) > 1 && words[1].Kind == Literal && words[1].flags&spaced == 0:
			t.Text, n = words[1].Text, 2
			c.emit(t, Hex)
		default:
			t, n = join(words, func(last, next Token) bool {
				return next.Kind == textWord && (last.flags|next.flags)&replaced != 0
			})
			c.split(t)
		}
		words = words[n:]
	}
	return c.out
}

// join makes one token of the leading words that touch and belong together.
func join(words []Token, together func(last, next Token) bool) (Token, int) {
	t, n := words[0], 1
	for n < len(words) && words[n].flags&spaced == 0 && together(words[n-1], words[n]) {
		n++
	}
	if n > 1 {
		var text strings.Builder
		for _, w := range words[:n] {
			text.WriteString(w.Text)
		}
		t.Text, t.Width = text.String(), uint8(min(text.Len(), cardWidth))
	}
	return t, n
}

// back returns the nth token before the next.
func (c *classifier) back(n int) Token {
	if n > len(c.out) {
		return Token{}
	}
	return c.out[len(c.out)-n]
}

// follows reports whether the next token follows a keyword and perhaps IS.
func (c *classifier) follows(keyword string) bool {
	return c.back(1).Is(keyword) || c.back(1).Is("IS") && c.back(2).Is(keyword)
}

func (c *classifier) wantsPicture() bool { return c.follows("PIC") || c.follows("PICTURE") }

func (c *classifier) literal(t Token) {
	if t.flags&folded != 0 && !c.noted {
		c.noted = true
		c.errs.Notef(t.Pos, "the %s code lacks some characters of this literal, so it was punched as %v; "+
			"later literals are treated alike", c.Code, t)
	}
	c.emit(t, Literal)
}

func (c *classifier) emit(t Token, kind Kind) {
	if t.Kind = kind; c.constants != nil {
		t = c.substitute(t)
	}
	switch {
	case t.Is(".") && c.define(), t.Kind == Literal && c.concatenate(t):
		return
	case t.Is("COMMA") && c.follows("DECIMAL-POINT"):
		c.point = ','
	case t.Is("MODE") && c.follows("DEBUGGING"):
		c.debugging = true
	case t.Is("PROGRAM-ID"):
		if c.programs++; c.programs == 1 || !c.Nested {
			c.point, c.debugging, c.constants = '.', false, nil
		}
	case t.Is("PROGRAM") && c.follows("END"):
		c.programs--
	}
	c.out = append(c.out, t)
}

// split emits the tokens of a text-word. The standard makes it one token, but
// A=B, I+1 and X,Y are plain enough without their spaces.
func (c *classifier) split(t Token) {
	for rest, signed := t.Text, true; rest != "" && !c.errs.Stopped(); {
		kind, n := c.prefix(rest, signed)
		t.Text = rest[:n]
		columns := charset.Columns(t.Text)
		t.Width = uint8(min(columns, cardWidth))
		switch kind {
		case Number:
			t.Text = strings.Replace(t.Text, ",", ".", 1)
			c.emit(t, Number)
		case Name:
			c.word(t)
		case Keyword:
			c.emit(t, Keyword)
		case flaw:
			r, _ := utf8.DecodeRuneInString(rest)
			c.errs.Errorf(t.Pos, "the character %q cannot stand outside a literal or a comment", r)
			return
		}
		rest, signed = rest[n:], kind == Keyword || kind == separator
		t.Pos.Column += int32(columns)
		t.flags &^= first
	}
}

// prefix returns the kind and length of the token that text starts with.
func (c *classifier) prefix(text string, signed bool) (Kind, int) {
	word := 0
	if text[0] != '-' {
		if word = strings.IndexFunc(text, func(r rune) bool { return !isWordRune(r) }); word < 0 {
			word = len(text)
		}
	}
	switch number := c.numberLength(text, signed); {
	case number > 0 && number >= word:
		return Number, number
	case word > 0:
		return Name, word
	case strings.HasPrefix(text, "**"), strings.HasPrefix(text, "<="), strings.HasPrefix(text, ">="):
		return Keyword, 2
	case strings.IndexByte("+-*/=<>.&", text[0]) >= 0:
		return Keyword, 1
	case text[0] == ',' || text[0] == ';':
		return separator, 1
	}
	return flaw, 1
}

func (c *classifier) numberLength(text string, signed bool) int {
	start := 0
	if signed && (text[0] == '+' || text[0] == '-') {
		start = 1
	}
	n := start
	digits := func() {
		for n < len(text) && isDigit(text[n]) {
			n++
		}
	}
	digits()
	if n+1 < len(text) && text[n] == c.point && isDigit(text[n+1]) {
		n++
		digits()
	}
	if n == start {
		return 0
	}
	return n
}

func (c *classifier) word(t Token) {
	if _, ok := reserved[t.Text]; ok {
		c.emit(t, Keyword)
		return
	}
	if len(t.Text) > maxWordLength && utf8.RuneCountInString(t.Text) > maxWordLength {
		c.errs.Errorf(t.Pos, "%v is too long: a name has at most %d characters", t, maxWordLength)
		t.Text = string([]rune(t.Text)[:maxWordLength])
	} else if strings.HasSuffix(t.Text, "-") {
		c.errs.Errorf(t.Pos, "%v ends with a hyphen; a minus sign needs a space on each side", t)
	}
	c.emit(t, Name)
}
