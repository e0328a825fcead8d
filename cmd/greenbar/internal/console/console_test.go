package console

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/gdamore/tcell/v2"
	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
)

func cobolJob(card, statements string) string {
	return card + `
COBOL5,L=0.
LGO.
~eor
       IDENTIFICATION DIVISION.
       PROGRAM-ID. P.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES. CONSOLE IS TTY.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77 REPLY PIC X(10).
       PROCEDURE DIVISION.
       A.
           ` + strings.ReplaceAll(statements, "\n", "\n           ") + "\n~eoi\n"
}

func asking(name string) string {
	return cobolJob(name+".", "DISPLAY \"WHO, "+name+"?\" UPON TTY.\nACCEPT REPLY FROM TTY.\nDISPLAY \"HELLO \" REPLY.")
}

// A sitting is a console on a simulated screen, whose time the test passes.
type sitting struct {
	*console
	t      *testing.T
	screen tcell.SimulationScreen
}

func command(t *testing.T, args ...string) (*cobra.Command, *cli.Flags) {
	cmd, flags := new(cobra.Command), new(cli.Flags)
	flags.Register(cmd, "")
	cmd.SetContext(t.Context())
	cmd.SetErr(io.Discard)
	if err := cmd.ParseFlags(args); err != nil {
		t.Fatal(err)
	}
	return cmd, flags
}

func simulation(t *testing.T) tcell.SimulationScreen {
	s := tcell.NewSimulationScreen("UTF-8")
	if err := s.Init(); err != nil {
		t.Fatal(err)
	}
	s.SetSize(minWidth, minHeight)
	t.Cleanup(s.Fini)
	return s
}

