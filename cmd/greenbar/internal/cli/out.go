package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// An outFolder is the folder of --out, where what leaves the room is saved.
type outFolder struct {
	dir   string // empty if there is none
	notes func([]string)
	used  map[string]int
	err   error
}

func openOutFolder(dir string, notes func([]string)) (*outFolder, error) {
	o := &outFolder{dir: dir, notes: notes, used: map[string]int{}}
	if dir == "" {
		return o, nil
	}
	return o, plain(os.MkdirAll(dir, 0o777))
}

// path names a file for a job. A job's name has only letters, digits and
// hyphens; the second file of a name and kind gets "_2".
func (o *outFolder) path(job *site.Job, ext string) string {
	name := job.Name
	if o.used[job.Name+ext]++; o.used[job.Name+ext] > 1 {
		name += fmt.Sprintf("_%d", o.used[job.Name+ext])
	}
	return filepath.Join(o.dir, name+ext)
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
		opt.Paper = o.listing
	}
}

func (o *outFolder) save(job *site.Job, ext, what string, write func(io.Writer) error) {
	if o.dir == "" {
		o.notes([]string{fmt.Sprintf("job %s punched %s: give --out DIR to keep them", job.Name, what)})
		return
	}
	o.err = errors.Join(o.err, ReplaceFile(o.path(job, ext), write))
}

// A savedListing is a listing on its way to a text file.
type savedListing struct {
	site.Paper
	done func()
}

func (l savedListing) End() {
	l.Paper.End()
	l.done()
}

func (o *outFolder) listing(job *site.Job) site.Paper {
	f, err := os.Create(o.path(job, ".txt"))
	if err != nil {
		o.err = errors.Join(o.err, plain(err))
		return site.TextPaper(io.Discard)
	}
	w := bufio.NewWriter(f)
	return savedListing{site.TextPaper(w), func() { o.err = errors.Join(o.err, plain(w.Flush()), f.Close()) }}
}

func (o *outFolder) close() error { return o.err }
