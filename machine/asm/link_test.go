package asm

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/word"
)

func built(t testing.TB) *Module {
	b := NewBuilder("MAIN")
	done, cell := b.Label(), b.Reserve(1000)
	b.Entry("MAIN", b.Here())
	b.Transfer("MAIN")
	b.Line("a.cbl", 7, "MOVE")
	b.Set(A1, B0, b.Const(5))
	b.Copy(X6, X1)
	b.Set(A6, B2, cell.Plus(1))
	b.Line("a.cbl", 8, "CALL")
	b.RJ(b.External("SUB"))
	b.Fields(DM, 17, Field{b.Common("C", 2), 11}, Field{cell, 9})
	b.JumpX(NZ, X0, done)
	b.Set(B1, X2, b.WeakExternal("UNUSED"))
	b.Bind(done)
	b.Set(X1, A2, Abs(-1))
	b.SetDiff(B3, A4, B5)
	b.Left(X1, -6)
	b.Relocate(b.Data(0), 30, b.External("SUB"))
	b.Data(slices.Repeat([]word.Word{9}, 500)...)
	b.Symbol(Symbol{Name: "CELL", First: 2, Length: 3, Picture: "X(3)", Usage: "DISPLAY",
		Scale: -2, Owners: []string{"ROW", "A"}, Tables: []Table{{4, 13}}, Indirect: true}, cell)
	m, err := b.Finish()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func assembled(t testing.TB, body string) []*Module {
	out, err := Assemble("lib", deck(body), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return out.Modules
}

const library = " IDENT UNUSED; ENTRY UNUSED;UNUSED PS; END; IDENT SUB; ENTRY SUB;SUB PS; USE /C/; DATA 1,2,3; END"

func TestBuildAndLink(t *testing.T) {
	im, err := Link([]*Module{built(t)}, assembled(t, library), 0o100)
	if err != nil {
		t.Fatal(err)
	}
	// MAIN is 5 words of code, 502 of data and 1,000 reserved: 100 to 3042.
	want := []word.Word{
		0o51100001051061146000, 0o51620010740100003043, 0o46510030450431001073,
		0o03100001046212000000, 0o70127777766534520166, 5, 0o3043 << 30,
	}
	if got := im.Words[:len(want)]; !slices.Equal(got, want) {
		t.Errorf("got %o\nwant %o", got, want)
	}
	if got, want := im.Words[0o3044-0o100:], []word.Word{1, 2, 3}; !slices.Equal(got, want) || im.Entry != 0o100 {
		t.Errorf("the common block is %o, and the entry is %o", got, im.Entry)
	}
	if l, _ := im.LineOf(0o101, 0); l.Number != 7 {
		t.Errorf("the store is in line %d", l.Number)
	}
	if l, _ := im.LineAt(0o101); l.Number != 8 || l.File != "a.cbl" {
		t.Errorf("the call is in %v", l)
	}
	if l, ok := im.LineAt(0o105); ok {
		t.Errorf("a constant is in %v", l)
	}
	if s := im.Symbols(im.Blocks[0])[0]; s.Addr != 0o1073 || s.Picture != "X(3)" {
		t.Errorf("symbol %v", s)
	}
	if text := strings.Join(im.Blocks[0].Module.Listing(), "\n"); !strings.Contains(text, "RJ     =XSUB") || !strings.Contains(text, "8  CALL") {
		t.Errorf("listing:\n%s", text)
	}
}

func TestLinkErrors(t *testing.T) {
	for body, want := range map[string]string{
		" IDENT A;A RJ =XB; END A":                                     "unsatisfied external B in A",
		" IDENT A;A PS; END":                                           "no transfer address",
		" IDENT A;A PS; END A; IDENT B;A PS; END A":                    "entry point A is in both A and B",
		" IDENT A;A BSS 300000B; END A; IDENT B; BSS 300000B; END":     "needs 196672 words",
		" IDENT A; EXT GO; END GO":                                     "unsatisfied external GO",
		" IDENT A;A BSS 1; USE /C/; BSS 377777B; USE /D/; PS; END A  ": "needs 131137 words",
	} {
		if _, err := Link(assembled(t, body), nil, 0o100); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", body, err, want)
		}
	}
}

func TestBuilderErrors(t *testing.T) {
	for want, misuse := range map[string]func(*Builder){
		"never defined":         func(b *Builder) { b.Jump(b.Label()) },
		"defined twice":         func(b *Builder) { l := b.Label(); b.Bind(l); b.Bind(l) },
		"fit in an address":     func(b *Builder) { b.Set(X1, B0, Abs(1<<18)) },
		"fit in central memory": func(b *Builder) { b.Reserve(1 << 18) },
		"takes 128 characters":  func(b *Builder) { b.Fields(CU, 128, Field{}, Field{}) },
		"no register 8":         func(b *Builder) { b.Copy(8, X1) },
	} {
		b := NewBuilder("M")
		misuse(b)
		if _, err := b.Finish(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestEncoding(t *testing.T) {
	modules := append(assembled(t, library), built(t))
	var words []word.Word
	for _, m := range modules {
		words = m.Encode(words)
	}
	if len(words) > 80 {
		t.Errorf("reserved and repeated words took room: %d words", len(words))
	}
	back, err := Decode(words)
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(back[2].lines, modules[2].lines) || !reflect.DeepEqual(back[2].symbols, modules[2].symbols) {
		t.Error("the tables for debugging changed")
	}
	samePlace := func(a, b Block) bool { return a.Name == b.Name && a.Addr == b.Addr && a.Size == b.Size }
	before, _ := Link(modules, nil, 0o100)
	after, err := Link(back, nil, 0o100)
	if err != nil || !slices.Equal(before.Words, after.Words) || !slices.EqualFunc(before.Blocks, after.Blocks, samePlace) || !maps.Equal(before.entries, after.entries) ||
		before.End != after.End || before.Entry != after.Entry {
		t.Errorf("the decoded modules link differently: %v", err)
	}
	if _, err := Decode(words[:len(words)-1]); err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("a short file gives %v", err)
	}
	words[0] += 1 << 36
	if _, err := Decode(words); err == nil || !strings.Contains(err.Error(), "format 2") {
		t.Errorf("a later format gives %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	var seed []byte
	for _, w := range built(f).Encode(assembled(f, library)[1].Encode(nil)) {
		for shift := 56; shift >= 0; shift -= 8 {
			seed = append(seed, byte(w>>shift))
		}
	}
	f.Add(seed)
	f.Fuzz(func(t *testing.T, data []byte) {
		words := make([]word.Word, len(data)/8)
		for i, b := range data[:len(words)*8] {
			words[i/8] = (words[i/8]<<8 | word.Word(b)) & word.Mask
		}
		modules, err := Decode(words)
		if err != nil {
			return
		}
		if im, err := Link(modules, nil, 0o100); err == nil {
			im.LineAt(im.Entry)
			for _, b := range im.Blocks {
				im.Symbols(b)
			}
			if int(im.End) != 0o100+len(im.Words) {
				t.Errorf("the image ends at %o", im.End)
			}
		}
	})
}
