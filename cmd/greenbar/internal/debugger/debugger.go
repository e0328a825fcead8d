package debugger

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
)

const (
	keptOutput  = 5000 // lines that a job has printed, at least
	shownOutput = 10   // of those, at a stop
)

// A debugger is the user's side of a run, which may hold many programs.
type debugger struct {
	ctx         context.Context
	cancel      func()
	out         io.Writer
	read        func() (line string, ok bool)
	input       string // its name
	interactive bool
	interrupts  chan os.Signal
	onePiece    bool // the run has only one program

	jobs        map[int]*jobState
	breakpoints []*breakpoint
	numbered    int // breakpoints and watches so far

	lines        int    // of commands read
	repeat       string // what an empty line does
	firstMistake error
	detached     bool // the commands have run out
	quitting     bool
}

// A jobState is what outlasts a job's programs.
type jobState struct {
	name    string
	printed []string
	unseen  int  // lines of printed since the last stop
	runOn   bool // do not stop as its next program begins
}

func (d *debugger) say(format string, args ...any) {
	fmt.Fprintln(d.out, cli.Safe(strings.TrimRight(fmt.Sprintf(format, args...), " ")))
}

// loaded takes up a program that is about to run.
func (d *debugger) loaded(job *site.Job, process *monitor.Process) {
	if d.jobs == nil {
		d.jobs = map[int]*jobState{}
	}
	j := d.jobs[job.Number]
	if j == nil {
		j = &jobState{name: job.Name}
		d.jobs[job.Number] = j
	}
	if d.detached {
		return
	}
	p := newProgram(d, j, process)
	process.Step, process.End, process.Print = p.step, p.end, j.print
}

func (j *jobState) print(line string) {
	if len(j.printed) == 2*keptOutput {
		j.printed = j.printed[:copy(j.printed, j.printed[keptOutput:])]
	}
	j.printed, j.unseen = append(j.printed, line), j.unseen+1
}

// catchUp shows what a job has printed since it last stopped.
func (d *debugger) catchUp(j *jobState) {
	if j.unseen > shownOutput {
		d.say("printed| (%d earlier lines: see them with \"output %d\")", j.unseen-shownOutput, j.unseen)
	}
	for _, line := range j.printed[len(j.printed)-min(j.unseen, shownOutput):] {
		d.say("printed| %s", line)
	}
	j.unseen = 0
}

// converse obeys commands until one of them lets the program go on.
func (d *debugger) converse(p *program) {
	for p.stopped = true; p.stopped; {
		line, ok := d.nextCommand()
		switch {
		case !ok && (d.interactive || d.ctx.Err() != nil):
			d.quitting = d.ctx.Err() == nil
			d.say("")
			d.halt(p)
		case !ok:
			d.detached, p.stopped = true, false
		default:
			if err := p.obey(line); err != nil {
				d.mistake(err)
			}
		}
	}
	d.interrupted()
}

func (d *debugger) halt(p *program) {
	d.cancel()
	p.Halt, p.stopped = true, false
}

func (d *debugger) mistake(err error) {
	d.say("error: %v", err)
	if !d.interactive && d.firstMistake == nil {
		d.firstMistake = fmt.Errorf("%s:%d: %w", d.input, d.lines, err)
	}
}

// nextCommand prompts a person, and echoes a file, so that both leave a transcript.
func (d *debugger) nextCommand() (line string, ok bool) {
	const prompt = "(debug) "
	for line == "" || line[0] == '#' {
		if d.interactive {
			fmt.Fprint(d.out, prompt)
		}
		if line, ok = d.read(); !ok {
			return "", false
		}
		d.lines++
		if line = strings.TrimSpace(strings.Map(plainSpace, line)); line == "" && d.interactive {
			line = d.repeat
		}
	}
	if !d.interactive {
		d.say("%s%s", prompt, line)
	}
	return line, true
}

// plainSpace makes a blank of a tab, and of what pasted text brings with it.
func plainSpace(r rune) rune {
	if unicode.IsSpace(r) || r == '\uFEFF' {
		return ' '
	}
	return r
}

// interrupted reports whether Ctrl-C has been pressed since it was last asked.
func (d *debugger) interrupted() bool {
	select {
	case <-d.interrupts:
		return true
	default:
		return false
	}
}
