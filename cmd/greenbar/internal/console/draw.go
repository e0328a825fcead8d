package console

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/gdamore/tcell/v2"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/screen"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor"
)

const (
	minWidth, minHeight = 80, 24
	// From this height on, the room has headings and a second line of PPs.
	tall = 30
	// printWidth is a printed line with the paper's sprocket margin.
	printWidth = 138
	// A message gives way after so long.
	messageLife = 4 * time.Second
)

func (c *console) draw(s tcell.Screen) {
	if screen.TooSmall(s, minWidth, minHeight) {
		return
	}
	s.HideCursor()
	s.Fill(' ', lit(chalk))
	w, h := s.Size()
	all, view := area{s, 0, 0, w, h}, c.view()
	c.drawHeading(all.take(1).row(0), &view)
	switch body := all.take(h - 3); {
	case c.prompt != nil && c.prompt.asker != 0:
		c.drawRoom(body, &view)
		body.take(body.h - min(max(len(c.teletype.lines)+1, 6), body.h/2+2))
		c.drawTeletype(body)
	case c.page == roomPage:
		c.drawRoom(body, &view)
	default:
		c.drawPage(body, &view)
	}
	if c.prompt != nil {
		c.drawPrompt(all)
		return
	}
	c.drawMessage(all.row(0))
	c.drawKeys(all.row(1))
}

func (c *console) drawHeading(p *pen, v *monitor.View) {
	pace, layout := fmt.Sprintf("speed %gx", c.speed), "Mon 2 Jan 2006  15:04:05"
	if c.speed == unpaced {
		pace = "speed max"
	}
	if c.paused || c.speed != unpaced && c.speed < 1 {
		layout += ".000"
	}
	if _, busy := c.room.Next(); c.paused {
		pace = "PAUSED"
	} else if !busy {
		pace = "idle"
	}
	right := fmt.Sprintf("  %s  %-11s", c.desk.Now().Format(layout), pace)
	p.put(bar(green).Bold(true), " GREENBAR  ")
	p.cell(p.room()-len(right), bar(green), v.Title).put(bar(green).Bold(true), right)
}

// drawRoom shares the rows out: the devices get what they need, and then the
// jobs and the paper grow together.
func (c *console) drawRoom(a area, v *monitor.View) {
	const leastJobs, leastPaper = 6, 6
	roomy := a.h+3 >= tall
	columns := min(max(a.w/36, 3), 5)
	fixed := 3 // queues, memory and PPs
	if roomy {
		fixed += 3
	}
	devices := min((len(v.Devices)+columns-1)/columns, a.h-fixed-leastJobs-leastPaper)
	spare := a.h - fixed - devices - leastJobs - leastPaper

	c.drawQueues(a.take(1).row(0))
	jobs, teletype := a.take(leastJobs + min(spare/3, 10)).split(max(48, a.w-65, a.w*3/5))
	c.drawJobs(jobs, v)
	c.drawTeletype(teletype)
	if roomy {
		a.rule("Computer", fmt.Sprintf("  central processor %.0f%% busy so far", percent(v.CPUBusy, c.room.Now())))
	}
	c.drawMemory(a.take(1).row(0), v)
	if drawPPs(a.take(1).row(0), v); roomy {
		drawChannels(a.take(1).row(0), v)
		a.rule("Devices", "")
	}
	c.drawDevices(a.take(devices), v, columns)
	paper, dayfile := a.split(min(max(48, a.w*3/5), printWidth))
	c.drawPaper(paper)
	c.drawDayfile(dayfile)
}

func (c *console) drawTeletype(a area) {
	a.rule("Teletypewriter", "")
	lines := last(c.teletype.lines, a.h)
	for y := range a.h {
		p := a.row(y).put(printed(buffPaper), " ")
		if i := y - (a.h - len(lines)); i >= 0 {
			p.put(printed(buffPaper).Bold(strings.HasPrefix(lines[i], "> ")), lines[i])
		}
		p.fill(printed(buffPaper), " ")
	}
}

func (c *console) drawDayfile(a area) {
	const stamp = len(stampLayout) + 1
	a.rule("Dayfile", "  the log")
	for y, line := range last(c.dayfile.lines, a.h) {
		p := a.row(y)
		if a.w >= 44 {
			p.put(lit(slate), line[:stamp])
		}
		p.put(lit(entryColour(line)), strings.Join(strings.Fields(line[stamp:]), " "))
	}
}

func entryColour(line string) tcell.Color {
	switch {
	case line[len(stampLayout)+1] == '*':
		return blue
	case strings.Contains(line, " ERROR") || strings.Contains(line, " ABORTED"):
		return red
	case strings.Contains(line, " MOUNTED ") || strings.Contains(line, " WAITING "):
		return amber
	}
	return grey
}