func write(t *testing.T, name, content string) {
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

// sit opens a console on a deck, or with none on the sample day.
func sit(t *testing.T, deck string, do func(sitting), args ...string) {
	t.Chdir(t.TempDir())
	var names []string
	if deck != "" {
		write(t, "test.deck", deck)
		names = []string{"test.deck"}
	}
	cmd, flags := command(t, args...)
	err := cli.With(cmd, flags, func(s *cli.Session) error {
		c, err := open(s, names)
		if err == nil {
			defer c.close()
			do(sitting{c, t, simulation(t)})
		}
		return err
	})
	if err != nil && err != cli.ErrFailed {
		t.Fatal(err)
	}
}

func (s sitting) wait(d clock.Duration) { s.advance(s.room.Now().Add(d), func() bool { return false }) }

// keys types text, in which a new line is Enter.
func (s sitting) keys(text string) {
	for _, r := range strings.ReplaceAll(text, "\n", "\r") {
		s.key(tcell.NewEventKey(tcell.KeyRune, r, 0))
	}
}

func (s sitting) press(keys ...tcell.Key) {
	for _, k := range keys {
		s.key(tcell.NewEventKey(k, 0, 0))
	}
}

func (s sitting) picture() string {
	s.draw(s.screen)
	var b strings.Builder
	w, h := s.screen.Size()
	for y := range h {
		for x := 0; x < w; {
			text, _, width := s.screen.Get(x, y)
			b.WriteString(text)
			x += width
		}
		b.WriteByte('\n')
	}
	return b.String()
}

func (s sitting) sees(patterns ...string) {
	s.t.Helper()
	picture := s.picture()
	for _, p := range patterns {
		if !regexp.MustCompile(p).MatchString(picture) {
			s.t.Fatalf("no %q on the screen:\n%s", p, picture)
		}
	}
}

func TestSampleDayRunsEverySystemAlikeAtAnySpeed(t *testing.T) {
	var reports []site.Report
	for _, stride := range []clock.Duration{100 * clock.Hour, 370 * clock.Millisecond} {
		sit(t, "", func(s sitting) {
			for _, busy := s.room.Next(); busy; _, busy = s.room.Next() {
				s.wait(stride)
			}
			for _, job := range s.room.Jobs() {
				if job.Aborted || job.State != monitor.Printed {
					t.Errorf("%s is %v: %v", job.Name, job.State, job.Messages)
				}
			}
			for _, name := range jobs.Names() {
				system, _ := jobs.Open(name)
				if n := len(system.Demo); n > 0 && !strings.Contains(strings.Join(s.dayfile.lines, "\n"), system.Demo[n-1].Say) {
					t.Errorf("%s did not reach its last step", name)
				}
			}
			s.sees("All the work is done", "idle")
			reports = append(reports, s.room.Report())
		})
	}
	if !reflect.DeepEqual(reports[0], reports[1]) {
		t.Errorf("the speed changed the day:\n%v\n%v", reports[0], reports[1])
	}
}

func TestQuestionsWaitWhileOtherWorkGoesOn(t *testing.T) {
	sit(t, asking("FIRST")+asking("SECOND")+cobolJob("QUIET.", `DISPLAY "NO QUESTIONS".`), func(s sitting) {
		s.wait(clock.Hour)
		s.sees(`FIRST +1 +needs you`, `SECOND +2 +needs you`, `QUIET +done`, "FIRST has a question", `WHO, SECOND\?`)
		if _, running := s.nextFrame(); running {
			t.Error("a timer runs while the room waits for the operator")
		}
		s.press(tcell.KeyDown, tcell.KeyDown)
		s.keys("aBOBB")
		s.press(tcell.KeyBackspace2)
		s.sees(`SECOND asks: WHO, SECOND\? +BOB `)
		s.keys("\naANN\n")
		s.wait(clock.Hour)
		s.sees("> ANN", "3 done")
		s.keys("\n")
		s.press(tcell.KeyPgDn)
		if listing := strings.Join(s.listings[2].lines, "\n"); !strings.Contains(listing, "HELLO BOB") {
			t.Errorf("SECOND printed:\n%s", listing)
		}
		s.sees("Listing of SECOND")
	})
}

func TestAnswersFromTheCommandLine(t *testing.T) {
	sit(t, asking("FIRST"), func(s sitting) {
		s.wait(clock.Hour)
		s.sees("> CLEO", "HELLO CLEO")
	}, "--tty", "CLEO")
}

func TestMountAndLoad(t *testing.T) {
	const writer = "WRITER.\nLABEL,T,VSN=NEW,PO=W,W.\nCOPYBR,INPUT,T.\n~eor\nFROM THE REEL\n"
	sit(t, "READER.\nLABEL,T,VSN=OLD.\nCOPYSBF,T.\n", func(s sitting) {
		s.wait(clock.Hour)
		s.sees("READER needs reel OLD")
		s.keys("mnone.tap\n")
		s.sees("OLD=none.tap", "none.tap: ")
		s.press(tcell.KeyCtrlU)
		s.keys("new=reel.tap\nlnone.deck\n")
		s.sees("none.deck: ")
		write(t, "w.deck", writer)
		s.press(tcell.KeyCtrlU)
		s.keys("w.deck\n")
		s.sees("w.deck: 6 cards handed in")
		s.wait(5 * clock.Second)
		s.sees("tape 0 NEW mounting", "WRITER .* awaits reel")
		s.wait(clock.Hour)
		s.keys("mreel.tap\n")
		s.wait(clock.Hour)
		s.sees("FROM THE REEL", "2 done")
	})
}

func TestDropAndPriority(t *testing.T) {
	sit(t, cobolJob("ENDLESS.", "GO TO A.")+asking("ASKER"), func(s sitting) {
		s.wait(10 * clock.Second)
		s.keys("d")
		s.sees("First choose a job")
		s.press(tcell.KeyDown)
		s.keys("p9\n")
		s.sees("digits from 0 to 7")
		s.press(tcell.KeyCtrlU)
		s.keys("45\ndn")
		s.wait(clock.Second)
		s.sees(`ENDLESS +1 +computing +45 +LGO`, `Memory OS.*1`)
		s.press(tcell.KeyDown)
		s.keys("dy")
		s.press(tcell.KeyUp)
		s.keys("dyq")
		s.sees("Quit, and leave 2 jobs unfinished")
		s.keys("n")
		s.wait(clock.Hour)
		s.sees(`ENDLESS +aborted`, `ASKER +aborted`, "the operator dropped the job")
		if s.keys("q"); !s.done {
			t.Error("an idle room does not quit at once")
		}
	})
}

func TestPauseStepAndSpeed(t *testing.T) {
	sit(t, asking("FIRST"), func(s sitting) {
		s.keys("+")
		s.sees("speed 5x")
		s.keys("+++++")
		s.sees("speed max")
		s.keys("------------")
		s.sees("speed 0.01x")
		s.keys("s")
		s.sees("PAUSED", "FIRST")
		s.press(tcell.KeyTab)
		s.sees("Hardware", "Space go on")
		if _, running := s.nextFrame(); running || s.room.Jobs()[0].State > monitor.Waiting {
			t.Error("a step ran on")
		}
	}, "--speed", "3")
}

func TestHelpFitsAndWideTextStaysOnItsPaper(t *testing.T) {
	sit(t, cobolJob("WIDE,CODE=ASCII.", `DISPLAY "X" "도서관도서관도서관도서관"`+"\n"+`"도서관도서관도서관도서관".`), func(s sitting) {
		s.wait(clock.Hour)
		s.sees(`• X(도서관){7}도  `)
		s.keys("?")
		for line := range strings.Lines(helpText) {
			s.sees(regexp.QuoteMeta(strings.TrimSpace(line)))
		}
		s.screen.SetSize(79, 24)
		s.sees("too small", "79 x 24")
	})
}

// Whatever is pressed, at whatever size, the heading and the last line stay put.
func TestRandomKeysAndSizes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	special := []tcell.Key{tcell.KeyUp, tcell.KeyDown, tcell.KeyLeft, tcell.KeyRight, tcell.KeyPgUp, tcell.KeyPgDn,
		tcell.KeyHome, tcell.KeyEnd, tcell.KeyTab, tcell.KeyBacktab, tcell.KeyEnter, tcell.KeyEscape}
	letters := []rune(" s+-ladpym?5도\x1b")
	for _, name := range []string{"kaeri", "korstic"} {
		sit(t, "", func(s sitting) {
			for range 150 {
				s.keys(string(letters[random.IntN(len(letters))]))
				s.press(special[random.IntN(len(special))])
				s.wait(clock.Second)
				s.screen.SetSize(80+random.IntN(2)*random.IntN(120), 24+random.IntN(2)*random.IntN(30))
				if picture := s.picture(); !strings.HasPrefix(picture, " GREENBAR") || strings.Contains(picture, "\x1b") {
					t.Fatal(picture)
				}
			}
		}, "--site", name)
	}
}

