package keypunch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/internal/fold"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/decks/sheet"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// Punched is the work done on one file: a deck or a tape, as the layout says.
type Punched struct {
	Deck  *decks.Deck
	Tape  papertape.Tape
	Notes []string // what was folded, passed over, or punched although it is wrong
}

// maxWrongNotes is how many wrong values get a note each. The program lists them all.
const maxWrongNotes = 5

// A puncher works through one table.
type puncher struct {
	Punched
	layout *Layout
	set    charset.Set
	name   string
	habits habits
	places []int // of each column in the header, or -1
	values []*value
	forms  []form

	rows, cards, wrongs int
	line                []charset.Char
	plan                []planned
	folded              fold.Folds
	wrong, unused       fold.Tally
	read                []fold.Tally // for each place in the header
	lastLine            int          // of the table's last row
}

// A form is a Card with its names looked up and its constants in place.
type form struct {
	*Card
	blank  []charset.Char
	when   []*value
	values []*value // for each field; nil if it holds no column
}

// A planned card is one that the current row makes.
type planned struct {
	*form
	repeat int
}

// Punch punches the table in a file. A value that cannot be punched is an error
// that names its line and column.
func (l *Layout) Punch(name string, data []byte, enc text.Encoding, set charset.Set) (*Punched, error) {
	if err := l.Check(set); err != nil {
		return nil, fmt.Errorf("the layout: %w", err)
	}
	table, err := l.readTable(name, data, enc)
	if err != nil {
		return nil, err
	}
	p := newPuncher(l, set, name)
	if p.places, err = l.match(name, table); err != nil {
		return nil, err
	}
	p.read = make([]fold.Tally, len(table.Header.Cells))
	var above fold.Tally
	for _, row := range table.Above {
		above.Add(name, row.Line, func() (int, string) {
			return 0, fmt.Sprintf("passed over %.40q, above the header", strings.Join(row.Cells, " "))
		})
	}
	p.learnHabits(table)
	for row, err := range table.Rows() {
		if err == nil {
			err = p.row(row)
		}
		if err != nil {
			return nil, err
		}
	}
	if p.rows == 0 {
		p.Notes = append(p.Notes, text.Safe(name)+": there are no rows under the header")
	}
	if l.Medium == Tape {
		p.Tape = append(p.Tape, make(papertape.Tape, papertape.LeaderFrames)...)
	}
	var read []string
	for i := range p.read {
		read = append(read, p.read[i].Notes()...)
	}
	p.Notes = slices.Concat(above.Notes(), p.folded.Notes(), read, p.unused.Notes(), p.Notes, p.wrong.Notes())
	return &p.Punched, nil
}

func newPuncher(l *Layout, set charset.Set, name string) *puncher {
	p := &puncher{layout: l, set: set, name: name}
	if l.Medium == Tape {
		p.Tape = make(papertape.Tape, papertape.LeaderFrames)
	} else {
		p.Deck = new(decks.Deck)
	}
	for i, c := range l.Columns {
		p.values = append(p.values, newValue(&l.Columns[i], set, l.Room(c.Name)))
	}
	for i, card := range l.Cards {
		f := form{Card: &l.Cards[i], values: make([]*value, len(card.Fields))}
		for _, name := range card.When {
			f.when = append(f.when, p.values[l.index(name)])
		}
		for j, field := range card.Fields {
			for len(f.blank) < field.At.Last {
				f.blank = append(f.blank, set.Blank())
			}
			copy(f.blank[field.At.First-1:], set.Printable(field.Constant))
			if field.Column != "" {
				f.values[j] = p.values[l.index(field.Column)]
			}
		}
		p.forms = append(p.forms, f)
	}
	return p
}

func (p *puncher) cell(row sheet.Row, column int) string {
	if place := p.places[column]; place >= 0 && place < len(row.Cells) {
		return row.Cells[place]
	}
	return ""
}

// learnHabits reads the whole table once, before anything is punched.
func (p *puncher) learnHabits(table *sheet.Table) {
	p.habits.delimiter = table.Delimiter()
	for row := range table.Rows() {
		p.lastLine = max(p.lastLine, row.Line)
		for i, v := range p.values {
			if cell := p.cell(row, i); cell != "" && v.Type == Number {
				p.habits.seeNumber(cell)
			} else if cell != "" && v.Type == Date {
				p.habits.seeDate(cell)
			}
		}
	}
}

