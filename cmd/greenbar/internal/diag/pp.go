package diag

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/pp"
	"github.com/greenbar-sim/greenbar/machine/word"
)

type peripheralCase struct {
	peripheralState
	Steps *int64 `json:"steps"`
}

type peripheralState struct {
	Name string            `json:"name"`
	P    string            `json:"p"`
	A    string            `json:"a"`
	Mem  map[string]string `json:"mem"`
	CM   map[string]string `json:"cm"`
	Stop string            `json:"stop,omitempty"`
}

type peripheral struct {
	cm     *core.Memory
	before []word.Word
	limit  int64
}

func newPeripheral(limit int64) *peripheral {
	return &peripheral{new(core.Memory), make([]word.Word, core.Size), limit}
}

func (b *peripheral) run(ctx context.Context, k *peripheralCase) (peripheralState, error) {
	const slice = 1 << 16
	var r reader
	p := &pp.New(new(clock.Clock), b.cm, nil).PP[0]
	p.P = octal(&r, "p", k.P, word.ByteMask)
	p.A = octal(&r, "a", cmp.Or(k.A, "0"), word.AddrMask)
	fill(&r, "mem", p.Mem[:], k.Mem, word.ByteMask)
	fill(&r, "cm", b.before, k.CM, word.Mask)
	if r.err != nil {
		return peripheralState{}, r.err
	} else if k.Steps == nil || *k.Steps < 0 || *k.Steps > b.limit {
		return peripheralState{}, fmt.Errorf("steps must be given, from 0 to %d", b.limit)
	}
	copy(b.cm.Words[:], b.before)
	before, stop := slices.Clone(p.Mem[:]), ""
	for left := *k.Steps; left > 0 && stop == ""; left -= slice {
		if err := ctx.Err(); err != nil {
			return peripheralState{}, err
		}
		if n := int(min(left, slice)); p.Step(n) < n {
			stop = fmt.Sprintf("hung after %d instructions", p.Instructions())
		}
	}
	return peripheralState{
		Name: k.Name, P: fmt.Sprintf("%o", p.P), A: fmt.Sprintf("%o", p.A),
		Mem: changes(before, p.Mem[:], 4), CM: changes(b.before, b.cm.Words[:], 20), Stop: stop,
	}, nil
}
