package console

import (
	"strings"

	"github.com/gdamore/tcell/v2"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/screen"
)

// Colours of the 256-colour palette. tcell takes the nearest where there are
// fewer, and nothing is told by colour alone.
const (
	night      = tcell.Color233
	chalk      = tcell.Color252
	grey       = tcell.Color245
	slate      = tcell.Color240
	green      = tcell.Color78
	amber      = tcell.Color214
	red        = tcell.Color203
	blue       = tcell.Color75
	ink        = tcell.Color16
	whitePaper = tcell.Color231
	greenPaper = tcell.Color194
	buffPaper  = tcell.Color230
)

// lit is text of a colour on the dark, and bar the dark on a colour.
func lit(colour tcell.Color) tcell.Style {
	return tcell.StyleDefault.Foreground(colour).Background(night)
}

func bar(colour tcell.Color) tcell.Style { return lit(colour).Reverse(true) }

func printed(paper tcell.Color) tcell.Style {
	return tcell.StyleDefault.Foreground(ink).Background(paper)
}

// pointColour is the colour of a control point, in the job list and in memory.
func pointColour(point int) tcell.Color {
	colours := [...]tcell.Color{tcell.Color210, green, blue, tcell.Color221, tcell.Color176, tcell.Color80, tcell.Color215, tcell.Color147}
	return colours[point%len(colours)]
}

// registerFallbacks keeps the picture readable on a terminal without Unicode.
func registerFallbacks(s tcell.Screen) {
	for r, plain := range map[rune]string{'●': "*", '○': "o", '•': "o", '▸': ">", '━': "=", '╌': "-", '→': ">", '↑': "^", '↓': "v", '←': "<"} {
		s.RegisterRuneFallback(r, plain)
	}
}

// An area is a rectangle of the screen. Nothing is drawn outside it.
type area struct {
	s          tcell.Screen
	x, y, w, h int
}

// take removes rows from the top of a, and returns them.
func (a *area) take(rows int) area {
	rows = min(rows, a.h)
	top := area{a.s, a.x, a.y, a.w, rows}
	a.y, a.h = a.y+rows, a.h-rows
	return top
}

// split divides a into a left part of a width, and a right part after a gap.
func (a area) split(width int) (left, right area) {
	return area{a.s, a.x, a.y, width, a.h}, area{a.s, a.x + width + 1, a.y, a.w - width - 1, a.h}
}

// row returns a pen at the start of a row of a.
func (a area) row(y int) *pen {
	if y < 0 || y >= a.h {
		return &pen{s: a.s}
	}
	return &pen{a.s, a.x, a.y + y, a.x + a.w}
}

// rule takes a row from the top of a for a heading.
func (a *area) rule(title, aside string) {
	p := a.take(1).row(0)
	p.put(lit(slate), "─ ").put(lit(chalk).Bold(true), title).put(lit(grey), aside).put(lit(slate), " ").fill(lit(slate), "─")
}

// A pen writes along a row.
type pen struct {
	s         tcell.Screen
	x, y, end int
}

func (p *pen) room() int { return p.end - p.x }

func (p *pen) put(style tcell.Style, text string) *pen {
	p.x += screen.Text(p.s, p.x, p.y, p.room(), style, text)
	return p
}

// cell writes text in exactly so many columns.
func (p *pen) cell(width int, style tcell.Style, text string) *pen {
	part := pen{p.s, p.x, p.y, min(p.x+max(width, 0), p.end)}
	p.x = part.put(style, text).fill(style, " ").x
	return p
}

func (p *pen) fill(style tcell.Style, with string) *pen {
	return p.put(style, strings.Repeat(with, max(p.room(), 0)))
}

// gauge draws a track with a mark at a fraction of its length.
func (p *pen) gauge(width int, fraction float64, colour tcell.Color) *pen {
	if width < 3 {
		return p
	}
	at := min(int(fraction*float64(width)), width-1)
	return p.put(lit(colour), strings.Repeat("━", at)+"●").put(lit(slate), strings.Repeat("─", width-at-1))
}
