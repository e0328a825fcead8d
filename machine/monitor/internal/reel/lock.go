package reel

import (
	"fmt"
	"strings"
)

// A lock gives a reel, or the generations of a name, to one job at a time.
type lock struct {
	name    string
	owner   *job
	writing bool // the owner may change what it guards
	queue   []*job
}

func reelLock(vsn string) string        { return "reel " + vsn }
func generationLock(name string) string { return "tape file " + name }

// lock waits its turn for name. A job never waits where that would close a
// circle of waiting jobs: a reader goes ahead with what was last kept, a writer
// displaces a reader, and only a writer facing a writer fails.
func (j *job) lock(name string, writing bool) error {
	l := j.s.locks[name]
	switch {
	case l == nil:
		l = &lock{name: name}
		j.s.locks[name] = l
		l.pass(j)
	case l.owner == j:
	case !l.waitsOn(j):
		if err := j.await(l); err != nil {
			return err
		}
	case !writing:
		return nil
	case !l.writing:
		l.pass(j)
	default:
		return fmt.Errorf("job %s is writing %s and waits for this job: ask for tapes in the same order in both", l.owner.Name, name)
	}
	l.writing = l.writing || writing
	return nil
}

// waitsOn reports whether the owner of l is waiting, through any others, for j.
func (l *lock) waitsOn(j *job) bool {
	for ; l != nil; l = l.owner.awaited {
		if l.owner == j {
			return true
		}
	}
	return false
}

// await waits for l, holding no drive that its owner might need.
func (j *job) await(l *lock) error {
	j.Log(strings.ToUpper(fmt.Sprintf("WAITING FOR %s, IN USE BY JOB %s.", l.name, l.owner.Name)))
	j.awaited, l.queue = l, append(l.queue, j)
	err := j.surrender()
	if err == nil {
		err = j.Task.Park(func() bool { return j.awaited == nil })
	}
	if j.awaited != nil {
		j.awaited, l.queue = nil, remove(l.queue, j)
	}
	return err
}

// pass makes j the owner.
func (l *lock) pass(j *job) {
	if l.owner != nil {
		l.owner.locks = remove(l.owner.locks, l)
	}
	l.owner, l.writing = j, false
	j.locks = append(j.locks, l)
}

func (j *job) unlock(name string) {
	l := j.s.locks[name]
	if l == nil || l.owner != j {
		return
	}
	if len(l.queue) == 0 {
		j.locks = remove(j.locks, l)
		delete(j.s.locks, name)
		return
	}
	next := l.queue[0]
	l.queue, next.awaited = l.queue[1:], nil
	l.pass(next)
	next.Task.Wake()
}
