package home

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/decks/sheet"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

const (
	columnsUsage = "CSV, with these `fields`: HEADING=FIRST-LAST,... and an n after the columns of a number"
	maxColumn    = 100_000
)

// A field is a column of a table, and the characters of a record that hold it.
type field struct {
	heading    string
	start, end int  // from 0, and one past the last
	number     bool // right-justified, with leading zeros
}

// parseColumns reads a --columns such as "number=1-6n,title=7-60".
func parseColumns(spec string) (fields []field, err error) {
	for item := range strings.SplitSeq(spec, ",") {
		heading, span, _ := strings.Cut(item, "=")
		f := field{heading: strings.TrimSpace(heading)}
		span, f.number = strings.CutSuffix(strings.TrimSpace(span), "n")
		first, last, isRange := strings.Cut(span, "-")
		if !isRange {
			last = first
		}
		f.start, _ = strconv.Atoi(first)
		f.end, _ = strconv.Atoi(last)
		if f.start--; sheet.Key(f.heading) == "" || f.start < 0 || f.end <= f.start || f.end > maxColumn {
			return nil, fmt.Errorf("--columns: %q is not a heading with its first and last column, as in title=7-60", item)
		}
		fields = append(fields, f)
	}
	return fields, nil
}

// checkApart refuses fields that could not all be put in one record.
func checkApart(fields []field) error {
	for i, f := range fields {
		clash := func(g field) bool {
			return f.start < g.end && g.start < f.end || sheet.Key(f.heading) == sheet.Key(g.heading)
		}
		if j := slices.IndexFunc(fields[:i], clash); j >= 0 {
			return fmt.Errorf("--columns: %s and %s share a heading or a column", fields[j].heading, f.heading)
		}
	}
	return nil
}

// cell returns the field of a record, without the blanks or zeros that fill it.
func (f field) cell(code charset.Set, record []charset.Char) string {
	value := strings.TrimRight(code.Decode(record[min(f.start, len(record)):min(f.end, len(record))]), " ")
	if f.number && isDigits(value) {
		return strings.TrimLeft(value[:len(value)-1], "0") + value[len(value)-1:]
	}
	return value
}

// put stores a cell's characters in the field of a blank record.
func (f field) put(code charset.Set, record, chars []charset.Char) error {
	room := record[f.start:f.end]
	switch value := code.Decode(chars); {
	case f.number && value != "" && !isDigits(value):
		return fmt.Errorf("%q is not a whole number in plain digits", value)
	case len(chars) > len(room):
		return fmt.Errorf("%q takes %d columns, and the field has %d", value, len(chars), len(room))
	case f.number && value != "":
		for len(room) > len(chars) {
			room[0], room = code.Digit(0), room[1:]
		}
	}
	copy(room, chars)
	return nil
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// The lines of a text file that stand for separators. A record that reads the
// same, after any number of tildes, is written with one tilde more.
const (
	eorLine = "~eor"
	eofLine = "~eof"
)

func likeSeparator(line string) bool {
	bare := strings.TrimLeft(line, "~")
	return bare != line && (bare == eorLine[1:] || bare == eofLine[1:])
}
