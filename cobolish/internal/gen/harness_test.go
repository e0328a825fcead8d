package gen_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/cobolish/internal/front"
	"github.com/greenbar-sim/greenbar/cobolish/internal/gen"
	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/word"
)

func codes() []charset.Set { return []charset.Set{charset.Display, charset.ASCII, charset.Kana} }

// link compiles source, and links it with the library and any other modules.
func link(t testing.TB, source string, code charset.Set, options gen.Options, others ...*asm.Module) *asm.Image {
	t.Helper()
	unit, err := front.Text(source, code)
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	modules, err := gen.Generate(unit, options)
	if err != nil {
		t.Fatal(err)
	}
	modules = append(modules, others...)
	routines, err := library.Modules(code, modules)
	if err != nil {
		t.Fatal(err)
	}
	image, err := asm.Link(modules, routines, abi.Origin)
	if err != nil {
		t.Fatal(err)
	}
	return image
}

// A bench is a bare processor with just enough monitor for DISPLAY and the end.
type bench struct {
	memory core.Memory
	image  *asm.Image
	output strings.Builder
}

// run returns what a program displays, and then how it ends if that is not well.
// Both engines must agree.
func run(t testing.TB, image *asm.Image) string {
	t.Helper()
	output := runOn(t, image, cpu.Interpreter)
	if translated := runOn(t, image, cpu.Translator); translated != output {
		t.Fatalf("the interpreter gives\n%s\nand the translator\n%s", output, translated)
	}
	return output
}

func runOn(t testing.TB, image *asm.Image, engine cpu.Engine) string {
	t.Helper()
	b := &bench{image: image}
	processor := cpu.New(&b.memory, engine)
	b.memory.Write(image.Origin, image.Words)
	processor.Registers = cpu.Registers{P: image.Entry, FL: image.End, Mode: cpu.AddressError | cpu.InfiniteError | cpu.IndefiniteError}
	for {
		stop, _ := processor.Run(500_000_000)
		if stop.Reason != cpu.Exchange {
			line, _ := image.LineAt(stop.At)
			block, _ := image.BlockAt(stop.At)
			t.Fatalf("%v at %s+%o, line %d: %s\n%s", stop, block.Name, stop.At-block.Addr, line.Number, line.Text, &b.output)
		}
		if ended := b.serve(); ended {
			return b.output.String()
		}
	}
}

func (b *bench) serve() (ended bool) {
	name, function, at := abi.ParseRequest(b.memory.Words[abi.RequestWord])
	b.memory.Store(abi.RequestWord, 0)
	switch name {
	case abi.LIN:
		if b.output.WriteString(b.text(at + 1)); function == abi.LineWrite {
			b.output.WriteByte('\n')
		}
		return false
	case abi.ABT:
		line, _ := b.image.LineAt(b.memory.Words[at].Addr())
		fmt.Fprintf(&b.output, "ABORT AT LINE %d: %s\n", line.Number, strings.ToUpper(b.text(at+1)))
	case abi.END:
		if at != 0 {
			fmt.Fprintf(&b.output, "RETURN CODE %d\n", at)
		}
	default:
		fmt.Fprintf(&b.output, "REQUEST %o\n", name)
	}
	return true
}

func (b *bench) text(at word.Addr) string {
	t := abi.ParseText(b.memory.Words[at])
	return t.Code.Decode(t.Code.Unpack(nil, b.memory.Words[t.At:], t.First, t.Length))
}

// sameLines reports the first lines in which two outputs differ.
func sameLines(t *testing.T, got, want string) bool {
	t.Helper()
	g, w := strings.Split(got, "\n"), strings.Split(want, "\n")
	wrong := 0
	for i := 0; i < max(len(g), len(w)) && wrong < 8; i++ {
		var a, b string
		if i < len(g) {
			a = g[i]
		}
		if i < len(w) {
			b = w[i]
		}
		if strings.TrimRight(a, " ") != strings.TrimRight(b, " ") {
			t.Errorf("line %d:\n got %s\nwant %s", i+1, a, b)
			wrong++
		}
	}
	return wrong == 0
}
