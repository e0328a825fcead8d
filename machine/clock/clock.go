// Package clock is the room's one queue of events in simulated time.
// Nothing here reads the host's clock, so a run is the same on every host.
package clock

// A Time counts simulated nanoseconds from the start of the run.
type Time int64

// A Duration is a span of simulated time in nanoseconds.
type Duration int64

const (
	Nanosecond  Duration = 1
	Microsecond          = 1000 * Nanosecond
	Millisecond          = 1000 * Microsecond
	Second               = 1000 * Millisecond
	Minute               = 60 * Second
	Hour                 = 60 * Minute
)

// Add returns the time d after t.
func (t Time) Add(d Duration) Time { return t + Time(d) }

// Sub returns the time from u to t.
func (t Time) Sub(u Time) Duration { return Duration(t - u) }

// Seconds returns t in seconds from the start of the run.
func (t Time) Seconds() float64 { return Duration(t).Seconds() }

// Seconds returns d in seconds.
func (d Duration) Seconds() float64 { return float64(d) / float64(Second) }

type event struct {
	at  Time
	seq uint64
	run func()
}

func (e *event) before(f *event) bool { return e.at < f.at || e.at == f.at && e.seq < f.seq }

// A Clock runs events in order of time, and those of one time in the order
// they were scheduled. The zero Clock is ready to use.
type Clock struct {
	now  Time
	seq  uint64
	heap []event

	fenced bool // within RunUntil, which Skip must not pass
	fence  Time
}

// Now returns the present simulated time.
func (c *Clock) Now() Time { return c.now }

// After schedules run for d from now.
func (c *Clock) After(d Duration, run func()) { c.At(c.now.Add(d), run) }

// At schedules run for time t, or for now if t has passed.
func (c *Clock) At(t Time, run func()) {
	c.seq++
	e := event{max(t, c.now), c.seq, run}
	c.heap = append(c.heap, e)
	i := len(c.heap) - 1
	for ; i > 0 && e.before(&c.heap[(i-1)/2]); i = (i - 1) / 2 {
		c.heap[i] = c.heap[(i-1)/2]
	}
	c.heap[i] = e
}

// Next returns the time of the earliest event, if there is one.
func (c *Clock) Next() (Time, bool) {
	if len(c.heap) == 0 {
		return 0, false
	}
	return c.heap[0].at, true
}

// Skip moves the clock on to t if no event is due by then, and reports whether
// it did. It saves a running event the cost of scheduling its own continuation.
func (c *Clock) Skip(t Time) bool {
	if len(c.heap) > 0 && c.heap[0].at <= t || c.fenced && t > c.fence {
		return false
	}
	c.now = max(t, c.now)
	return true
}

// Step runs the earliest event. It reports false if there is none.
func (c *Clock) Step() bool {
	n := len(c.heap) - 1
	if n < 0 {
		return false
	}
	first, last := c.heap[0], c.heap[n]
	c.heap[n] = event{}
	c.heap = c.heap[:n]
	if n > 0 {
		c.sink(last)
	}
	c.now = first.at
	first.run()
	return true
}

// RunUntil runs every event that is due by t. How a run is divided into such
// calls changes neither the order of events nor their times.
func (c *Clock) RunUntil(t Time) {
	c.fenced, c.fence = true, t
	for len(c.heap) > 0 && c.heap[0].at <= t {
		c.Step()
	}
	c.fenced = false
}

// sink puts e in place of the root and restores the heap's order.
func (c *Clock) sink(e event) {
	i := 0
	for {
		child := 2*i + 1
		if child+1 < len(c.heap) && c.heap[child+1].before(&c.heap[child]) {
			child++
		}
		if child >= len(c.heap) || !c.heap[child].before(&e) {
			break
		}
		c.heap[i] = c.heap[child]
		i = child
	}
	c.heap[i] = e
}
