package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/store/home"
)

// A Session is one command's use of the host: its flags, terminal, home and
// output folder. It may run several rooms, one after another.
type Session struct {
	Flags    *Flags
	Encoding text.Encoding

	ctx     context.Context
	stdin   *bufio.Reader
	stdout  *bufio.Writer
	stderr  *progress
	date    time.Time
	speed   float64
	engine  cpu.Engine
	answers []string
	stores  map[string]store.Store
	home    *home.Home
	closers []io.Closer
	out     *outFolder
	trace   *tracer // nil without --trace
	report  site.Report
	failed  bool
}

// With checks the flags, calls do with a session, and closes it. It returns
// ErrFailed if a job aborted or rejected cards.
func With(cmd *cobra.Command, f *Flags, do func(*Session) error) error {
	s := &Session{
		Flags: f, ctx: cmd.Context(), answers: f.TTY, stores: map[string]store.Store{},
		stdin: bufio.NewReader(cmd.InOrStdin()), stdout: bufio.NewWriterSize(cmd.OutOrStdout(), 1<<16),
	}
	s.stderr = newProgress(cmd.ErrOrStderr(), s.stdout, f.Quiet)
	if err := checkOverwrite(f, cmd.Flags().Args()); err != nil {
		return err
	}
	var errs [6]error
	s.Encoding, errs[0] = text.ParseEncoding(f.Encoding)
	s.date, errs[1] = ParseDate(f.Date)
	s.speed, errs[2] = ParseSpeed(f.Speed)
	s.engine, errs[3] = cpu.ParseEngine(f.Engine)
	s.out, errs[4] = openOutFolder(f.Out, s.Notes)
	s.trace, errs[5] = openTracer(f, s.Notes)
	err := errors.Join(append(errs[:], checkParams(f.Params), checkReport(f))...)
	if err != nil {
		return err
	}
	if err = errors.Join(do(s), s.close()); err == nil && s.failed {
		return ErrFailed
	}
	return err
}

func (s *Session) close() error {
	errs := []error{s.trace.close(), s.stdout.Flush(), s.out.close(), s.writeReport()}
	for _, c := range s.closers {
		errs = append(errs, c.Close())
	}
	return errors.Join(errs...)
}

// Stdout is where listings go.
func (s *Session) Stdout() io.Writer { return s.stdout }

// Notes prints notes about the user's input.
func (s *Session) Notes(notes []string) {
	for _, note := range notes {
		s.stderr.line("note: " + note)
	}
}

// Say prints a line of narration.
func (s *Session) Say(line string) {
	if !s.Flags.Quiet {
		s.stderr.line(line)
	}
}

// A Batch is the work for one room.
type Batch struct {
	Site    *site.Profile
	Decks   []*decks.Deck
	Tape    papertape.Tape // read before those of --paper-tape; may be nil
	Library func(library, member string) (site.Source, bool)
	Params  []string
	Date    time.Time                         // unless --date is given
	Answers []string                          // for the teletypewriter, before those of --tty
	Bare    bool                              // print only what the programs print
	Rejects bool                              // rejected cards are expected, and are no failure
	Loaded  func(*site.Job, *monitor.Process) // watches each program; may be nil
}

// Run runs a room until it is idle.
func (s *Session) Run(b Batch) error {
	room, err := s.Open(b, nil)
	if err != nil {
		return err
	}
	defer s.Finish(room, b)
	return s.drive(room)
}

