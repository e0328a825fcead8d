package s2k

import (
	"errors"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

const (
	paperColumns  = 132
	screenColumns = 64
	screenLines   = 14 // that are shown before a pause
	cardColumns   = 80
)

// errStopped ends a listing at the user's wish.
var errStopped = errors.New("the listing was stopped")

// A page is where one command prints. It keeps its first error, and prints
// nothing after that.
type page struct {
	job   *step.Job
	name  string // of a local file
	pause bool   // a person is reading, and is asked before the screen scrolls
	lines int
	err   error
}

func (p *page) width() int {
	if p.name == file.Terminal {
		return screenColumns
	}
	return paperColumns
}

// line prints text, on more lines than one if need be.
func (p *page) line(text string) { p.hang("", text) }

// hang prints text after a label, and goes on under its own first column.
func (p *page) hang(label, text string) {
	for _, part := range wrap(text, p.width()-len(label)) {
		if p.lines++; p.pause && p.lines > screenLines {
			p.ask()
		}
		p.write(label + part)
		label = strings.Repeat(" ", len(label))
	}
}

func (p *page) write(text string) {
	if p.err != nil {
		return
	}
	var f file.File
	if f, p.err = p.job.Files.Open(p.name); p.err != nil {
		return
	}
	r := file.Line(p.job.Code, p.job.Code.Printable(strings.TrimRight(text, " ")))
	r.Spacing, r.Trimmed = abi.AfterLines|1, true
	p.job.Task.Charge(cost.Record, 1)
	p.job.Task.Charge(cost.ConvertChar, r.Length)
	p.err = f.Write(p.job.Task, r)
}

func (p *page) ask() {
	if p.write("RETURN FOR MORE, S TO STOP:"); p.err != nil {
		return
	}
	r, err := p.job.Files.Lookup(p.name).Read(p.job.Task)
	if p.lines, p.err = 1, err; err == nil && (r.Mark != file.Data || strings.TrimSpace(r.Text()) != "") {
		p.err = errStopped
	}
}

// wrap breaks text into lines of at most width columns, between words if it
// can, and never within a Hangul syllable.
func wrap(text string, width int) (lines []string) {
	for charset.Columns(text) > width {
		cut, blank, columns := 0, 0, 0
		for i, r := range text {
			if r == ' ' {
				blank = i
			}
			if columns += charset.Width(r); columns > width && i > 0 {
				cut = i
				break
			}
		}
		if cut == 0 {
			break
		}
		if strings.TrimLeft(text[:blank], " ") != "" {
			cut = blank
		}
		lines, text = append(lines, strings.TrimRight(text[:cut], " ")), strings.TrimLeft(text[cut:], " ")
	}
	return append(lines, text)
}

// pad fills text out to width columns, on the left or on the right.
func pad(text string, width int, right bool) string {
	blanks := strings.Repeat(" ", max(width-charset.Columns(text), 0))
	if right {
		return blanks + text
	}
	return text + blanks
}
