// Package fold fits users' text to a code set, and keeps count of what changed
// so that a whole file needs one note.
package fold

import (
	"errors"
	"fmt"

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

// Remark describes the first character of s that set folds.
func Remark(set charset.Set, s string) (column int, remark string) {
	column = 1
	for _, r := range s {
		if to := set.Fold(string(r)); to != string(r) {
			return column, fmt.Sprintf("folded %q to %q for the %s code", string(r), to, set)
		}
		column += charset.Width(r)
	}
	return 0, fmt.Sprintf("folded for the %s code", set)
}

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
