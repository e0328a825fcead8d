package pp_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/pp"
	"github.com/greenbar-sim/greenbar/machine/word"
)

type bench struct {
	*pp.Barrel
	t     *testing.T
	clock clock.Clock
	cm    core.Memory

	exchanges []word.Addr // the kind, then A
}

func newBench(t *testing.T) *bench {
	b := &bench{t: t}
	b.Barrel = pp.New(&b.clock, &b.cm, b)
	return b
}

func (b *bench) Exchange(kind pp.Exchange, a word.Addr) {
	b.exchanges = append(b.exchanges, word.Addr(kind), a)
}

func (b *bench) P() word.Addr { return 0o123456 }

// start runs a program on PP n. Its lines are parted by "; ", a label ends in a
// colon, numbers are octal, and it stops at its end.
func (b *bench) start(n int, program string) *pp.Processor {
	b.t.Helper()
	source := "  IDENT T\n  PERIPH\n  BASE O\n  ORG 100\n"
	for line := range strings.SplitSeq(program+"; UJN *; END", "; ") {
		if !strings.Contains(line, ":") {
			line = ": " + line
		}
		source += strings.Replace(line, ":", " ", 1) + "\n"
	}
	a, err := asm.Assemble("test", source, asm.Options{})
	if err != nil {
		b.t.Fatal(err)
	}
	p := &b.PP[n]
	copy(p.Mem[a.PP[0].Origin:], a.PP[0].Bytes)
	p.P = a.PP[0].Origin
	p.Start()
	return p
}

// settle runs until the event queue is empty, which must not take long.
func (b *bench) settle() {
	b.t.Helper()
	for events := 0; b.clock.Step(); events++ {
		if events > 1000 {
			b.t.Fatal("the barrel does not rest")
		}
	}
}

func (b *bench) want(p *pp.Processor, at int, want ...word.Byte) {
	b.t.Helper()
	if got := p.Mem[at : at+len(want)]; !slices.Equal(got, want) {
		b.t.Errorf("at %o: got %o, want %o", at, got, want)
	}
}

func TestTimesAreThoseOfTheOpcodeTable(t *testing.T) {
	for op := range isa.AJM {
		for _, d := range []word.Byte{0, 5} {
			b := newBench(t)
			p, first := &b.PP[0], word.Byte(op)<<6|d
			p.P, p.Mem[0o100], p.Mem[0o101], p.Mem[5] = 0o100, first, 0o200, 3
			want := isa.PPCycles(first) + op.Spec().PerUnit*int(p.Mem[d])
			p.Step(1)
			p.Mem[p.P] = word.Byte(isa.IAN)<<6 | pp.ClockChannel
			if p.Step(1); int(p.A) != want {
				t.Errorf("%s %d took %d cycles, want %d", op.Spec().Name, d, p.A, want)
			}
		}
	}
}

func TestExchangeJumps(t *testing.T) {
	b := newBench(t)
	p := b.start(0, "LDC 1000; EXN 0; ADN 20; MXN 0; MAN 0; RPN 0")
	b.settle()
	want := []word.Addr{word.Addr(pp.EXN), 0o1000, word.Addr(pp.MXN), 0o1020, word.Addr(pp.MAN), 0o1020}
	if !slices.Equal(b.exchanges, want) || p.A != 0o123456 {
		t.Errorf("exchanges %o, A %o", b.exchanges, p.A)
	}
}

func TestBlocksWrapRound(t *testing.T) {
	b := newBench(t)
	b.cm.Words[core.Size-1], b.cm.Words[0] = 0o00010002000300040005, 0o00060007001000110012
	p := b.start(0, "LDN 2; STD 70; LDC 377777; CRM 7766,70; LDC 777777; CWM 7766,70; STD 71; LDN 5; CRM 200,72")
	b.settle()
	b.want(p, 0o7766, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10)
	b.want(p, 0o71, 1)
	if b.cm.Words[core.Size-1] != 0o00010002000300040005 || p.A != 5 {
		t.Errorf("a count of zero left A at %o, or the last word changed", p.A)
	}
}