// isTotal reports whether row is a spreadsheet's footing: the last row, with a word
// for "total" and otherwise only numbers.
func (p *puncher) isTotal(row sheet.Row) bool {
	if row.Line != p.lastLine || p.rows == 0 {
		return false
	}
	words, sure := 0, false // a title "Total" with a shelf number is not enough
	for i, v := range p.values {
		switch cell := p.cell(row, i); {
		case cell == "":
		case slices.Contains([]string{"total", "totals", "grandtotal", "sum", "summe", "gesamt", "합계", "총계", "合計"}, sheet.Key(cell)):
			words++
			sure = sure || v.Type == Digits || v.Type == Date
		case v.Type == Number:
			sure = true
		case v.Type != Digits:
			return false
		}
	}
	return words == 1 && sure
}

func (p *puncher) row(row sheet.Row) error {
	if p.isTotal(row) {
		p.Notes = append(p.Notes, text.Errorf(p.name, row.Line, 0, "passed over a last row of totals").Error())
		return nil
	}
	p.rows++
	for i, v := range p.values {
		if err := v.take(p.cell(row, i), &p.habits); err != nil {
			return text.Errorf(p.name, row.Line, p.places[i]+1, "%s: %w", v.Name, err)
		}
	}
	p.planCards()
	if p.cards += len(p.plan); p.cards > decks.MaxCards {
		return text.Errorf(p.name, row.Line, 0, "the table makes more than the limit of %d cards", decks.MaxCards)
	}
	for _, card := range p.plan {
		if err := p.emit(p.fill(card), row.Line); err != nil {
			return text.Errorf(p.name, row.Line, 0, "%w", err)
		}
	}
	for i, v := range p.values {
		if p.cell(row, i) != "" {
			p.remark(v, row.Line, p.places[i]+1)
		}
	}
	return nil
}

// planCards decides which cards the row needs, since each may carry their count.
func (p *puncher) planCards() {
	left := func(v *value) bool { return v.next < len(v.chars) }
	p.plan = p.plan[:0]
	for i := range p.forms {
		f := &p.forms[i]
		more := len(f.when) == 0 || slices.ContainsFunc(f.when, left)
		for repeat := 0; more && repeat < max(f.Repeat, 1); repeat++ {
			p.plan, more = append(p.plan, planned{f, repeat}), false
			for j, v := range f.values {
				if f.Fields[j].Continued {
					v.next += f.Fields[j].At.Width()
				}
			}
			for j, v := range f.values {
				more = more || f.Fields[j].Continued && left(v)
			}
		}
	}
	for _, v := range p.values {
		v.next = 0
	}
}

func (p *puncher) fill(card planned) []charset.Char {
	p.line = append(p.line[:0], card.blank...)
	for j := range card.Fields {
		f, v := &card.Fields[j], card.values[j]
		switch to := p.line[f.At.First-1 : f.At.Last]; {
		case f.Continued:
			v.next += copy(to, v.chars[v.next:])
			v.punched = v.punched || v.next == len(v.chars)
		case v != nil:
			copy(to, v.chars)
			v.punched = true
		case f.Sequence != nil:
			p.putNumber(to, *f.Sequence+card.repeat)
		case f.Count:
			p.putNumber(to, len(p.plan))
		case f.Row:
			p.putNumber(to, p.rows)
		}
	}
	return p.line
}

func (p *puncher) putNumber(to []charset.Char, n int) {
	for i := len(to) - 1; i >= 0; i, n = i-1, n/10 {
		to[i] = p.set.Digit(n % 10)
	}
}

func (p *puncher) emit(chars []charset.Char, line int) (err error) {
	if p.layout.Medium == Tape {
		if len(p.Tape) > text.MaxFile {
			return fmt.Errorf("the table makes more than the limit of %d MB of paper tape", text.MaxFile>>20)
		}
		p.Tape, err = p.Tape.AppendLine(strings.TrimRight(p.set.Decode(chars), " "))
		return err
	}
	card, _ := decks.Code{Set: p.set}.Punch(chars)
	p.Deck.Add(card, decks.Origin{File: p.name, Line: line})
	return nil
}

// remark notes whatever the user should know about a value just punched.
func (p *puncher) remark(v *value, line, column int) {
	if v.folded != "" {
		p.folded.Add(p.set, v.folded, p.name, line, column)
	}
	if v.read != "" {
		p.read[column-1].Add(p.name, line, func() (int, string) { return column, v.Name + ": " + v.read })
	}
	if !v.punched {
		p.unused.Add(p.name, line, func() (int, string) { return column, v.Name + ": no card of this row has a place for it" })
	}
	if v.wrong == "" {
		return
	}
	if p.wrongs++; p.wrongs < maxWrongNotes {
		p.Notes = append(p.Notes, text.Errorf(p.name, line, column, "%s: %s", v.Name, v.wrong).Error())
	} else {
		p.wrong.Add(p.name, line, func() (int, string) { return column, v.Name + ": " + v.wrong })
	}
}
