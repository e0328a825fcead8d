package s2k

import (
	"cmp"
	"errors"
	"io"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/lang"
)

const maxCommandFiles = 8 // within one another

// A script is one source of commands: a file, the terminal or a program's text.
type script struct {
	*session
	parser *lang.Parser
	source string // the local file; empty for a program's text
	depth  int
	tell   func(Mistake) // nil if the first mistake ends the script

	echo   bool
	reply  bool // say what each update did
	framed bool // FRAME has opened the transaction
	ruined bool // a command of the frame was refused, so the rest are passed over
	fault  error
	cards  func() int
}

func (sc *script) interactive() bool { return sc.source == file.Terminal }

func (sc *script) page() *page {
	if sc.interactive() && sc.report == "" {
		return &page{job: sc.job, name: file.Terminal, pause: true}
	}
	return &page{job: sc.job, name: cmp.Or(sc.report, file.Output)}
}

// next reads and carries out one command. It returns io.EOF at EXIT. The error
// of a refused command is a *lang.Error, or wraps one.
func (sc *script) next() error {
	sc.job.Task.Charge(cost.Command, 1)
	// That no database is open is reported by the commands that need one.
	if err := sc.refresh(); err != nil && !errors.As(err, new(refusal)) {
		return err
	}
	sc.parser.Schema, sc.parser.HasSame = sc.names(), sc.same != nil
	c, err := sc.parser.Command()
	if err != nil {
		sc.recover(&c)
	} else if err = sc.obey(&c); errors.As(err, new(refusal)) {
		err = placed{err, &lang.Error{At: c.At, Cause: err.Error()}}
	}
	if err != nil && err != io.EOF {
		sc.same = nil
		sc.flawed = sc.flawed || c.Verb == lang.Define && sc.file != nil && !sc.interactive()
	}
	return err
}

// placed is a refusal with the position of its command.
type placed struct {
	error
	at *lang.Error
}

func (p placed) Unwrap() []error { return []error{p.error, p.at} }

// recover follows a command that could not be parsed.
func (sc *script) recover(c *lang.Command) {
	if (c.Verb == lang.NewBase || c.Verb == lang.OpenBase) && !sc.holding() {
		sc.close() // what follows was not meant for the last database
	}
	if !sc.interactive() {
		sc.parser.SkipCommand()
	}
}

func (sc *script) obey(c *lang.Command) error {
	switch c.Verb {
	case lang.Nothing:
		return nil
	case lang.Exit:
		return io.EOF
	case lang.EchoOn, lang.EchoOff:
		sc.echo = c.Verb == lang.EchoOn && !sc.interactive()
		sc.reply = c.Verb == lang.EchoOn
		return nil
	case lang.Frame, lang.EndFrame, lang.CancelFrame:
		return sc.frame(c.Verb)
	case lang.ReportFile:
		return sc.setReport(c.Name)
	case lang.CommandFile:
		return sc.include(c.Name)
	}
	if sc.ruined {
		return nil
	}
	switch c.Verb {
	case lang.NewBase, lang.OpenBase:
		return sc.open(c.Name, c.Verb == lang.NewBase)
	case lang.Define:
		return sc.define(c.Definition)
	case lang.Map:
		return sc.mapDraft()
	}
	return sc.access(c)
}

func (sc *script) setReport(name string) error {
	if err := sc.checkFile(name); err != nil {
		return err
	}
	if name == file.Input || name == sc.source && !sc.interactive() {
		return refuse(mistaken, "%s holds commands, and cannot take the report", name)
	}
	if sc.report = name; name == sc.source {
		sc.report = ""
	}
	return nil
}

func (sc *script) checkFile(name string) error {
	if err := disk.CheckName(name); err != nil {
		return refuse(mistaken, "%v", err)
	}
	if name == file.Terminal && sc.job.Files.Lookup(name) == nil {
		if _, err := sc.job.Files.Open(name); err != nil {
			return refuse(mistaken, "%v", err)
		}
	}
	return nil
}

// access carries out the commands that use a definition.
func (sc *script) access(c *lang.Command) (err error) {
	out := sc.page()
	switch {
	case sc.file == nil || sc.base == nil && sc.draft == nil:
		return cmp.Or(sc.ready(), refuse(outdated, "data base %s has changed meanwhile; try again", sc.name))
	case c.Verb == lang.Describe:
		var components []*data.Component
		for _, o := range c.Objects {
			components = append(components, o.Component)
		}
		sc.describe(out, components)
	case sc.draft != nil:
		return refuse(mistaken, "the new components must first be stored, with MAP")
	case c.Verb.Updates():
		err = sc.transact(c, out)
	case c.Verb == lang.Tally:
		err = sc.tally(c, out)
	default:
		err = sc.retrieve(c, out)
	}
	if sc.echo && out.lines > 0 {
		out.line("")
	}
	if err = cmp.Or(err, out.err); err == errStopped {
		return nil
	}
	return err
}

// transact carries out an update. One from a file is a transaction of its own
// unless one is open; one from a program's text waits for the program's COMMIT.
func (sc *script) transact(c *lang.Command, out *page) error {
	held := sc.holding()
	if err := sc.beginOn(sc.parser.Schema); err != nil {
		return err
	}
	reply, err := sc.update(c)
	if err == nil && !held && sc.source != "" {
		err = sc.commit()
	}
	if err == nil && sc.reply {
		out.line(reply)
	}
	return err
}

func (sc *script) frame(verb lang.Verb) error {
	switch {
	case verb == lang.Frame && (sc.framed || sc.holding()):
		return refuse(mistaken, "a transaction is already open")
	case verb == lang.Frame:
		err := sc.begin()
		sc.framed = err == nil || !sc.interactive()
		return err
	case !sc.framed:
		return refuse(mistaken, "there is no FRAME to end")
	}
	ruined := sc.ruined
	if sc.framed, sc.ruined = false, false; verb == lang.EndFrame && !ruined {
		return sc.commit()
	}
	if sc.rollback(); verb == lang.EndFrame {
		return refuse(mistaken, "nothing in this frame is kept, because it has a mistake")
	}
	return nil
}

// include carries out the commands of another file, and then goes on.
func (sc *script) include(name string) error {
	if err := sc.checkFile(name); err != nil {
		return err
	}
	switch {
	case sc.job.Files.Lookup(name) == nil:
		return refuse(mistaken, "the job has no local file %s", name)
	case name == sc.source || name == sc.report && name != file.Terminal || name == file.Output || name == file.Punch:
		return refuse(mistaken, "%s is in use, and cannot be read for commands", name)
	case sc.depth == maxCommandFiles:
		return refuse(mistaken, "command files are nested at most %d deep", maxCommandFiles)
	case sc.ruined:
		return nil
	}
	inner := &script{session: sc.session, source: name, depth: sc.depth + 1, cards: sc.cards, echo: sc.echo, reply: sc.reply}
	if sc.tell != nil {
		inner.tell = func(m Mistake) { sc.tell(m); sc.ruin() }
	}
	if !inner.interactive() {
		return inner.runFile()
	}
	return inner.converse()
}

// ruin makes sure that a frame with a mistake in it changes nothing.
func (sc *script) ruin() { sc.ruined = sc.framed && !sc.interactive() }
