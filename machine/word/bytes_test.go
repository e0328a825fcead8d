package word

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSplitAndJoinEveryLength(t *testing.T) {
	const untouched = 0o1234
	r := rand.New(rand.NewPCG(1, 2))
	for n := range 70 {
		words, want := make([]Word, n), []Byte{}
		for i := range words {
			words[i] = Word(r.Uint64()) & Mask
			for low := 48; low >= 0; low -= 12 {
				want = append(want, Byte(words[i].Field(low, 12)))
			}
		}
		want = append(want, untouched)
		got, back := slices.Repeat([]Byte{untouched}, len(want)), make([]Word, n)
		Split(got, words)
		if Join(back, want); !slices.Equal(got, want) || !slices.Equal(back, words) {
			t.Fatalf("%o splits into %o and joins as %o", words, got, back)
		}
	}
}
