package deck

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/decks/sheet"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

func listCommand(flags *inputFlags) *cobra.Command {
	var cards span
	var asCSV bool
	cmd := &cobra.Command{
		Use:     "list FILE",
		Aliases: []string{"ls"},
		Short:   "Print each card with its number",
		Long:    "Print what is punched on each card, or each line of a paper tape, after its number.\nHoles that are no character show as a dot: ·",
		Example: "  greenbar deck list old.cbn --punch 026\n  greenbar deck list job.deck --cards 10-20 --csv",
		Args:    cobra.ExactArgs(1),
	}
	cmd.Flags().Var(&cards, "cards", "only these cards, or lines of tape")
	cmd.Flags().BoolVar(&asCSV, "csv", false, "write CSV for a spreadsheet")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		in, err := flags.open(cmd, args[0])
		if err != nil {
			return err
		}
		if asCSV {
			out := sheet.NewWriter(cmd.OutOrStdout())
			out.Write([]string{"number", "text"})
			err = in.eachLine(cards, func(n int, line string) { out.Write([]string{strconv.Itoa(n), line}) })
			return cmp.Or(out.Flush(), err)
		}
		out := bufio.NewWriter(cmd.OutOrStdout())
		err = in.eachLine(cards, func(n int, line string) {
			fmt.Fprintln(out, strings.TrimRight(fmt.Sprintf("%6d  %s", n, line), " "))
		})
		return cmp.Or(out.Flush(), err)
	}
	return cmd
}

// eachLine gives the text of the chosen cards, or lines of tape.
func (in *input) eachLine(chosen span, show func(number int, line string)) error {
	if in.deck == nil {
		lines, err := in.tapeLines()
		for i, line := range lines {
			if chosen.has(i + 1) {
				show(i+1, line)
			}
		}
		return cmp.Or(err, in.reach(chosen, len(lines), "line"))
	}
	for i, code := range in.deck.Codes(in.opt) {
		if chosen.has(i + 1) {
			show(i+1, cardText(in.deck.Card(i), code))
		}
	}
	return in.reach(chosen, in.deck.Len(), "card")
}

// cardText is the text of a card, with the name of any separator over its start.
func cardText(card decks.Card, code decks.Code) string {
	name := card.Separator().String()
	clear(card[:len(name)])
	line := code.Text(&card)
	return name + line[min(len(name), len(line)):]
}

func dumpCommand(flags *inputFlags) *cobra.Command {
	var cards span
	cmd := &cobra.Command{
		Use:     "dump FILE",
		Short:   "Print the holes of each column or frame",
		Long:    "Print each punched column: its holes as rows and in octal, its character and that\ncharacter's code. For paper tape, print each frame.",
		Example: "  greenbar deck dump job.deck --cards 1",
		Args:    cobra.ExactArgs(1),
	}
	cmd.Flags().Var(&cards, "cards", "only these cards, or frames of tape")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		in, err := flags.open(cmd, args[0])
		if err != nil {
			return err
		}
		out := bufio.NewWriter(cmd.OutOrStdout())
		if in.deck == nil {
			dumpTape(out, in.tape, cards)
			return cmp.Or(out.Flush(), in.reach(cards, len(in.tape), "frame"))
		}
		for i, code := range in.deck.Codes(in.opt) {
			if cards.has(i + 1) {
				dumpCard(out, i+1, in.deck.Card(i), code)
			}
		}
		return cmp.Or(out.Flush(), in.reach(cards, in.deck.Len(), "card"))
	}
	return cmd
}

func dumpCard(w io.Writer, number int, card decks.Card, code decks.Code) {
	fmt.Fprintf(w, "card %d (%s, %s)\n  column  holes  rows              code  character\n", number, code.Set, code.Keypunch)
	chars, _ := code.Read(nil, &card)
	graphics := printed(card, code)
	for i, holes := range card {
		value, meaning := fmt.Sprintf("%0*o", code.Set.Bits()/3, chars[i]), graphics[i]
		switch {
		case holes == 0:
			continue
		case i == 0 && card.Separator() != decks.NoSeparator:
			value, meaning = "", card.Separator().String()
		case chars[i] == code.Set.Blank():
			value, meaning = "", "none"
		case meaning == "":
			meaning = "(second half)"
		}
		fmt.Fprintf(w, "  %6d   %04o  %-16s  %4s  %s\n", i+1, uint16(holes), holes, value, meaning)
	}
}

// printed returns what stands above each column. A Hangul syllable stands above
// the first of its two, and "" above the second.
func printed(card decks.Card, code decks.Code) []string {
	var graphics []string
	for _, r := range code.Text(&card) {
		graphics = append(graphics, []string{string(r), ""}[:charset.Width(r)]...)
	}
	for len(graphics) < decks.Columns {
		graphics = append(graphics, " ")
	}
	return graphics
}

func dumpTape(w io.Writer, tape papertape.Tape, frames span) {
	fmt.Fprintln(w, "  frame  87654 321  hex  character")
	for i, f := range readFrames(tape) {
		if frames.has(i + 1) {
			holes := strings.NewReplacer("0", " ", "1", "o").Replace(fmt.Sprintf("%05b.%03b", f.holes>>3, f.holes&7))
			fmt.Fprintf(w, "%7d  %s   %02X  %s\n", i+1, holes, f.holes, cmp.Or(f.name, f.graphic))
		}
	}
}

// A frame is one row of holes in paper tape, with its meaning.
type frame struct {
	holes   byte
	graphic string // one column wide
	name    string // if it prints nothing
}

func readFrames(tape papertape.Tape) iter.Seq2[int, frame] {
	names := map[byte]string{papertape.Blank: "leader", papertape.RubOut: "rub-out", papertape.ShiftOut: "shift out",
		papertape.ShiftIn: "shift in", papertape.Return: "return", papertape.LineFeed: "line feed",
		papertape.Frame(' '): "space", papertape.Frame('\t'): "tab"}
	return func(yield func(int, frame) bool) {
		shifted := false
		for i, holes := range tape {
			f := frame{holes, " ", names[holes]}
			switch r, ok := papertape.Graphic(holes, shifted); {
			case ok:
				f.graphic = string(r)
			case holes == papertape.ShiftOut || holes == papertape.ShiftIn:
				shifted = holes == papertape.ShiftOut
			case papertape.Frame(holes) != holes:
				f.name = "odd parity"
			case f.name == "":
				f.name = "none"
			}
			if !yield(i, f) {
				return
			}
		}
	}
}
