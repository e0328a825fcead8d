package disk

import (
	"bytes"
	"testing"

	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/machine/word"
)

func TestACrowdedPackCompressesItsBlocks(t *testing.T) {
	roomy, crowded := &Pack{loaded: nowhere}, &Pack{loaded: nowhere, used: plainBlocks + 1}
	for step, n := range []int{0, 1, 2, 3, 4, 5, 6, 7, 7, 2, 8, 7} {
		var s, want, got disk844.Sector
		s.Data[step] = word.Word(step + 1)
		if roomy.Write(n, &s) != nil || crowded.Write(n, &s) != nil {
			t.Fatalf("sector %d was refused", n)
		}
		for n := range 2 * blockSectors {
			if roomy.Read(n, &want) != nil || crowded.Read(n, &got) != nil || got != want {
				t.Fatalf("after write %d, sector %d is %o, want %o", step, n, got.Data, want.Data)
			}
		}
	}
	want, _ := roomy.slot(0).encode()
	b := crowded.slot(0)
	if got, err := b.encode(); err != nil || !bytes.Equal(got, want) || b.words != nil || len(b.packed) > len(want)/10 {
		t.Errorf("the block holds %d words and %d packed bytes: %v", len(b.words), len(b.packed), err)
	}
}
