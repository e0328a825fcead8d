package gen_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/cobolish/internal/gen"
)

// TestShortElementsAnywhereInAWord reads elements of every size up to a word, at
// every position, in tables within the reach of C.PLACE and beyond it.
func TestShortElementsAnywhereInAWord(t *testing.T) {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+"
	for _, rows := range []int{12, 150} {
		for size := 1; size <= 10; size++ {
			data := fmt.Sprintf("01 T. 02 P OCCURS 2. 03 R OCCURS %d INDEXED BY J. 04 FILLER PIC X(%d). 04 E PIC X(%d). "+
				"77 X PIC X(%[3]d). 77 K PIC S999. 77 N PIC 9 VALUE 2.", rows, 13-size, size)
			source := program(data, fmt.Sprintf(`MOVE ALL "%s" TO T.
				PERFORM VARYING J FROM 1 BY 1 UNTIL J = %d
					SET K TO J ADD 3 TO K
					MOVE E (N, J + 1) TO X DISPLAY X
					MOVE E (1, K - 3) TO X DISPLAY X
					IF E (N, K - 2) NOT = E (2, J + 1) OR E (1, J) > X OR E (1, J) < X DISPLAY "UNEQUAL" END-IF
				END-PERFORM STOP RUN.`, letters, rows))
			table := strings.Repeat(letters, rows)
			var want strings.Builder
			for j := 1; j < rows; j++ {
				for _, row := range []int{rows + j + 1, j} {
					fmt.Fprintln(&want, table[13*row-size:13*row])
				}
			}
			for _, code := range codes() {
				for _, options := range []gen.Options{{}, {NoChecks: true}} {
					if !sameLines(t, run(t, link(t, source, code, options)), want.String()) {
						t.Fatalf("%d rows of size %d, in %s with %+v", rows, size, code, options)
					}
				}
			}
		}
	}
}
