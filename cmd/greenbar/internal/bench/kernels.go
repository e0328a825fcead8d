package bench

import (
	"context"
	"fmt"
	"hash/crc32"
	"math"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// ticksPerSecond is the speed of the real machine: 2 MIPS.
const ticksPerSecond = 2e6 * float64(cpu.InstructionTicks)

// A generator gives the numbers that the kernels' macro RANDOM does.
type generator uint64

func (g *generator) next() uint64 {
	*g = (*g*25173 + 13849) % (1 << 31)
	return uint64(*g)
}

// A model works out in Go what one round of a kernel makes of its result.
type model func(g *generator, result uint64) uint64

// kernel returns the preparation of a program of kernels.asm. Its result is
// checked against a model, so a fault cannot pass for speed.
func kernel(name string, newModel func() model) preparation {
	return func(_ context.Context, rounds int, engine cpu.Engine) (run, error) {
		im, err := linkKernel(name)
		if err != nil {
			return nil, err
		}
		g, round, want := generator(1), newModel(), uint64(0)
		for range rounds {
			want = round(&g, want)
		}
		return func(ctx context.Context) (work, error) {
			c, ticks, err := runBare(ctx, im, rounds, engine)
			if err == nil && uint64(c.X[5]) != want {
				err = fmt.Errorf("the result is %d, and should be %d", c.X[5], want)
			}
			return work{instructions: c.Instructions, simulated: float64(ticks) / ticksPerSecond}, err
		}, nil
	}
}

func linkKernel(name string) (*asm.Image, error) {
	const file = "kernels.asm"
	source, _ := program(file)
	out, err := asm.Assemble(file, source, asm.Options{})
	if err != nil {
		return nil, err
	}
	return asm.Link(slices.DeleteFunc(out.Modules, func(m *asm.Module) bool { return m.Name() != name }), nil, abi.Origin)
}

func runBare(ctx context.Context, im *asm.Image, rounds int, engine cpu.Engine) (*cpu.CPU, cpu.Ticks, error) {
	const slice = 200_000 // as long as the monitor's
	mem := new(core.Memory)
	c := cpu.New(mem, engine)
	mem.Write(im.Origin, im.Words)
	c.P, c.FL, c.X[7] = im.Entry, im.End, word.Word(rounds)
	c.Mode = cpu.AddressError | cpu.InfiniteError | cpu.IndefiniteError
	var total cpu.Ticks
	for ctx.Err() == nil {
		stop, used := c.Run(slice)
		if total += used; stop.Reason == cpu.ProgramStop {
			return c, total, nil
		} else if stop.Reason != cpu.Budget {
			return c, total, fmt.Errorf("%v at %o", stop, stop.At)
		}
	}
	return c, total, ctx.Err()
}

func searchModel() model {
	return func(g *generator, sum uint64) uint64 { return sum + uint64(math.Sqrt(float64(g.next()))) }
}

func euclidModel() model {
	return func(g *generator, sum uint64) uint64 {
		a, b := g.next(), g.next()
		for b != 0 {
			a, b = b, a%b
		}
		return sum + a
	}
}

func crcModel() model {
	return func(g *generator, crc uint64) uint64 {
		crc ^= g.next()
		for range 4 {
			crc = crc>>8 ^ uint64(crc32.IEEETable[byte(crc)])
		}
		return crc
	}
}

func stringsModel() model {
	const length = 45
	text := charset.Display.Printable(fmt.Sprintf("%-90s", "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG WHILE FIVE BOXING WIZARDS JUMP QUICKLY"))
	last := make([]charset.Char, length)
	return func(g *generator, higher uint64) uint64 {
		n := g.next()
		piece := text[n>>26&3*10+n>>28:][:length]
		if slices.Compare(piece, last) > 0 {
			higher++
		}
		last = piece
		return higher
	}
}

func hornerModel() model {
	return func(g *generator, count uint64) uint64 {
		if float64(g.next()) >= math.Ln2*(1<<31) {
			count++
		}
		return count
	}
}
