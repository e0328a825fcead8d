// Package aims_test tests AIMS, the serials system of KORSTIC. The system itself
// is the COBOL in this folder, which package jobs embeds.
package aims_test

import (
	"encoding/csv"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

var _ = flag.Bool("update", false, "rewrite the golden listing")

type job = rehearse.Job

const (
	ok       = rehearse.OK
	rejected = rehearse.Rejected
	aborted  = rehearse.Aborted
)

// A library is one AIMS installation under test.
type library struct{ rehearse.Library }

func open(t rehearse.T) library { return library{rehearse.Open(t, "aims")} }

func (l library) catalog(answer string) rehearse.Result {
	l.T.Helper()
	return l.Run(l.T, job{Name: "catalog", TTY: []string{answer}}).Must(l.T, ok)
}

// entries returns a catalogue's entries, each as its number, whole title and other columns.
func entries(catalogue rehearse.Result) []string {
	return catalogue.Find(`^( *\d+\.  .*(?:\n {8}[^\s\d].*)*)`)
}

func readTable(t testing.TB, path string) (text string, rows [][]string) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err == nil {
		rows, err = csv.NewReader(strings.NewReader(string(data))).ReadAll()
	}
	if err != nil {
		t.Fatal(err)
	}
	return string(data), rows
}

func TestFigure3(t *testing.T) {
	_, table := readTable(t, need.Shared(t, "period/aims-figure3.csv"))
	rows, shuffled := table[1:], slices.Clone(table[1:])
	rand.New(rand.NewPCG(3, 26)).Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	l := open(t)
	l.Do(ok, "update", rehearse.Table(strings.Join(table[0], ","), shuffled))
	catalogue := l.catalog("5.").Has(t, "*** ALPHABETICAL ORDER CATALOG ***", "NO. TITLE FREQ. COUNTRY PRICE CLASS-CODE")

	var want []string
	for i, row := range rows {
		first, rest := row[0], ""
		if len(first) > 80 {
			cut := strings.LastIndex(first[:81], " ")
			first, rest = first[:cut], first[cut:]
		}
		want = append(want, rehearse.Squeeze(fmt.Sprintf("%d. %s %s %s", i+1, first, strings.Join(row[1:], " "), rest)))
	}
	rehearse.Same(t, "the catalogue", entries(catalogue), want...)
	rehearse.Same(t, "the shipped deck", entries(rehearse.NewRoom(t, "aims").Demo(t))[:len(want)], want...)
}

func TestRealTitles(t *testing.T) {
	text, rows := readTable(t, need.Shared(t, "samples/serial-titles.csv"))
	l := open(t)
	l.Do(ok, "update", text).Has(t, "05350 = VALID RECORDS")
	listed := map[string]int{}
	for _, entry := range entries(l.catalog("5.")) {
		_, title, _ := strings.Cut(entry, ". ")
		listed[title]++
	}
	for _, row := range rows[1:] {
		if title := rehearse.Squeeze(strings.ToUpper(row[0])); !strings.ContainsFunc(title, func(r rune) bool { return r > 127 }) {
			if listed[title]--; listed[title] < 0 {
				t.Errorf("%q is not listed", title)
			}
		}
	}
	l.catalog("6.").Has(t, "5350 SERIALS IN ALL")
}

func TestDemo(t *testing.T) {
	year := rehearse.NewRoom(t, "aims").Demo(t)
	year.Has(t, "00056 = TOTAL NO. OF RECORDS 00056 = VALID RECORDS 00056 = RECORD ADDED 00000 = RECORD DELETED 00000 = RECORD AMENDED")
	rehearse.Golden(t, "aims.txt", year.Listing+year.Typed)
}

func TestUpdateActsInCardOrder(t *testing.T) {
	l := open(t)
	l.Do(ok, "update", `action,shelf,title,type,country,frequency,currency,price
add,12,FIRST,J,AM,MO,S,10
,,NO SHELF,,,,,
amend,000012,,,,QT,,
add,J-1,GONE,,,,,
delete,J-1,,,,,,
add,J-1,BACK,R,ENG,5,Y,"45,000.50"
amend,13,NAMED LATER,,,,,
`).Has(t, "00004 = TOTAL NO. OF RECORDS 00003 = VALID RECORDS 00004 = RECORD ADDED 00001 = RECORD DELETED 00002 = RECORD AMENDED")
	rehearse.Same(t, "the catalogue", entries(l.catalog("5.")),
		"1. BACK 05 ENG Y 45000.50 R", "2. FIRST QT AM S 10.00 J", "3. NAMED LATER")

	l.Do(ok, "update", "action,shelf,country,price\namend,12,-,-\ndelete,13,,\n")
	l.Do(ok, "update", "title\nNEXT\n").Has(t, "ADD 000014 NEXT")
	l.catalog("5.").Has(t, "2. FIRST QT J")
}

