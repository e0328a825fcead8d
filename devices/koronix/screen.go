package koronix

import (
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// The size of the screen. A Hangul syllable takes two columns.
const (
	Columns = 64
	Lines   = 16
)

const (
	// maxRows bounds what is remembered of a page that is never cleared.
	maxRows = 256 * Lines
	// promptRoom is the least room that a question must leave for its answer.
	promptRoom = 4
)

// A Page is all that has been shown since the screen was cleared. The last 16
// rows are on the screen; the rest have scrolled off.
type Page struct {
	Rows        []string
	Row, Column int  // of the cursor, while the terminal is Waiting
	Hangul      bool // the keyboard is switched to Hangul
}

// Page returns what the user sees.
func (t *Terminal) Page() Page {
	if !t.waiting {
		return Page{Rows: slices.Clone(t.rows), Hangul: t.hangul}
	}
	rows, row, column := t.layOut()
	return Page{rows, row, column, t.hangul}
}

// show adds a line. Once the user has gone, the screen stays as they left it.
func (t *Terminal) show(line string) {
	if t.gone {
		return
	}
	t.rows, _, _ = wrap(t.rows, []rune(strings.TrimRight(line, " ")), 0)
	t.asks = true
	if len(t.rows) > maxRows {
		t.lose(maxRows / 2)
	}
}

func (t *Terminal) clear() {
	if !t.gone {
		t.lose(len(t.rows))
	}
}

func (t *Terminal) lose(n int) {
	if n > 0 && t.Leaving != nil {
		t.Leaving(t.rows[:n])
	}
	t.rows = slices.Clone(t.rows[n:])
}

// takePrompt returns the start of the entry's line: the program's last line if
// that asks a question, and otherwise the question mark of NOS.
func (t *Terminal) takePrompt() string {
	asks, n := t.asks, len(t.rows)-1
	if t.asks = false; asks && n >= 0 {
		last := t.rows[n]
		if (strings.HasSuffix(last, "?") || strings.HasSuffix(last, ":")) && charset.Columns(last) < Columns-promptRoom {
			t.rows = t.rows[:n]
			return last + " "
		}
	}
	return "? "
}

// layOut returns the rows with the entry in hand, and the place of the cursor.
func (t *Terminal) layOut() (rows []string, row, column int) {
	prompt := []rune(t.prompt)
	return wrap(slices.Clone(t.rows), append(prompt, t.entry.text...), len(prompt)+t.entry.cursor)
}

// wrap adds text to rows, and returns where the rune of index cursor stands. A
// syllable that would straddle the edge goes whole to the next row.
func wrap(rows []string, text []rune, cursor int) (all []string, row, column int) {
	start, width := 0, 0
	for i := 0; i <= len(text); i++ {
		need := 0
		if i < len(text) {
			need = charset.Width(text[i])
		} else if i == cursor {
			need = 1
		}
		if width+need > Columns {
			rows, start, width = append(rows, string(text[start:i])), i, 0
		}
		if i == cursor {
			row, column = len(rows), width
		}
		width += need
	}
	return append(rows, string(text[start:])), row, column
}
