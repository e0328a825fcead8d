package jobstest

import (
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/decks/keypunch"
	"github.com/greenbar-sim/greenbar/jobs"
)

const copybook = `      * A CARD. IT HAS TWO FORMS.
       01  CARD.
           05  ACTION      PIC X.
               88  ADDING  VALUE "A. B".
           05  BODY        PIC X(20).
           05  MONEY REDEFINES BODY.
               10  FILLER  PIC XX.
               10  PRICE   PICTURE IS S9(5)V99.
           05  TONGUE      PIC A OCCURS 3.
           05  TAIL        PIC 9(4).
       01  OTHER-CARD.
           05  TAG         PIC 99.
`

func TestCompare(t *testing.T) {
	for _, c := range []struct {
		item                  string
		first, last, decimals int
		want                  string
	}{
		{"ACTION", 1, 1, 0, ""},
		{"price", 4, 10, 2, ""},
		{"MONEY", 2, 10, 0, ""},
		{"TONGUE(2)", 23, 23, 0, ""},
		{"TAIL", 25, 28, 0, ""},
		{"TAG", 1, 2, 0, ""},
		{"PRICE", 4, 11, 2, "PRICE is at 4-10 but is punched at 4-11"},
		{"PRICE", 4, 10, 1, "has 2 decimals"},
		{"COST", 4, 10, 2, "no item COST"},
		{"", 4, 10, 2, "no field names an item"},
	} {
		err := compare(&keypunch.Layout{
			Columns: []keypunch.Column{{Name: "x", Decimals: c.decimals}},
			Cards:   []keypunch.Card{{Fields: []keypunch.Field{{At: keypunch.Span{First: c.first, Last: c.last}, Column: "x", Item: c.item}}}},
		}, copybook)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s at %d-%d: got %v, want %q", c.item, c.first, c.last, err, c.want)
		}
	}
}

func TestBuiltInLayoutsAgreeWithTheirCopybooks(t *testing.T) {
	for _, name := range jobs.Names() {
		CheckLayouts(t, name)
	}
}
