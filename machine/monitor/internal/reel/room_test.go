package reel

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/greenbar-sim/greenbar/devices/tape669"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/store"
)

type fataler interface {
	Helper()
	Fatalf(string, ...any)
}

func must(t fataler, err error) {
	if t.Helper(); err != nil {
		t.Fatalf("%v", err)
	}
}

// A room is the tape service on emulated drives, with no more of a monitor
// than it takes to run scripts.
type room struct {
	t       fataler
	clock   *clock.Clock
	store   store.Store
	service *Service
	drives  int
	jobs    []*script
}

func newRoom(t fataler, drives, reelFeet int, mounts ...Mount) *room {
	r := &room{t: t, clock: new(clock.Clock), store: store.Scratch(), drives: drives}
	var eq driver.Equipment
	for i := range drives {
		cfg := tape669.Default()
		cfg.Name, cfg.ReelFeet = fmt.Sprint("tape ", i), reelFeet
		drive, err := tape669.New(r.clock, cfg)
		must(t, err)
		eq.Tapes = append(eq.Tapes, drive)
	}
	drivers, err := driver.Start(r.clock, new(core.Memory), eq)
	must(t, err)
	r.service, err = New(Config{Drives: drivers.Tapes, Store: r.store, Mounts: mounts, MountTime: 10 * clock.Second})
	must(t, err)
	return r
}

// A script is a job of control cards and of these, divided by semicolons:
//
//	put FILE WORD...  write records
//	fill FILE N       write N numbered records
//	get FILE          rewind, and read up to the end
//	add FROM TO       write the number that FROM holds, or 0, plus one
//	sleep SECONDS
//	abort
type script struct {
	*step.Job
	log, read []string
	err       error
	ended     bool
	end       clock.Time
}

func (r *room) start(text string) *script {
	s := &script{Job: &step.Job{Name: fmt.Sprint("J", len(r.jobs)+1), Files: file.NewTable(nil)}}
	s.Log = func(line string) { s.log = append(s.log, line) }
	s.Now = func() time.Time { return time.Date(1978, 6, 1, 9, 0, 0, 0, time.UTC) }
	s.Task = task.Start(r.clock, func(t *task.Task) {
		for card := range strings.SplitSeq(text, ";") {
			if s.err = r.do(s, strings.TrimSpace(card)); s.err != nil {
				break
			}
		}
		var b store.Batch
		if s.err == nil {
			s.err = r.service.Stage(s.Job)(&b)
		}
		if s.err == nil {
			s.err = b.Commit(r.store)
		}
		s.err = errors.Join(s.err, s.Files.ReturnAll(t, s.err == nil))
		r.service.End(s.Job)
		s.ended, s.end = true, r.clock.Now()
	})
	r.jobs = append(r.jobs, s)
	return s
}

func line(text string) file.Record {
	if text == "~eof" {
		return file.Record{Mark: file.EOF}
	}
	return file.Line(charset.Display, charset.Display.Printable(text))
}

func (r *room) do(s *script, text string) (err error) {
	t, words := s.Task, append(strings.Fields(text), "", "")
	f := s.Files.Lookup(words[1])
	switch words[0] {
	case "":
	case "put":
		for _, w := range words[2 : len(words)-2] {
			err = errors.Join(err, f.Write(t, line(w)))
		}
	case "fill":
		n, _ := strconv.Atoi(words[2])
		for i := 0; i < n && err == nil; i++ {
			err = f.Write(t, line(fmt.Sprintf("%080d", i)))
		}
	case "get":
		s.read, err = readAll(t, f, s.read)
	case "add":
		var old []string
		if old, err = readAll(t, f, nil); err == nil {
			n, _ := strconv.Atoi(old[0])
			err = s.Files.Lookup(words[2]).Write(t, line(strconv.Itoa(n+1)))
		}
	case "sleep":
		n, _ := strconv.Atoi(words[1])
		t.Sleep(clock.Duration(n) * clock.Second)
	case "abort":
		err = errors.New("aborted")
	default:
		card, err := jcl.Parse(text)
		if verb := r.service.Verbs()[card.Verb]; err == nil && verb != nil {
			return verb(s.Job, card.Statement)
		}
		return errors.Join(err, errors.New("not a card of tapes"))
	}
	return err
}

func readAll(t *task.Task, f file.File, lines []string) ([]string, error) {
	if f == nil {
		return append(lines, "none"), nil
	}
	for err := f.Rewind(t); ; {
		var r file.Record
		if err == nil {
			r, err = f.Read(t)
		}
		switch {
		case err != nil || r.Mark == file.EOI:
			return lines, err
		case r.Mark == file.EOF:
			lines = append(lines, "~eof")
		default:
			lines = append(lines, r.Text())
		}
	}
}

// finish runs until the room is idle, when every job must have ended and given all back.
func (r *room) finish() {
	r.t.Helper()
	for r.clock.Step() {
	}
	for _, s := range r.jobs {
		if !s.ended {
			r.t.Fatalf("job %s is stuck after %q", s.Name, s.log)
		}
	}
	if s := r.service; len(s.drives.free) != r.drives || len(s.drives.holders)+len(s.drives.queue)+len(s.locks)+len(s.jobs) > 0 {
		r.t.Fatalf("the idle room has %d free drives and %d locks", len(s.drives.free), len(s.locks))
	}
}

// expect runs a job by itself. It must read the given records, and then fail with
// the given words, if any.
func (r *room) expect(text, read, failure string) *script {
	r.t.Helper()
	s := r.start(text)
	r.finish()
	s.expect(r.t, read, failure)
	return s
}

func (s *script) expect(t fataler, read, failure string) {
	t.Helper()
	if got := strings.Join(s.read, " "); got != read || (s.err == nil) != (failure == "") || s.err != nil && !strings.Contains(s.err.Error(), failure) {
		t.Fatalf("job %s read %.200q and ended with %v; want %.200q and %q\n%s", s.Name, got, s.err, read, failure, strings.Join(s.log, "\n"))
	}
}

func (r *room) expectReels(want string) {
	r.t.Helper()
	if reels, _ := r.store.Reels(); strings.Join(reels, " ") != want {
		r.t.Fatalf("the library has %s, want %s", reels, want)
	}
}

// hostFile mounts an image, and lets Save replace it.
func hostFile(vsn, name string, image *[]byte) Mount {
	return Mount{VSN: vsn, Name: name, Image: bytes.NewReader(*image), Size: int64(len(*image)), Save: func(write func(io.Writer) error) error {
		var b bytes.Buffer
		err := write(&b)
		*image = b.Bytes()
		return err
	}}
}

func numbered(n int) string {
	var lines []string
	for i := range n {
		lines = append(lines, fmt.Sprintf("%080d", i))
	}
	return strings.Join(lines, " ")
}
