package home

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/decks/sheet"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/archive"
	"github.com/greenbar-sim/greenbar/machine/store/home"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

const defaultSite = "kaeri"

type importer struct {
	flags                   *cli.Flags
	user, columns, codeName string
	replace, asText         bool

	cmd      *cobra.Command
	file     string
	data     []byte
	encoding text.Encoding
	code     charset.Set
	when     time.Time
	fields   []field
	records  int
	folded   bool
}

func importCommand(flags *cli.Flags) *cobra.Command {
	m := importer{flags: flags}
	cmd := &cobra.Command{
		Use:   "import FILE [NAME]",
		Short: "Make a permanent file of text or CSV",
		Long: `Make the sequential permanent file NAME, which a job reads after GET,NAME.
Without NAME, it is named after FILE. Nothing is kept unless all of FILE is good.

Each line of text is a record, and ~eor and ~eof lines are separators. For CSV,
--columns says where in the record each column goes.`,
		Example: `  greenbar home import titles.txt
  greenbar home import books.csv BOOKS --code ascii --columns number=1-6n,title=7-60`,
		Args: cobra.RangeArgs(1, 2),
		RunE: m.run,
	}
	set := cmd.Flags()
	set.StringVar(&m.user, "user", "", "put it in the catalogue of the jobs with this `name` on their USER card")
	set.StringVar(&m.columns, "columns", "", columnsUsage)
	set.StringVar(&m.codeName, "code", "", "the file's code `set`: display, ascii or kana (default: the site's)")
	set.StringVar(&flags.Encoding, "encoding", "", "the `encoding` of FILE: utf-8, utf-16, cp949, shift-jis or windows-1252 (default: detected)")
	set.StringVar(&flags.Date, "date", "", "the `day` for the catalogue, YYYY-MM-DD (default: now)")
	set.BoolVar(&m.replace, "replace", false, "overwrite a permanent file of that name")
	set.BoolVar(&m.asText, "text", false, "take a .csv file as lines of text")
	return cmd
}

func (m *importer) run(cmd *cobra.Command, args []string) error {
	m.cmd, m.file, m.user = cmd, args[0], strings.ToUpper(m.user)
	name := strings.TrimSuffix(filepath.Base(m.file), filepath.Ext(m.file))
	if name = strings.NewReplacer("_", "-", " ", "-", ".", "-").Replace(name); len(args) == 2 {
		name = args[1]
	} else if m.file == "-" {
		return errors.New("give a name for the permanent file, after the -")
	}
	name = strings.ToUpper(name)
	if err := m.prepare(); err != nil {
		return err
	}
	return withParts(m.flags, func(_ *home.Home, parts []part) error {
		p := parts[0]
		if !m.replace && slices.ContainsFunc(p.Files(), func(f archive.File) bool { return f.User == m.user && f.Name == name }) {
			return fmt.Errorf("site %s already has a permanent file %s; --replace overwrites it", p.site, name)
		}
		err := p.WriteFile(m.user, name, m.when, m.read)
		if err == nil {
			note(cmd, "permanent file %s of site %s has %s, in the %s code", name, p.site, plural.Count(m.records, "record"), m.code)
		}
		return err
	})
}

// prepare understands the flags, and reads the file.
func (m *importer) prepare() error {
	m.flags.Site = cmp.Or(m.flags.Site, defaultSite)
	profile, err := m.flags.Profile("")
	if err != nil {
		return err
	}
	var errCode, errEncoding, errDate, errColumns error
	m.code, errCode = charset.Parse(cmp.Or(m.codeName, profile.Code().String()))
	m.encoding, errEncoding = text.ParseEncoding(m.flags.Encoding)
	if m.when, errDate = cli.ParseDate(m.flags.Date); m.when.IsZero() {
		m.when = time.Now().Truncate(time.Second)
	}
	if m.columns != "" {
		m.fields, errColumns = parseColumns(m.columns)
	} else if strings.EqualFold(filepath.Ext(m.file), ".csv") && !m.asText {
		errColumns = fmt.Errorf("%s: say where each column goes in the record, as in --columns number=1-6n,title=7-60; or give --text", m.file)
	}
	if err := cmp.Or(errCode, errEncoding, errDate, errColumns, checkApart(m.fields)); err != nil {
		return err
	}
	m.data, err = cli.ReadFile(m.file)
	return err
}

