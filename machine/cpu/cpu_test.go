package cpu

import (
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	testRA     = 0o1000
	testOrigin = 0o100
)

// loaded assembles statements parted by semicolons, and readies a processor to run them.
func loaded(t testing.TB, engine Engine, body string) *CPU {
	t.Helper()
	source := strings.NewReplacer("; ", "\n  ", ";", "\n").Replace("; IDENT T;GO BSS 0;" + body + "; END GO")
	out, err := asm.Assemble("test", source, asm.Options{})
	if err != nil {
		t.Fatal(err)
	}
	im, err := asm.Link(out.Modules, nil, testOrigin)
	if err != nil {
		t.Fatal(err)
	}
	c := New(new(core.Memory), engine)
	c.mem.Write(testRA+im.Origin, im.Words)
	c.Registers = Registers{P: im.Entry, RA: testRA, FL: max(im.End, 0o200), Mode: 7}
	return c
}

func eachEngine(t *testing.T, test func(*testing.T, Engine)) {
	for e := Auto; e <= Translator; e++ {
		t.Run(e.String(), func(t *testing.T) { test(t, e) })
	}
}

func TestErrorExits(t *testing.T) {
	eachEngine(t, func(t *testing.T, engine Engine) {
		for body, want := range map[string]Stop{
			" NO; SA1 200B":                           {ErrorExit, AddressError, 0o100, 1, 0o200},
			" SB1 -1; SA6 B1":                         {ErrorExit, AddressError, 0o100, 2, 0o777776},
			" EQ 200B":                                {ErrorExit, AddressError, 0o100, 0, 0o200},
			" SB2 177B; JP B2+2":                      {ErrorExit, AddressError, 0o100, 2, 0o201},
			" RJ 177B":                                {ErrorExit, AddressError, 0o100, 0, 0o200},
			" EQ L; BSS 76B;L NO;+ BSS 0":             {ErrorExit, AddressError, 0o200, 0, 0o200},
			" DM 11,0,0,177B,0":                       {ErrorExit, AddressError, 0o100, 0, 0o200},
			" SA0 171B; CC 1,0,0,0,0":                 {ErrorExit, AddressError, 0o101, 0, 0o200},
			" IM 300B":                                {ErrorExit, AddressError, 0o100, 0, 0o300},
			" SA1 =3777BS48; FX2 X1+X0":               {ErrorExit, InfiniteError, 0o100, 2, 0},
			" FX1 X0/X0; FX2 X1*X1":                   {ErrorExit, IndefiniteError, 0o100, 1, 0},
			" SA1 =1777BS48; NX2 X1":                  {ErrorExit, IndefiniteError, 0o100, 2, 0},
			" NO; NO; NO; VFD 15/51100B":              {ErrorExit, 0, 0o100, 3, 0},
			" RE B1":                                  {ErrorExit, 0, 0o100, 0, 0},
			" VFD 30/0170000000B":                     {ErrorExit, 0, 0o100, 0, 0},
			" NO; VFD 30/0130000000B; VFD 15/46000B ": {ErrorExit, 0, 0o100, 1, 0},
		} {
			c := loaded(t, engine, body)
			if stop, _ := c.Run(1000); stop != want {
				t.Errorf("%s: got %o, want %o", body, stop, want)
			}
			if mark := word.Word(want.Condition)<<48 | word.Word(want.At+1)<<30; c.P != 0 || c.mem.Words[testRA] != mark {
				t.Errorf("%s: P is %o and RA+0 is %o", body, c.P, c.mem.Words[testRA])
			}
			if c.mem.Words[testRA+0o200] != 0 {
				t.Errorf("%s: stored past the field length", body)
			}
		}
	})
}

func TestErrorsWithoutExitMode(t *testing.T) {
	eachEngine(t, func(t *testing.T, engine Engine) {
		c := loaded(t, engine, " MX1 60; MX6 60; SA1 200B; SA6 200B; FX2 X0/X0; FX3 X2+X2; DM 20,GO,0,177B,0; PS")
		c.Mode, c.mem.Words[testRA+0o200] = 0, 5
		stop, _ := c.Run(1000)
		if stop.Reason != ProgramStop || c.X[1] != 0 || c.A[1] != 0o200 || c.X[3] != indefinite || c.mem.Words[testRA+0o200] != 5 {
			t.Errorf("%v with %o", stop, c.Registers)
		}
	})
}

func TestTime(t *testing.T) {
	eachEngine(t, func(t *testing.T, engine Engine) {
		// The move stores three words, and the comparison ends in its second.
		c := loaded(t, engine, " DM 20,A,0,B,5; CU 30,A,0,C,0; XJ B0+7;L SB1 B1+1; NO; NO; EQ L;A DATA 1,2,3;B BSS 3;C DATA 1,0,0")
		if stop, used := c.Run(1); stop != (Stop{Reason: Exchange, At: 0o102, Operand: 7}) || used != 3*5+3+2 || c.P != 0o103 {
			t.Errorf("%o after %d ticks, with P = %o", stop, used, c.P)
		}
		const budget = 10_000_001 // longer than translated code runs at a stretch
		if stop, used := c.Run(budget); stop.Reason != Budget || used != budget+19 || c.P != 0o103 || c.Instructions != 3+2_000_004 {
			t.Errorf("%o after %d ticks and %d instructions, with P = %o", stop, used, c.Instructions, c.P)
		}
	})
}

