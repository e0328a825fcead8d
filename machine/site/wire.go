package site

import (
	"errors"
	"fmt"
	"math"

	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/devices/koronix"
	"github.com/greenbar-sim/greenbar/devices/papertape"
	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/devices/punch415"
	"github.com/greenbar-sim/greenbar/devices/reader405"
	"github.com/greenbar-sim/greenbar/devices/remote"
	"github.com/greenbar-sim/greenbar/devices/tape669"
	"github.com/greenbar-sim/greenbar/devices/teletype"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/word"
)

func span(n float64, unit clock.Duration) clock.Duration {
	return clock.Duration(math.Round(n * float64(unit)))
}

func (s *spec) policy() monitor.Policy {
	return monitor.Policy{
		Memory:        word.Addr(s.CPU.MemoryWords),
		Instruction:   span(1/s.CPU.MIPS, clock.Microsecond),
		ControlPoints: s.Scheduler.ControlPoints,
		CPUSlice:      span(s.Scheduler.CPUSliceMs, clock.Millisecond),
		MemorySlice:   span(s.Scheduler.MemorySliceSeconds, clock.Second),
		Ageing:        span(s.Scheduler.AgeingSeconds, clock.Second),
		MountTime:     span(s.Tape.MountSeconds, clock.Second),
		Priority:      s.Job.Priority,
		TimeLimit:     span(s.Job.TimeLimitSeconds, clock.Second),
		LineLimit:     int64(s.Job.LineLimit),
	}
}

// equip builds the devices of the room's profile.
func (r *Room) equip(pack func(unit int) disk844.Pack) (monitor.Equipment, error) {
	err := errors.Join(r.equipCards(), r.equipPrinters(), r.equipDrives(pack), r.equipPaperTape(), r.equipTeletype())
	if r.opt.CRT {
		r.equipment.CRT = koronix.New(&r.clock)
	}
	if err == nil {
		err = r.equipRemote()
	}
	if err != nil {
		err = fmt.Errorf("site %s: %w", r.opt.Site.file, err)
	}
	return r.equipment, err
}

func (r *Room) equipCards() error {
	s, eq := &r.opt.Site.spec, &r.equipment
	cfg := reader405.Default()
	cfg.Model, cfg.CardsPerMinute, cfg.Hopper = s.Reader.Model, s.Reader.CardsPerMinute, s.Reader.Hopper
	cfg.Reload = span(s.Reader.ReloadSeconds, clock.Second)
	reader, err := reader405.New(&r.clock, cfg)
	eq.Readers = append(eq.Readers, reader)
	if err == nil && s.Punch != nil {
		cfg := punch415.Default()
		cfg.CardsPerMinute = s.Punch.CardsPerMinute
		eq.Punch, err = punch415.New(&r.clock, cfg, r.stack)
	}
	return err
}

func (r *Room) equipPrinters() error {
	for i, lp := range r.opt.Site.spec.Printer {
		cfg := printer.Config{
			Name: fmt.Sprintf("printer %d", i+1), Model: lp.Model,
			LinesPerMinute: lp.LinesPerMinute, SkipLinesPerSecond: lp.SkipLinesPerSecond, PageLines: lp.PageLines,
		}
		cfg.Train, _ = printer.ParseTrain(lp.Train) // checked with the profile
		if r.opt.Bare {
			cfg.PageLines, cfg.Train = 0, printer.FullTrain
		}
		feed := new(feed)
		device, err := printer.New(&r.clock, cfg, feed)
		if err != nil {
			return err
		}
		r.feeds, r.equipment.Printers = append(r.feeds, feed), append(r.equipment.Printers, device)
	}
	return nil
}

func (r *Room) equipDrives(pack func(unit int) disk844.Pack) error {
	s, eq := &r.opt.Site.spec, &r.equipment
	for unit := range s.Disk.Drives {
		drive, err := disk844.New(&r.clock, disk844.Config{
			Name: fmt.Sprintf("disk %d", unit), Model: s.Disk.Model, RPM: s.Disk.RPM,
			TrackSeek: span(s.Disk.TrackSeekMs, clock.Millisecond), MeanSeek: span(s.Disk.MeanSeekMs, clock.Millisecond),
		}, pack(unit))
		if err != nil {
			return err
		}
		eq.Disks = append(eq.Disks, drive)
	}
	for unit := range s.Tape.Drives {
		drive, err := tape669.New(&r.clock, tape669.Config{
			Name: fmt.Sprintf("tape %d", unit), Model: s.Tape.Model, Density: s.Tape.Density,
			InchesPerSecond: s.Tape.InchesPerSecond, RewindInchesPerSecond: s.Tape.RewindInchesPerSecond,
			GapMils: int(math.Round(s.Tape.GapInches * 1000)), ReelFeet: s.Tape.ReelFeet,
		})
		if err != nil {
			return err
		}
		eq.Tapes = append(eq.Tapes, drive)
	}
	return nil
}

func (r *Room) equipPaperTape() (err error) {
	s, eq := r.opt.Site.spec.PaperTape, &r.equipment
	if s == nil {
		return nil
	}
	in, out := papertape.DefaultReader(), papertape.DefaultPunch()
	in.FramesPerSecond, out.FramesPerSecond = s.Read, s.Punch
	if eq.PaperReader, err = papertape.NewReader(&r.clock, in); err == nil {
		eq.PaperPunch, err = papertape.NewPunch(&r.clock, out)
	}
	return err
}

func (r *Room) equipTeletype() (err error) {
	cfg := teletype.Default()
	cfg.CharsPerSecond = r.opt.Site.spec.Teletype.CharactersPerSecond
	r.equipment.Teletype, err = teletype.New(&r.clock, cfg, teletype.Operator{Read: r.opt.Typed, Answer: r.opt.Answer})
	return err
}

// equipRemote moves the reader and the first printer to the far end of a line.
// The drivers count a remote printer last.
func (r *Room) equipRemote() (err error) {
	s, eq := r.opt.Site.spec.Remote, &r.equipment
	if s == nil {
		return nil
	}
	cfg := remote.Default()
	cfg.BitsPerSecond = s.BitsPerSecond
	eq.Remote, err = remote.New(&r.clock, cfg, eq.Readers[0], eq.Printers[0])
	eq.Readers, eq.Printers, r.feeds = nil, eq.Printers[1:], append(r.feeds[1:], r.feeds[0])
	return err
}