func TestOneProcessorSendsToAnother(t *testing.T) {
	b := newBench(t)
	to := b.start(0, "IJM *,5; IAN 5; STD 20; LDN 10; IAM 21,5; STD 30")
	to.Mem[0o24], to.Mem[0o25] = 0o7777, 0o7777
	b.settle()
	from := b.start(1, "ACN 5; LDN 7; OAN 5; LDN 3; OAM 40,5; FJM *,5; DCN 5")
	copy(from.Mem[0o40:], []word.Byte{1, 2, 3})
	b.settle()
	b.want(to, 0o20, 7, 1, 2, 3, 0, 0o7777) // the short input zeroes one cell
	b.want(to, 0o30, 5)
}

func TestHangs(t *testing.T) {
	for _, c := range []struct{ before, hangs, frees string }{
		{"ACN 3", "ACN 3", "DCN 3"},
		{"ACN 3", "FAN 3", "DCN 3"},
		{"FNC 1,3", "FNC 2,3", "DCN 3"}, // no device takes the first
		{"PSN 0", "DCN 3", "ACN 3"},
		{"PSN 0", "OAN 3", "ACN 3"},
		{"PSN 0", "IAN 3", "ACN 3; OAN 3"},
		{"ACN 3", "IAN 3", "OAN 3"},
		{"ACN 3; OAN 3", "OAN 3", "IAN 3"},
		{"ACN 3; LDN 2", "OAM 200,3", "DCN 3"},
		{"ACN 3", "EJM *,3", "OAN 3"},
		{"ACN 3", "AJM *,3", "DCN 3"},
	} {
		b := newBench(t)
		p := b.start(0, c.before+"; "+c.hangs+"; AOD 20")
		if b.settle(); p.Mem[0o20] != 0 || !p.Asleep() {
			t.Errorf("%+v does not hang", c)
		}
		b.start(1, c.frees)
		if b.settle(); p.Mem[0o20] != 1 {
			t.Errorf("%+v is not freed", c)
		}
	}
}

func TestNoHangBit(t *testing.T) {
	b := newBench(t)
	p := b.start(0, "DCN 43; OAN 43; LDN 7; IAN 43; ADN 1; STD 20; ACN 3; ACN 43; FNC 1,43; FAN 43; AOD 21")
	b.settle()
	b.want(p, 0o20, 1, 1)
}

func TestDeadstartThroughAChannel(t *testing.T) {
	b := newBench(t)
	p := b.start(0, "ACN 2; LDC 10000; IAM 0,2")
	from := b.start(1, "IJM *,2; LDN 4; OAM 40,2; FJM *,2; DCN 2")
	copy(from.Mem[0o40:], []word.Byte{0, 0o1452, 0o3420, 0o0300}) // start at 1: LDN 52; STD 20; UJN *
	b.settle()
	b.want(p, 0o20, 0o52)
}

func TestMailboxPollSleeps(t *testing.T) {
	b := newBench(t)
	p := b.start(0, "L: LDN 50; CRD 20; LDD 24; ZJN L; LDN 51; CWD 20")
	q := b.start(1, "L: LDN 51; CRD 20; LDD 24; ZJN L")
	b.settle()
	b.clock.After(clock.Hour, func() {
		b.cm.Store(0o50, 9)
		b.Stored(0o50, 1)
	})
	b.settle()
	b.want(q, 0o24, 9)
	if n := p.Instructions(); n > 30 {
		t.Errorf("an hour's wait took %d instructions", n)
	}
}

// The store may come at any point of a loop that watches two words.
func TestNoWakeIsLost(t *testing.T) {
	for delay := range clock.Duration(100) {
		for _, at := range []word.Addr{0o50, 0o60} {
			b := newBench(t)
			p := b.start(0, "L: LDN 50; CRD 20; LDN 60; CRD 30; LDD 24; ADD 34; ZJN L; STD 40")
			b.start(1, "L: LDN 70; CRD 20; LDN 71; CRD 30; UJN L")
			b.clock.After(delay*clock.Microsecond, func() {
				b.cm.Store(at, 1)
				b.Stored(at, 1)
			})
			if b.settle(); p.Mem[0o40] != 1 {
				t.Fatalf("a store at %o after %d µs was missed", at, delay)
			}
		}
	}
}

func TestCountingPollDoesNotSleep(t *testing.T) {
	b := newBench(t)
	p := b.start(0, "L: LDN 50; CRD 20; AOD 30; LMN 40; NJN L; LDN 40; M: AJM N,3; SBN 1; NJN M; N: AOD 31")
	b.settle()
	b.want(p, 0o30, 0o40, 1)
}

