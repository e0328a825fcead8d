package jaeri_test

import (
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
)

func checkFigure25(t *testing.T, r rehearse.Result) {
	rows, _ := figure(t, "25")
	var want []string
	for _, row := range rows {
		want = append(want, strings.Join(row, " "))
	}
	report := pages(r, "INSPECTION REPORT  ｹﾝｻ ﾎｳｺｸｼｮ")[0].Has(t, "SECTION 330", "ST 17 SLIPS 421,416")
	rehearse.Same(t, "figure 25", report.Find(`^ +(330-\d+ +\S+ +\d+),(\d+ .* \d{5})`), splitThousands(want)...)
}

// splitThousands puts a blank where the report has the comma of an amount.
func splitThousands(lines []string) []string {
	for i, line := range lines {
		words := strings.Fields(line)
		words[2] = words[2][:len(words[2])-3] + " " + words[2][len(words[2])-3:]
		lines[i] = strings.Join(words, " ")
	}
	return lines
}

func TestFigure25(t *testing.T) {
	_, table := figure(t, "25")
	l := open(t, "1972-06-01")
	l.do(rejected, "slips", "order\nWRONG TAPE\n")
	l.do(ok, "slips", table, "waiting=drop").Has(t, "TOTAL 17 SLIPS 421,416")
	checkFigure25(t, l.do(ok, "copying", ""))
	l.do(ok, "copying", "").Has(t, "NONE")

	l.do(ok, "slips", table)
	l.do(rejected, "copying", "").Has(t, "CHARGED ALREADY", "17 LEFT OUT")
	l.do(ok, "quarters", "").Has(t, "TOTAL 421,416 0 0 0 421,416 17 3")
}

func TestSlipCorrections(t *testing.T) {
	l := open(t, "1973-01-05")
	l.do(rejected, "slips", "order,yen,due,delivered\n1-1,10,12-28,01-04\n1-2,2O,,12-01\n,30,,12-01\n1-4,40,,02-30\n1-5,50,,\n").
		Has(t, "LINE 2 REJECTED: THE AMOUNT IS NOT", "LINE 3 REJECTED: THE ORDER", "LINE 4 REJECTED: THE DATE", "LINE 5 REJECTED: THE DATE DELIVERED IS MISSING")
	l.do(rejected, "copying", "line,action,yen,order\n2,,20,\n3,,,1-3\n4,delete,,\n9,,1,\n").
		Has(t, "CARD 4 REJECTED: NO WAITING SLIP", "LINE 5 REJECTED", "2 LEFT OUT", "01-04 LATE", "TOTAL 3 SLIPS 60")
	l.do(rejected, "slips", "order,yen,delivered,kind,year,pages\n1-6,60,1972-09-30,journal,1970,3\n").Has(t, "00005 1-5", "00006 1-6")
	l.do(ok, "copying", "line,delivered\n5,04-01\n").Has(t, "TOTAL 2 SLIPS 110")
	l.do(ok, "quarters", "").Has(t, "TOTAL 50 60 50 10 170 5 1", "JOURNALS 1970 0 1 0 0 1 3")
}