func TestWordsForCodes(t *testing.T) {
	l := open(t)
	l.Do(ok, "update", "shelf,title,frequency,agent,country,currency,price\n1,ONE,Monthly,EBSCO,KOREA,S,1200\n2,TWO,Q,,,Y,9999999.99\n")
	l.catalog("1.").Has(t, "AGENT S2 EBSCO 2. ONE MO KOREA S 1200.00", "TWO Q Y 9999999.99")
	rehearse.Same(t, "the prices", l.catalog("5.").Find(`([SY] \d+\.\d\d)`), "S 1200.00", "Y 9999999.99")
	l.Do(ok, "check", "shelf,volume,issue\n1,1,11\n1,2,1\n2,1,3\n2,2,1\n")
	l.Do(ok, "missing", "").Has(t, "000001 V.1 NO.12", "000002 V.1 NO.4", "2 ISSUES")
	l.Do(rejected, "update", "title,type\nWHICH ONE,Q\n").Has(t, "ADD Q WHICH ONE")
}

func TestDigitsFileBeforeLetters(t *testing.T) {
	l := open(t)
	l.Do(ok, "update", "title\nACTA B\nACTA 2B\nACTAS\n"+strings.Repeat("9", 140)+"\nACTA 21\nTHE 2D WORLD\nACTA\n")
	rehearse.Same(t, "the order", entries(l.catalog("5."))[2:], "3. ACTA", "4. ACTA 21", "5. ACTA 2B", "6. ACTA B", "7. ACTAS")
}

func TestFreeShelfNumbers(t *testing.T) {
	l := open(t)
	l.Do(ok, "update", "shelf,title\n,ONE\n999999,LAST\n2,TWO\n,THREE\n").Has(t, "ADD 000001 ONE", "ADD 000003 THREE")
	l.Do(rejected, "update", "action,shelf,title\ndelete,4,\nadd,,FIVE\n").Has(t, "ADD 000005 FIVE", "NOT ON THE MASTER")
}

func TestBadUpdateCards(t *testing.T) {
	l := open(t)
	l.Do(ok, "update", "shelf,title\n1,KEPT\n")
	l.Do(rejected, "update", `action,shelf,title,type,subject,expected,price
add,1,TWICE,,,,
amend,7,,,,,
delete,,,,,,
add,2,,,,,
withdraw-it-now,1,,,,,
amend,1,,Q,,,
amend,1,,,370,,
amend,1,,,,1X,
amend,1,,,,,1.2.3
add,3,`+strings.Repeat("LONG ", 28)+`X,,,,
add,4,GOOD,,,,
`).Has(t, "CARD 1 *** REJECTED: SHELF NUMBER IS ALREADY IN USE", "CARD 3 *** REJECTED: SHELF NUMBER IS NOT ON",
		"CARD 4 *** REJECTED: AMEND AND DELETE NEED", "CARD 5 *** REJECTED: A NEW SERIAL NEEDS A TITLE",
		"CARD 6 *** REJECTED: ACTION", "CARD 7 *** REJECTED: TYPE", "CARD 8 *** REJECTED: SUBJECT",
		"CARD 9 *** REJECTED: ISSUES EXPECTED", "CARD 10 *** REJECTED: PRICE", "CARD 11 *** REJECTED: TITLE IS LONGER", "10 LEFT OUT")
	l.Do(rejected, "update", "shelf,title,country\n1234567,A,\n5,B,ENGLAND\n").Has(t, "CARD 3 *** REJECTED: A VALUE IS TOO LONG", "2 LEFT OUT")
	l.Run(t, job{Name: "update", Cards: "2         STRAY\n\nX\n1000008\n2000009   OTHER\n1\n3         THIRD\n"}).Must(t, rejected).
		Has(t, "CARD 1 *** REJECTED: TITLE CARD WITHOUT", "CARD 3 *** REJECTED: COLUMN 1",
			"CARD 5 *** REJECTED: SHELF NUMBER DIFFERS", "CARD 7 *** REJECTED: TITLE CARD OUT OF ORDER")
	rehearse.Same(t, "the shelf list", entries(l.catalog("6.")), "1. KEPT 000001", "2. GOOD 000004")
}