func TestEndlessLoopLetsTheClockRun(t *testing.T) {
	b, rang := newBench(t), false
	b.start(0, "L: ADN 1; UJN L")
	b.clock.After(clock.Second/10, func() { rang = true })
	for events := 0; !rang && events < 100; events++ {
		b.clock.Step()
	}
	if !rang {
		t.Error("a later event never ran")
	}
}

// A kettle is busy until it boils, and then has three bytes to pour.
type kettle struct {
	clock    *clock.Clock
	boils    clock.Time
	function word.Byte
	poured   []word.Byte
	left     []word.Byte
}

func (k *kettle) Function(code word.Byte) bool { k.function = code; return code <= 2 }
func (k *kettle) Disconnect()                  {}

func (k *kettle) Input(buf []word.Byte) channel.Result {
	hot := k.clock.Now() >= k.boils
	switch {
	case k.function == 1 && hot:
		buf[0] = 0
		return channel.Result{N: 1, End: true}
	case k.function == 1:
		buf[0] = 2
		return channel.Result{N: 1, End: true, Steady: k.boils}
	case !hot:
		return channel.Result{At: k.boils}
	}
	n := copy(buf, k.left)
	k.left = k.left[n:]
	return channel.Result{N: n, End: len(k.left) == 0}
}

func (k *kettle) Output(buf []word.Byte) channel.Result {
	if k.clock.Now() < k.boils {
		return channel.Result{At: k.boils}
	}
	k.poured = append(k.poured, buf...)
	return channel.Result{N: len(buf)}
}

func TestWaitingForADevice(t *testing.T) {
	const pour = "FNC 2,1; ACN 1; "
	for _, c := range []struct {
		program string
		in, out []word.Byte
	}{
		{"L: FNC 1,1; ACN 1; IAN 1; NJN L; AOD 20", []word.Byte{1}, nil},
		{pour + "LDN 5; IAM 20,1; STD 24", []word.Byte{7, 8, 9, 0, 2}, nil},
		{pour + "EJM *,1; IAN 1; STD 20; IAN 1; STD 21; EJM *,1; IAN 1; STD 22; AJM *,1; AOD 23", []word.Byte{7, 8, 9, 1}, nil},
		{pour + "LDN 5; OAN 1; FJM *,1; DCN 1", nil, []word.Byte{5}},
		{pour + "AOD 21; LDN 3; OAM 20,1; FJM *,1; DCN 1", nil, []word.Byte{0, 1, 0}},
	} {
		b := newBench(t)
		k := &kettle{clock: &b.clock, boils: clock.Time(clock.Minute), left: []word.Byte{7, 8, 9}}
		b.Channel(1).Attach(k)
		b.clock.After(clock.Second, func() {})
		p := b.start(0, c.program)
		b.settle()
		b.want(p, 0o20, c.in...)
		if late := b.clock.Now().Sub(k.boils); late < 0 || late > 50*clock.Microsecond || p.Instructions() > 30 || !slices.Equal(k.poured, c.out) {
			t.Errorf("%s: %d ns late after %d instructions, sending %o", c.program, late, p.Instructions(), k.poured)
		}
	}
}

func TestDeviceWakesItsChannel(t *testing.T) {
	b := newBench(t)
	k := &kettle{clock: &b.clock, boils: channel.Never}
	b.Channel(1).Attach(k)
	p := b.start(0, "L: FNC 1,1; ACN 1; IAN 1; NJN L; AOD 20")
	b.settle()
	b.want(p, 0o20, 0)
	k.boils = 0
	b.Channel(1).Wake()
	b.settle()
	b.want(p, 0o20, 1)
}

func TestRandomProgramsStayInBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range 40 {
		b := newBench(t)
		for n := range b.PP {
			for i := range b.PP[n].Mem {
				b.PP[n].Mem[i] = word.Byte(rng.IntN(pp.Size))
			}
			b.PP[n].Step(60)
		}
		for n := range b.PP {
			if p := &b.PP[n]; p.A > word.AddrMask || p.P > word.ByteMask || slices.Max(p.Mem[:]) > word.ByteMask {
				t.Fatalf("PP %d holds too wide a value", n)
			}
		}
	}
}
