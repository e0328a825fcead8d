package console

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/gdamore/tcell/v2"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/screen"
	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
)

const (
	// The screen is drawn at most once a frame, and the room runs for at most
	// a spell between looks at the keyboard.
	frame = 80 * time.Millisecond
	spell = 60 * time.Millisecond
	// unpaced is the speed of a room that runs as fast as the host can.
	unpaced = 0
)

// A console is a room and what its operator sees of it. One goroutine runs both.
type console struct {
	session *cli.Session
	batch   cli.Batch
	room    *site.Room
	desk    *monitor.Desk

	speed  float64
	paused bool
	done   bool
	err    error

	papers
	errands map[*decks.Deck]*errand // the sample day's decks that are in the room
	answers []string                // from the command line
	planned map[int]plan            // by job

	selected int // the Number of a job, or 0
	page     page
	top      int       // the first line that the page shows, or following
	lastTop  int       // the most that top can be
	left     int       // the first column
	reading  *site.Job // whose listing the page shows
	story    string    // of the sample day
	prompt   *prompt
	message  string
	said     time.Time // when the message was
	height   int       // of a page, when it was last drawn
}

func newConsole(s *cli.Session) *console {
	return &console{
		session: s, answers: s.Flags.TTY, errands: map[*decks.Deck]*errand{}, planned: map[int]plan{},
		papers: papers{listings: map[int]*roll{}, dayfiles: map[int]*roll{}},
	}
}

// run is the event loop. It sets no timer while the room is idle or paused.
func (c *console) run(ctx context.Context, s tcell.Screen) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	registerFallbacks(s)
	events := screen.Events(ctx, s)
	var timer <-chan time.Time
	var since time.Time
	for !c.done && c.err == nil {
		if len(events) == 0 {
			c.draw(s)
			s.Show()
		}
		var fade <-chan time.Time
		if life := messageLife - time.Since(c.said); life > 0 {
			fade = time.After(life)
		}
		if wait, running := c.nextFrame(); !running {
			timer, since = nil, time.Time{}
		} else if timer == nil {
			timer, since = time.After(wait), cmp.Or(since, time.Now())
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case event := <-events:
			if event == nil && ctx.Err() != nil {
				return ctx.Err()
			}
			c.handle(s, event)
		case <-fade:
		case <-timer:
			now := time.Now()
			c.pass(now.Sub(since))
			timer, since = nil, now
		}
	}
	return c.err
}

func (c *console) handle(s tcell.Screen, event tcell.Event) {
	switch event := event.(type) {
	case *tcell.EventKey:
		if c.key(event); event.Key() == tcell.KeyCtrlL {
			s.Sync()
		}
	case *tcell.EventResize:
		s.Sync()
	case *tcell.EventError, nil:
		c.err = errors.New("the terminal has closed")
	}
}

// nextFrame returns how long the picture will stay as it is, if time is passing.
func (c *console) nextFrame() (wait time.Duration, running bool) {
	const longest = 250 * time.Millisecond
	next, busy := c.room.Next()
	if c.speed == unpaced {
		return 0, busy && !c.paused
	}
	quiet := time.Duration(min(float64(min(next.Sub(c.room.Now()), clock.Second))/c.speed, float64(longest)))
	return max(quiet, frame), busy && !c.paused
}

// pass lets the room have the simulated time that a span of the host's is worth.
// What the host cannot do in a spell is not made up later.
func (c *console) pass(host time.Duration) {
	span := 1000 * clock.Hour
	if c.speed != unpaced {
		span = clock.Duration(min(float64(host)*c.speed, float64(span)))
	}
	deadline := time.Now().Add(spell)
	c.advance(c.room.Now().Add(span), func() bool { return time.Now().After(deadline) })
}

// advance runs the room to a time, or until it is idle or enough says so.
func (c *console) advance(until clock.Time, enough func() bool) {
	for next, busy := c.room.Next(); busy && c.err == nil && !enough(); next, busy = c.room.Next() {
		if next > until {
			// The clock moves only by events, and the wall clock should tick.
			c.desk.At(until, func() {})
			c.runUntil(until)
			return
		}
		c.runUntil(min(until, next.Add(clock.Second)))
	}
}

// step runs the room until a job changes its state, a line appears somewhere, or
// a second has passed.
func (c *console) step() {
	before, limit := c.changes, c.room.Now().Add(clock.Second)
	for next, busy := c.room.Next(); busy && c.err == nil && c.changes == before && c.room.Now() < limit; next, busy = c.room.Next() {
		c.runUntil(next)
	}
}

func (c *console) runUntil(t clock.Time) {
	c.err = c.room.RunUntil(t)
	c.planAnswers()
}

func (c *console) say(message string) { c.message, c.said = message, time.Now() }

func (c *console) unfinished() (n int) {
	for _, job := range c.room.Jobs() {
		if job.State != monitor.Printed {
			n++
		}
	}
	return n
}
