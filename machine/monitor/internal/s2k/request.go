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

func (a *argument) text(f span) string { return strings.TrimRight(a.Code.Decode(a.field(f)), " ") }

// number reads a numeric field. One that has never been set is 0.
func (a *argument) number(f span) int {
	n, _ := strconv.Atoi(a.text(f))
	return max(n, 0)
}

func (a *argument) setText(f span, text string) {
	field := a.field(f)
	copy(field, a.Code.Printable(pad(wrap(text, len(field))[0], len(field), false)))
}

func (a *argument) setNumber(f span, n int) { a.setText(f, fmt.Sprintf("%0*d", len(a.field(f)), n)) }

// Calls answers the S2K requests of one program.
type Calls struct{ session }

// NewCalls returns the database as a program finds it: not yet open.
func NewCalls(j *step.Job, disks *disk.System) *Calls {
	return &Calls{session{job: j, disks: disks, views: map[int]*view{}}}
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
	control, err := c.fetch(at)
	if err != nil {
		return err
	}
	if control.Length <= textField.offset() {
		return errors.New(`CALL "S2K" needs S2K-AREA as its first argument: COPY S2KAREA`)
	}
	record, err := c.fetch(at + 1)
	if err != nil {
		return err
	}
	k := &call{Calls: c, control: control, record: record}
	err = k.perform(strings.ToUpper(control.text(functionField)))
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
func (c *Calls) fetch(at word.Addr) (*argument, error) {
	list, err := c.job.Field.Read(at, 1)
	if err != nil {
		return nil, err
	}
	a := &argument{Text: abi.ParseText(list[0])}
	words, err := c.job.Field.Read(a.At, a.Code.Words(a.First+a.Length))
	if err != nil {
		return nil, err
	}
	c.job.Task.Charge(cost.MoveWord, len(words))
	a.chars = a.Code.Unpack(nil, words, a.First, a.Length)
	return a, nil
}

func (c *Calls) deliver(a *argument) error {
	words, err := c.job.Field.Read(a.At, a.Code.Words(a.First+len(a.chars)))
	if err != nil {
		return err
	}
	words = slices.Clone(words)
	a.Code.Put(words, a.First, a.chars)
	c.job.Task.Charge(cost.MoveWord, len(words))
	return c.job.Field.Write(a.At, words...)
}
