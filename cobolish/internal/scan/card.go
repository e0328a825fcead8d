package scan

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// The columns of a COBOL card.
const (
	indicator  = 7
	areaA      = 8
	areaB      = 12
	lastColumn = 72
	cardWidth  = 80
	tabWidth   = 8
)

// A cell is a character and the place where it was punched.
type cell struct {
	r            rune
	line, column int32
	folded       bool // the source had some other form of it
}

// punch appends the cells of a source line, as a card in the code set holds it.
func punch(cells []cell, text string, line int32, code charset.Set) []cell {
	if !isASCII(text) {
		text = norm.NFC.String(strings.TrimPrefix(text, "\uFEFF"))
	}
	column := int32(1)
	for _, r := range strings.TrimRight(text, " \t\r\n\x1a") {
		switch {
		case r == '\t':
			for stop := column + tabWidth - (column-1)%tabWidth; column < stop; column++ {
				cells = append(cells, cell{' ', line, column, false})
			}
		case r == '\f':
		case r < utf8.RuneSelf:
			cells = append(cells, cell{r, line, column, false})
			column++
		default:
			for _, plain := range code.Fold(string(r)) {
				cells = append(cells, cell{plain, line, column, plain != r})
				column += int32(charset.Width(plain))
			}
		}
	}
	return cells
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Card returns a source line as the columns of diagnostics count it: tabs
// expanded, folded for the code set, and free of control characters.
func Card(line string, code charset.Set) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return charset.Unprintable
		}
		return r
	}, spell(punch(nil, line, 0, code)))
}

func spell(cells []cell) string {
	var b strings.Builder
	b.Grow(len(cells))
	for _, c := range cells {
		b.WriteRune(c.r)
	}
	return b.String()
}

// splitAt divides cells into those that end before a column and the rest.
func splitAt(cells []cell, column int32) (before, rest []cell) {
	i := min(len(cells), int(column)-1)
	for i > 0 && cells[i-1].column+int32(charset.Width(cells[i-1].r)) > column {
		i--
	}
	return cells[:i], cells[i:]
}

func trimLeft(cells []cell) []cell {
	for len(cells) > 0 && cells[0].r == ' ' {
		cells = cells[1:]
	}
	return cells
}

func trimRight(cells []cell) []cell {
	for len(cells) > 0 && cells[len(cells)-1].r == ' ' {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// A reader makes the text-words of one file.
type reader struct {
	*scanner
	file     int32
	free     bool
	labelled bool // columns 73 to 80 identify the deck
	words    []Token

	line     []cell // the line being gathered, with its continuations
	quote    cell   // opens the literal that the line ends in, if r is not 0
	overflow []cell // what its last card has past column 72
	flags    flags
	strays   int // lines that start before column 8

	identifying bool // in an IDENTIFICATION DIVISION
	comment     commentEntry
}

// read returns the text-words of a file.
func (s *scanner) read(file int32) []Token {
	lines := s.Files[file].Lines
	r := &reader{scanner: s, file: file, free: s.Free, labelled: isLabelled(lines)}
	r.words = make([]Token, 0, estimateWords(lines))
	var card []cell
	for i, text := range lines {
		if s.errs.Stopped() {
			return nil
		}
		card = punch(card[:0], text, int32(i+1), s.Code)
		switch {
		case len(card) == 0 || r.directive(text):
		case r.free:
			r.freeLine(card)
		default:
			r.fixedLine(card)
		}
	}
	r.flush()
	return r.words
}

// estimateWords guesses generously, so that the list of words seldom has to grow.
func estimateWords(lines []string) int {
	const charactersPerWord = 4
	n := 0
	for _, line := range lines {
		n += len(strings.TrimSpace(line))
	}
	return min(n/charactersPerWord, 8*len(lines))
}

// isLabelled reports whether most lines use the identification field.
func isLabelled(lines []string) bool {
	used, labelled := 0, 0
	for _, line := range lines {
		line = strings.TrimRight(line, " \r\n")
		if line != "" {
			used++
		}
		if n := charset.Columns(line); n > lastColumn && n <= cardWidth {
			labelled++
		}
	}
	return 2*labelled > used
}

// directive obeys a line such as >>SOURCE FORMAT IS FREE.
func (r *reader) directive(text string) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(text, " \t"), ">>")
	if !ok || r.Std74 {
		return false
	}
	words := strings.Fields(strings.ToUpper(rest))
	if len(words) < 2 || words[0] != "SOURCE" {
		return false
	}
	r.free = slices.Contains(words, "FREE")
	return true
}

