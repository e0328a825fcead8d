package cpu

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

var seeds = flag.Int("seeds", 1500, "random programs for each test of the engines")

// A random program has code in its first words and data after them, but jumps
// and stores stray over both.
const (
	codeWords  = 40
	fieldWords = 200
)

type generator struct {
	*rand.Rand
	specs   []isa.Spec
	wild    int  // one in so many choices is meant to go wrong
	keepsB1 bool // at 1, unless it strays
}

func newGenerator(seed int) generator {
	r := rand.New(rand.NewPCG(uint64(seed), 73))
	return generator{r, isa.Specs(), []int{8, 40, 1000}[r.IntN(3)], r.IntN(2) == 0}
}

func (g generator) strays() bool { return g.IntN(g.wild) == 0 }

func (g generator) small() word.Addr {
	return word.FromInt(int64(g.IntN(80) - 12)).Addr()
}

func (g generator) address(code bool) word.Addr {
	switch {
	case !g.strays():
	case g.IntN(3) > 0:
		code = !code
	default:
		return []word.Addr{0, fieldWords - 1, fieldWords, word.AddrMask, word.Addr(g.IntN(1 << 18))}[g.IntN(5)]
	}
	if code {
		return word.Addr(g.IntN(codeWords))
	}
	return word.Addr(codeWords + g.IntN(fieldWords-codeWords-20))
}

func (g generator) descriptor(limit int) word.Word {
	d := isa.Descriptor{Length: g.IntN(limit + 1), K1: g.address(false), K2: g.address(false), C1: g.IntN(10), C2: g.IntN(10)}
	if g.IntN(2) == 0 {
		d.Length %= 25
	}
	if g.IntN(3) == 0 {
		d.K2, d.C2 = (d.K1+word.Addr(g.IntN(8)))&word.AddrMask, d.C1
	}
	if g.strays() {
		d.C1, d.C2 = g.IntN(16), g.IntN(16)
	}
	return d.Word()
}

func (g generator) float() word.Word {
	fields := []int{0, 1, 0o60, 0o1720, 0o1721, 0o1776, 0o1777, 0o2000, 0o3776, 0o3777, 0o1640 + g.IntN(0o200), g.IntN(0o4000)}
	coefficient := []word.Word{0, normalBit, coefficientMask, word.Word(g.Uint64() >> 16), word.Word(g.Uint64()>>16) | normalBit, word.Word(g.Uint64() >> (16 + g.IntN(48)))}
	w := word.Word(fields[min(g.IntN(20), 10+g.IntN(2))])<<coefficientBits | coefficient[g.IntN(len(coefficient))]
	return w ^ word.Mask*word.Word(g.IntN(2))
}

func (g generator) data() word.Word {
	switch g.IntN(8) {
	case 0:
		return g.code()
	case 1:
		return g.descriptor(400)
	case 2:
		return g.float()
	case 3:
		return extend(g.small())
	case 4:
		return word.Word(g.Uint64()) & word.Mask
	case 5:
		return word.Word(g.Uint64()) & 0o01000000010000000001
	}
	return 0
}

func (g generator) instruction() isa.Inst {
	for {
		op := g.specs[g.IntN(len(g.specs))].Op
		in := isa.Inst{Op: op, J: uint8(g.IntN(8)), K: uint8(g.IntN(8)), Const: g.address(op < isa.Copy)}
		if op&7 == 0 && op != isa.RJ && op != isa.ZR && op != isa.NO {
			in.I = uint8(g.IntN(8))
		}
		if op >= isa.SB || op.Form() == isa.APlusK && op >= isa.SA {
			in.Const = g.small()
		}
		if (op == isa.IM || op == isa.SA+isa.BPlusK) && g.IntN(2) == 0 {
			in.J = 0
		}
		if g.keepsB1 && !g.strays() && (in.I == 1 && op.Target() == isa.SB || in.J == 1 && op >= isa.Normalize && op < isa.Pack) {
			continue
		}
		if stops := op == isa.PS || op > isa.RJ && op < isa.JP; !stops || g.strays() {
			return in
		}
	}
}

