package deck

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/screen"
	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/keypunch"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

const (
	maxDrawn    = 200 // cards or lines in one drawing
	stripFrames = 76  // in one strip of tape, which with its labels fits a terminal
	shownLeader = 4
)

// rowOrder lists the rows of a card from the top.
func rowOrder() [12]int { return [...]int{12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9} }

// A picture is a card with all that is drawn around it.
type picture struct {
	caption  string
	card     decks.Card
	graphics []string
	fields   []keypunch.Field // from the left
}

func drawCommand(flags *inputFlags) *cobra.Command {
	var cards span
	var typed string
	var asSVG, asTape bool
	cmd := &cobra.Command{
		Use:   "draw [FILE]",
		Short: "Draw cards or a strip of paper tape",
		Long: `Draw cards with their true holes, or the strip of paper tape that holds some lines.
With --layout, each field of a card is marked and named. Without --cards, the
first card or line is drawn, or all the cards of a CSV file's first row.`,
		Example: `  greenbar deck draw --text "HELLO, WORLD"
  greenbar deck draw --text "ゲンシリョク" --tape
  greenbar deck draw serials.csv --layout aims/update --svg > cards.svg`,
		Args: cobra.MaximumNArgs(1),
	}
	cmd.Flags().Var(&cards, "cards", "draw these cards, or lines of tape")
	cmd.Flags().StringVar(&typed, "text", "", "punch this `text` instead of reading a file")
	cmd.Flags().BoolVar(&asTape, "tape", false, "punch text on paper tape; the same as --format tape")
	cmd.Flags().BoolVar(&asSVG, "svg", false, "write SVG, at the true size")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if asTape {
			flags.format = tapeFormat
		}
		var in *input
		switch {
		case cmd.Flags().Changed("text") == (len(args) == 1):
			err = errors.New("give either a FILE or --text")
		case len(args) == 1:
			in, err = flags.open(cmd, args[0])
		default:
			if in, err = flags.prepare("--text"); err == nil {
				in.opt.Data = true
				err = flags.read(cmd, in, []byte(typed+"\n"))
			}
		}
		if err != nil {
			return err
		}
		return in.draw(cmd.OutOrStdout(), cards, asSVG)
	}
	return cmd
}

