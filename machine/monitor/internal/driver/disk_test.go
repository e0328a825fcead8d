package driver_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

func randomWords(rng *rand.Rand, n int) []word.Word {
	words := make([]word.Word, n)
	for i := range words {
		words[i] = word.Word(rng.Uint64()) & word.Mask
	}
	return words
}

func TestDiskKeepsRunsOfSectors(t *testing.T) {
	r, rng := newRoom(t), rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct{ sector, words int }{
		{0, 64}, {7, 1}, {9, 0}, {220, 1000}, {450, 64 * 500}, {disk844.Sectors - 2, 128},
	} {
		for unit, d := range r.Disks {
			want, got := randomWords(rng, c.words), make([]word.Word, c.words)
			r.do(func(x *task.Transfer) { d.Write(x, c.sector, want) })
			r.do(func(x *task.Transfer) { d.Read(x, c.sector, got) })
			if !slices.Equal(got, want) {
				t.Errorf("unit %d, %+v: read other words than were written", unit, c)
			}
			for i := 0; i < c.words; i += 64 {
				var sector disk844.Sector
				if copy(sector.Data[:], want[i:]); r.packs[unit].sectors[c.sector+i/64] != sector {
					t.Fatalf("unit %d, %+v: sector %d of the pack is wrong", unit, c, c.sector+i/64)
				}
			}
		}
	}
}

func TestDiskServesItsQueueInOrder(t *testing.T) {
	r := newRoom(t)
	var xs [40]task.Transfer
	var got [20][1]word.Word
	for i := range got {
		r.Disks[1].Write(&xs[2*i], 5, []word.Word{word.Word(i)})
		r.Disks[1].Read(&xs[2*i+1], 5, got[i][:])
	}
	for i := range got {
		if err := r.await(&xs[2*i+1]); err != nil || got[i][0] != word.Word(i) {
			t.Fatalf("read %d gave %d, %v", i, got[i][0], err)
		}
	}
}

func TestDiskErrors(t *testing.T) {
	r, words := newRoom(t), make([]word.Word, 128)
	d, damaged := r.Disks[2], errors.New("damaged")
	r.packs[2].err = damaged
	for _, op := range []func(*task.Transfer, int, []word.Word){d.Read, d.Write} {
		err := r.try(func(x *task.Transfer) { op(x, 30, words) })
		if !errors.Is(err, damaged) || err.Error() != "disk 2: sector 30: damaged" {
			t.Errorf("got %v", err)
		}
		for _, sector := range []int{-1, disk844.Sectors - 1} {
			if err := r.try(func(x *task.Transfer) { op(x, sector, words) }); err == nil || !strings.Contains(err.Error(), "not on the pack") {
				t.Errorf("sector %d: got %v", sector, err)
			}
		}
	}
	r.packs[2].err = nil
	r.do(func(x *task.Transfer) { d.Read(x, 30, words) })
}

func TestTwoDisksOverlap(t *testing.T) {
	r := newRoom(t)
	a, b := make([]word.Word, 64*400), make([]word.Word, 64*400)
	alone := r.do(func(x *task.Transfer) { r.Disks[0].Read(x, 0, a) })
	var other task.Transfer
	both := r.do(func(x *task.Transfer) {
		r.Disks[3].Write(&other, 0, b)
		r.Disks[0].Read(x, 0, a)
	})
	both += r.do(func(*task.Transfer) { _ = r.await(&other) })
	if both > 1.05*alone {
		t.Errorf("two disks took %.3f s, and one %.3f", both, alone)
	}
}

func TestFasterDiskIsNeverSlower(t *testing.T) {
	words, before := make([]word.Word, 64*disk844.CylinderSectors), 1e9
	for rpm := 1200; rpm <= 20_000; rpm += 1200 {
		r := newRoom(t, func(r *room, eq *driver.Equipment) {
			cfg := disk844.Default()
			cfg.RPM = rpm
			eq.Disks[0] = must(disk844.New(&r.clock, cfg, nothing{}))
		})
		seconds := r.do(func(x *task.Transfer) { r.Disks[0].Read(x, 0, words) })
		seconds += r.do(func(x *task.Transfer) { r.Disks[0].Write(x, 0, words) })
		if seconds > 1.02*before {
			t.Errorf("%d rpm took %.3f s, and a slower disk %.3f", rpm, seconds, before)
		}
		before = seconds
	}
}
