package reel

import (
	"errors"
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

// A tape is a local file on a set of reels.
type tape struct {
	transport
	name      string
	file      *volume.File
	words     []word.Word
	dirty     bool // the file has writing to finish
	dismissed bool
}

var _ file.File = (*tape)(nil)

// enter begins a call: it sees that the reel is on a drive.
func (tp *tape) enter(t *task.Task) error {
	switch tp.t = t; {
	case tp.dismissed:
		return errors.New("the reel has been unloaded")
	case tp.unit == nil:
		return tp.owner.equip()
	}
	return nil
}

// call does something that may write on the tape if writes is true, or if
// there is writing to finish.
func (tp *tape) call(t *task.Task, writes bool, do func() error) error {
	if err := tp.enter(t); err != nil {
		return err
	}
	if writes && !tp.ring {
		return tp.Writable()
	}
	err := do()
	if err != nil {
		if tp.dirty || tp.behind {
			tp.spoil(err)
		}
		return fmt.Errorf("%s: %w", tp.reel(), err)
	}
	tp.dirty = writes
	return nil
}

func (tp *tape) Read(t *task.Task) (file.Record, error) {
	var r volume.Record
	err := tp.call(t, false, func() (err error) {
		r, err = tp.file.Read()
		return err
	})
	t.Charge(cost.MoveWord, len(r.Words))
	return file.Record{Mark: file.Mark(r.Mark), Code: r.Code, Binary: r.Binary, Trimmed: r.Trimmed,
		Spacing: abi.Spacing(r.Spacing), Length: r.Length, Words: r.Words}, err
}

func (tp *tape) Write(t *task.Task, r file.Record) error {
	// The words may lie in the job's field, which can move during a wait.
	tp.words = append(tp.words[:0], r.Words...)
	t.Charge(cost.MoveWord, len(r.Words))
	return tp.call(t, true, func() error {
		if err := tp.file.Truncate(); err != nil {
			return err
		}
		tp.dirty = true
		return tp.file.Write(volume.Record{Mark: volume.Mark(r.Mark), Code: r.Code, Binary: r.Binary, Trimmed: r.Trimmed,
			Spacing: uint32(r.Spacing), Length: r.Length, Words: tp.words})
	})
}

func (tp *tape) Rewind(t *task.Task) error { return tp.call(t, false, tp.file.Rewind) }

// Truncate ends the file at the position.
func (tp *tape) Truncate(t *task.Task) error { return tp.call(t, true, tp.file.Truncate) }

// NextReel goes on to the next reel of the set, as CLOSE REEL does.
func (tp *tape) NextReel(t *task.Task) error { return tp.call(t, tp.dirty, tp.file.NextReel) }

// Writable returns why the file cannot be written, or nil.
func (tp *tape) Writable() error {
	if tp.ring {
		return nil
	}
	return fmt.Errorf("%s has no write ring: PO=W on the LABEL card gives it one", tp.reel())
}

func (tp *tape) Release(t *task.Task, keep bool) (err error) {
	if tp.t = t; tp.dismissed {
		return nil
	}
	if keep {
		err = tp.finish(t)
	} else if tp.dirty {
		tp.spoil(errors.New("the step that was writing it failed"))
	}
	tp.dismiss()
	if keep && err == nil {
		var b store.Batch
		if err = tp.stage(&b); err == nil {
			err = b.Commit(tp.owner.s.library.store)
		}
	}
	tp.owner.unlockSet(tp.set)
	return err
}

// finish completes any writing. It fails if what was written is not whole.
func (tp *tape) finish(t *task.Task) error {
	if tp.t = t; tp.dirty && tp.set.spoiled == nil {
		tp.spoil(tp.call(t, false, tp.file.Flush))
	}
	if tp.drain(); tp.set.spoiled != nil && tp.set.fate != never {
		return fmt.Errorf("what was written on %s is not kept: %w", tp.reel(), tp.set.spoiled)
	}
	return nil
}

// dismiss takes the tape from its drive and its job.
func (tp *tape) dismiss() {
	if tp.unit != nil {
		tp.drain() // a failed write is on record in the set
		tp.leaveDrive()
	}
	tp.dismissed, tp.owner.tapes = true, remove(tp.owner.tapes, tp)
}

// stage adds to b the reels that become durable on being unloaded.
func (tp *tape) stage(b *store.Batch) error {
	s := tp.set
	if s.fate != atUnload || s.written == 0 {
		return nil
	}
	b.Then(func() { tp.owner.Log(s.serials() + " WRITTEN AND KEPT.") })
	return tp.owner.s.library.keep(b, s.reels[:s.written])
}
