package monitor

import (
	"cmp"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/program"
)

// A Process is a loaded program as a debugger or a tracer sees it. See the
// fields of the type that it names.
type Process = program.Process

// remember keeps a source for those who watch the job's programs.
func (j *job) remember(src Source) {
	if j.m.Loaded == nil {
		return
	}
	kept := program.Source{File: src.Name, Lines: src.Lines}
	if before, fromCards := j.sources[src.Name]; fromCards {
		first := j.arrival.deck.origin(before + 1)
		kept.File, kept.Before = cmp.Or(first.File, src.Name), max(first.Line-1, 0)
	}
	if j.texts == nil {
		j.texts = map[string]program.Source{}
	}
	j.texts[src.Name] = kept
}

// watch offers a program that is about to run to the room's watcher.
func (j *job) watch(p *program.Program) {
	if j.m.Loaded != nil {
		j.process = &Process{Image: p.Image, Modules: p.Modules, Code: j.Code, Sources: j.texts}
		p.Process = j.process
		j.m.Loaded(j.report, j.process)
	}
}

// echo shows a watcher a line that is written on OUTPUT.
func (j *job) echo(f file.File, r file.Record) {
	if j.process == nil || j.process.Print == nil || r.Binary || f != j.Files.Lookup(file.Output) {
		return
	}
	chars := r.Chars(nil)
	if r.Spacing == 0 && len(chars) > 0 {
		chars = chars[1:] // the carriage control
	}
	j.process.Print(r.Code.Decode(chars))
}
