package printer

import (
	"errors"

	"github.com/greenbar-sim/greenbar/devices/internal/limit"
)

// Columns is the width of a print line.
const Columns = 136

// Paper receives what a printer prints. Text is UTF-8 without trailing blanks
// or control characters, and lasts only until the call returns. Paper hears of
// blank lines and new pages only when something is printed after them.
type Paper interface {
	// Line prints the next line of the page, which may be empty.
	Line(text []byte)
	// Overstrike prints again on the last line.
	Overstrike(text []byte)
	// Page begins a page. It is not called for the first page of a listing.
	Page()
}

// A Config gives a printer's name, rates and stationery.
type Config struct {
	Name, Model        string
	LinesPerMinute     int // single-spaced
	SkipLinesPerSecond int // over blank paper
	PageLines          int // at 6 lines an inch; 0 is paper without perforations
	Train              Train
}

// Default returns the 580 of the KAERI paper. The skipping rate is assumed.
func Default() Config {
	return Config{Name: "printer 1", Model: "580", LinesPerMinute: 1200, SkipLinesPerSecond: 420, PageLines: 66}
}

// Default512 returns the 512 of the KAERI paper.
func Default512() Config {
	c := Default()
	c.Name, c.Model, c.LinesPerMinute = "printer 2", "512", 1150
	return c
}

func (c Config) check() error {
	errs := []error{
		limit.Count(c.Name, "lines a minute", c.LinesPerMinute, 1, 60_000),
		limit.Count(c.Name, "lines skipped a second", c.SkipLinesPerSecond, 1, 100_000),
		limit.Count(c.Name, "the train", int(c.Train), int(FullTrain), int(KanaTrain)),
	}
	if c.PageLines != 0 {
		errs = append(errs, limit.Count(c.Name, "lines a page", c.PageLines, 6, 1000))
	}
	return errors.Join(errs...)
}

// A State is what an operator sees of the printer.
type State struct {
	Printing bool
	Page     int // of the listing, from 1
	Line     int // of the page, from 1; 0 on a fresh form
}
