package gen_test

import (
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/cobolish/internal/gen"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// TestStatementSizes keeps statements within the sizes that docs/code-generation.md gives.
func TestStatementSizes(t *testing.T) {
	const data = "01 R. 02 NAME-OF PIC X(30). 02 PRICE PIC S9(5)V99. 02 COPIES PIC 99. 02 LETTER PIC X OCCURS 80. " +
		"77 OTHER-NAME PIC X(30). 77 I PIC 999. 77 TOTAL PIC S9(9)V99. 77 SHOWN PIC $$$,$$9.99CR."
	size := func(statement string, n int) int {
		source := program(data, "DISPLAY R.\n"+strings.Repeat(statement+"\n", n)+"P. EXIT.")
		return link(t, source, charset.ASCII, gen.Options{}).Blocks[0].Size
	}
	for statement, want := range map[string]int{
		"MOVE NAME-OF TO OTHER-NAME.":                   1,
		"PERFORM P.":                                    1,
		`IF NAME-OF = "NATURE" GO TO P.`:                4,
		"ADD 1 TO I.":                                   4,
		"MOVE 5 TO I.":                                  1,
		"IF I > 5 GO TO P.":                             2,
		"MOVE TOTAL TO SHOWN.":                          3,
		"MOVE LETTER (I) TO OTHER-NAME.":                10,
		"ADD PRICE TO TOTAL.":                           7,
		"COMPUTE TOTAL ROUNDED = PRICE * COPIES.":       7,
		"COMPUTE TOTAL ROUNDED = PRICE / COPIES * 100.": 42,
	} {
		if got := size(statement, 2) - size(statement, 1); got > want {
			t.Errorf("%s takes %d words, more than %d", statement, got, want)
		}
	}
}
