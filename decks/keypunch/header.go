package keypunch

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/decks/sheet"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/typo"
)

func (l *Layout) readTable(name string, data []byte, enc text.Encoding) (*sheet.Table, error) {
	keys := l.headings()
	return sheet.Read(name, data, enc, func(heading string) bool {
		_, ok := keys[sheet.Key(heading)]
		return ok
	})
}

// IsTable reports whether a file is a table to be punched, and not cards or paper
// tape already: by the end of its name, or else by a header of l's columns.
func (l *Layout) IsTable(name string, data []byte, enc text.Encoding) bool {
	switch strings.ToLower(path.Ext(name)) {
	case ".csv", ".tsv", ".xlsx", ".xls", ".ods":
		return true
	case ".cards", ".deck":
		return false
	}
	t, err := l.readTable(name, data, enc)
	return err == nil && t.Known > 0 && (t.Known > 1 || len(t.Header.Cells) == 1 || len(t.Above) == 0)
}

// match returns, for each column of l, its place in the header or -1.
func (l *Layout) match(name string, t *sheet.Table) ([]int, error) {
	keys, places := l.headings(), slices.Repeat([]int{-1}, len(l.Columns))
	var names []string
	for _, c := range l.Columns {
		names = append(names, c.Name)
	}
	list := "the columns are " + strings.Join(names, ", ")
	for place, heading := range t.Header.Cells {
		var err error
		switch i, ok := keys[sheet.Key(heading)]; {
		case heading == "":
		case !ok && t.Known == 0:
			err = fmt.Errorf("unknown column %.40q%s; the file needs a header, and %s", heading, l.nearest(heading), list)
		case !ok:
			err = fmt.Errorf("unknown column %.40q%s; %s", heading, l.nearest(heading), list)
		case places[i] >= 0:
			err = errors.New("the column " + names[i] + " is given twice")
		default:
			places[i] = place
		}
		if err != nil {
			return nil, &text.Error{File: name, Line: t.Header.Line, Column: place + 1, Err: err}
		}
	}
	for i, c := range l.Columns {
		if c.Required && places[i] < 0 {
			return nil, text.Errorf(name, t.Header.Line, 0, "the column %s is missing; %s", c.Name, list)
		}
	}
	return places, nil
}

// nearest names the column whose name or alias is spelt most like heading.
func (l *Layout) nearest(heading string) string {
	key := []rune(sheet.Key(heading))
	key = key[:min(len(key), 40)]
	best, least := "", len(key)*2
	for _, c := range l.Columns {
		for _, name := range append([]string{c.Name}, c.Aliases...) {
			other := sheet.Key(name)
			d := 2 * typo.Distance(key, []rune(other))
			if len(key) > 2 && (strings.Contains(string(key), other) || strings.Contains(other, string(key))) {
				d = min(d, 3) // worse than one slip, better than two
			}
			if d < least {
				best, least = c.Name, d
			}
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf(" (the nearest is %q)", best)
}
