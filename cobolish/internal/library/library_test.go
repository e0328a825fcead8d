package library

import (
	"testing"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

func TestEveryRoutineLinksInEveryCode(t *testing.T) {
	for code := charset.Display; code <= charset.Kana; code++ {
		modules, err := Modules(code, nil)
		if err != nil {
			t.Fatalf("%s: %v", code, err)
		}
		b := asm.NewBuilder("MAIN")
		b.Entry("MAIN", b.Here())
		b.Transfer("MAIN")
		for _, m := range modules {
			b.RJ(b.External(m.Entries()[0]))
		}
		main, err := b.Finish()
		if err != nil {
			t.Fatal(err)
		}
		image, err := asm.Link([]*asm.Module{main}, modules, 0)
		if err != nil {
			t.Fatalf("%s: %v", code, err)
		}
		if image.End > 4000 {
			t.Errorf("%s: the library takes %d words", code, image.End)
		}
	}
}

func BenchmarkAssemble(b *testing.B) {
	for b.Loop() {
		if _, err := assembleOnce(charset.ASCII)(); err != nil {
			b.Fatal(err)
		}
	}
}
