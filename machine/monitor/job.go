package monitor

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/program"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/sched"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Field lengths for a job whose card gives none.
const (
	controlField  word.Addr = 0o4000   // to read control cards and copy files
	compilerField word.Addr = 0o60000  // to compile or assemble
	bufferField   word.Addr = 0o4000   // beyond a program, for its files' buffers
	growthLimit   word.Addr = 0o200000 // the most that a service's buffers may bring it to
)

// paramsFile holds the KEY=VALUE cards of PARAM and of the command line.
const paramsFile = "PARAMS"

var errDropped = errors.New("the operator dropped the job")

// A job is a job from its entry to the input queue until it ends.
type job struct {
	step.Job
	m       *Monitor
	arrival *arrival
	card    jcl.JobCard
	share   sched.Job
	report  *JobReport
	dayfile dayfile

	input    *inputFile
	lines    int64 // printed, punched and typed, against the line limit
	deferred []routing
	routed   int // files
	params   []string

	fixedField   word.Addr // from CM or RFL; 0 lets each step have what it needs
	loaded       word.Addr // the words that the running program takes
	mode         cpu.Mode
	switches     word.Word
	running      *program.Program
	instructions int64                // of the programs that have ended
	registers    cpu.Registers        // of the last program
	loadSet      []*asm.Module        // from LOAD cards
	executed     map[string]bool      // object files that have been run
	sources      map[string]int       // the card before the first, for programs read from INPUT
	members      map[file.File]string // the library member that a local file is a copy of

	texts   map[string]program.Source // what it has compiled, if it is watched
	process *Process                  // the program that is being watched

	noExit, dropped, reprieved bool
}

// enqueue puts a spooled job in the input queue.
func (m *Monitor) enqueue(a *arrival) {
	j := &job{m: m, arrival: a, params: slices.Clone(m.Params), mode: cpu.AddressError | cpu.InfiniteError | cpu.IndefiniteError}
	var err error
	j.card, err = jcl.ParseJobCard(a.jobCard, jcl.JobCard{
		Name: "NONAME", TimeLimit: m.TimeLimit, Priority: m.Priority, LineLimit: m.LineLimit, Code: a.code.Set})
	if most := m.sched.MaxField(); err == nil && j.card.FieldLength > most {
		err = fmt.Errorf("the field length %o is more than the %o that this machine has for a job", j.card.FieldLength, most)
	}
	if a.fault == nil && err != nil {
		a.fault = fmt.Errorf("job card: %w", err)
	}
	field := controlField
	if a.fault == nil && j.card.FieldLength != 0 {
		j.fixedField = max(j.card.FieldLength, minField)
		field = j.fixedField
	}
	j.report = &JobReport{Number: len(m.reports) + 1, Name: j.card.Name, Deck: a.deck.deck, Code: a.code.Set, Queued: m.clock.Now(), Cards: a.cards}
	j.Job = step.Job{
		Name: j.card.Name, Code: a.code.Set, Field: step.Field{FL: field},
		Log: j.log, Print: j.printLine, Now: j.now, Workspace: j.workspace,
	}
	j.share = sched.Job{Priority: j.card.Priority, TimeLimit: j.card.TimeLimit, Field: &j.Field, Body: j.run, OnState: j.changed}
	j.share.OnLongWait = func() { m.clock.After(0, m.lend) }
	if a.deck.terminal {
		j.report.Interactive, j.share.TimeLimit = true, unlimited
	}
	m.reports, m.active[j.report.Number] = append(m.reports, j.report), j
	j.log(jcl.Echo(a.jobCard))
	j.account("UCCR", float64(a.cards)/1000, "KCDS")
	m.sched.Submit(&j.share)
}

func (j *job) now() time.Time { return j.m.wallTime().Add(j.arrival.deck.shift) }

func (j *job) changed(state sched.State) {
	j.refresh()
	if state == sched.Ended {
		j.report.Finished, j.report.Step = j.m.clock.Now(), ""
		delete(j.m.active, j.report.Number)
		j.m.started = slices.DeleteFunc(j.m.started, func(k *job) bool { return k == j })
	}
	j.m.setState(j.report, State(state))
}

// run is the job's task.
func (j *job) run(t *task.Task) {
	j.Task, j.report.Started = t, j.m.clock.Now()
	j.m.started = append(j.m.started, j)
	j.executed, j.sources, j.members = map[string]bool{}, map[string]int{}, map[file.File]string{}
	j.input = &inputFile{File: j.arrival.file}
	out, punch := j.newOutput(printer), j.newOutput(cardPunch)
	j.Files = file.NewTable(j.createFile)
	err := errors.Join(j.arrival.fault,
		j.Files.Assign(t, file.Input, j.input),
		j.Files.Assign(t, file.Output, &limitedFile{out.file, j, printer}),
		j.Files.Assign(t, file.Punch, &limitedFile{punch.file, j, cardPunch}),
		j.Files.Assign(t, file.Console, &consoleFile{j: j}),
		j.writeParams())
	for _, note := range j.arrival.notes {
		j.tell(note)
	}
	var cards []controlCard
	if err == nil {
		cards, err = j.readControlCards()
	}
	if err != nil {
		j.abort(err, controlCard{j.arrival.jobCard, 1, ""})
	} else {
		j.interpret(cards, 0)
	}
	j.end(out, punch)
}

func (j *job) createFile(name string) (file.File, error) {
	if name == file.Terminal {
		return j.openTerminal()
	}
	return j.m.disks.NewFile(), nil
}

// end makes the job's work durable, or forgets it, and queues its output.
func (j *job) end(out, punch *output) {
	t := j.Task
	t.Interrupt(nil)
	j.share.TimeLimit = unlimited
	j.Files.Detach(file.Output)
	j.Files.Detach(file.Punch)
	for _, d := range j.deferred {
		if j.Files.Lookup(d.name) != nil {
			j.atEnd(j.dispatch(d))
		}
	}
	if !j.report.Aborted {
		// Attached files and new tape generations become durable together.
		j.atEnd(j.m.disks.Keep(&j.Job, j.m.reels.Stage(&j.Job)))
	}
	j.atEnd(j.Files.ReturnAll(t, false))
	j.m.reels.End(&j.Job)
	t.Interrupt(nil) // what is within the limits still goes out
	j.atEnd(errors.Join(j.queue(punch), out.file.Rewind(t)))
	t.Settle()
	j.accountUsage()
	out.user, out.dayfile = j.User, j.dayfile
	out.unwanted = j.report.Interactive && j.lines == 0 && !j.report.Aborted
	j.m.printQueue.add(j.m, out)
}

func (j *job) atEnd(err error) {
	if err != nil {
		j.abort(fmt.Errorf("at the end of the job: %w", err), controlCard{})
	}
}

// writeParams makes the PARAMS file afresh, if there are any.
func (j *job) writeParams() error {
	if len(j.params) == 0 {
		return nil
	}
	return j.writeText(paramsFile, j.params, nil)
}

// setField gives the next step the field length it needs, unless one is fixed.
func (j *job) setField(need word.Addr) error {
	if j.fixedField != 0 {
		need = j.fixedField
	}
	return j.share.Resize(min(need, j.m.sched.MaxField()))
}

func (j *job) workspace(want int) int {
	if j.fixedField == 0 {
		goal := word.Addr(min(int(j.loaded)+want, int(max(growthLimit, j.loaded+2*bufferField))))
		if goal = min(goal, j.share.Spare()); goal > j.Field.FL {
			// Memory that is spare is always granted.
			_ = j.share.Resize(goal)
		}
	}
	return int(j.Field.FL - min(j.loaded, j.Field.FL))
}
