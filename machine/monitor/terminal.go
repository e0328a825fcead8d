package monitor

import (
	"errors"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/devices/koronix"
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// Login is Submit for a deck whose first job has the CRT as its local file
// TERMINAL, and no time limit. The room must have a CRT.
func (m *Monitor) Login(deck *decks.Deck) { m.submit(deck, 0, true) }

// awaitsUser reports whether an idle room is only waiting for a person.
func (m *Monitor) awaitsUser() bool { return m.drivers.CRT != nil && m.drivers.CRT.Device.Waiting() }

func (j *job) openTerminal() (file.File, error) {
	if !j.report.Interactive {
		return nil, errors.New("a batch job has no terminal: log in with greenbar crt --login")
	}
	return &terminalFile{j: j, crt: j.m.drivers.CRT}, nil
}

// A terminalFile is the CRT, as its job sees it. It ends when the user hangs up.
type terminalFile struct {
	j        *job
	crt      *driver.CRT
	transfer task.Transfer
	chars    []charset.Char
}

// Write shows a line. Advancing to a new page clears the screen.
func (f *terminalFile) Write(t *task.Task, r file.Record) error {
	if r.Mark != file.Data {
		return nil
	}
	kind, count := r.Spacing&^abi.SpacingCount, int(r.Spacing&abi.SpacingCount)
	after := kind == abi.AfterLines || kind == abi.AfterChannel
	var err error
	if after {
		err = f.advance(t, kind == abi.AfterChannel, count)
	}
	f.chars = r.Chars(f.chars[:0])
	for n := len(f.chars); n > 0 && f.chars[n-1] == r.Code.Blank(); n-- {
		f.chars = f.chars[:n-1]
	}
	f.crt.Show(&f.transfer, r.Code, f.chars)
	if err = errors.Join(err, t.Await(&f.transfer)); err == nil && !after {
		err = f.advance(t, kind == abi.BeforeChannel, count)
	}
	return err
}

func (f *terminalFile) advance(t *task.Task, page bool, lines int) (err error) {
	if page {
		f.crt.Clear(&f.transfer)
		return t.Await(&f.transfer)
	}
	for n := min(lines, koronix.Lines); n > 1 && err == nil; n-- {
		f.crt.Show(&f.transfer, f.j.Code, nil)
		err = t.Await(&f.transfer)
	}
	return err
}

func (f *terminalFile) Read(t *task.Task) (file.Record, error) {
	f.crt.Ask(&f.transfer, f.j.Code, &f.chars)
	err := t.Attend(&f.transfer)
	if f.transfer.Busy() {
		// The job was interrupted, and only a hang-up frees the driver.
		f.crt.Device.HangUp()
		_ = t.Await(&f.transfer)
	}
	if errors.Is(err, driver.ErrHungUp) {
		return file.Record{Mark: file.EOI}, nil
	}
	return file.Line(f.j.Code, f.chars), err
}

func (f *terminalFile) Rewind(*task.Task) error { return nil }

func (f *terminalFile) Release(*task.Task, bool) error { return nil }
