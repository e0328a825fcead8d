package deck

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/keypunch"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// tapeFormat names paper tape where a card format could stand.
const tapeFormat = "tape"

// inputFlags say how to read a file.
type inputFlags struct {
	format, code, punch, encoding, layout string
	truncate, data                        bool
}

func (f *inputFlags) register(cmd *cobra.Command) {
	flags := cmd.PersistentFlags()
	flags.StringVar(&f.format, "format", "", "the file's `format`: text, ebcdic, bin, cbn, h80 or tape (default: detected)")
	flags.StringVar(&f.code, "code", "", "the code `set`: display, ascii or kana (default: display for jobs, ascii or kana for data)")
	flags.StringVar(&f.punch, "punch", "029", "the `keypunch` that made the holes: 026 or 029")
	flags.StringVar(&f.encoding, "encoding", "", "a text file's `encoding`: utf-8, utf-16, cp949, shift-jis or windows-1252 (default: detected)")
	flags.StringVar(&f.layout, "layout", "", "take the card layout and code of a job, as `SYSTEM/JOB`")
	flags.BoolVar(&f.truncate, "truncate", false, "cut lines at column 80 instead of refusing them")
	flags.BoolVar(&f.data, "data", false, "the first card is data, even if it looks like a job card")
}

// An input is a file that has been read: a deck, or else a paper tape.
type input struct {
	name   string
	deck   *decks.Deck
	tape   papertape.Tape
	opt    decks.Options
	layout *keypunch.Layout
	table  bool // it was punched from CSV
	notes  []string
}

func parseKeypunch(name string) (decks.Keypunch, error) {
	for _, k := range []decks.Keypunch{decks.IBM029, decks.IBM026} {
		if name == k.String() || "0"+name == k.String() {
			return k, nil
		}
	}
	return 0, fmt.Errorf("unknown keypunch %q: use 026 or 029", name)
}

// prepare turns the flags into an input that is ready for its bytes.
func (f *inputFlags) prepare(name string) (*input, error) {
	in := &input{name: name, opt: decks.Options{Truncate: f.truncate, Data: f.data}}
	var errs [5]error
	if f.format != tapeFormat {
		in.opt.Format, errs[0] = decks.ParseFormat(f.format)
	}
	in.opt.Keypunch, errs[1] = parseKeypunch(f.punch)
	in.opt.Encoding, errs[2] = text.ParseEncoding(f.encoding)
	if f.layout != "" {
		errs[3] = in.takeLayout(f.layout)
	}
	if f.code != "" {
		in.opt.Set, errs[4] = charset.Parse(f.code)
	}
	return in, cmp.Or(errs[:]...)
}

func (in *input) takeLayout(name string) error {
	systemName, jobName, ok := strings.Cut(name, "/")
	if !ok {
		return errors.New("--layout needs SYSTEM/JOB, such as aims/update")
	}
	system, err := jobs.Open(systemName)
	if err != nil {
		return err
	}
	job, err := system.Job(jobName)
	if err != nil {
		return err
	}
	if job.Layout == nil {
		return fmt.Errorf("%s takes no file, and so has no layout", name)
	}
	in.layout, in.opt.Set = job.Layout, system.Code
	return nil
}

// open reads the file of that name, and prints its notes.
func (f *inputFlags) open(cmd *cobra.Command, name string) (*input, error) {
	in, err := f.prepare(name)
	if err != nil {
		return nil, err
	}
	data, err := cli.ReadFile(name)
	if err != nil {
		return nil, err
	}
	// A folder that cannot be opened matters only to ~include, which says so.
	if name == "-" {
		in.name = "standard input"
	} else if root, err := os.OpenRoot(filepath.Dir(name)); err == nil {
		defer root.Close()
		in.opt.Folder = root.FS()
	}
	return in, f.read(cmd, in, data)
}

