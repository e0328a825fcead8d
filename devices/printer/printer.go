// Package printer is the 580 and 512 train printers, in which hammers strike the
// paper against a moving train of type, a line at a time. Both answer the codes
// of the 3555 controller, and go on a 6681 converter.
//
// A print cycle includes one line of paper movement; further lines go at the
// skipping rate. Two things are ours: in extended array mode a code has all
// twelve bits of its byte, and the train image is chosen by one byte that names
// a code set, where the real controller was sent all 288 slugs.
package printer

import (
	"errors"
	"slices"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/converter6681"
	"github.com/greenbar-sim/greenbar/devices/internal/work"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	fnSingleSpace word.Byte = 0o01
	fnDoubleSpace word.Byte = 0o02
	fnLastLine    word.Byte = 0o03
	fnEject       word.Byte = 0o04
	fnAutoEject   word.Byte = 0o05
	fnSuppress    word.Byte = 0o06
	fnClearSome   word.Byte = 0o07 // auto eject and any skip that is pending
	fnEightLines  word.Byte = 0o10
	fnSixLines    word.Byte = 0o11
	fnFillImage   word.Byte = 0o12
	fnExtended    word.Byte = 0o13
	fnNotExtended word.Byte = 0o14
	fnAllowReload word.Byte = 0o26
	fnClearFormat word.Byte = 0o30 // adding a channel's number: skip to it after printing
	fnPrePrint    word.Byte = 0o50 // adding a channel's number: skip to it now

	atLastLine word.Byte = 0o0020
)

// format is what the controller has been told about spacing.
type format struct {
	prePrint  bool // the paper stays after printing
	suppress  bool // it does so once
	skipAfter int  // a channel, or 0
}

// A Printer is a converter6681.Equipment.
type Printer struct {
	cfg    Config
	clock  *clock.Clock
	meter  work.Meter
	struck clock.Time // when the hammers have done, and a line can be sent

	format   format
	carriage carriage
	image    *image
	images   [charset.Kana + 1]*image
	extended bool
	filling  bool
	sent     bool
	line     []charset.Char
	text     []byte
}

// New returns a printer with a fresh form, or an error that names a wrong
// figure in cfg.
func New(clk *clock.Clock, cfg Config, paper Paper) (*Printer, error) {
	if err := cfg.check(); err != nil {
		return nil, err
	}
	if paper == nil {
		return nil, errors.New(cfg.Name + ": there is no paper")
	}
	p := &Printer{cfg: cfg, clock: clk, carriage: newCarriage(paper, cfg.PageLines)}
	p.loadImage(charset.Display)
	return p, nil
}

// Report returns the printer's line in the run report. Its units are lines
// printed, overprinted ones too.
func (p *Printer) Report() devices.Report { return p.meter.Report(p.cfg.Name, p.cfg.Model) }

// State returns what an operator sees.
func (p *Printer) State() State {
	return State{Printing: p.clock.Now() < p.meter.Free, Page: p.carriage.page + 1, Line: p.carriage.line + 1}
}

// Function implements converter6681.Equipment. Release ends a listing.
func (p *Printer) Function(code word.Byte) bool {
	c := &p.carriage
	switch code {
	case converter6681.Release:
		*c, p.format = newCarriage(c.paper, p.cfg.PageLines), format{}
	case fnSingleSpace, fnDoubleSpace:
		c.advance(int(code))
	case fnLastLine:
		c.skip(lastLineChannel)
	case fnEject:
		c.skip(topChannel)
	case fnAutoEject:
		c.autoEject = true
	case fnSuppress:
		p.format.suppress = true
	case fnClearSome:
		c.autoEject, p.format = false, format{prePrint: p.format.prePrint}
	case fnClearFormat:
		c.autoEject, p.format = false, format{}
	case fnEightLines, fnSixLines:
		c.setPitch(p.cfg.PageLines, code == fnEightLines)
	case fnFillImage:
		p.filling = true
	case fnExtended, fnNotExtended:
		p.extended = code == fnExtended
	case fnAllowReload:
	case fnPrePrint:
		p.format.prePrint = true
	default:
		return p.skipFunction(code)
	}
	return true
}

func (p *Printer) skipFunction(code word.Byte) bool {
	switch {
	case code > fnClearFormat && code <= fnClearFormat+Channels:
		p.format.skipAfter = int(code - fnClearFormat)
	case code > fnPrePrint && code <= fnPrePrint+Channels:
		p.carriage.skip(int(code - fnPrePrint))
	default:
		return false
	}
	return true
}

// Status implements converter6681.Equipment.
func (p *Printer) Status() (word.Byte, clock.Time) {
	status := converter6681.Ready
	if p.carriage.line == p.carriage.lastLine() {
		status |= atLastLine
	}
	return work.Status(status, p.clock.Now(), p.struck)
}

// Input implements converter6681.Equipment. A printer gives none.
func (p *Printer) Input([]word.Byte) channel.Result { return channel.Result{End: true} }

// Output implements converter6681.Equipment. What passes the last column is lost.
func (p *Printer) Output(buf []word.Byte) channel.Result {
	line, room := p.line, Columns-len(p.line)
	switch {
	case p.filling:
		p.loadImage(charset.Set(min(buf[0], word.Byte(charset.Kana))))
		return channel.Result{N: len(buf)}
	case p.extended:
		n := min(len(buf), room)
		line = slices.Grow(line, n)[:len(line)+n]
		added := line[len(p.line):][:n]
		for i, b := range buf[:n] {
			added[i] = charset.Char(b)
		}
	default:
		for _, b := range buf[:min(len(buf), room/2)] {
			line = append(line, charset.Char(b>>6), charset.Char(b&0o77))
		}
	}
	p.line, p.sent = line, true
	return channel.Result{N: len(buf), At: p.struck}
}

// Held returns the number of characters sent for the next line.
func (p *Printer) Held() int { return len(p.line) }

// Disconnect implements converter6681.Equipment. It prints the line.
func (p *Printer) Disconnect() {
	if p.filling = false; !p.sent {
		return
	}
	c := &p.carriage
	cycle := clock.Minute / clock.Duration(p.cfg.LinesPerMinute)
	skipping := clock.Second * clock.Duration(max(c.moved-1, 0)) / clock.Duration(p.cfg.SkipLinesPerSecond)
	p.struck = p.meter.Do(p.clock.Now(), skipping+cycle).Add(-cycle / 4)
	p.meter.Units++
	p.text = p.image.appendText(p.text[:0], p.line)
	c.print(p.text)
	switch f := p.format; {
	case f.skipAfter != 0:
		c.skip(f.skipAfter)
	case !f.prePrint && !f.suppress:
		c.advance(1)
	}
	p.format, p.line, p.sent = format{prePrint: p.format.prePrint}, p.line[:0], false
}

func (p *Printer) loadImage(code charset.Set) {
	if p.images[code] == nil {
		p.images[code] = newImage(p.cfg.Train, code)
	}
	p.image = p.images[code]
}
