// Package jaeri_test tests the six library systems of JAERI. The system itself
// is the COBOL in this folder, which package jobs embeds.
package jaeri_test

import (
	"encoding/csv"
	"flag"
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

// A library is one installation under test, on a day.
type library struct {
	rehearse.Library
	date string
}

func open(t rehearse.T, date string) library { return library{rehearse.Open(t, "jaeri"), date} }

func (l library) on(date string) library { return library{l.Library, date} }

func (l library) do(want rehearse.Status, name, table string, params ...string) rehearse.Result {
	l.T.Helper()
	return l.Run(l.T, job{Name: name, CSV: table, Params: params, Date: l.date}).Must(l.T, want)
}

// figure returns the rows of one of the paper's figures, and a table of them shuffled.
func figure(t testing.TB, number string) (rows [][]string, shuffled string) {
	t.Helper()
	data, err := os.ReadFile(need.Shared(t, "period/jaeri-figure"+number+".csv"))
	if err == nil {
		rows, err = csv.NewReader(strings.NewReader(string(data))).ReadAll()
	}
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:], rehearse.Table(strings.Join(rows[0], ","), shuffle(rand.New(rand.NewPCG(51, 44)), rows[1:]))
}

func shuffle(r *rand.Rand, rows [][]string) [][]string {
	rows = slices.Clone(rows)
	r.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	return rows
}

// pages returns the pages whose top line has the title.
func pages(r rehearse.Result, title string) (found []rehearse.Result) {
	for page := range strings.SplitSeq(r.Listing, "JAERI ﾄｼｮｶ   SHOWA") {
		if top, _, _ := strings.Cut(page, "\n"); strings.Contains(top, title) {
			found = append(found, rehearse.Result{Listing: strings.ReplaceAll(page, "\f", "")})
		}
	}
	return found
}

// list returns the pages with the title as one listing.
func list(r rehearse.Result, title string) (all rehearse.Result) {
	for _, page := range pages(r, title) {
		all.Listing += page.Listing
	}
	return all
}

func TestEveryListOnANewHome(t *testing.T) {
	l := open(t, "1972-04-01")
	for _, name := range strings.Fields("notices loans inspection selection contracts holdings bound catalogue cumulated copying ledgers") {
		l.do(ok, name, "").Has(t, "NONE")
	}
	for _, name := range strings.Fields("budget lending use quarters") {
		l.do(ok, name, "").Has(t, "TOTAL 0 0 0 0")
	}
	l.do(ok, "reminders", "").Has(t, "0 ITEMS ARE LATE")
}

func TestDemo(t *testing.T) {
	demo := rehearse.NewRoom(t, "jaeri").Demo(t)
	for name, check := range map[string]func(*testing.T, rehearse.Result){
		"4": checkFigure4, "7": checkFigure7, "12": checkFigure12, "14": checkFigure14, "20": checkFigure20, "25": checkFigure25,
	} {
		t.Run("figure "+name, func(t *testing.T) { check(t, demo) })
	}
	rehearse.Golden(t, "jaeri.txt", demo.Listing)
}

func TestCodeFile(t *testing.T) {
	l := open(t, "1972-04-01")
	l.do(rejected, "sections", "section,name,budget\n1,OLD,5\n2,GONE,7\n3,BAD,1X\n,NO CODE,\n").
		Has(t, "CARD 3 REJECTED: THE BUDGET", "CARD 4 REJECTED: THE CODE IS MISSING")
	l.do(rejected, "sections", "section,name,budget,action\n1,NEW,6,\n2,,,delete\n4,,,delete\n").Has(t, "CARD 3 REJECTED: THERE IS NO SUCH CODE")
	list(l.do(ok, "budget", ""), "BY SECTION").Has(t, "BALANCE 1 NEW 0 0 0 0 0 0 6 6 TOTAL")
}
