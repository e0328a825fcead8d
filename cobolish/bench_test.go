package cobolish_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/cobolish"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// Each has ten lines, and # stands for a serial number.
const (
	benchRecord = `       01  ORDER-#.
           05  TITLE           PIC X(30).
           05  COPIES          PIC 99 VALUE 1.
           05  PRICE           PIC S9(5)V99 VALUE 12.50.
           05  STATE           PIC X.
               88  OVERDUE-#   VALUE "L" "X".
           05  ISSUE-#         PIC 9(4) COMP OCCURS 4 TIMES.
       77  TOTAL-#             PIC S9(9)V99.
       77  SHOWN-#             PIC $$$,$$9.99CR.
       77  I-#                 PIC 9.
`
	benchParagraphs = `       POST-#.
           MOVE "ANNALS OF PHYSICS" TO TITLE OF ORDER-#.
           IF OVERDUE-# AND COPIES OF ORDER-# > 2
               ADD PRICE OF ORDER-# TO TOTAL-#
           ELSE MOVE TOTAL-# TO SHOWN-#.
           PERFORM COUNT-# VARYING I-# FROM 1 BY 1
               UNTIL I-# > 4.
       COUNT-#.
           COMPUTE TOTAL-# ROUNDED = ISSUE-# (I-#) * 1.085.
           DISPLAY "TOTAL " SHOWN-#.
`
)

// largeSource returns a program of about the given number of lines, with no comments.
func largeSource(lines int) cobolish.Source {
	var b strings.Builder
	b.WriteString("       IDENTIFICATION DIVISION.\n       PROGRAM-ID. LARGE.\n")
	for _, part := range [][2]string{{"DATA DIVISION. WORKING-STORAGE SECTION.", benchRecord}, {"PROCEDURE DIVISION.", benchParagraphs}} {
		fmt.Fprintf(&b, "       %s\n", part[0])
		for i := range lines / 20 {
			b.WriteString(strings.ReplaceAll(part[1], "#", fmt.Sprint(i)))
		}
	}
	return source("large.cbl", b.String())
}

func BenchmarkCompile(b *testing.B) {
	for _, lines := range []int{2000, 20000} {
		b.Run(fmt.Sprint(lines, "-lines"), func(b *testing.B) {
			src := largeSource(lines)
			for b.Loop() {
				if r := cobolish.Compile(src, cobolish.Options{Code: charset.ASCII}); r.Modules == nil {
					b.Fatal(r.Diagnostics)
				}
			}
			b.ReportMetric(float64(b.N*len(src.Lines))/b.Elapsed().Seconds(), "lines/s")
		})
	}
}
