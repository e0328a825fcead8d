package main

import (
	"encoding/json"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// reportOf runs a command, and returns what --report wrote.
func reportOf(t *testing.T, args ...string) (report site.Report) {
	t.Helper()
	name := filepath.Join(t.TempDir(), "report.json")
	root := rootCommand()
	root.SetArgs(append(args, "--report", name))
	root.SetOut(io.Discard)
	root.SetErr(io.Discard)
	if err := root.ExecuteContext(t.Context()); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(name)
	if err == nil {
		err = json.Unmarshal(data, &report)
	}
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestFidelityOfTheCPUOnLibraryJobs(t *testing.T) {
	for _, system := range jobs.Names() {
		var instructions, seconds float64
		least, most := math.Inf(1), 0.0
		for _, j := range reportOf(t, "demo", system).Jobs {
			if j.Instructions > 0 {
				mips := float64(j.Instructions) / j.CPUSeconds / 1e6
				least, most = min(least, mips), max(most, mips)
				instructions, seconds = instructions+float64(j.Instructions), seconds+j.CPUSeconds
			}
		}
		t.Logf("%s: %.3f MIPS, its jobs from %.3f to %.3f", system, instructions/seconds/1e6, least, most)
		if instructions == 0 || least < 1.8 || most > 2 {
			t.Errorf("%s is not within 1.8 to 2.0 MIPS", system)
		}
	}
}

func TestFidelityOfTheReaderAndPrinters(t *testing.T) {
	listing := func(cards int) string {
		return "LIST.\nCOPYSBF.\n~eor\n" + strings.Repeat("A CARD\n", cards) + "~eoi\n"
	}
	paper := map[string]float64{"405": 1200, "580": 1200, "512": 1150}
	for _, c := range []struct {
		name, deck   string
		printersBusy bool // from start to end
	}{
		{"two long listings", listing(6000) + listing(5000), false},
		{"200 listings of a line", strings.Repeat(listing(1), 200), true},
	} {
		name := filepath.Join(t.TempDir(), "list.deck")
		if err := os.WriteFile(name, []byte(c.deck), 0o666); err != nil {
			t.Fatal(err)
		}
		r := reportOf(t, "run", name, "--home", t.TempDir())
		check := func(d site.DeviceReport, over string, seconds float64) {
			rate := 60 * float64(d.Units) / seconds
			t.Logf("%s: the %s, %.1f a minute over %s", c.name, d.Model, rate, over)
			if !(math.Abs(rate/paper[d.Model]-1) <= 0.02) {
				t.Errorf("that is not within 2%% of %g", paper[d.Model])
			}
		}
		for _, d := range r.Devices {
			if paper[d.Model] == 0 {
				continue
			}
			check(d, "its busy time", d.BusySeconds)
			if d.Model == "405" {
				check(d, "elapsed time", r.Jobs[len(r.Jobs)-1].Queued)
			} else if c.printersBusy {
				check(d, "elapsed time", r.SimulatedSeconds)
			}
		}
	}
}
