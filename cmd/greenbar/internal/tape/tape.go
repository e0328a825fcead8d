// Package tape is the command that lists, dumps, checks, extracts, converts and
// makes reels of magnetic tape.
package tape

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

// Command returns the tape command.
func Command() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tape",
		Short: "List, dump, check, extract and convert reels of magnetic tape",
		Long: `Work with the image of a reel, without running a job.

A REEL is a SIMH .tap or an AWS file, plain or compressed with gzip or zstd. Its
format is told from its content. It is streamed, and never altered. At damage,
what could be read is given first, then the damage's byte offset.

For paper tape, see "greenbar deck".`,
		Example: `  greenbar tape ls old.tap
  greenbar tape extract old.tap --file 2
  greenbar tape convert old.aws old.tap.zst`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(listCommand(), dumpCommand(), checkCommand(), extractCommand(), convertCommand(), makeCommand())
	return cmd
}

// withReel opens an image for use, and names it in any error.
func withReel(name string, use func(*tapes.Reel) error) error {
	// Looking first keeps a named pipe from holding up the opening.
	info, err := os.Stat(name)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not an ordinary file", text.Safe(name))
	}
	f, err := os.Open(name)
	if err != nil {
		return err
	}
	defer f.Close()
	reel, err := tapes.Open(f, info.Size())
	if err == nil {
		err = use(reel)
		if _, damaged := errors.AsType[*tapes.DamageError](err); damaged && reel.Position() == 0 {
			err = fmt.Errorf("%w; it may not be a SIMH or AWS image at all", err)
		}
	}
	if err != nil {
		return fmt.Errorf("%s: %w", text.Safe(name), err)
	}
	return nil
}

// eachBlock visits the blocks of a reel, until visit returns io.EOF or the reel ends.
func eachBlock(reel *tapes.Reel, visit func(tapes.Block) error) error {
	for {
		b, err := reel.Read()
		if err == nil {
			err = visit(b)
		}
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// buffered gives write a buffer over w, and empties it even after an error.
func buffered(w io.Writer, write func(*bufio.Writer) error) error {
	out := bufio.NewWriterSize(w, 1<<16)
	err := write(out)
	return cmp.Or(err, out.Flush())
}

// save makes the named file, whole or not at all, unless it is one of the inputs.
func save(name string, inputs []string, write func(io.Writer) error) error {
	if old, err := os.Stat(name); err == nil {
		if !old.Mode().IsRegular() {
			return fmt.Errorf("%s is not an ordinary file", text.Safe(name))
		}
		for _, input := range inputs {
			if cli.SameFile(input, name) {
				return fmt.Errorf("%s is the file being read: write to another", text.Safe(name))
			}
		}
	}
	return cli.ReplaceFile(name, write)
}

// layoutFlags say how records lie on a reel, as the parameters of LABEL do.
type layoutFlags struct {
	values     map[string]*string // by the LABEL card's key
	unlabelled bool
}

var layoutFlagTable = [...]struct{ name, key, usage string }{
	{"nos-format", "F", "the NOS `format`: I, S or L"},
	{"type", "RT", "the record `type`: F, V, D or U; or in words W, Z or S"},
	{"code", "CV", "the frames' `code`: ascii, ebcdic, kana or bcd"},
	{"record-length", "FL", "the `length` of a fixed record, or the most in a variable one"},
	{"block-length", "MBL", "the most `frames` in a block"},
	{"control", "CC", "the `kind` of carriage control: A (ASA) or M (IBM machine codes)"},
}

func (f *layoutFlags) register(cmd *cobra.Command, unlabelledUsage string) {
	f.values = map[string]*string{}
	for _, flag := range layoutFlagTable {
		f.values[flag.key] = cmd.Flags().String(flag.name, "", flag.usage)
	}
	cmd.Flags().BoolVar(&f.unlabelled, "no-labels", false, unlabelledUsage)
}

func (f *layoutFlags) spec() (spec volume.Spec, err error) {
	for _, flag := range layoutFlagTable {
		if value := *f.values[flag.key]; value != "" {
			if _, err := spec.Layout.Set(flag.key, value); err != nil {
				return spec, fmt.Errorf("--%s %s: %w", flag.name, text.Safe(value), err)
			}
		}
	}
	if f.unlabelled {
		spec.Labels = volume.Unlabelled
	}
	return spec, spec.Check()
}
