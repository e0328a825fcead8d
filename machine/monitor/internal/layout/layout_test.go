package layout

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
)

// randomField returns the characters of a key, and numbers that compare as it should.
func randomField(r *rand.Rand, code charset.Set, k abi.Key) (chars []charset.Char, rank []int) {
	n, negative := r.IntN(3)*r.IntN(500), r.IntN(2) == 0 && k.Kind != abi.KeyUnsigned
	if rank = []int{n}; negative {
		rank[0] = -n
	}
	sign := code.Printable(map[bool]string{false: "+", true: "-"}[negative])
	chars = code.Printable(fmt.Sprintf("%0*d", k.Length, n))
	switch k.Kind {
	case abi.KeyText:
		rank = nil
		for i := range chars {
			if r.IntN(k.Length) == 0 {
				chars[i] = charset.Char(r.IntN(1 << code.Bits()))
			} else {
				chars[i] = code.Blank()
			}
			rank = append(rank, int(code.Weight(chars[i])))
		}
	case abi.KeyTrailing:
		chars[k.Length-1] = code.Overpunch(n%10, negative)
	case abi.KeyLeading:
		chars[0] = code.Overpunch(0, negative)
	case abi.KeyTrailingSeparate:
		chars = append(chars[1:], sign...)
	case abi.KeyLeadingSeparate:
		chars[0] = sign[0]
	case abi.KeyBinary:
		for i := k.Length - 1; i >= 0; i, n = i-1, n>>code.Bits() {
			if chars[i] = charset.Char(n) & (1<<code.Bits() - 1); negative {
				chars[i] ^= 1<<code.Bits() - 1
			}
		}
	}
	return chars, rank
}

func TestNormalisedKeysCompareAsTheKeysDo(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 600 {
		code, keys, length := charset.Set(r.IntN(3)), make([]abi.Key, 1+r.IntN(3)), 0
		for i := range keys {
			keys[i] = abi.Key{Kind: abi.KeyKind(r.IntN(7)), Descending: r.IntN(2) == 0, Offset: length + r.IntN(7), Length: 4 + r.IntN(22)}
			length = keys[i].Offset + keys[i].Length
		}
		order, err := NewOrder(code, keys, nil, length)
		if err != nil {
			t.Fatal(err)
		}
		for range 30 {
			a, b, want := make([]charset.Char, length), make([]charset.Char, length), 0
			for _, k := range keys {
				x, rankA := randomField(r, code, k)
				y, rankB := randomField(r, code, k)
				copy(a[k.Offset:], x)
				copy(b[k.Offset:], y)
				if k.Descending {
					rankA, rankB = rankB, rankA
				}
				want = cmp.Or(want, slices.Compare(rankA, rankB))
			}
			x, y := order.Append(nil, code.Pack(nil, a)), order.Append(nil, code.Pack(nil, b))
			if got := slices.Compare(x, y); got != want || len(x) != order.Width() {
				t.Fatalf("%s keys %+v: %o and %o compare as %d, want %d", code, keys, a, b, got, want)
			}
		}
	}
}

func TestPadAndTrim(t *testing.T) {
	for code := range charset.Kana + 1 {
		words := code.Pack(nil, code.Printable("AB  C       DEFGHIJKLMNOP"))
		for have := range 26 {
			for length := range 30 {
				want := fmt.Sprintf("%-*.*s", length, min(have, length), "AB  C       DEFGHIJKLMNOP")
				got := Pad(nil, code, Text{words, have}, length)
				if !slices.Equal(got, code.Pack(nil, code.Printable(want))) {
					t.Fatalf("%s: %d characters padded to %d are %o", code, have, length, got)
				}
				if n := Trim(code, Text{words, min(have, length)}); n != len(strings.TrimRight(want, " ")) {
					t.Fatalf("%s: %q trims to %d", code, want, n)
				}
			}
		}
	}
}

func TestConvert(t *testing.T) {
	for _, c := range []struct {
		from, to   charset.Set
		text, want string
		folded     bool
	}{
		{charset.Display, charset.Kana, "A-1 (B)", "A-1 (B)", false},
		{charset.ASCII, charset.Display, "Seoul", "SEOUL", true},
		{charset.ASCII, charset.Display, "AB서울", "column 3: the display code has no '서' (U+C11C); the ascii code has", false},
		{charset.Kana, charset.ASCII, "ｱ", "column 1: the ascii code has no 'ｱ' (U+FF71); the kana code has", false},
	} {
		conv, r := Converter{To: c.to}, file.Line(c.from, c.from.Printable(c.text))
		x, err := conv.Convert(&r)
		got := c.to.Decode(c.to.Unpack(nil, x.Words, 0, x.Length))
		if err != nil {
			got = err.Error()
		}
		if got != c.want || conv.Folded != c.folded {
			t.Errorf("%q in %s is %q, folded %v", c.text, c.to, got, conv.Folded)
		}
	}
}
