// Package papertape is 8-channel paper tape: seven bits of JIS C 6220 a frame,
// with even parity in channel 8. That code is ASCII, with katakana between a
// shift out and a shift in.
package papertape

import (
	"bytes"
	"fmt"
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/greenbar-sim/greenbar/decks/internal/fold"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A Tape is a row of frames. Channel 1 is the lowest bit of each.
type Tape []byte

// Control frames, with their parity.
const (
	Blank    byte = 0x00 // leader: a feed hole alone
	RubOut   byte = 0xFF // every hole, punched over a mistake
	ShiftOut byte = 0x8E // katakana follows
	ShiftIn  byte = 0x0F
	Return   byte = 0x8D
	LineFeed byte = 0x0A
	tab      byte = 0x09
)

const (
	// LeaderFrames is the blank tape at each end: five inches, at ten to the inch.
	LeaderFrames = 50
	// MaxLine is the most characters in a line.
	MaxLine = 1000

	maxLines = 3_000_000
)

const (
	parityHole = 0x80
	firstKana  = '｡'
	lastKana   = 'ﾟ'
	kanaCode   = 0x21 // of firstKana, after a shift out
)

// shiftedSigns are the characters of the kana code set that JIS C 6220 lacks or
// that ASCII has displaced. They take the codes after the last katakana.
const shiftedSigns = "¥‾£¢¬"

// Frame returns the frame for a seven-bit code.
func Frame(code byte) byte {
	code &^= parityHole
	return code | byte(bits.OnesCount8(code)%2)<<7
}

// A FrameError reports a frame that cannot be read.
type FrameError struct {
	Frame, Line int // from 1
	Holes       byte
	Cause       string
}

func (e *FrameError) Error() string {
	return fmt.Sprintf("frame %d (line %d, holes %08b): %s", e.Frame, e.Line, e.Holes, e.Cause)
}

// Punch returns a tape of the lines, between a leader and a trailer.
func Punch(lines []string) (Tape, error) {
	t := make(Tape, LeaderFrames)
	for i, line := range lines {
		var err error
		if t, err = t.AppendLine(line); err != nil {
			return nil, fmt.Errorf("line %d, %w", i+1, err)
		}
	}
	return append(t, make(Tape, LeaderFrames)...), nil
}

// AppendLine appends the frames of one line and its end, which leaves the tape
// shifted in. Katakana must be half-width.
func (t Tape) AppendLine(line string) (Tape, error) {
	start, shifted, column := len(t), false, 0
	for _, r := range line {
		code, shift, ok := encode(r)
		if column++; !ok {
			return t[:start], fmt.Errorf("column %d: paper tape has no %q (%U)", column, r, r)
		} else if column > MaxLine {
			return t[:start], fmt.Errorf("column %d: a line of paper tape holds %d characters", column, MaxLine)
		}
		if shift != shifted && r != ' ' {
			if shifted = shift; shift {
				t = append(t, ShiftOut)
			} else {
				t = append(t, ShiftIn)
			}
		}
		t = append(t, Frame(code))
	}
	if shifted {
		t = append(t, ShiftIn)
	}
	return append(t, Return, LineFeed), nil
}

func encode(r rune) (code byte, shifted, ok bool) {
	switch {
	case r >= ' ' && r <= '~':
		return byte(r), false, true
	case r >= firstKana && r <= lastKana:
		return byte(r - firstKana + kanaCode), true, true
	}
	for i, sign := range []rune(shiftedSigns) {
		if r == sign {
			return byte(lastKana - firstKana + kanaCode + 1 + i), true, true
		}
	}
	return 0, false, false
}

// Graphic returns the character that a frame prints in the given shift, if any.
func Graphic(frame byte, shifted bool) (rune, bool) {
	code := rune(frame &^ parityHole)
	switch kana := code - kanaCode + firstKana; {
	case Frame(frame) != frame || code < ' ' || code > '~':
		return 0, false
	case !shifted || code == ' ':
		return code, true
	case kana <= lastKana:
		return kana, true
	case int(kana-lastKana) <= len([]rune(shiftedSigns)):
		return []rune(shiftedSigns)[kana-lastKana-1], true
	}
	return 0, false
}

// Lines reads the tape, passing over leader and rub-outs. A line ends with a
// return, a line feed or both. At a bad frame it returns the whole lines before
// it and a *FrameError.
func (t Tape) Lines() ([]string, error) {
	var lines []string
	var line []rune
	var shifted, returned bool
	for i, frame := range t {
		cause := ""
		switch r, ok := Graphic(frame, shifted); {
		case ok:
			line, returned = append(line, r), false
		case frame == Blank || frame == RubOut:
		case frame == ShiftOut || frame == ShiftIn:
			shifted = frame == ShiftOut
		case frame == tab:
			line, returned = append(line, []rune(strings.Repeat(" ", 8-len(line)%8))...), false
		case frame == LineFeed && returned:
			returned = false
		case frame == Return || frame == LineFeed:
			lines, line, returned = append(lines, string(line)), line[:0], frame == Return
		case Frame(frame) != frame:
			cause = "the parity is odd"
		default:
			cause = "no character has this code"
		}
		if len(line) > MaxLine {
			cause = fmt.Sprintf("the line is longer than the limit of %d characters", MaxLine)
		} else if len(lines) > maxLines {
			cause = fmt.Sprintf("the tape has more than the limit of %d lines", maxLines)
		}
		if cause != "" {
			return lines, &FrameError{i + 1, len(lines) + 1, frame, cause}
		}
	}
	if len(line) > 0 {
		last := len(bytes.TrimRight(t, "\x00"))
		return lines, &FrameError{last, len(lines) + 1, t[last-1], "the tape is torn: it ends in the middle of a line"}
	}
	return lines, nil
}

// IsImage reports whether a file holds frames and not text: nearly every byte has
// even parity, and the file starts with leader or ends its lines as a tape does.
func IsImage(data []byte) bool {
	sample := bytes.TrimLeft(data, "\x00")
	leader := len(data) - len(sample)
	sample = sample[:min(len(sample), 4096)]
	odd := 0
	for _, b := range sample {
		if Frame(b) != b {
			odd++
		}
	}
	if leader >= 16 { // even if it is blank, torn in its first line, or short and faulty
		return odd <= max(1, len(sample)/10)
	}
	ends := bytes.Contains(sample, []byte{Return, LineFeed})
	return 10*odd <= len(sample) && (ends && (leader > 0 || !utf8.Valid(sample)) || leader >= 8 && bytes.IndexByte(sample, LineFeed) >= 0)
}

// Read returns the tape that a file holds, as frames or as lines of text. Text is
// folded to set, and the notes tell of that.
func Read(name string, data []byte, enc text.Encoding, set charset.Set) (t Tape, notes []string, err error) {
	if IsImage(data) {
		lines, err := Tape(data).Lines()
		if err != nil {
			return nil, nil, &text.Error{File: name, Err: err}
		}
		if data[0] == Blank && data[len(data)-1] != Blank {
			notes = append(notes, fmt.Sprintf("%s: frame %d: the tape has a leader but no trailer, and may be torn after line %d",
				text.Safe(name), len(data), len(lines)))
		}
		return data, notes, nil
	}
	source, err := text.Source(name, data, enc)
	if err != nil {
		return nil, nil, err
	}
	var folds fold.Folds
	t = make(Tape, LeaderFrames)
	number := 0
	for line := range strings.Lines(source) {
		if number++; number > maxLines {
			return nil, nil, text.Errorf(name, number, 0, "the tape has more than the limit of %d lines", maxLines)
		}
		line = strings.TrimRight(line, " \n")
		folded := set.Fold(line)
		if folded != line {
			folds.Add(set, line, name, number, 0)
		}
		if _, err := set.Encode(folded); err != nil {
			return nil, nil, text.Errorf(name, number, fold.Column(line, err), "%w", err)
		}
		if t, err = t.AppendLine(folded); err != nil {
			return nil, nil, text.Errorf(name, 0, 0, "line %d, %w", number, err)
		}
	}
	return append(t, make(Tape, LeaderFrames)...), folds.Notes(), nil
}
