package deck

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

func convertCommand(flags *inputFlags) *cobra.Command {
	var to, toPunch string
	cmd := &cobra.Command{
		Use:   "convert FILE OUT",
		Short: "Write a deck in another format, or for the other keypunch",
		Long: `Write the cards of FILE to OUT, which may be - for standard output.

Without --to, the end of OUT's name chooses the format: .ebc or .ebcdic, .bin,
.cbn, .h80, .ptp for paper tape, and otherwise text. A job punched for the 026
gets 26 in columns 79-80 of its job card, which tells the card reader so.`,
		Example: `  greenbar deck convert job.deck job.h80
  greenbar deck convert old.bin new.bin --punch 026 --to-punch 029
  greenbar deck convert requests.txt requests.ptp`,
		Args: cobra.ExactArgs(2),
	}
	cmd.Flags().StringVar(&to, "to", "", "the `format` to write: text, ebcdic, bin, cbn, h80 or tape")
	cmd.Flags().StringVar(&toPunch, "to-punch", "", "punch the cards again on this `keypunch`: 026 or 029")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		to = cmp.Or(to, map[string]string{".ebc": "ebcdic", ".ebcdic": "ebcdic", ".bin": "bin", ".cbn": "cbn",
			".h80": "h80", ".ptp": tapeFormat}[strings.ToLower(filepath.Ext(args[1]))], "text")
		in, err := flags.open(cmd, args[0])
		if err == nil && toPunch != "" {
			err = in.repunch(toPunch)
		}
		if err != nil {
			return err
		}
		if to == tapeFormat {
			return save(cmd, args[1], in.name, true, in.writeTape)
		}
		if in.opt.Format, err = decks.ParseFormat(to); err != nil {
			return err
		}
		return save(cmd, args[1], in.name, in.opt.Format > decks.Text, in.writeCards)
	}
	return cmd
}

func (in *input) writeCards(w io.Writer) error {
	if in.deck == nil {
		lines, err := in.tape.Lines()
		if err != nil {
			return err
		}
		source := strings.Join(append(lines, ""), "\n")
		if in.opt.Format == decks.Text {
			_, err := io.WriteString(w, source)
			return err
		}
		typed := &input{name: "as cards", opt: decks.Options{Format: decks.Text, Keypunch: in.opt.Keypunch, Truncate: in.opt.Truncate}}
		if err := typed.readData([]byte(source), []charset.Set{charset.ASCII, charset.Kana}); err != nil {
			return err
		}
		typed.opt.Format = in.opt.Format
		in = typed
	}
	return decks.Write(w, in.deck, in.opt)
}

func (in *input) writeTape(w io.Writer) (err error) {
	tape := in.tape
	if in.deck != nil {
		var lines []string
		for i, code := range in.deck.Codes(in.opt) {
			lines = append(lines, cardText(in.deck.Card(i), code))
		}
		if tape, err = papertape.Punch(lines); err != nil {
			return err
		}
	}
	_, err = w.Write(tape)
	return err
}

// repunch replaces the deck by what another keypunch would have made of its text.
func (in *input) repunch(name string) error {
	to, err := parseKeypunch(name)
	if err != nil {
		return err
	}
	if in.deck == nil {
		return errors.New("--to-punch is for cards, not paper tape")
	}
	deck, jobCard := new(decks.Deck), !in.opt.Data
	for i, code := range in.deck.Codes(in.opt) {
		card := code.Repunch(in.deck.Card(i), to)
		mark := card[decks.Columns-2:]
		if sep := card.Separator(); sep != decks.NoSeparator || jobCard && card != (decks.Card{}) {
			if mark[0] == decks.Row(2) && (mark[1] == decks.Row(6) || mark[1] == decks.Row(9)) {
				clear(mark)
			}
			if sep == decks.NoSeparator && to == decks.IBM026 {
				if mark[0]|mark[1] != 0 {
					return fmt.Errorf("%s: the job card has no room for 26 in columns 79-80", in.deck.Origin(i))
				}
				mark[0], mark[1] = decks.Row(2), decks.Row(6)
			}
			jobCard = sep == decks.EOI && !in.opt.Data
		}
		deck.Add(card, in.deck.Origin(i))
	}
	in.deck, in.opt.Keypunch = deck, to
	return nil
}

