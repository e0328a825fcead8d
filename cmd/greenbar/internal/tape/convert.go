package tape

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/tapes"
)

const toUsage = "the `format` to write, if OUT's name does not say: tap or aws, perhaps with .gz or .zst"

// outputFormat returns the format that the flag, or else the name, asks for.
func outputFormat(name, to string) (tapes.Format, error) {
	if to != "" {
		name = to
	}
	f, ok := tapes.FormatOf(name)
	if !ok {
		return f, fmt.Errorf("%s names no format: use .tap or .aws, perhaps followed by .gz or .zst", text.Safe(name))
	}
	return f, nil
}

func convertCommand() *cobra.Command {
	var to string
	var salvage bool
	cmd := &cobra.Command{
		Use:   "convert REEL OUT",
		Short: "Write a reel in another format of image",
		Long: `Copy every record and tape mark of REEL to OUT. The end of OUT's name chooses the
format: .tap or .aws, perhaps followed by .gz or .zst.

OUT is written whole or not at all. From a damaged reel, --salvage keeps what
comes before the damage.`,
		Example: "  greenbar tape convert old.aws old.tap\n  greenbar tape convert torn.tap mended.tap.zst --salvage",
		Args:    cobra.ExactArgs(2),
	}
	cmd.Flags().StringVar(&to, "to", "", toUsage)
	cmd.Flags().BoolVar(&salvage, "salvage", false, "stop at damage, and drop flags of bad records that OUT cannot hold")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		format, err := outputFormat(args[1], to)
		if err != nil {
			return err
		}
		var note func(error)
		if salvage {
			note = func(err error) { fmt.Fprintf(cmd.ErrOrStderr(), "note: %s: %v\n", text.Safe(args[0]), err) }
		}
		return save(args[1], args[:1], func(w io.Writer) error {
			return withReel(args[0], func(reel *tapes.Reel) error { return convert(w, format, reel, note) })
		})
	}
	return cmd
}

// convert copies a reel. If note is not nil, it is told of losses that would
// otherwise be errors.
func convert(w io.Writer, format tapes.Format, reel *tapes.Reel, note func(error)) error {
	out := tapes.NewWriter(w, format)
	err := eachBlock(reel, func(b tapes.Block) error {
		if b.Bad && format.Container == tapes.AWS {
			loss := fmt.Errorf("the record at byte %d is flagged as bad, which an AWS image cannot show", reel.Offset())
			if note == nil {
				return fmt.Errorf("%w; --salvage drops the flag", loss)
			}
			if note(loss); len(b.Data) == 0 {
				return nil
			}
			b.Bad = false
		}
		return out.Write(b)
	})
	switch _, damaged := errors.AsType[*tapes.DamageError](err); {
	case damaged && note != nil:
		note(err)
	case damaged && reel.Position() > 0:
		return fmt.Errorf("%w; --salvage keeps what comes before", err)
	case err != nil:
		return err
	}
	return out.Close()
}