func (r *reader) pos(c cell) tree.Pos { return tree.Pos{File: r.file, Line: c.line, Column: c.column} }

func (r *reader) freeLine(card []cell) {
	if card[0].r != '*' {
		r.begin(card, nil, 0)
	}
}

func (r *reader) fixedLine(card []cell) {
	sequence, rest := splitAt(card, indicator)
	if len(rest) == 0 {
		if n := len(sequence); sequence[n-1].r == '.' && hasLetter(sequence) {
			r.misplaced(card)
		}
		return
	}
	text, overflow := splitAt(card, lastColumn+1)
	text = text[len(sequence)+1:]
	switch rest[0].r {
	case '*', '/':
	case ' ':
		if isStrayWord(sequence) {
			r.misplaced(card)
			return
		}
		r.begin(text, overflow, 0)
	case '-':
		r.resume(rest[0], trimLeft(text), overflow)
	case 'D', 'd':
		if len(text) > 0 && unicode.IsLetter(text[0].r) && (hasLetter(sequence) || startsHeader(rest)) {
			r.misplaced(card)
			return
		}
		r.begin(text, overflow, debugging)
	default:
		r.misplaced(card)
	}
}

// isStrayWord reports whether a sequence area holds an indented reserved word,
// which is surely the start of a statement and no sequence number.
func isStrayWord(sequence []cell) bool {
	if sequence[0].r != ' ' || !hasLetter(sequence) {
		return false
	}
	_, ok := reserved[firstWord(trimLeft(sequence))]
	return ok
}

func hasLetter(cells []cell) bool {
	return slices.ContainsFunc(cells, func(c cell) bool { return unicode.IsLetter(c.r) })
}

// misplaced explains a line whose text lies in the sequence or indicator area.
func (r *reader) misplaced(card []cell) {
	text := trimLeft(card)
	if len(card) >= indicator && strings.Trim(spell(card[:indicator-1]), "0123456789") == "" {
		text = card[indicator-1:]
	}
	const reason = "this text starts in column %d, but COBOL text starts in column 8 or later " +
		"(1-6 are for a sequence number, 7 for * or -); indent it, or compile with --free"
	at := text[0]
	if at.r == '*' {
		const comment = "this comment starts in column %d, but its * belongs in column 7; move it, or compile with --free"
		r.errs.Errorf(r.pos(at), comment, at.column)
		return
	}
	const mostStrays = 5 // then the whole source is surely in free form
	if r.strays++; r.file == 0 && len(r.words) == 0 && len(r.line) == 0 || r.strays == mostStrays {
		r.errs.Fatalf(r.pos(at), reason, at.column)
		return
	}
	r.errs.Errorf(r.pos(at), reason, at.column)
	r.begin(text, nil, 0)
}

// begin starts a new line of text, unless it is blank or a comment.
func (r *reader) begin(text, overflow []cell, f flags) {
	text = trimLeft(text)
	if len(text) == 0 || startsComment(text) && !r.Std74 || isListingControl(text) {
		return
	}
	r.flush()
	if !r.inCommentEntry(text) {
		r.flags = f
		r.extend(text, overflow)
	}
}

// isListingControl reports whether a line is one of IBM's orders to the lister.
func isListingControl(text []cell) bool {
	text = trimRight(text)
	return len(text) == len("EJECT") && slices.Contains([]string{"EJECT", "SKIP1", "SKIP2", "SKIP3"}, strings.ToUpper(spell(text)))
}

