// Package site wires one installation together, and is the Go API for embedding
// Greenbar. Open a Room, Submit decks, and Run it. Rooms share nothing, and
// touch no host file, clock or screen.
package site

import (
	"context"
	"io"
	"time"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/store"
)

type (
	// A Job is the record of one job.
	Job = monitor.JobReport
	// A Message tells of a fault in a deck or a program.
	Message = monitor.Message
	// A Source is a program, copybook or procedure.
	Source = monitor.Source
	// A Mount is a reel from outside the tape library.
	Mount = monitor.Mount
)

// Options set a room up. Every field may be left out.
type Options struct {
	Site   *Profile
	Store  store.Store // permanent files and the tape library; a scratch one if nil
	Date   time.Time   // the day of the run; the site's own if zero
	Engine cpu.Engine
	Params []string // KEY=VALUE cards for every job
	Mounts []Mount
	// Library is asked for a member, such as "update.cbl" of "aims", before
	// the built-in library systems are.
	Library func(library, member string) (Source, bool)

	// Listings gets every listing as UTF-8, one after another, with a form
	// feed between pages.
	Listings io.Writer
	// Paper is called for each listing, to get a second copy of it.
	Paper func(job *Job) Paper
	// Bare leaves out banners, dayfiles and the page breaks that no program asked for.
	Bare bool
	// CRT gives the room a Koronix terminal; see Login.
	CRT bool

	Typed     func(line string)                   // a line on the teletypewriter
	Answer    func() (line string, ok bool)       // the operator's reply to it
	Cards     func(job *Job, deck *decks.Deck)    // from the card punch
	PaperTape func(job *Job, tape papertape.Tape) // from the paper-tape punch
	Changed   func(job *Job, at clock.Time)       // the job's State has changed
	Logged    func(job *Job, dayfileEntry string)
	// Sample gets the report so far, without its jobs, just before the first
	// event, and again before the first that is later than the time it returns.
	Sample func(at clock.Time, usage Report) (next clock.Time)

	Loaded   func(job *Job, p *monitor.Process) // a program is about to run, and may be watched
	Channels func(channel.Event)                // every operation on a channel
}

// A Room is one installation with its jobs. It is for one goroutine at a time.
type Room struct {
	opt       Options
	clock     clock.Clock
	monitor   *monitor.Monitor
	equipment monitor.Equipment
	feeds     []*feed // the paper in each printer
	text      textStream
	stacker   *decks.Deck
	unsampled clock.Time // the first moment that the last Sample did not let pass
}

// Open starts an idle room. Close it after use.
func Open(opt Options) (r *Room, err error) {
	if opt.Site == nil {
		if opt.Site, err = Builtin(Default); err != nil {
			return nil, err
		}
	}
	if opt.Store == nil {
		opt.Store = store.Scratch()
	}
	if opt.Date.IsZero() {
		opt.Date = opt.Site.date
	}
	r = &Room{opt: opt, text: textStream{w: opt.Listings}, stacker: new(decks.Deck)}
	s := &opt.Site.spec
	year, month, day := opt.Date.Date()
	r.monitor, err = monitor.New(&r.clock, monitor.Config{
		Title: s.Title, Code: opt.Site.code, Start: time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Add(opt.Site.opens),
		Params: opt.Params, Engine: opt.Engine, Store: opt.Store, Disks: s.Disk.Drives, Mounts: opt.Mounts,
		Policy: s.policy(), Compiler: new(compiler), Library: r.member, Loaded: opt.Loaded,
		Observer: monitor.Observer{Printing: r.printing, Printed: r.printed, Punched: r.punched, Changed: r.changed, Logged: r.logged},
	}, r.equip)
	if err != nil {
		return nil, err
	}
	r.monitor.TraceChannels(opt.Channels)
	return r, nil
}

// Attend puts an operator in the room, and returns the desk. Options.Answer is
// no longer asked, and the room may be idle while jobs wait for the operator.
func (r *Room) Attend() *monitor.Desk { return r.monitor.Attend() }

// Submit hands in a deck of one or more jobs, which must not change afterwards.
func (r *Room) Submit(deck *decks.Deck) { r.monitor.Submit(deck) }

// AddPaperTape leaves a tape for the next job that asks for the reader. The
// name is for messages.
func (r *Room) AddPaperTape(name string, tape papertape.Tape) { r.monitor.AddPaperTape(name, tape) }

// Run runs the room until it is idle, or until ctx is done. A job's failure is
// no error of Run's: see Jobs.
func (r *Room) Run(ctx context.Context) error {
	for next, busy := r.Next(); busy; next, busy = r.Next() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := r.RunUntil(next.Add(clock.Second)); err != nil {
			return err
		}
	}
	return nil
}

// Next returns the time of the next event, or false if the room is idle.
func (r *Room) Next() (clock.Time, bool) { return r.monitor.Next() }

// RunUntil runs the events that are due by t. Its error is one of writing to
// Options.Listings.
func (r *Room) RunUntil(t clock.Time) error {
	if r.opt.Sample != nil {
		r.sampleUntil(t)
	}
	r.clock.RunUntil(t)
	return r.text.err
}

// Now returns the simulated time since the room was opened.
func (r *Room) Now() clock.Time { return r.clock.Now() }

// Jobs returns the jobs that have been read so far, in that order.
func (r *Room) Jobs() []*Job { return r.monitor.Jobs() }

// Drop aborts the job of the given Number, as the operator could.
func (r *Room) Drop(job int) error { return r.monitor.Drop(job) }

// SetPriority changes the priority of the job of the given Number.
func (r *Room) SetPriority(job, priority int) error { return r.monitor.SetPriority(job, priority) }

// Close discards any jobs that are still in the room, and ends the listings in
// hand where they stand.
func (r *Room) Close() {
	r.monitor.Close()
	for unit := range r.feeds {
		r.printed(unit, nil)
	}
}

func (r *Room) changed(job *Job) {
	if r.opt.Changed != nil {
		r.opt.Changed(job, r.clock.Now())
	}
}

func (r *Room) logged(job *Job, text string) {
	if r.opt.Logged != nil {
		r.opt.Logged(job, text)
	}
}

func (r *Room) stack(holes *devices.Card) {
	var card decks.Card
	for i, column := range holes {
		card[i] = decks.Column(column)
	}
	r.stacker.Add(card, decks.Origin{})
}

func (r *Room) punched(job *Job, paperTape bool) {
	if paperTape {
		if tape := r.equipment.PaperPunch.TearOff(); r.opt.PaperTape != nil {
			r.opt.PaperTape(job, tape)
		}
		return
	}
	if r.opt.Cards != nil {
		r.opt.Cards(job, r.stacker)
	}
	r.stacker = new(decks.Deck)
}