func (f *inputFlags) read(cmd *cobra.Command, in *input, data []byte) (err error) {
	detect := in.opt.Format == 0 && f.format != tapeFormat
	if detect {
		if in.opt.Format = decks.Text; in.opt.Encoding == text.Detect {
			in.opt.Format = decks.DetectFormat(data)
		}
	}
	sets := []charset.Set{in.opt.Set}
	if f.code == "" && in.layout == nil {
		sets = []charset.Set{charset.ASCII, charset.Kana}
	}
	switch plain := detect && in.opt.Format == decks.Text; {
	case plain && in.layout != nil && in.layout.IsTable(in.name, data, in.opt.Encoding):
		err = in.punchTable(data)
	case (plain || f.format == tapeFormat) && papertape.IsImage(data):
		in.tape = data
	case f.format == tapeFormat || plain && in.layout != nil && in.layout.Medium == keypunch.Tape:
		err = in.typeTape(data, sets)
	case !in.opt.Data && startsJob(data, in.opt):
		in.deck, in.notes, err = decks.Read(in.name, data, in.opt)
	default:
		err = in.readData(data, sets)
	}
	for _, note := range in.notes {
		fmt.Fprintln(cmd.ErrOrStderr(), "note:", note)
	}
	return err
}

func (in *input) punchTable(data []byte) error {
	punched, err := in.layout.Punch(in.name, data, in.opt.Encoding, in.opt.Set)
	if err == nil {
		in.deck, in.tape, in.notes = punched.Deck, punched.Tape, punched.Notes
		in.table, in.opt.Data, in.opt.Keypunch = true, true, decks.IBM029
	}
	return err
}

// typeTape punches text on paper tape, in the first of sets that has all of it.
func (in *input) typeTape(data []byte, sets []charset.Set) (err error) {
	for _, set := range sets {
		if in.tape, in.notes, err = papertape.Read(in.name, data, in.opt.Encoding, set); err == nil {
			break
		}
	}
	return err
}

// readData reads data cards in whichever of sets makes sense of the most.
func (in *input) readData(data []byte, sets []charset.Set) (failure error) {
	opt, fewest := in.opt, 0
	opt.Data = true
	for _, opt.Set = range sets {
		deck, notes, err := decks.Read(in.name, data, opt)
		if err != nil {
			failure = later(failure, err)
			continue
		}
		bad := 0
		for range faults(deck, opt) {
			bad++
		}
		if in.deck == nil || bad < fewest {
			in.deck, in.notes, in.opt, fewest = deck, notes, opt, bad
		}
		if bad == 0 {
			break
		}
	}
	if in.deck != nil {
		return nil
	}
	return failure
}

// later returns the error of the reading that got further into the file.
func later(a, b error) error {
	var first, second *text.Error
	if errors.As(a, &first) && errors.As(b, &second) && second.Line > first.Line {
		return b
	}
	return cmp.Or(a, b)
}

// startsJob reports whether the first card of a file has the shape of a job card,
// such as NAME,T100,CODE=ASCII. A deck that starts with ~include is taken for a job.
func startsJob(data []byte, opt decks.Options) bool {
	jobCard := regexp.MustCompile(`(?i)^(~include |[A-Z][A-Z0-9-]*([,(] *([A-Z]+[0-9]+[A-Z]?|[A-Z]+=[A-Z0-9]+))*[.)])`)
	if opt.Format != decks.Text {
		opt.Data = true
		deck, _, err := decks.Read("", data, opt)
		if err != nil || deck.Len() == 0 {
			return false
		}
		card := deck.Card(0)
		return jobCard.MatchString(decks.Code{Set: charset.ASCII, Keypunch: opt.Keypunch}.Switch(&card).Text(&card))
	}
	data, _ = text.Clean("", data, opt.Encoding) // the reading proper reports any fault
	for line := range bytes.Lines(data) {
		if len(bytes.TrimSpace(line)) > 0 && !bytes.HasPrefix(line, []byte("~*")) {
			return jobCard.Match(line)
		}
	}
	return false
}

// tapeLines reads the paper tape. At a bad frame it also returns the lines before.
func (in *input) tapeLines() ([]string, error) {
	lines, err := in.tape.Lines()
	if err != nil {
		return lines, &text.Error{File: in.name, Err: err}
	}
	return lines, nil
}

// reach is an error if s starts beyond the last of n cards or lines.
func (in *input) reach(s span, n int, noun string) error {
	if s.first > n {
		return fmt.Errorf("%s has %s, so there is no %s %d", in.name, plural.Count(n, noun), noun, s.first)
	}
	return nil
}
