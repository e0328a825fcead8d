//go:build linux && amd64

package jit

import (
	"os"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

func TestBuffers(t *testing.T) {
	for name, open := range map[string]func(int) *buffer{"twin": twinBuffer, "single": singleBuffer} {
		mem := new(core.Memory)
		mem.Words[0] = 0o71100_00007_00000_00000 // SX1 7, and a stop
		tr := New(mem, true)
		if tr == nil {
			t.Skip("the host's processor lacks BMI2")
		}
		if tr.buffer = open(codeSize); tr.buffer == nil || !tr.Enter(0, 1, 0, 0) {
			t.Skipf("the host refuses a %s buffer", name)
		}
		var x [8]word.Word
		var exit Exit
		tr.Run(&x, new([8]word.Addr), new([8]word.Addr), 100, &exit)
		if x[1] != 7 || !exit.Refused || exit.Parcel != 2 || exit.Ticks != instructionTicks {
			t.Errorf("%s: X1 = %o, and the exit is %+v", name, x[1], exit)
		}
		if maps, _ := os.ReadFile("/proc/self/maps"); strings.Contains(string(maps), " rwx") {
			t.Errorf("%s: a mapping is writable and executable:\n%s", name, maps)
		}
		if tr.giveUp(); tr.Ready() || tr.Enter(0, 1, 0, 0) || tr.Warm(0) {
			t.Errorf("%s: still translating without executable memory", name)
		}
	}
}
