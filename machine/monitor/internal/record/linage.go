package record

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
)

const maxPageLines = 100_000

// A page is the logical page of a file with a LINAGE clause. Pages follow one
// another by counted lines alone, never by an eject.
type page struct {
	body, footing, top, bottom int

	line int // LINAGE-COUNTER
	owed int // lines that the paper has yet to move
}

func (s *sequential) openPage() error {
	if s.get(abi.FITLinage) == 0 {
		return nil
	}
	err := s.newPage()
	s.set(abi.FITLineCounter, s.page.line)
	return err
}

// newPage moves to the first line of the next page body.
func (s *sequential) newPage() error {
	p := &s.page
	if p.body > 0 {
		p.owed += p.body - p.line + p.bottom + 1
	}
	p.body, p.footing = s.get(abi.FITLinage), s.get(abi.FITFooting)
	p.top, p.bottom = s.get(abi.FITTop), s.get(abi.FITBottom)
	if p.body < 1 || p.footing > p.body || min(p.footing, p.top, p.bottom) < 0 || p.top+p.body+p.bottom > maxPageLines {
		return fmt.Errorf("no page has LINAGE %d with FOOTING %d, TOP %d and BOTTOM %d", p.body, p.footing, p.top, p.bottom)
	}
	p.line, p.owed = 1, p.owed+p.top
	return nil
}

func (s *sequential) writeOnPage(x layout.Text, spacing abi.Spacing) error {
	kind, lines := spacing&^abi.SpacingCount, int(spacing&abi.SpacingCount)
	before := kind == abi.BeforeLines || kind == abi.BeforeChannel
	if before && s.page.owed > 0 {
		if err := s.putOwing(layout.Text{}, abi.BeforeLines); err != nil {
			return err
		}
	}
	p := &s.page
	var endOfPage bool
	if turn := kind >= abi.AfterChannel; turn || p.line+lines > p.body {
		if err := s.newPage(); err != nil {
			return err
		}
		endOfPage = !turn
	} else {
		p.line, p.owed = p.line+lines, p.owed+lines
		endOfPage = p.footing > 0 && p.line >= p.footing
	}
	s.set(abi.FITLineCounter, p.line)
	if endOfPage {
		s.set(abi.FITEndOfPage, 1)
	} else {
		s.set(abi.FITEndOfPage, 0)
	}
	if before {
		return s.putOwing(x, abi.BeforeLines)
	}
	return s.putOwing(x, abi.AfterLines)
}

// putOwing writes x and moves the paper by the lines owed, with blank lines
// for what one Spacing cannot count.
func (s *sequential) putOwing(x layout.Text, kind abi.Spacing) error {
	for ; s.page.owed > int(abi.SpacingCount); s.page.owed -= int(abi.SpacingCount) {
		var line layout.Text
		if kind == abi.BeforeLines {
			line, x = x, line
		}
		if err := s.put(line, kind|abi.SpacingCount); err != nil {
			return err
		}
	}
	spacing := kind | abi.Spacing(s.page.owed)
	s.page.owed = 0
	return s.put(x, spacing)
}
