// Package screen holds what the full-screen commands share: taking the terminal,
// giving it back, and putting users' text on it safely.
package screen

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/gdamore/tcell/v2"
	"golang.org/x/term"

	"github.com/greenbar-sim/greenbar/decks/text"
)

// errNoTerminal is the result of Run where input or output is redirected.
var errNoTerminal = errors.New("standard input and output must be a terminal")

// IsTerminal reports whether w writes to a terminal.
func IsTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// Check returns errNoTerminal if Run would.
func Check() error {
	if !IsTerminal(os.Stdin) || !IsTerminal(os.Stdout) {
		return errNoTerminal
	}
	return nil
}

// Run lends the whole terminal to do, and restores it however do ends. The
// context that do gets is also done when the terminal hangs up.
func Run(ctx context.Context, do func(context.Context, tcell.Screen) error) error {
	if err := Check(); err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP, syscall.SIGQUIT)
	defer stop()
	s, err := tcell.NewScreen()
	if err == nil {
		err = s.Init()
	}
	if err != nil {
		return fmt.Errorf("cannot draw on this terminal (TERM=%s): %w", os.Getenv("TERM"), err)
	}
	defer s.Fini()
	return do(ctx, s)
}

// Events returns the keys and resizes of s, until ctx is done or s is finished.
func Events(ctx context.Context, s tcell.Screen) <-chan tcell.Event {
	events := make(chan tcell.Event, 16)
	go s.ChannelEvents(events, ctx.Done())
	return events
}

// Text draws as much of a line as fits in width columns, and returns the columns
// that it took. Control characters show as dots, and no wide character is split.
func Text(s tcell.Screen, x, y, width int, style tcell.Style, line string) (used int) {
	for rest := strings.Map(standIn, text.Safe(line)); rest != "" && used < width; {
		var n int
		if rest, n = s.Put(x+used, y, rest, style); n == 0 {
			break
		}
		if used+n > width {
			s.Put(x+used, y, " ", style)
			return width
		}
		used += n
	}
	return used
}

// standIn replaces the sound marks of half-width katakana by signs that look like
// them. tcell gives the marks no column and terminals give them one, so the rest
// of the line would be pushed aside.
func standIn(r rune) rune {
	switch r {
	case 'ﾞ':
		return '"'
	case 'ﾟ':
		return '°'
	}
	return r
}

// TooSmall reports whether s is smaller than a size, and if so says that on it.
func TooSmall(s tcell.Screen, width, height int) bool {
	w, h := s.Size()
	if w >= width && h >= height {
		return false
	}
	s.Clear()
	s.HideCursor()
	for i, line := range []string{"The window is too small.", fmt.Sprintf("It is %d x %d, and needs %d x %d.", w, h, width, height)} {
		Text(s, max(w-len(line), 0)/2, max(h/2-1, 0)+i, w, tcell.StyleDefault, line)
	}
	return true
}
