package tape

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

type dumper struct {
	file, record, frames int
	code                 string
	words                bool
}

func dumpCommand() *cobra.Command {
	var d dumper
	cmd := &cobra.Command{
		Use:   "dump REEL",
		Short: "Show the frames of each record",
		Long: `Show each record and tape mark with its byte offset in the image, and the
record's frames in hexadecimal and as text. Files are numbered as by "ls".`,
		Example: "  greenbar tape dump old.tap --frames 32\n  greenbar tape dump nos.tap --file 2 --record 1 --words",
		Args:    cobra.ExactArgs(1),
	}
	cmd.Flags().IntVar(&d.file, "file", 0, "only the `N`th file")
	cmd.Flags().IntVar(&d.record, "record", 0, "only the `N`th record of each file")
	cmd.Flags().IntVar(&d.frames, "frames", 0, "only the first `N` frames of each record")
	cmd.Flags().StringVar(&d.code, "code", "", "show text in this `code`: ascii or ebcdic (default: guess for each record)")
	cmd.Flags().BoolVar(&d.words, "words", false, "show 60-bit words, in octal and display code")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch d.code = strings.ToLower(d.code); {
		case d.code != "" && d.code != "ascii" && d.code != "ebcdic":
			return fmt.Errorf("unknown code %q: use ascii or ebcdic", d.code)
		case min(d.file, d.record, d.frames) < 0:
			return errors.New("files, records and frames are counted from 1")
		}
		return withReel(args[0], func(reel *tapes.Reel) error {
			return buffered(cmd.OutOrStdout(), func(w *bufio.Writer) error { return d.dump(w, reel) })
		})
	}
	return cmd
}

func (d dumper) dump(w *bufio.Writer, reel *tapes.Reel) error {
	file, record, shown := 1, 0, false
	err := eachBlock(reel, func(b tapes.Block) (err error) {
		if d.file > 0 && file > d.file {
			return io.EOF
		}
		record++
		switch wanted := (d.file == 0 || file == d.file) && (d.record == 0 || record == d.record && !b.Mark); {
		case wanted && b.Mark:
			_, err = fmt.Fprintf(w, "byte %d: tape mark ending file %d\n", reel.Offset(), file)
			shown = true
		case wanted:
			flag := map[bool]string{true: ", flagged as bad"}[b.Bad]
			_, err = fmt.Fprintf(w, "byte %d: file %d, record %d, %s%s\n", reel.Offset(), file, record, plural.Count(len(b.Data), "frame"), flag)
			d.show(w, b.Data)
			shown = true
		}
		if b.Mark {
			file, record = file+1, 0
		}
		return err
	})
	if err == nil && !shown && d.file+d.record > 0 {
		return errors.New(`there is no such file or record: "greenbar tape ls" counts them`)
	}
	return err
}

func (d dumper) show(w *bufio.Writer, frames []byte) {
	inEBCDIC := d.code == "ebcdic" || d.code == "" && volume.IsEBCDIC(frames)
	if d.frames > 0 {
		frames = frames[:min(len(frames), d.frames)]
	}
	if d.words {
		showWords(w, volume.Words(frames))
		return
	}
	const perLine = 16
	for at := 0; at < len(frames); at += perLine {
		line := frames[at:min(at+perLine, len(frames))]
		fmt.Fprintf(w, "%8d  %-*s |%s|\n", at, 3*perLine, fmt.Sprintf("% X", line), volume.Graphics(line, inEBCDIC))
	}
}

func showWords(w *bufio.Writer, words []word.Word) {
	const perLine, code = 2, charset.Display
	for at := 0; at < len(words); at += perLine {
		line := words[at:min(at+perLine, len(words))]
		var octal []string
		for _, x := range line {
			octal = append(octal, x.Octal())
		}
		graphics := code.Decode(code.Unpack(nil, line, 0, len(line)*code.PerWord()))
		fmt.Fprintf(w, "%8o  %-*s |%s|\n", at, 21*perLine, strings.Join(octal, " "), graphics)
	}
}