func (g generator) code() word.Word {
	var w word.Word
	if g.IntN(30) == 0 {
		return word.Word(isa.EQ)<<51 | word.Word(g.address(true))<<30
	}
	for parcel := 0; parcel < isa.Parcels; {
		in := g.instruction()
		if in.Op.Parcels() == isa.Parcels && parcel == 0 {
			return word.Word(in.Op)<<51 | g.descriptor(isa.MaxDirect)
		}
		if in.Op.Fits(parcel) || g.IntN(g.wild*g.wild) == 0 {
			n := min(in.Op.Parcels(), 2)
			w |= in.Bits() << (word.Bits - 15*n) >> (15 * parcel)
			parcel += n
		}
	}
	return w
}

func (g generator) program() (Registers, []word.Word) {
	r := Registers{FL: fieldWords, Mode: Mode(g.IntN(8) * g.IntN(2))}
	r.RA = []word.Addr{0, 100, fieldWords, 1000, core.Size - fieldWords}[g.IntN(5)]
	for i := range 8 {
		r.X[i], r.A[i], r.B[i] = g.data(), g.address(false), g.small()
	}
	if g.keepsB1 {
		r.B[1] = 1
	}
	words := make([]word.Word, fieldWords)
	for i := range words {
		if words[i] = g.data(); i < codeWords {
			words[i] = g.code()
		}
	}
	return r, words
}

type outcome struct {
	Registers
	Stop         Stop
	Ticks        Ticks
	Instructions int64
}

// machines are processors that are given the same work and must agree.
type machines []*CPU

func newMachines() machines {
	watched := New(new(core.Memory), Translator)
	watched.SetBreakpoint(core.Size, true)
	return machines{New(new(core.Memory), Interpreter), New(new(core.Memory), Translator), New(new(core.Memory), Auto), watched}
}

func (ms machines) write(at word.Addr, words ...word.Word) {
	for _, c := range ms {
		c.mem.Write(at, words)
	}
}

func (ms machines) run(r Registers, budget Ticks) (outcome, error) {
	var want outcome
	for i, c := range ms {
		c.Registers = r
		stop, ticks := c.Run(budget)
		got := outcome{c.Registers, stop, ticks, c.Instructions}
		if i == 0 {
			want = got
		} else if got != want {
			return want, fmt.Errorf("processor %d, from P = %o:\n got %o\nwant %o", i, r.P, got, want)
		} else if !slices.Equal(c.field(), ms[0].field()) {
			return want, fmt.Errorf("processor %d, from P = %o: memory differs", i, r.P)
		}
	}
	return want, nil
}

// TestEnginesAgree time-slices pairs of random self-modifying programs, and
// meddles as a monitor would: it restarts them, stores into them and resizes them.
func TestEnginesAgree(t *testing.T) {
	ms := newMachines()
	stops := map[Reason]int{}
	for seed := range *seeds {
		g := newGenerator(seed)
		var jobs [2]Registers
		for i := range jobs {
			var words []word.Word
			jobs[i], words = g.program()
			ms.write(jobs[i].RA, words...)
		}
		for range 40 {
			r := &jobs[g.IntN(8)/7]
			o, err := ms.run(*r, Ticks(g.IntN(1<<g.IntN(14))))
			if err != nil {
				t.Fatalf("seed %d, %v", seed, err)
			}
			stops[o.Stop.Reason]++
			if *r = o.Registers; o.Stop.Reason > Exchange || g.IntN(4) == 0 {
				r.P, r.B[g.IntN(8)], r.A[g.IntN(8)] = g.address(true), g.small(), g.address(false)
			}
			switch g.IntN(30) {
			case 0, 1:
				ms.write(r.RA+word.Addr(g.IntN(fieldWords)), g.code())
			case 3, 4:
				at := r.RA + word.Addr(g.IntN(codeWords))
				ms.write(at, ms[0].mem.Words[at]^word.Word(g.IntN(8))<<(15*g.IntN(3)))
			case 2:
				r.FL = word.Addr(g.IntN(2 * fieldWords))
			}
		}
	}
	for _, c := range ms[1:] {
		if c.mem.Words != ms[0].mem.Words {
			t.Error("a store went outside a field")
		}
	}
	for reason := Budget; reason <= ErrorExit; reason++ {
		if stops[reason] < *seeds/20 {
			t.Errorf("only %d runs ended for reason %d", stops[reason], reason)
		}
	}
}

