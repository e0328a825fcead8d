package reel

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/tapes"
)

// A buffer is one of the two through which a tape's blocks pass.
type buffer struct {
	x      task.Transfer
	result driver.TapeResult
	frames []byte // being written
}

// A transport is a volume.Device on an emulated drive. It reads a block ahead
// and writes up to two behind, so the job computes while the tape moves.
type transport struct {
	owner *job
	t     *task.Task // of the call in progress
	set   *set
	ring  bool

	unit    *driver.Tape // nil while the reel is off its drive
	current int          // which reel of the set
	at      int          // the blocks behind the head, as the file sees it
	offset  int64
	full    bool

	buffers [2]buffer
	turn    int  // the buffer to be used next
	ahead   bool // it has been given a read
	behind  bool // writes may be in progress
}

func (p *transport) reel() *reel { return p.set.reels[p.current] }

// do carries out one request while no other is in progress.
func (p *transport) do(request func(*task.Transfer, *driver.TapeResult)) error {
	b := &p.buffers[p.turn]
	request(&b.x, &b.result)
	return p.t.Await(&b.x)
}

// drain waits for the requests in progress, and forgets a block read ahead.
func (p *transport) drain() error {
	first, second := p.t.Await(&p.buffers[p.turn].x), p.t.Await(&p.buffers[1-p.turn].x)
	behind := p.behind
	if p.ahead, p.behind = false, false; !behind {
		return nil
	}
	p.full = p.full || p.buffers[0].result.EndOfTape || p.buffers[1].result.EndOfTape
	return p.spoil(cmp.Or(first, second))
}

func (p *transport) spoil(err error) error {
	p.set.spoiled = cmp.Or(p.set.spoiled, err)
	return err
}

// settle brings the tape to rest where the file thinks it is.
func (p *transport) settle() error {
	err := p.drain()
	for n := p.reel().Position() - p.at; n > 0 && err == nil; n-- {
		err = p.do(p.unit.Backspace)
	}
	return err
}

func (p *transport) count() {
	p.t.Usage.TapeBlocks++
	p.t.Charge(cost.Request, 1)
}

func (p *transport) Read() (tapes.Block, error) {
	if err := p.t.Interrupted(); err != nil {
		return tapes.Block{}, err
	}
	b := &p.buffers[p.turn]
	if !p.ahead {
		if err := p.settle(); err != nil {
			return tapes.Block{}, err
		}
		p.unit.Read(&b.x, &b.result)
	}
	p.ahead = false
	err := p.t.Await(&b.x)
	if damage, ok := errors.AsType[*tapes.DamageError](err); ok {
		err = damage
	} else if err == nil && b.result.Blank {
		err = io.EOF
	}
	if err != nil {
		return tapes.Block{}, err
	}
	p.count()
	p.at, p.offset = p.at+1, p.reel().Offset()
	p.turn, p.ahead = 1-p.turn, true
	next := &p.buffers[p.turn]
	p.unit.Read(&next.x, &next.result)
	if b.result.Mark {
		return tapes.Block{Mark: true}, nil
	}
	return b.result.Block, nil
}

func (p *transport) Offset() int64 { return p.offset }

func (p *transport) Full() bool { return p.full }

func (p *transport) Write(block tapes.Block) error {
	const overhead = 64 // bytes that the host spends on holding a block
	b := &p.buffers[p.turn]
	if !p.behind {
		if err := p.settle(); err != nil {
			return err
		}
		p.buffers[0].x, p.buffers[1].x = task.Transfer{}, task.Transfer{}
		p.buffers[0].result.EndOfTape, p.buffers[1].result.EndOfTape = false, false
		if p.current == 0 && p.at <= 1 {
			p.set.bytes = 0
		}
	}
	if err := p.t.Await(&b.x); err != nil {
		return p.spoil(err)
	}
	if p.set.bytes += len(block.Data) + overhead; p.set.bytes > maxWritten {
		return p.spoil(fmt.Errorf("the file is over the limit of %d MiB that a job may write on tape", maxWritten>>20))
	}
	p.full = p.full || b.result.EndOfTape
	if block.Mark {
		p.unit.WriteMark(&b.x, &b.result)
	} else {
		b.frames = append(b.frames[:0], block.Data...)
		p.unit.Write(&b.x, b.frames, &b.result)
	}
	p.count()
	p.at, p.turn, p.behind, p.set.written = p.at+1, 1-p.turn, true, p.current+1
	return nil
}

func (p *transport) Backspace() error {
	p.at--
	err := p.settle()
	p.full = p.full && p.buffers[p.turn].result.EndOfTape
	return err
}

func (p *transport) Load(n int, writing bool) (string, error) {
	r, err := p.owner.reel(p.set, n, writing)
	if err == nil {
		err = p.drain()
	}
	if err != nil {
		return "", err
	}
	if p.at, p.full = 0, false; n != p.current {
		p.current = n
		p.unthread()
		if err = p.thread(); err != nil {
			p.leaveDrive()
		}
	} else if r.Position() > 0 {
		err = p.do(func(x *task.Transfer, _ *driver.TapeResult) { p.unit.Rewind(x) })
	}
	return r.vsn[:min(len(r.vsn), vsnLength)], err
}

// thread has the operator mount the current reel, and spaces to the position.
func (p *transport) thread() error {
	t, r := p.t, p.reel()
	if wait := p.owner.s.mountTime; wait > 0 {
		t.Settle()
		until := t.Clock.Now().Add(wait)
		t.Clock.At(until, t.Wake)
		if err := t.Park(func() bool { return t.Clock.Now() >= until }); err != nil {
			return err
		}
	}
	r.Rewind()
	p.unit.Device.Mount(r.Reel, p.ring)
	ring := map[bool]string{true: "RING IN", false: "RING OUT"}[p.ring]
	p.owner.Log(fmt.Sprintf("%s MOUNTED ON %s, %s.", r.vsn, strings.ToUpper(p.unit.Device.Report().Name), ring))
	for range p.at {
		if err := p.do(p.unit.Space); err != nil {
			return err
		}
	}
	return nil
}

// unthread takes the reel off the drive. What can fail here is only that there is none.
func (p *transport) unthread() {
	_ = p.do(func(x *task.Transfer, _ *driver.TapeResult) { p.unit.Unload(x) })
}

// leaveDrive lets another tape have the drive. No request may be in progress.
func (p *transport) leaveDrive() {
	p.unthread()
	p.owner.s.drives.give(p.owner, p.unit)
	p.unit = nil
}