func TestSixCatalogues(t *testing.T) {
	l := open(t)
	l.Do(ok, "update", `shelf,title,agent,country,subject,type
1,THE DELTA,S2,AM,2,J
2,AN ALPHA,S2,JAP,1,R
3,CHARLIE-X,EX,AM,36,P
4,CHARLIE A,S1,JAP,2,J
`)
	for answer, want := range map[string]string{
		"1.": "3 4 2 1", "2.": "3 1 2 4", "3.": "2 4 1 3", "4.": "4 1 3 2", "6": "1 2 3 4", " 6, 1, 6.5": "1 2 3 4 3 4 2 1",
	} {
		rehearse.Same(t, answer, l.catalog(answer).Find(` 00000(\d) *$`), strings.Fields(want)...)
	}
	l.catalog("1.").Has(t, "AGENT S2 EBSCO 3. AN ALPHA", "2 UNDER THIS HEADING 4 SERIALS IN ALL")
	l.Run(t, job{Name: "catalog", TTY: []string{"7.", "12.", "6."}}).Must(t, ok).Has(t, "TYPE NUMBERS FROM 1 TO 6", "*** SHELF LIST ***")
	l.Run(t, job{Name: "catalog", TTY: []string{".", "X", "0"}}).Must(t, aborted).Has(t, "NO CATALOG WAS CHOSEN")
}

func TestNoMasterYet(t *testing.T) {
	l := open(t)
	for _, j := range []job{{Name: "catalog", TTY: []string{"5."}}, {Name: "check", CSV: "shelf,issue\n1,1\n"},
		{Name: "missing"}, {Name: "cardex"}, {Name: "stat1"}, {Name: "stat2"}} {
		l.Run(t, j).Must(t, aborted).Has(t, "NO MASTER FILE YET")
	}
	l.Do(ok, "update", "title\nONE\n")
	l.Do(ok, "missing", "").Has(t, "0 ISSUES OUTSTANDING")
	l.Do(ok, "cardex", "").Has(t, "0 ENTRIES")
	l.Do(ok, "stat2", "").Has(t, "TOTAL 0 0 0 0 0 0 0")
}

func TestAbortKeepsTheOldMaster(t *testing.T) {
	l := open(t)
	l.Do(ok, "update", "shelf,title\n1,KEPT\n")
	l.RunDeck(t, "BAD.\nBEGIN,UPDATE,AIMS.\nNOSUCH.\n~eor\n1000001   DELETE\n").Must(t, aborted).Has(t, "00001 = RECORD DELETED")
	l.catalog("5.").Has(t, "1. KEPT")
}

func TestStat1BringsCountriesForward(t *testing.T) {
	var rows [][]string
	for i := range 30 {
		rows = append(rows, []string{"T", fmt.Sprintf("C%02d", i%25), fmt.Sprint(1 + i%2), "JR"[i%2 : i%2+1]})
	}
	l := open(t)
	l.Do(ok, "update", rehearse.Table("title,country,subject,type", append(rows, []string{"T", "", "", ""})))
	stat := l.Do(ok, "stat1", "").Has(t, "02 PHYSICS 0 0 15 0 0 0 15", "NOT GIVEN 0 0 0 0 0 1 1", "B/F C22 C23 C24 TOTAL")
	rehearse.Same(t, "the totals", stat.Find(`^TOTAL +(\d+) .* (\d+) *$`), "0 31", "1 17", "17 28", "28 31")
}

func TestSecondOpinion(t *testing.T) {
	room, peer := rehearse.NewRoom(t, "aims"), rehearse.NewPeer(t, "aims")
	shipped := func(name string) string {
		text, _ := readTable(t, "../../decks/aims/"+name+".csv")
		return text
	}
	for _, j := range []job{{Name: "update", CSV: shipped("serials")}, {Name: "check", CSV: shipped("april")},
		{Name: "update", CSV: shipped("changes")}, {Name: "check", CSV: shipped("august")},
		{Name: "catalog", TTY: []string{"1,2,3,4,5,6."}}} {
		ours, theirs := room.Run(t, j), peer.Run(t, j)
		theirs.Must(t, ours.Status)
		rehearse.Same(t, j.Name, ours.Find(`^(.*\S.*)$`), theirs.Find(`^(.*\S.*)$`)...)
	}
	for _, file := range []string{"AIMS-MASTER", "AIMS-MISSING", "AIMS-HISTORY", "AIMS-CUMULATIVE"} {
		if ours, theirs := strings.Join(room.Records(t, file), ""), string(peer.Reel(file)); ours != theirs || ours == "" {
			t.Errorf("%s:\n  ours %q\ntheirs %q", file, ours, theirs)
		}
	}
}