// TestArithmeticAgrees gives each of the instructions 10 to 47 awkward operands.
func TestArithmeticAgrees(t *testing.T) {
	ms, g := newMachines()[:2], newGenerator(1)
	for _, s := range isa.Specs() {
		if s.Op < isa.Copy || s.Op >= isa.SA || s.Op.IsCMU() {
			continue
		}
		ms.write(0, isa.Inst{Op: s.Op, I: 1, J: 2, K: 3}.Bits()<<45)
		for range *seeds * 3 {
			r := Registers{FL: 2, X: [8]word.Word{2: g.float(), 3: g.float()}, B: [8]word.Addr{2: g.small() ^ word.AddrMask*word.Addr(g.IntN(2))}}
			if g.IntN(8) == 0 {
				r.X[3], r.B[2] = r.X[2]^word.Mask^word.Word(g.IntN(2)), word.Addr(g.IntN(1<<18))
			}
			o, err := ms.run(r, 100)
			if err != nil {
				t.Fatalf("%s %s: %v", s.Name, s.Operand, err)
			}
			if (s.Op == isa.FAdd || s.Op == isa.FSub || s.Op == isa.FMul) && o.X[1] != floating(s.Op, r.X[2], r.X[3]) {
				t.Fatalf("%s %s: the quick path gives %o for %o", s.Name, s.Operand, o.X[1], r.X[2:4])
			}
		}
	}
}

func TestStepsAgreeWithRuns(t *testing.T) {
	ms := newMachines()[:2]
	for seed := range *seeds / 4 {
		g := newGenerator(seed)
		r, words := g.program()
		ms.write(r.RA, words...)
		want, _ := ms[:1].run(r, 500)
		c := ms[1]
		c.Registers = r
		var got outcome
		for got.Stop.Reason == Budget && (got.Ticks < want.Ticks || want.Stop.Reason != Budget) {
			var ticks Ticks
			if got.Stop, ticks = c.Step(); got.Stop.Reason == Budget && got.Ticks < 300 && g.IntN(20) == 0 {
				got.Ticks += ticks
				got.Stop, ticks = c.Run(500 - got.Ticks)
			}
			got.Ticks += ticks
		}
		if got.Registers, got.Instructions = c.Registers, c.Instructions; got != want || !slices.Equal(c.field(), ms[0].field()) {
			t.Fatalf("seed %d:\n got %o\nwant %o", seed, got, want)
		}
	}
}

// TestFieldsAgree runs single compare/move instructions, both as they are
// translated when constant and as they are when built at run time.
func TestFieldsAgree(t *testing.T) {
	ms := newMachines()[:2]
	for seed := range *seeds * 4 {
		g := newGenerator(seed)
		r, words := g.program()
		op := isa.IM + isa.Op(g.IntN(4))
		r.X[6], r.Mode = word.Word(op)<<51|g.descriptor(isa.MaxDirect), AddressError
		target := word.Addr(1)
		if words[1], words[2] = r.X[6], 0; op == isa.IM {
			r.X[6], target = g.descriptor(400), 3
			words[1], words[3] = isa.Inst{Op: op, Const: 3}.Bits()<<30, r.X[6]
		}
		words[0] = isa.Inst{Op: isa.SA + isa.BPlusK, I: 6, Const: target}.Bits()<<30 | 0o46000_46000
		if g.IntN(2) == 0 {
			r.P = 1
		}
		ms.write(r.RA, words...)
		if _, err := ms.run(r, 100); err != nil {
			t.Fatalf("seed %d, %v: %v", seed, asm.Disassemble(words[1]), err)
		}
	}
}
