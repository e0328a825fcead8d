package jaeri_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
)

// indexed reads an index down its columns, and returns each number with its stars.
func indexed(r rehearse.Result, columns int) (numbers []string) {
	prefix, width := "", 132/columns
	for _, page := range pages(r, "REPORT NUMBER INDEX ") {
		for c := range columns {
			for _, line := range strings.Split(page.Listing, "\n")[1:] {
				cell := string([]rune(fmt.Sprintf("%-132s", line))[c*width:][:width])
				if rest := strings.TrimSpace(cell[3:]); !strings.ContainsAny(cell[:1], " *") {
					prefix = strings.TrimPrefix(strings.TrimSpace(cell), "(NO PREFIX)")
				} else if rest != "" {
					numbers = append(numbers, prefix+rest+strings.TrimSpace(cell[:2]))
				}
			}
		}
	}
	return numbers
}

// checkFigure20 wants the two cards of a repeated number as the figure has them.
func checkFigure20(t *testing.T, r rehearse.Result) {
	rows, _ := figure(t, "20")
	got := indexed(r, 4)
	if len(got) < 344 || len(rows) != 344 {
		t.Fatalf("%d numbers are indexed, and the figure has %d", len(got), len(rows))
	}
	var want []string
	for _, row := range rows {
		want = append(want, row[0]+map[string]string{"paper": "*"}[row[1]])
	}
	rehearse.Same(t, "the index", got[:344], want...)
	rehearse.Same(t, "the repeats", slices.Sorted(slices.Values(r.Find(`NOTE: +(\S+) REPEATS`))), "ABCC-TR-0-70", "ABCC-TR-7-70", "ACRH-34", "ACRH-35")
	r.Has(t, "AEC-TR- 66 1 AECD/AG- 1 2", "TOTAL 344")
}

func TestFigure20(t *testing.T) {
	// A repeat keeps the order of the deck, so each number's cards are shuffled together.
	rows, _ := figure(t, "20")
	place := map[string]int{}
	for i, at := range rand.New(rand.NewPCG(20, 1)).Perm(len(rows)) {
		place[rows[i][0]] = at
	}
	slices.SortStableFunc(rows, func(a, b []string) int { return place[a[0]] - place[b[0]] })
	table := rehearse.Table("number,form", rows)
	l := open(t, "1972-03-31")
	four := l.do(ok, "reports", table)
	checkFigure20(t, four)
	for columns := 1; columns < 4; columns++ {
		rehearse.Same(t, "fewer columns", indexed(l.do(ok, "reports", table, fmt.Sprint("columns=", columns)), columns), indexed(four, 4)...)
	}
	l.do(ok, "cumulated", "").Has(t, "TOTAL 340", "** 0-70")
	l.do(aborted, "reports", table, "columns=5").Has(t, "COLUMNS MUST BE")
}

func TestCumulation(t *testing.T) {
	l := open(t, "1972-03-31")
	l.do(ok, "reports", "form,number,see\npaper,A-1,\n,A-2,see B-7\nfiche,A-3,\n,A-4,\n")
	l.do(rejected, "reports", "number,form,action\nA-1,fiche,\nA-3,,delete\nA-9,,delete\nA-5,film,\n,paper,\nA-,,\nａ－１０,both,\n").
		Has(t, "CARD 2 NOTE: A-3 IS DELETED", "CARD 3 REJECTED: A-9 IS NOT ON", "CARD 4 REJECTED: THE FORM",
			"CARD 5 REJECTED: THE REPORT NUMBER IS MISSING", "CARD 6 REJECTED: THERE IS A PREFIX BUT NO NUMBER", "4 LEFT OUT")
	rehearse.Same(t, "the master", indexed(l.do(ok, "cumulated", "", "columns=1"), 1), "A-1**", "A-2  SEE B-7", "A-4", "A-10**")
}

func TestLeadingZerosMakeAnotherNumber(t *testing.T) {
	const long = "JAERI-MEMO-REPORT-NO-"
	want := []string{"A-01", "A-1", long + "01", long + "1", long + "01-2", long + "1-02", long + "1-2", long + "02"}
	l := open(t, "1972-03-31")
	for _, parity := range []int{1, 0} {
		l.do(ok, "reports", table("number", len(want)/2, func(i int) string { return want[2*i+parity] })).Lacks(t, "REPEATS")
	}
	rehearse.Same(t, "the master", indexed(l.do(ok, "cumulated", ""), 4), want...)
}

func TestLongEntriesRunOn(t *testing.T) {
	const number, see = "12345678901234567890(APP.9)(VOL.6)/ABC", "ZZ-12345678901234567890123456789012345"
	l := open(t, "1972-03-31")
	for _, r := range []rehearse.Result{l.do(ok, "reports", "number,see\nA-"+number+","+see+"\n"), l.do(ok, "cumulated", "")} {
		if got := strings.Join(indexed(r, 4), ""); strings.ReplaceAll(got, "A-", "") != number+"SEE "+see {
			t.Errorf("got %q", got)
		}
	}
}

var prefixAndRest, pieces = regexp.MustCompile(`^(\D*-)?(.*)$`), regexp.MustCompile(`\d+|.`)

// compareNumbers is the filing rule, said another way than REPKEY says it.
func compareNumbers(a, b string) int {
	const order = " .(+)-/ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	byCharacter := func(a, b byte) int { return strings.IndexByte(order, a) - strings.IndexByte(order, b) }
	byPiece := func(a, b string) int {
		if a[0] < '0' || a[0] > '9' || b[0] < '0' || b[0] > '9' {
			return byCharacter(a[0], b[0])
		}
		a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
		return cmp.Or(len(a)-len(b), strings.Compare(a, b))
	}
	x, y := prefixAndRest.FindStringSubmatch(a), prefixAndRest.FindStringSubmatch(b)
	return cmp.Or(slices.CompareFunc([]byte(x[1]), []byte(y[1]), byCharacter),
		slices.CompareFunc(pieces.FindAllString(x[2], -1), pieces.FindAllString(y[2], -1), byPiece),
		slices.CompareFunc([]byte(a), []byte(b), byCharacter))
}

func TestNaturalOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(20, 0))
	var numbers []string
	for range 3000 {
		number := pick(r, "A-", "A-B-", "AB-", "A/B-", "A.B-", "NP", "") + pick(r, "0", "7", "007", "10", "99999999", "123456789", "1000000000")
		for range r.IntN(3) {
			number += pick(r, "-", "/", "(PT.", "A", "-A") + fmt.Sprint(r.IntN(12))
		}
		numbers = append(numbers, number)
	}
	got := indexed(open(t, "1972-03-31").do(ok, "reports", "number\n"+strings.Join(numbers, "\n")), 4)
	slices.SortFunc(numbers, compareNumbers)
	rehearse.Same(t, "the index", got, numbers...)
}

func pick(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }
