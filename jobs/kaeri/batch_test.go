// Package kaeri_test tests KAERI's on-line acquisitions. The system itself is
// the COBOL in this folder, which package jobs embeds.
package kaeri_test

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

var _ = flag.Bool("update", false, "rewrite the golden listing")

type job = rehearse.Job

const (
	ok       = rehearse.OK
	rejected = rehearse.Rejected
)

func open(t rehearse.T) rehearse.Library { return rehearse.Open(t, "kaeri") }

func TestDemo(t *testing.T) {
	demo := open(t).Demo(t).Has(t, "합계 / TOTAL 150 712 683 6 15,257,955", "37 개 계정", "We have paid for", "We have had no invoice")
	for line := range strings.Lines(demo.Listing) {
		if strings.Contains(line, "연구실  ") && charset.Columns(line) != 132+1 {
			t.Errorf("the columns of %q are out of line", line)
		}
	}
	rehearse.Golden(t, "kaeri.txt", demo.Listing)
}

func claimed(t *testing.T, l rehearse.Library, day time.Time) []string {
	orders := l.Run(t, job{Name: "claims", Date: day.Format(time.DateOnly)}).Must(t, ok).Find(`^(?:Order no\.|주문번호) (\S+)`)
	slices.Sort(orders)
	return orders
}

// Every order is dated so that its time runs out on the same day, in a leap year
// just after the turn of the century.
func TestClaimsFallDueOnTheRightDay(t *testing.T) {
	last := time.Date(2000, 3, 1, 0, 0, 0, 0, time.UTC)
	before := func(days int) string { return last.AddDate(0, 0, -days).Format(time.DateOnly) }
	var rows [][]string
	var due []string
	for _, r := range []struct {
		region string
		days   int
	}{{"america", 60}, {"asia", 60}, {"domestic", 30}, {"europe", 75}, {"japan", 30}, {"oceania", 60}} {
		for i, mail := range []string{"air", "sea"} {
			n, paid := strings.ToUpper(r.region[:3]+mail), before(r.days+30*i)
			rows = append(rows,
				[]string{n + "-1", "T", r.region, mail, before(r.days), "", "", "", ""},
				[]string{n + "-2", "T", r.region, mail, "1999-01-04", "1999-01-20", paid, "", ""},
				[]string{n + "-3", "T", r.region, mail, "1999-01-04", "", "1999-02-01", "", "2000-02-01"},
				[]string{n + "-4", "T", r.region, mail, "1999-01-04", "", "", "", "2000-02-01"},
				[]string{n + "-HAD", "T", r.region, mail, "1999-01-04", "1999-01-20", "1999-02-01", "1999-12-31", ""},
				[]string{n + "-OWE", "T", r.region, mail, "1999-01-04", "1999-01-20", "", "", ""})
			due = append(due, n+"-1", n+"-2", n+"-3", n+"-4")
		}
	}
	l := open(t)
	l.Do(ok, "load", rehearse.Table("order,title,region,mail,ordered,invoiced,remitted,arrived,claimed", rows))
	rehearse.Same(t, "due on the last day", claimed(t, l, last))
	rehearse.Same(t, "due on the day after", claimed(t, l, last.AddDate(0, 0, 1)), due...)
}

func TestAMonthAfterTheLastOfJanuary(t *testing.T) {
	l := open(t)
	l.Do(ok, "load", "order,title,remitted,claimed\nX,T,1980-06-01,1981-01-31\n")
	rehearse.Same(t, "28 February", claimed(t, l, time.Date(1981, 2, 28, 0, 0, 0, 0, time.UTC)))
	rehearse.Same(t, "1 March", claimed(t, l, time.Date(1981, 3, 1, 0, 0, 0, 0, time.UTC)), "X")
}

const orders = `order,account,requester,title,author,vendor,region,mail,estimate,ordered,invoiced,remitted,arrived,claimed
10,R1,김철수,원자로 공학,이영희,한빛서점,domestic,air,"12,000",1999-12-20,1999-12-22,1999-12-28,2000-01-09,
9,R1,Alexandra Montgomery-Smith,Dye lasers,,Acme,america,sea,1500000,1999-11-01,,,,
9,R2,Lee,Gas lasers,,ACME,america,sea,30000,1999-11-01,1999-11-20,1999-12-01,2000-03-01,
`