func TestEventLoop(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "bad.deck", "BAD.\nNONSENSE.\n")
	cmd, flags := command(t, "--out", "kept")
	var stderr strings.Builder
	cmd.SetErr(&stderr)
	s := simulation(t)
	err := watch(cmd, flags, []string{"bad.deck"}, func(ctx context.Context, do func(context.Context, tcell.Screen) error) error {
		err := do(ctx, quitter{s})
		if stderr.Len() > 0 {
			return fmt.Errorf("written over the screen: %s", &stderr)
		}
		return err
	})
	if !errors.Is(err, cli.ErrFailed) || !strings.Contains(stderr.String(), "bad.deck:2: unknown control card NONSENSE") {
		t.Errorf("got %v, and %q", err, &stderr)
	}
	if listing, _ := os.ReadFile("kept/BAD.txt"); !strings.Contains(string(listing), "JOB ABORTED") {
		t.Errorf("the listing kept is %q", listing)
	}
}

// A quitter presses Q when the heading says that the room is idle.
type quitter struct{ tcell.SimulationScreen }

func (q quitter) Show() {
	var heading string
	for x := range minWidth {
		text, _, _ := q.Get(x, 0)
		heading += text
	}
	if strings.Contains(heading, "idle") {
		q.InjectKey(tcell.KeyRune, 'q', 0)
	}
}
