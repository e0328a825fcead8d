package s2k

import (
	"fmt"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/store"
)

// A screen plays entries, and keeps them among what it is shown.
type screen struct {
	file.File
	entries, lines []string
}

func (s *screen) Read(*task.Task) (file.Record, error) {
	if len(s.entries) == 0 {
		return file.Record{Mark: file.EOI}, nil
	}
	entry := s.entries[0]
	s.entries, s.lines = s.entries[1:], append(s.lines, "? "+entry)
	return file.Line(charset.ASCII, charset.ASCII.Printable(entry)), nil
}

func (s *screen) Write(_ *task.Task, r file.Record) error {
	s.lines = append(s.lines, r.Text())
	return nil
}

func (s *screen) Release(*task.Task, bool) error { return nil }

// converse lets a program hand the terminal to the language, and returns the screen.
func (u *user) converse(entries ...string) []string {
	s := &screen{entries: entries}
	u.room.Must(u.Files.Assign(u.Task, file.Terminal, s))
	u.want(done, "COMMAND", 0, "COMMAND FILE IS TERMINAL:")
	return s.lines
}

func TestTerminal(t *testing.T) {
	const want = `SYSTEM 2000. END EACH COMMAND WITH A COLON. EXIT: LEAVES.
? print c7: print c1:
*** COLUMN 7: THERE IS NO COMPONENT C7.
? remove tree c0
?
*** COLUMN 15: EXPECTED WHERE (FOR EVERY RECORD, WHERE C0
    EXISTS), AND FOUND NOTHING MORE.
? 5* SUBJECT (TEXT X(200)): MAP: assign subject eq 원자력 연구의
? 역사와 전망에 관한 하나의 개관과 그 문헌* where c2 lt 0:
1 RECORD CHANGED
? list c2, c3, c5 where same:
   PRICE  FIRST SEEN  SUBJECT
--------  ----------  ------------------------------------------
   -0.25  01/01/2000  원자력 연구의 역사와 전망에 관한 하나의
                      개관과 그 문헌
? frame: remove tree c0 where c0 exists:
7 RECORDS REMOVED
? new data base is other:
*** COLUMN 1: A TRANSACTION IS OPEN ON JOURNALS; END IT FIRST.
*** THE FRAME IS LOST: END FRAME MUST CLOSE IT.`
	var entries []string
	for line := range strings.SplitSeq(want, "\n") {
		if entry, typed := strings.CutPrefix(line, "?"); typed {
			entries = append(entries, strings.TrimSpace(entry))
		}
	}
	run(t, stocked(t, store.Scratch(), charset.ASCII), charset.ASCII, func(u *user) {
		u.openView("C1", "")
		if got := strings.ReplaceAll(strings.Join(u.converse(entries...), "\n"), "? \n", "?\n"); got != want {
			t.Errorf("the screen was\n%s", got)
		}
		u.converse("DATA BASE NAME IS NONE:", "EXIT:")
		if u.want(done, "LOCATE", 0, "WHERE SUBJECT EXISTS"); u.count != 1 {
			t.Errorf("the program then found %d records", u.count)
		}
	})
}

func TestTerminalPauses(t *testing.T) {
	run(t, stocked(t, store.Scratch(), charset.ASCII), charset.ASCII, func(u *user) {
		u.openView("C11", "")
		for i := range 40 {
			u.area = fmt.Sprintf("%03d", 500+i)
			u.want(done, "INSERT", 0, "")
		}
		got := squeeze(strings.Join(u.converse("PRINT C11 WH C11 GE 500:", "", "S", "PRINT COUNT C0:"), " "))
		for _, want := range []string{"513 RETURN FOR MORE, S TO STOP: ? 11* 514", "527 RETURN FOR MORE, S TO STOP: ? S ? PRINT COUNT C0: COUNT 0* 3"} {
			if !strings.Contains(got, want) {
				t.Errorf("%q is not in %s", want, got)
			}
		}
	})
}