func TestLoadAndReports(t *testing.T) {
	l := open(t)
	l.Do(ok, "load", orders).Has(t, "NEW VENDOR: 02 Acme", "NEW ACCOUNT: R2", "3 건 입력")
	register := l.Do(ok, "register", "").Has(t, "Alexandra Montgomery-Smith", "1,500,000", "3 권", "2 건 주문")
	l.Do(ok, "register", "", "LANG=EN").Has(t, "1,500,000 On order")
	rehearse.Same(t, "order numbers", register.Find(`^(\d+) +R`), "9", "9", "10")
	l.Do(ok, "accounts", "", "ACCOUNT=r1").Has(t, "R1 1,512,000 12,000 1,500,000 1,500,000 10 원자로 공학 12,000 9 Dye lasers 1,500,000")
	l.Do(ok, "arrivals", "").Has(t, "To: 김철수", "To: Lee").Lacks(t, "Dye lasers")
	l.Do(ok, "bulletin", "", "TO=2000-02-29").Has(t, "원자로 공학 이영희").Lacks(t, "lasers")
	l.Do(ok, "orders", "").Has(t, "To: Acme", "By sea mail, 1 COPY Dye lasers").Lacks(t, "Gas", "한빛")
	l.Do(ok, "orders", "", "ORDER=10").Has(t, "수신: 한빛서점").Lacks(t, "Acme")
	l.Do(ok, "delivery", "").Has(t, "DOMESTIC 1 1 1 0 12,000 0 20.0", "AMERICA 1 2 1 0 30,000 1,500,000 121.0", "TOTAL 2 3 2 0 42,000 1,500,000 70.5")
	l.Do(ok, "yearend", "", "YEAR=2000").Lacks(t, "Acme")
	l.Do(rehearse.Aborted, "yearend", "", "YEAR=next").Has(t, "MUST NAME DAYS")

	l.Do(rejected, "load", orders).Has(t, "0 건 입력", "3 건 제외", "ALREADY ON THIS ORDER")
	l.Do(rejected, "sample", "")
	if again := l.Do(ok, "register", ""); again.Listing != register.Listing {
		t.Errorf("a second load changed the register to\n%s", again.Listing)
	}
}

func TestLoadTakesLongTitlesAndShortDates(t *testing.T) {
	korean, english := "X"+strings.Repeat("원자로 물리학", 30), strings.Repeat("Neutron flux, ", 15)[:199]+"s"
	l := open(t)
	l.Do(ok, "load", rehearse.Table("Arrived,Title,Order,Ordered", [][]string{{"000229", korean, "1", "991231"}, {"", english, "2", "2026/12/20"}}))
	l.Do(ok, "register", "").Has(t, korean, english, "1999-12-31 2000-02-29", "2026-12-20")
}

// The names agree in all that the master's own fields hold, so only their
// overflow tells them apart.
func TestLongAccountsAndOrderNumbersStayWhole(t *testing.T) {
	l := open(t)
	l.Do(ok, "load", `order,account,title,estimate,ordered,remitted,arrived
KAERI-PURCHASE-1981-000010,Reactor Physics Laboratory,Dye lasers,100,1980-01-01,1980-02-01,
KAERI-PURCHASE-1981-9,Reactor Physics Laboratory II,Dye lasers,20,1980-01-01,1980-02-01,1980-02-11
KAERI-PURCHASE-1981-9,제1핵연료개발연구실 도서구입비,Dye lasers,3,1980-01-01,1980-02-01,1980-02-21
`)
	const nine, ten = "KAERI-PURCHASE-1981-9", "KAERI-PURCHASE-1981-000010"
	register := l.Do(ok, "register", "").Has(t, "ACCOUNT: 제1핵연료개발연구실 도서구입비", "2 건 주문")
	rehearse.Same(t, "order numbers", register.Find(`^(KAERI-\S+)`), nine, nine, ten)
	rehearse.Same(t, "claimed", claimed(t, l, time.Date(1981, 1, 1, 0, 0, 0, 0, time.UTC)), ten)
	l.Do(ok, "accounts", "").Has(t, "LABORATORY 100 100 0 0", "LABORATORY II 20 20 0 0", "도서구입비 3 3 0 0", "TOTAL 123 123 0 0")
	l.Do(ok, "yearend", "").Has(t, "LABORATORY II 1 1 1 0 20 0 41.0", "TOTAL 2 3 2 0 123 0 46.0", "counts once")
	l.Do(ok, "arrivals", "").Has(t, nine, "LABORATORY II").Lacks(t, ten)
	l.Do(ok, "orders", "", "ORDER="+ten).Has(t, ten).Lacks(t, nine)
}

