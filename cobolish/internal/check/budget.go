package check

import "github.com/greenbar-sim/greenbar/cobolish/internal/tree"

// maxExpansion bounds the work that short statements such as INITIALIZE stand for.
// It is far more than the machine could hold the code of.
const maxExpansion = 1_000_000

func (c *Checker) spend(n int) {
	if c.expansion += n; c.expansion > maxExpansion {
		c.errs.Fatalf(c.pos, "the program is too large for the machine: it stands for over %d operations", maxExpansion)
	}
}

// spendOn accounts for operands, which may be written once and evaluated many times.
func (c *Checker) spendOn(operands ...Operand) {
	for _, o := range operands {
		if c.errs.Stopped() {
			return
		}
		if c.spend(operations(o.arith)); o.ref != nil {
			c.spend(operations(o.ref))
		}
	}
}

func operations(e tree.Expr) (n int) {
	switch e := e.(type) {
	case *tree.Arith:
		n = 1 + operations(e.Left) + operations(e.Right)
	case *tree.Ref:
		n = operations(e.Start) + operations(e.Length)
		for _, s := range e.Subscripts {
			n += 1 + operations(s.Value)
		}
	}
	return n
}
