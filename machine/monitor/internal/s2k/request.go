package s2k

import (
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/word"
)

//go:embed s2k.asm
var routineSource string

const routineName = "S2K"

// WithRoutine adds the routine S2K to modules, if they call it and lack it.
func WithRoutine(modules []*asm.Module) ([]*asm.Module, error) {
	calls := func(m *asm.Module) bool { return m.Refers(routineName) }
	has := func(m *asm.Module) bool { return slices.Contains(m.Entries(), routineName) }
	if !slices.ContainsFunc(modules, calls) || slices.ContainsFunc(modules, has) {
		return modules, nil
	}
	assembly, err := asm.Assemble("s2k.asm", routineSource, asm.Options{})
	if err != nil {
		return nil, err
	}
	return slices.Concat(modules, assembly.Modules), nil
}

// A span is a field of S2K-AREA, which jobs/common/s2karea.cpy defines.
type span int

const (
	functionField span = iota
	viewField
	statusField
	countField
	recordField
	parentField
	messageField
	textField // the rest
)

func (f span) offset() int { return [...]int{0, 8, 10, 12, 21, 30, 39, 160}[f] }

// An argument is a copy of an area in the job's field.
type argument struct {
	abi.Text
	chars []charset.Char
}

func (a *argument) field(f span) []charset.Char {
	if f == textField {
		return a.chars[f.offset():]
	}
	return a.chars[f.offset():(f + 1).offset()]
}

func (a *argument) text(f span) string { return a.Code.Decode(trimmed(a.field(f), a.Code.Blank())) }

// trimmed returns chars without the run of one character that ends them.
func trimmed(chars []charset.Char, c charset.Char) []charset.Char {
	n := len(chars)
	for n >= 4 && [4]charset.Char(chars[n-4:n]) == [4]charset.Char{c, c, c, c} {
		n -= 4
	}
	for n > 0 && chars[n-1] == c {
		n--
	}
	return chars[:n]
}

// putText fills a field with text and then blanks.
func putText(code charset.Set, field, text []charset.Char) {
	if rest := field[copy(field, text):]; len(rest) > 0 {
		rest[0] = code.Blank()
		for n := 1; n < len(rest); n *= 2 {
			copy(rest[n:], rest[:n])
		}
	}
}

// putDigits fills a field with the low digits of n, which is not negative.
func putDigits(code charset.Set, field []charset.Char, n int64) {
	zero := code.Digit(0)
	for i := len(field) - 1; i >= 0; i, n = i-1, n/10 {
		field[i] = zero + charset.Char(n%10)
	}
}

// number reads a numeric field. One that has never been set is 0.
func (a *argument) number(f span) int {
	n, _ := strconv.Atoi(a.text(f))
	return max(n, 0)
}

func (a *argument) setText(f span, text string) {
	field := a.field(f)
	if text != "" {
		text = wrap(text, len(field))[0]
	}
	putText(a.Code, field, a.Code.Printable(text))
}

func (a *argument) setNumber(f span, n int) { putDigits(a.Code, a.field(f), int64(n)) }

// Calls answers the S2K requests of one program.
type Calls struct {
	session
	control, record argument // of the request in hand
	words           []word.Word
}

// NewCalls returns the database as a program finds it: not yet open.
func NewCalls(j *step.Job, disks *disk.System) *Calls {
	return &Calls{session: session{job: j, disks: disks, views: map[int]*view{}}}
}

// End closes the database. A transaction that is still open is rolled back.
func (c *Calls) End() {
	if c.holding() {
		c.job.Log(fmt.Sprintf(" DATA BASE %s: THE OPEN TRANSACTION IS ROLLED BACK.", c.name))
	}
	c.close()
}

// Request carries out a call, whose arguments are listed at an address.
func (c *Calls) Request(at word.Addr) error {
	control, record := &c.control, &c.record
	if err := c.fetch(control, at); err != nil {
		return err
	}
	if control.Length <= textField.offset() {
		return errors.New(`CALL "S2K" needs S2K-AREA as its first argument: COPY S2KAREA`)
	}
	if err := c.fetch(record, at+1); err != nil {
		return err
	}
	k := &call{Calls: c}
	err := k.perform(strings.ToUpper(control.text(functionField)))
	st, goesOn := statusOf(err)
	if !goesOn {
		return fmt.Errorf("data base %s: %w", c.name, err)
	}
	control.setNumber(statusField, int(st))
	if control.setText(messageField, ""); err != nil {
		control.setText(messageField, strings.ToUpper(err.Error()))
	}
	if k.filled {
		if err := c.deliver(record); err != nil {
			return err
		}
	}
	control.chars = control.chars[:textField.offset()]
	return c.deliver(control)
}

// fetch copies the argument that the word at an address locates. A zero word
// gives an empty one.
func (c *Calls) fetch(a *argument, at word.Addr) error {
	list, err := c.job.Field.Read(at, 1)
	if err != nil {
		return err
	}
	a.Text = abi.ParseText(list[0])
	words, err := c.job.Field.Read(a.At, a.Code.Words(a.First+a.Length))
	if err != nil {
		return err
	}
	a.chars = a.Code.Unpack(a.chars[:0], words, a.First, a.Length)
	c.job.Task.Charge(cost.MoveWord, len(words))
	return nil
}

func (c *Calls) deliver(a *argument) error {
	words, err := c.job.Field.Read(a.At, a.Code.Words(a.First+len(a.chars)))
	if err != nil {
		return err
	}
	c.words = append(c.words[:0], words...)
	a.Code.Put(c.words, a.First, a.chars)
	c.job.Task.Charge(cost.MoveWord, len(words))
	return c.job.Field.Write(a.At, c.words...)
}
