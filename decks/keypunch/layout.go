// Package keypunch is the keypunch room: it turns the rows of a table into cards,
// or into lines of paper tape, by a Layout.
//
// Like an operator, it punches what it is given and leaves judgement to the
// program. It refuses a file only when a value cannot be punched at all.
package keypunch

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/decks/sheet"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A Layout says which cards a row makes. docs/layouts.md describes its TOML form.
type Layout struct {
	Medium   Medium   `toml:"medium"`
	Copybook string   `toml:"copybook"`
	Columns  []Column `toml:"columns"`
	Cards    []Card   `toml:"card"`
}

// A Medium is what a Layout punches. The zero value is Cards.
type Medium string

const (
	Cards Medium = "cards"
	Tape  Medium = "tape"
)

// A Type says how a column's values are punched. The zero value is Text.
type Type string

const (
	Text   Type = "text"
	Digits Type = "digits"
	Number Type = "number"
	Date   Type = "date"
)

// A Column is a column of the table.
type Column struct {
	Name     string            `toml:"name"`
	Aliases  []string          `toml:"aliases"`
	Help     string            `toml:"help"`
	Required bool              `toml:"required"`
	Default  string            `toml:"default"`
	Type     Type              `toml:"type"`
	Codes    map[string]string `toml:"codes"`
	Other    string            `toml:"other"`   // punched for a wrong value that does not fit as typed
	Longest  int               `toml:"longest"` // the most that the program takes, where the cards hold more
	Decimals int               `toml:"decimals"`
	Signed   bool              `toml:"signed"`
	Format   DateFormat        `toml:"format"`
	Reduce   bool              `toml:"reduce"` // text is first reduced by JAERI's cataloguing rules
}

// A Card is one kind of card, or of line on paper tape.
type Card struct {
	Name   string   `toml:"name"`
	When   []string `toml:"when"`
	Repeat int      `toml:"repeat"`
	Fields []Field  `toml:"fields"`
}

// A Field is a run of card columns and what goes there.
type Field struct {
	At        Span   `toml:"at"`
	Column    string `toml:"column"`
	Continued bool   `toml:"continued"`
	Constant  string `toml:"constant"`
	Sequence  *int   `toml:"sequence"`
	Count     bool   `toml:"count"`
	Row       bool   `toml:"row"`
	Item      string `toml:"item"`
	Name      string `toml:"name"`
}

// Label returns a word for the field in a drawing.
func (f *Field) Label() string {
	switch {
	case f.Sequence != nil:
		return cmp.Or(f.Name, "sequence")
	case f.Count:
		return cmp.Or(f.Name, "cards")
	case f.Row:
		return cmp.Or(f.Name, "row")
	}
	return cmp.Or(f.Name, f.Column, "always "+f.Constant)
}

// A Span is card columns First to Last, from 1.
type Span struct{ First, Last int }

// Width returns the number of columns.
func (s Span) Width() int { return s.Last - s.First + 1 }

func (s Span) String() string {
	if s.First == s.Last {
		return strconv.Itoa(s.First)
	}
	return fmt.Sprintf("%d-%d", s.First, s.Last)
}

// UnmarshalText reads "8" or "11-80".
func (s *Span) UnmarshalText(text []byte) error {
	first, last, ranged := strings.Cut(string(text), "-")
	if !ranged {
		last = first
	}
	var err1, err2 error
	s.First, err1 = strconv.Atoi(first)
	s.Last, err2 = strconv.Atoi(last)
	if err1 != nil || err2 != nil || s.First < 1 || s.Last < s.First {
		return fmt.Errorf("%q is not a column or a range such as 11-80", text)
	}
	return nil
}

// columns returns the columns of a card, or the most in a line of tape.
func (l *Layout) columns() int {
	if l.Medium == Tape {
		return papertape.MaxLine
	}
	return decks.Columns
}

// Column returns the column of that exact name, or nil.
func (l *Layout) Column(name string) *Column {
	if i := l.index(name); i >= 0 {
		return &l.Columns[i]
	}
	return nil
}

func (l *Layout) index(name string) int {
	return slices.IndexFunc(l.Columns, func(c Column) bool { return c.Name == name })
}

// Room returns how many card columns a column's value may take, or 0 if no field
// holds it.
func (l *Layout) Room(column string) int {
	whole, pieces := 0, 0
	for _, card := range l.Cards {
		for _, f := range card.Fields {
			if f.Column == column && f.Continued {
				pieces += f.At.Width() * max(card.Repeat, 1)
			} else if f.Column == column {
				whole = min(cmp.Or(whole, f.At.Width()), f.At.Width())
			}
		}
	}
	return min(cmp.Or(whole, pieces), cmp.Or(pieces, whole))
}

// headings maps the key of each name and alias to the number of its column.
func (l *Layout) headings() map[string]int {
	keys := map[string]int{}
	for i, c := range l.Columns {
		for _, heading := range append([]string{c.Name}, c.Aliases...) {
			keys[sheet.Key(heading)] = i
		}
	}
	return keys
}

// Check reports the first thing that would stop l from punching in set.
func (l *Layout) Check(set charset.Set) error {
	switch {
	case l.Medium != "" && l.Medium != Cards && l.Medium != Tape:
		return fmt.Errorf("unknown medium %q: use cards or tape", l.Medium)
	case len(l.Columns) == 0 || len(l.Cards) == 0:
		return errors.New("it needs columns and at least one card")
	}
	for i := range l.Cards {
		if err := l.checkCard(&l.Cards[i], set); err != nil {
			return fmt.Errorf("card %d: %w", i+1, err)
		}
	}
	keys := l.headings()
	for i, c := range l.Columns {
		for _, heading := range append([]string{c.Name}, c.Aliases...) {
			if key := sheet.Key(heading); key == "" || keys[key] != i {
				return fmt.Errorf("the heading %q is empty or belongs to two columns", heading)
			}
		}
		if err := c.check(set, l.Room(c.Name)); err != nil {
			return fmt.Errorf("column %s: %w", c.Name, err)
		}
	}
	return nil
}

