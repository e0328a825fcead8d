// Package teletype is the console teletypewriter, on a channel of its own: a
// keyboard and a printer, at which the operator reads and answers messages. Each
// character takes its time to strike.
//
// No codes for such a device were found, so these are ours. A byte is one
// character of the chosen code set.
package teletype

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/internal/work"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	fnType    word.Byte = 0o01 // characters follow
	fnReturn  word.Byte = 0o02 // end the line
	fnProceed word.Byte = 0o03 // let the operator type; busy until the line is ended
	fnRead    word.Byte = 0o04 // input what was typed
	fnStatus  word.Byte = 0o12
	fnCode    word.Byte = 0o20 // plus a charset.Set

	ready word.Byte = 0o0001
	// NoAnswer is the status bit that says the operator typed nothing.
	NoAnswer word.Byte = 0o0004

	returnChars = 2 // carriage return and line feed
)

// A Teletype is a channel.Device.
type Teletype struct {
	cfg      Config
	clock    *clock.Clock
	operator Operator
	meter    work.Meter

	function word.Byte
	code     charset.Set
	status   word.Byte
	line     []charset.Char
	answer   work.Reply
	entered  []string
}

// New returns a teletypewriter, or an error that names a wrong figure in cfg.
func New(clk *clock.Clock, cfg Config, op Operator) (*Teletype, error) {
	if err := cfg.check(); err != nil {
		return nil, err
	}
	return &Teletype{cfg: cfg, clock: clk, operator: op, status: ready}, nil
}

// Report returns the teletypewriter's line in the run report. Its units are
// characters, typed by either side, with two for each new line.
func (t *Teletype) Report() devices.Report { return t.meter.Report(t.cfg.Name, t.cfg.Model) }

func (t *Teletype) strike(chars int) {
	t.meter.Units += int64(chars)
	t.meter.Do(t.clock.Now(), clock.Second*clock.Duration(chars)/clock.Duration(t.cfg.CharsPerSecond))
}

// Function implements channel.Device.
func (t *Teletype) Function(code word.Byte) bool {
	t.function = code
	switch {
	case code == fnReturn:
		t.strike(returnChars)
		if t.operator.Read != nil {
			t.operator.Read(t.code.Decode(t.line))
		}
		t.line, t.status = t.line[:0], ready
	case code == fnProceed:
		t.listen()
	case code >= fnCode && code <= fnCode+word.Byte(charset.Kana):
		t.code = charset.Set(code - fnCode)
	default:
		return code == fnType || code == fnRead || code == fnStatus
	}
	return true
}

// Enter leaves the answer to the next question, which the Operator is then not asked.
func (t *Teletype) Enter(line string) { t.entered = append(t.entered, line) }

func (t *Teletype) nextAnswer() (line string, ok bool) {
	if len(t.entered) > 0 {
		line, t.entered = t.entered[0], t.entered[1:]
		return line, true
	}
	if t.operator.Answer == nil {
		return "", false
	}
	return t.operator.Answer()
}

func (t *Teletype) listen() {
	t.answer, t.status = work.Reply{}, ready|NoAnswer
	if text, ok := t.nextAnswer(); ok {
		for _, c := range t.code.Printable(text) {
			t.answer.Bytes = append(t.answer.Bytes, word.Byte(c))
		}
		t.status = ready
		t.strike(len(t.answer.Bytes) + returnChars)
	}
}

// Input implements channel.Device.
func (t *Teletype) Input(buf []word.Byte) channel.Result {
	switch t.function {
	case fnStatus:
		r := channel.Result{N: 1, End: true}
		buf[0], r.Steady = work.Status(t.status, t.clock.Now(), t.meter.Free)
		return r
	case fnRead:
		r := t.answer.Input(buf)
		r.At = t.meter.Free
		return r
	}
	return channel.Result{At: channel.Never}
}

// Output implements channel.Device.
func (t *Teletype) Output(buf []word.Byte) channel.Result {
	if t.function != fnType {
		return channel.Result{End: true}
	}
	for _, b := range buf {
		t.line = append(t.line, charset.Char(b))
	}
	t.strike(len(buf))
	return channel.Result{N: len(buf), At: t.meter.Free}
}

// Disconnect implements channel.Device.
func (t *Teletype) Disconnect() {}