func startsComment(text []cell) bool { return len(text) > 1 && text[0].r == '*' && text[1].r == '>' }

func isQuote(r rune) bool { return r == '"' || r == '\'' }

// closes reports whether c is the quote that open needs. A typographic quote
// is only text within a literal that a plain one began.
func closes(open, c cell) bool { return c.r == open.r && (open.folded || !c.folded) }

// extend adds text to the line, up to any *> comment.
func (r *reader) extend(text, overflow []cell) {
	for i, c := range text {
		switch {
		case r.quote.r != 0:
			if closes(r.quote, c) {
				r.quote = cell{}
			}
		case isQuote(c.r):
			r.quote = c
		case c.r == '*' && startsComment(text[i:]) && !r.Std74:
			r.line, r.overflow = append(r.line, text[:i]...), r.overflow[:0]
			return
		}
	}
	r.line = append(r.line, text...)
	r.overflow = append(r.overflow[:0], overflow...)
}

// resume joins a continuation line to the line before it.
func (r *reader) resume(hyphen cell, text, overflow []cell) {
	if len(text) == 0 || r.comment != noComment {
		return
	}
	if len(r.line) == 0 {
		r.errs.Errorf(r.pos(hyphen), "the hyphen in column 7 marks a continuation, but there is no line to continue")
		return
	}
	r.checkOverflow(true)
	if r.quote.r != 0 {
		r.padToMargin()
		if text[0].r == r.quote.r {
			text = text[1:]
		} else {
			r.errs.Errorf(r.pos(text[0]), "a continued literal must start again with %c", r.quote.r)
		}
	} else if r.line = trimRight(r.line); isQuote(text[0].r) {
		// A doubled quote may be split between column 72 and the next line.
		last := r.line[len(r.line)-1]
		if last.r == text[0].r && last.column == lastColumn && len(text) > 1 && text[1].r == last.r {
			text = text[1:]
		} else {
			r.line = append(r.line, cell{' ', last.line, last.column + 1, false})
		}
	}
	r.extend(text, overflow)
}

func (r *reader) padToMargin() {
	last := r.line[len(r.line)-1]
	for column := last.column + int32(charset.Width(last.r)); column <= lastColumn; column++ {
		r.line = append(r.line, cell{' ', last.line, column, false})
	}
}

// checkOverflow reports text that seems to have run past column 72.
func (r *reader) checkOverflow(continued bool) {
	lost := trimLeft(r.overflow)
	if len(lost) == 0 || r.flags&debugging != 0 {
		return
	}
	last, end := r.line[len(r.line)-1], lost[len(lost)-1]
	straddles := lost[0].column == lastColumn
	if !straddles && end.column <= cardWidth && (r.labelled || continued && lost[0].column == lastColumn+1 && end.column == cardWidth) {
		return
	}
	const advice = "columns 73 onward are ignored; break the line earlier, or compile with --free"
	at := r.pos(lost[0])
	switch {
	case r.quote.r != 0:
		r.errs.Errorf(at, "this literal is cut at column 72: %s", advice)
		r.quote.column = 0 // reported
	case straddles || last.r != ' ' && lost[0].column == lastColumn+1:
		r.errs.Errorf(at, "%s is cut at column 72: %s", r.cutWord(lost), advice)
		r.line = append(r.line, r.overflow...)
	case end.column > cardWidth || end.r == '.' || trimRight(r.line)[len(trimRight(r.line))-1].column >= lastColumn-2:
		r.errs.Warnf(at, "%q is past column 72: %s", spell(lost), advice)
	}
}

// cutWord returns the whole of the word that column 72 divides.
func (r *reader) cutWord(lost []cell) string {
	start := len(r.line)
	for start > 0 && r.line[start-1].r != ' ' {
		start--
	}
	tail, _, _ := strings.Cut(spell(lost), " ")
	return printable(spell(r.line[start:]) + tail)
}
