package monitor

import (
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

// database obeys S2K. A command that is refused counts as a rejected card.
func (j *job) database(st step.Statement) error {
	return s2k.Run(&j.Job, j.m.disks, st, func() int { return j.input.card }, func(m s2k.Mistake) {
		msg := Message{Column: m.Column, Source: m.Text, Cause: m.Cause}
		if m.File == file.Input {
			msg.Card = m.Line
		} else {
			msg.Where.File, msg.Where.Line = m.File, m.Line
		}
		j.report.Rejected = true
		j.tell(msg)
	})
}
