package word

import (
	"slices"
	"testing"
)

func TestOnesComplement(t *testing.T) {
	for n, octal := range map[int64]string{0: "00000000000000000000", 8: "00000000000000000010", -1: "77777777777777777776"} {
		if w := FromInt(n); w.Octal() != octal || w.Int() != n {
			t.Errorf("%d is %s, and comes back as %d", n, w.Octal(), w.Int())
		}
	}
	if Mask.Int() != 0 {
		t.Errorf("minus zero is %d", Mask.Int())
	}
}

func TestBytesComeHighestFirst(t *testing.T) {
	words, bytes, back := []Word{0o00010002000300047777}, make([]Byte, 5), make([]Word, 1)
	Split(bytes, words)
	if Join(back, bytes); !slices.Equal(bytes, []Byte{1, 2, 3, 4, 0o7777}) || back[0] != words[0] {
		t.Errorf("split to %o, joined to %o", bytes, back)
	}
}
