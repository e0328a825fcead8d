package jaeri_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
)

// table returns the CSV of a header and n made-up rows.
func table(header string, n int, row func(i int) string) string {
	var b strings.Builder
	b.WriteString(header + "\n")
	for i := range n {
		b.WriteString(row(i) + "\n")
	}
	return b.String()
}

// BenchmarkIndex builds the first volume of the index, and one ten times its size,
// from shuffled cards under 1,500 prefixes.
func BenchmarkIndex(b *testing.B) {
	for _, n := range []int{118_000, 1_180_000} {
		b.Run(fmt.Sprint("numbers=", n), func(b *testing.B) {
			r := rand.New(rand.NewPCG(1, 0))
			order := r.Perm(n)
			deck := table("number,form,see", n, func(i int) string {
				p, see := order[i]%1500, ""
				if i%50 == 0 {
					see = "ORNL-TM-1234"
				}
				return fmt.Sprintf("%c%c%c%s%d%s,%s,%s", 'A'+p%26, 'A'+p/26%26, 'A'+p/676, pick(r, "-", "-", "-TR-"), order[i]/1500*7+1,
					pick(r, "", "", "", "-70", "(VOL.2)"), pick(r, "paper", "fiche", "fiche", "both"), see)
			})
			for b.Loop() {
				result := open(b, "1969-10-01").do(ok, "reports", deck)
				if contents := result.Listing[strings.LastIndex(result.Listing, "TOTAL"):]; rehearse.Squeeze(contents) != fmt.Sprint("TOTAL ", n) {
					b.Fatalf("the contents end with %q", contents)
				}
				b.ReportMetric(result.Report.SimulatedSeconds/3600, "simulated-hours")
			}
		})
	}
}

// stocked returns a library in September 1972, with files of the paper's sizes.
func stocked(b *testing.B, r *rand.Rand) library {
	l := open(b, "1972-09-30")
	l.do(ok, "sections", table("section,name,budget", 120, func(i int) string { return fmt.Sprintf("%d,ケンキュウシツ %d,200000", 100+i, i) }))
	l.do(ok, "names", table("staff,name,section", 1000, func(i int) string { return fmt.Sprintf("%d,READER %d,%d", i+1, i, 100+i%120) }))
	l.do(ok, "purchase", purchases(r, 470001, 2625))
	l.do(ok, "purchase", prices(r, 470001, 2250))
	l.do(ok, "stock", table("number,title,cost,call", 45_000-2250, func(i int) string { return fmt.Sprintf("%d,BOOK %d,%d,539.%d", 300001+i, i, r.IntN(15000), i) }))
	l.do(ok, "longterm", longLoans(300001, 21_000))
	l.do(ok, "lend", table(loanHeader, 6000, func(i int) string { return loan(r, "lend", i) }))
	l.do(ok, "lend", table(loanHeader, 4500, func(i int) string { return loan(r, "return", i) }))
	return l
}

const loanHeader = "action,staff,item,title"

func loan(r *rand.Rand, action string, i int) string {
	return fmt.Sprintf("%s,%d,%d,TITLE OF BOOK %d", action, 1+r.IntN(500), 330001+i, i)
}

func longLoans(first, n int) string {
	return table("item,section,title", n, func(i int) string { return fmt.Sprintf("%d,%d,BOOK %d", first+i, 100+i%120, i) })
}

func purchases(r *rand.Rand, first, n int) string {
	return table("number,title,section,requester,vendor,account,estimate", n, func(i int) string {
		return fmt.Sprintf("%d,A BOOK OF THE LENGTH OF THOSE IN THE FIGURE; WITH ITS AUTHOR; ITS PUBLISHER AND ITS YEAR,%d,READER %d,%s,%s,5000",
			first+i, 100+r.IntN(120), r.IntN(1000), pick(r, "K", "M", "N"), pick(r, "1121", "1122"))
	})
}

func prices(r *rand.Rand, first, n int) string {
	return table("number,price,slip", n, func(i int) string { return fmt.Sprintf("%d,%d,%d", first+i, 1000+r.IntN(9000), (first+i)%10000/10) })
}

// BenchmarkMonth runs October 1972 at a twelfth of the paper's yearly volumes: 4,500
// purchases, 12,000 loans, 2,000 long-term loans and 25,000 copying slips.
func BenchmarkMonth(b *testing.B) {
	for b.Loop() {
		b.StopTimer()
		r := rand.New(rand.NewPCG(10, 47))
		l := stocked(b, r).on("1972-10-31")
		month := []job{
			{Name: "purchase", CSV: purchases(r, 472626, 375)},
			{Name: "purchase", CSV: prices(r, 472251, 375)},
			{Name: "reminders", Params: []string{"days=30"}}, {Name: "budget"}, {Name: "stock"},
			{Name: "lend", CSV: table(loanHeader, 2000, func(i int) string {
				return []string{loan(r, "lend", 6000+i/2), loan(r, "return", 4500+i/2)}[i%2]
			})},
			{Name: "notices"}, {Name: "loans"}, {Name: "lending"},
			{Name: "longterm", CSV: longLoans(400001, 167)},
			{Name: "slips", CSV: table("order,ordered,yen,due,delivered,slip,budget,theme,kind,year,pages", 2083, func(i int) string {
				return fmt.Sprintf("%d-%05d,10-02,%d,10-09,10-08,%d,3770,24208,journal,1970,12", 100+r.IntN(120), i, r.IntN(5000), 50000+i)
			})},
			{Name: "copying"},
		}
		b.StartTimer()
		var seconds, cpu, printing float64
		for _, j := range month {
			report := l.do(ok, j.Name, j.CSV, j.Params...).Report
			seconds, cpu = seconds+report.SimulatedSeconds, cpu+report.CPUBusySeconds
			printing += report.Jobs[0].Printed - report.Jobs[0].Finished
		}
		b.ReportMetric(seconds/60, "simulated-min")
		b.ReportMetric(cpu/60, "cpu-min")
		b.ReportMetric(printing/60, "printing-min")
	}
}
