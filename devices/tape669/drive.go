// Package tape669 is the 669 nine-track tape drive and its 7021 controller.
// The drive took reels of half-inch tape. Its speed and density here are the
// site's, and the controller's code conversion tables are not modelled.
//
// Tape moves at one speed through blocks and gaps, and stops in the middle of
// a gap. An order that comes before it has stopped loses no time. A reel ends
// at its end-of-tape marker only in the sense that writing there says so.
package tape669

import (
	"errors"
	"io"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/internal/work"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/tapes"
)

// A length of tape is in millionths of an inch.
type length int64

const (
	inch       length = 1_000_000
	foot              = 12 * inch
	markLength        = 7 * inch / 2
	erasure           = 6 * inch
)

// A Drive is one tape transport.
type Drive struct {
	cfg   Config
	clock *clock.Clock
	meter work.Meter

	reel  *tapes.Reel
	ring  bool
	at    length // from the load point
	fault error

	done      clock.Time // when the last block has passed; the tape then runs on into the gap
	rewound   clock.Time
	rewinding length // where the last rewind began
}

// New returns an empty drive, or an error that names a wrong figure in cfg.
func New(clk *clock.Clock, cfg Config) (*Drive, error) {
	if err := cfg.check(); err != nil {
		return nil, err
	}
	return &Drive{cfg: cfg, clock: clk}, nil
}

// Mount threads a reel at its load point, with or without a write ring, in
// place of any other. A nil reel leaves the drive empty.
func (d *Drive) Mount(reel *tapes.Reel, ring bool) {
	if reel != nil {
		reel.Rewind()
	}
	d.reel, d.ring, d.at = reel, ring && reel != nil, 0
}

// Report returns the drive's line in the run report; its units are frames.
// Nothing waits for a last rewind, so it counts only as far as it has gone.
func (d *Drive) Report() devices.Report {
	r := d.meter.Report(d.cfg.Name, d.cfg.Model)
	r.Busy -= max(0, d.rewound.Sub(d.clock.Now()))
	return r
}

// State returns what an operator sees.
func (d *Drive) State() State {
	now, at := d.clock.Now(), d.at
	s := State{Loaded: d.reel != nil, Ring: d.ring, Moving: now < d.meter.Free, Rewinding: now < d.rewound}
	if s.Loaded {
		s.Block = d.reel.Position()
	}
	if s.Rewinding {
		at = min(d.rewinding, length(d.rewound.Sub(now)/clock.Microsecond)*length(d.cfg.RewindInchesPerSecond))
	}
	s.Feet = float64(at) / float64(foot)
	return s
}

// Rewound returns the time at which the last rewind ends.
func (d *Drive) Rewound() clock.Time { return d.rewound }

// Fault returns the reel's error behind the last alert, if any.
func (d *Drive) Fault() error { return d.fault }

func (d *Drive) gap() length { return length(d.cfg.GapMils) * inch / 1000 }

// span returns the tape that a block takes, without its gap.
func (d *Drive) span(frames int, mark bool) length {
	if mark {
		return markLength
	}
	return length(frames) * inch / length(d.cfg.Density)
}

func (d *Drive) pastEnd() bool { return d.at >= length(d.cfg.ReelFeet)*foot }

func travel(l length, inchesPerSecond int) clock.Duration {
	return clock.Duration(l) * clock.Microsecond / clock.Duration(inchesPerSecond)
}

func (d *Drive) time(l length) clock.Duration { return travel(l, d.cfg.InchesPerSecond) }

// move takes the tape over a block and a gap, forward or back, for an order
// given at the time from. It returns when the block reaches the head.
func (d *Drive) move(from clock.Time, block length, back bool) clock.Time {
	whole := block + d.gap()
	end := d.meter.Do(from, d.time(whole))
	if back {
		whole = -whole
	}
	if d.at = max(d.at+whole, 0); d.reel.Position() == 0 && back {
		d.at = 0
	}
	d.done = end.Add(-d.time(d.gap() / 2))
	return d.done.Add(-d.time(block))
}

// forward passes over the next block. It returns when the block begins.
func (d *Drive) forward() (tapes.Block, clock.Time, Cause) {
	b, err := d.reel.Read()
	switch {
	case errors.Is(err, io.EOF):
		return b, 0, BlankTape
	case err != nil:
		d.fault = err
		return b, 0, Unreadable
	}
	return b, d.move(d.clock.Now(), d.span(len(b.Data), b.Mark), false), 0
}

// backward goes back over a block. It returns when its end reaches the head.
func (d *Drive) backward() (mark bool, start clock.Time, code Cause) {
	frames, mark, err := d.reel.Backspace()
	switch {
	case errors.Is(err, tapes.ErrLoadPoint):
		return false, 0, AtLoadPoint
	case err != nil:
		d.fault = err
		return false, 0, Unreadable
	}
	return mark, d.move(d.clock.Now(), d.span(frames, mark), true), 0
}

// write records a block for which the tape was started at the time from.
func (d *Drive) write(b tapes.Block, from clock.Time) Cause {
	if d.fault = d.reel.Write(b); d.fault != nil {
		return Unreadable
	}
	d.meter.Units += int64(len(b.Data))
	d.move(from, d.span(len(b.Data), b.Mark), false)
	return 0
}

func (d *Drive) rewind() {
	d.reel.Rewind()
	if d.at > 0 {
		d.rewound = d.meter.Do(d.clock.Now(), travel(d.at, d.cfg.RewindInchesPerSecond))
		d.done, d.rewinding, d.at = d.rewound, d.at, 0
	}
}
