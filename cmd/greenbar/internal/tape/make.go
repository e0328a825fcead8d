package tape

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

type maker struct {
	layout                     layoutFlags
	vsn, to, encoding, created string
}

func makeCommand() *cobra.Command {
	var m maker
	cmd := &cobra.Command{
		Use:   "make OUT TEXT...",
		Short: "Make a reel of text files",
		Long: `Write each text file as a file of a new reel, a record a line. Its label takes
the text file's name, in capitals. The end of OUT's name chooses the kind of image.

Without flags the reel is as a job would write it: ANSI labels and I format. With
--code or --type it is a reel for other computers; EBCDIC brings IBM labels.`,
		Example: `  greenbar tape make titles.tap titles.txt
  greenbar tape make ibm.aws cards.txt --vsn CARDS1 --code ebcdic --record-length 80`,
		Args: cobra.MinimumNArgs(2),
	}
	m.layout.register(cmd, "write no labels")
	cmd.Flags().StringVar(&m.vsn, "vsn", "TAPE01", "the reel's `serial` number")
	cmd.Flags().StringVar(&m.to, "to", "", toUsage)
	cmd.Flags().StringVar(&m.created, "created", "", "the `date` for the labels, as YYYY-MM-DD (default: none)")
	cmd.Flags().StringVar(&m.encoding, "encoding", "", "the text's `encoding`: utf-8, utf-16, cp949, shift-jis or windows-1252 (default: detected)")
	cmd.RunE = m.run
	return cmd
}

func (m *maker) run(cmd *cobra.Command, args []string) error {
	format, formatErr := outputFormat(args[0], m.to)
	encoding, encodingErr := text.ParseEncoding(m.encoding)
	spec, specErr := m.spec()
	if err := cmp.Or(formatErr, encodingErr, specErr); err != nil {
		return err
	}
	reel := new(tapes.Reel)
	for i, name := range args[1:] {
		lines, err := readText(name, encoding)
		if err != nil {
			return err
		}
		spec.Sequence, spec.Name = i+1, labelText(filepath.Base(name))
		if err := writeText(cmd, volume.Open(volume.Single(reel, m.vsn), spec), spec.Text, name, lines); err != nil {
			return err
		}
	}
	return save(args[0], args[1:], func(w io.Writer) error { return reel.Save(w, format) })
}

func (m *maker) spec() (volume.Spec, error) {
	spec, err := m.layout.spec()
	if err != nil {
		return spec, err
	}
	if m.vsn = strings.ToUpper(m.vsn); m.vsn == "" || len(m.vsn) > 6 || labelText(m.vsn) != m.vsn {
		return spec, errors.New("a serial number has up to 6 letters and digits")
	}
	if spec.New, spec.Text = true, charset.ASCII; strings.EqualFold(*m.layout.values["CV"], "kana") {
		spec.Text = charset.Kana
	}
	if m.created != "" {
		if spec.Today, err = time.Parse(time.DateOnly, m.created); err != nil {
			return spec, fmt.Errorf("--created %s: give a date as YYYY-MM-DD", text.Safe(m.created))
		}
	}
	return spec, nil
}

// labelText returns name in the characters that any label may hold.
func labelText(name string) string {
	return strings.Map(func(r rune) rune {
		if r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || r == '.' {
			return r
		}
		return '-'
	}, strings.ToUpper(name))
}

func readText(name string, encoding text.Encoding) (string, error) {
	f, err := os.Open(name)
	if err != nil {
		return "", err
	}
	defer f.Close()
	data, err := text.ReadAll(name, f)
	if err != nil {
		return "", err
	}
	return text.Source(name, data, encoding)
}

func writeText(cmd *cobra.Command, f *volume.File, code charset.Set, name, lines string) error {
	if err := f.Truncate(); err != nil {
		return err
	}
	number, folded := 0, false
	for line := range strings.Lines(lines) {
		number, line = number+1, strings.TrimSuffix(line, "\n")
		plain := code.Fold(line)
		if plain != line && !folded {
			fmt.Fprintf(cmd.ErrOrStderr(), "note: %v\n", text.Errorf(name, number, 0, "from here on, some characters are folded to the %s code", code))
			folded = true
		}
		chars, err := code.Encode(plain)
		if missing, ok := errors.AsType[*charset.MissingError](err); ok {
			return &text.Error{File: name, Line: number, Column: missing.Column, Err: err}
		}
		if err := f.Write(volume.Record{Code: code, Trimmed: true, Length: len(chars), Words: code.Pack(nil, chars)}); err != nil {
			return &text.Error{File: name, Line: number, Err: err}
		}
	}
	return f.Flush()
}
