package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/pdf"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/timeline"
	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// runPage is the name of the run's timeline in the folder.
const runPage = "index.html"

// An outFolder is the folder of --out, where what leaves the room is saved.
type outFolder struct {
	dir   string // empty if there is none
	notes func([]string)
	used  map[string]int
	press pdf.Press
	run   timeline.Run
	err   error // the first: a full disk fails every file after it
}

func openOutFolder(dir string, notes func([]string)) (*outFolder, error) {
	o := &outFolder{dir: dir, notes: notes, used: map[string]int{}}
	if dir == "" {
		return o, nil
	}
	return o, plain(os.MkdirAll(dir, 0o777))
}

// name names a file for a job. A job's name has only letters, digits and
// hyphens; the second file of a name and kind gets "_2". On Windows a job such
// as PRN has the name of a device, so even its first file gets a number.
func (o *outFolder) name(job *site.Job, ext string) string {
	if o.used[job.Name+ext]++; o.used[job.Name+ext] > 1 || !filepath.IsLocal(job.Name) {
		return fmt.Sprintf("%s_%d%s", job.Name, o.used[job.Name+ext], ext)
	}
	return job.Name + ext
}

// check keeps the first error, and reports whether there was none.
func (o *outFolder) check(errs ...error) bool {
	err := cmp.Or(errs...)
	o.err = cmp.Or(o.err, plain(err))
	return err == nil
}

func (o *outFolder) attach(opt *site.Options) {
	opt.Cards = func(job *site.Job, deck *decks.Deck) {
		o.save(job, ".cards", fmt.Sprintf("%d cards", deck.Len()), func(w io.Writer) error {
			return decks.Write(w, deck, decks.Options{Set: job.Code, Data: true})
		})
	}
	opt.PaperTape = func(job *site.Job, tape papertape.Tape) {
		o.save(job, ".ptp", fmt.Sprintf("%d frames of paper tape", len(tape)), func(w io.Writer) error {
			_, err := w.Write(tape)
			return err
		})
	}
	if o.dir != "" {
		endless := opt.Bare
		opt.Paper = func(job *site.Job) site.Paper { return o.listing(job, endless) }
		o.run.Watch(opt)
	}
}

func (o *outFolder) save(job *site.Job, ext, what string, write func(io.Writer) error) {
	if o.dir == "" {
		o.notes([]string{fmt.Sprintf("job %s punched %s: give --out DIR to keep them", job.Name, what)})
		return
	}
	if name := o.name(job, ext); o.check(ReplaceFile(filepath.Join(o.dir, name), write)) {
		o.run.Link(job, name)
	}
}

// create begins a file of a job, and returns the function that ends it, given
// any error in writing. What is written to a file that cannot be made is lost.
func (o *outFolder) create(job *site.Job, ext string) (w io.Writer, end func(error)) {
	name := o.name(job, ext)
	f, err := os.Create(filepath.Join(o.dir, name))
	if !o.check(err) {
		return io.Discard, func(error) {}
	}
	buffer := bufio.NewWriter(f)
	return buffer, func(err error) {
		if o.check(err, buffer.Flush(), f.Close()) {
			o.run.Link(job, name)
		}
	}
}

// A savedListing is a listing on its way to a text file and a PDF.
type savedListing struct {
	text              site.Paper
	forms             *pdf.Listing
	endText, endForms func(error)
}

func (o *outFolder) listing(job *site.Job, endless bool) site.Paper {
	text, endText := o.create(job, ".txt")
	forms, endForms := o.create(job, ".pdf")
	return savedListing{site.TextPaper(text), o.press.Listing(forms, job.Name, endless), endText, endForms}
}

func (l savedListing) Line(text []byte) {
	l.text.Line(text)
	l.forms.Line(text)
}

func (l savedListing) Overstrike(text []byte) {
	l.text.Overstrike(text)
	l.forms.Overstrike(text)
}

func (l savedListing) Page() {
	l.text.Page()
	l.forms.Page()
}

func (l savedListing) End() {
	l.forms.End()
	l.endForms(l.forms.Err())
	l.text.End()
	l.endText(nil)
}

// finish ends the record of a room that has closed.
func (o *outFolder) finish(room *site.Room) {
	if o.dir != "" {
		o.run.Finish(room)
	}
}

func (o *outFolder) close() error {
	if !o.run.Empty() {
		o.check(ReplaceFile(filepath.Join(o.dir, runPage), o.run.WriteHTML))
	}
	return o.err
}
