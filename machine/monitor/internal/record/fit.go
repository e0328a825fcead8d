package record

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	maxKeys = 200
	maxName = 120
)

// A fit is the part of a file information table that is read once, when the
// file is opened.
type fit struct {
	at           word.Addr
	name, title  string
	code         charset.Set
	organization abi.Organization
	access       abi.Access
	optional     bool
	variable     bool
	lines        bool
	area         word.Addr
	min, max     int
}

func (m *Manager) readFIT(at word.Addr) (*fit, error) {
	field := &m.job.Field
	w, err := field.Read(at, abi.FITSize)
	if err != nil {
		return nil, err
	}
	f := &fit{
		at: at, code: abi.ParseText(w[abi.FITName]).Code,
		organization: abi.Organization(w[abi.FITOrganization]), access: abi.Access(w[abi.FITAccess]),
		optional: abi.Flag(w[abi.FITFlags])&abi.Optional != 0, variable: abi.Flag(w[abi.FITFlags])&abi.Variable != 0,
		lines: abi.Flag(w[abi.FITFlags])&abi.Lines != 0,
		area:  w[abi.FITArea].Addr(), min: count(w[abi.FITMinLength]), max: count(w[abi.FITMaxLength]),
	}
	var errName, errTitle error
	f.name, errName = field.Text(w[abi.FITName])
	f.title, errTitle = field.Text(w[abi.FITTitle])
	_, errArea := field.Read(f.area, f.code.Words(f.max))
	f.name = strings.ToUpper(strings.TrimSpace(f.name))
	if !f.variable {
		f.min = f.max
	}
	switch {
	case errName != nil || errTitle != nil:
		return nil, errors.New("its names are outside the field length")
	case f.name == "" && f.organization != abi.SortFile || len(f.name) > maxName || len(f.title) > maxName:
		return nil, fmt.Errorf("a file's name must have from 1 to %d characters", maxName)
	case f.organization > abi.SortFile || f.access > abi.DynamicAccess:
		return nil, errors.New("its organization or access mode is unknown")
	case f.max < 1 || f.min < 0 || f.min > f.max:
		return nil, fmt.Errorf("records cannot be from %d to %d characters long", f.min, f.max)
	case errArea != nil:
		return nil, fmt.Errorf("the record area: %w", errArea)
	}
	return f, nil
}

// count returns the integer in w, limited so that sums of a few cannot overflow.
func count(w word.Word) int { return int(max(min(w.Int(), 1<<28), -1)) }

func (f *fit) describe() string {
	if f.title == "" || f.title == f.name || f.organization == abi.SortFile {
		return "file " + cmp.Or(f.title, f.name)
	}
	return fmt.Sprintf("file %s (%s)", f.title, f.name)
}

// word returns a word of the FIT, which perform has found within the field.
func (c *connector) word(i word.Addr) word.Word {
	return c.job.Field.Memory.Words[c.job.Field.RA+c.at+i]
}

func (c *connector) get(i word.Addr) int { return count(c.word(i)) }

func (c *connector) set(i word.Addr, n int) { c.setWord(i, word.Word(n)) }

func (c *connector) setWord(i word.Addr, w word.Word) {
	if c.word(i) != w {
		c.job.Field.Memory.Store(c.job.Field.RA+c.at+i, w)
	}
}

func (c *connector) keys() ([]abi.Key, error) {
	n := c.get(abi.FITKeyCount)
	if n < 1 || n > maxKeys {
		return nil, fmt.Errorf("it has %d keys, and must have from 1 to %d", n, maxKeys)
	}
	words, err := c.job.Field.Read(c.word(abi.FITKeys).Addr(), n)
	keys := make([]abi.Key, len(words))
	for i, w := range words {
		keys[i] = abi.ParseKey(w)
	}
	return keys, err
}

// fetch copies the first n characters of the record area out of the field,
// which may move at any wait.
func (c *connector) fetch(n int) (layout.Text, error) {
	words, err := c.job.Field.Read(c.area, c.code.Words(n))
	if err != nil {
		return layout.Text{}, err
	}
	c.buffer = layout.Pad(c.buffer[:0], c.code, layout.Text{Words: words, Length: n}, n)
	return layout.Text{Words: c.buffer, Length: n}, nil
}

// outgoing returns the record that the program is writing.
func (c *connector) outgoing() (layout.Text, error) {
	if !c.variable {
		return c.fetch(c.max)
	}
	n := c.get(abi.FITLength)
	if n < c.min || n > c.max {
		return layout.Text{}, condition{44, fmt.Sprintf("the record has %d characters, and must have from %d to %d",
			c.word(abi.FITLength).Int(), c.min, c.max)}
	}
	return c.fetch(n)
}

// deliver puts a record in the record area, filled out with blanks.
func (c *connector) deliver(x layout.Text) error {
	area, err := c.job.Field.Read(c.area, c.code.Words(c.max))
	if err != nil {
		return err
	}
	last := area[len(area)-1]
	layout.Pad(area[:0], c.code, x, c.max)
	layout.Splice(c.code, layout.Text{Words: area, Length: c.max}, last)
	c.job.Field.Memory.Changed(c.job.Field.RA+c.area, len(area))
	c.set(abi.FITLength, c.bound(x.Length))
	return nil
}

// bound returns the nearest length to n that the file's records may have.
func (f *fit) bound(n int) int { return min(max(n, f.min), f.max) }
