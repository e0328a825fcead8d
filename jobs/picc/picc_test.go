// Package picc_test tests PICC, the union list of serials of Keio University.
// The system itself is the COBOL in this folder, which package jobs embeds.
package picc_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
)

var _ = flag.Bool("update", false, "rewrite the golden listing")

type job = rehearse.Job

const (
	ok       = rehearse.OK
	rejected = rehearse.Rejected
	aborted  = rehearse.Aborted
)

// A library is one PICC installation under test.
type library struct{ rehearse.Library }

func open(t rehearse.T) library { return library{rehearse.Open(t, "picc")} }

// office returns the first line of each entry on the office list.
func (l library) office(params ...string) []string {
	l.T.Helper()
	return l.Do(ok, "office", "", params...).Find(`^(\d{7} .*)`)
}

const holdings = `id,title,origin,languages,frequency,location,vendor,price,holdings,see
2002,BETA,1,"E,F",M,A11,205,9000,V.1-,
1039,ALPHA,domestic,J,Q,C1,101,1200,V.5(1957)-,
2034,BETA,1,E,M,B1,*,*,V.3-,
1500,B.,,,,,,,,BETA
3007,GAMMA,0,J,A,A1231,101,500,V.2-,
`

func TestDemo(t *testing.T) {
	revision := rehearse.NewRoom(t, "picc").Demo(t)
	for n := 1; n <= 9; n++ {
		revision.Has(t, fmt.Sprintf("REJECTED: %d ", n))
	}
	revision.Has(t, "22 TITLES (T) 10 INTERVAL (H) 220 LAST TITLE CODE")
	rehearse.Golden(t, "picc.txt", revision.Listing+revision.Typed)
}

func TestLists(t *testing.T) {
	l := open(t)
	l.Do(ok, "add", holdings)
	rehearse.Same(t, "the office list", l.office(), "0001039 ALPHA C1 0 J Q 101 1200 V.5(1957)-", "0001500 B.",
		"0002002 BETA A11 1 EF M 205 9000 V.1-", "0002034 BETA B1 1 E M * * V.3-", "0003007 GAMMA A1231 0 J A 101 500 V.2-")
	requests := l.Do(rejected, "office", "location,spacing\nA,2\nZ9,1\nA12,\nB1,4\nD,\n").
		Has(t, "CARD 2 *** REJECTED: LOCATION", "CARD 4 *** REJECTED: SPACING", "0 ENTRIES")
	rehearse.Same(t, "the requests", requests.Find(`^(\d{7})`), "0002002", "0003007", "0003007")
	rehearse.Same(t, "double spacing", requests.Find(`^0002002.*\n *\n(\d{7})`), "0003007")
	rehearse.Same(t, "a parameter", l.office("LOCATION=B"), "0002034 BETA B1 1 E M * * V.3-")

	l.Do(ok, "readers", "").Has(t, "B. SEE BETA BETA A11 MITA LIBRARY V.1- M EF B1 HIYOSHI CENTER V.3- M E GAMMA", "3 TITLES 1 REFERENCES").
		Lacks(t, "205", "9000", "101", "1200")
	l.Do(ok, "statistics", "").Has(t, "3 TITLES HELD 4 HOLDINGS 1 REFERENCES 5 ENTRIES",
		"TOTAL 2 2 0 4", "TOTAL 3 1 0 4", "J JAPANESE 1 0 1 0 0 2", "M MONTHLY 1 1 0 0 0 2")
}

func TestVendorLists(t *testing.T) {
	l := open(t)
	l.Do(ok, "add", holdings)
	lists := func(request string) []string {
		return l.Do(ok, "vendors", "location,level,copies\n"+request).Find(`^VENDOR (\d+ +\S+)|^ +(\d+) +SUBSCRIPTIONS.* (\S+) YEN`)
	}
	rehearse.Same(t, "the university", lists("ALL,,"), "101 WHOLE", "2 1,700", "205 WHOLE", "1 9,000", "3 10,700")
	rehearse.Same(t, "units", lists(",unit,"), "101 A1", "1 500", "205 A1", "1 9,000", "101 C1", "1 1,200", "3 10,700")
	rehearse.Same(t, "departments", lists("A,department,"), "205 A11", "1 9,000", "101 A1231", "1 500", "2 9,500")
	rehearse.Same(t, "copies", lists("C,,2"), "101 C", "1 1,200", "1 1,200", "101 C", "1 1,200", "1 1,200")
	l.Do(rejected, "vendors", "level,copies\nworld,1\nunit,0\n").Has(t, "REJECTED: LEVEL", "REJECTED: COPIES")
}

