package console

import (
	_ "embed"
	"fmt"
	"strings"

	"github.com/gdamore/tcell/v2"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
)

//go:embed help.txt
var helpText string

// A page is what fills the screen. Tab goes round those before the help.
type page uint8

const (
	roomPage page = iota
	hardwarePage
	listingPage
	dayfilePage
	teletypePage
	helpPage
)

// following, as a page's top line, keeps its end in view as it grows.
const following = 1 << 30

func (c *console) turnTo(p page) {
	c.page, c.top, c.left, c.message = p, 0, 0, ""
	if c.reading = c.printing; c.selected != 0 {
		c.reading = c.room.Jobs()[c.selected-1]
	}
	if p == dayfilePage || p == teletypePage || p == listingPage && c.reading != nil && c.reading.State != monitor.Printed {
		c.top = following
	}
}

func (c *console) pageKey(k tcell.Key) {
	const sideways = 20
	scroll := func(by int) { c.top = max(min(c.top, c.lastTop)+by, 0) }
	switch k {
	case tcell.KeyEscape, tcell.KeyEnter:
		c.turnTo(roomPage)
	case tcell.KeyUp:
		scroll(-1)
	case tcell.KeyDown:
		scroll(1)
	case tcell.KeyPgUp:
		scroll(1 - c.height)
	case tcell.KeyPgDn:
		scroll(c.height - 1)
	case tcell.KeyHome:
		c.top, c.left = 0, 0
	case tcell.KeyEnd:
		c.top = following
	case tcell.KeyLeft:
		c.left = max(c.left-sideways, 0)
	case tcell.KeyRight:
		c.left = min(c.left+sideways, printWidth-sideways)
	}
}

// pageText returns the page's title and lines, and whether they are on paper.
func (c *console) pageText(v *monitor.View) (title string, lines []string, paper bool) {
	switch c.page {
	case hardwarePage:
		return "Hardware", c.hardware(v), false
	case listingPage:
		return c.listingText(c.reading)
	case dayfilePage:
		return "Dayfile", c.dayfile.lines, false
	case teletypePage:
		return "Teletypewriter", c.teletype.lines, false
	}
	return "Help", strings.Split(strings.TrimSpace(helpText), "\n"), false
}

func (c *console) listingText(job *site.Job) (title string, lines []string, paper bool) {
	switch {
	case job == nil:
		return "Listing", []string{"Nothing has been printed yet."}, false
	case c.listings[job.Number] != nil:
		return "Listing of " + job.Name, c.listings[job.Number].lines, true
	case c.dayfiles[job.Number] != nil:
		return job.Name + " has printed nothing yet. Its dayfile", c.dayfiles[job.Number].lines, false
	}
	return "Listing of " + job.Name, []string{"It is no longer here. With --out, every listing is kept."}, false
}

func (c *console) drawPage(a area, v *monitor.View) {
	title, lines, paper := c.pageText(v)
	c.height = a.h - 1
	c.lastTop = max(len(lines)-c.height, 0)
	top := min(c.top, c.lastTop)
	a.rule(title, fmt.Sprintf("  lines %d to %d of %d", min(top+1, len(lines)), min(top+c.height, len(lines)), len(lines)))
	for y, line := range lines[top:min(top+a.h, len(lines))] {
		style := lit(chalk)
		if c.page == dayfilePage && entryColour(line) != grey {
			style = lit(entryColour(line))
		} else if c.page == helpPage && line == strings.ToUpper(line) {
			style = lit(green).Bold(true)
		}
		if line != perforation {
			line = skipColumns(line, c.left)
		}
		if paper {
			drawPrintLine(a.row(y), top+y, line)
		} else {
			a.row(y).put(style, " "+line)
		}
	}
}

func skipColumns(line string, n int) string {
	for i, r := range line {
		if n <= 0 {
			return strings.Repeat(" ", -n) + line[i:]
		}
		n -= charset.Width(r)
	}
	return ""
}
