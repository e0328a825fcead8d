package typer

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/decks/keypunch"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/decks/text"
	device "github.com/greenbar-sim/greenbar/devices/typer"
	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A form is the fields of a worksheet, and how files are read onto it.
type form struct {
	layout   *keypunch.Layout // nil for plain lines
	fields   []field          // in the order of the layout's columns
	code     charset.Set
	encoding text.Encoding
	stderr   io.Writer
}

type field struct {
	device.Field
	name   string
	column *keypunch.Column // nil for a range
}

func openForm(name, encoding string, stderr io.Writer) (f *form, err error) {
	f = &form{code: charset.Kana, stderr: stderr}
	if f.encoding, err = text.ParseEncoding(encoding); err != nil || name == "none" {
		return f, err
	}
	systemName, jobName, ok := strings.Cut(name, "/")
	if !ok {
		return nil, errors.New("--layout needs SYSTEM/JOB, such as jaeri/slips, or none")
	}
	system, err := jobs.Open(systemName)
	if err != nil {
		return nil, err
	}
	job, err := system.Job(jobName)
	if err != nil {
		return nil, err
	}
	if job.Layout == nil || job.Layout.Medium != keypunch.Tape {
		return nil, fmt.Errorf("%s reads no paper tape: try jaeri/purchase or jaeri/slips", name)
	}
	f.layout, f.code = job.Layout, system.Code
	for i, c := range f.layout.Columns {
		for _, at := range f.layout.Cards[0].Fields {
			if at.Column == c.Name {
				f.fields = append(f.fields, field{device.Field(at.At), c.Name, &f.layout.Columns[i]})
			}
		}
	}
	return f, nil
}

// choose returns the fields of --fields, or with none the whole form.
func (f *form) choose(names []string) (chosen []field, err error) {
	if len(names) == 0 {
		return f.fields, nil
	}
	for _, name := range names {
		var span keypunch.Span
		if i := slices.IndexFunc(f.fields, func(c field) bool { return strings.EqualFold(c.name, name) }); i >= 0 {
			chosen = append(chosen, f.fields[i])
		} else if span.UnmarshalText([]byte(name)) == nil && span.Last <= papertape.MaxLine {
			chosen = append(chosen, field{device.Field(span), name, nil})
		} else {
			known := []string{"a range such as 2-7"}
			for _, c := range f.fields {
				known = append(known, c.name)
			}
			return nil, fmt.Errorf("there is no field %.40q: use %s", name, strings.Join(known, ", "))
		}
	}
	return chosen, nil
}

// load returns the tape in a file, which may be a worksheet yet to be punched. A
// tape's bad frames are left for the typer to meet.
func (f *form) load(name string) (tape papertape.Tape, err error) {
	data, err := cli.ReadFile(name)
	if err != nil || papertape.IsImage(data) {
		return data, err
	}
	var notes []string
	if f.layout == nil || !f.layout.IsTable(name, data, f.encoding) {
		tape, notes, err = papertape.Read(name, data, f.encoding, f.code)
	} else if punched, failed := f.layout.Punch(name, data, f.encoding, f.code); failed != nil {
		err = failed
	} else {
		tape, notes = punched.Tape, punched.Notes
	}
	for _, note := range notes {
		fmt.Fprintln(f.stderr, "note:", note)
	}
	return tape, err
}

// key returns the lines that the operator types for a worksheet.
func (f *form) key(name string) ([]string, error) {
	tape, err := f.load(name)
	if err != nil {
		return nil, err
	}
	lines, err := tape.Lines()
	if err != nil {
		return nil, &text.Error{File: name, Err: err}
	}
	return lines, nil
}

func (f *form) typeOut(w io.Writer, lines []string, fields []field) {
	for i, line := range lines {
		if len(fields) == 0 {
			fmt.Fprintln(w, line)
			continue
		}
		fmt.Fprintf(w, "---- LINE %d\n", i+1)
		for _, c := range fields {
			if value := c.Of(line); value != "" {
				fmt.Fprintf(w, "%-12s %s\n", strings.ToUpper(c.name), c.spell(value))
			}
		}
	}
}

// spell adds the word for a code, and the marks that a date or number is punched without.
func (c field) spell(value string) string {
	if c.column == nil {
		return value
	}
	var words []string
	for word, code := range c.column.Codes {
		if code == value {
			words = append(words, strings.ToUpper(word))
		}
	}
	n, point := len(value), len(value)-c.column.Decimals
	switch whole := n == c.Last-c.First+1 && strings.Trim(value, "0123456789") == ""; {
	case len(words) > 0:
		return value + " " + slices.Min(words)
	case whole && c.column.Type == keypunch.Date:
		return strings.TrimPrefix(strings.TrimLeft(value[:n-4], "0")+"-"+value[n-4:n-2]+"-"+value[n-2:], "-")
	case whole && c.column.Type == keypunch.Number:
		return strings.TrimSuffix(strings.TrimLeft(value[:point-1], "0")+value[point-1:point]+"."+value[point:], ".")
	}
	return value
}

// explain names the field in which a difference lies, with its two values.
func (f *form) explain(d device.Difference) string {
	for _, c := range f.fields {
		if d.Column >= c.First && d.Column <= c.Last {
			return fmt.Sprintf("\n    %s: %q against %q", c.name, c.Of(d.Punched), c.Of(d.Keyed))
		}
	}
	return ""
}

// editor returns what duplicating does to the lines of a tape.
func (f *form) editor(names []string, worksheet string) (func([]string) ([]string, error), error) {
	chosen, err := f.choose(names)
	if err != nil {
		return nil, err
	}
	selection := []device.Field{{First: 1, Last: papertape.MaxLine}}
	if len(names) > 0 {
		selection = nil
		for _, c := range chosen {
			selection = append(selection, c.Field)
		}
	}
	if worksheet == "" {
		return func(lines []string) ([]string, error) {
			for i, line := range lines {
				lines[i] = device.Select(line, selection)
			}
			return lines, nil
		}, nil
	}
	if f.layout == nil {
		return nil, errors.New("--add needs a --layout")
	}
	additions, err := f.key(worksheet)
	return func(lines []string) ([]string, error) { return f.add(lines, selection, additions, worksheet) }, err
}

// add returns, for each addition, the line that it names with its fields punched in.
func (f *form) add(lines []string, selection []device.Field, additions []string, worksheet string) (added []string, err error) {
	key, named := f.fields[0], map[string][]string{}
	for _, line := range lines {
		named[key.Of(line)] = append(named[key.Of(line)], line)
	}
	for i, addition := range additions {
		value := key.Of(addition)
		if value == "" {
			return nil, fmt.Errorf("row %d of %s has no %s", i+1, worksheet, key.name)
		} else if n := len(named[value]); n != 1 {
			return nil, fmt.Errorf("%d lines have the %s %q, which row %d of %s names", n, key.name, value, i+1, worksheet)
		}
		line := device.Select(named[value][0], selection)
		for _, c := range f.fields {
			if given := c.Of(addition); given != "" {
				line = c.Put(line, given)
			}
		}
		added = append(added, line)
	}
	return added, nil
}
