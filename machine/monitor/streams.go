package monitor

import (
	"errors"
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// countLine charges a record to the job's line limit: a line for each time
// that it fills the printer's width, and for each that it skips.
func (j *job) countLine(r file.Record) error {
	const printWidth = 137
	j.lines += 1 + int64(max(r.Length-1, 0)/printWidth)
	if kind := r.Spacing &^ abi.SpacingCount; kind == abi.AfterLines || kind == abi.BeforeLines {
		j.lines += int64(max(r.Spacing&abi.SpacingCount, 1) - 1)
	}
	if j.lines <= j.card.LineLimit {
		return nil
	}
	if j.Task.Interrupted() == nil {
		j.Task.Interrupt(fmt.Errorf("line limit: the job has put out its %d lines (PL on the job card, or --lines)", j.card.LineLimit))
	}
	return j.Task.Interrupted()
}

// A limitedFile is OUTPUT or PUNCH: a queue file under the line limit.
type limitedFile struct {
	file.File
	j  *job
	to destination
}

func (f *limitedFile) Write(t *task.Task, r file.Record) error {
	if r.Mark == file.Data || f.to == cardPunch { // where a separator is a card
		if err := f.j.countLine(r); err != nil {
			return err
		}
	}
	if r.Mark == file.Data {
		f.j.echo(f, r)
	}
	return f.File.Write(t, r)
}

func (j *job) textRecord(text string, spacing abi.Spacing) file.Record {
	r := file.Line(j.Code, j.Code.Printable(text))
	r.Spacing = spacing
	return r
}

func (j *job) printLine(text string) error {
	return j.Files.Lookup(file.Output).Write(j.Task, j.textRecord(text, abi.AfterLines|1))
}

// list writes lines as a section of their own, which on OUTPUT has its own
// pages. With no spacing, each line begins with its carriage control.
func (j *job) list(name string, lines []string, spacing abi.Spacing) error {
	f, err := j.Files.Open(name)
	if err == nil && name == file.Output {
		err = f.Write(j.Task, file.Record{Mark: file.EOR})
	}
	for i := 0; err == nil && i < len(lines); i++ {
		err = f.Write(j.Task, j.textRecord(lines[i], spacing))
	}
	if err != nil {
		return err
	}
	return f.Write(j.Task, file.Record{Mark: file.EOR})
}

// A consoleFile is the operator's teletypewriter, as one job sees it.
type consoleFile struct {
	j        *job
	transfer task.Transfer
	chars    []charset.Char
	last     string // line typed
}

func (f *consoleFile) Write(t *task.Task, r file.Record) error {
	if r.Mark != file.Data {
		return nil
	}
	if err := f.j.countLine(r); err != nil {
		return err
	}
	f.chars, f.last = r.Chars(f.chars[:0]), r.Text()
	f.j.m.drivers.Teletype.Type(&f.transfer, r.Code, f.chars)
	return t.Await(&f.transfer)
}

func (f *consoleFile) Read(t *task.Task) (file.Record, error) {
	if m := f.j.m; m.desk != nil {
		answer, err := m.desk.ask(f.j, "", f.last)
		if err != nil {
			return file.Record{}, err
		}
		m.drivers.Teletype.Device.Enter(answer)
	}
	f.j.m.drivers.Teletype.Ask(&f.transfer, f.j.Code, &f.chars)
	err := t.Await(&f.transfer)
	if errors.Is(err, driver.ErrNoAnswer) {
		err = errors.New("the program asked a question on the teletypewriter, and got no answer: give one with --tty")
	}
	return file.Line(f.j.Code, f.chars), err
}

func (f *consoleFile) Rewind(*task.Task) error { return nil }

func (f *consoleFile) Release(*task.Task, bool) error { return nil }
