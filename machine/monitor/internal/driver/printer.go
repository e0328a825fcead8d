package driver

import (
	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A Printer is a line printer.
type Printer struct {
	Device *printer.Printer
	queue  queue[printRequest, *printRequest]
	code   charset.Set // whose image the printer holds
}

// A Line is a line to print. One too wide for the printer goes on below.
type Line struct {
	Code    charset.Set
	Spacing abi.Spacing // if zero, the first character is carriage control
	First   bool        // it begins a listing: a fresh form, of which Paper is not told
	Length  int         // in characters
	Words   []word.Word
}

// Print prints lines, and completes when the last is on the paper.
func (p *Printer) Print(x *task.Transfer, lines []Line) {
	p.queue.push(x, printRequest{printer: p, lines: lines})
}

// The heading of a line, and places in the table FORM; see pp/printer.asm.
const (
	newListing word.Byte = 0o1000
	newCode    word.Byte = 0o0400
	codeShift            = 6

	formEjectAfter word.Byte = 0o01 // the letters A to N space once, and skip afterwards
	formLastAfter  word.Byte = 0o16
	formQ          word.Byte = 0o21 // Q to T print nothing
	formT          word.Byte = 0o24
	formSingle     word.Byte = 0o55
	formStill      word.Byte = 0o100
	formSkipBefore           = formStill // plus a channel
	formSkipAfter            = formStill + printer.Channels

	prePrintMode word.Byte = 0o50

	maxLineWords = 1 + (printer.Columns+4)/5
)

// A movement is what the paper does for one line.
type movement struct {
	form          word.Byte
	before, after word.Byte // lines
}

type printRequest struct {
	printer *Printer
	lines   []Line
	at      int // the characters of lines[0] already sent, if it is too wide
}

func (r *printRequest) next(w *worker) (call, bool) {
	n := 0
	for free := w.buffer; len(r.lines) > 0 && len(free) >= maxLineWords; n++ {
		free = free[r.stage(free):]
	}
	return call{routine: printLines, count: n, function: prePrintMode}, n > 0
}

func (r *printRequest) answer(*worker, reply) error { return nil }

// stage puts the next line, or as much as the printer takes, at the start of
// buffer with its heading. It returns the words used.
func (r *printRequest) stage(buffer []word.Word) int {
	l := &r.lines[0]
	move, start := l.movement()
	first, from, end := r.at == 0, max(r.at, start), l.end()
	if move.form >= formQ && move.form <= formT {
		end = from
	}
	n := l.width(from, end)
	last := from+n >= end

	var flags word.Byte
	if l.First && first {
		flags = newListing
	}
	if l.Code != r.printer.code {
		flags, r.printer.code = flags|newCode|word.Byte(l.Code)<<codeShift, l.Code
	}
	words := l.extract(buffer[1:], from, n)
	bytes := max((n*l.Code.Bits()+11)/12, 1)
	move = move.part(first, last)
	buffer[0] = join(word.Byte(bytes), flags|word.Byte(words), move.form, move.before, move.after)
	if r.at = from + n; last {
		r.lines, r.at = r.lines[1:], 0
	}
	return 1 + words
}

// movement returns the line's spacing, and where its text starts.
func (l *Line) movement() (movement, int) {
	count := word.Byte(l.Spacing & abi.SpacingCount)
	channel := count
	if channel < 1 || channel > printer.Channels {
		channel = 1
	}
	switch l.Spacing &^ abi.SpacingCount {
	case abi.AfterLines:
		return movement{form: formStill, before: count}, 0
	case abi.BeforeLines:
		return movement{form: formStill, after: count}, 0
	case abi.AfterChannel:
		return movement{form: formSkipBefore + channel}, 0
	case abi.BeforeChannel:
		return movement{form: formSkipAfter + channel}, 0
	}
	if l.Length == 0 {
		return movement{form: formSingle}, 0
	}
	control := l.char(0)
	if l.Code != charset.Display {
		control, _ = charset.Display.Char(l.Code.Rune(control))
	}
	return movement{form: word.Byte(control)}, 1
}

// part returns the movement for one piece of a line. The first piece has what
// comes before printing, and the last what comes after.
func (m movement) part(first, last bool) movement {
	letter := m.form >= formEjectAfter && m.form <= formLastAfter
	skipsAfter := m.form > formSkipAfter
	if !last {
		m.after = 0
	}
	switch {
	case letter && !last:
		m.form = formSingle
	case letter:
	case skipsAfter && !last, !skipsAfter && !first:
		m.form = formStill
	}
	if !first && !letter {
		m.before = 1
	}
	return m
}

func (l *Line) char(i int) charset.Char {
	if l.Code == charset.Display {
		return charset.Char(l.Words[i/10].Field(54-i%10*6, 6))
	}
	return charset.Char(l.Words[i/5].Field(48-i%5*12, 12))
}

// end returns the length of the line without its trailing blanks.
func (l *Line) end() int {
	n, per, blank := l.Length, l.Code.PerWord(), l.Code.Blank()
	for blanks := l.Code.Repeat(blank); n > 0 && l.char(n-1) == blank; {
		if i := l.Code.Words(n) - 1; l.Words[i] == blanks {
			n = i * per
		} else {
			n--
		}
	}
	return n
}

// width returns how many of the characters from from to end go on one line.
// The two halves of a Hangul syllable stay together.
func (l *Line) width(from, end int) int {
	if end-from <= printer.Columns {
		return max(end-from, 0)
	}
	if l.Code == charset.ASCII && l.char(from+printer.Columns) >= charset.TrailBase {
		return printer.Columns - 1
	}
	return printer.Columns
}

// extract copies n characters to the start of dst, with blanks after them. It
// returns the words used, which are at least one.
func (l *Line) extract(dst []word.Word, from, n int) int {
	bits, per, blanks := l.Code.Bits(), l.Code.PerWord(), l.Code.Repeat(l.Code.Blank())
	if n == 0 {
		dst[0] = blanks
		return 1
	}
	src, shift, words := l.Words[from/per:], from%per*bits, l.Code.Words(n)
	if shift == 0 {
		copy(dst, src[:words])
	} else {
		for i := range words {
			if dst[i] = src[i] << shift & word.Mask; i+1 < len(src) {
				dst[i] |= src[i+1] >> (word.Bits - shift)
			}
		}
	}
	spare := word.Word(1)<<((words*per-n)*bits) - 1
	dst[words-1] = dst[words-1]&^spare | blanks&spare
	return words
}
