// Package remote is a remote-batch line: a card reader and a printer at the far
// end of a half-duplex telephone circuit. It is our reconstruction. The computer
// sees the two as it does its own, except that each card and line must cross
// the circuit, as 8-bit characters without trailing blanks, in a short envelope.
package remote

import (
	"errors"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/converter6681"
	"github.com/greenbar-sim/greenbar/devices/internal/work"
	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/devices/reader405"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	// Envelope is the characters that go with each card or line, for
	// synchronising, checking and acknowledging it.
	Envelope = 6

	charBits = 8
)

// A Line is the circuit and the terminal at its end.
type Line struct {
	Reader  *reader405.Reader
	Printer *printer.Printer

	cfg   Config
	clock *clock.Clock
	meter work.Meter
}

// New returns a line to the given reader and printer, or an error that names a
// wrong figure in cfg.
func New(clk *clock.Clock, cfg Config, reader *reader405.Reader, lp *printer.Printer) (*Line, error) {
	if err := cfg.check(); err != nil {
		return nil, err
	}
	if reader == nil || lp == nil {
		return nil, errors.New(cfg.Name + ": the terminal needs a reader and a printer")
	}
	return &Line{Reader: reader, Printer: lp, cfg: cfg, clock: clk}, nil
}

// Report returns the circuit's line in the run report. Its units are
// characters sent either way, envelopes included.
func (l *Line) Report() devices.Report { return l.meter.Report(l.cfg.Name, l.cfg.Model) }

// Ends returns the reader and the printer as the computer sees them.
func (l *Line) Ends() (reader, lp converter6681.Equipment) {
	return farReader{l.Reader, l}, farPrinter{l.Printer, l}
}

// send holds up a transfer until so many characters have crossed.
func (l *Line) send(r channel.Result, chars int) channel.Result {
	l.meter.Units += int64(chars)
	crossing := clock.Second * clock.Duration(chars*charBits) / clock.Duration(l.cfg.BitsPerSecond)
	r.At = max(r.At, l.meter.Do(l.clock.Now(), crossing))
	return r
}

type farReader struct {
	*reader405.Reader
	line *Line
}

func (f farReader) Input(buf []word.Byte) channel.Result {
	r := f.Reader.Input(buf)
	if r.N == 0 {
		return r
	}
	columns := r.N
	for columns > 0 && buf[columns-1] == 0 {
		columns--
	}
	return f.line.send(r, columns+Envelope)
}

type farPrinter struct {
	*printer.Printer
	line *Line
}

// Status is never busy, as the terminal takes a line while it prints the last.
func (f farPrinter) Status() (word.Byte, clock.Time) {
	status, _ := f.Printer.Status()
	return status &^ converter6681.Busy, 0
}

func (f farPrinter) Output(buf []word.Byte) channel.Result {
	held := f.Held()
	r := f.Printer.Output(buf)
	if f.Held() == held {
		return r
	}
	return f.line.send(r, f.Held()-held+Envelope)
}
