// Package fold fits users' text to a code set, and keeps count of what changed
// so that a whole file needs few notes.
package fold

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A Tally counts lines that share a remark, and remembers the first.
type Tally struct {
	first    string
	lines    int
	file     string
	lastLine int
}

// Add counts a line. The remark is asked for only the first time.
func (t *Tally) Add(file string, line int, remark func() (column int, text string)) {
	if t.lines > 0 && line == t.lastLine && file == t.file {
		return
	}
	t.file, t.lastLine = file, line
	if t.lines++; t.lines == 1 {
		column, s := remark()
		t.first = text.Errorf(file, line, column, "%s", s).Error()
	}
}

// Notes returns one note, or none if nothing was counted.
func (t *Tally) Notes() []string {
	switch t.lines {
	case 0:
		return nil
	case 1:
		return []string{t.first}
	case 2:
		return []string{t.first + " (and the like on 1 more line)"}
	}
	return []string{fmt.Sprintf("%s (and the like on %d more lines)", t.first, t.lines-1)}
}

// Folds counts folded lines. Small letters are counted apart, so that they do not
// hide the changes that matter more.
type Folds struct{ small, other Tally }

// Add counts a line on which set folds s. The column is that of s, or 0 if s is
// the whole line.
func (f *Folds) Add(set charset.Set, s, file string, line, column int) {
	tally, from := &f.small, 'a'
	if strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII && set.Fold(string(r)) != string(r) }) {
		tally, from = &f.other, unicode.MaxASCII
	}
	tally.Add(file, line, func() (int, string) {
		at := 1
		for _, r := range s {
			if to := set.Fold(string(r)); r >= from && to != string(r) {
				return cmp.Or(column, at), fmt.Sprintf("folded %q to %q for the %s code", string(r), to, set)
			}
			at += charset.Width(r)
		}
		return column, fmt.Sprintf("folded for the %s code", set)
	})
}

// Notes returns a note for each kind of folding that there was.
func (f *Folds) Notes() []string { return append(f.small.Notes(), f.other.Notes()...) }

// Column returns the column, as typed in s, of the character that err reports
// missing from the folded text.
func Column(s string, err error) int {
	var missing *charset.MissingError
	if !errors.As(err, &missing) {
		return 0
	}
	column := 1
	for _, r := range s {
		if r == missing.Rune {
			return column
		}
		column += charset.Width(r)
	}
	return missing.Column
}
