package clock

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestEventsRunByTimeAndThenByOrder(t *testing.T) {
	type entry struct {
		at Time
		n  int
	}
	var c Clock
	var got, want []entry
	rng := rand.New(rand.NewPCG(1, 1))
	for n := range 1000 {
		e := entry{Time(rng.IntN(50)), n}
		want = append(want, e)
		c.At(e.at, func() { got = append(got, entry{c.Now(), e.n}) })
	}
	for c.Step() {
	}
	slices.SortStableFunc(want, func(a, b entry) int { return cmp.Compare(a.at, b.at) })
	if !slices.Equal(got, want) {
		t.Error("events ran out of order")
	}
}

func TestSkipPassesNeitherAnEventNorAFence(t *testing.T) {
	var c Clock
	var got []bool
	c.At(0, func() { got = append(got, c.Skip(5), c.Skip(10)) })
	c.At(10, func() { got = append(got, c.Skip(20), c.Skip(21)) })
	c.RunUntil(20)
	if !slices.Equal(got, []bool{true, false, true, false}) || c.Now() != 20 {
		t.Errorf("skips %v, ending at %d", got, c.Now())
	}
}
