package sorter

import (
	"math/bits"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// exhausted leads the key of a run that has ended. It is above every word.
const exhausted = word.Mask + 1

// A merger plays a tournament between the first records of some runs.
type merger struct {
	*Sorter
	heads  []head
	losers []int // of each match, as a heap; losers[0] is the winner of all
	taken  bool  // the winner has been given out
	shed   bool  // runs are freed as they are read
}

type head struct {
	run    *disk.File
	record layout.Text
	key    []word.Word
}

func newMerger(s *Sorter, runs []*disk.File, shed bool) (*merger, error) {
	m := &merger{Sorter: s, heads: make([]head, len(runs)), losers: make([]int, len(runs)), shed: shed}
	for i, run := range runs {
		m.heads[i].run = run
		if err := m.advance(&m.heads[i]); err != nil {
			return nil, err
		}
	}
	m.losers[0] = m.play(1)
	return m, nil
}

// play returns the winner of a match, having played those that lead to it.
func (m *merger) play(match int) int {
	if match >= len(m.heads) {
		return match - len(m.heads)
	}
	a, b := m.play(2*match), m.play(2*match+1)
	if m.beats(b, a) {
		a, b = b, a
	}
	m.losers[match] = b
	return a
}

// beats gives a tie to the earlier run.
func (m *merger) beats(a, b int) bool {
	x, y := m.heads[a].key, m.heads[b].key
	for i, w := range x {
		if w != y[i] {
			return w < y[i]
		}
	}
	return a < b
}

func (m *merger) advance(h *head) error {
	if m.shed {
		h.run.Shed()
	}
	r, err := h.run.Read(m.Task)
	if err != nil {
		return err
	}
	if r.Mark != file.Data {
		h.key = append(h.key[:0], exhausted)
		return nil
	}
	h.record = layout.Text{Words: r.Words, Length: r.Length}
	h.key = m.normalise(h.key[:0], h.record)
	m.Task.Charge(cost.MoveWord, len(r.Words))
	return m.Task.Interrupted()
}

func (m *merger) next() (layout.Text, bool, error) {
	winner := m.losers[0]
	if m.taken {
		if err := m.advance(&m.heads[winner]); err != nil {
			return layout.Text{}, false, err
		}
		for match := (winner + len(m.heads)) / 2; match > 0; match /= 2 {
			if m.beats(m.losers[match], winner) {
				m.losers[match], winner = winner, m.losers[match]
			}
		}
		m.losers[0] = winner
		m.Task.Charge(cost.Compare, bits.Len(uint(len(m.heads)-1)))
	}
	h := &m.heads[winner]
	m.taken = h.key[0] != exhausted
	return h.record, m.taken, nil
}
