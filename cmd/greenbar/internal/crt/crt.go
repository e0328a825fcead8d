// Package crt is the crt command: the Koronix terminal on the user's own.
package crt

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/batch"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/screen"
	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/devices/koronix"
	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// dialogue is the procedure with which a library system opens on the terminal.
const dialogue = "dialogue.proc"

type command struct {
	flags                           cli.Flags
	lang, keys, system, login, from string
}

// Command returns the crt command.
func Command() *cobra.Command {
	var c command
	cmd := &cobra.Command{
		Use:   "crt [DECK...]",
		Short: "Sit at the librarian's Hangul terminal of 1981",
		Long: `Crt logs in at the Koronix terminal, 64 columns by 16 lines, and opens the menu
of KAERI's acquisitions system. On a new home the menu offers a sample year.
Each completed screen is kept in the home at once.

Any decks run as batch jobs behind the terminal, and their listings are printed
when you leave it.

Keys: Tab or F2 switches to the two-set Hangul keyboard and back; your own input
method works too. Page Up shows what has scrolled off. Ctrl-C hangs up.`,
		Example: `  greenbar crt
  greenbar crt --lang en --date 1981-03-16
  greenbar crt --keys morning.txt
  greenbar crt --system colon
  greenbar crt --login my-program.deck`,
		RunE: c.run,
	}
	c.flags.Register(cmd, cli.DefaultHome)
	set := cmd.Flags()
	set.StringVar(&c.lang, "lang", "ko", "the `language` of the screens: ko or en")
	set.StringVar(&c.keys, "keys", "", "type each line of this `file` as an entry, and print the screens")
	set.StringVar(&c.system, "system", "kaeri", "the library `system` whose dialogue to open")
	set.StringVar(&c.from, "from", "", "use the system in this `folder`, made by job --extract")
	set.StringVar(&c.login, "login", "", "give the terminal to the job in this `deck` instead")
	cmd.MarkFlagsMutuallyExclusive("login", "system")
	// The flag exists, so this cannot fail.
	_ = cmd.RegisterFlagCompletionFunc("lang", cobra.FixedCompletions([]string{"ko", "en"}, cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func (c *command) run(cmd *cobra.Command, names []string) error {
	if c.lang = strings.ToLower(c.lang); c.lang != "ko" && c.lang != "en" {
		return fmt.Errorf("--lang must be ko or en, not %q", c.lang)
	}
	if err := screen.Check(); err != nil && c.keys == "" {
		return fmt.Errorf("%w: without one, give the entries with --keys FILE", err)
	}
	// Listings and messages wait until the screens are done with, and the
	// teletypewriter has only the answers of --tty.
	stdout, stderr := cmd.OutOrStdout(), cmd.ErrOrStderr()
	var listings, messages bytes.Buffer
	cmd.SetOut(&listings)
	cmd.SetErr(&messages)
	cmd.SetIn(strings.NewReader(""))
	err := cli.With(cmd, &c.flags, func(s *cli.Session) error {
		return c.attend(cmd, s, names, stdout)
	})
	if _, lost := listings.WriteTo(stdout); lost != nil {
		err = lost
	}
	_, _ = messages.WriteTo(stderr) // there is nowhere else to say it
	return err
}

// attend opens the room, stays while the user does, and lets the batch finish.
func (c *command) attend(cmd *cobra.Command, s *cli.Session, names []string, stdout io.Writer) error {
	entries, err := readKeys(c.keys, s.Encoding)
	if err != nil {
		return err
	}
	b, queue, err := c.gather(s, names)
	if err != nil {
		return err
	}
	room, err := s.Open(b, func(opt *site.Options) { opt.CRT = true })
	if err != nil {
		return err
	}
	defer s.Finish(room, b)
	terminal, err := room.Login(queue[0])
	if err != nil {
		return err
	}
	for _, deck := range queue[1:] {
		room.Submit(deck)
	}
	l := line{room, terminal}
	if c.keys != "" {
		err = l.play(cmd.Context(), s, entries, stdout)
	} else {
		speed, _ := cli.ParseSpeed(c.flags.Speed) // checked with the session
		err = l.sit(cmd.Context(), speed, c.lang)
	}
	if err != nil {
		return err
	}
	terminal.HangUp()
	return room.Run(cmd.Context())
}

// gather returns the room's setting, and its decks with the terminal's first.
func (c *command) gather(s *cli.Session, names []string) (b cli.Batch, queue []*decks.Deck, err error) {
	system, b, err := batch.OpenSystem(s, c.system, c.from)
	if err != nil {
		return b, nil, err
	}
	b.Params = append([]string{"LANG=" + strings.ToUpper(c.lang)}, c.flags.Params...)
	if c.login != "" {
		names = append([]string{c.login}, names...)
	} else if queue, err = dialogueDeck(system); err != nil {
		return b, nil, err
	}
	for _, name := range names {
		deck, err := s.ReadDeck(name, b.Site.Code(), false)
		if err != nil {
			return b, nil, err
		}
		queue = append(queue, deck)
	}
	return b, queue, nil
}

func dialogueDeck(system *jobs.System) ([]*decks.Deck, error) {
	if _, err := system.Member(dialogue); err != nil {
		var able []string
		for _, name := range jobs.Names() {
			if _, err := jobs.Member(name, dialogue); err == nil {
				able = append(able, name)
			}
		}
		return nil, errors.New(system.Name + " is a batch system, with no dialogue: use " + strings.Join(able, " or "))
	}
	cards := strings.ToUpper(fmt.Sprintf("CRT,P70,PL999999999,CODE=%s.\nBEGIN,DIALOGUE,%s.\n", system.Code, system.Name))
	deck, _, err := decks.Read(system.Name+" dialogue", []byte(cards), decks.Options{Set: system.Code})
	return []*decks.Deck{deck}, err
}

// A line is a terminal and the room at its other end.
type line struct {
	room     *site.Room
	terminal *koronix.Terminal
}

// ended reports whether the terminal's job is over, or will never begin.
func (l line) ended() bool {
	for _, job := range l.room.Jobs() {
		if job.Interactive {
			return job.Finished != 0
		}
	}
	_, busy := l.room.Next()
	return !busy
}