func TestDiagnostics(t *testing.T) {
	long := func(n int) string { return strings.Repeat("WORDS OF A TITLE ", 30)[:n-1] + "Z" }
	l := open(t)
	check := l.Do(rejected, "add", `id,title,origin,languages,frequency,location,vendor,price,see
12X4,T,,,,,,,
101,,,,,,,,
101,`+long(421)+`,,,,,,,
101,T,2,,,,,,
101,T,,EFGJ,,,,,
101,T,,Z,,,,,
101,T,,,MO,,,,
101,T,,,,A5,,,
101,T,,,,,1000,,
101,T,,,,,,10000000,
100,T,,,,,,,
101,T,,,,,,,OTHER
100,`+long(211)+`,,,,,,,OTHER
100,T,,,,,,,`+long(211)+`
201,`+long(420)+`,,,,,,,
300,`+long(210)+`,,,,,,,`+long(209)+`
`, "LIST=ERRORS").Lacks(t, "0000201")
	rehearse.Same(t, "the diagnostics", check.Find(`REJECTED: (\d)`), strings.Fields("2 3 3 4 5 5 6 7 8 8 9 9 9 9")...)
	l.Do(ok, "readers", "").Has(t, long(420), long(210)+" SEE "+long(209), "1 TITLES 1 REFERENCES")
	l.Do(rejected, "add", "title,holdings\nT,"+long(26)+"\n").Has(t, "REJECTED: 3")
	l.Do(rejected, "add", "id,title\n201,AGAIN\n202,OTHER\n401,NEW\n401,NEW\n").Has(t, "21401 NEW",
		"CARD 1 *** REJECTED: IDENTIFIER IS ALREADY", "CARD 3 *** REJECTED: TITLE CODE BELONGS", "CARD 7 *** REJECTED: IDENTIFIER", "1 ADDED")
}

func TestNaturalSpellings(t *testing.T) {
	l := open(t)
	l.Do(ok, "add", `action,id,title,origin,languages,frequency,location,vendor,see
add,00010,ALPHA,F,English,weekly,A11,gift,
,00010,ALPHA,Japan,"J, E",0T,C1,7,
,00020,B.,,,,,,ALPHA
,00030,GAMMA,d,russian,Semi-annual,,,
,10002,OMEGA,,,3a,A11,,
`)
	l.Do(ok, "amend", "id,frequency,languages\n1002,Monthly,German\n")
	rehearse.Same(t, "the office list", l.office(), "0001002 ALPHA A11 1 G M *", "0001039 ALPHA C1 0 JE OT 007",
		"0002000 B.", "0003099 GAMMA 0 R SA", "0010002 OMEGA A11 3A")
	l.Do(rejected, "add", "action,id,title\ndelete,,T\n,1.0,T\n").Has(t, "CARD 1 *** REJECTED: 1", "CARD 3 *** REJECTED: 2")
}

func TestAmend(t *testing.T) {
	l := open(t)
	l.Do(ok, "add", holdings)
	l.Do(rejected, "amend", `action,id,new_id,location,price,holdings,title
,1039,,,1500,,
amend,1039,,,,-,ALPHA
amend,2002,,,,,RENAMED
delete,9901,,,,,
amend,2034,1039,B2,,,
amend,3007,507,,,,
delete,1500,,,,,B.
amend,1500,,,,,
amend,2002,1002,,,,
`).Has(t, "CARD 4 *** REJECTED: NOT THIS ENTRY'S TITLE", "CARD 6 *** REJECTED: IDENTIFIER IS NOT ON",
		"CARD 7 *** REJECTED: IDENTIFIER IS ALREADY", "CARD 11 *** REJECTED: AN EARLIER CARD", "CARD 12 *** REJECTED: TITLE CODE BELONGS")
	rehearse.Same(t, "the office list", l.office(), "0000507 GAMMA A1231 0 J A 101 500 V.2-", "0001039 ALPHA C1 0 J Q 101 1500",
		"0002002 BETA A11 1 EF M 205 9000 V.1-", "0002034 BETA B1 1 E M * * V.3-")
}

func TestIdentifiersLeftOut(t *testing.T) {
	l := open(t)
	l.Do(ok, "add", "title,location,see\nTHE DELTA,B1,\nBETA,C1,\nBETA,A11,\nC.,,THE DELTA\n")
	rehearse.Same(t, "a first load", l.office(), "0001002 BETA A11", "0001039 BETA C1", "0002000 C.", "0003034 THE DELTA B1")
	l.Do(rejected, "add", "id,title,location\n,BETA,C1\n,BETA,A1\n,ALPHA,\n,ZETA,A1\n3101,ETA,B2\n,ETA,A1\n,DELTA X,A1\n").
		Has(t, "CARD 1 *** REJECTED: THIS TITLE IS LISTED ALREADY", "0003201 PUSHED UP FROM 0003101")
	rehearse.Same(t, "later additions", l.office(), "0000599 ALPHA", "0001001 BETA A1", "0001002 BETA A11", "0001039 BETA C1", "0002000 C.",
		"0003034 THE DELTA B1", "0003101 DELTA X A1", "0003201 ETA B2", "0003299 ETA A1", "0004201 ZETA A1")
}

func TestNoMasterYet(t *testing.T) {
	l := open(t)
	for _, name := range []string{"renumber", "office", "readers", "vendors", "statistics"} {
		l.Do(aborted, name, "").Has(t, "NO MASTER FILE YET")
	}
	l.Do(aborted, "amend", "id\n101\n").Has(t, "NO MASTER FILE YET")
}

