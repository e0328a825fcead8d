package decks

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/greenbar-sim/greenbar/decks/internal/fold"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

const (
	maxIncludeDepth = 16
	maxIncludes     = 10_000
	binaryCard      = 0o0005 // 7/9 in column 1
)

// A textReader punches the lines of a text deck.
type textReader struct {
	follower
	opt            Options
	deck           *Deck
	at             Origin
	folder         string   // how the deck's name leads to opt.Folder
	open           []string // the included files being read, as paths in opt.Folder
	includes, size int
	keys           map[Code]*keyboard
	folded         fold.Folds
	moved, lost    fold.Tally
}

func readText(name string, data []byte, opt Options) (*Deck, []string, error) {
	r := &textReader{follower: follow(opt), opt: opt, deck: new(Deck), keys: map[Code]*keyboard{}}
	r.folder = name[:strings.LastIndexAny(name, `/\`)+1]
	if err := r.file(name, data); err != nil {
		return nil, nil, err
	}
	return r.deck, slices.Concat(r.folded.Notes(), r.moved.Notes(), r.lost.Notes()), nil
}

func (r *textReader) errorf(column int, format string, args ...any) error {
	return text.Errorf(r.at.File, r.at.Line, column, format, args...)
}

func (r *textReader) file(name string, data []byte) error {
	if r.size += len(data); r.size > text.MaxFile && len(r.open) > 0 {
		return r.errorf(0, "the deck and its includes are larger than the limit of %d MB", text.MaxFile>>20)
	}
	data, err := text.Clean(name, data, r.opt.Encoding)
	if err != nil {
		return err
	}
	number := 0
	for line := range bytes.Lines(data) {
		number++
		r.at = Origin{name, number}
		// A byte-order mark starts a line where files were joined.
		line = bytes.TrimPrefix(bytes.TrimRight(line, " \t\n"), []byte("\uFEFF"))
		if err := r.line(line); err != nil {
			return err
		}
	}
	return nil
}

func (r *textReader) line(line []byte) error {
	if len(line) == 0 && !r.inJob {
		return nil // between jobs a blank line is no card
	}
	if len(line) > 0 && (line[0] == '~' || line[0] == '}') {
		if done, err := r.directive(string(line)); done || err != nil {
			return err
		}
	}
	code := r.code
	if !r.inJob {
		code = r.typedJobCode(string(line))
	}
	card, err := r.punch(line, code)
	if err != nil {
		return err
	}
	return r.add(&card)
}

// typedJobCode returns the code that a job card, not yet punched, asks for.
func (f *follower) typedJobCode(line string) Code {
	card, _ := Code{Set: charset.ASCII}.Punch(charset.ASCII.Printable(text.ExpandTabs(line)))
	return f.jobCode(&card, true)
}

func (r *textReader) add(card *Card) error {
	if r.deck.Len() == MaxCards {
		return r.errorf(0, "the deck has more than the limit of %d cards", MaxCards)
	}
	r.next(card)
	r.deck.Add(*card, r.at)
	return nil
}

// A keyboard gives the holes for each byte of a line that needs no more thought
// than a change of case, which is marked above the holes.
type keyboard [256]Column

const keyFolded Column = 1 << 12

func (r *textReader) keyboard(code Code) *keyboard {
	keys := r.keys[code]
	if keys == nil {
		keys = new(keyboard)
		for b := range keys {
			keys[b] = noHoles
			if c, ok := code.Set.Char(rune(b)); ok && b < utf8.RuneSelf {
				keys[b] = code.table().holes[c]
			} else if b >= 'a' && b <= 'z' {
				keys[b] = keys[b-'a'+'A'] | keyFolded
			}
		}
		r.keys[code] = keys
	}
	return keys
}

func (r *textReader) punch(line []byte, code Code) (card Card, err error) {
	if len(line) > Columns {
		return r.punchSlowly(string(line), code)
	}
	keys := r.keyboard(code)
	var all Column
	for i, b := range line {
		all |= keys[b]
		card[i] = keys[b] & allRows
	}
	if all == noHoles {
		return r.punchSlowly(string(line), code)
	}
	if all&keyFolded != 0 {
		r.folded.Add(code.Set, string(line), r.at.File, r.at.Line, 0)
	}
	return card, nil
}

func (r *textReader) punchSlowly(line string, code Code) (Card, error) {
	line = text.ExpandTabs(line)
	folded := code.Set.Fold(line)
	if folded != line {
		r.folded.Add(code.Set, line, r.at.File, r.at.Line, 0)
		if by := charset.Columns(folded) - charset.Columns(line); by != 0 {
			r.moved.Add(r.at.File, r.at.Line, func() (int, string) {
				return 0, fmt.Sprintf("folding moved the end of the line by %+d columns", by)
			})
		}
	}
	folded = strings.TrimRight(folded, " ")
	if width := charset.Columns(folded); width > Columns {
		if !r.opt.Truncate {
			return Card{}, r.errorf(Columns+1, "the line has %d columns and a card has 80: shorten it, or give --truncate", width)
		}
		r.lost.Add(r.at.File, r.at.Line, func() (int, string) { return 0, fmt.Sprintf("cut from %d columns to 80", width) })
		folded = cutToCard(folded)
	}
	chars, err := code.Set.Encode(folded)
	if err != nil {
		return Card{}, r.errorf(fold.Column(line, err), "%w%s", err, r.advice(code.Set, err))
	}
	card, _ := code.Punch(chars)
	return card, nil
}

// advice tells how a job gets the character that err reports missing.
func (r *textReader) advice(set charset.Set, err error) string {
	var missing *charset.MissingError
	if !errors.As(err, &missing) || r.data {
		return ""
	}
	for _, other := range []charset.Set{charset.ASCII, charset.Kana} {
		if _, err := other.Encode(other.Fold(string(missing.Rune))); err == nil && other != set {
			return " (put CODE=" + strings.ToUpper(other.String()) + " on the job card)"
		}
	}
	return ""
}

// cutToCard keeps the whole characters that fit on a card.
func cutToCard(line string) string {
	width := 0
	for i, c := range line {
		if width += charset.Width(c); width > Columns {
			return line[:i]
		}
	}
	return line
}

// directive obeys a line that starts with ~ or }, unless it is only data.
func (r *textReader) directive(line string) (done bool, err error) {
	line = text.ExpandTabs(line)
	word, rest, _ := strings.Cut(line, " ")
	switch word = strings.ToLower(word); {
	case word[0] == '}' && r.data:
		return false, nil
	case word[0] == '}':
		card := EOI.Card()
		return true, r.add(&card)
	case word == "~", word == "~eor":
		return true, r.separator(EOR, len(word), rest)
	case word == "~eof":
		return true, r.separator(EOF, len(word), rest)
	case word == "~eoi":
		return true, r.separator(EOI, len(word), rest)
	case strings.HasPrefix(word, "~*"):
		return true, nil
	case strings.HasPrefix(word, "~raw"):
		return true, r.raw(Card{}, 0, line)
	case strings.HasPrefix(word, "~bin"):
		return true, r.raw(Card{binaryCard}, 1, line)
	case word == "~include":
		return true, r.include(strings.TrimSpace(rest))
	case r.code.Set == charset.Display:
		return true, r.errorf(1, "unknown directive %.20q: use ~eor, ~eof, ~eoi, ~raw, ~include or ~*", word)
	}
	return false, nil
}

// separator punches what follows a directive of the given length in its own
// columns, except that a lone 26 or 29 goes to the end of the card.
func (r *textReader) separator(sep Separator, length int, rest string) error {
	line := strings.Repeat(" ", length+1) + rest
	if mark := strings.TrimSpace(rest); mark == "26" || mark == "29" {
		line = strings.Repeat(" ", Columns-2) + mark
	}
	card, err := r.punch([]byte(line), r.code)
	if err != nil {
		return err
	}
	card[0] = Column(sep)
	return r.add(&card)
}

// raw fills card, from column first+1, with groups of four octal digits.
func (r *textReader) raw(card Card, first int, line string) error {
	for at, i := len("~raw"), first; at < len(line); {
		if line[at] == ' ' {
			at++
			continue
		}
		group := line[at:min(at+4, len(line))]
		holes, err := strconv.ParseUint(group, 8, 12)
		if err != nil || len(group) < 4 {
			return r.errorf(at+1, "%q is not the four octal digits of a card column", group)
		}
		if i == Columns {
			return r.errorf(at+1, "more than 80 columns of holes")
		}
		card[i], at, i = Column(holes), at+4, i+1
	}
	return r.add(&card)
}

// include reads a file named from the folder of the file that asks for it.
func (r *textReader) include(name string) error {
	name = strings.ReplaceAll(strings.Trim(name, `"`), `\`, "/")
	target := path.Clean(name)
	if n := len(r.open); n > 0 {
		target = path.Join(path.Dir(r.open[n-1]), name)
	}
	r.includes++
	switch {
	case name == "":
		return r.errorf(0, "~include needs the name of a file")
	case r.opt.Folder == nil:
		return r.errorf(0, "~include %s: this deck has no folder to include from", name)
	case path.IsAbs(name) || !fs.ValidPath(target):
		return r.errorf(0, "~include %s: the file is outside the deck's own folder", name)
	case slices.Contains(r.open, target):
		return r.errorf(0, "~include %s: the file includes itself", name)
	case len(r.open) == maxIncludeDepth:
		return r.errorf(0, "~include %s: includes are nested deeper than the limit of %d", name, maxIncludeDepth)
	case r.includes > maxIncludes:
		return r.errorf(0, "~include %s: more than the limit of %d includes", name, maxIncludes)
	}
	data, err := readRegular(r.opt.Folder, target)
	if err != nil {
		return r.errorf(0, "~include %s: %w", name, err)
	}
	r.open = append(r.open, target)
	defer func() { r.open = r.open[:len(r.open)-1] }()
	return r.file(r.folder+target, data)
}

// readRegular reads a file, but no pipe or device, which might never answer.
func readRegular(folder fs.FS, name string) ([]byte, error) {
	info, err := fs.Stat(folder, name)
	if err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("not an ordinary file")
	}
	var f fs.File
	if err == nil {
		f, err = folder.Open(name)
	}
	if cause := new(fs.PathError); errors.As(err, &cause) {
		return nil, cause.Err
	} else if err != nil {
		return nil, err
	}
	defer f.Close()
	return text.ReadAll("", f)
}

// appendLine appends the line for card: its text if that would be read back as
// the same holes, and otherwise the holes themselves.
func (f *follower) appendLine(dst []byte, card *Card) []byte {
	before := *f
	code := f.next(card)
	if sep := card.Separator(); sep != NoSeparator {
		for _, mark := range []string{"", " 26", " 29"} {
			marked := sep.Card()
			if mark != "" {
				marked[Columns-2], marked[Columns-1] = Row(2), Row(int(mark[2]-'0'))
			}
			if *card == marked {
				return append(dst, sep.String()+mark+"\n"...)
			}
		}
	} else if line := code.Text(card); before.spells(line, card, code) {
		return append(append(dst, line...), '\n')
	}
	dst = append(dst, "~raw"...)
	for _, holes := range card {
		dst = append(dst, '0'+byte(holes>>9&7), '0'+byte(holes>>6&7), '0'+byte(holes>>3&7), '0'+byte(holes&7))
	}
	return append(dst, '\n')
}

// spells reports whether a reader in the state of f would punch line as card.
func (f *follower) spells(line string, card *Card, code Code) bool {
	if strings.HasPrefix(line, "~") || strings.HasPrefix(line, "}") && !f.data ||
		!f.inJob && (line == "" || f.typedJobCode(line) != code) {
		return false
	}
	chars, err := code.Set.Encode(line)
	again, _ := code.Punch(chars)
	return err == nil && again == *card
}
