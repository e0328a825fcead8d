package jaeri_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
)

func checkFigure4(t *testing.T, r rehearse.Result) {
	pages(r, "ORDER LIST")[0].Has(t, "421789 SCINTILLATION SPECTROSCOPY OF GAMMA RADIATION", "1 10,600 9,858")
	pages(r, "NOTICE TO THE REQUESTER")[0].Has(t, "324 ｶﾝｷｮｳ ﾎｳｼｬﾉｳ ﾏﾂｼﾀ ﾄﾞﾉ 609 421789", "LONG-TERM LOAN")
	rehearse.Same(t, "figure 4.2", pages(r, "APPROVAL LIST")[0].Has(t, "ST 9 ITEMS").Find(`^(\d{6}  \S+).* \S+ +(\d+)$`),
		"470406 RADIATION 1", "470407 HANDBOOK 1", "470408 TWO-PHASE 1", "470409 NEGATIVE 1", "470410 BIOPHYSICAL 1",
		"470411 PLANE 1", "470415 INORGANIC 1", "470416 CONCISE 1", "470417 BOUNDARY 1")
}

func TestControlNumbers(t *testing.T) {
	l := open(t, "1972-04-01")
	l.do(ok, "purchase", "number,title\n,FIRST\n460900,LAST YEAR'S\n480001,NEXT YEAR'S\n").Has(t, "470001 FIRST")
	l.do(rejected, "purchase", "number,title\n,LAST\n,ONE TOO MANY\n479998,NEARLY\n").
		Has(t, "479999 LAST", "LINE 2 REJECTED: THE CONTROL NUMBERS OF SHOWA 47 HAVE RUN OUT: 479999 IS THE LAST")
	l.on("1973-01-04").do(ok, "purchase", "title\nNEW YEAR\n").Has(t, "480002 NEW YEAR")
	l.on("2026-01-04").do(rejected, "purchase", "title\nTOO LATE\n").Has(t, "RUN OUT AFTER SHOWA 99")
}

func TestBadLinesDoNoHarm(t *testing.T) {
	l := open(t, "1972-04-01")
	l.do(ok, "purchase", "number,title,price,estimate\n470001,OPEN,,500\n470002,HERE,1000,\n470003,DROPPED,,700\n")
	l.do(ok, "purchase", "number,action\n470003,cancel\n").Has(t, "CANCELLATIONS")
	before := l.do(ok, "budget", "").Has(t, "TOTAL 1 1,000 1 1,000 1 500")
	l.do(rejected, "purchase", `number,action,title,price,copies,received,site
470001,,REUSED,,,,
470001,,,1X,,,
470001,,,99999999,2,,
470001,,,5,0,,
470001,,,5,,1972-02-30,
470001,,,,,1972-02-01,
470001,,,5,,,moon
470002,,,5,,,
470002,cancel,,,,,
470003,,,5,,,
470004,amend,X,,,,
470005,,,5,,,
47-006,,X,,,,
`).Has(t, "LINE 1 REJECTED: THE CONTROL NUMBER IS IN USE", "LINE 3 REJECTED: THE COST IS OVER", "13 LEFT OUT")
	if after := l.do(ok, "budget", ""); after.Listing != before.Listing {
		t.Errorf("the bad lines changed the reports:\n%s", after.Listing)
	}
	l.do(ok, "purchase", "number,action,discount,copies\n470002,amend,2.5,3\n").Has(t, "AMENDMENTS", "3 1,000 2,925")
}

func TestReminders(t *testing.T) {
	l := open(t, "1972-04-01")
	l.do(ok, "purchase", "title,selected,price\nNINETY,1972-01-02,\nEIGHTY-NINE,1972-01-03,\nHERE,1971-01-01,5\n")
	l.do(ok, "reminders", "").Has(t, "NINETY", "1 ITEMS ARE LATE")
	l.do(ok, "reminders", "", "days=0").Has(t, "2 ITEMS ARE LATE")
	l.do(aborted, "reminders", "", "days=many").Has(t, "DAYS MUST BE")
}

func TestLedgerThresholds(t *testing.T) {
	l := open(t, "1972-05-01")
	l.do(ok, "purchase", "title,price,copies,call\nA,9999,2,4\nB,10000,1,3\nC,49999,1,2\nD,50000,1,1\n")
	r := l.do(rejected, "ledgers", "number,result,cost\n470002,withdrawn,\n470003,,5\n470009,found,\n").
		Has(t, "CARD 2 REJECTED: IT DIFFERS FROM THE BUDGET FILE", "CARD 3 REJECTED: IT IS NOT IN THE LEDGER")
	const line = `^\d{6}  (\S).* (PROPERTY|CUSTODY)`
	rehearse.Same(t, "the statement", list(r, "VALUE, CUMULATED").Find(line), "D PROPERTY")
	rehearse.Same(t, "the year", list(r, "HOLDINGS, THIS YEAR").Find(line), "A CUSTODY", "B PROPERTY", "C PROPERTY", "D PROPERTY")
	rehearse.Same(t, "the inspection", list(l.do(ok, "ledgers", ""), "INSPECTION LEDGER").Find(line), "D PROPERTY", "C PROPERTY", "A CUSTODY")
}

// figures returns the last n numbers of a line.
func figures(line string, n int) (cells []int) {
	words := strings.Fields(strings.ReplaceAll(line, ",", ""))
	for _, word := range words[len(words)-n:] {
		cell, _ := strconv.Atoi(word)
		cells = append(cells, cell)
	}
	return cells
}

