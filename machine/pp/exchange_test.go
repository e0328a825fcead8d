package pp_test

import (
	"testing"

	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/pp"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// cabled joins the barrel to a real CPU, as the hardware does.
type cabled struct{ *cpu.CPU }

func (c cabled) P() word.Addr { return c.CPU.P }

func (c cabled) Exchange(kind pp.Exchange, a word.Addr) {
	if kind == pp.MAN {
		a = c.MA
	}
	if kind == pp.EXN || !c.Monitor {
		c.CPU.Exchange(a)
		c.Monitor = c.Monitor || kind != pp.EXN
	}
}

func TestExchangeJumpsSwitchARealCPU(t *testing.T) {
	const jobPackage, monitorPackage, ra = 0o1000, 0o1020, 0o4000
	for _, engine := range []cpu.Engine{cpu.Interpreter, cpu.Auto} {
		b := &bench{t: t}
		c := cpu.New(&b.cm, engine)
		b.Barrel = pp.New(&b.clock, &b.cm, cabled{c})
		run := func(program string) *pp.Processor {
			p := b.start(0, program+"; RPN 0")
			b.settle()
			return p
		}
		b.cm.Write(jobPackage, []word.Word{0o10 << 36, ra<<36 | 1, 0o100 << 36, 6: monitorPackage << 36})
		b.cm.Store(monitorPackage, 0o200<<36)
		b.cm.Store(ra+0o10, 0o66221_0400000010_46000) // SB2 B2+B1; EQ *

		if p := run("LDC 1000; EXN 0"); p.A != 0o10 || c.RA != ra || c.FL != 0o100 || c.Monitor {
			t.Fatalf("after EXN: RPN gave %o, and the CPU has %+v", p.A, c.Registers)
		}
		c.Run(100 * cpu.InstructionTicks)
		count := c.B[2]
		// The MXN does nothing, as MAN has set the monitor flag.
		if p := run("MAN 0; LDC 1000; MXN 0"); p.A != 0o200 || !c.Monitor || count == 0 || b.cm.Words[monitorPackage+2].Addr() != count {
			t.Fatalf("after MAN: RPN gave %o, and the job's B2 of %o is saved as %o", p.A, count, b.cm.Words[monitorPackage+2].Addr())
		}
		c.Follow(cpu.Stop{Reason: cpu.Exchange, Operand: monitorPackage})
		if c.Run(100 * cpu.InstructionTicks); c.B[2] != 2*count || c.Monitor {
			t.Errorf("the job counted to %o, and then to %o", count, c.B[2])
		}
		if p := run("LDC 1020; MXN 0"); p.A != 0o200 || !c.Monitor {
			t.Errorf("after MXN: RPN gave %o, monitor flag %v", p.A, c.Monitor)
		}
	}
}
