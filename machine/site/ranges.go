package site

import (
	"fmt"
	"strconv"

	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/machine/core"
)

// A limit is the range allowed to one key of a profile.
type limit struct {
	key                string
	value, least, most float64
}

func within[N int | float64](key string, value, least, most N) limit {
	return limit{key, float64(value), float64(least), float64(most)}
}

func (s *spec) checkRanges() error {
	for _, l := range s.limits() {
		if !(l.value >= l.least && l.value <= l.most) {
			plain := func(f float64) string { return strconv.FormatFloat(f, 'f', -1, 64) }
			return fmt.Errorf("%s must be from %s to %s, not %s", l.key, plain(l.least), plain(l.most), plain(l.value))
		}
	}
	for _, lp := range s.Printer {
		if _, err := printer.ParseTrain(lp.Train); err != nil {
			return fmt.Errorf("printer.train: %w", err)
		}
	}
	return nil
}

func (s *spec) limits() []limit {
	limits := []limit{
		within("cpu.mips", s.CPU.MIPS, 0.01, 100),
		within("cpu.memory_words", s.CPU.MemoryWords, 32768, core.Size),
		within("scheduler.control_points", s.Scheduler.ControlPoints, 1, 23),
		within("scheduler.cpu_slice_ms", s.Scheduler.CPUSliceMs, 1, 1000),
		within("scheduler.memory_slice_seconds", s.Scheduler.MemorySliceSeconds, 1, 1e6),
		within("scheduler.ageing_seconds", s.Scheduler.AgeingSeconds, 0.001, 1e6),
		within("job.priority", s.Job.Priority, 0, 0o77),
		within("job.time_limit_seconds", s.Job.TimeLimitSeconds, 1, 1e8),
		within("job.line_limit", s.Job.LineLimit, 1, 1e9),
		within("reader.cards_per_minute", s.Reader.CardsPerMinute, 1, 60000),
		within("reader.hopper", s.Reader.Hopper, 1, 1e6),
		within("reader.reload_seconds", s.Reader.ReloadSeconds, 0, 3600),
		within("the number of [[printer]] tables", len(s.Printer), 1, 8),
		within("disk.drives", s.Disk.Drives, 1, 8),
		within("disk.rpm", s.Disk.RPM, 100, 20000),
		within("disk.track_seek_ms", s.Disk.TrackSeekMs, 0.01, 1000),
		within("disk.mean_seek_ms", s.Disk.MeanSeekMs, s.Disk.TrackSeekMs, 1000),
		within("tape.drives", s.Tape.Drives, 0, 16),
		within("tape.density", s.Tape.Density, 200, 6250),
		within("tape.inches_per_second", s.Tape.InchesPerSecond, 1, 1000),
		within("tape.rewind_inches_per_second", s.Tape.RewindInchesPerSecond, 1, 10000),
		within("tape.gap_inches", s.Tape.GapInches, 0.01, 10),
		within("tape.reel_feet", s.Tape.ReelFeet, 1, 100000),
		within("tape.mount_seconds", s.Tape.MountSeconds, 0, 3600),
		within("teletype.characters_per_second", s.Teletype.CharactersPerSecond, 1, 10000),
	}
	for _, lp := range s.Printer {
		limits = append(limits,
			within("printer.lines_per_minute", lp.LinesPerMinute, 1, 60000),
			within("printer.skip_lines_per_second", lp.SkipLinesPerSecond, 1, 100000),
			within("printer.page_lines", lp.PageLines, 12, 200))
	}
	if s.Punch != nil {
		limits = append(limits, within("punch.cards_per_minute", s.Punch.CardsPerMinute, 1, 60000))
	}
	if s.PaperTape != nil {
		limits = append(limits,
			within("paper_tape.read_frames_per_second", s.PaperTape.Read, 1, 10000),
			within("paper_tape.punch_frames_per_second", s.PaperTape.Punch, 1, 10000))
	}
	if s.Remote != nil {
		limits = append(limits, within("remote.bits_per_second", s.Remote.BitsPerSecond, 50, 1e6))
	}
	return limits
}
