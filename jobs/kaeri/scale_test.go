package kaeri_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
)

// manyOrders makes a table of 50,000 titles, five to an order, in every state.
func manyOrders() string {
	regions := []string{"domestic", "america", "europe", "japan", "asia", "oceania"}
	var rows [][]string
	for n := range 50000 {
		order := n / 5 * 7919 % 10000
		dates := make([]string, 4)
		for step := range min(1+order%9, 4) {
			dates[step] = time.Date(1980, 1, 1+order%300+20*step, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		}
		rows = append(rows, append([]string{
			fmt.Sprintf("80-%04d", order), fmt.Sprint("A", 100+n%37), fmt.Sprint("Requester ", n%300),
			fmt.Sprint(n, " studies in reactor physics and engineering"), fmt.Sprint("Author, A. ", n%999),
			fmt.Sprint("Bookseller ", order%40), regions[order%40%6], []string{"air", "sea"}[order/7%2], fmt.Sprint(5000 + n),
		}, dates...))
	}
	return rehearse.Table("order,account,requester,title,author,vendor,region,mail,estimate,ordered,invoiced,remitted,arrived", rows)
}

func BenchmarkLoad(b *testing.B) {
	table := manyOrders()
	for b.Loop() {
		open(b).Do(ok, "load", table)
	}
}

func BenchmarkReports(b *testing.B) {
	l := open(b)
	l.Do(ok, "load", manyOrders())
	for _, name := range []string{"yearend", "register", "claims"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				l.Do(ok, name, "")
			}
		})
	}
}
