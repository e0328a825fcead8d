// Package papertape is an 8-channel paper-tape reader and punch in the manner
// of the 3691 station, each going on a 6681 converter. The station's own codes
// were not found, so these are ours. A byte is one frame.
package papertape

import (
	"math/bits"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/converter6681"
	"github.com/greenbar-sim/greenbar/devices/internal/work"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	fnBinary word.Byte = 0o01
	fnText   word.Byte = 0o02
	fnClear  word.Byte = 0o05

	outOfTape word.Byte = 0o0040
	// BadParity is the status bit that says input stopped at a ParityError.
	BadParity word.Byte = 0o2000

	feed     byte = 0x00
	rubOut   byte = 0xFF
	channel8 byte = 0x80
)

// A transport is what the reader and the punch share.
type transport struct {
	cfg   Config
	clock *clock.Clock
	meter work.Meter
	mode  Mode
	tape  []byte
}

// Report returns the device's line in the run report; its units are frames.
func (t *transport) Report() devices.Report { return t.meter.Report(t.cfg.Name, t.cfg.Model) }

// Function implements converter6681.Equipment.
func (t *transport) Function(code word.Byte) bool {
	switch code {
	case fnText:
		t.mode = Text
	case fnBinary, fnClear, converter6681.Release:
		t.mode = Binary
	default:
		return false
	}
	return true
}

// Disconnect implements converter6681.Equipment.
func (t *transport) Disconnect() {}

func (t *transport) move(frames int) clock.Time {
	t.meter.Units += int64(frames)
	return t.meter.Do(t.clock.Now(), clock.Second*clock.Duration(frames)/clock.Duration(t.cfg.FramesPerSecond))
}

func (t *transport) moving() bool { return t.clock.Now() < t.meter.Free }

func odd(frame byte) bool { return bits.OnesCount8(frame)%2 == 1 }

// A Reader is a converter6681.Equipment.
type Reader struct {
	transport
	next  int
	fault error
}

// NewReader returns an empty reader, or an error that names a wrong figure in cfg.
func NewReader(clk *clock.Clock, cfg Config) (*Reader, error) {
	if err := cfg.check(); err != nil {
		return nil, err
	}
	return &Reader{transport: transport{cfg: cfg, clock: clk}}, nil
}

// Mount puts a tape in the reader, in place of any other.
func (r *Reader) Mount(frames []byte) { r.tape, r.next, r.fault = frames, 0, nil }

// State returns what an operator sees.
func (r *Reader) State() State { return State{Moving: r.moving(), Frame: r.next, Length: len(r.tape)} }

// Fault returns the *ParityError that stopped the last input, if one did.
func (r *Reader) Fault() error { return r.fault }

// Status implements converter6681.Equipment.
func (r *Reader) Status() (word.Byte, clock.Time) {
	status := converter6681.Ready
	if r.next == len(r.tape) {
		status = outOfTape
	}
	if r.fault != nil {
		status |= BadParity
	}
	return work.Status(status, r.clock.Now(), r.meter.Free)
}

// Input implements converter6681.Equipment. A record ends with the tape, or at
// a parity error.
func (r *Reader) Input(buf []word.Byte) channel.Result {
	first, n := r.next, 0
	for r.fault = nil; n < len(buf) && r.next < len(r.tape) && r.fault == nil; {
		frame := r.tape[r.next]
		r.next++
		switch {
		case r.mode == Binary:
			buf[n], n = word.Byte(frame), n+1
		case odd(frame):
			r.fault = &ParityError{r.next, frame}
		case frame != feed && frame != rubOut:
			buf[n], n = word.Byte(frame&^channel8), n+1
		}
	}
	return channel.Result{N: n, At: r.move(r.next - first), End: n < len(buf)}
}

// Output implements converter6681.Equipment. A reader takes none.
func (r *Reader) Output([]word.Byte) channel.Result { return channel.Result{End: true} }

// A Punch is a converter6681.Equipment. It never runs out of tape.
type Punch struct{ transport }

// NewPunch returns a punch, or an error that names a wrong figure in cfg.
func NewPunch(clk *clock.Clock, cfg Config) (*Punch, error) {
	if err := cfg.check(); err != nil {
		return nil, err
	}
	return &Punch{transport{cfg: cfg, clock: clk}}, nil
}

// TearOff returns what has been punched since the last call.
func (p *Punch) TearOff() []byte {
	tape := p.tape
	p.tape = nil
	return tape
}

// Status implements converter6681.Equipment.
func (p *Punch) Status() (word.Byte, clock.Time) {
	return work.Status(converter6681.Ready, p.clock.Now(), p.meter.Free)
}

// Input implements converter6681.Equipment. A punch gives none.
func (p *Punch) Input([]word.Byte) channel.Result { return channel.Result{End: true} }

// Output implements converter6681.Equipment.
func (p *Punch) Output(buf []word.Byte) channel.Result {
	for _, b := range buf {
		frame := byte(b)
		if p.mode == Text {
			if frame &^= channel8; odd(frame) {
				frame |= channel8
			}
		}
		p.tape = append(p.tape, frame)
	}
	return channel.Result{N: len(buf), At: p.move(len(buf))}
}
