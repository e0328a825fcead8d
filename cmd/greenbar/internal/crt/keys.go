package crt

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/devices/koronix"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// stride is how far the room runs before the terminal is looked at again.
const stride = 100 * clock.Millisecond

// readKeys returns the lines of a file of entries, having checked that each can
// be typed.
func readKeys(name string, enc text.Encoding) ([]string, error) {
	if name == "" {
		return nil, nil
	}
	data, err := cli.ReadFile(name)
	if err != nil {
		return nil, err
	}
	return parseKeys(name, data, enc)
}

func parseKeys(name string, data []byte, enc text.Encoding) ([]string, error) {
	all, err := text.Decode(name, data, enc)
	if err != nil {
		return nil, err
	}
	var entries []string
	for entry := range strings.Lines(all) {
		entry = strings.TrimRight(entry, " \n")
		for i, r := range []rune(entry) {
			if r != '\t' && !koronix.Has(r) {
				return nil, text.Errorf(name, len(entries)+1, i+1, "the terminal has no %q (%U)", r, r)
			}
		}
		if n := charset.Columns(charset.ASCII.Fold(entry)); n > koronix.MaxEntry {
			return nil, text.Errorf(name, len(entries)+1, 0, "the entry takes %d columns, and the terminal holds %d", n, koronix.MaxEntry)
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

// play types each entry when it is asked for. It prints every screen as it
// stands before it is cleared, and the last as the user leaves it.
func (l line) play(ctx context.Context, s *cli.Session, entries []string, stdout io.Writer) error {
	w := bufio.NewWriter(stdout)
	l.terminal.Leaving = func(rows []string) { printScreens(w, rows) }
	defer w.Flush()
	for i := 0; ; i++ {
		if err := l.await(ctx); err != nil {
			return err
		}
		if i == len(entries) || !l.terminal.Waiting() {
			if left := entries[i:]; slices.ContainsFunc(left, func(e string) bool { return e != "" }) {
				s.Notes([]string{fmt.Sprintf("the dialogue ended before line %d of the keys", i+1)})
			}
			break
		}
		l.enter(entries[i])
	}
	printScreens(w, l.terminal.Page().Rows)
	l.terminal.Leaving = nil
	return w.Flush()
}

// await runs the room until the terminal wants an entry, or its job has ended.
func (l line) await(ctx context.Context) error {
	for !l.terminal.Waiting() && !l.ended() {
		next, _ := l.room.Next()
		if err := l.room.RunUntil(next.Add(stride)); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (l line) enter(entry string) {
	for _, r := range entry {
		if r == '\t' {
			l.terminal.Press(koronix.Switch)
		} else {
			l.terminal.Type(r)
		}
	}
	l.terminal.Press(koronix.Return)
}

// printScreens prints rows a screenful at a time, each under a rule.
func printScreens(w io.Writer, rows []string) {
	for screen := range slices.Chunk(rows, koronix.Lines) {
		fmt.Fprintln(w, strings.Repeat("=", koronix.Columns))
		for _, row := range append(screen, make([]string, koronix.Lines-len(screen))...) {
			fmt.Fprintln(w, strings.TrimRight(row, " "))
		}
	}
}
