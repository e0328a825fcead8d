package monitor

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/program"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

const (
	dayfileWidth    = 120 // columns of text after the time
	maxDayfileLines = 10000
	maxMessages     = 200 // kept in a job's report
)

var errMessageLimit = fmt.Errorf("message limit: the dayfile has reached %d lines", maxDayfileLines)

// A dayfile is a job's log, a line an entry, each after its time of day.
type dayfile []string

func (m *Monitor) stamp(text string) string { return m.wallTime().Format("15.04.05.") + text }

func (j *job) log(text string) {
	limit := maxDayfileLines
	if j.reprieved {
		limit += reprieveLines
	}
	if len(j.dayfile) >= limit && j.Task.Interrupted() == nil {
		j.Task.Interrupt(errMessageLimit)
	}
	for _, line := range wrap(text, dayfileWidth) {
		if len(j.dayfile) < 2*maxDayfileLines {
			j.enter(line)
		}
	}
}

// enter puts a line in the dayfile, however long that has grown.
func (j *job) enter(line string) {
	j.dayfile = append(j.dayfile, j.m.stamp(line))
	j.m.Logged(j.report, line)
}

// copyDayfile obeys DAYFILE. and DAYFILE,file.
func (j *job) copyDayfile(st step.Statement) error {
	name := file.Output
	if len(st.Args) > 0 {
		name = cmp.Or(st.Args[0].Value, st.Args[0].Key)
	}
	if err := jcl.CheckName(name); err != nil {
		return err
	}
	return j.list(name, j.dayfile, abi.AfterLines|1)
}

// wrap breaks text at its line ends, and between words to fit a width.
func wrap(text string, width int) (lines []string) {
	for line := range strings.SplitSeq(text, "\n") {
		for charset.Columns(line) > width {
			cut := strings.LastIndexByte(line[:width], ' ')
			if cut <= 2 {
				break
			}
			lines, line = append(lines, line[:cut]), "  "+line[cut+1:]
		}
		lines = append(lines, line)
	}
	return lines
}

func usageLine(code string, amount float64, unit string) string {
	return fmt.Sprintf("%s,%11.3f%s.", code, amount, unit)
}

func (j *job) account(code string, amount float64, unit string) {
	j.enter(usageLine(code, amount, unit))
}

// accountUsage closes the dayfile with what the job has used. The weights of
// the system resource unit are ours.
func (j *job) accountUsage() {
	use, cpu, system := j.Task.Usage, j.share.CPU.Seconds(), j.share.System.Seconds()
	j.account("UEPF", float64(use.Permanent)/1000, "KUNS")
	j.account("UEMT", float64(use.TapeBlocks)/1000, "KUNS")
	j.account("UEMS", float64(use.Sectors)/1000, "KUNS")
	j.account("UECP", cpu, "SECS")
	j.account("UESY", system, "SECS")
	j.account("AESR", cpu+system+float64(use.Sectors+4*use.TapeBlocks+20*use.Permanent)/1000, "UNTS")
}

// tell puts a message in the dayfile and in the job's report. The dayfile names
// cards by number, so that a listing does not depend on the host's file names.
func (j *job) tell(msg Message) {
	if before, fromCards := j.sources[msg.Where.File]; fromCards {
		msg.Card = before + msg.Where.Line
	}
	var place string
	switch {
	case msg.Card != 0:
		msg.Where, place = j.arrival.deck.origin(msg.Card), fmt.Sprintf(" AT CARD %d", msg.Card)
	case msg.Where.Line != 0:
		place = fmt.Sprintf(" AT LINE %d OF %s", msg.Where.Line, msg.Where.File)
	}
	if msg.Column != 0 {
		place += fmt.Sprintf(", COLUMN %d", msg.Column)
	}
	if len(j.report.Messages) < maxMessages {
		j.report.Messages = append(j.report.Messages, msg)
	}
	kind := "ERROR"
	if msg.Warning {
		kind = "WARNING"
	}
	j.log(fmt.Sprintf(" %s%s: %s", kind, place, msg.Cause))
	if source := strings.TrimSpace(msg.Source); source != "" {
		j.log("    " + source)
	}
}

// explain tells why the step on a control card failed.
func (j *job) explain(err error, card controlCard) {
	msg := Message{Card: card.number, Source: jcl.Echo(card.text), Cause: err.Error()}
	if card.procedure != "" {
		msg.Cause += " (in procedure " + card.procedure + ")"
	}
	var fault *program.Fault
	if errors.As(err, &fault) {
		if fault.Line.Number != 0 {
			msg = Message{Source: fault.Line.Text, Cause: err.Error()}
			msg.Where.File, msg.Where.Line = fault.Line.File, fault.Line.Number
		}
		if fault.Crash || fault.Line.Number == 0 {
			msg.Cause += fmt.Sprintf(" (P = %o, %s)", fault.At, fault.Block)
		}
	}
	if !errors.Is(err, errTold) {
		j.tell(msg)
	}
}

// errTold fails a step whose faults have each been told already.
var errTold = errors.New("the faults are listed above")

func (j *job) abort(err error, card controlCard) {
	j.report.Aborted = true
	j.Files.Suspect()
	j.explain(err, card)
	if card.number != 0 {
		j.log(fmt.Sprintf(" JOB ABORTED AT CARD %d.", card.number))
	}
}