// Open opens a room with the batch handed in. If adjust is not nil, it may
// change the options first. The caller runs the room, and then calls Finish.
func (s *Session) Open(b Batch, adjust func(*site.Options)) (*site.Room, error) {
	s.answers = slices.Concat(b.Answers, s.answers)
	opt := site.Options{
		Site: b.Site, Date: b.Date, Engine: s.engine, Params: b.Params, Library: b.Library, Bare: b.Bare,
		Listings: &pageJoiner{w: s.stdout, after: s.report.Jobs != nil},
		Typed:    s.stderr.line, Answer: s.answer, Loaded: b.Loaded,
		Changed: func(job *site.Job, _ clock.Time) { s.changed(job, b) },
	}
	if !s.date.IsZero() {
		opt.Date = s.date
	}
	var err error
	if opt.Store, err = s.store(b.Site.Name()); err != nil {
		return nil, err
	}
	if opt.Mounts, err = s.mounts(); err != nil {
		return nil, err
	}
	s.out.attach(&opt)
	if adjust != nil {
		adjust(&opt)
	}
	if s.trace != nil {
		if err := s.trace.attach(s.Flags.Trace, &opt); err != nil {
			return nil, err
		}
	}
	room, err := site.Open(opt)
	if err != nil {
		return nil, err
	}
	if err := s.handIn(room, b); err != nil {
		room.Close()
		return nil, err
	}
	return room, nil
}

func (s *Session) handIn(room *site.Room, b Batch) error {
	spareMemory(b.Decks)
	if b.Tape != nil {
		room.AddPaperTape("of the job", b.Tape)
	}
	for _, name := range s.Flags.PaperTapes {
		data, err := ReadFile(name)
		if err != nil {
			return err
		}
		tape, notes, err := papertape.Read(name, data, s.Encoding, b.Site.Code())
		if err != nil {
			return err
		}
		s.Notes(notes)
		room.AddPaperTape(name, tape)
	}
	for _, deck := range b.Decks {
		room.Submit(deck)
	}
	return nil
}

// Finish closes a room, and adds it to the session's report and exit status.
func (s *Session) Finish(room *site.Room, b Batch) {
	room.Close()
	for _, job := range room.Jobs() {
		s.failed = s.failed || job.Aborted || job.Rejected && !b.Rejects
	}
	s.addReport(room.Report())
	s.out.finish(room)
}

// A pageJoiner puts a form feed between the listings of successive rooms.
type pageJoiner struct {
	w     *bufio.Writer
	after bool
}

func (p *pageJoiner) Write(text []byte) (int, error) {
	if p.after {
		p.after = false
		p.w.WriteByte('\f')
	}
	return p.w.Write(text)
}

// answer gives the next --tty, or else asks the user.
func (s *Session) answer() (string, bool) {
	if len(s.answers) > 0 {
		line := s.answers[0]
		s.answers = s.answers[1:]
		s.stderr.line(line)
		return line, true
	}
	return s.ReadLine()
}

// ReadLine flushes what has been written, and reads a line of standard input.
func (s *Session) ReadLine() (line string, ok bool) {
	s.stderr.clear()
	typed := make(chan string, 1)
	go func() {
		line, _ := s.stdin.ReadString('\n')
		typed <- line
	}()
	select {
	case line := <-typed:
		return strings.TrimRight(line, "\r\n"), line != ""
	case <-s.ctx.Done():
		return "", false
	}
}

// changed tells the user what went wrong with a job, once its listing is out.
func (s *Session) changed(job *site.Job, b Batch) {
	if job.State != monitor.Printed {
		return
	}
	for _, m := range job.Messages {
		s.stderr.line(describe(job, m))
	}
	switch {
	case job.Aborted:
		s.stderr.line(fmt.Sprintf("job %s aborted", job.Name))
	case job.Rejected && !b.Rejects:
		s.stderr.line(fmt.Sprintf("job %s ended with warnings or rejected cards: see its listing", job.Name))
	}
}

// describe words a message as compilers do, with a caret under its column.
func describe(job *site.Job, m site.Message) string {
	place := "job " + job.Name
	if m.Where.File != "" {
		if place = m.Where.String(); m.Column != 0 && m.Where.Line != 0 {
			place += fmt.Sprintf(":%d", m.Column)
		}
	}
	if m.Warning {
		place += ": warning"
	}
	lines := place + ": " + m.Cause
	if source := strings.TrimRight(m.Source, " "); source != "" {
		if lines += "\n    " + source; m.Column != 0 {
			lines += "\n    " + strings.Repeat(" ", m.Column-1) + "^"
		}
	}
	return lines
}
