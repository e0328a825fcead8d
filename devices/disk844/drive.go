// Package disk844 is the 844-21 disk drive and its 7054 controller. The drive
// took a removable pack, with 404 cylinders of 19 tracks for data, and turned it
// at 3,600 rpm.
//
// The heads take a time that grows with the distance, and the pack turns all
// the while, so a sector is read when it really comes round. The shape of the
// seek curve is ours. Packs have no flaws, and sectors no checkword errors.
package disk844

import (
	"errors"
	"math"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/internal/work"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// trackBits is what passes a head in one turn: 6.8 Mbit/s at 3,600 rpm. The
// sectors' bytes are 82% of it; the rest is addresses, checkwords and gaps.
const trackBits = 113_333

// A drive that turns faster than the real one is given a buffer. Without it no
// PP could keep up, and the faster drive would lose a turn on every sector.
const realRPM = 3600

// streaming is the longest pause between two sectors of one transfer.
const streaming = 1400 * clock.Microsecond

// A Drive is one spindle, with its pack.
type Drive struct {
	cfg   Config
	clock *clock.Clock
	pack  Pack
	meter work.Meter
	fault error

	slot     clock.Duration // a sector's share of a turn
	passing  clock.Duration // the part of it that holds the sector's bytes
	cylinder int
	last     int // the number of the last sector moved
	settled  clock.Time
}

// New returns a drive, or an error that names a wrong figure in cfg.
func New(clk *clock.Clock, cfg Config, pack Pack) (*Drive, error) {
	if err := cfg.check(); err != nil {
		return nil, err
	}
	if pack == nil {
		return nil, errors.New(cfg.Name + ": there is no pack")
	}
	slot := clock.Minute / clock.Duration(cfg.RPM*trackSectors)
	return &Drive{cfg: cfg, clock: clk, pack: pack, slot: slot, passing: slot * trackSectors * SectorBytes * 12 / trackBits}, nil
}

// Report returns the drive's line in the run report. Its units are sectors,
// and it is busy while it seeks, waits for a sector or moves one.
func (d *Drive) Report() devices.Report { return d.meter.Report(d.cfg.Name, d.cfg.Model) }

// State returns what an operator sees.
func (d *Drive) State() State {
	return State{Cylinder: d.cylinder, Active: d.clock.Now() < d.meter.Free}
}

// Fault returns the pack's error behind the last abnormal status, if any.
func (d *Drive) Fault() error { return d.fault }

// seekTime is the time for a move of one cylinder or more: a root term for the
// acceleration and a linear one for the coasting. With x the share of the full
// stroke, the means of √x and x are 8/15 and 1/3, so these weights give the
// mean seek; and with the paper's figures, 55 ms for the full stroke.
func (d *Drive) seekTime(distance int) clock.Duration {
	const scale = 1 << 20
	x := int64(distance-1) * scale / (Cylinders - 2)
	root := int64(math.Sqrt(float64(x * scale)))
	return d.cfg.TrackSeek + (d.cfg.MeanSeek-d.cfg.TrackSeek)*clock.Duration(root*5/4+x)/scale
}

func (d *Drive) seek(cylinder int) {
	if cylinder == d.cylinder {
		return
	}
	t := d.seekTime(max(cylinder-d.cylinder, d.cylinder-cylinder))
	d.cylinder = cylinder
	d.settled = d.meter.Do(d.clock.Now(), t)
}

// pass waits for a sector to come round, and returns when its last byte has
// gone by. The sector skipped by interlace counts as busy time.
func (d *Drive) pass(at Address) clock.Time {
	slot, from := clock.Time(d.slot), max(d.clock.Now(), d.meter.Free)
	next := (from + slot - 1) / slot
	next += (clock.Time(at.Sector) + trackSectors - next%trackSectors) % trackSectors
	end := (next * slot).Add(d.passing)
	if d.meter.Units > 0 && from.Sub(d.meter.Free) < streaming {
		if d.cfg.RPM > realRPM && at.Number() == d.last+1 {
			end = min(end, max(from, d.meter.Free+2*slot))
		}
		from = d.meter.Free
	}
	d.meter.Units++
	d.last = at.Number()
	return d.meter.Do(from, end.Sub(from))
}
