package tape

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/screen"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

type extractor struct {
	layout    layoutFlags
	sequence  int
	name      string
	raw       bool
	acceptBad bool

	chars []charset.Char
	lost  int // records with a character that cannot be shown
}

func extractCommand() *cobra.Command {
	var x extractor
	cmd := &cobra.Command{
		Use:   "extract REEL [OUT]",
		Short: "Write the records of a reel as text, or as they are",
		Long: `Take a reel's files apart into records, and write them to OUT or to standard
output: as UTF-8, a line a record, with ~eor and ~eof lines for the separators.

The labels give the code and the blocking. Flags overrule them, or stand in for
them. Labels are not files here: --file 2 is the second labelled file.

A character with no graphic is written as a middle dot. --raw keeps every byte:
it writes the records' frames one after another, without length fields.`,
		Example: `  greenbar tape extract old.tap
  greenbar tape extract cards.tap cards.txt --code ebcdic --record-length 80
  greenbar tape extract old.tap blocks.bin --raw --no-labels --type U`,
		Args: cobra.RangeArgs(1, 2),
	}
	x.layout.register(cmd, "read any labels as data")
	cmd.Flags().IntVar(&x.sequence, "file", 0, "only the `N`th file")
	cmd.Flags().StringVar(&x.name, "name", "", "only the file that its label gives this `name`")
	cmd.Flags().BoolVar(&x.raw, "raw", false, "write bytes, not text")
	cmd.Flags().BoolVar(&x.acceptBad, "accept-bad", false, "go on past records that are flagged as bad")
	cmd.RunE = x.run
	return cmd
}

func (x *extractor) run(cmd *cobra.Command, args []string) error {
	spec, err := x.layout.spec()
	if err != nil {
		return err
	}
	if x.sequence < 0 || x.sequence >= volume.Append {
		return fmt.Errorf("files are counted from 1 to %d", volume.Append-1)
	}
	note := func(note string) { fmt.Fprintf(cmd.ErrOrStderr(), "note: %s: %s\n", text.Safe(args[0]), note) }
	spec.Sequence, spec.Name, spec.AcceptBad, spec.Note = x.sequence, text.Safe(x.name), x.acceptBad, note
	return withReel(args[0], func(reel *tapes.Reel) (failure error) {
		f := volume.Open(volume.Single(reel, ""), spec)
		if err := f.Seek(); err != nil {
			return err
		}
		// What was read before any damage is kept.
		write := func(w io.Writer) error {
			return buffered(w, func(w *bufio.Writer) error { failure = x.copy(w, f); return nil })
		}
		switch out := cmd.OutOrStdout(); {
		case len(args) == 2 && args[1] != "-":
			err = save(args[1], args[:1], write)
		case x.raw && screen.IsTerminal(out):
			err = errors.New("raw bytes are not for a terminal: name a file to write them to")
		default:
			err = write(out)
		}
		if x.lost > 0 {
			note(fmt.Sprintf("characters with no graphic, in %s, are written as %c; --raw keeps them", plural.Count(x.lost, "record"), charset.Unprintable))
		}
		if err != nil {
			return err
		}
		return failure
	})
}

func (x *extractor) copy(w *bufio.Writer, f *volume.File) error {
	for {
		r, err := f.Read()
		switch {
		case err != nil || r.Mark == volume.EOI:
			return err
		case x.raw && r.Mark == volume.Data:
			_, err = w.Write(f.Frames())
		case x.raw:
		case r.Mark == volume.EOR:
			_, err = w.WriteString("~eor\n")
		case r.Mark == volume.EOF:
			_, err = w.WriteString("~eof\n")
		default:
			w.WriteString(x.text(r))
			err = w.WriteByte('\n')
		}
		if err != nil {
			return err
		}
	}
}

// text returns a record in Unicode. Beyond ASCII, a foreign reel's characters
// are those of Latin-1.
func (x *extractor) text(r volume.Record) string {
	x.chars = r.Chars(x.chars[:0])
	line := r.Code.Decode(x.chars)
	if !strings.ContainsRune(line, charset.Unprintable) {
		return line
	}
	runes, column, lost := []rune(line), 0, 0
	for i, shown := range runes {
		if c := rune(x.chars[column]); shown == charset.Unprintable && r.Code == charset.ASCII && c <= unicode.MaxLatin1 && unicode.IsGraphic(c) {
			runes[i] = c
		} else if shown == charset.Unprintable {
			lost = 1
		}
		column += charset.Width(shown)
	}
	x.lost += lost
	return string(runes)
}