// drawPaper shows the paper as it comes out, without its empty lines. Once a
// listing has been torn off, it shows the page after the banner.
func (c *console) drawPaper(a area) {
	paper, name := new(roll), ""
	if c.printing != nil && c.listings[c.printing.Number] != nil {
		paper, name = c.listings[c.printing.Number], "  "+c.printing.Name
	}
	a.rule("Printer", name)
	empty := func(line string) bool { return strings.Trim(line[:min(len(line), a.w-2)], " ") == "" }
	if first := slices.Index(paper.lines, perforation); first >= 0 && c.printing.State == monitor.Printed {
		end := first
		for rows := 0; rows < a.h && end+1 < len(paper.lines); {
			if end++; !empty(paper.lines[end]) {
				rows++
			}
		}
		paper = &roll{lines: paper.lines[:end+1]}
	}
	i := len(paper.lines) - 1
	for y := a.h - 1; y >= 0; y, i = y-1, i-1 {
		for i >= 0 && empty(paper.lines[i]) {
			i--
		}
		if i < 0 {
			drawPrintLine(a.row(y), y, "")
		} else {
			drawPrintLine(a.row(y), paper.torn+i, paper.lines[i])
		}
	}
}

// drawPrintLine draws line n of green-bar paper.
func drawPrintLine(p *pen, n int, line string) {
	style := printed([]tcell.Color{whitePaper, greenPaper}[n/3%2])
	p.put(printed(whitePaper).Foreground(grey), "• ")
	if line == perforation {
		p.fill(printed(whitePaper).Foreground(grey), "╌")
	}
	p.put(style, line).fill(style, " ")
}

func last(lines []string, n int) []string { return lines[max(len(lines)-n, 0):] }

func (c *console) drawMessage(p *pen) {
	requests := c.desk.Requests()
	_, busy := c.room.Next()
	switch {
	case c.message != "" && time.Since(c.said) < messageLife:
		p.put(lit(amber), " "+c.message)
	case len(requests) > 0:
		p.put(bar(amber), " "+c.notice(requests[0])).fill(bar(amber), " ")
	case !busy:
		p.put(lit(green), " All the work is done. Enter shows a listing, L loads a deck and Q quits.")
	default:
		story := " " + c.story
		if charset.Columns(story) > p.room() {
			p.cell(p.room()-3, lit(blue), story)
			story = "..."
		}
		p.put(lit(blue), story)
	}
}

func (c *console) drawKeys(p *pen) {
	keys := "Space pause|+- speed|↑↓ job|Enter listing|Tab view|L load|? help|Q quit"
	switch {
	case c.page != roomPage:
		keys = "↑↓←→ PgUp PgDn Home End scroll|Tab next view|Space pause|Esc back"
	case p.room() >= 128:
		keys = "Space pause|S step|+- speed|↑↓ job|Enter listing|D drop|P priority|L load|A answer|M mount|Tab view|? help|Q quit"
	case c.selected != 0:
		keys = "↑↓ job|Enter listing|D drop|P priority|Space pause|? help|Q quit"
	case c.paused:
		keys = "Space pause|S step|↑↓ job|Enter listing|Tab view|L load|? help|Q quit"
	}
	if c.paused {
		keys = strings.Replace(keys, "Space pause", "Space go on", 1)
	}
	gap := " "
	if len([]rune(keys))+strings.Count(keys, "|")+1 <= p.room() {
		gap = "  "
	}
	p.put(lit(grey), " ")
	for entry := range strings.SplitSeq(keys, "|") {
		split := strings.IndexByte(entry, ' ')
		if strings.HasSuffix(entry, "scroll") {
			split = strings.LastIndexByte(entry, ' ')
		}
		p.put(lit(green).Bold(true), entry[:split]).put(lit(grey), entry[split:]+gap)
	}
}

// drawPrompt shows the end of what is typed, if there is no room for it all.
func (c *console) drawPrompt(a area) {
	q := c.prompt
	p := a.row(0)
	p.cell(min(charset.Columns(q.label)+2, a.w*4/5), bar(amber), " "+q.label).put(lit(chalk), " ")
	typed := q.typed
	for len(typed) > 0 && charset.Columns(string(typed)) >= p.room() {
		typed = typed[1:]
	}
	p.put(lit(chalk), string(typed))
	a.s.ShowCursor(p.x, p.y)
	if q.fault != "" {
		a.row(1).put(lit(red), " "+q.fault)
	} else if !q.confirm {
		hint := a.row(1).put(lit(grey), " Enter when done, or Esc to go back.")
		if !c.paused {
			hint.put(lit(grey), " The room goes on meanwhile.")
		}
	}
}
