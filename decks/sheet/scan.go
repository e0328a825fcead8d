package sheet

import (
	"strings"
	"unicode"

	"github.com/greenbar-sim/greenbar/decks/text"
)

// A scanner cuts text into rows. Unlike encoding/csv it takes a stray quote as
// text, as spreadsheets do, and yet refuses a quote that is never closed.
type scanner struct {
	name      string
	rest      string // ends with a line feed
	line      int    // the number of lines passed
	pieces    int    // the cells of the last row, empty ones included
	delimiter byte   // a line feed in a table of one column
}

// next returns the next row that is not empty, in cells' storage. At the end its
// Line is 0.
func (s *scanner) next(cells []string) (Row, error) {
	for s.rest != "" {
		row, filled := Row{s.line + 1, cells[:0]}, 0
		for more := true; more; {
			cell, err := s.cell()
			if err != nil {
				return Row{}, err
			}
			if len(row.Cells) == maxCells {
				return Row{}, text.Errorf(s.name, row.Line, 0, "the row has more than the limit of %d cells", maxCells)
			}
			if row.Cells = append(row.Cells, tidy(cell)); row.Cells[len(row.Cells)-1] != "" {
				filled = len(row.Cells)
			}
			more, s.rest = s.rest[0] != '\n', s.rest[1:]
		}
		if s.line++; filled > 0 {
			s.pieces, row.Cells = len(row.Cells), row.Cells[:filled]
			return row, nil
		}
	}
	return Row{}, nil
}

// cell takes one cell, and stops at the delimiter or line feed after it.
func (s *scanner) cell() (string, error) {
	if quoted, ok := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`); ok {
		end := closingQuote(quoted)
		if end < 0 {
			return "", text.Errorf(s.name, s.line+1, 0, "a quotation mark opens a cell and none closes it")
		}
		cell, after := quoted[:end], strings.TrimLeft(quoted[end+1:], " ")
		breaks := strings.Count(cell, "\n")
		if after[0] == s.delimiter || after[0] == '\n' {
			s.rest, s.line = after, s.line+breaks
			return strings.ReplaceAll(cell, `""`, `"`), nil
		}
		if breaks > 0 {
			return "", text.Errorf(s.name, s.line+1, 0, "a quotation mark opens a cell and none closes it")
		}
	}
	end := 0
	for s.rest[end] != s.delimiter && s.rest[end] != '\n' {
		end++
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell, nil
}

// closingQuote finds the first quotation mark that is not doubled.
func closingQuote(s string) int {
	for i := 0; ; i += 2 {
		n := strings.IndexByte(s[i:], '"')
		if n < 0 {
			return -1
		}
		if i += n; s[i+1] != '"' {
			return i
		}
	}
}

// tidy removes what a spreadsheet adds to a value: blanks around it, breaks
// within it, and the two ways of marking it as text.
func tidy(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' })
	if strings.ContainsAny(cell, "\n\t") {
		parts := strings.FieldsFunc(cell, func(r rune) bool { return r == '\n' || r == '\t' })
		for i := range parts {
			parts[i] = strings.TrimSpace(parts[i])
		}
		cell = strings.Join(parts, " ")
	}
	if len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.IndexByte(cell[2:], '"') == len(cell)-3 {
		return cell[2 : len(cell)-1]
	}
	if strings.HasPrefix(cell, "'") && isFormula(cell) {
		return cell[1:]
	}
	return cell
}