func (c *Column) check(set charset.Set, room int) error {
	switch {
	case !slices.Contains([]Type{"", Text, Digits, Number, Date}, c.Type):
		return fmt.Errorf("unknown type %q: use text, digits, number or date", c.Type)
	case c.Type != Number && (c.Decimals != 0 || c.Signed):
		return errors.New("only a number has decimals or a sign")
	case c.Reduce && cmp.Or(c.Type, Text) != Text:
		return errors.New("only text can be reduced")
	case c.Longest < 0 || c.Longest > room:
		return errors.New("its longest value does not fit its fields")
	case c.Decimals < 0 || c.Decimals > room:
		return errors.New("its decimals do not fit its field")
	case c.Type != Date && c.Format != "":
		return errors.New("only a date has a format")
	case c.Format.width() == 0:
		return fmt.Errorf("unknown format %q: use yymmdd, yyyymmdd, showa or mmdd", c.Format)
	case room == 0:
		return nil
	case c.Type == Date && room != c.Format.width() && (c.Format != showaDate || room != longShowaWidth):
		return fmt.Errorf("its date has %d digits and its field %d columns", c.Format.width(), room)
	}
	for _, punched := range append(slices.Sorted(maps.Values(c.Codes)), c.Other) {
		if err := fits(set, punched, room); err != nil {
			return err
		}
	}
	v := newValue(c, set, room)
	if err := v.take(c.Default, new(habits)); err != nil || v.wrong != "" {
		return fmt.Errorf("its default: %w", cmp.Or(err, errors.New(v.wrong)))
	}
	return nil
}

func fits(set charset.Set, s string, room int) error {
	chars, err := set.Encode(set.Fold(s))
	if err == nil && len(chars) > room {
		return fmt.Errorf("%q does not fit in %d columns", s, room)
	}
	return err
}

const maxRepeat = 999

func (l *Layout) checkCard(card *Card, set charset.Set) error {
	for _, name := range card.When {
		if l.Column(name) == nil {
			return fmt.Errorf("when: there is no column %q", name)
		}
	}
	switch continued := slices.ContainsFunc(card.Fields, func(f Field) bool { return f.Continued }); {
	case card.Repeat < 0 || card.Repeat > maxRepeat:
		return fmt.Errorf("repeat must be from 1 to %d", maxRepeat)
	case card.Repeat > 1 && !continued:
		return errors.New("only a card with a continued field can repeat")
	}
	for i, f := range card.Fields {
		if err := l.checkField(&f, card, set); err != nil {
			return fmt.Errorf("field at %s: %w", f.At, err)
		}
		for _, g := range card.Fields[:i] {
			if f.At.First <= g.At.Last && g.At.First <= f.At.Last {
				return fmt.Errorf("the fields at %s and %s overlap", g.At, f.At)
			}
		}
	}
	return nil
}

func (l *Layout) checkField(f *Field, card *Card, set charset.Set) error {
	sources := 0
	for _, has := range []bool{f.Column != "", f.Constant != "", f.Sequence != nil, f.Count, f.Row} {
		if has {
			sources++
		}
	}
	mostCards := 0
	for _, c := range l.Cards {
		mostCards += max(c.Repeat, 1)
	}
	switch column := l.Column(f.Column); {
	case f.At.First < 1 || f.At.Last < f.At.First || f.At.Last > l.columns():
		return fmt.Errorf("at must be within columns 1-%d", l.columns())
	case sources != 1:
		return errors.New("it needs just one of column, constant, sequence, count and row")
	case f.Column != "" && column == nil:
		return fmt.Errorf("there is no column %q", f.Column)
	case f.Continued && (column == nil || cmp.Or(column.Type, Text) != Text):
		return errors.New("only a text column can be continued")
	case column != nil && cmp.Or(column.Type, Text) != Text && f.At.Width() != l.Room(f.Column):
		return fmt.Errorf("the fields of column %s differ in width", f.Column)
	case f.Sequence != nil && *f.Sequence < 0:
		return errors.New("a sequence cannot start below 0")
	case f.Sequence != nil:
		return fits(set, strconv.Itoa(*f.Sequence+max(card.Repeat, 1)-1), f.At.Width())
	case f.Count:
		return fits(set, strconv.Itoa(mostCards), f.At.Width())
	}
	return fits(set, f.Constant, f.At.Width())
}

// Match returns the kind of card whose constants and sequence numbers agree best
// with chars, or nil if none agrees.
func (l *Layout) Match(chars []charset.Char, set charset.Set) *Card {
	var best *Card
	most := -1
	for i := range l.Cards {
		if n := l.Cards[i].agreement(chars, set); n > most {
			best, most = &l.Cards[i], n
		}
	}
	return best
}

// agreement counts the fixed fields of c, or is -1 if chars contradict one.
func (c *Card) agreement(chars []charset.Char, set charset.Set) (n int) {
	for _, f := range c.Fields {
		got := strings.TrimRight(set.Decode(chars[min(f.At.First-1, len(chars)):min(f.At.Last, len(chars))]), " ")
		number, err := strconv.Atoi(got)
		switch {
		case f.Constant != "" && got != strings.TrimRight(set.Fold(f.Constant), " "),
			f.Sequence != nil && (err != nil || number < *f.Sequence || number >= *f.Sequence+max(c.Repeat, 1)):
			return -1
		case f.Constant != "" || f.Sequence != nil:
			n++
		}
	}
	return n
}
