package monitor

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/banner"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// lineBatch is how many lines one request of the driver prints.
const lineBatch = 64

// A listing is one file being printed. While the printer works on one batch of
// lines, the next is read from the disk.
type listing struct {
	*output
	m       *Monitor
	t       *task.Task
	unit    int
	batches [2]struct {
		transfer task.Transfer
		lines    []driver.Line
		words    []word.Word
	}
	current int
	part    Part
	fresh   bool // the next line begins a part
	count   int64
	err     error
}

// print puts a queue file on a printer, behind its banner and before its dayfile.
func (m *Monitor) print(t *task.Task, unit int, o *output) {
	l := &listing{output: o, m: m, t: t, unit: unit}
	m.onPrinter[unit] = o.report
	defer delete(m.onPrinter, unit)
	last := o.dayfile != nil
	if last && o.unwanted {
		o.report.Printed = m.clock.Now()
		m.setState(o.report, Printed)
		return
	}
	if last {
		m.setState(o.report, Printing)
	}
	l.banner()
	l.body()
	if last {
		l.printDayfile()
	}
	l.begin(Body)
	m.outputFault(o, l.err)
	o.report.Lines += l.count
	if last {
		o.report.Printed = m.clock.Now()
		m.setState(o.report, Printed)
	}
	m.Printed(unit, o.report)
}

// begin finishes the part in hand. The next line starts another.
func (l *listing) begin(part Part) {
	l.send()
	l.send()
	l.part, l.fresh = part, true
}

// send starts the current batch, and waits until the other is free.
func (l *listing) send() {
	if b := &l.batches[l.current]; len(b.lines) > 0 {
		l.m.drivers.Printers[l.unit].Print(&b.transfer, b.lines)
	}
	l.current = 1 - l.current
	b := &l.batches[l.current]
	if len(b.lines) > 0 {
		l.err = cmp.Or(l.err, l.t.Await(&b.transfer))
	}
	b.lines, b.words = b.lines[:0], b.words[:0]
}

func (l *listing) add(r file.Record) {
	if l.fresh {
		l.m.Printing(l.unit, l.report, l.part)
	}
	b := &l.batches[l.current]
	start := len(b.words)
	b.words = append(b.words, r.Words...)
	b.lines = append(b.lines, driver.Line{Code: r.Code, Spacing: r.Spacing, First: l.fresh, Length: r.Length, Words: b.words[start:]})
	l.fresh = false
	if l.count++; len(b.lines) == lineBatch {
		l.send()
	}
}

// text prints a line of the monitor's own after so many lines of paper.
func (l *listing) text(after abi.Spacing, text string) {
	r := file.Line(l.code, l.code.Printable(text))
	r.Spacing = abi.AfterLines | after
	l.add(r)
}

func (l *listing) heading() string {
	return fmt.Sprintf("%s. %s. %s. GREENBAR MONITOR.", l.report.Name, l.m.wallTime().Format("06/01/02"), l.m.Title)
}

func (l *listing) banner() {
	l.begin(Banner)
	l.text(1, l.heading())
	l.text(2, fmt.Sprintf("JOB NUMBER = %d    USER NAME = %s    PRINTED AT %s",
		l.report.Number, cmp.Or(l.user, "(NONE)"), l.m.stamp("")))
	after := abi.Spacing(3)
	for _, line := range banner.Lines(l.report.Name) {
		l.text(after, line)
		after = 1
	}
}

// body prints the file. Each section begins a page.
func (l *listing) body() {
	l.begin(Body)
	for {
		r, err := l.file.Read(l.t)
		switch {
		case err != nil || r.Mark == file.EOI:
			l.err = errors.Join(l.err, err)
			return
		case r.Mark == file.Data:
			l.add(r)
		default:
			l.begin(Body)
		}
	}
}

func (l *listing) printDayfile() {
	l.begin(Dayfile)
	l.text(1, l.heading())
	total := l.report.Lines + l.count + int64(len(l.dayfile)) + 1
	after := abi.Spacing(2)
	for _, line := range append(slices.Clip(l.dayfile), l.m.stamp(usageLine("UCLP", float64(total)/1000, "KLNS"))) {
		l.text(after, line)
		after = 1
	}
}
