package record

import (
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/sorter"
	"github.com/greenbar-sim/greenbar/machine/word"
)

func (c *connector) sortFunction(f abi.Function) error {
	input := f == abi.SortUsing || f == abi.SortRelease
	switch {
	case f == abi.SortEnd:
		return c.disconnect(true)
	case f == abi.SortBegin || f == abi.MergeBegin:
		return c.beginSort(f == abi.MergeBegin)
	case c.sorter == nil:
		return fmt.Errorf("%s was executed while no SORT or MERGE of it was in progress", verb(f))
	case input && c.returning:
		return errors.New("RELEASE was executed outside the input procedure")
	}
	c.returning = !input
	switch f {
	case abi.SortUsing:
		return c.withOperand(abi.OpenInput, c.using)
	case abi.SortGiving:
		return c.withOperand(abi.OpenOutput, c.giving)
	case abi.SortRelease:
		x, err := c.outgoing()
		if err != nil {
			return errors.New(err.Error()) // RELEASE has no status to report it by
		}
		return c.sorter.Put(x)
	}
	x, more, err := c.sorter.Next()
	switch {
	case err != nil:
		return err
	case !more:
		return noMore()
	}
	return c.deliver(x)
}

func (c *connector) beginSort(merge bool) error {
	c.task.Charge(cost.Open, 1)
	if c.sorter != nil {
		return errors.New("a SORT or MERGE of it is already in progress")
	}
	keys, err := c.keys()
	if err != nil {
		return err
	}
	var weights []word.Word
	if at := c.word(abi.FITCollation).Addr(); at != 0 {
		if weights, err = c.job.Field.Read(at, min(abi.CollatedCodes, 1<<c.code.Bits())); err != nil {
			return err
		}
	}
	order, err := layout.NewOrder(c.code, keys, weights, c.max)
	if err != nil {
		return err
	}
	c.sorter = sorter.New(sorter.Config{
		Task: c.task, Disks: c.disks, Code: c.code, Order: order, Merge: merge, Workspace: c.workspace,
	})
	c.files = append(c.files, c)
	return nil
}

// withOperand opens a USING or GIVING file, does the work and closes it. If the
// file gives a status of 10 or more, so does the sort file.
func (c *connector) withOperand(mode abi.Function, work func(*connector) error) error {
	at := c.word(abi.FITOperand).Addr()
	table, err := c.readFIT(at)
	if err != nil {
		return fmt.Errorf("the file information table at %o: %w", at, err)
	}
	if table.organization == abi.SortFile || table.code != c.code {
		return fmt.Errorf("%s cannot be its input or output", table.describe())
	}
	if table.organization != abi.Indexed {
		table.access = abi.SequentialAccess
	}
	op := &connector{Manager: c.Manager, fit: table}
	if slices.ContainsFunc(c.files, func(d *connector) bool { return d.at == at }) {
		err = condition{41, "the file is already open"}
	} else if err = op.open(mode, true); succeeded(err) {
		err = work(op)
		if closing := op.disconnect(true); closing != nil {
			err = closing
		}
	}
	if fault := op.report(mode, err); fault != nil || succeeded(err) {
		return fault
	}
	cond := err.(condition)
	return condition{cond.status, op.describe() + ": " + cond.reason}
}

func (c *connector) using(from *connector) error {
	for {
		x, err := from.records.next()
		if cond, ok := err.(condition); ok && cond.status == atEnd {
			return nil
		}
		if !succeeded(err) {
			return err
		}
		x.Length = min(x.Length, from.max)
		if err := errors.Join(c.sorter.Put(c.fitted(x)), c.task.Interrupted()); err != nil {
			return err
		}
	}
}

func (c *connector) giving(to *connector) error {
	if err := c.sorter.Rewind(); err != nil {
		return err
	}
	to.set(abi.FITSpacing, 0)
	to.set(abi.FITLength, 0)
	for {
		x, more, err := c.sorter.Next()
		if err != nil || !more {
			return err
		}
		to.charge(len(x.Words))
		if err := to.records.write(to.fitted(x)); !succeeded(err) {
			return err
		}
	}
}

// fitted cuts or pads x to a length that the file's records may have.
func (c *connector) fitted(x layout.Text) layout.Text {
	n := c.bound(x.Length)
	if n != x.Length {
		c.buffer = layout.Pad(c.buffer[:0], c.code, x, n)
		return layout.Text{Words: c.buffer, Length: n}
	}
	return x
}
