// Package pp is the ten peripheral processors.
package pp

import (
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	Count = 10      // processors in the barrel
	Size  = 0o10000 // bytes in the memory of each
)

// A Barrel is the ten processors and their channels.
type Barrel struct{ PP [Count]Processor }

// Central is the central processor as a PP sees it.
type Central interface{}

// New returns a barrel of stopped processors. Central may be nil.
func New(clk *clock.Clock, cm *core.Memory, central Central) *Barrel { return &Barrel{} }

// A Processor is one PP.
type Processor struct {
	Mem [Size]word.Byte
	A   word.Addr
	P   word.Byte
}

// Step executes n instructions of a stopped processor, moving the clock on as
// they need. It returns how many were completed: fewer if one hangs.
func (p *Processor) Step(n int) int { return 0 }
