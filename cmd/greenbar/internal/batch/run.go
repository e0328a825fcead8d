// Package batch holds the commands that run jobs: run, job, demo and cobol.
package batch

import (
	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// Run returns the run command.
func Run() *cobra.Command {
	var flags cli.Flags
	cmd := &cobra.Command{
		Use:   "run DECK...",
		Short: "Read job decks into the card reader, and run until the room is idle",
		Long: `Run reads job decks into the card reader, in order, and runs the room until the
last listing is printed. A deck is a text file with a line for each card, or a
file of card images; "-" is standard input. A small job:

  HELLO,T10.
  COBOL5.
  LGO.
  ~eor
         IDENTIFICATION DIVISION.
         PROGRAM-ID. HELLO.
         PROCEDURE DIVISION.
         GREET.
             DISPLAY "HELLO FROM 1981".
             STOP RUN.
  ~eoi`,
		Example: `  greenbar run hello.deck
  greenbar run --speed real --report day.json morning.deck afternoon.deck
  greenbar run --mount LJS009=old.tap print-reel.deck`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return cli.With(cmd, &flags, func(s *cli.Session) error {
				b, err := s.DeckBatch(site.Default, args)
				if err == nil {
					err = s.Run(b)
				}
				if err == nil {
					s.Summary()
				}
				return err
			})
		},
	}
	flags.Register(cmd, cli.DefaultHome)
	return cmd
}
