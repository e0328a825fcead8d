package disk

import (
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

// A claim is a job's right to read or to write a permanent file.
type claim struct {
	job   *step.Job
	name  Name
	write bool
	quiet bool  // a wait for it is not logged
	file  *File // the local file, if the claim is an attachment
}

func (c *claim) excludes(d *claim) bool {
	return c.job != d.job && c.name == d.name && (c.write || d.write)
}

// A waiter is a job that wants several claims, and gets them all at once.
type waiter struct {
	job     *step.Job
	wants   []*claim
	holding bool // it has other claims meanwhile
	granted bool
}

// locks grants claims in the order they were asked for. A job that holds a
// claim may pass the queue, so that only holders can be part of a deadlock.
type locks struct {
	held    map[Name][]*claim
	byJob   map[*step.Job][]*claim
	waiting []*waiter
}

// acquire waits until the job has all the claims. While it waits it lends out
// the attached files that it has not yet used, and returns those claims: their
// files may have changed. If waiting would never end, acquire fails instead.
func (l *locks) acquire(j *step.Job, wants []*claim) (lent []*claim, err error) {
	w := &waiter{job: j, wants: wants, holding: len(l.byJob[j]) > 0}
	if l.free(w) && (w.holding || !slices.ContainsFunc(l.waiting, w.excludes)) {
		l.grant(w)
		return nil, nil
	}
	lent = l.unused(j)
	for _, c := range lent {
		l.remove(c)
	}
	w.wants, w.holding = slices.Concat(wants, lent), len(l.byJob[j]) > 0
	if err = l.deadlock(w, w, map[*step.Job]bool{}); err == nil {
		l.waiting = append(l.waiting, w)
		l.serve()
		if !w.granted && !w.wants[0].quiet {
			j.Log(fmt.Sprintf("WAITING FOR PERMANENT FILE %s.", l.busy(w)))
		}
		err = j.Task.Park(func() bool { return w.granted })
	}
	if err != nil {
		l.waiting = slices.DeleteFunc(l.waiting, func(v *waiter) bool { return v == w })
		l.release(w.wants...)
	}
	return lent, err
}

// unused returns the job's claims on attached files that it has not yet used.
func (l *locks) unused(j *step.Job) []*claim {
	return slices.DeleteFunc(slices.Clone(l.byJob[j]), func(c *claim) bool { return c.file == nil || c.file.touched })
}

func (w *waiter) excludes(v *waiter) bool {
	return slices.ContainsFunc(w.wants, func(c *claim) bool { return slices.ContainsFunc(v.wants, c.excludes) })
}

// obstacle returns a held claim that keeps w waiting, or nil.
func (l *locks) obstacle(w *waiter) *claim {
	for _, c := range w.wants {
		if i := slices.IndexFunc(l.held[c.name], c.excludes); i >= 0 {
			return l.held[c.name][i]
		}
	}
	return nil
}

func (l *locks) free(w *waiter) bool { return l.obstacle(w) == nil }

func (l *locks) busy(w *waiter) string {
	if c := l.obstacle(w); c != nil {
		return fmt.Sprintf("%s, IN USE BY %s", c.name.File, c.job.Name)
	}
	return w.wants[0].name.File
}

// deadlock follows the holders that w waits for, to see if they lead to first.
func (l *locks) deadlock(first, w *waiter, seen map[*step.Job]bool) error {
	for _, want := range w.wants {
		for _, c := range l.held[want.name] {
			if !c.excludes(want) || seen[c.job] {
				continue
			}
			if c.job == first.job {
				return fmt.Errorf("deadlock: job %s is waiting for %s, which this job is using; "+
					"ATTACH all the files before using any", w.job.Name, c.name.File)
			}
			seen[c.job] = true
			if i := slices.IndexFunc(l.waiting, func(v *waiter) bool { return v.job == c.job }); i >= 0 {
				if err := l.deadlock(first, l.waiting[i], seen); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (l *locks) grant(w *waiter) {
	if l.held == nil {
		l.held, l.byJob = map[Name][]*claim{}, map[*step.Job][]*claim{}
	}
	for _, c := range w.wants {
		l.held[c.name] = append(l.held[c.name], c)
	}
	l.byJob[w.job] = append(l.byJob[w.job], w.wants...)
	w.granted = true
}

// serve grants what it can to the waiting jobs, oldest first.
func (l *locks) serve() {
	if len(l.waiting) == 0 {
		return
	}
	awaited := map[Name]bool{}
	l.waiting = slices.DeleteFunc(l.waiting, func(w *waiter) bool {
		behind := slices.ContainsFunc(w.wants, func(c *claim) bool { return awaited[c.name] })
		if (w.holding || !behind) && l.free(w) {
			l.grant(w)
			w.job.Task.Wake()
			return true
		}
		for _, c := range w.wants {
			awaited[c.name] = true
		}
		return false
	})
}

// release gives up those of the claims that are held.
func (l *locks) release(claims ...*claim) {
	for _, c := range claims {
		l.remove(c)
	}
	l.serve()
}

func (l *locks) remove(c *claim) {
	unlist(l.held, c.name, c)
	unlist(l.byJob, c.job, c)
}

func unlist[K comparable](lists map[K][]*claim, key K, c *claim) {
	if rest := slices.DeleteFunc(lists[key], func(d *claim) bool { return d == c }); len(rest) > 0 {
		lists[key] = rest
	} else {
		delete(lists, key)
	}
}
