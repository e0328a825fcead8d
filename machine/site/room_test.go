package site

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/cpu"
)

// counter is a COBOL job that counts, writes so many records to a file, and
// prints its name. The cards come before the compiler's.
func counter(jobCard, cards string, loops, records int) string {
	name, _, _ := strings.Cut(strings.TrimSuffix(jobCard, "."), ",")
	return fmt.Sprintf(`%s
%sCOBOL5,L=0.
LGO.
~eor
       IDENTIFICATION DIVISION.
       PROGRAM-ID. COUNTER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL. SELECT WORK ASSIGN TO WORK.
       DATA DIVISION.
       FILE SECTION.
       FD  WORK. 01 WORK-RECORD PIC X(600).
       WORKING-STORAGE SECTION.
       77  N PIC 9(9) COMP VALUE 0.
       PROCEDURE DIVISION.
       MAIN.
           PERFORM %d TIMES ADD 1 TO N END-PERFORM.
           OPEN OUTPUT WORK.
           PERFORM %d TIMES WRITE WORK-RECORD END-PERFORM.
           CLOSE WORK.
           IF N = %[3]d DISPLAY "DONE %[5]s".
           STOP RUN.
~eoi
`, jobCard, cards, loops, records, name)
}

func open(t testing.TB, opt Options, changes, deck string) (*Room, *strings.Builder) {
	t.Helper()
	cards, _, err := decks.Read("test.deck", []byte(deck), decks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if opt.Site, err = Parse("test.toml", []byte("base = 'kaeri'\n"+changes)); err != nil {
		t.Fatal(err)
	}
	listing := new(strings.Builder)
	opt.Listings = listing
	room, err := Open(opt)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(room.Close)
	room.Submit(cards)
	return room, listing
}

func run(t testing.TB, changes, deck string) (string, Report) {
	t.Helper()
	room, listing := open(t, Options{}, changes, deck)
	if err := room.Run(context.Background()); err != nil {
		t.Fatal(err)
	}
	return listing.String(), room.Report()
}

func TestPriorityOvertakesByRollout(t *testing.T) {
	listing, r := run(t, "", counter("LOW,CM300000,P1.", "", 2e6, 0)+counter("HIGH,CM300000,P77.", "", 2e6, 0))
	low, high := r.Jobs[0], r.Jobs[1]
	if low.Started > high.Started || high.Finished > low.Finished || low.Rollouts == 0 || high.Rollouts > 0 {
		t.Errorf("low %+v\nhigh %+v", low, high)
	}
	if !strings.Contains(listing, "DONE LOW") {
		t.Error("the job that was rolled out lost its count")
	}
}

func TestOverlapBeatsSerialRunning(t *testing.T) {
	deck := counter("WRITER.", "", 0, 15000) + counter("THINKER.", "", 2e6, 0)
	_, together := run(t, "", deck)
	_, serial := run(t, "[scheduler]\ncontrol_points = 1", deck)
	if together.SimulatedSeconds > 0.8*serial.SimulatedSeconds {
		t.Errorf("together %.1f s, one at a time %.1f s", together.SimulatedSeconds, serial.SimulatedSeconds)
	}
}

func TestArrivalTimes(t *testing.T) {
	_, r := run(t, "", "LATE,AT=10:30.\n~eoi\nSOON,AT=60.\n~eoi\nNOW.\n")
	for i, want := range []float64{0, 60, 5400} {
		if j := r.Jobs[i]; j.Queued < want || j.Queued > want+1 {
			t.Errorf("%s was queued at %g s, want %g", j.Name, j.Queued, want)
		}
	}
}

func TestBothPrintersDrawOnTheQueue(t *testing.T) {
	job := "LIST.\nCOPYSBF.\n~eor\n" + strings.Repeat("A LINE\n", 300) + "~eoi\n"
	listing, r := run(t, "[reader]\ncards_per_minute = 12000", strings.Repeat(job, 4))
	for _, d := range r.Devices {
		if (d.Model == "580" || d.Model == "512") && d.Units < 600 {
			t.Errorf("the %s printed %d lines", d.Model, d.Units)
		}
	}
	for i, part := range strings.Split(listing, "UCLP")[:4] {
		if n := strings.Count(part, "A LINE"); n != 300 {
			t.Errorf("listing %d has %d lines: listings are mixed up", i, n)
		}
	}
}

func randomMix(seed uint64) (changes, deck string, jobs int) {
	rng := rand.New(rand.NewPCG(seed, 4))
	changes = fmt.Sprintf("[scheduler]\ncontrol_points = %d\nmemory_slice_seconds = 2\n[tape]\ndrives = %d", 1+rng.IntN(8), 2+rng.IntN(3))
	for jobs = 0; jobs < 12; jobs++ {
		card := fmt.Sprintf("J%dX,P%o,AT=%d%s.", jobs, rng.IntN(64), rng.IntN(20), []string{"", ",CM60000", ",CM200000", ",CM340000"}[rng.IntN(4)])
		cards := []string{"", "REQUEST,WORK,NT,PO=W.\n", "RESOURC,NT=2.\nREQUEST,WORK,NT,PO=W.\nREQUEST,MORE,NT,PO=W.\n"}[rng.IntN(3)]
		deck += counter(card, cards, rng.IntN(3e5), rng.IntN(200))
	}
	return changes, deck, jobs
}

func TestNoMixDeadlocksOrLosesOutput(t *testing.T) {
	for seed := range uint64(25) {
		changes, deck, jobs := randomMix(seed)
		listing, r := run(t, changes, deck)
		for i := range jobs {
			if r.Jobs[i].Status != "ok" || strings.Count(listing, fmt.Sprintf("\fDONE J%dX\n", i)) != 1 {
				t.Fatalf("seed %d, job %d:\n%s", seed, i, listing)
			}
		}
	}
}

// Two jobs ask for a permanent file and a tape in opposite orders.
func TestFilesAndTapesDoNotDeadlock(t *testing.T) {
	const (
		load   = "LOAD.\nCOPYBR,,P.\nSAVE,P.\n~eor\nOLD\n~eoi\n"
		attach = "ATTACH,P/M=W.\n"
		add    = "SKIPEI,P.\nCOPYBR,,P.\n"
		onTape = "COPYBR,,T.\n"
		list   = "REWIND,T.\nCOPYSBF,T.\n"
		check  = "CHECK,AT=900.\nGET,P.\nCOPYSBF,P.\n"
	)
	for name, c := range map[string]struct{ site, label, second string }{
		"one drive": {"[tape]\ndrives = 1", "REQUEST,T,NT,PO=W.\n", attach + add + "%s" + onTape + onTape},
		"one reel":  {"", "LABEL,T,VSN=R,W.\n", attach + "%s" + add + onTape + onTape},
	} {
		first := "FIRST,AT=10.\n" + c.label + onTape + attach + onTape + add + list + "~eor\nA1\n~eor\nA2\n~eor\nA\n~eoi\n"
		second := "SECOND,AT=15.\n" + fmt.Sprintf(c.second, c.label) + list + "~eor\nB\n~eor\nB1\n~eor\nB2\n~eoi\n"
		listing, _ := run(t, c.site, load+first+second+check)
		for _, want := range []string{"WAITING FOR ", "\fA1\n\fA2\n", "\fB1\n\fB2\n", "\fOLD\n", "\fA\n", "\fB\n"} {
			if !strings.Contains(listing, want) || strings.Contains(listing, "ABORTED") {
				t.Fatalf("%s: want %q in\n%s", name, want, listing)
			}
		}
	}
}

func TestReportCountsARunningProgram(t *testing.T) {
	room, _ := open(t, Options{}, "", counter("RUNNING.", "", 9e8, 0))
	if err := room.RunUntil(clock.Time(3 * clock.Second)); err != nil {
		t.Fatal(err)
	}
	if r := room.Report(); r.Instructions == 0 || r.Jobs[0].Instructions != r.Instructions {
		t.Errorf("the job has %d of %d instructions", r.Jobs[0].Instructions, r.Instructions)
	}
}

func TestRunsRepeatWhateverTheEngineOrPace(t *testing.T) {
	changes, deck, _ := randomMix(99)
	wantListing, want := run(t, changes, deck)
	for _, engine := range []cpu.Engine{cpu.Interpreter, cpu.Translator} {
		room, listing := open(t, Options{Engine: engine}, changes, deck)
		for next, busy := room.Next(); busy; next, busy = room.Next() {
			if err := room.RunUntil(next.Add(3 * clock.Millisecond)); err != nil {
				t.Fatal(err)
			}
		}
		if listing.String() != wantListing || !reflect.DeepEqual(room.Report(), want) {
			t.Errorf("the %s gave another run", engine)
		}
	}
}

func TestOperatorDropsJobs(t *testing.T) {
	room, listing := open(t, Options{}, "", counter("RUNNING,CM300000.", "", 9e8, 0)+counter("QUEUED,CM300000.", "", 1, 0))
	if err := room.RunUntil(clock.Time(10 * clock.Second)); err != nil {
		t.Fatal(err)
	}
	for _, err := range []error{room.Drop(2), room.Drop(1), room.Run(context.Background())} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if text := listing.String(); strings.Count(text, "THE OPERATOR DROPPED THE JOB") != 2 || strings.Contains(text, "DONE") {
		t.Error(text)
	}
}

func TestProfileFaultsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"[reader]\ncards_per_min = 1":       "line 3: unknown key reader.cards_per_min",
		"[reader]\ncards_per_minute = 0":    "reader.cards_per_minute must be from 1 to 60000, not 0",
		"[reader]\ncards_per_minute = 'x'":  "line 3: the value is of the wrong kind: cards_per_minute = 'x'",
		"[cpu]\nmips = nan":                 "cpu.mips must be from",
		"[[printer]]\nlines_per_minute = 0": "printer.lines_per_minute",
		"code = 'ebcdic'":                   `unknown code set "ebcdic"`,
		"name = '../x'":                     "name must be",
	} {
		if _, err := Parse("my.toml", []byte("base = 'kaeri'\n"+text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestAPrinterGivesOnlyItsDifferences(t *testing.T) {
	p, err := Parse("my.toml", []byte("base = 'kaeri'\n[[printer]]\nlines_per_minute = 300\n[[printer]]\n[[printer]]\nmodel = '512'"))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := fmt.Sprint(p.spec.Printer), "[{580 full 300 420 66} {580 full 1200 420 66} {512 full 1200 420 66}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func FuzzProfile(f *testing.F) {
	for _, name := range Names() {
		text, _ := Text(name)
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		if p, err := Parse("fuzz.toml", text); err == nil {
			if room, err := Open(Options{Site: p}); err == nil {
				room.Close()
			} else if !strings.Contains(err.Error(), "fuzz.toml") {
				t.Errorf("the error does not name the file: %v", err)
			}
		}
	})
}

// Any deck ends, and each of its jobs gets a dayfile.
func FuzzDeck(f *testing.F) {
	f.Add("J.\nCOPYBR,,A.\nREWIND,A.\nA(X).\nROUTE,A,DC=IN.\nEXIT.\nDMP,1,9.\n~eor\n.PROC,A,P.\nSAVE,P.\n.DATA,X\nZ\n")
	f.Add("J,CM100.\nCOMPASS.\nLGO.\n~eor\n  IDENT A\n  ENTRY A\nA SYSTEM CRM,1,1\n  END A\n")
	f.Add("J.\nCOPYCR(,A,1,\n2,3)\nROUTE,A,REP=2,DEF.\nDAYFILE,B.\nSETPR,7.\nCOPY,I=B,V.\nRETURN,*,A.\n~eor\nABCD\n")
	f.Add("J.\nLABEL,T,VSN=A,PO=W,W.\nCOPYBF,,T.\nREWIND,*.\nCOPY,T,PUNCH.\nSORTMRG.\n~eor\nA\n~eof\nSORT\n")
	f.Fuzz(func(t *testing.T, deck string) {
		if _, _, err := decks.Read("", []byte(deck), decks.Options{}); err != nil || strings.Contains(strings.ToUpper(deck), "SETTL") {
			return
		}
		listing, r := run(t, "[job]\ntime_limit_seconds = 1\nline_limit = 500", deck)
		if n := strings.Count(listing, ".UCLP,"); n < len(r.Jobs) {
			t.Errorf("%d dayfiles for %d jobs", n, len(r.Jobs))
		}
	})
}

func TestOverstrikesInText(t *testing.T) {
	var text strings.Builder
	paper := TextPaper(&text)
	paper.Line([]byte("가 B"))
	paper.Overstrike([]byte("  -  C"))
	paper.Line([]byte("AB"))
	paper.Overstrike([]byte("__"))
	paper.Page()
	paper.Line([]byte("Z"))
	paper.End()
	if want := "가-B C\nAB\r__\n\fZ\n"; text.String() != want {
		t.Errorf("got %q, want %q", text.String(), want)
	}
}

// BenchmarkSmallJobs compiles and runs a deck of small COBOL jobs, as they come
// from the reader and with a backlog of them.
func BenchmarkSmallJobs(b *testing.B) {
	for _, c := range []struct{ name, changes string }{{"kaeri", ""}, {"backlog", "[reader]\ncards_per_minute = 60000"}} {
		for _, n := range []int{1000, 10000} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				deck := strings.Repeat(counter("SMALL.", "", 100, 10), n)
				for b.Loop() {
					if listing, _ := run(b, c.changes, deck); strings.Count(listing, "DONE SMALL") != n {
						b.Fatal("output was lost")
					}
				}
			})
		}
	}
}
