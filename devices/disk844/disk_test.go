package disk844_test

import (
	"testing"

	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/devices/internal/probe"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const seek1, seek2, read, write, status = 0o01, 0o02, 0o04, 0o05, 0o12

// A pack notes the sectors that are read.
type pack struct {
	sectors map[int]disk844.Sector
	reads   []int
}

func (p *pack) Read(n int, s *disk844.Sector) error {
	*s, p.reads = p.sectors[n], append(p.reads, n)
	return nil
}

func (p *pack) Write(n int, s *disk844.Sector) error {
	p.sectors[n] = *s
	return nil
}

func start(t *testing.T) (probe.Probe, *pack) {
	clk, medium := new(clock.Clock), &pack{sectors: map[int]disk844.Sector{}}
	drive, err := disk844.New(clk, disk844.Default(), medium)
	if err != nil {
		t.Fatal(err)
	}
	return probe.Probe{T: t, Clock: clk, Device: disk844.NewController(drive)}, medium
}

func TestEverySectorHasOnePlace(t *testing.T) {
	for n := range disk844.Sectors {
		if at := disk844.Locate(n); at.Number() != n || at.Track >= disk844.Tracks {
			t.Fatalf("sector %d is at %+v", n, at)
		}
	}
}

func TestInterlaceRunsThroughACylinder(t *testing.T) {
	for _, c := range []struct {
		seek  word.Byte
		turns float64
	}{{seek1, 19}, {seek2, 38}} {
		p, medium := start(t)
		p.Out(c.seek, 0, 0, 0, 0)
		for i := range disk844.CylinderSectors {
			p.In(read, disk844.SectorBytes)
			want := i
			if c.seek == seek1 {
				want = disk844.Address{Track: i / 24, Sector: i % 24}.Number()
			}
			if medium.reads[i] != want {
				t.Fatalf("%d:1: read %d was of sector %d", c.seek, i, medium.reads[i])
			}
		}
		if turns := 60 * p.Clock.Now().Seconds(); turns > c.turns || turns < c.turns-0.1 {
			t.Errorf("%d:1 took %.2f turns", c.seek, turns)
		}
		p.Want(status, 0)
		p.In(read, disk844.SectorBytes)
		p.Want(status, 0o5004)
	}
}

func TestControlBytesAndStatus(t *testing.T) {
	p, medium := start(t)
	sector := make([]word.Byte, disk844.SectorBytes)
	copy(sector, []word.Byte{0o3777, 0o77, 0o1234})
	p.Out(seek2, 0, 100, 3, 7)
	p.Want(status, 0o0002)
	p.Out(write, sector...)
	p.Want(status, 0)
	p.Want(0o13, 0, 0, 100, 3, 9)
	p.Want(0o21, 100)
	p.Out(seek2, 0, 100, 3, 7)
	p.Want(read, sector...)

	p.Out(write, sector[:100]...)
	if p.Want(status, 0o5004); len(medium.sectors) != 1 {
		t.Error("a short sector was written")
	}
	p.Out(seek2, 0, 404, 0, 0)
	p.Want(status, 0o5004)
	p.Out(0o00, 1)
	p.Want(status, 0o5020)
	if p.Device.Function(0o77) {
		t.Error("an unknown function was accepted")
	}
}
