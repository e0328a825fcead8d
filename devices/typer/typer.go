// Package typer is the Ricoh typer of JAERI-M 5144, 4.1.2: an IBM 72 typewriter
// with a reader and a punch for 8-channel paper tape, a data selector and a
// verifier. It stood in the library, 200 metres from the computer, so it is on no
// channel and keeps its own time.
//
// The rates are the paper's. That every frame takes the same time, shifts and
// leader included, and that the operator keeps up with the punch, is ours.
package typer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// The typer's rates, in characters a minute.
const (
	punchRate = 900
	readRate  = 1500
)

// A Typer adds up the time that its work takes. The zero value is ready for use.
type Typer struct {
	punched, read int // frames, at each rate
}

// Busy returns the time that the typer has worked.
func (t *Typer) Busy() clock.Duration {
	const minute = 60 * clock.Second
	return minute/punchRate*clock.Duration(t.punched) + minute/readRate*clock.Duration(t.read)
}

// Punch punches the lines as they are typed.
func (t *Typer) Punch(lines []string) (papertape.Tape, error) {
	tape, err := papertape.Punch(lines)
	t.punched += len(tape)
	return tape, err
}

// Read returns the lines of a tape. At a bad frame the typer stops, with the
// whole lines before it and a *papertape.FrameError.
func (t *Typer) Read(tape papertape.Tape) ([]string, error) {
	lines, err := tape.Lines()
	if bad, ok := err.(*papertape.FrameError); ok {
		tape = tape[:bad.Frame]
	}
	t.read += len(tape)
	return lines, err
}

// A Field is the columns First to Last of a line, from 1.
type Field struct{ First, Last int }

// Of returns the field's text in a line, without trailing blanks.
func (f Field) Of(line string) string {
	columns := []rune(line)
	return strings.TrimRight(string(columns[min(f.First-1, len(columns)):min(f.Last, len(columns))]), " ")
}

// Put returns the line with text in the field. The text must fit.
func (f Field) Put(line, text string) string {
	columns := []rune(line)
	columns = append(columns, slices.Repeat([]rune{' '}, max(f.Last-len(columns), 0))...)
	copy(columns[f.First-1:f.Last], []rune(text+strings.Repeat(" ", f.Last-f.First+1)))
	return strings.TrimRight(string(columns), " ")
}

// Select returns the line as the data selector passes it: the fields in their
// own columns, and blanks in all others.
func Select(line string, fields []Field) (selected string) {
	for _, f := range fields {
		selected = f.Put(selected, f.Of(line))
	}
	return selected
}

// Duplicate reads a tape and punches what edit makes of its lines. The reader
// runs ahead of the punch, so the slower of the two sets the time.
func (t *Typer) Duplicate(tape papertape.Tape, edit func(lines []string) ([]string, error)) (papertape.Tape, error) {
	var reader, punch Typer
	lines, err := reader.Read(tape)
	if err == nil {
		lines, err = edit(lines)
	}
	if err == nil {
		tape, err = punch.Punch(lines)
	}
	if err != nil {
		return nil, err
	}
	if reader.Busy() > punch.Busy() {
		t.read += reader.read
	} else {
		t.punched += punch.punched
	}
	return tape, nil
}

// A Difference is a place where the verifier's lamp lights.
type Difference struct {
	Line, Column   int    // from 1; Column is 0 if one side lacks the line
	Frame          int    // of the tape, from 1; 0 if the tape lacks the line
	Punched, Keyed string // the two lines
}

func (d Difference) String() string {
	switch {
	case d.Frame == 0:
		return fmt.Sprintf("line %d is keyed but is not on the tape", d.Line)
	case d.Column == 0:
		return fmt.Sprintf("line %d (frame %d) is on the tape but is not keyed", d.Line, d.Frame)
	}
	at := Field{d.Column, d.Column}
	return fmt.Sprintf("line %d, column %d (frame %d): the tape has %q, and the second keying %q",
		d.Line, d.Column, d.Frame, fmt.Sprintf("%1s", at.Of(d.Punched)), fmt.Sprintf("%1s", at.Of(d.Keyed)))
}

// Verify compares a tape with a second keying, and returns the first difference
// in each line. Trailing blanks do not count.
func (t *Typer) Verify(tape papertape.Tape, keyed []string) ([]Difference, error) {
	lines, err := tape.Lines()
	if err != nil {
		return nil, err
	}
	if _, err := t.Punch(keyed); err != nil {
		return nil, err
	}
	var found []Difference
	starts := lineStarts(tape)
	for i := range max(len(lines), len(keyed)) {
		switch {
		case i >= len(lines):
			found = append(found, Difference{Line: i + 1, Keyed: keyed[i]})
		case i >= len(keyed):
			found = append(found, Difference{Line: i + 1, Frame: frameOf(tape, starts[i], 1), Punched: lines[i]})
		default:
			if column := firstDifference(lines[i], keyed[i]); column > 0 {
				found = append(found, Difference{i + 1, column, frameOf(tape, starts[i], column), lines[i], keyed[i]})
			}
		}
	}
	return found, nil
}

func firstDifference(a, b string) int {
	x, y := []rune(a), []rune(b)
	x = append(x, slices.Repeat([]rune{' '}, max(len(y)-len(x), 0))...)
	for i, r := range x {
		if i < len(y) && r != y[i] || i >= len(y) && r != ' ' {
			return i + 1
		}
	}
	return 0
}

// lineStarts returns the index of the frame with which each line begins.
func lineStarts(tape papertape.Tape) []int {
	starts, returned := []int{0}, false
	for i, frame := range tape {
		switch {
		case frame == papertape.LineFeed && returned:
			starts[len(starts)-1], returned = i+1, false
		case frame == papertape.Return || frame == papertape.LineFeed:
			starts, returned = append(starts, i+1), frame == papertape.Return
		case prints(frame) || frame == '\t':
			returned = false
		}
	}
	return starts
}

// frameOf returns the number of the frame that holds a column of the line at
// start, or that ends the line if it is shorter.
func frameOf(tape papertape.Tape, start, column int) int {
	for i := start; i < len(tape); i++ {
		if prints(tape[i]) {
			column--
		}
		if column == 0 || tape[i] == papertape.Return || tape[i] == papertape.LineFeed {
			return i + 1
		}
	}
	return len(tape)
}

func prints(frame byte) bool {
	_, ok := papertape.Graphic(frame, false)
	return ok
}
