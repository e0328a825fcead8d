package monitor

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	medium "github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/devices/papertape"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// paperTapes is the tapes that wait beside the reader, and who waits for it.
type paperTapes struct {
	waiting []namedTape
	queue   []*task.Task
}

type namedTape struct {
	name   string
	frames medium.Tape
}

// AddPaperTape leaves a tape for the next job that asks for the reader.
func (m *Monitor) AddPaperTape(name string, frames medium.Tape) {
	m.paperTapes.waiting = append(m.paperTapes.waiting, namedTape{name, frames})
}

// request obeys REQUEST,file,TR. and REQUEST,file,TP. and leaves magnetic tape
// to the tape librarian.
func (j *job) request(st step.Statement) error {
	if len(st.Args) != 2 || st.Args[1].Key != "TR" && st.Args[1].Key != "TP" {
		return j.m.verbs["REQUEST"](&j.Job, st)
	}
	name := st.Args[0].Key
	switch err := jcl.CheckName(name); {
	case err != nil:
		return err
	case file.IsStream(name):
		return fmt.Errorf("%s cannot be a paper tape", name)
	case st.Args[1].Key == "TR" && j.m.drivers.PaperReader != nil:
		return j.readPaperTape(name)
	case st.Args[1].Key == "TP" && j.m.drivers.PaperPunch != nil:
		j.deferred = append(j.deferred, routing{name: name, to: paperPunch})
		return j.Files.Assign(j.Task, name, j.m.disks.NewFile())
	}
	return errors.New("this site has no paper-tape station")
}

// readPaperTape spools the next tape to a local file, a record a line.
func (j *job) readPaperTape(name string) error {
	p, t := &j.m.paperTapes, j.Task
	if len(p.waiting) == 0 {
		return errors.New("no paper tape has been handed in: give one with --paper-tape")
	}
	tape := p.waiting[0]
	p.waiting, p.queue = p.waiting[1:], append(p.queue, t)
	err := t.Park(func() bool { return p.queue[0] == t })
	frames, n := make(medium.Tape, len(tape.frames)), 0
	if err == nil && len(frames) > 0 {
		var transfer task.Transfer
		reader := j.m.drivers.PaperReader
		reader.Device.Mount(tape.frames)
		reader.Read(&transfer, papertape.Binary, frames, &n)
		err = t.Await(&transfer)
	}
	if p.queue = slices.DeleteFunc(p.queue, func(u *task.Task) bool { return u == t }); len(p.queue) > 0 {
		p.queue[0].Wake()
	}
	if err != nil {
		return err
	}
	t.Charge(cost.ConvertChar, n)
	lines, err := frames[:n].Lines()
	if err != nil {
		return fmt.Errorf("paper tape %s: %w", tape.name, err)
	}
	return j.writeText(name, lines, nil)
}

func (m *Monitor) punchPaper(t *task.Task, f file.File) error {
	var lines []string
	for {
		r, err := f.Read(t)
		if err != nil {
			return err
		}
		if r.Mark == file.EOI {
			break
		}
		if r.Mark == file.Data {
			lines = append(lines, strings.TrimRight(r.Text(), " "))
		}
	}
	frames, err := medium.Punch(lines)
	if err != nil {
		return err
	}
	var transfer task.Transfer
	m.drivers.PaperPunch.Punch(&transfer, papertape.Binary, frames)
	return t.Await(&transfer)
}
