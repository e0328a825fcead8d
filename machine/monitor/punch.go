package monitor

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// punch puts a queue file on the card punch or the paper-tape punch.
func (m *Monitor) punch(t *task.Task, o *output) {
	if o.to == paperPunch {
		m.outputFault(o, m.punchPaper(t, o.file))
	} else {
		m.outputFault(o, m.punchCards(t, o.file))
	}
	m.Punched(o.report, o.to == paperPunch)
}

func (m *Monitor) punchCards(t *task.Task, f file.File) error {
	var transfer task.Transfer
	var cards []devices.Card
	for number := 1; ; number++ {
		r, err := f.Read(t)
		if err == nil && r.Mark != file.EOI {
			cards, err = appendCards(cards, r)
		}
		last := err != nil || r.Mark == file.EOI
		if len(cards) >= cardBatch || last && len(cards) > 0 {
			m.drivers.Punch.Punch(&transfer, cards)
			if err := t.Await(&transfer); err != nil {
				return err
			}
			cards = cards[:0]
		}
		if err != nil {
			return fmt.Errorf("punched card %d: %w", number, err)
		}
		if last {
			return nil
		}
	}
}