func TestATitleThatCameBeforeItsOrderIsQueriedAndNotTimed(t *testing.T) {
	l := open(t)
	l.Do(ok, "load", "order,title,ordered,arrived\n1,T,2000-01-01,1999-12-31\n2,T,1999-12-31,2000-01-10\n").Has(t, "ORDER: 1, ARRIVED", "2 건 입력")
	l.Do(ok, "delivery", "").Has(t, "TOTAL 2 2 2 0 0 0 10.0")
}

func TestAnOrderOfAThousandTitlesCountsOnce(t *testing.T) {
	var rows [][]string
	for n := range 1001 {
		rows = append(rows, []string{"1", fmt.Sprint(n), "2"})
	}
	l := open(t)
	l.Do(ok, "load", rehearse.Table("order,title,estimate", rows))
	l.Do(ok, "vendors", "").Has(t, "(UNKNOWN) 1 1,001 0 0 0 2,002")
}

func TestBadRowsAreLeftOut(t *testing.T) {
	bad := [][2]string{
		{",T,,,,,,", "NO ORDER NUMBER"},
		{"B,,,,,,,", "NO TITLE"},
		{"B,T,A,mars,,,,", "THE REGION"},
		{"B,T,A,,pigeon,,,", "THE MAIL"},
		{"B,T,A,,,lots,,", "THE ESTIMATE"},
		{"B,T,A,,,-5,,", "THE ESTIMATE"},
		{"B,T,A,,,,1981-02-29,", "ORDERED IS NO DATE"},
		{"B,T,A,,,,soon,", "ORDERED IS NO DATE"},
		{"B,T,A,,,,1959-12-31,", "ORDERED IS NO DATE"},
	}
	table := "order,title,account,region,mail,estimate,ordered,arrived\nGOOD,Kept,G,,,,,\n"
	for _, row := range bad {
		table += row[0] + "\n"
	}
	l := open(t)
	reasons := l.Do(rejected, "load", table).Find(`REJECTED: (.*)`)
	for i, row := range bad {
		if len(reasons) != len(bad) || !strings.Contains(reasons[i], row[1]) {
			t.Fatalf("%q is not rejected for %q: %q", row[0], row[1], reasons)
		}
	}
	l.Do(ok, "register", "").Has(t, "Kept", "1 권")
	l.Do(ok, "accounts", "").Has(t, "1 개 계정")

	l.Run(t, job{Name: "load", Cards: "5Stray\n1C1\n5Punched by a person\n1C2\n5Spoilt\n9\n"}).Must(t, rejected).
		Has(t, "CARD 1 *** REJECTED: A TITLE MUST BEGIN", "CARD 6 *** REJECTED: A CARD OF NO KNOWN KIND", "1 건 입력")
}

func TestManyVendorsGetCodes(t *testing.T) {
	rows := [][]string{{"1", "T", "02"}}
	for n := range 101 {
		rows = append(rows, []string{fmt.Sprint(n + 2), "T", fmt.Sprint("Vendor ", n)})
	}
	open(t).Do(ok, "load", rehearse.Table("order,title,vendor", rows)).
		Has(t, ": 02 02", ": 01 Vendor 0 ", ": 03 Vendor 1 ", ": 99 Vendor 97", ": A0 Vendor 98", ": A2 Vendor 100")
}