func (in *input) draw(w io.Writer, chosen span, asSVG bool) error {
	if chosen.last-chosen.first >= maxDrawn {
		return fmt.Errorf("one drawing holds %d cards or lines: choose fewer with --cards", maxDrawn)
	}
	var b strings.Builder
	if in.deck == nil {
		strip, err := in.strip(cmp.Or(chosen, span{1, 1}))
		if err != nil {
			return err
		}
		if asSVG {
			tapeSVG(&b, strip)
		} else {
			drawTape(&b, strip)
		}
	} else if pictures, err := in.pictures(chosen); err != nil {
		return err
	} else if asSVG {
		cardsSVG(&b, pictures)
	} else {
		drawCards(&b, pictures, screen.IsTerminal(w) && os.Getenv("NO_COLOR") == "")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (in *input) pictures(chosen span) ([]picture, error) {
	if chosen.first == 0 {
		chosen = span{1, 1}
		for in.table && chosen.last < in.deck.Len() && in.deck.Origin(chosen.last) == in.deck.Origin(0) {
			chosen.last++
		}
	}
	var pictures []picture
	for i, code := range in.deck.Codes(in.opt) {
		if !chosen.has(i + 1) {
			continue
		}
		card := in.deck.Card(i)
		p := picture{fmt.Sprintf("Card %d, %s code, %s keypunch", i+1, code.Set, code.Keypunch), card, printed(card, code), nil}
		if sep := card.Separator(); sep != decks.NoSeparator {
			p.caption = fmt.Sprintf("Card %d, the separator %s", i+1, sep)
		} else if in.layout != nil {
			chars, _ := code.Read(nil, &card)
			p.name(in.layout.Match(chars, code.Set))
		}
		pictures = append(pictures, p)
	}
	return pictures, in.reach(chosen, in.deck.Len(), "card")
}

// name gives the picture the fields of a kind of card, if there is one.
func (p *picture) name(kind *keypunch.Card) {
	if kind == nil {
		return
	}
	if kind.Name != "" {
		p.caption += ": " + text.Safe(kind.Name)
	}
	p.fields = slices.DeleteFunc(slices.Clone(kind.Fields), func(f keypunch.Field) bool { return f.At.Last > decks.Columns })
	slices.SortFunc(p.fields, func(a, b keypunch.Field) int { return a.At.First - b.At.First })
}

// drawCards draws each card exactly 80 wide. As on card stock, a digit stands
// wherever a digit row has no hole.
func drawCards(b *strings.Builder, pictures []picture, dim bool) {
	hole, start, end := "█", "", ""
	if dim {
		hole, start, end = "\x1b[22m█\x1b[2m", "\x1b[2m", "\x1b[22m"
	}
	for i, p := range pictures {
		if i > 0 {
			b.WriteByte('\n')
		}
		fmt.Fprintf(b, "%s\n╱%s\n%s\n", p.caption, strings.Repeat("‾", decks.Columns-1), strings.TrimRight(strings.Join(p.graphics, ""), " "))
		for _, row := range rowOrder() {
			var line strings.Builder
			for _, holes := range p.card {
				switch {
				case holes&decks.Row(row) != 0:
					line.WriteString(hole)
				case row > 9:
					line.WriteByte(' ')
				default:
					line.WriteByte('0' + byte(row))
				}
			}
			fmt.Fprintln(b, start+strings.TrimRight(line.String(), " ")+end)
		}
		for column := 10; column <= decks.Columns; column += 10 {
			fmt.Fprintf(b, "────────%d", column)
		}
		b.WriteByte('\n')
		drawFields(b, p)
	}
}

// drawFields marks each field beneath the card with a letter, and lists them.
func drawFields(b *strings.Builder, p picture) {
	if len(p.fields) == 0 {
		return
	}
	letter := func(i int) string { return string(rune('a' + i%26)) }
	column, widest := 0, 0
	for i, f := range p.fields {
		b.WriteString(strings.Repeat(" ", f.At.First-1-column) + letter(i))
		if n := f.At.Width(); n > 1 {
			b.WriteString(strings.Repeat("─", n-2) + "┘")
		}
		column, widest = f.At.Last, max(widest, charset.Columns(f.Label()))
	}
	b.WriteByte('\n')
	for i, f := range p.fields {
		label := text.Safe(f.Label()) + strings.Repeat(" ", widest-charset.Columns(f.Label()))
		value := strings.Join(p.graphics[f.At.First-1:f.At.Last], "")
		fmt.Fprintln(b, strings.TrimRight(fmt.Sprintf("%s %5s  %s  %s", letter(i), f.At, label, value), " "))
	}
}

// strip returns the frames of the chosen lines, with a little of any leader.
func (in *input) strip(chosen span) ([]frame, error) {
	var strip []frame
	line, lines, blanks := 1, 0, 0
	for i, f := range readFrames(in.tape) {
		if blanks++; f.holes != papertape.Blank {
			blanks, lines = 0, line
		}
		if chosen.has(line) && blanks <= shownLeader && len(strip) < maxDrawn*papertape.MaxLine {
			strip = append(strip, f)
		}
		if f.holes == papertape.LineFeed || f.holes == papertape.Return && (i+1 == len(in.tape) || in.tape[i+1] != papertape.LineFeed) {
			line++
		}
	}
	return strip, in.reach(chosen, lines, "line")
}

// drawTape draws the tape with channel 1 at the top.
func drawTape(b *strings.Builder, strip []frame) {
	for piece := range slices.Chunk(strip, stripFrames) {
		row := func(label string, cell func(frame) string) {
			line := label + " "
			for _, f := range piece {
				line += cell(f)
			}
			fmt.Fprintln(b, strings.TrimRight(line, " "))
		}
		row(" ", func(f frame) string { return f.graphic })
		row(" ", func(frame) string { return "─" })
		for channel := range 8 {
			if channel == 3 {
				row(" ", func(frame) string { return "·" })
			}
			row(fmt.Sprint(channel+1), func(f frame) string { return [2]string{" ", "●"}[f.holes>>channel&1] })
		}
		row(" ", func(frame) string { return "─" })
	}
}
