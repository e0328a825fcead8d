package tape

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

func checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check REEL...",
		Short: "Read reels through, and report any damage",
		Long: `Read each reel to its end. If it has labels, also take its files apart into
records, as a job would, and compare them with the labels.

The exit status is 2 if a reel is damaged or has a record flagged as bad. An image
that only stops early, between two records, gets a note.`,
		Example: "  greenbar tape check *.tap",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			var errs []error
			for _, name := range args {
				errs = append(errs, withReel(name, func(reel *tapes.Reel) error { return check(cmd.OutOrStdout(), text.Safe(name), reel) }))
			}
			return errors.Join(errs...)
		},
	}
}

func check(w io.Writer, name string, reel *tapes.Reel) error {
	labelled := false
	t, err := survey(reel, func(s stretch) {
		labelled = labelled || s.number == 1 && len(s.labels) > 0 && s.labels[0].ID() == "VOL1"
	})
	fmt.Fprintf(w, "%s: %s: %s\n", name, reel.Format(), t)
	if t.bad > 0 {
		reel.Rewind()
		// Reading stops at the first bad record, which comes before any damage.
		flagged := eachBlock(reel, func(b tapes.Block) error {
			if !b.Bad {
				return nil
			}
			return fmt.Errorf("%s flagged as read with an error, the first at byte %d", plural.Count(t.bad, "record"), reel.Offset())
		})
		return errors.Join(flagged, err)
	}
	if err == nil && labelled {
		err = checkFiles(w, reel)
	}
	if err == nil {
		fmt.Fprintf(w, "%s: no damage\n", name)
	}
	return err
}

func checkFiles(w io.Writer, reel *tapes.Reel) error {
	note := func(note string) { fmt.Fprintf(w, "  note: %s\n", note) }
	f := volume.Open(volume.Single(reel, ""), volume.Spec{Note: note})
	for records := 0; ; {
		r, err := f.Read()
		if errors.Is(err, volume.ErrNoReel) || errors.Is(err, volume.ErrLaterSection) {
			note(err.Error())
			return nil
		}
		if err != nil {
			return err
		}
		switch r.Mark {
		case volume.Data:
			records++
		case volume.EOI:
			fmt.Fprintf(w, "  the labelled files hold %s\n", plural.Count(records, "logical record"))
			return nil
		}
	}
}
