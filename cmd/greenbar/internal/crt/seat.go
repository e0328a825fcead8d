package crt

import (
	"context"
	"time"

	"github.com/gdamore/tcell/v2"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/screen"
	"github.com/greenbar-sim/greenbar/devices/koronix"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// frame is the host time between two pictures of a busy room.
const frame = 25 * time.Millisecond

// A seat is the user's place at the terminal.
type seat struct {
	line
	screen tcell.Screen
	lang   string
	speed  float64 // a multiple of real time, or 0 for no pacing

	ahead    []*tcell.EventKey // struck while the keyboard was locked
	scrolled int               // rows that the user has gone back
	refused  bool              // the last key was no character of the terminal's
	left     bool

	// Pacing counts from when the room last stood idle.
	since time.Time
	from  clock.Time
}

// sit lends the user's terminal to the CRT, until its job ends or they hang up.
func (l line) sit(ctx context.Context, speed float64, lang string) error {
	return screen.Run(ctx, func(ctx context.Context, s tcell.Screen) error {
		return (&seat{line: l, screen: s, lang: lang, speed: speed, since: time.Now()}).stay(ctx)
	})
}

func (s *seat) stay(ctx context.Context) error {
	events := screen.Events(ctx, s.screen)
	for !s.left && !s.ended() {
		s.typeAhead()
		if err := s.advance(); err != nil {
			return err
		}
		if len(events) == 0 {
			s.draw()
		}
		// An idle room has no timer, and so costs the host nothing.
		var tick <-chan time.Time
		_, busy := s.room.Next()
		switch {
		case busy && s.speed != 0:
			tick = time.After(frame)
		case busy || s.ended() || len(s.ahead) > 0 && s.terminal.Waiting():
			tick = time.After(0)
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case event := <-events:
			s.handle(event)
		case <-tick:
		}
		if !busy {
			s.since, s.from = time.Now(), s.room.Now()
		}
	}
	return nil
}

// advance runs the room as far as is due, but for no more than a frame.
func (s *seat) advance() error {
	start := time.Now()
	for next, busy := s.room.Next(); busy && time.Since(start) < frame; next, busy = s.room.Next() {
		until := next.Add(stride)
		if s.speed != 0 {
			due := s.from.Add(clock.Duration(min(float64(start.Sub(s.since))*s.speed, 1e18)))
			if until = min(until, due); next > due {
				break
			}
		}
		if err := s.room.RunUntil(until); err != nil {
			return err
		}
	}
	return nil
}

func (s *seat) handle(event tcell.Event) {
	switch event := event.(type) {
	case nil, *tcell.EventError: // the user's terminal has gone
		s.left = true
	case *tcell.EventResize:
		s.screen.Sync()
	case *tcell.EventKey:
		switch event.Key() {
		case tcell.KeyCtrlC, tcell.KeyCtrlD, tcell.KeyF10:
			s.left = true
		case tcell.KeyCtrlL:
			s.screen.Sync()
		case tcell.KeyPgUp:
			s.scrolled += koronix.Lines - 1
		case tcell.KeyPgDn:
			s.scrolled -= koronix.Lines - 1
		default:
			s.ahead, s.scrolled = append(s.ahead, event), 0
		}
	}
}

// typeAhead gives the terminal the keys that it will take now.
func (s *seat) typeAhead() {
	for ; len(s.ahead) > 0 && s.terminal.Waiting(); s.ahead = s.ahead[1:] {
		event := s.ahead[0]
		if key, ok := keyOf(event.Key()); ok {
			s.terminal.Press(key)
			s.refused = false
		} else if event.Key() == tcell.KeyRune {
			s.refused = !s.terminal.Type(event.Rune())
		}
	}
}

func keyOf(key tcell.Key) (koronix.Key, bool) {
	k, ok := map[tcell.Key]koronix.Key{
		tcell.KeyEnter: koronix.Return, tcell.KeyCtrlJ: koronix.Return,
		tcell.KeyBackspace: koronix.Backspace, tcell.KeyBackspace2: koronix.Backspace, tcell.KeyDelete: koronix.Delete,
		tcell.KeyLeft: koronix.Left, tcell.KeyRight: koronix.Right,
		tcell.KeyHome: koronix.Home, tcell.KeyCtrlA: koronix.Home, tcell.KeyEnd: koronix.End, tcell.KeyCtrlE: koronix.End,
		tcell.KeyCtrlU: koronix.Erase, tcell.KeyEscape: koronix.Erase,
		tcell.KeyTab: koronix.Switch, tcell.KeyF2: koronix.Switch,
	}[key]
	return k, ok
}
