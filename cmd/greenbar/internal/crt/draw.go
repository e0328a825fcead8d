package crt

import (
	"fmt"
	"strings"

	"github.com/gdamore/tcell/v2"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/screen"
	"github.com/greenbar-sim/greenbar/devices/koronix"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// The picture: the tube, a margin and a frame around it, and two lines below.
const (
	width  = koronix.Columns + 4
	height = koronix.Lines + 4
)

func (s *seat) draw() {
	defer s.screen.Show()
	if screen.TooSmall(s.screen, width, height) {
		return
	}
	s.screen.Clear()
	w, h := s.screen.Size()
	x, y := (w-width)/2, (h-height)/2
	phosphor := tcell.StyleDefault.Background(tcell.NewHexColor(0x001400)).Foreground(tcell.NewHexColor(0x33FF66))
	cabinet := phosphor.Foreground(tcell.NewHexColor(0x1F8F3F))

	page := s.terminal.Page()
	hidden := max(len(page.Rows)-koronix.Lines, 0)
	s.scrolled = min(max(s.scrolled, 0), hidden)
	top := hidden - s.scrolled
	const plate = " KORONIX "
	screen.Text(s.screen, x, y, width, cabinet, "╭──"+plate+strings.Repeat("─", width-4-len(plate))+"╮")
	for i := range koronix.Lines {
		screen.Text(s.screen, x, y+1+i, width, cabinet, "│"+strings.Repeat(" ", width-2)+"│")
		if top+i < len(page.Rows) {
			screen.Text(s.screen, x+2, y+1+i, koronix.Columns, phosphor, page.Rows[top+i])
		}
	}
	screen.Text(s.screen, x, y+height-3, width, cabinet, "╰"+strings.Repeat("─", width-2)+"╯")
	s.centre(x, y+height-2, s.help(page.Hangul))
	s.centre(x, y+height-1, s.notice(top, page.Hangul))

	s.screen.HideCursor()
	if row := page.Row - top; s.terminal.Waiting() && row >= 0 && row < koronix.Lines {
		s.screen.ShowCursor(x+2+page.Column, y+1+row)
	}
}

func (s *seat) centre(x, y int, line string) {
	screen.Text(s.screen, x+max(width-charset.Columns(line), 0)/2, y, width, tcell.StyleDefault, line)
}

// say chooses the user's language.
func (s *seat) say(korean, english string) string {
	if s.lang == "en" {
		return english
	}
	return korean
}

func (s *seat) help(hangul bool) string {
	keyboard := "[ABC]"
	if hangul {
		keyboard = "[한글]"
	}
	return keyboard + s.say("  Tab 한/영   Ctrl-U 지움   Ctrl-C 끝   --lang en: English",
		"  Tab Hangul/Latin   Ctrl-U erase   Ctrl-C hang up")
}

// notice is the most pressing thing to say under the help.
func (s *seat) notice(above int, hangul bool) string {
	running := 0
	for _, job := range s.room.Jobs() {
		if !job.Interactive && job.Printed == 0 {
			running++
		}
	}
	switch batch := len(s.room.Jobs()) - 1; {
	case s.refused:
		return s.say("이 단말기에 없는 글자이거나 입력이 너무 깁니다", "The terminal has no such character, or the entry is full")
	case !s.terminal.Waiting():
		return s.say("처리중...", "Working...")
	case s.scrolled > 0:
		return s.say("지난 줄을 보는 중: PgUp, PgDn", "Looking back: PgUp, PgDn")
	case above > 0:
		return fmt.Sprintf(s.say("위로 %d줄 더 있음: PgUp", "%d more above: PgUp"), above)
	case hangul:
		return "qㅂ wㅈ eㄷ rㄱ tㅅ aㅁ sㄴ dㅇ fㄹ gㅎ hㅗ jㅓ kㅏ lㅣ nㅜ mㅡ"
	case batch > 0:
		return fmt.Sprintf(s.say("일괄작업 %[2]d건 중 %[1]d건 끝남", "%d of %d batch jobs done"), batch-running, batch)
	}
	return ""
}