func extractCommand(flags *inputFlags) *cobra.Command {
	var jobNumber, record int
	var cards, columns span
	cmd := &cobra.Command{
		Use:   "extract FILE [OUT]",
		Short: "Copy a job, a record or some cards out of a deck",
		Long: `Write part of a deck as a text deck, to OUT or to standard output.

Record 1 of a job is its control cards; the source or data after the first 7/8/9
card is record 2. "greenbar deck check" lists a deck's jobs.`,
		Example: "  greenbar deck extract day.deck --job 3\n  greenbar deck extract job.deck program.cbl --record 2 --columns 1-72",
		Args:    cobra.RangeArgs(1, 2),
	}
	cmd.Flags().IntVar(&jobNumber, "job", 0, "only the `N`th job")
	cmd.Flags().IntVar(&record, "record", 0, "only the `N`th record, of the first job or of --job")
	cmd.Flags().Var(&cards, "cards", "only these cards, counted in the whole deck")
	cmd.Flags().Var(&columns, "columns", "only these columns")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		in, err := flags.open(cmd, args[0])
		if err != nil {
			return err
		}
		part, err := in.part(jobNumber, record)
		if err == nil {
			err = cmp.Or(in.reach(cards, in.deck.Len(), "card"), in.reach(columns, decks.Columns, "column"))
		}
		if err != nil {
			return err
		}
		return save(cmd, append(args, "-")[1], in.name, false, func(w io.Writer) error {
			if record == 0 && cards.first == 0 && columns.first == 0 {
				return in.extractJobs(w, part)
			}
			return in.extract(w, func(n int) bool { return part.has(n) && cards.has(n) }, columns)
		})
	}
	return cmd
}

// part finds the cards of a job, or of one of its records. Zero is any.
func (in *input) part(jobNumber, record int) (span, error) {
	switch {
	case in.deck == nil:
		return span{}, errors.New("a paper tape has no jobs or records: convert it to text")
	case jobNumber < 0 || record < 0:
		return span{}, errors.New("jobs and records are counted from 1")
	case jobNumber == 0 && record == 0:
		return span{}, nil
	}
	all, jobNumber := in.jobs(), max(jobNumber, 1)
	if err := in.reach(span{first: jobNumber}, len(all), "job"); err != nil {
		return span{}, err
	}
	j := all[jobNumber-1]
	if record == 0 {
		return j.cards, nil
	}
	if record > len(j.records) {
		return span{}, fmt.Errorf("%s: job %d has %s, so there is no record %d", in.name, jobNumber, plural.Count(len(j.records), "record"), record)
	}
	return j.records[record-1], nil
}

// extractJobs writes whole jobs, as a deck that runs.
func (in *input) extractJobs(w io.Writer, cards span) error {
	deck, opt := new(decks.Deck), in.opt
	for i := range in.deck.Len() {
		if cards.has(i + 1) {
			deck.Add(in.deck.Card(i), in.deck.Origin(i))
		}
	}
	opt.Format = decks.Text
	return decks.Write(w, deck, opt)
}

// extract writes the chosen cards as data, each run of them in its own code.
func (in *input) extract(w io.Writer, chosen func(number int) bool, columns span) error {
	run, opt := new(decks.Deck), decks.Options{Data: true}
	for i, code := range in.deck.Codes(in.opt) {
		if !chosen(i + 1) {
			continue
		}
		if code.Set != opt.Set || code.Keypunch != opt.Keypunch {
			if err := decks.Write(w, run, opt); err != nil {
				return err
			}
			run, opt.Set, opt.Keypunch = new(decks.Deck), code.Set, code.Keypunch
		}
		card := in.deck.Card(i)
		if columns.first > 0 && card.Separator() == decks.NoSeparator {
			clear(card[copy(card[:], card[columns.first-1:min(columns.last, decks.Columns)]):])
		}
		run.Add(card, in.deck.Origin(i))
	}
	return decks.Write(w, run, opt)
}
