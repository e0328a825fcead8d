package driver_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/greenbar-sim/greenbar/devices/tape669"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/tapes"
)

func randomFrames(n int) []byte {
	frames := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{byte(n)}).Read(frames)
	return frames
}

// tape makes a request that has a result.
func (r *room) tape(op func(*task.Transfer, *driver.TapeResult)) (result driver.TapeResult) {
	r.t.Helper()
	r.do(func(x *task.Transfer) { op(x, &result) })
	return result
}

func (r *room) writeBlock(d *driver.Tape, frames []byte) driver.TapeResult {
	r.t.Helper()
	return r.tape(func(x *task.Transfer, result *driver.TapeResult) { d.Write(x, frames, result) })
}

func TestTapeKeepsBlocksOfAnyLength(t *testing.T) {
	r := newRoom(t)
	d, lengths := r.Tapes[4], []int{1, 2, 3, 4, 5, 80, 958, 959, 960, 961, 962, 1919, 1920, 65535, 300_001}
	d.Device.Mount(new(tapes.Reel), true)
	for _, n := range lengths {
		r.writeBlock(d, randomFrames(n))
	}
	r.tape(d.WriteMark)
	r.do(d.Rewind)
	for _, n := range lengths {
		if got := r.tape(d.Read); !bytes.Equal(got.Data, randomFrames(n)) || got.Mark || got.Bad || got.Blank {
			t.Errorf("a block of %d frames came back as %d, or changed", n, len(got.Data))
		}
	}
	if got := r.tape(d.Read); !got.Mark || len(got.Data) != 0 {
		t.Errorf("want a mark, got %+v", got)
	}
	if got := r.tape(d.Read); !got.Blank || got.Mark {
		t.Errorf("want blank tape, got %+v", got)
	}
}

func TestTapeSpacing(t *testing.T) {
	r, reel := newRoom(t), new(tapes.Reel)
	for _, b := range []tapes.Block{{Data: []byte("A")}, {Data: []byte("B"), Bad: true}, {Mark: true}, {Data: []byte("C")}} {
		if err := reel.Write(b); err != nil {
			t.Fatal(err)
		}
	}
	d := r.Tapes[0]
	d.Device.Mount(reel, false)
	for i, step := range []struct {
		op                          func(*task.Transfer, *driver.TapeResult)
		position                    int
		mark, bad, blank, loadPoint bool
	}{
		{op: d.Backspace, loadPoint: true},
		{op: d.Space, position: 1},
		{op: d.Read, position: 2, bad: true},
		{op: d.SkipMark, position: 3, mark: true},
		{op: d.SkipMark, position: 4, blank: true},
		{op: d.BackMark, position: 2, mark: true},
		{op: d.Backspace, position: 1},
		{op: d.BackMark, loadPoint: true},
	} {
		got := r.tape(step.op)
		if reel.Position() != step.position || got.Mark != step.mark || got.Bad != step.bad || got.Blank != step.blank || got.LoadPoint != step.loadPoint {
			t.Errorf("step %d: at %d with %+v", i, reel.Position(), got)
		}
	}
	if feet := d.Device.State().Feet; feet != 0 {
		t.Errorf("%g feet from the load point", feet)
	}
}

func TestTapeRefusals(t *testing.T) {
	r, reel := newRoom(t), new(tapes.Reel)
	d := r.Tapes[1]
	write := func(x *task.Transfer) { d.Write(x, make([]byte, 5000), nil) }
	read := func(x *task.Transfer) { d.Read(x, nil) }
	mark := func(x *task.Transfer) { d.WriteMark(x, nil) }
	refused := func(want error, requests ...func(*task.Transfer)) {
		t.Helper()
		for i, request := range requests {
			if err := r.try(request); !errors.Is(err, want) {
				t.Errorf("request %d: got %v, want %v", i, err, want)
			}
		}
	}
	refused(driver.ErrNotReady, write, read, mark, d.Rewind, d.Unload)
	d.Device.Mount(reel, false)
	refused(driver.ErrNoRing, write, mark)
	if reel.Changed() {
		t.Error("a reel without a ring was written")
	}
	if r.try(func(x *task.Transfer) { d.Write(x, nil, nil) }) == nil {
		t.Error("an empty block was taken")
	}
	r.do(d.Unload)
	refused(driver.ErrNotReady, read)
}

func TestTapeDamageIsPassedOn(t *testing.T) {
	r, image := newRoom(t), []byte("\x02\x00\x00\x00AB\x02\x00\x00\x00\x50\x00\x00\x00cut short")
	d := r.Tapes[0]
	d.Device.Mount(must(tapes.Open(bytes.NewReader(image), int64(len(image)))), false)
	r.tape(d.Read)
	var damage *tapes.DamageError
	if err := r.try(func(x *task.Transfer) { d.Read(x, nil) }); !errors.As(err, &damage) {
		t.Errorf("got %v", err)
	}
}

func TestEndOfReel(t *testing.T) {
	r := newRoom(t, func(r *room, eq *driver.Equipment) {
		cfg := tape669.Default()
		cfg.ReelFeet = 10
		eq.Tapes[0] = must(tape669.New(&r.clock, cfg))
	})
	d, blocks := r.Tapes[0], 1
	d.Device.Mount(new(tapes.Reel), true)
	for !r.writeBlock(d, make([]byte, 1600)).EndOfTape && blocks < 100 {
		blocks++
	}
	if blocks != 75 { // an inch each, and a gap of 0.6
		t.Errorf("10 feet took %d blocks", blocks)
	}
	if !r.tape(d.WriteMark).EndOfTape || d.Device.State().Block != 76 {
		t.Error("a mark must still be written beyond the marker")
	}
}

func TestRewindsOverlapAndHoldNoPP(t *testing.T) {
	r := newRoom(t)
	for _, d := range r.Tapes {
		d.Device.Mount(new(tapes.Reel), true)
		r.writeBlock(d, make([]byte, 1600*480))
	}
	var reads [5]task.Transfer
	start := r.clock.Now()
	for i, d := range r.Tapes {
		r.do(d.Rewind)
		d.Space(&reads[i], nil)
	}
	for i, d := range r.Tapes {
		if s := d.Device.State(); !s.Rewinding || s.Feet < 39 || s.Feet > 41 {
			t.Errorf("drive %d: %+v", i, s)
		}
	}
	for n, a := range r.Activities() {
		if a.Driver != "" {
			t.Errorf("PP %d is held: %+v", n, a)
		}
	}
	_ = r.await(&reads[0])
	near(t, "seconds to rewind 480 inches and space over them", r.clock.Now().Sub(start).Seconds(), 1+3.2)
}
