// Package koronix is the Koronix Hangul CRT. Shin Dong-min's paper gives its 64
// columns by 16 lines, and a character generator that builds syllables from
// letters. All else is ours: it is a scrolling terminal that sends a line at a
// time, on a channel of its own. A byte is one character of the chosen code set.
package koronix

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/internal/work"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	fnWrite   word.Byte = 0o01 // characters follow
	fnShow    word.Byte = 0o02 // show them as the next line
	fnProceed word.Byte = 0o03 // unlock the keyboard; busy until Return
	fnRead    word.Byte = 0o04 // input the entry
	fnClear   word.Byte = 0o05
	fnStatus  word.Byte = 0o12
	fnCode    word.Byte = 0o20 // plus a charset.Set

	ready word.Byte = 0o0001
	// HungUp is the status bit that says the user has gone.
	HungUp word.Byte = 0o0004

	charsPerSecond = 960 // a line of 9,600 bits a second, assumed
	returnChars    = 2
)

// A Terminal is a channel.Device, with a screen and a keyboard for the host.
type Terminal struct {
	// Leaving, if not nil, is given the rows of a page before they are lost.
	Leaving func(rows []string)

	clock *clock.Clock
	wake  func()
	meter work.Meter

	function word.Byte
	code     charset.Set
	incoming []charset.Char
	answer   work.Reply

	rows    []string // since the screen was cleared; the last 16 show
	asks    bool     // the last row is the program's, and may be a question
	prompt  string   // what stands before the entry
	entry   entry
	waiting bool
	hangul  bool
	hungUp  bool
	gone    bool // a read has found the line dead
}

// New returns a terminal with a blank screen and a locked keyboard.
func New(clk *clock.Clock) *Terminal { return &Terminal{clock: clk, wake: func() {}} }

// Cable gives the terminal the means to tell its channel that Return is struck.
func (t *Terminal) Cable(wake func()) { t.wake = wake }

// Report returns the terminal's line in the run report. Its units are
// characters, sent either way, with two for each line.
func (t *Terminal) Report() devices.Report { return t.meter.Report("crt", "Koronix") }

// Waiting reports whether the keyboard is unlocked. Keys do nothing unless it is.
func (t *Terminal) Waiting() bool { return t.waiting }

// HangUp drops the line for good. An unfinished entry is never sent.
func (t *Terminal) HangUp() {
	t.hungUp = true
	if t.waiting {
		t.rows, _, _ = t.layOut()
		t.waiting, t.gone = false, true
		t.wake()
	}
}

func (t *Terminal) send(chars int) {
	t.meter.Units += int64(chars)
	t.meter.Do(t.clock.Now(), clock.Second*clock.Duration(chars)/charsPerSecond)
}

// Function implements channel.Device.
func (t *Terminal) Function(code word.Byte) bool {
	t.function = code
	switch {
	case code == fnShow:
		t.send(returnChars)
		t.show(t.code.Decode(t.incoming))
		t.incoming = t.incoming[:0]
	case code == fnClear:
		t.send(1)
		t.clear()
	case code == fnProceed:
		t.proceed()
	case code >= fnCode && code <= fnCode+word.Byte(charset.Kana):
		t.code = charset.Set(code - fnCode)
	default:
		return code == fnWrite || code == fnRead || code == fnStatus
	}
	return true
}

func (t *Terminal) proceed() {
	t.answer, t.entry = work.Reply{}, entry{}
	if t.gone = t.hungUp; !t.gone {
		t.waiting, t.prompt = true, t.takePrompt()
	}
}

// transmit sends the entry, and locks the keyboard.
func (t *Terminal) transmit() {
	t.rows, _, _ = t.layOut()
	for _, c := range t.code.Printable(string(t.entry.text)) {
		t.answer.Bytes = append(t.answer.Bytes, word.Byte(c))
	}
	t.send(len(t.answer.Bytes) + returnChars)
	t.waiting = false
	t.wake()
}

// Input implements channel.Device.
func (t *Terminal) Input(buf []word.Byte) channel.Result {
	switch t.function {
	case fnStatus:
		bits, free := ready, t.meter.Free
		if t.gone {
			bits |= HungUp
		}
		if t.waiting {
			free = channel.Never
		}
		r := channel.Result{N: 1, End: true}
		buf[0], r.Steady = work.Status(bits, t.clock.Now(), free)
		return r
	case fnRead:
		return t.answer.Input(buf)
	}
	return channel.Result{At: channel.Never}
}

// Output implements channel.Device.
func (t *Terminal) Output(buf []word.Byte) channel.Result {
	if t.function != fnWrite {
		return channel.Result{End: true}
	}
	for _, b := range buf {
		t.incoming = append(t.incoming, charset.Char(b))
	}
	t.send(len(buf))
	return channel.Result{N: len(buf), At: t.meter.Free}
}

// Disconnect implements channel.Device.
func (t *Terminal) Disconnect() {}
