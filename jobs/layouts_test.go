package jobs_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/decks/keypunch"
	"github.com/greenbar-sim/greenbar/jobs"
)

// checkLayouts fails t unless each field of a built-in system that names an item
// has the columns and decimals that its layout's copybook gives that item.
func checkLayouts(t testing.TB, system string) {
	t.Helper()
	s, err := jobs.Open(system)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range slices.Sorted(maps.Keys(s.Layouts)) {
		layout := s.Layouts[name]
		source, err := s.Member(layout.Copybook + ".cpy")
		if err == nil {
			err = compare(layout, source)
		}
		if err != nil {
			t.Errorf("%s, layout %s, copybook %q: %v", system, name, layout.Copybook, err)
		}
	}
}

func compare(layout *keypunch.Layout, copybook string) error {
	items, err := readCopybook(copybook)
	if err != nil {
		return err
	}
	var faults []error
	checked := 0
	for _, card := range layout.Cards {
		for _, f := range card.Fields {
			if f.Item == "" {
				continue
			}
			checked++
			it, ok := items[strings.ToUpper(f.Item)]
			switch column := layout.Column(f.Column); {
			case !ok:
				faults = append(faults, fmt.Errorf("there is no item %s", f.Item))
			case it.at != f.At:
				faults = append(faults, fmt.Errorf("%s is at %s but is punched at %s", f.Item, it.at, f.At))
			case it.numeric && column != nil && it.decimals != column.Decimals:
				faults = append(faults, fmt.Errorf("%s has %d decimals but is punched with %d", f.Item, it.decimals, column.Decimals))
			}
		}
	}
	if checked == 0 {
		return errors.New("no field names an item")
	}
	return errors.Join(faults...)
}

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
		checkLayouts(t, name)
	}
}
