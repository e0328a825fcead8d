package pp_test

import (
	"compress/gzip"
	"encoding/json"
	"os"
	"strconv"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/pp"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

type state struct {
	P, A    string
	Mem, CM map[string]string
}

func octal(t *testing.T, s string) uint64 {
	n, err := strconv.ParseUint(s, 8, 64)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func (s state) apply(t *testing.T, p *pp.Processor, cm *core.Memory) {
	p.P, p.A = word.Byte(octal(t, s.P)), word.Addr(octal(t, s.A))
	for at, b := range s.Mem {
		p.Mem[octal(t, at)] = word.Byte(octal(t, b))
	}
	for at, w := range s.CM {
		cm.Words[octal(t, at)] = word.Word(octal(t, w))
	}
}

func TestVectors(t *testing.T) {
	f, err := os.Open(need.Shared(t, "vectors/pp.jsonl.gz"))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	z, err := gzip.NewReader(f)
	if err != nil {
		t.Fatal(err)
	}
	cases := 0
	cm, wantCM := new(core.Memory), new(core.Memory)
	for d := json.NewDecoder(z); d.More(); cases++ {
		var c struct {
			state
			Name  string
			Steps int
			Want  state
		}
		if err := d.Decode(&c); err != nil {
			t.Fatal(err)
		}
		clear(cm.Words[:])
		clear(wantCM.Words[:])
		p, want := &pp.New(new(clock.Clock), cm, nil).PP[0], new(pp.Processor)
		c.apply(t, p, cm)
		c.apply(t, want, wantCM)
		c.Want.apply(t, want, wantCM)
		if n := p.Step(c.Steps); n != c.Steps || p.P != want.P || p.A != want.A {
			t.Errorf("%s: %d steps, P=%o, A=%o; want %d, %o, %o", c.Name, n, p.P, p.A, c.Steps, want.P, want.A)
		}
		if p.Mem != want.Mem || cm.Words != wantCM.Words {
			t.Errorf("%s: memory differs", c.Name)
		}
	}
	if cases != 1500 {
		t.Errorf("ran %d cases, want 1500", cases)
	}
}