func TestEachProgramAlone(t *testing.T) {
	room := rehearse.NewRoom(t, "picc")
	alone := func(want rehearse.Status, letter, cards string) rehearse.Result {
		t.Helper()
		return room.RunDeck(t, "ALONE.\nBEGIN,PICC-"+letter+",PICC.\n~eor\n"+cards).Must(t, want)
	}
	additions := "1 0000101\n21        BETA\n1 0000201\n21        ALPHA\n1 0000301\n"
	move := fmt.Sprintf("%-72s0000001\n", "1 0000201")
	alone(rejected, "D", additions).Has(t, "2 PASSED 1 LEFT OUT")
	alone(rejected, "E", additions).Has(t, "CARD 5 *** REJECTED: 3 TITLE", "2 ENTRIES")
	alone(ok, "F", "").Has(t, "2 ADDED")
	alone(ok, "A", move).Has(t, "1 PASSED")
	alone(ok, "B", move).Has(t, "1 AMENDED")
	alone(aborted, "G", "").Has(t, "RUN PICC-C NEXT")
	alone(ok, "C", "").Has(t, "1 MOVED")
	alone(ok, "G", "")
	alone(ok, "H", "ALL\n").Has(t, "0001001 ALPHA 0002001 BETA")
	alone(ok, "J", "").Has(t, "2 TITLES")
	alone(ok, "K", "").Has(t, "0 SUBSCRIPTIONS IN ALL")
	alone(ok, "L", "").Has(t, "2 TITLES HELD")
}

// masterDeck writes a master of bare titles, numbered from 1.
const masterDeck = `SIZE.
COBOL5,L=0,X=PICC.
COBOL5,L=0,X=PICC,I=NEWTAPE.
LABEL,NEW,FI=PICC-MASTER,G=+1,PO=W,W.
LGO.
~eor
       IDENTIFICATION DIVISION.
       PROGRAM-ID. FILL.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       COPY ENTRY.
       COPY TAPEAREA.
       PROCEDURE DIVISION.
       FILL-MASTER.
           MOVE "10000001" TO LIST-ENTRY.
           MOVE SPACES TO TAPE-AREA.
           PERFORM VARYING ENTRY-CODE FROM 1 BY 1
                   UNTIL ENTRY-CODE > %d
               CALL "NEWTAPE" USING LIST-ENTRY TAPE-AREA
           END-PERFORM.
           MOVE "Y" TO AT-THE-END.
           CALL "NEWTAPE" USING LIST-ENTRY TAPE-AREA.
           STOP RUN.
`

func TestIntervals(t *testing.T) {
	for _, c := range []struct{ titles, interval int }{
		{1, 10}, {8999, 10}, {9000, 9}, {9999, 9}, {10000, 8}, {11999, 8}, {12000, 7}, {13999, 7},
		{14000, 6}, {15999, 6}, {16000, 5}, {18999, 5}, {19000, 4}, {24999, 4}, {25000, 0},
	} {
		l := open(t)
		l.RunDeck(t, fmt.Sprintf(masterDeck, c.titles)).Must(t, ok)
		if c.interval == 0 {
			l.Do(aborted, "renumber", "").Has(t, "25000 TITLES, 4 APART, OVERFLOW")
			l.Do(ok, "amend", "action,id\ndelete,0000101\n").Has(t, "24999 ENTRIES")
			continue
		}
		l.Do(ok, "renumber", "").Has(t, fmt.Sprintf("%d TITLES (T) %d INTERVAL (H) %d LAST", c.titles, c.interval, c.titles*c.interval))
	}
}

func TestSecondOpinion(t *testing.T) {
	room, peer := rehearse.NewRoom(t, "picc"), rehearse.NewPeer(t, "picc")
	shipped, err := os.ReadFile("../../decks/picc/holdings.csv")
	if err != nil {
		t.Fatal(err)
	}
	for _, j := range []job{{Name: "add", CSV: string(shipped) + ",A NEW TITLE,0,J,M,B1,101,100,V.1-,\n"}, {Name: "renumber"}} {
		ours, theirs := room.Run(t, j).Must(t, ok), peer.Run(t, j).Must(t, ok)
		rehearse.Same(t, j.Name, ours.Find(`^(.*\S.*)$`), theirs.Find(`^(.*\S.*)$`)...)
	}
	// GnuCOBOL puts two bytes of length and two of zeros before each record.
	var theirs []string
	for reel := peer.Reel("PICC-MASTER"); len(reel) > 0; {
		end := 4 + int(reel[0])<<8 + int(reel[1])
		theirs, reel = append(theirs, string(reel[4:end])), reel[end:]
	}
	if len(theirs) != 1+31 {
		t.Fatalf("GnuCOBOL wrote %d records", len(theirs))
	}
	rehearse.Same(t, "the master", room.Records(t, "PICC-MASTER"), theirs...)
}
