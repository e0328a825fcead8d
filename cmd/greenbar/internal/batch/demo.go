package batch

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/jobs"
)

// shortDemo is the system whose short steps run when none is named.
const shortDemo = "aims"

// Demo returns the demo command.
func Demo() *cobra.Command {
	var flags cli.Flags
	var from string
	cmd := &cobra.Command{
		Use:   "demo [SYSTEM|all]",
		Short: "Run a library system's shipped decks",
		Long: `Demo runs the decks that come with a library system, on a scratch installation.
Without a name it prints the serials catalogue of the AIMS paper.

Systems: ` + strings.Join(jobs.Names(), ", ") + ".",
		Example: `  greenbar demo
  greenbar demo --speed 20
  greenbar demo all --out printouts > /dev/null`,
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: append(jobs.Names(), "all"),
		RunE: func(cmd *cobra.Command, args []string) error {
			names := args
			if len(args) == 0 {
				names = []string{shortDemo}
			} else if args[0] == "all" {
				names = jobs.Names()
			}
			return cli.With(cmd, &flags, func(s *cli.Session) error {
				for _, name := range names {
					if err := demonstrate(s, name, from, len(args) == 0); err != nil {
						return err
					}
				}
				s.Summary()
				return nil
			})
		},
	}
	flags.Register(cmd, "")
	cmd.Flags().StringVar(&from, "from", "", "use the system in this `folder`, made by job --extract")
	return cmd
}

func demonstrate(s *cli.Session, name, from string, short bool) error {
	system, base, err := OpenSystem(s, name, from)
	if err != nil {
		return err
	}
	s.Say(fmt.Sprintf("== %s ==", system.Title))
	for _, step := range system.Demo {
		if short && !step.Short {
			continue
		}
		run, err := system.BuildStep(step)
		if err != nil {
			return err
		}
		b := base
		b.Decks, b.Tape, b.Answers, b.Rejects, b.Params = []*decks.Deck{run.Deck}, run.Tape, step.TTY, step.Rejects, s.Flags.Params
		if b.Date, err = cli.ParseDate(step.Date); err != nil {
			return err
		}
		s.Say("-- " + step.Say)
		if err := s.Run(b); err != nil {
			return err
		}
	}
	return nil
}