func TestStoreFromOutside(t *testing.T) {
	eachEngine(t, func(t *testing.T, engine Engine) {
		c := loaded(t, engine, " SX1 1; EQ GO")
		c.Run(10_000)
		at := word.Addr(testRA + testOrigin)
		c.mem.Store(at, c.mem.Words[at]+1<<30)
		if c.Run(1); c.X[1] != 2 {
			t.Errorf("the old code ran: X1 = %o", c.X[1])
		}
	})
}

// TestModifiedAddress walks a table by adding to the K of a load, in its own
// word, until that leaves the field.
func TestModifiedAddress(t *testing.T) {
	eachEngine(t, func(t *testing.T, engine Engine) {
		c := loaded(t, engine, " SA3 L; BX6 X3; SX2 1;L IX6 X6+X2; SA6 A3; SA1 T; IX5 X5+X1; EQ L;T BSS 0; DUP 200,1; DATA 3")
		if stop, _ := c.Run(1 << 20); stop != (Stop{ErrorExit, AddressError, 0o102, 2, c.FL}) || c.X[5] != 600 {
			t.Errorf("%o with X5 = %d", stop, c.X[5])
		}
	})
}

func TestMoreCodeThanTheTranslatorHolds(t *testing.T) {
	c := loaded(t, Translator, "L SB1 B1+1; DUP 40000,1; DM 127,A,1,A,0; SB2 3; LT B1,B2,L; PS;A DATA 1; BSS 14")
	if stop, _ := c.Run(1 << 40); stop.Reason != ProgramStop || c.Instructions != 3*40005 {
		t.Errorf("%v after %d instructions", stop, c.Instructions)
	}
}

func TestExchange(t *testing.T) {
	const at = 0o20
	c := New(new(core.Memory), Auto)
	first := Registers{P: 1, RA: 2, FL: 3, MA: 4, Mode: 5, X: [8]word.Word{6, 7: word.Mask}, A: [8]word.Addr{7, 6: 8}, B: [8]word.Addr{1: 9}}
	c.Registers = first
	c.Exchange(at)
	want := []word.Word{1<<36 | 7<<18, 2<<36 | 9, 3 << 36, 5 << 48, 0, 0, 4<<36 | 8<<18, 0, 6, 0, 0, 0, 0, 0, 0, word.Mask}
	if got := c.mem.Words[at:][:16]; !slices.Equal(got, want) || c.Registers != (Registers{}) {
		t.Errorf("the package is %o, and the registers %o", got, c.Registers)
	}
	if c.Exchange(at); c.Registers != first {
		t.Errorf("came back as %o", c.Registers)
	}
}

// TestBareMonitor runs a monitor in machine code, which counts the times that a
// user program comes back to it: by XJ, by an error exit and by a program stop.
func TestBareMonitor(t *testing.T) {
	eachEngine(t, func(t *testing.T, engine Engine) {
		const at = 0o20
		c := loaded(t, engine, " DUP 3; XJ 20B; SX1 X1+1; ENDD; PS; ORG GO+20B; XJ; SA1 -1")
		monitor := c.Registers
		c.P, c.MA = testOrigin+0o20, at
		c.Exchange(at)
		c.Registers, c.Monitor = monitor, true
		var reasons []Reason
		for running := true; running && len(reasons) < 10; {
			stop, _ := c.Run(1000)
			reasons, running = append(reasons, stop.Reason), c.Follow(stop)
		}
		want := []Reason{Exchange, Exchange, Exchange, ErrorExit, Exchange, ProgramStop, ProgramStop}
		if !slices.Equal(reasons, want) || c.X[1] != 3 || !c.Monitor || c.mem.Words[testRA] != 1<<30 {
			t.Errorf("stops %d, X1 = %o, RA+0 = %o", reasons, c.X[1], c.mem.Words[testRA])
		}
	})
}

func TestBreakpointAndStep(t *testing.T) {
	eachEngine(t, func(t *testing.T, engine Engine) {
		c := loaded(t, engine, " SB1 1;L SX1 X1+B1; SX2 X2+B1; EQ L")
		c.Run(10_000)
		c.SetBreakpoint(0o101, true)
		before := c.X[1]
		for turn := range word.Word(3) {
			if stop, _ := c.Run(10_000); stop != (Stop{Reason: Breakpoint, At: 0o101}) || c.X[1] != before+turn {
				t.Fatalf("%v with X1 = %d", stop, c.X[1])
			}
		}
		if stop, used := c.Step(); stop.Parcel != 1 || used != InstructionTicks || c.Parcel() != 1 || c.X[1] != c.X[2]+1 {
			t.Errorf("a step ended at parcel %d with %o", stop.Parcel, c.X)
		}
		c.SetBreakpoint(0o101, false)
		if stop, _ := c.Run(100); stop.Reason != Budget || c.X[1] != c.X[2] {
			t.Errorf("%v with %o", stop, c.X)
		}
	})
}

func TestParseEngine(t *testing.T) {
	if e, err := ParseEngine("translator"); e != Translator || err != nil {
		t.Errorf("got %v, %v", e, err)
	}
	if _, err := ParseEngine("steam"); err == nil {
		t.Error("accepted an unknown engine")
	}
}

// BenchmarkMonitorCall times a request in RA+1 with a monitor that does nothing.
func BenchmarkMonitorCall(b *testing.B) {
	c := loaded(b, Auto, " SX6 1; SA6 1; XJ; EQ GO")
	for b.Loop() {
		c.Run(1000)
		c.mem.Store(testRA+1, 0)
	}
}
