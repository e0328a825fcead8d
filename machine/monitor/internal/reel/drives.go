package reel

import (
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
)

// A demand is a job's standing with the drives.
type demand struct {
	declared int // by RESOURC
	claim    int // the most drives it may hold before it asks again
	held     int
	granted  *driver.Tape // while it waited
}

// drives shares out the drives by the banker's rule: one is granted only if
// every job that holds any could still be given all that it claims, in some order.
type drives struct {
	total   int
	free    []*driver.Tape // the longest idle first, so that rewinding seldom delays a job
	holders []*job
	queue   []*job
}

func (d *drives) safe(free int) bool {
	for left := slices.Clone(d.holders); len(left) > 0; {
		i := slices.IndexFunc(left, func(j *job) bool { return j.claim-j.held <= free })
		if i < 0 {
			return false
		}
		free += left[i].held
		left = slices.Delete(left, i, i+1)
	}
	return true
}

// setClaim changes a job's claim, unless that could lead to deadlock.
func (d *drives) setClaim(j *job, claim int) bool {
	old := j.claim
	if j.claim = claim; !d.safe(len(d.free)) {
		j.claim = old
		return false
	}
	d.dispatch()
	return true
}

func (d *drives) hold(j *job, change int) {
	if j.held == 0 {
		d.holders = append(d.holders, j)
	}
	if j.held += change; j.held == 0 {
		d.holders = remove(d.holders, j)
	}
}

// dispatch grants what it safely can, to those that have waited longest.
func (d *drives) dispatch() {
	for i := 0; i < len(d.queue) && len(d.free) > 0; {
		j := d.queue[i]
		if d.hold(j, 1); !d.safe(len(d.free) - 1) {
			d.hold(j, -1)
			i++
			continue
		}
		j.granted, d.free = d.free[0], d.free[1:]
		d.queue = slices.Delete(d.queue, i, i+1)
		j.Task.Wake()
	}
}

// take waits for a drive, which must be within the job's claim.
func (d *drives) take(j *job) (*driver.Tape, error) {
	d.queue = append(d.queue, j)
	if d.dispatch(); j.granted == nil {
		j.Log("WAITING FOR A TAPE DRIVE.")
	}
	err := j.Task.Park(func() bool { return j.granted != nil })
	unit := j.granted
	if j.granted = nil; err == nil {
		return unit, nil
	}
	if d.queue = remove(d.queue, j); unit != nil {
		d.give(j, unit)
	}
	return nil, err
}

func (d *drives) give(j *job, unit *driver.Tape) {
	d.free = append(d.free, unit)
	d.hold(j, -1)
	j.claim = min(j.claim, max(j.declared, j.held))
	d.dispatch()
}

// equip sees that each of the job's tapes is on a drive. If the job outgrows its
// claim where that is unsafe, it lets go of its drives and waits for them all.
func (j *job) equip() error {
	d := &j.s.drives
	if len(j.tapes) > d.total {
		return tooFewDrives(len(j.tapes), d.total)
	}
	claim := max(j.declared, len(j.tapes))
	if !d.setClaim(j, claim) {
		j.Log(fmt.Sprintf("TAPES DISMOUNTED TO AVOID A DEADLOCK. RESOURC,NT=%d. WOULD SAVE THE DELAY.", claim))
		if err := j.surrender(); err != nil {
			return err
		}
		d.setClaim(j, claim)
	}
	for _, tp := range j.tapes {
		if tp.unit != nil {
			continue
		}
		var err error
		if tp.unit, err = d.take(j); err != nil {
			return err
		}
		if err := tp.thread(); err != nil {
			tp.leaveDrive()
			return err
		}
	}
	return nil
}

// surrender takes the job's reels off their drives, to be put back where they stood.
func (j *job) surrender() error {
	for _, tp := range j.tapes {
		if tp.unit == nil {
			continue
		}
		if err := tp.drain(); err != nil {
			return err
		}
		tp.leaveDrive()
	}
	return nil
}

func tooFewDrives(want, have int) error {
	return fmt.Errorf("the job needs %d tape drives at once, and the site has %d", want, have)
}

func remove[T comparable](list []T, item T) []T {
	return slices.DeleteFunc(list, func(x T) bool { return x == item })
}
