// Package deck is the command that shows, checks, converts and draws cards and
// paper tape.
package deck

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/screen"
)

// Command returns the deck command.
func Command() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "deck",
		Short: "Show, check, convert and draw cards and paper tape",
		Long: `Work with a deck of cards or a paper tape, without running it.

A FILE is a text deck, a file of card images (EBCDIC, SIMH binary or column
binary, H80), a paper tape, or - for standard input. Its format is detected.
With --layout it may also be a CSV file, which is punched first.`,
		Example: `  greenbar deck draw --text "HELLO, WORLD"
  greenbar deck draw serials.csv --layout aims/update
  greenbar deck check job.deck
  greenbar deck convert old.cbn old.deck`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	in := new(inputFlags)
	in.register(cmd)
	cmd.AddCommand(listCommand(in), dumpCommand(in), checkCommand(in), extractCommand(in), convertCommand(in), drawCommand(in))
	return cmd
}

// A span is a range of cards, lines or columns, from 1. Zero is all of them.
type span struct{ first, last int }

func (s *span) Type() string { return "N[-M]" }

func (s *span) String() string {
	if s.first == 0 {
		return ""
	}
	return fmt.Sprintf("%d-%d", s.first, s.last)
}

func (s *span) Set(arg string) error {
	first, last, ranged := strings.Cut(arg, "-")
	if !ranged {
		last = first
	}
	var err1, err2 error
	s.first, err1 = strconv.Atoi(first)
	s.last, err2 = strconv.Atoi(last)
	if err1 != nil || err2 != nil || s.first < 1 || s.last < s.first {
		return errors.New("give a number from 1, or a range such as 3-7")
	}
	return nil
}

func (s span) has(n int) bool { return s.first == 0 || n >= s.first && n <= s.last }

// save writes a result to the file name, or for "-" to standard output. Nothing
// is written unless all of it can be made.
func save(cmd *cobra.Command, name, input string, binary bool, write func(io.Writer) error) error {
	var result bytes.Buffer
	if err := write(&result); err != nil {
		return fmt.Errorf("%s: %w", input, err)
	}
	if name == "-" {
		if binary && screen.IsTerminal(cmd.OutOrStdout()) {
			return errors.New("this format is not text: name a file to write it to")
		}
		_, err := result.WriteTo(cmd.OutOrStdout())
		return err
	}
	if cli.SameFile(input, name) {
		return fmt.Errorf("%s is the file being read: write to another", name)
	}
	return cli.ReplaceFile(name, func(w io.Writer) error {
		_, err := result.WriteTo(w)
		return err
	})
}
