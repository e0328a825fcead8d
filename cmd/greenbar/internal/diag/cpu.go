package diag

import (
	"cmp"
	"context"
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/word"
)

type centralCase struct {
	Name string            `json:"name"`
	P    string            `json:"p"`
	RA   string            `json:"ra"`
	FL   string            `json:"fl"`
	Mode string            `json:"em"`
	X    []string          `json:"x"`
	A    []string          `json:"a"`
	B    []string          `json:"b"`
	Mem  map[string]string `json:"mem"`
}

type centralState struct {
	Name  string            `json:"name"`
	X     []string          `json:"x"`
	A     []string          `json:"a"`
	B     []string          `json:"b"`
	Mem   map[string]string `json:"mem"`
	Steps int64             `json:"steps"`
	Stop  string            `json:"stop,omitempty"` // the cause, unless it is a program stop
}

type central struct {
	*cpu.CPU
	mem    *core.Memory
	before []word.Word
	limit  int64
}

func newCentral(engine cpu.Engine, limit int64) *central {
	mem := new(core.Memory)
	return &central{cpu.New(mem, engine), mem, make([]word.Word, core.Size), limit}
}

func (c *central) load(k *centralCase) error {
	var r reader
	c.P = octal(&r, "p", k.P, word.AddrMask)
	c.RA = octal(&r, "ra", cmp.Or(k.RA, "0"), word.Addr(core.Size-1))
	c.FL = octal(&r, "fl", k.FL, core.Size-c.RA)
	c.Mode = cpu.Mode(octal(&r, "em", cmp.Or(k.Mode, "0"), word.Addr(7)))
	c.X = registers(&r, "x", k.X, word.Mask)
	c.A = registers(&r, "a", k.A, word.AddrMask)
	c.B = registers(&r, "b", k.B, word.AddrMask)
	if r.err != nil {
		return r.err
	} else if c.FL == 0 {
		return fmt.Errorf("fl is 0, which leaves no room for the word at %o", c.P)
	}
	c.before, c.Instructions = c.before[:c.FL], 0
	fill(&r, "mem", c.before, k.Mem, word.Mask)
	c.mem.Write(c.RA, c.before)
	return r.err
}

func (c *central) run(ctx context.Context, k *centralCase) (centralState, error) {
	const slice = 1 << 24
	if err := c.load(k); err != nil {
		return centralState{}, err
	}
	var stop cpu.Stop
	for stop.Reason == cpu.Budget {
		if err := ctx.Err(); err != nil {
			return centralState{}, err
		} else if c.Instructions >= c.limit {
			return centralState{}, fmt.Errorf("%q has not stopped after %d instructions; --limit allows more", k.Name, c.limit)
		}
		stop, _ = c.Run(slice)
	}
	state := centralState{
		Name: k.Name, X: texts(c.X, 20), A: texts(c.A, 1), B: texts(c.B, 1),
		Mem: changes(c.before, c.mem.Words[c.RA:][:c.FL], 20), Steps: c.Instructions,
	}
	if stop.Reason != cpu.ProgramStop {
		state.Stop = fmt.Sprintf("%v at %o", stop, stop.At)
	}
	return state, nil
}
