// Package sheet reads tables as spreadsheets save them, and writes tables that a
// spreadsheet will not run.
package sheet

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/greenbar-sim/greenbar/decks/text"
)

const (
	maxCells   = 16_384 // as many as a worksheet has
	searchRows = 20     // the header is among this many rows that are not empty
)

// A Row is one record, without the empty cells at its end.
type Row struct {
	Line  int // where it starts, from 1
	Cells []string
}

// A Table is a header and the rows beneath it.
type Table struct {
	Header Row
	Known  int   // how many headings the caller knew
	Above  []Row // the title, or whatever else stands above the header
	body   scanner
	pieces int // of the header, empty ones included
}

// Key reduces a heading to what counts: its letters and digits, in lower case.
func Key(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(heading))
}

// Read finds the table in a file. Its header is the row, and its delimiter the
// comma, semicolon, tab or bar, that give the most known headings.
func Read(name string, data []byte, enc text.Encoding, known func(heading string) bool) (*Table, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")) {
		return nil, text.Errorf(name, 0, 0, "this is a workbook or an archive: save the sheet as CSV")
	}
	source, err := text.Decode(name, data, enc)
	if err != nil {
		return nil, err
	}
	start := scanner{name: name, rest: source}
	if len(source) > 5 && strings.EqualFold(source[:4], "sep=") && source[5] == '\n' {
		start.rest, start.line = source[6:], 1
	}
	var best *Table
	for _, start.delimiter = range []byte(",;\t|") {
		s, above := start, []Row(nil)
		for len(above) < searchRows {
			row, fault := s.next(nil)
			if err = cmp.Or(err, fault); row.Line == 0 {
				break
			}
			t := &Table{Header: row, Above: above, body: s, pieces: s.pieces}
			for _, heading := range row.Cells {
				if known(heading) {
					t.Known++
				}
			}
			if t.pieces == 1 {
				t.body.delimiter = '\n'
			}
			if best == nil || t.beats(best) {
				best = t
			}
			above = append(above, row)
		}
	}
	if best == nil {
		return nil, cmp.Or(err, text.Errorf(name, 0, 0, "the file is empty: it needs a header and rows"))
	}
	return best, nil
}

// beats reports whether t has the likelier header. Among equals the earlier row
// wins, and in one row the delimiter that cuts it finer.
func (t *Table) beats(other *Table) bool {
	if t.Known != other.Known {
		return t.Known > other.Known
	}
	if t.Header.Line != other.Header.Line {
		return t.Header.Line < other.Header.Line
	}
	return t.pieces > other.pieces
}

// Delimiter returns the character between cells. A table of one column has none,
// and gives a line feed.
func (t *Table) Delimiter() byte { return t.body.delimiter }

// Rows yields the rows that are neither empty nor the header again. A row's Cells
// last until the next. An error ends the sequence.
func (t *Table) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		s := t.body
		for row := (Row{}); ; {
			var err error
			if row, err = s.next(row.Cells); err == nil {
				err = t.checkHeadings(row)
			}
			switch {
			case err != nil:
				yield(Row{}, err)
				return
			case row.Line == 0:
				return
			case len(row.Cells) > 1 && slices.Equal(row.Cells, t.Header.Cells):
			case !yield(row, nil):
				return
			}
		}
	}
}

func (t *Table) checkHeadings(row Row) error {
	for i, cell := range row.Cells {
		if cell != "" && (i >= len(t.Header.Cells) || t.Header.Cells[i] == "") {
			return text.Errorf(t.body.name, row.Line, i+1,
				"%.40q is under no heading; if it belongs to the cell before, put that cell in quotation marks", cell)
		}
	}
	return nil
}

// isFormula reports whether a spreadsheet would work cell out, were it not for
// any apostrophes before it.
func isFormula(cell string) bool {
	cell = strings.TrimLeftFunc(cell, func(r rune) bool { return r == '\'' || unicode.IsSpace(r) })
	return strings.IndexAny(cell, "=+-@＝＋－＠") == 0
}

// isNegative reports whether cell is a plain number below zero, such as -12.5.
func isNegative(cell string) bool {
	number, signed := strings.CutPrefix(cell, "-")
	digits := strings.Replace(number, ".", "", 1)
	return signed && digits != "" && strings.Trim(digits, "0123456789") == ""
}

// A Writer writes CSV. Flush must follow the last row.
type Writer struct{ out *bufio.Writer }

// NewWriter returns a Writer on w.
func NewWriter(w io.Writer) *Writer { return &Writer{bufio.NewWriter(w)} }

// Write writes a row. A cell that would run as a formula gets an apostrophe before
// it, which Read removes; control characters are made visible.
func (w *Writer) Write(cells []string) {
	for i, cell := range cells {
		if i > 0 {
			w.out.WriteByte(',')
		}
		if cell = text.Safe(cell); isFormula(cell) && !isNegative(cell) {
			cell = "'" + cell
		}
		if strings.ContainsAny(cell, `,;|"`) {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		w.out.WriteString(cell)
	}
	w.out.WriteByte('\n')
}

// Flush finishes the table and reports any error in writing it.
func (w *Writer) Flush() error { return w.out.Flush() }
