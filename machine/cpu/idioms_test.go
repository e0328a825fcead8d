package cpu

import (
	"testing"

	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// TestTableMovesAgree gives one IM a run of descriptors of one length, as a
// subscripted MOVE does, and once it has been translated some that are not so.
func TestTableMovesAgree(t *testing.T) {
	const descriptor, learning = 30, 40
	ms := newMachines()[:3]
	for seed := range *seeds / 4 {
		g := newGenerator(seed)
		r, words := g.program()
		words[0] = isa.Inst{Op: isa.SA + isa.BPlusK, I: 6, Const: descriptor}.Bits()<<30 | 0o46000_46000
		words[1], words[2] = isa.Inst{Op: isa.IM, Const: descriptor}.Bits()<<30, 0
		usual, fixedTarget := isa.ParseDescriptor(g.descriptor(150)), g.IntN(2) == 0
		words[descriptor] = usual.Word()
		ms.write(r.RA, words...)
		for i := range 3 * learning {
			d := isa.ParseDescriptor(g.descriptor(150))
			if i < learning || g.IntN(8) > 0 {
				if d.Length = usual.Length; fixedTarget {
					d.K2, d.C2 = usual.K2, usual.C2
				}
			}
			if i > learning && g.IntN(8) == 0 {
				d.K1 = word.Addr(fieldWords - d.Length/charsPerWord - g.IntN(4))
			}
			r.X[6] = d.Word()
			if _, err := ms.run(r, 100); err != nil {
				t.Fatalf("seed %d, %+v: %v", seed, d, err)
			}
		}
	}
}

// TestIntegerIdiomsAgree follows PX with the instructions by which programs
// multiply and divide integers in the floating-point unit.
func TestIntegerIdiomsAgree(t *testing.T) {
	ms, g := newMachines()[:2], newGenerator(2)
	integer := func() word.Word {
		if g.IntN(8) == 0 {
			return g.float()
		}
		return word.Word(g.Uint64()>>(15+g.IntN(3)+g.IntN(2)*g.IntN(50))) ^ word.Mask*word.Word(g.IntN(5)/4)
	}
	for _, op := range []isa.Op{isa.FMul, isa.DMul, isa.Normalize, isa.FDiv, isa.Add} {
		for i := range uint8(4) {
			pack := func(n uint8) word.Word { return isa.Inst{Op: isa.Pack, I: n, K: n}.Bits() }
			last := isa.Inst{Op: op, I: i, J: 2, K: 3}.Bits()
			set := isa.Inst{Op: isa.SX + isa.BPlusK, I: 2 + i%2, Const: []word.Addr{0, 1, 0o377777, 0o777776}[i]}.Bits()
			normalized := pack(2)<<45 | pack(3)<<30 | isa.Inst{Op: isa.Normalize, I: 3, K: 3}.Bits()<<15 | last
			for _, code := range []word.Word{pack(2)<<45 | pack(3)<<30 | last<<15, pack(3)<<45 | last<<30, last << 45, normalized, set<<30 | last<<15} {
				ms.write(0, code)
				for range *seeds {
					if _, err := ms.run(Registers{FL: 2, X: [8]word.Word{2: integer(), 3: integer()}}, 100); err != nil {
						t.Fatalf("%020o: %v", code, err)
					}
				}
			}
		}
	}
}
