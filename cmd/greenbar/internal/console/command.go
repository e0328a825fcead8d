// Package console is the console command: the operator's live view of a room.
package console

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/gdamore/tcell/v2"
	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/screen"
	"github.com/greenbar-sim/greenbar/machine/site"
)

const defaultSpeed = "5"

// Command returns the console command.
func Command() *cobra.Command {
	var flags cli.Flags
	cmd := &cobra.Command{
		Use:   "console [DECK...]",
		Short: "Watch the machine room at work, as its operator",
		Long: `Console shows the room live: the jobs and their queues, memory, the peripheral
processors, every device, the paper and the dayfile. Press ? there for the keys.

With no deck it plays a sample day of all the library systems, on a scratch
installation. With decks it uses the home, as "greenbar run" does.`,
		Example: `  greenbar console
  greenbar console --speed real morning.deck afternoon.deck
  greenbar console --out printouts`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := screen.Check(); err != nil {
				return fmt.Errorf("console: %w; greenbar run and greenbar demo need none", err)
			}
			if len(args) == 0 && !cmd.Flags().Changed("home") {
				flags.Home = ""
			}
			return watch(cmd, &flags, args, screen.Run)
		},
	}
	flags.Register(cmd, cli.DefaultHome)
	flags.Speed, cmd.Flag("speed").DefValue = defaultSpeed, defaultSpeed
	return cmd
}

// A lender lends a screen, as screen.Run does.
type lender func(context.Context, func(context.Context, tcell.Screen) error) error

func watch(cmd *cobra.Command, flags *cli.Flags, decks []string, lend lender) error {
	stderr := &heldWriter{w: cmd.ErrOrStderr()}
	cmd.SetErr(stderr)
	return cli.With(cmd, flags, func(s *cli.Session) error {
		c, err := open(s, decks)
		if err != nil {
			return err
		}
		defer c.close()
		stderr.hold(func(line string) { c.say(line) })
		err = lend(cmd.Context(), c.run)
		return errors.Join(err, stderr.release())
	})
}

// open starts a room with an operator, and hands in the decks or the sample day.
func open(s *cli.Session, names []string) (*console, error) {
	for _, name := range names {
		if name == "-" {
			return nil, errors.New("the console reads its keys from standard input, so give the deck as a file")
		}
	}
	c := newConsole(s)
	c.speed, _ = cli.ParseSpeed(s.Flags.Speed) // the session has checked it
	var err error
	if c.batch, err = s.DeckBatch(site.Default, names); err != nil {
		return nil, err
	}
	if c.room, err = s.Open(c.batch, c.observe); err != nil {
		return nil, err
	}
	c.desk = c.room.Attend()
	c.story = "Press ? to learn what you are looking at."
	if len(names) == 0 {
		c.batch.Rejects = true
		if err := c.planDay(); err != nil {
			c.room.Close()
			return nil, err
		}
	}
	return c, nil
}

func (c *console) close() {
	left := c.unfinished()
	if c.session.Finish(c.room, c.batch); left == 0 {
		c.session.Summary()
	} else {
		c.session.Say(fmt.Sprintf("%s left unfinished; what jobs had already saved is kept", plural.Count(left, "job")))
	}
}

// A heldWriter is standard error, kept back while the screen is in use.
type heldWriter struct {
	w    io.Writer
	show func(line string) // nil unless it is held
	held strings.Builder
}

func (h *heldWriter) hold(show func(string)) { h.show = show }

func (h *heldWriter) Write(text []byte) (int, error) {
	if h.show == nil {
		return h.w.Write(text)
	}
	first, _, _ := strings.Cut(string(text), "\n")
	h.show(first)
	return h.held.Write(text)
}

func (h *heldWriter) release() error {
	h.show = nil
	_, err := io.WriteString(h.w, h.held.String())
	return err
}
