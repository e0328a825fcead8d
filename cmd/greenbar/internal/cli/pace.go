package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
)

const (
	// A paced run wakes at most this often, so it costs the host next to nothing.
	frame = 25 * time.Millisecond
	// Progress shows on runs that last longer than progressDelay.
	progressDelay    = time.Second
	progressInterval = 250 * time.Millisecond
)

// drive runs a room until it is idle, at the session's speed.
func (s *Session) drive(room *site.Room) error {
	start := time.Now()
	defer s.stderr.clear()
	for next, busy := room.Next(); busy; next, busy = room.Next() {
		until := next.Add(clock.Second)
		if s.speed != 0 {
			if err := s.stdout.Flush(); err != nil {
				return err
			}
			due := start.Add(time.Duration(min(float64(next)/s.speed, 1e18)))
			s.sleep(min(max(time.Until(due), frame), progressInterval))
			until = clock.Time(float64(time.Since(start)) * s.speed)
		}
		if err := s.ctx.Err(); err != nil {
			return err
		}
		if err := s.catchUp(room, until); err != nil {
			return err
		}
		s.stderr.show(room, start)
	}
	return nil
}

// catchUp runs to a time in steps short enough to notice an interrupt.
func (s *Session) catchUp(room *site.Room, until clock.Time) error {
	for next, busy := room.Next(); busy && next <= until && s.ctx.Err() == nil; next, busy = room.Next() {
		if err := room.RunUntil(min(until, next.Add(clock.Second))); err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) sleep(d time.Duration) {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-s.ctx.Done():
	}
}

// progress is standard error, with a status line at its foot on a terminal.
type progress struct {
	w       io.Writer
	stdout  *bufio.Writer // flushed first, to keep the two streams in order
	enabled bool
	shown   bool
	next    time.Time
}

func newProgress(w io.Writer, stdout *bufio.Writer, quiet bool) *progress {
	f, ok := w.(*os.File)
	return &progress{w: w, stdout: stdout, enabled: ok && !quiet && term.IsTerminal(int(f.Fd()))}
}

func (p *progress) clear() {
	if p.shown {
		fmt.Fprint(p.w, "\x1b[K")
		p.shown = false
	}
	p.stdout.Flush()
}

func (p *progress) line(text string) {
	p.clear()
	fmt.Fprintln(p.w, Safe(text))
}

// show leaves the cursor at the start of the status line, so that a listing on
// the same terminal is not pushed aside.
func (p *progress) show(room *site.Room, start time.Time) {
	if !p.enabled {
		return
	}
	now := time.Now()
	if now.Sub(start) < progressDelay || now.Before(p.next) {
		return
	}
	p.clear()
	var counts [monitor.Printed + 1]int
	for _, job := range room.Jobs() {
		counts[job.State]++
	}
	if counts[monitor.Printing] > 0 && term.IsTerminal(int(os.Stdout.Fd())) {
		return // the paper itself is the progress
	}
	status := fmt.Sprintf("%s simulated: %d queued, %d running, %d to print, %d done", elapsed(room.Now().Seconds()),
		counts[monitor.Queued], counts[monitor.Ready]+counts[monitor.Running]+counts[monitor.Waiting]+counts[monitor.RolledOut],
		counts[monitor.Ended]+counts[monitor.Printing], counts[monitor.Printed])
	// A line that wrapped could not be written over.
	if width, _, err := term.GetSize(int(p.w.(*os.File).Fd())); err == nil && width > 0 {
		status = status[:min(len(status), width-1)]
	}
	fmt.Fprint(p.w, status, "\r")
	p.shown, p.next = true, now.Add(progressInterval)
}
