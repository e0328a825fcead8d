package printer_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/devices/converter6681"
	"github.com/greenbar-sim/greenbar/devices/internal/probe"
	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const status, output = 0o1300, 0o1600

type paper struct{ strings.Builder }

func (p *paper) Line(text []byte)       { p.WriteString("\n" + string(text)) }
func (p *paper) Overstrike(text []byte) { p.WriteString("\r" + string(text)) }
func (p *paper) Page()                  { p.WriteString("\f") }

func start(t *testing.T) (probe.Probe, *printer.Printer, *paper) {
	clk, out := new(clock.Clock), new(paper)
	lp, err := printer.New(clk, printer.Default(), out)
	if err != nil {
		t.Fatal(err)
	}
	p := probe.Probe{T: t, Clock: clk, Device: converter6681.New(lp)}
	p.Send(0o4000)
	return p, lp, out
}

// The monitor's driver uses pre-print mode, so its tests do not reach this.
func TestPostPrintMode(t *testing.T) {
	p, _, out := start(t)
	p.Out(output, 0o0102)
	p.Send(0o06)
	p.Out(output, 0o0355)
	p.Out(output, 0o0455)
	p.Send(0o02, 0o31)
	p.Out(output, 0o0555)
	p.Out(output, slices.Repeat([]word.Byte{0o0606}, 80)...)
	if want := "\nAB\nC\rD\n\n\nE\f\n" + strings.Repeat("F", 136); out.String() != want {
		t.Errorf("got %q", out.String())
	}
}

func TestStatusAndSkippingTime(t *testing.T) {
	p, lp, _ := start(t)
	p.Want(status, 0o0001)
	p.Send(0o50, 0o03)
	p.Out(output, 0o0101)
	p.Want(status, 0o0023)
	if busy, want := lp.Report().Busy, 50*clock.Millisecond+63*clock.Second/420; busy != want {
		t.Errorf("busy for %d ns, want %d", busy, want)
	}
	if s := lp.State(); s != (printer.State{Printing: true, Page: 1, Line: 64}) {
		t.Errorf("got %+v", s)
	}
	p.Send(0o45)
	p.Want(0o1200, 1)
}

// Every channel must have a hole, or a skip to it would run away.
func TestEveryChannelStopsOnEveryForm(t *testing.T) {
	for lines := range 100 {
		cfg := printer.Default()
		cfg.PageLines = lines
		lp, err := printer.New(new(clock.Clock), cfg, new(paper))
		if (err != nil) != (lines > 0 && lines < 6) {
			t.Fatalf("%d lines: %v", lines, err)
		}
		if err != nil {
			continue
		}
		for _, mode := range []word.Byte{0o10, 0o11, 0o05} {
			lp.Function(mode)
			for channel := range word.Byte(printer.Channels) {
				before := lp.State().Page
				if lp.Function(0o51 + channel); lp.State().Page > before+2 {
					t.Fatalf("%d lines: channel %d ran on to %+v", lines, channel+1, lp.State())
				}
			}
		}
	}
}

func TestParseTrain(t *testing.T) {
	if train, err := printer.ParseTrain("KANA"); train != printer.KanaTrain || err != nil {
		t.Errorf("got %v, %v", train, err)
	}
	if _, err := printer.ParseTrain("goods"); err == nil {
		t.Error("an unknown train was taken")
	}
}