// encode converts text from a line of the file, noting the first that is folded.
func (m *importer) encode(line int, s string) ([]charset.Char, error) {
	plain := m.code.Fold(s)
	if plain != s && !m.folded {
		note(m.cmd, "note: %v", text.Errorf(m.file, line, 0, "from here on, some characters are folded to the %s code", m.code))
		m.folded = true
	}
	chars, err := m.code.Encode(plain)
	if err != nil && m.codeName == "" {
		err = fmt.Errorf("%w (choose with --code)", err)
	}
	return chars, err
}

func (m *importer) record(chars []charset.Char) volume.Record {
	m.records++
	return volume.Record{Code: m.code, Trimmed: true, Length: len(chars), Words: m.code.Pack(nil, chars)}
}

// read refuses an empty file, which is more often a failed export than a wish.
func (m *importer) read(put func(volume.Record) error) error {
	read := m.readLines
	if m.fields != nil {
		read = m.readTable
	}
	if err := read(put); err != nil || m.records > 0 {
		return err
	}
	return fmt.Errorf("%s has no records; nothing is kept", m.file)
}

func (m *importer) readLines(put func(volume.Record) error) error {
	lines, err := text.Source(m.file, m.data, m.encoding)
	if err != nil {
		return err
	}
	n := 0
	for line := range strings.Lines(lines) {
		n, line = n+1, strings.TrimRight(line, " \n")
		r := volume.Record{Mark: map[string]volume.Mark{eorLine: volume.EOR, eofLine: volume.EOF}[line]}
		if r.Mark == volume.Data {
			if likeSeparator(line) {
				line = line[1:]
			}
			chars, err := m.encode(n, line)
			if missing, ok := errors.AsType[*charset.MissingError](err); ok {
				return &text.Error{File: m.file, Line: n, Column: missing.Column, Err: err}
			}
			r = m.record(chars)
		}
		if err := put(r); err != nil {
			return &text.Error{File: m.file, Line: n, Err: err}
		}
	}
	return nil
}

func (m *importer) readTable(put func(volume.Record) error) error {
	table, err := sheet.Read(m.file, m.data, m.encoding, func(heading string) bool {
		return slices.ContainsFunc(m.fields, func(f field) bool { return sheet.Key(f.heading) == sheet.Key(heading) })
	})
	if err != nil {
		return err
	}
	places, length := make([]int, len(m.fields)), 0
	for i, f := range m.fields {
		headed := func(heading string) bool { return sheet.Key(heading) == sheet.Key(f.heading) }
		places[i], length = slices.IndexFunc(table.Header.Cells, headed), max(length, f.end)
		if places[i] < 0 || slices.ContainsFunc(table.Header.Cells[places[i]+1:], headed) {
			return text.Errorf(m.file, table.Header.Line, 0, "the header must have one column %q, and has: %s", f.heading, strings.Join(table.Header.Cells, ", "))
		}
	}
	for row, err := range table.Rows() {
		if err != nil {
			return err
		}
		chars := slices.Repeat([]charset.Char{m.code.Blank()}, length)
		if len(row.Cells) > len(table.Header.Cells) {
			err = fmt.Errorf("the row has %d cells, and the header %d; put quotes round a cell that holds the delimiter", len(row.Cells), len(table.Header.Cells))
		} else if err = m.fill(chars, row, places); err == nil {
			err = put(m.record(chars))
		}
		if err != nil {
			return &text.Error{File: m.file, Line: row.Line, Err: err}
		}
	}
	return nil
}

func oneLine(r rune) rune {
	if r == '\n' || r == '\t' {
		return ' '
	}
	return r
}

// fill puts the cells at the given places of a row in a blank record.
func (m *importer) fill(record []charset.Char, row sheet.Row, places []int) error {
	for i, f := range m.fields {
		if places[i] >= len(row.Cells) {
			continue
		}
		chars, err := m.encode(row.Line, strings.Map(oneLine, strings.TrimSpace(row.Cells[places[i]])))
		if err == nil {
			err = f.put(m.code, record, chars)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", f.heading, err)
		}
	}
	return nil
}
