package cli

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// A tracer writes the file of --trace.
type tracer struct {
	instructions, statements, channels bool

	file  *os.File
	w     *bufio.Writer
	left  int // lines
	notes func([]string)

	// An instruction's line is held back until its effect on the registers is known.
	pending string
	before  cpu.Registers
}

// openTracer returns nil if there is no --trace.
func openTracer(f *Flags, notes func([]string)) (t *tracer, err error) {
	t = &tracer{left: f.TraceLines, notes: notes}
	for _, kind := range f.TraceOf {
		switch kind {
		case "instructions":
			t.instructions, t.statements = true, true
		case "statements":
			t.statements = true
		case "channels":
			t.channels = true
		default:
			return nil, fmt.Errorf("--trace-of must be instructions, statements or channels, not %q", kind)
		}
	}
	switch {
	case f.Trace == "" && (t.statements || t.channels):
		return nil, errors.New("--trace-of needs --trace FILE")
	case f.Trace == "":
		return nil, nil
	case f.TraceLines < 1:
		return nil, fmt.Errorf("--trace-lines must be 1 or more, not %d", f.TraceLines)
	case !t.statements && !t.channels:
		t.instructions, t.statements = true, true
	}
	return t, nil
}

// attach makes the file when the first room opens, by when the input has been read.
func (t *tracer) attach(name string, opt *site.Options) (err error) {
	if t.file == nil {
		if t.file, err = os.Create(name); err != nil {
			return plain(err)
		}
		t.w = bufio.NewWriterSize(t.file, 1<<16)
	}
	if t.channels {
		opt.Channels = func(e channel.Event) {
			if t.left > 0 {
				t.settle(nil)
				t.line(e.String())
			}
		}
	}
	if loaded := opt.Loaded; t.statements {
		opt.Loaded = func(job *site.Job, p *monitor.Process) {
			if loaded != nil {
				loaded(job, p)
			}
			t.follow(job.Name, p)
		}
	}
	return nil
}

// follow traces a program, beside any debugger that watches it.
func (t *tracer) follow(job string, p *monitor.Process) {
	other, end := p.Step, p.End
	p.End = func(fault error) {
		if t.settle(nil); end != nil {
			end(fault)
		}
	}
	p.Step = func() bool {
		t.settle(p.Registers)
		again := other != nil && other()
		if t.left > 0 && int(p.Registers.P) < len(p.Field) {
			t.step(job, p)
		}
		return again || t.left > 0
	}
}

func (t *tracer) step(job string, p *monitor.Process) {
	at := p.Registers.P
	if l, ok := p.Image.LineOf(at, p.Parcel); ok && l.Addr == at && l.Parcel == p.Parcel {
		if src, own := p.Sources[l.File]; own {
			t.line(fmt.Sprintf("%s %s:%d %s", job, src.File, src.Before+l.Number, strings.TrimSpace(l.Text)))
		}
	}
	if !t.instructions {
		return
	}
	for _, in := range asm.Disassemble(p.Field[at]) {
		if in.Parcel == p.Parcel {
			t.pending, t.before = fmt.Sprintf("%s   %06o.%d %-10s %-24s", job, at, in.Parcel, in.Octal, in.Text), *p.Registers
		}
		// The CPU may pass to another job after these, and they set no register.
		if in.Parcel == p.Parcel && in.Octal[0] == '0' {
			t.settle(nil)
		}
	}
}

// settle writes the instruction that was held back, with the registers that it changed.
func (t *tracer) settle(now *cpu.Registers) {
	if t.pending == "" {
		return
	}
	line := t.pending
	for i := 0; now != nil && i < len(now.X); i++ {
		if now.A[i] != t.before.A[i] {
			line += fmt.Sprintf(" A%d=%06o", i, now.A[i])
		}
		if now.B[i] != t.before.B[i] {
			line += fmt.Sprintf(" B%d=%06o", i, now.B[i])
		}
		if now.X[i] != t.before.X[i] {
			line += fmt.Sprintf(" X%d=%s", i, now.X[i].Octal())
		}
	}
	t.pending = ""
	t.line(strings.TrimRight(line, " "))
}

func (t *tracer) line(text string) {
	if t.left <= 0 {
		return
	}
	t.w.WriteString(Safe(text))
	t.w.WriteByte('\n')
	if t.left--; t.left == 0 {
		t.notes([]string{"the trace has reached its limit, and the run goes on without it: see --trace-lines"})
	}
}

func (t *tracer) close() error {
	if t == nil || t.file == nil {
		return nil
	}
	t.settle(nil)
	return errors.Join(plain(t.w.Flush()), t.file.Close())
}
