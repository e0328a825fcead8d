// Package jobstest holds checks that every library system must pass.
package jobstest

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

// CheckLayouts fails t unless each field of a built-in system that names an item
// has the columns and decimals that its layout's copybook gives that item.
func CheckLayouts(t testing.TB, system string) {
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
