package deck

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// maxFaults is how many bad cards of one file are named.
const maxFaults = 20

func checkCommand(flags *inputFlags) *cobra.Command {
	return &cobra.Command{
		Use:   "check FILE...",
		Short: "Tell what a file holds, and whether it can be read",
		Long: `Read each file to its end. Print its format and its jobs, and name any card whose
holes are no character. The exit status is 1 if there is such a card, and 2 if a
file cannot be read.`,
		Example: "  greenbar deck check *.deck\n  greenbar deck check serials.csv --layout aims/update",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			var unreadable []error
			var verdict error
			for _, name := range args {
				in, err := flags.open(cmd, name)
				if err == nil {
					err = in.check(cmd.OutOrStdout())
				}
				if errors.Is(err, cli.ErrFailed) {
					verdict = err
				} else if err != nil {
					unreadable = append(unreadable, err)
				}
			}
			if unreadable != nil {
				return errors.Join(unreadable...)
			}
			return verdict
		},
	}
}

func (in *input) check(w io.Writer) error {
	name, format := text.Safe(in.name), in.opt.Format.String()
	if in.deck == nil {
		lines, err := in.tapeLines()
		if err == nil {
			fmt.Fprintf(w, "%s: paper tape, %s, %s\n", name, plural.Count(len(in.tape), "frame"), plural.Count(len(lines), "line"))
		}
		return err
	}
	if in.table {
		format = "table"
	}
	if in.opt.Data {
		fmt.Fprintf(w, "%s: %s, %s in %s code\n", name, format, plural.Count(in.deck.Len(), "data card"), in.opt.Set)
	} else {
		all := in.jobs()
		fmt.Fprintf(w, "%s: %s, %s, %s\n", name, format, plural.Count(in.deck.Len(), "card"), plural.Count(len(all), "job"))
		for i, j := range all {
			fmt.Fprintf(w, "  job %d: cards %s, %s, %s code: %s\n", i+1, &j.cards, plural.Count(len(j.records), "record"),
				j.code.Set, cardText(in.deck.Card(j.cards.first-1), j.code))
		}
	}
	bad := 0
	for fault := range faults(in.deck, in.opt) {
		if bad++; bad <= maxFaults {
			fmt.Fprintf(w, "  %s\n", fault)
		}
	}
	if bad == 0 {
		return nil
	}
	fmt.Fprintf(w, "  %s with holes that are no character: binary, or in another --code or --punch\n", plural.Count(bad, "card"))
	return cli.ErrFailed
}

// faults describes the first bad column of each card that has one.
func faults(deck *decks.Deck, opt decks.Options) iter.Seq[string] {
	return func(yield func(string) bool) {
		var room [decks.Columns]charset.Char
		for i, code := range deck.Codes(opt) {
			card := deck.Card(i)
			if _, bad := code.Read(room[:0], &card); bad > 0 && card.Separator() == decks.NoSeparator &&
				!yield(fmt.Sprintf("card %d, column %d: the %s code has no %s", i+1, bad, code.Set, card[bad-1])) {
				return
			}
		}
	}
}

// A job is the cards from a job card to its 6/7/8/9.
type job struct {
	cards   span
	records []span // without their separators; an empty one ends before it starts
	code    decks.Code
}

// jobs divides the deck. Data cards count as jobs too, for their records.
func (in *input) jobs() (all []job) {
	open, inRecord := false, false
	for i, code := range in.deck.Codes(in.opt) {
		card, n := in.deck.Card(i), i+1
		if !open && !in.opt.Data && (card == decks.Card{} || card.Separator() == decks.EOI) {
			continue
		}
		if !open {
			all = append(all, job{cards: span{n, n}, code: code})
		}
		j, sep := &all[len(all)-1], card.Separator()
		if !inRecord && (sep == decks.NoSeparator || sep == decks.EOR) {
			j.records = append(j.records, span{n, n - 1})
		}
		if sep == decks.NoSeparator {
			j.records[len(j.records)-1].last = n
		}
		j.cards.last, open, inRecord = n, sep != decks.EOI, sep == decks.NoSeparator
	}
	return all
}
