package home

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/decks/sheet"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/store/home"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

type exporter struct {
	flags         *cli.Flags
	user, columns string
	csv, reel     bool

	fields  []field
	table   func(visit func([]string) error) error // set for a database
	chars   []charset.Char
	records int
	lost    int // records with a code that has no graphic
}

// A source calls visit with each record of a file or a reel.
type source func(visit func(volume.Record) error) error

func exportCommand(flags *cli.Flags) *cobra.Command {
	x := exporter{flags: flags}
	cmd := &cobra.Command{
		Use:   "export NAME [OUT]",
		Short: "Write a permanent file or a reel as text or CSV",
		Long: `Write the records of NAME to OUT or to standard output, as UTF-8. NAME is a
permanent file, a file on tape (its current generation) or a reel's serial number.

Text has a line for each record, and ~eor and ~eof lines for separators. CSV has
the fields that --columns gives, or else one column with the whole record. An
indexed or relative file comes in the order of its keys. A database comes as
the S2K commands that would make it again, or as CSV with a column for each item.`,
		Example: `  greenbar home export AIMS-MASTER
  greenbar home export TITLES titles.csv --columns number=1-6n,title=7-60`,
		Args: cobra.RangeArgs(1, 2),
		RunE: x.run,
	}
	cmd.Flags().StringVar(&x.user, "user", "", "the `name` on the USER card of the job that kept it")
	cmd.Flags().StringVar(&x.columns, "columns", "", columnsUsage)
	cmd.Flags().BoolVar(&x.csv, "csv", false, "write CSV (the default if OUT ends in .csv)")
	cmd.Flags().BoolVar(&x.reel, "reel", false, "look only in the tape library")
	return cmd
}

func (x *exporter) run(cmd *cobra.Command, args []string) (err error) {
	name, out := strings.ToUpper(args[0]), "-"
	if len(args) == 2 {
		out = args[1]
	}
	if x.columns != "" {
		if x.fields, err = parseColumns(x.columns); err != nil {
			return err
		}
	} else if x.csv || strings.EqualFold(filepath.Ext(out), ".csv") {
		x.fields = []field{{heading: "record", end: 1 << 30}}
	}
	if out != "-" && isPartOf(x.flags.Home, out) {
		return fmt.Errorf("%s is a part of the home; write it somewhere else", out)
	}
	err = withParts(x.flags, func(_ *home.Home, parts []part) error {
		read, err := x.find(parts, name, cmd.Flags().Changed("user"))
		if err != nil {
			return err
		}
		if x.table != nil && x.columns != "" {
			return fmt.Errorf("%s is a database, which has its own columns; give --csv in place of --columns", name)
		}
		if out != "-" {
			return cli.ReplaceFile(out, func(w io.Writer) error { return x.write(w, read) })
		}
		return x.write(cmd.OutOrStdout(), read)
	})
	if err == nil && x.lost > 0 {
		note(cmd, "note: codes with no graphic, in %s, are written as %c", plural.Count(x.lost, "record"), charset.Unprintable)
	}
	return err
}

// isPartOf reports whether a host file would be one of the home's own.
func isPartOf(dir, name string) bool {
	dir, _ = filepath.Abs(dir)
	name, _ = filepath.Abs(name)
	rel, err := filepath.Rel(dir, name)
	first, _, _ := strings.Cut(filepath.ToSlash(rel), "/")
	return err == nil && (first == "store.db" || first == "FORMAT" || first != ".." && filepath.Base(filepath.Dir(rel)) == "reels")
}

// find returns the one file or reel that has the name.
func (x *exporter) find(parts []part, name string, byUser bool) (read source, err error) {
	var choices []string
	for _, p := range parts {
		for _, f := range p.Files() {
			if f.Name == name && !x.reel && (!byUser || f.User == strings.ToUpper(x.user)) {
				read = func(visit func(volume.Record) error) error { return p.ReadFile(f.User, f.Name, visit) }
				if f.Organization == "database" {
					x.table = func(visit func([]string) error) error { return p.ReadTable(f.User, f.Name, visit) }
				}
				choices = append(choices, fmt.Sprintf("--site %s --user=%s", p.site, f.User))
			}
		}
		reels, fault := p.Reels()
		for _, r := range reels {
			if !byUser && (r.VSN == name || r.File == name && r.Current) {
				read = func(visit func(volume.Record) error) error { return p.ReadReel(r.VSN, visit) }
				choices = append(choices, fmt.Sprintf("--site %s --reel", p.site))
			}
		}
		err = errors.Join(err, fault)
	}
	switch len(choices) {
	case 0:
		return nil, errors.Join(fmt.Errorf("home %s has no such file or reel as %s; greenbar home lists what it has", x.flags.Home, name), err)
	case 1:
		return read, nil
	}
	return nil, fmt.Errorf("more than one thing is named %s; choose with %s", name, strings.Join(choices, ", or "))
}

func (x *exporter) write(out io.Writer, read source) error {
	if x.fields != nil && x.table != nil {
		w := sheet.NewWriter(out)
		return cmp.Or(x.table(func(cells []string) error { w.Write(cells); return nil }), w.Flush())
	}
	if x.fields != nil {
		return x.writeTable(sheet.NewWriter(out), read)
	}
	w := bufio.NewWriter(out)
	err := read(func(r volume.Record) error {
		line := map[volume.Mark]string{volume.EOR: eorLine, volume.EOF: eofLine}[r.Mark]
		if r.Mark == volume.Data {
			if err := x.unpack(r); err != nil {
				return err
			}
			if line = strings.TrimRight(r.Code.Decode(x.chars), " "); likeSeparator(line) {
				line = "~" + line
			}
			x.tally(line)
		}
		_, err := fmt.Fprintln(w, line)
		return err
	})
	return cmp.Or(err, w.Flush())
}

func (x *exporter) writeTable(w *sheet.Writer, read source) error {
	cells := make([]string, len(x.fields))
	for i, f := range x.fields {
		cells[i] = f.heading
	}
	w.Write(cells)
	err := read(func(r volume.Record) error {
		if r.Mark != volume.Data {
			return nil
		}
		if err := x.unpack(r); err != nil {
			return err
		}
		for i, f := range x.fields {
			cells[i] = f.cell(r.Code, x.chars)
		}
		x.tally(cells...)
		w.Write(cells)
		return nil
	})
	return cmp.Or(err, w.Flush())
}

func (x *exporter) unpack(r volume.Record) error {
	if x.records++; r.Binary {
		return fmt.Errorf("record %d is binary, not text", x.records)
	}
	x.chars = r.Chars(x.chars[:0])
	return nil
}

func (x *exporter) tally(texts ...string) {
	if slices.ContainsFunc(texts, func(s string) bool { return strings.ContainsRune(s, charset.Unprintable) }) {
		x.lost++
	}
}
