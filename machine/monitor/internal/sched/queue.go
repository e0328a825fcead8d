package sched

import (
	"slices"
	"sort"

	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A Rank orders whatever waits. Everything ages at one rate, so priority plus
// age compares the same at all times and can be fixed on entry.
type Rank int64

// RankOf ranks an entry made at time since, which gains a point of priority
// in each ageing interval.
func RankOf(priority int, since clock.Time, ageing clock.Duration) Rank {
	return Rank(int64(priority)*int64(ageing) - int64(since))
}

// A Queue holds entries by falling rank, and equals in order of entry.
type Queue[T comparable] struct {
	entries []entry[T]
}

type entry[T comparable] struct {
	rank Rank
	item T
}

// Len returns the number of entries.
func (q *Queue[T]) Len() int { return len(q.entries) }

// At returns the i'th entry from the head.
func (q *Queue[T]) At(i int) T { return q.entries[i].item }

// Add enters item behind all of its rank or higher.
func (q *Queue[T]) Add(item T, rank Rank) {
	i := sort.Search(len(q.entries), func(i int) bool { return q.entries[i].rank < rank })
	q.entries = slices.Insert(q.entries, i, entry[T]{rank, item})
}

// Remove takes item out, and reports whether it was there. It is quick near the head.
func (q *Queue[T]) Remove(item T) bool {
	i := slices.IndexFunc(q.entries, func(e entry[T]) bool { return e.item == item })
	if i < 0 {
		return false
	}
	if i >= len(q.entries)/2 {
		q.entries = slices.Delete(q.entries, i, i+1)
		return true
	}
	copy(q.entries[1:], q.entries[:i])
	q.entries[0] = entry[T]{}
	q.entries = q.entries[1:]
	return true
}