// foot adds up the rows of a table, checks its subtotals and total, and returns the total.
func foot(t *testing.T, table rehearse.Result, width int) string {
	t.Helper()
	whole, group := make([]int, width), make([]int, width)
	for _, line := range table.Find(fmt.Sprintf(`^(.*(?: +-?[\d,]+){%d}  +-?[\d,]+)$`, width-1)) {
		cells := figures(line, width)
		switch label := strings.Fields(line)[0]; {
		case strings.Contains(line, " PAGE "):
		case label == "TOTAL" && fmt.Sprint(cells) == fmt.Sprint(whole):
			return strings.Trim(fmt.Sprint(whole), "[]")
		case label == "ST" && fmt.Sprint(cells) == fmt.Sprint(group):
			clear(group)
		case label == "ST" || label == "TOTAL":
			t.Fatalf("%q does not foot: the group has %v and the table %v", line, group, whole)
		default:
			for i, cell := range cells {
				whole[i], group[i] = whole[i]+cell, group[i]+cell
			}
		}
	}
	t.Fatalf("there is no total in\n%s", table.Listing)
	return ""
}

type tally struct{ items, yen int }

func (s *tally) add(yen int)   { s.items, s.yen = s.items+1, s.yen+yen }
func (s tally) String() string { return fmt.Sprint(s.items, s.yen) }

// A buying is random purchases up to November 1972, with what they come to.
type buying struct {
	requests, arrivals       [][]string
	month, year, open, books tally
}

func randomBuying(r *rand.Rand, n int) (b buying) {
	for i := range n {
		number, copies, estimate := fmt.Sprint(460001+i*97), 1+r.IntN(3), r.IntN(20000)
		vendor, method, material := pick(r, "K", "M", "Z", ""), pick(r, "contract", "direct", "single"), pick(r, "book", "book", "pamphlet", "report", "other")
		b.requests = append(b.requests, []string{number, "TITLE " + number + " X", fmt.Sprint(copies), fmt.Sprint(estimate), vendor, method, material,
			pick(r, "1121", "1122", ""), pick(r, "324", "331", "531", ""), pick(r, "western", "japanese"), pick(r, "request", "survey", "display", "standing"),
			pick(r, "tokai", "oarai", "ri"), fmt.Sprintf("46-%d-1", 1+r.IntN(12))})
		switch price, month := r.IntN(70000), 1+r.IntN(11); r.IntN(5) {
		case 0:
			b.open.add(estimate)
		case 1:
			b.arrivals = append(b.arrivals, []string{number, "cancel", "", "", ""})
		default:
			b.arrivals = append(b.arrivals, []string{number, "", fmt.Sprint(price), fmt.Sprintf("47-%d-28", month), pick(r, "A1", "B2", "")})
			cost := price * copies * (1000 - map[string]int{"Kcontract": 70, "Mcontract": 25}[vendor+method]) / 1000
			b.deliver(cost, month, material == "book")
		}
	}
	return b
}

func (b *buying) deliver(cost, month int, book bool) {
	if month < 4 {
		return // in the fiscal year before
	}
	if b.year.add(cost); month == 11 {
		b.month.add(cost)
	}
	if book {
		b.books.add(cost)
	}
}

func TestReportsCrossFoot(t *testing.T) {
	for seed := range uint64(8) {
		r := rand.New(rand.NewPCG(seed, 9))
		b, l := randomBuying(r, 30+r.IntN(170)), open(t, "1972-11-30")
		l.do(ok, "vendors", "vendor,discount\nK,7\nM,2.5\n")
		l.do(ok, "accounts", "account,budget\n1121,700000\n1199,300000\n")
		l.do(ok, "sections", "section,budget\n324,999999\n100,1\n")
		l.do(ok, "purchase", rehearse.Table("number,title,copies,estimate,vendor,method,material,account,section,language,origin,site,selected", shuffle(r, b.requests)))
		for _, week := range [][][]string{b.arrivals[:len(b.arrivals)/2], b.arrivals[len(b.arrivals)/2:]} {
			l.do(ok, "purchase", rehearse.Table("number,action,price,received,slip", shuffle(r, week)))
			l.do(ok, "stock", "")
		}
		reports, delivered := l.do(ok, "budget", ""), fmt.Sprint(b.month, " ", b.year)
		budget := fmt.Sprint(delivered, " ", b.open, " 1000000 ", 1000000-b.year.yen)
		for i, want := range []string{budget, delivered, delivered, delivered, delivered, delivered, delivered, b.open.String(), budget} {
			if got := foot(t, list(reports, fmt.Sprintf("  %d. ", i+1)), len(strings.Fields(want))); got != want {
				t.Errorf("seed %d: report %d comes to %s, want %s", seed, i+1, got, want)
			}
		}
		ledgers, books := l.do(ok, "ledgers", ""), b.books.String()
		for name, line := range map[string]string{
			"report 2's books": list(reports, "  2. ").Find(`^1 BOOKS(?s:.*?)^ST .* (\d+ +[\d,]+)$`)[0],
			"the ledger":       list(ledgers, "HOLDINGS, THIS YEAR").Find(`^TOTAL +(\d+) ITEMS +(.*)`)[0],
			"its summary":      strings.Join(strings.Fields(foot(t, list(ledgers, "SUMMARY"), 7))[:2], " "),
		} {
			if got := strings.ReplaceAll(line, ",", ""); got != books {
				t.Errorf("seed %d: %s: %s, want %s", seed, name, got, books)
			}
		}
	}
}
